/* The background mesh in Gmsh's format 2.2, as text. */
#include <cutfem/output.h>

#include "flow/state.h"
#include "support/status.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

/* Gmsh's element types, by dimension. */
static const int simplex_types[] = {15, 1, 2, 4};

static void print_names(const CfMesh *mesh, FILE *file) {
  const int dimension = mesh->box.dimension;
  fprintf(file, "$PhysicalNames\n%d\n", 2 * dimension + 1);
  for (int side = 0; side < 2 * dimension; side++)
    fprintf(file, "%d %d \"%s\"\n", dimension - 1, side + 1, cf_side_name(side));
  fprintf(file, "%d %d \"box\"\n$EndPhysicalNames\n", dimension, 2 * dimension + 1);
}

/* A cell with a positive volume, or with `facet` not negative that facet of it. */
static void print_element(const CfMesh *mesh, int number, int cell, int facet, FILE *file) {
  const int dimension = mesh->box.dimension;
  const int tag = 1 + (facet < 0 ? 2 * dimension : cf_mesh_wall(mesh, cell, facet));
  const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
  CfTensor edges = cf_identity(), inverse;
  for (int i = 0; i < dimension; i++)
    cf_subtract(simplex.corners[i + 1], simplex.corners[0], edges.m[i]);
  const bool is_flipped = cf_invert_transposed(&edges, &inverse) < 0;
  fprintf(file, "%d %d 2 %d %d", number, simplex_types[dimension - (facet >= 0)], tag, tag);
  for (int i = 0; i <= dimension; i++) {
    const int corner = is_flipped && i < 2 ? 1 - i : i;
    if (corner != facet) fprintf(file, " %d", mesh->cells[cell].vertices[corner] + 1);
  }
  fputc('\n', file);
}

static void print_mesh(const CfMesh *mesh, FILE *file) {
  fputs("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", file);
  print_names(mesh, file);
  fprintf(file, "$Nodes\n%d\n", mesh->vertex_count);
  for (int i = 0; i < mesh->vertex_count; i++)
    fprintf(file, "%d %.17g %.17g %.17g\n", i + 1, mesh->points[i][0], mesh->points[i][1],
            mesh->points[i][2]);
  fprintf(file, "$EndNodes\n$Elements\n%d\n", mesh->wall_count + mesh->cell_count);
  for (int i = 0; i < mesh->wall_count; i++)
    print_element(mesh, i + 1, mesh->walls[i].cell, mesh->walls[i].facet, file);
  for (int cell = 0; cell < mesh->cell_count; cell++)
    print_element(mesh, mesh->wall_count + cell + 1, cell, -1, file);
  fputs("$EndElements\n", file);
}

CfStatus cf_flow_write_mesh(const CfFlow *flow, const char *path, CfError *error) {
  FILE *file = fopen(path, "w");
  if (file) {
    print_mesh(&flow->mesh, file);
    const bool failed = ferror(file);
    if (fclose(file) == 0 && !failed) return CF_OK;
  }
  return CF_FAIL(error, CF_IO, "", "cannot write %s: %s", path, strerror(errno));
}
