/* The Jacobian as the leaves of linear/condenser.h. */
#include "assembly/jacobian.h"
#include "support/status.h"
#include <stdlib.h>

/* The order of elimination must not depend on the cut at which it was found, or a restored run
 * would differ. */
static void list_original_slots(const CfDofs *dofs, int cell, int *slots) {
  for (const CfField *field = dofs->fields; field < dofs->fields + dofs->field_count; field++)
    for (int c = 0; c < field->components; c++)
      for (int i = 0; i < field->space.basis.count; i++)
        *slots++ = cf_original_slot(field, cell, i) + c;
}

/* Sets homes[slot] to the smallest patch with all of the slot's cells, and lists the slots as the
 * leaves meet them. Both arrive zeroed; homes count from 1. Returns the length of the list.
 * Velocities come before the pressures that they constrain, or these would take their rows as
 * pivots, which is too unstable for single precision. */
static int find_homes(const CfJacobian *jacobian, int *homes, int *met) {
  const CfDissection *dissection = &jacobian->dissection;
  const CfDofs *dofs = jacobian->system->dofs;
  int count = 0;
  for (int leaf = 0; leaf < dissection->patch_count; leaf++) {
    const CfPatch *patch = &dissection->patches[leaf];
    for (int place = patch->first; place < patch->end && patch->children[0] < 0; place++) {
      int slots[CF_MAX_LOCAL];
      list_original_slots(dofs, dissection->cells[place], slots);
      for (int i = 0; i < dofs->local_size; i++) {
        int *home = &homes[slots[i]];
        if (!*home) {
          met[count++] = slots[i];
          *home = leaf + 1;
        }
        while (*home <= leaf) *home = dissection->patches[*home - 1].parent + 1;
      }
    }
  }
  return count;
}

/* By the patch that will condense them, so that a patch's unknowns lie in long runs in its parent.
 */
static CfStatus number_slots(CfJacobian *jacobian, CfError *error) {
  const int patches = jacobian->dissection.patch_count;
  int *starts;
  CF_TRY(CF_ALLOCATE(jacobian->index_of, jacobian->system->slot_count, error));
  CF_TRY(CF_ALLOCATE(starts, patches + 1 + 2 * (size_t)jacobian->system->slot_count, error));
  int *homes = starts + patches + 1, *met = homes + jacobian->system->slot_count;
  int count = find_homes(jacobian, homes, met);
  for (int i = 0; i < count; i++) starts[homes[met[i]]]++;
  for (int patch = 0; patch < patches; patch++) starts[patch + 1] += starts[patch];
  for (int i = 0; i < count; i++) jacobian->index_of[met[i]] = starts[homes[met[i]] - 1]++;
  for (int slot = 0; slot < jacobian->system->slot_count; slot++)
    if (!homes[slot]) jacobian->index_of[slot] = count++;
  free(starts);
  return CF_OK;
}

/* Puts each cell's twin after it. */
static CfStatus add_twins(const CfMesh *mesh, CfDissection *dissection, CfError *error) {
  const int count = dissection->patches[dissection->patch_count - 1].end;
  CF_TRY(CF_EXTEND(dissection->cells, count, 2 * (size_t)count, error));
  for (int place = count - 1; place >= 0; place--) {
    const int cell = dissection->cells[place];
    dissection->cells[2 * place] = cell;
    dissection->cells[2 * place + 1] = cf_twin_cell(mesh, cell);
  }
  for (int i = 0; i < dissection->patch_count; i++) {
    dissection->patches[i].first *= 2;
    dissection->patches[i].end *= 2;
  }
  return CF_OK;
}

/* Of the cells that can ever hold unknowns. A cut through ghost facets leaves whole cells in the
 * separator, so those weigh more. */
CfStatus cf_jacobian_dissect(CfJacobian *jacobian, CfError *error) {
  enum { GHOST_WEIGHT = 3 };
  if (jacobian->index_of) return CF_OK;
  const CfDofs *dofs = jacobian->system->dofs;
  const CfCutMesh *geometry = dofs->geometry;
  const CfMesh sheet = cf_mesh_first_sheet(&geometry->mesh);
  const int order = dofs->fields->order, leaf_cells = order > 3 ? 2 : 12 >> (order - 1);
  unsigned char *weights;
  CF_TRY(CF_ALLOCATE(weights, sheet.cell_count, error));
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++) {
    const CfRegion region =
        geometry->partition.moves ? CF_FLUID : geometry->domain.cuts[cell].region;
    weights[cf_cell_in_phase(&geometry->mesh, cell, CF_OUTER)] |=
        region == CF_CUT ? GHOST_WEIGHT : region == CF_FLUID;
  }
  const CfStatus status = cf_dissect(&sheet, weights, leaf_cells, &jacobian->dissection, error);
  free(weights);
  CF_TRY(status);
  if (geometry->mesh.first_twin > 0)
    CF_TRY(add_twins(&geometry->mesh, &jacobian->dissection, error));
  return number_slots(jacobian, error);
}

static CfStatus create_condenser(CfJacobian *jacobian, CfError *error) {
  CF_TRY(cf_jacobian_dissect(jacobian, error));
  return cf_condenser_create(&jacobian->dissection, jacobian->system->slot_count,
                             jacobian->options.will_change, &jacobian->condenser, error);
}

/* A block holds stiff rows alone, or none. */
static void add_block(void *context, int row_count, const int *rows, int column_count,
                      const int *columns, const double *block) {
  const CfJacobian *jacobian = context;
  int own_rows[CF_MAX_LOCAL], own_columns[CF_MAX_LOCAL];
  cf_translate_slots(jacobian->system->dofs, jacobian->index_of, row_count, rows, own_rows);
  cf_translate_slots(jacobian->system->dofs, jacobian->index_of, column_count, columns,
                     own_columns);
  const double scale = cf_jacobian_row_scale(jacobian, rows[0]);
  double scaled[CF_MAX_LOCAL];
  for (int i = 0; scale != 1 && i < row_count * column_count; i++) scaled[i] = scale * block[i];
  cf_condenser_add(jacobian->condenser, row_count, own_rows, column_count, own_columns,
                   scale == 1 ? block : scaled);
}

static CfStatus assemble_leaf(void *context, int leaf, CfError *error) {
  CfJacobian *jacobian = context;
  const CfDissection *dissection = &jacobian->dissection;
  const CfPatch *patch = &dissection->patches[leaf];
  return cf_jacobian_assemble_cells(jacobian, patch->end - patch->first,
                                    &dissection->cells[patch->first],
                                    (CfMatrixSink){add_block, jacobian}, error);
}

static bool has_moving_surface(const CfCutMesh *geometry, int cell) {
  const CfRange surface = geometry->domain.cuts[cell].surface;
  if (geometry->strip.width > 0 && cf_domain_interface(&geometry->domain, cell).count > 0)
    return true;
  return geometry->strip.width > 0 && surface.count > 0 &&
         geometry->solid.bodies[cf_domain_primitive(&geometry->domain, surface.first)->body]
             .can_move;
}

static CfStatus renew_leaf_if_stale(CfJacobian *jacobian, int leaf, CfError *error) {
  const CfPatch *patch = &jacobian->dissection.patches[leaf];
  const int *cells = jacobian->dissection.cells;
  bool stale = false;
  for (int i = patch->first; i < patch->end; i++) stale |= jacobian->stale[cells[i]];
  if (!stale) return CF_OK;
  bool is_restless = false;
  for (int i = patch->first; i < patch->end; i++)
    is_restless |= has_moving_surface(jacobian->system->dofs->geometry, cells[i]);
  cf_condenser_set_restless(jacobian->condenser, leaf, is_restless);
  CfPattern *pattern = &jacobian->pattern;
  pattern->length = 0;
  CF_TRY(cf_pattern_add(pattern, 0, NULL, error));
  for (int i = patch->first; i < patch->end; i++)
    CF_TRY(cf_system_add_pattern(jacobian->system, cells[i], pattern, error));
  const int count = cf_pattern_unite(pattern, jacobian->is_listed);
  for (int i = 0; i < count; i++) pattern->data[i] = jacobian->index_of[pattern->data[i]];
  cf_sort_short(count, pattern->data);
  return cf_condenser_set_leaf(jacobian->condenser, leaf, count, pattern->data, error);
}

CfStatus cf_jacobian_condense(CfJacobian *jacobian, CfError *error) {
  if (!jacobian->condenser) CF_TRY(create_condenser(jacobian, error));
  for (int i = 0; i < jacobian->dissection.patch_count; i++)
    if (jacobian->dissection.patches[i].children[0] < 0)
      CF_TRY(renew_leaf_if_stale(jacobian, i, error));
  CF_TRY(cf_condenser_factorise(jacobian->condenser, assemble_leaf, jacobian,
                                cf_jacobian_precision(jacobian), error));
  jacobian->system->statistics->value[CF_STAT_FACTORISATIONS]++;
  jacobian->system->statistics->value[CF_STAT_NONZEROS] = cf_condenser_size(jacobian->condenser);
  return CF_OK;
}
