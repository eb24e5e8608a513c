/* The Jacobian as a CfMatrix, whose rows the processes share. */
#include "assembly/jacobian.h"
#include "linear/ranks.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

/* Of the processes whose cells have a slot, the last owns it; the first owns the blocks. Unless the
 * bodies move, solid cells do not count. */
static void find_owners(const CfSystem *system, int *owners) {
  const CfDomain *domain = &system->dofs->geometry->domain;
  memset(owners, 0, system->slot_count * sizeof *owners);
  for (int piece = 0; system->partition->ranks && piece < domain->piece_count; piece++) {
    const int cell = domain->pieces[piece].cell, rank = cf_cell_rank(system->partition, cell);
    if (!system->partition->moves && !cf_domain_is_active(domain, cell)) continue;
    int slots[CF_MAX_LOCAL];
    cf_dofs_of_piece(system->dofs, piece, slots);
    for (int i = 0; i < system->dofs->local_size; i++)
      if (rank > owners[slots[i]]) owners[slots[i]] = rank;
  }
}

/* A process has the rows of the slots that it owns, in their order. first_rows arrives zeroed. */
static void number_rows(CfJacobian *jacobian, int *first_rows) {
  const CfDofs *dofs = jacobian->system->dofs;
  const int *owners = jacobian->row_of; /* each is read before its row takes its place */
  find_owners(jacobian->system, jacobian->row_of);
  for (int i = 0; i < dofs->unknown_count; i++) first_rows[owners[dofs->slot_of[i]]]++;
  for (int rank = 0; rank < cf_runtime_rank_count(); rank++)
    first_rows[rank + 1] += first_rows[rank];
  for (int i = dofs->unknown_count - 1; i >= 0; i--)
    jacobian->row_of[dofs->slot_of[i]] = --first_rows[owners[dofs->slot_of[i]]];
}

static bool is_multiplier(const CfDofs *dofs, int slot) {
  return dofs->field_of[slot] == CF_NO_FIELD || dofs->fields[dofs->field_of[slot]].is_multiplier;
}

static void raise_roles(const CfJacobian *jacobian, int piece, CfRole role, unsigned char *roles) {
  const CfDofs *dofs = jacobian->system->dofs;
  int rows[CF_MAX_LOCAL];
  cf_dofs_of_piece(dofs, piece, rows);
  for (int i = 0; i < dofs->local_size; i++)
    if (dofs->unknown_of[rows[i]] >= 0 && roles[jacobian->row_of[rows[i]]] < role)
      roles[jacobian->row_of[rows[i]]] = (unsigned char)role;
}

/* The layer holds the cells that are not whole, and overlaps the interior where the ghost penalty
 * reaches into that. */
static void find_roles(const CfJacobian *jacobian, unsigned char *roles) {
  const CfDofs *dofs = jacobian->system->dofs;
  const CfDomain *domain = &dofs->geometry->domain;
  for (int i = 0; i < dofs->unknown_count; i++)
    if (is_multiplier(dofs, dofs->slot_of[i]))
      roles[jacobian->row_of[dofs->slot_of[i]]] = CF_ROLE_CONSTRAINT;
  for (int piece = 0; piece < domain->piece_count; piece++)
    if (domain->cuts[domain->pieces[piece].cell].region != CF_FLUID)
      raise_roles(jacobian, piece, CF_ROLE_LAYER, roles);
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    for (const CfFacetPatch *patch = jacobian->system->ghost_facets.of_cell[cell]; patch;
         patch = patch->next)
      for (int side = 0; side < 2; side++)
        raise_roles(jacobian, patch->pieces[side], CF_ROLE_OVERLAP, roles);
}

typedef struct {
  const CfJacobian *jacobian;
  CfMatrix *matrix;
} Target;

static void add_to(void *context, int row_count, const int *rows, int column_count,
                   const int *columns, const double *block) {
  const Target *target = context;
  const CfJacobian *jacobian = target->jacobian;
  int own_rows[CF_MAX_LOCAL], own_columns[CF_MAX_LOCAL];
  cf_translate_slots(jacobian->system->dofs, jacobian->row_of, row_count, rows, own_rows);
  cf_translate_slots(jacobian->system->dofs, jacobian->row_of, column_count, columns, own_columns);
  cf_matrix_add(target->matrix, row_count, own_rows, column_count, own_columns, block);
}

/* With the evaluator on the points. */
static CfStatus add_forms(CfJacobian *jacobian, CfTermPart *const *forms, CfError *error) {
  CfSystem *system = jacobian->system;
  CfValues *at = &system->evaluator->values;
  for (int i = 0; i < jacobian->options.schur.count && at->points.count > 0; i++) {
    Target target = {jacobian, jacobian->operators[i]};
    system->local.sink = (CfMatrixSink){add_to, &target};
    const CfStatus status =
        forms[i] ? forms[i](jacobian->options.schur.parameters, at, &system->local, error) : CF_OK;
    system->local.sink = (CfMatrixSink){0};
    CF_TRY(status);
  }
  return CF_OK;
}

static CfStatus assemble_operators(CfJacobian *jacobian, CfError *error) {
  CfSystem *system = jacobian->system;
  const CfDomain *domain = &system->dofs->geometry->domain;
  const CfSchurForms *forms = &jacobian->options.schur;
  for (int i = 0; i < forms->count; i++) CF_TRY(cf_matrix_zero(jacobian->operators[i], error));
  for (const int *cell = system->partition->cells;
       cell < system->partition->cells + system->partition->count; cell++)
    for (int piece = *cell; piece >= 0 && cf_domain_is_active(domain, *cell);
         piece = domain->pieces[piece].next) {
      cf_evaluator_enter(system->evaluator, piece);
      CF_TRY(cf_evaluator_volume(system->evaluator, error));
      CF_TRY(add_forms(jacobian, forms->over_volume, error));
      for (int facet = 0; forms->count > 1 && facet <= domain->mesh->box.dimension; facet++) {
        if (cf_domain_wet_wall(domain, piece, facet) < 0) continue;
        CF_TRY(cf_evaluator_wall(system->evaluator, facet, error));
        CF_TRY(add_forms(jacobian, forms->over_wall, error));
      }
    }
  return CF_OK;
}

static CfStatus create_operators(CfJacobian *jacobian, CfMatrixOptions options, CfError *error) {
  const CfSystem *system = jacobian->system;
  const CfDofs *dofs = system->dofs;
  const CfDomain *domain = &dofs->geometry->domain;
  jacobian->pattern.length = 0;
  for (const int *cell = system->partition->cells;
       cell < system->partition->cells + system->partition->count; cell++)
    for (int piece = *cell; piece >= 0 && cf_domain_is_active(domain, *cell);
         piece = domain->pieces[piece].next) {
      int rows[CF_MAX_LOCAL];
      cf_dofs_of_piece(dofs, piece, rows);
      for (int i = 0; i < dofs->local_size; i++)
        rows[i] = is_multiplier(dofs, rows[i]) && dofs->unknown_of[rows[i]] >= 0
                      ? jacobian->row_of[rows[i]]
                      : -1;
      CF_TRY(cf_pattern_add(&jacobian->pattern, dofs->local_size, rows, error));
    }
  for (int i = 0; i < jacobian->options.schur.count; i++)
    CF_TRY(cf_matrix_create(dofs->unknown_count, &jacobian->pattern, options,
                            &jacobian->operators[i], error));
  return CF_OK;
}

static CfStatus create_matrix(CfJacobian *jacobian, int *first_rows, unsigned char *roles,
                              CfError *error) {
  const CfSystem *system = jacobian->system;
  CfPattern *pattern = &jacobian->pattern;
  CfMatrixOptions options = {.symmetric = jacobian->options.is_symmetric, .first_rows = first_rows};
  number_rows(jacobian, first_rows);
  if (jacobian->options.is_iterative) {
    CF_TRY(create_operators(jacobian, options, error));
    find_roles(jacobian, roles);
    options.roles = roles;
    options.operator_count = jacobian->options.schur.count;
    memcpy(options.operators, jacobian->operators, sizeof options.operators);
  }
  pattern->length = 0;
  for (int i = 0; i < system->partition->count; i++)
    CF_TRY(cf_system_add_pattern(system, system->partition->cells[i], pattern, error));
  for (int *set = pattern->data; set < pattern->data + pattern->length; set += 1 + set[0])
    for (int i = 1; i <= set[0]; i++) set[i] = jacobian->row_of[set[i]];
  return cf_matrix_create(system->dofs->unknown_count, pattern, options, &jacobian->matrix, error);
}

void cf_jacobian_drop_matrix(CfJacobian *jacobian) {
  cf_matrix_destroy(&jacobian->matrix);
  for (int i = 0; i < CF_SCHUR_OPERATORS; i++) cf_matrix_destroy(&jacobian->operators[i]);
}

CfStatus cf_jacobian_assemble_matrix(CfJacobian *jacobian, CfError *error) {
  const CfSystem *system = jacobian->system;
  if (!jacobian->matrix) {
    int *first_rows = cf_allocate(cf_runtime_rank_count() + 1, sizeof *first_rows);
    unsigned char *roles = cf_allocate(system->dofs->unknown_count, 1);
    const CfStatus status = first_rows && roles ? create_matrix(jacobian, first_rows, roles, error)
                                                : CF_NO_MEMORY(error);
    free(first_rows);
    free(roles);
    cf_pattern_clear(&jacobian->pattern);
    if (status != CF_OK) cf_jacobian_drop_matrix(jacobian);
    CF_TRY(status);
  }
  if (jacobian->operators[0]) CF_TRY(assemble_operators(jacobian, error));
  CF_TRY(cf_matrix_zero(jacobian->matrix, error));
  memset(jacobian->drift, 0, system->dofs->geometry->mesh.cell_count * sizeof *jacobian->drift);
  double *failures = &system->statistics->value[CF_STAT_FAILED_INVERSIONS];
  if (cf_runtime_rank() > 0) *failures = 0;
  CF_TRY(cf_jacobian_assemble_cells(jacobian, system->partition->count, system->partition->cells,
                                    (CfMatrixSink){add_to, &(Target){jacobian, jacobian->matrix}},
                                    error));
  const double start = cf_clock(); /* the slowest process's time counts */
  CF_TRY(cf_ranks_sum(1, failures, error));
  system->statistics->value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}
