#include "field/dofs.h"

#include "geometry/node_copies.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_dofs_add_field(CfDofs *dofs, CfField field, CfError *error) {
  const CfMesh *mesh = &dofs->geometry->mesh;
  const int size = field.components * cf_basis(mesh->box.dimension, field.order).count;
  if (dofs->field_count == CF_MAX_FIELDS || dofs->local_size + size > CF_MAX_LOCAL)
    return CF_FAIL(error, CF_BAD_INPUT, "method.order", "a cell would have over %d unknowns",
                   CF_MAX_LOCAL);
  CfField *added = &dofs->fields[dofs->field_count++];
  *added = field;
  added->first_slot = dofs->first_block_slot;
  added->first_local = dofs->local_size;
  dofs->local_size += size;
  CF_TRY(cf_space_build(mesh, field.order, &added->space, error));
  dofs->first_copy_slot = dofs->first_block_slot += field.components * added->space.node_count;
  return CF_OK;
}

int cf_dofs_add_block(CfDofs *dofs, int size) {
  dofs->first_copy_slot += size;
  return dofs->first_copy_slot - size;
}

void cf_dofs_clear(CfDofs *dofs) {
  for (CfField *field = dofs->fields; field < dofs->fields + dofs->field_count; field++) {
    cf_space_clear(&field->space);
    free(field->slots);
  }
  free(dofs->state);
  free(dofs->support);
  free(dofs->field_of);
  free(dofs->in_use);
  free(dofs->unknown_of);
  free(dofs->slot_of);
  *dofs = (CfDofs){0};
}

CfStatus cf_dofs_reserve(CfDofs *dofs, int slot_count, CfError *error) {
  const int before = dofs->slot_count;
  if (slot_count <= before) return CF_OK;
  CF_TRY(CF_EXTEND(dofs->state, before, slot_count, error));
  CF_TRY(CF_EXTEND(dofs->support, before, slot_count, error));
  CF_TRY(CF_EXTEND(dofs->field_of, before, slot_count, error));
  CF_TRY(CF_EXTEND(dofs->in_use, before, slot_count, error));
  CF_TRY(CF_EXTEND(dofs->unknown_of, before, slot_count, error));
  CF_TRY(CF_EXTEND(dofs->slot_of, before, slot_count, error));
  dofs->slot_count = slot_count;
  memset(&dofs->field_of[before], CF_NO_FIELD, slot_count - before);
  for (int f = 0; f < dofs->field_count && before == 0; f++) {
    const CfField *field = &dofs->fields[f];
    memset(&dofs->field_of[field->first_slot], f,
           (size_t)field->components * field->space.node_count);
  }
  return CF_OK;
}

/* Its copies take the slots from *end on, and move that. */
static CfStatus distribute_field(const CfDomain *domain, CfField *field, int *end, CfError *error) {
  const int size = field->space.basis.count, originals = field->space.node_count;
  CF_TRY(CF_RESERVE(field->slots, field->slot_capacity, (size_t)domain->piece_count * size, error));
  for (int piece = 0; piece < domain->piece_count; piece++)
    memcpy(&field->slots[(long)piece * size],
           cf_space_nodes(&field->space, domain->pieces[piece].cell), size * sizeof(int));
  int count = originals;
  CF_TRY(cf_node_copies_make(domain, size, field->slots, &count, error));
  for (int *slot = field->slots; slot < field->slots + (long)domain->piece_count * size; slot++)
    *slot = *slot < originals ? field->first_slot + field->components * *slot
                              : *end + field->components * (*slot - originals);
  *end += field->components * (count - originals);
  return CF_OK;
}

CfStatus cf_dofs_distribute(CfDofs *dofs, CfError *error) {
  const CfDomain *domain = &dofs->geometry->domain;
  if (dofs->slot_count > 0 && !dofs->has_copies && !domain->connectivity) return CF_OK;
  int ends[CF_MAX_FIELDS + 1] = {dofs->first_copy_slot};
  for (int f = 0; f < dofs->field_count; f++) {
    ends[f + 1] = ends[f];
    CF_TRY(distribute_field(domain, &dofs->fields[f], &ends[f + 1], error));
  }
  const int end = ends[dofs->field_count], copies = end - ends[0];
  dofs->has_copies = copies > 0;
  /* A wall that has needed more copies once is likely to do so again. */
  if (end > dofs->slot_count)
    CF_TRY(cf_dofs_reserve(dofs, end + (dofs->slot_count > 0 ? copies / 2 : 0), error));
  memset(&dofs->field_of[end], CF_NO_FIELD, dofs->slot_count - end);
  for (int f = 0; f < dofs->field_count; f++)
    memset(&dofs->field_of[ends[f]], f, ends[f + 1] - ends[f]);
  return CF_OK;
}

static bool lives_in(const CfCutMesh *geometry, const CfField *field, int cell) {
  return field->region != CF_NOWHERE &&
         (cf_domain_is_active(&geometry->domain, cell) ||
          (field->region == CF_IN_FLUID_AND_STRIP && geometry->strip.in_zone[cell]));
}

void cf_dofs_open_numbering(CfDofs *dofs) {
  const CfDomain *domain = &dofs->geometry->domain;
  bool *restrict in_use = memset(dofs->in_use, false, dofs->slot_count);
  memset(&in_use[dofs->first_block_slot], true, dofs->first_copy_slot - dofs->first_block_slot);
  for (const CfField *field = dofs->fields; field < dofs->fields + dofs->field_count; field++)
    for (int piece = 0; piece < domain->piece_count; piece++) {
      if (!lives_in(dofs->geometry, field, domain->pieces[piece].cell)) continue;
      const int *slots = cf_field_slots(field, piece);
      for (int c = 0; c < field->components; c++)
        for (int i = 0; i < field->space.basis.count; i++) in_use[slots[i] + c] = true;
    }
  for (int slot = 0, end = dofs->slot_count; slot < end; slot++)
    dofs->unknown_of[slot] = in_use[slot] - 1;
}

void cf_dofs_close_numbering(CfDofs *dofs) {
  int count = 0;
  for (int slot = 0, end = dofs->slot_count; slot < end; slot++) {
    if (dofs->unknown_of[slot] < 0) continue;
    dofs->slot_of[count] = slot;
    dofs->unknown_of[slot] = count++;
  }
  dofs->unknown_count = count;
}

void cf_dofs_of_piece(const CfDofs *dofs, int piece, int *restrict slots) {
  for (const CfField *field = dofs->fields; field < dofs->fields + dofs->field_count; field++) {
    const int *first = cf_field_slots(field, piece);
    for (int c = 0; c < field->components; c++)
      for (int i = 0; i < field->space.basis.count; i++) *slots++ = first[i] + c;
  }
}

bool cf_dofs_cell_has_copies(const CfDofs *dofs, int cell) {
  for (int piece = cell; dofs->has_copies && piece >= 0;
       piece = dofs->geometry->domain.pieces[piece].next)
    for (const CfField *field = dofs->fields; field < dofs->fields + dofs->field_count; field++)
      for (int i = 0; i < field->space.basis.count; i++)
        if (cf_field_slots(field, piece)[i] >= dofs->first_copy_slot) return true;
  return false;
}

void cf_dofs_fill_copies(const CfDofs *dofs, size_t size, void *vector) {
  const CfDomain *domain = &dofs->geometry->domain;
  for (int piece = 0; dofs->has_copies && piece < domain->piece_count; piece++)
    for (const CfField *field = dofs->fields; field < dofs->fields + dofs->field_count; field++)
      for (int i = 0; i < field->space.basis.count; i++) {
        memmove((char *)vector + size * cf_field_slots(field, piece)[i],
                (char *)vector + size * cf_original_slot(field, domain->pieces[piece].cell, i),
                size * field->components);
      }
}

static bool are_continuous(const CfField *field, int piece, int facet, int other) {
  const CfBasis *basis = &field->space.basis;
  for (int i = 0; i < basis->count; i++) {
    bool is_shared = basis->indices[i][facet] > 0;
    for (int j = 0; j < basis->count && !is_shared; j++)
      is_shared = cf_field_slots(field, piece)[i] == cf_field_slots(field, other)[j];
    if (!is_shared) return false;
  }
  return true;
}

static bool repeats_earlier_piece(const CfDofs *dofs, int piece) {
  const CfPiece *pieces = dofs->geometry->domain.pieces;
  for (int earlier = pieces[piece].cell; earlier != piece; earlier = pieces[earlier].next)
    if (memcmp(cf_field_slots(dofs->fields, earlier), cf_field_slots(dofs->fields, piece),
               dofs->fields->space.basis.count * sizeof(int)) == 0)
      return true;
  return false;
}

int cf_dofs_pairs_across(const CfDofs *dofs, int cell, int facet, int pairs[CF_MAX_PAIRS][2]) {
  const CfPiece *pieces = dofs->geometry->domain.pieces;
  pairs[0][0] = cell;
  pairs[0][1] = dofs->geometry->mesh.cells[cell].neighbours[facet];
  if (!dofs->has_copies) return 1;
  int count = 0;
  for (int own = cell, across = pairs[0][1]; own >= 0; own = pieces[own].next)
    for (int other = across; other >= 0 && count < CF_MAX_PAIRS; other = pieces[other].next) {
      if (!are_continuous(dofs->fields, own, facet, other) || repeats_earlier_piece(dofs, own) ||
          repeats_earlier_piece(dofs, other))
        continue;
      pairs[count][0] = own;
      pairs[count++][1] = other;
    }
  return count;
}
