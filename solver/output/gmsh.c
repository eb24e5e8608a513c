/* The background mesh in Gmsh's format 2.2, as text. */
#include "output/drawing.h"

#include "support/status.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

/* The cells' group follows those of the walls. */
static int group_of_cells(const CfProblem *problem) {
  return 1 + (problem->imported ? problem->imported->wall_count : 2 * problem->box.dimension);
}

static void print_names(const CfProblem *problem, FILE *file) {
  int count = 1;
  for (int side = 0; cf_problem_side_name(problem, side); side++)
    count += *cf_problem_side_name(problem, side) != 0;
  fprintf(file, "$PhysicalNames\n%d\n", count);
  const char *name;
  for (int side = 0; (name = cf_problem_side_name(problem, side)); side++)
    if (*name) fprintf(file, "%d %d \"%s\"\n", problem->box.dimension - 1, side + 1, name);
  fprintf(file, "%d %d \"cells\"\n$EndPhysicalNames\n", problem->box.dimension,
          group_of_cells(problem));
}

/* A cell with a positive volume, or with `facet` not negative that facet of it. */
static void print_element(const CfDiscretisation *d, int number, int cell, int facet, FILE *file) {
  const CfMesh *mesh = &d->geometry.mesh;
  const int dimension = mesh->box.dimension;
  const int tag =
      facet < 0
          ? group_of_cells(d->problem)
          : 1 + d->problem->walls[(mesh->masters ? cf_mesh_side : cf_mesh_wall)(mesh, cell, facet)]
                    .group;
  const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
  CfTensor edges = cf_identity(), inverse;
  for (int i = 0; i < dimension; i++)
    cf_subtract(simplex.corners[i + 1], simplex.corners[0], edges.m[i]);
  const bool is_flipped = cf_invert_transposed(&edges, &inverse) < 0;
  fprintf(file, "%d %d 2 %d %d", number, cf_gmsh_type(dimension - (facet >= 0)), tag, tag);
  for (int i = 0; i <= dimension; i++) {
    const int corner = is_flipped && i < 2 ? 1 - i : i;
    if (corner != facet) fprintf(file, " %d", mesh->cells[cell].vertices[corner] + 1);
  }
  fputc('\n', file);
}

static void print_mesh(const CfDiscretisation *d, FILE *file) {
  const CfMesh sheet = cf_mesh_first_sheet(&d->geometry.mesh), *mesh = &sheet;
  const int facets = mesh->wall_count + mesh->seam_count;
  fputs("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", file);
  print_names(d->problem, file);
  fprintf(file, "$Nodes\n%d\n", mesh->vertex_count);
  for (int i = 0; i < mesh->vertex_count; i++)
    fprintf(file, "%d %.17g %.17g %.17g\n", i + 1, mesh->points[i][0], mesh->points[i][1],
            mesh->points[i][2]);
  fprintf(file, "$EndNodes\n$Elements\n%d\n", facets + mesh->cell_count);
  for (int i = 0; i < facets; i++)
    print_element(d, i + 1, cf_mesh_boundary_facet(mesh, i).cell,
                  cf_mesh_boundary_facet(mesh, i).facet, file);
  for (int cell = 0; cell < mesh->cell_count; cell++)
    print_element(d, facets + cell + 1, cell, -1, file);
  fputs("$EndElements\n", file);
}

CfStatus cf_write_mesh(const CfDiscretisation *d, const char *path, CfError *error) {
  FILE *file = fopen(path, "w");
  if (file) {
    print_mesh(d, file);
    const bool failed = ferror(file);
    if (fclose(file) == 0 && !failed) return CF_OK;
  }
  return CF_FAIL(error, CF_IO, "", "cannot write %s: %s", path, strerror(errno));
}
