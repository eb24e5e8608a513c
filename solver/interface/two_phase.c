#include "interface/two_phase.h"

#include "interface_terms.h"
#include <string.h>

#define DECLARE(name) extern const CfTerm cf_term_##name;
#define LIST(name) &cf_term_##name,
CF_INTERFACE_TERMS(DECLARE)

const CfTerm *const cf_interface_terms[] = {CF_INTERFACE_TERMS(LIST) NULL};

void cf_nodal_vector_at(const CfLevelSet *level_set, const double *field, int cell,
                        const double x[3], double value[3], double gradient[3][3]) {
  const CfBasis *basis = &level_set->space->basis;
  const int dimension = basis->dimension,
            *nodes =
                cf_space_nodes(level_set->space, cf_cell_in_phase(level_set->mesh, cell, CF_OUTER));
  const CfAffine affine = cf_mesh_affine(level_set->mesh, cell);
  double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES], slopes[CF_MAX_DIMENSION][CF_MAX_NODES];
  cf_affine_barycentric(&affine, x, barycentric);
  cf_basis_evaluate(basis, barycentric, values, gradient ? slopes[0] : NULL, CF_MAX_NODES);
  cf_copy((double[3]){0}, value);
  if (gradient) memset(gradient, 0, sizeof(double[3][3]));
  for (int c = 0; c < dimension; c++)
    for (int i = 0; i < basis->count; i++) {
      const double coefficient = field[dimension * nodes[i] + c];
      value[c] += coefficient * values[i];
      for (int edge = 0; edge < dimension && gradient; edge++)
        cf_add_scaled(gradient[c], coefficient * slopes[edge][i], affine.gradients[edge + 1],
                      gradient[c]);
    }
}
