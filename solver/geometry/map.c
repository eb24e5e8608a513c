#include "geometry/map.h"

#include "mesh/periodic.h"
#include <stddef.h>

enum { MAX_NEWTON_STEPS = 20 };

void cf_cell_map(const CfMesh *mesh, const CfDeformation *deformation, int cell, CfCellMap *map) {
  map->affine = cf_mesh_affine(mesh, cell);
  map->basis = cf_deformation_bends(deformation, cell) ? &deformation->space->basis : NULL;
  for (int i = 0; map->basis && i < map->basis->count; i++)
    cf_copy(deformation->displacements[cf_space_nodes(deformation->space, cell)[i]],
            map->displacements[i]);
}

void cf_neighbour_map(const CfMesh *mesh, const CfDeformation *deformation, int cell, int facet,
                      CfCellMap *map) {
  double shift[3];
  cf_cell_map(mesh, deformation, mesh->cells[cell].neighbours[facet], map);
  if (!cf_mesh_facet_shift(mesh, cell, facet, shift)) return;
  for (int c = 0; c <= mesh->box.dimension; c++)
    cf_add_scaled(map->affine.simplex.corners[c], 1, shift, map->affine.simplex.corners[c]);
}

void cf_cell_map_nodes(const CfCellMap *map, const CfBasis *basis, double points[][3]) {
  for (int i = 0; i < basis->count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(map, barycentric, points[i], NULL);
  }
}

void cf_cell_map_apply(const CfCellMap *map, const double *barycentric, double x[3],
                       CfTensor *derivative) {
  cf_simplex_point(&map->affine.simplex, barycentric, x);
  if (derivative) *derivative = cf_identity();
  const CfBasis *basis = map->basis;
  if (!basis) return;
  double values[CF_MAX_NODES], derivatives[CF_MAX_DIMENSION][CF_MAX_NODES];
  cf_basis_evaluate(basis, barycentric, values, derivative ? derivatives[0] : NULL, CF_MAX_NODES);
  for (int i = 0; i < basis->count; i++) cf_add_scaled(x, values[i], map->displacements[i], x);
  for (int edge = 0; derivative && edge < basis->dimension; edge++) {
    double rate[3] = {0};
    for (int i = 0; i < basis->count; i++)
      cf_add_scaled(rate, derivatives[edge][i], map->displacements[i], rate);
    for (int i = 0; i < 3; i++)
      cf_add_scaled(derivative->m[i], rate[i], map->affine.gradients[edge + 1], derivative->m[i]);
  }
}

bool cf_cell_map_invert(const CfCellMap *map, const double x[3], double *barycentric) {
  const CfAffine *affine = &map->affine;
  cf_affine_barycentric(affine, x, barycentric);
  if (!map->basis) return true;
  double guess[3];
  cf_copy(x, guess);
  for (int step = 0; step < MAX_NEWTON_STEPS && cf_distance(guess, x) < affine->h; step++) {
    double miss[3];
    CfTensor derivative, inverse;
    cf_cell_map_apply(map, barycentric, miss, &derivative);
    cf_subtract(miss, x, miss);
    if (!(cf_invert_transposed(&derivative, &inverse) > 0)) break;
    cf_apply_transposed(&inverse, miss, miss);
    cf_subtract(guess, miss, guess);
    cf_affine_barycentric(affine, guess, barycentric);
    if (cf_norm(miss) < 1e-8 * affine->h) return true; /* what remains is its square */
  }
  cf_affine_barycentric(affine, x, barycentric);
  return false;
}
