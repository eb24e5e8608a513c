/* The second half of stepping/transfer.h. Each node takes the value of the old cell that it lies
 * in. */
#include "stepping/transfer.h"

#include "stepping/interface_following.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static const double tolerance = 1e-9; /* in barycentric coordinates */

typedef struct {
  const CfDiscretisation *from, *to;
  const CfHistory *old;
  CfHistory *history;
  unsigned char *exact; /* [slot]: like `held`, for values that were not extrapolated */
} Transfer;

/* Of the straight cell: the nodes of both meshes are bent alike. */
static bool holds(const CfMesh *mesh, int cell, const double x[3]) {
  const CfAffine affine = cf_mesh_affine(mesh, cell);
  double barycentric[CF_MAX_CORNERS];
  cf_affine_barycentric(&affine, x, barycentric);
  for (int c = 0; c <= mesh->box.dimension; c++)
    if (barycentric[c] < -tolerance) return false;
  return true;
}

static int host_of(const CfCutMesh *geometry, const double x[3]) {
  const int *cells, count = cf_locator_candidates(&geometry->locator, x, &cells);
  for (int i = 0; i < count; i++)
    if (holds(&geometry->mesh, cells[i], x)) return cells[i];
  return cells[0];
}

/* Takes the levels that an old cell has, and that the slot lacks so far. */
static void take_values(const Transfer *transfer, int field, int host, const double x[3], int slot,
                        bool is_exact) {
  const CfField *of = &transfer->from->dofs.fields[field];
  const unsigned levels = cf_history_cell_levels(transfer->old, of, host) &
                          ~(is_exact ? transfer->exact : transfer->history->held)[slot];
  if (!levels) return;
  double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES];
  CfCellMap map;
  cf_cut_mesh_map(&transfer->from->geometry, host, &map);
  cf_cell_map_invert(&map, x, barycentric);
  cf_basis_evaluate(&of->space.basis, barycentric, values, NULL, 0);
  for (int c = 0; c < of->components; c++) {
    for (int j = 0; j < CF_KEPT_LEVELS; j++) {
      if (!(levels >> j & 1)) continue;
      double sum = 0;
      for (int i = 0; i < of->space.basis.count; i++)
        sum += values[i] * transfer->old->levels[j][cf_original_slot(of, host, i) + c];
      transfer->history->levels[j][slot + c] = sum;
    }
    transfer->history->held[slot + c] |= levels;
  }
  if (is_exact) transfer->exact[slot] |= levels;
}

/* `host` holds the cell's middle. It stands in where a node finds no old values. */
static void transfer_field(const Transfer *transfer, int field, int cell, const CfCellMap *map,
                           int host) {
  const CfField *of = &transfer->to->dofs.fields[field];
  const CfCutMesh *old = &transfer->from->geometry;
  for (int i = 0; i < of->space.basis.count; i++) {
    const int slot = cf_original_slot(of, cell, i);
    if (transfer->exact[slot] == (1U << CF_KEPT_LEVELS) - 1) continue;
    double barycentric[CF_MAX_CORNERS], straight[3], x[3];
    cf_basis_node(&of->space.basis, i, barycentric);
    cf_simplex_point(&map->affine.simplex, barycentric, straight);
    cf_cell_map_apply(map, barycentric, x, NULL);
    const bool is_inside = holds(&old->mesh, host, straight);
    if (!is_inside)
      take_values(
          transfer, field,
          cf_cell_in_phase(&old->mesh, host_of(old, straight), cf_cell_phase(&old->mesh, host)), x,
          slot, true);
    take_values(transfer, field, host, x, slot, is_inside);
  }
}

static CfStatus transfer_sides(const Transfer *transfer, int level, int cell, const CfCellMap *map,
                               int host, CfError *error) {
  const CfSides *old = &transfer->old->sides[level];
  CfSides *sides = &transfer->history->sides[level];
  const CfRange range = cf_sides_of_cell(old, host);
  for (int i = range.first; i < range.first + range.count; i++) {
    CF_TRY(cf_sides_append(sides, 1, error));
    double *row = memcpy(cf_side_row(sides, sides->count - 1), cf_side_row(old, i),
                         sizeof(double[CF_SIDE_COEFFICIENTS]));
    CfCellMap from;
    cf_cut_mesh_map(&transfer->from->geometry, host, &from);
    row[CF_SIDE_CELL] = cell;
    cf_reinterpolate(cf_velocity(transfer->to), &from, &cf_side_row(old, i)[CF_SIDE_COEFFICIENTS],
                     map, &row[CF_SIDE_COEFFICIENTS]);
  }
  return CF_OK;
}

static CfStatus transfer_cells(const Transfer *transfer, CfError *error) {
  const CfCutMesh *geometry = &transfer->to->geometry;
  const double share = 1.0 / (geometry->mesh.box.dimension + 1),
               centre[CF_MAX_CORNERS] = {share, share, share, share};
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++) {
    CfCellMap map;
    double middle[3];
    cf_cut_mesh_map(geometry, cell, &map);
    cf_simplex_point(&map.affine.simplex, centre, middle);
    const int host =
        cf_cell_in_phase(&transfer->from->geometry.mesh, host_of(&transfer->from->geometry, middle),
                         cf_cell_phase(&geometry->mesh, cell));
    for (int f = 0; f < transfer->to->dofs.field_count; f++)
      transfer_field(transfer, f, cell, &map, host);
    for (int j = 0; j < CF_KEPT_LEVELS; j++)
      CF_TRY(transfer_sides(transfer, j, cell, &map, host, error));
  }
  return CF_OK;
}

static void transfer_blocks(const Transfer *transfer) {
  const CfDofs *from = &transfer->from->dofs, *to = &transfer->to->dofs;
  for (int old = from->first_block_slot + transfer->from->front.slot_count,
           slot = to->first_block_slot + transfer->to->front.slot_count;
       old < from->first_copy_slot && slot < to->first_copy_slot; old++, slot++) {
    transfer->history->held[slot] = transfer->old->held[old];
    for (int j = 0; j < CF_KEPT_LEVELS; j++)
      transfer->history->levels[j][slot] = transfer->old->levels[j][old];
  }
}

CfStatus cf_transfer_to_mesh(CfDiscretisation *from, const CfHistory *old,
                             const CfDiscretisation *to, CfHistory *history, CfError *error) {
  CF_TRY(cf_cut_mesh_locator(&from->geometry, error));
  CF_TRY(cf_history_reserve(history, to->dofs.slot_count, error));
  for (int j = 0; j < CF_KEPT_LEVELS; j++) cf_sides_reset(&history->sides[j], cf_velocity(to));
  Transfer transfer = {from, to, old, history, NULL};
  CF_TRY(CF_ALLOCATE(transfer.exact, to->dofs.slot_count, error));
  transfer_blocks(&transfer);
  cf_interface_transfer(from, old, to, history);
  const CfStatus status = transfer_cells(&transfer, error);
  free(transfer.exact);
  return status;
}
