/* The degrees of freedom of a system: any number of fields, and of blocks of plain unknowns.
 *
 * Every coefficient that could exist has a slot, whatever the cut: each field's nodes on the whole
 * background mesh with their components together, then the blocks, then the further copies of the
 * nodes at thin walls. The unknowns are the slots in use that no condition prescribes. */
#ifndef CUTFEM_FIELD_DOFS_H
#define CUTFEM_FIELD_DOFS_H

#include "geometry/cut_mesh.h"
#include "linear/pattern.h"

enum { CF_MAX_FIELDS = 8, CF_MAX_LOCAL = CF_MAX_BLOCK, CF_NO_FIELD = -1 };

typedef enum {
  CF_IN_FLUID,           /* on the cells that meet it */
  CF_IN_FLUID_AND_STRIP, /* and on those of geometry/extension_strip.h */
  CF_NOWHERE
} CfFieldRegion;

/* Continuous Lagrange elements on a region of the mesh. */
typedef struct {
  int order, components;
  bool has_gradients; /* whether terms need them */
  bool is_multiplier; /* of a constraint, as the pressure is */
  CfFieldRegion region;

  CfSpace space;
  int first_slot, first_local; /* the second among a piece's coefficients */
  int *slots, slot_capacity;   /* [piece][node]: of the first component */
} CfField;

/* Starts zeroed but for the geometry. */
typedef struct {
  CfCutMesh *geometry;
  int field_count;
  CfField fields[CF_MAX_FIELDS];
  int local_size; /* a piece's coefficients: each component of each field in turn */
  int first_block_slot, first_copy_slot, slot_count;
  bool has_copies;

  double *state;   /* [slot] */
  double *support; /* [slot]: about its function's square over the fluid; 0 off the active cells */
  signed char *field_of; /* [slot] */
  bool *in_use;          /* [slot] */
  int *unknown_of;       /* [slot], or -1 */
  int *slot_of;          /* [unknown], ascending */
  int unknown_count;
} CfDofs;

/* Takes the first five members of the field. All fields come before all blocks. */
CfStatus cf_dofs_add_field(CfDofs *dofs, CfField field, CfError *error);
/* Returns its first slot. */
int cf_dofs_add_block(CfDofs *dofs, int size);
void cf_dofs_clear(CfDofs *dofs);

/* Gives each piece of the present cut its slots. This may raise slot_count, and move the arrays. */
CfStatus cf_dofs_distribute(CfDofs *dofs, CfError *error);
CfStatus cf_dofs_reserve(CfDofs *dofs, int slot_count, CfError *error);

/* Numbering takes two steps. The first finds the fields' slots in use, and sets unknown_of to 0 for
 * them and for all blocks. The caller then sets it to -1 where a condition holds. */
void cf_dofs_open_numbering(CfDofs *dofs);
void cf_dofs_close_numbering(CfDofs *dofs);

/* slots[node] of the first component. */
static inline const int *cf_field_slots(const CfField *field, int piece) {
  return &field->slots[(long)piece * field->space.basis.count];
}

/* The slot of a cell's node that is no copy, whatever the present cut. */
static inline int cf_original_slot(const CfField *field, int cell, int node) {
  return field->first_slot + field->components * cf_space_nodes(&field->space, cell)[node];
}

/* slots[local_size] */
void cf_dofs_of_piece(const CfDofs *dofs, int piece, int *slots);

/* Whether any piece of a cell has a further copy of a node. */
bool cf_dofs_cell_has_copies(const CfDofs *dofs, int cell);

/* Writes into vector[slot] of each further copy the value of its original. */
void cf_dofs_fill_copies(const CfDofs *dofs, size_t size, void *vector);

enum { CF_MAX_PAIRS = 16 };

/* The pairs of pieces that are continuous across an inner facet, without repeating a pair of
 * polynomials. Returns their number. */
int cf_dofs_pairs_across(const CfDofs *dofs, int cell, int facet, int pairs[CF_MAX_PAIRS][2]);

#endif
