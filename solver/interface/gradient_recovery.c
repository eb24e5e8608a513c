#include "interface/gradient_recovery.h"

#include "mesh/star.h"
#include "support/status.h"
#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const CfLevelSet *level_set;
  int term_count, (*powers)[3];
  double origin[3], size;
  double *matrix, *right; /* of the normal equations; the second then holds the coefficients */
  double *row;
  int *last_cell; /* [node]: 1 + the last cell whose fit took it */
} Fit;

static void list_powers(Fit *fit) {
  const CfBasis *basis = &fit->level_set->space->basis;
  const int degree = basis->order + 1;
  for (int c = 0; c <= (basis->dimension == 3 ? degree : 0); c++)
    for (int b = 0; b + c <= degree; b++)
      for (int a = 0; a + b + c <= degree; a++)
        memcpy(fit->powers[fit->term_count++], (int[3]){a, b, c}, sizeof(int[3]));
}

/* The monomials at a cell's node into fit->row; with an axis, their derivatives along it. */
static void tabulate(const Fit *fit, int cell, int node, int axis) {
  const CfSimplex simplex = cf_mesh_simplex(fit->level_set->mesh, cell);
  double barycentric[CF_MAX_CORNERS], x[3];
  cf_basis_node(&fit->level_set->space->basis, node, barycentric);
  cf_simplex_point(&simplex, barycentric, x);
  for (int i = 0; i < fit->term_count; i++) {
    fit->row[i] = axis < 0 ? 1 : fit->powers[i][axis] / fit->size;
    for (int c = 0; c < 3; c++)
      for (int power = fit->powers[i][c] - (c == axis); power > 0; power--)
        fit->row[i] *= (x[c] - fit->origin[c]) / fit->size;
  }
}

static void take_cell(const Fit *fit, int centre, int cell) {
  const CfSpace *space = fit->level_set->space;
  for (int i = 0; i < space->basis.count; i++) {
    const int node = cf_space_nodes(space, cell)[i];
    if (fit->last_cell[node] == centre + 1) continue;
    fit->last_cell[node] = centre + 1;
    tabulate(fit, cell, i, -1);
    for (int a = 0; a < fit->term_count; a++) {
      fit->right[a] += fit->row[a] * fit->level_set->values[node];
      for (int b = 0; b <= a; b++)
        fit->matrix[a * fit->term_count + b] += fit->row[a] * fit->row[b];
    }
  }
}

static bool solve(Fit *fit, int cell) {
  const CfMesh *mesh = fit->level_set->mesh;
  const int count = fit->term_count;
  cf_copy(mesh->points[mesh->cells[cell].vertices[0]], fit->origin);
  fit->size = mesh->shapes[cell].diameter;
  memset(fit->matrix, 0, sizeof(double) * count * count);
  memset(fit->right, 0, sizeof(double) * count);
  for (int c = 0; c <= mesh->box.dimension; c++) {
    const CfStar star = cf_vertex_star(mesh, cell, mesh->cells[cell].vertices[c]);
    for (int i = 0; i < star.count; i++) take_cell(fit, cell, star.cells[i]);
  }
  return LAPACKE_dposv(LAPACK_COL_MAJOR, 'U', count, 1, fit->matrix, count, fit->right, count) == 0;
}

static CfStatus recover(Fit *fit, const CfDomain *domain, int *shares, double *gradients,
                        CfError *error) {
  const CfSpace *space = fit->level_set->space;
  const int dimension = space->basis.dimension;
  list_powers(fit);
  for (int cell = 0; cell < domain->mesh->first_twin; cell++) {
    if (domain->interface_ranges[cell].count == 0) continue;
    if (!solve(fit, cell))
      return CF_FAIL(error, CF_BAD_INPUT, "method.normals",
                     "the cells near %s are too few to recover a normal; refine the mesh",
                     cf_point_text(fit->origin).text);
    for (int i = 0; i < space->basis.count; i++) {
      const int node = cf_space_nodes(space, cell)[i];
      shares[node]++;
      for (int axis = 0; axis < dimension; axis++) {
        double slope = 0, *mean = &gradients[dimension * node + axis];
        tabulate(fit, cell, i, axis);
        for (int a = 0; a < fit->term_count; a++) slope += fit->right[a] * fit->row[a];
        *mean = shares[node] == 1 ? slope : *mean + (slope - *mean) / shares[node];
      }
    }
  }
  return CF_OK;
}

CfStatus cf_recover_gradients(const CfDomain *domain, double *gradients, CfError *error) {
  const size_t side = domain->level_set->space->basis.order + 2,
               most = side * (side + 1) * (side + 2) / 6, nodes = domain->level_set->node_count;
  Fit fit = {.level_set = domain->level_set};
  CfStatus status = CF_ALLOCATE(fit.powers, most, error);
  if (status == CF_OK) status = CF_ALLOCATE(fit.matrix, most * (most + 2), error);
  if (status == CF_OK) status = CF_ALLOCATE(fit.last_cell, 2 * nodes, error);
  if (status == CF_OK) {
    fit.right = fit.matrix + most * most;
    fit.row = fit.right + most;
    status = recover(&fit, domain, fit.last_cell + nodes, gradients, error);
  }
  free(fit.powers);
  free(fit.matrix);
  free(fit.last_cell);
  return status;
}
