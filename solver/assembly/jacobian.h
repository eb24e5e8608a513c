/* A system's factorised Jacobian, and which cells it is out of date in. */
#ifndef CUTFEM_ASSEMBLY_JACOBIAN_H
#define CUTFEM_ASSEMBLY_JACOBIAN_H

#include "assembly/anderson.h"
#include "assembly/system.h"
#include "field/time_derivative.h"
#include "linear/condenser.h"
#include "linear/matrix.h"
#include "mesh/dissection.h"

/* Each adds its share of one of linear/matrix.h's CfSchurOperator to the sink, or is NULL. */
typedef struct {
  int count;
  CfTermPart *over_volume[CF_SCHUR_OPERATORS], *over_wall[CF_SCHUR_OPERATORS];
  const void *parameters;
} CfSchurForms;

typedef struct {
  bool is_condensed; /* by linear/condenser.h; else it is a CfMatrix */
  bool is_iterative; /* whether that is solved by linear/blocks.c */
  /* Whether it may turn to PETSc's factors: when its own converge badly, or only when nothing else
   * would help. */
  bool may_turn, may_turn_at_last;
  bool is_symmetric, will_change;
  bool may_drift; /* it need not be exact, and cf_jacobian_note_drift is called */
  /* These rows may be far larger than the others. As pivots they would swamp them, so the condenser
   * gets them scaled down. */
  CfRange stiff_slots;
  CfSchurForms schur;
} CfJacobianOptions;

typedef struct {
  CfSystem *system;
  CfJacobianOptions options; /* as they now are */

  CfMatrix *matrix, *operators[CF_SCHUR_OPERATORS];
  int *row_of;                  /* [slot]: in the matrix, if it is an unknown */
  double *vectors;              /* [2][slot], for the solves */
  double *update, *first_guess; /* [slot]: Newton's */
  CfAnderson anderson;          /* Newton's too, once it is needed */
  CfDissection dissection;
  CfCondenser *condenser;
  int *index_of; /* [slot]: the condenser's, which stays when the cut changes */
  CfPattern pattern;
  bool *is_listed; /* [slot]: for cf_pattern_unite */

  bool *stale;       /* [cell] */
  double *drift;     /* [cell]: how far its convection has changed since it was assembled */
  int *signatures;   /* [cell]: see cf_jacobian_note_geometry */
  bool *was_unknown; /* [slot] */
} CfJacobian;

/* For as long as the system's slots stay as many. All of it is stale. */
CfStatus cf_jacobian_create(CfSystem *system, CfJacobianOptions options, CfJacobian **jacobian,
                            CfError *error);
void cf_jacobian_destroy(CfJacobian **jacobian);

/* Each marks cells as stale: all of them; those that a new cut, strip, numbering or path affects;
 * those where a field has drifted, counting the change from `before` to the present state. */
void cf_jacobian_outdate(CfJacobian *jacobian);
void cf_jacobian_note_geometry(CfJacobian *jacobian, const CfTimeDerivative *derivative);
void cf_jacobian_note_drift(CfJacobian *jacobian, const CfField *velocity, const double *before,
                            double step);

/* The condenser's. It is held in statistics, so that checkpoints keep it. */
static inline CfPrecision cf_jacobian_precision(const CfJacobian *jacobian) {
  const double *figures = jacobian->system->statistics->value;
  if (!jacobian->options.is_condensed || figures[CF_STAT_ROUNDED_FACTORS] == 0)
    return CF_DOUBLE_FACTORS;
  if (figures[CF_STAT_HALF_PRECISION] > 0) return CF_HALF_FACTORS;
  return figures[CF_STAT_SINGLE_PRECISION] > 0 ? CF_SINGLE_FACTORS : CF_ROUNDED_FACTORS;
}

static inline bool cf_jacobian_is_rounded(const CfJacobian *jacobian) {
  return cf_jacobian_precision(jacobian) != CF_DOUBLE_FACTORS;
}

/* For when fresh factors converge slowly, or not at all. Turns to a more careful solver: to
 * each higher precision, and then to PETSc's if it may. False if there is none. */
bool cf_jacobian_take_more_care(CfJacobian *jacobian, bool is_last_resort);

/* Single precision mostly fails at one unlucky cut, so it gets further chances, ever more seldom.
 */
void cf_jacobian_retry_single_precision(CfJacobian *jacobian, double step);

/* Assembles and factorises what is stale. */
CfStatus cf_jacobian_refresh(CfJacobian *jacobian, CfError *error);

/* Solves for the update from the system's residual. It is zero where there is no unknown.
 * `reduction` is that of cf_matrix_solve. */
CfStatus cf_jacobian_solve(CfJacobian *jacobian, double reduction, CfError *error);

/* Assembles all of it into jacobian->matrix, whichever solver is chosen. */
CfStatus cf_jacobian_assemble_matrix(CfJacobian *jacobian, CfError *error);
void cf_jacobian_drop_matrix(CfJacobian *jacobian);

/* The first sets the dissection and index_of, if they are not yet. The second is the condenser's
 * half of cf_jacobian_refresh. */
CfStatus cf_jacobian_dissect(CfJacobian *jacobian, CfError *error);
CfStatus cf_jacobian_condense(CfJacobian *jacobian, CfError *error);

/* For both solvers. */
CfStatus cf_jacobian_assemble_cells(CfJacobian *jacobian, int count, const int *cells,
                                    CfMatrixSink sink, CfError *error);

/* indices[count] of slots[count] by index_of[slot], or -1 for what is no unknown. */
static inline void cf_translate_slots(const CfDofs *dofs, const int *index_of, int count,
                                      const int *slots, int *indices) {
  indices[0] = -1;
  for (int i = 0; i < count; i++)
    indices[i] = slots[i] < 0 || dofs->unknown_of[slots[i]] < 0 ? -1 : index_of[slots[i]];
}

static inline double cf_jacobian_row_scale(const CfJacobian *jacobian, int slot) {
  const CfRange stiff = jacobian->options.stiff_slots;
  return slot >= stiff.first && slot < stiff.first + stiff.count ? 0x1p-20 : 1;
}

#endif
