#include "geometry/pockets.h"

#include "geometry/node_copies.h"
#include "support/sets.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

/* The number of sets of vertices that clear facets join. `used` arrives zeroed. */
static int count_bodies_of_fluid(const CfDomain *domain, int *parents, int *used) {
  const CfMesh *mesh = domain->mesh;
  cf_sets_reset(mesh->vertex_count, parents);
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int facet = 0; facet <= mesh->box.dimension; facet++)
      for (int i = 0; i < mesh->box.dimension && domain->cuts[cell].clear_facets >> facet & 1;
           i++) {
        const int vertex = cf_mesh_master(mesh, cell, i + (i >= facet));
        cf_sets_join(parents, cf_mesh_master(mesh, cell, facet == 0), vertex);
        used[vertex] = 1;
      }
  int count = 0;
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
    count += used[vertex] && parents[vertex] == vertex;
  return count;
}

/* Two fluids that meet share a pocket. Returns by how many the sets have become fewer. */
static int join_fluids(const CfDomain *domain, const int *vertices, int *parents) {
  const CfMesh *mesh = domain->mesh;
  const int corners = mesh->box.dimension + 1;
  int joined = 0;
  for (int cell = 0; cell < mesh->first_twin; cell++) {
    if (domain->interface_ranges[cell].count == 0) continue;
    const int outer = vertices[cell * corners],
              inner = vertices[cf_twin_cell(mesh, cell) * corners];
    joined += cf_sets_find(parents, outer) != cf_sets_find(parents, inner);
    cf_sets_join(parents, outer, inner);
  }
  return joined;
}

/* vertices[piece][corner] are below `count`. */
static CfStatus number_pockets(CfDomain *domain, int count, const int *vertices, CfError *error) {
  const int corners = domain->mesh->box.dimension + 1;
  int *parents;
  CF_TRY(CF_ALLOCATE(parents, 2 * (size_t)count, error));
  int *pocket_of = parents + count;
  const int bodies_of_fluid = count_bodies_of_fluid(domain, parents, pocket_of);
  cf_sets_reset(count, parents);
  memset(pocket_of, -1, count * sizeof *pocket_of);
  for (int piece = 0; piece < domain->piece_count; piece++)
    for (int i = 1; i < corners && cf_domain_is_active(domain, domain->pieces[piece].cell); i++)
      cf_sets_join(parents, vertices[piece * corners], vertices[piece * corners + i]);
  const int joined = domain->level_set ? join_fluids(domain, vertices, parents) : 0;
  domain->pocket_count = 0;
  for (int piece = 0; piece < domain->piece_count; piece++) {
    if (!cf_domain_is_active(domain, domain->pieces[piece].cell)) continue;
    int *pocket = &pocket_of[cf_sets_find(parents, vertices[piece * corners])];
    if (*pocket < 0) *pocket = domain->pocket_count++;
    domain->pieces[piece].pocket = *pocket;
  }
  domain->merged_pockets = (int)fmax(bodies_of_fluid - joined - domain->pocket_count, 0);
  free(parents);
  return CF_OK;
}

CfStatus cf_pockets_find(CfDomain *domain, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  const int corners = mesh->box.dimension + 1;
  int *vertices, count = mesh->vertex_count;
  CF_TRY(CF_ALLOCATE(vertices, (size_t)domain->piece_count * corners, error));
  for (int piece = 0; piece < domain->piece_count; piece++)
    for (int i = 0; i < corners; i++)
      vertices[piece * corners + i] = cf_mesh_master(mesh, domain->pieces[piece].cell, i);
  CfStatus status = cf_node_copies_make(domain, corners, vertices, &count, error);
  if (status == CF_OK) status = number_pockets(domain, count, vertices, error);
  free(vertices);
  return status;
}
