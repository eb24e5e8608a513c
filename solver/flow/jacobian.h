/* The factorised Jacobian, and which cells it is out of date in. */
#ifndef CUTFEM_FLOW_JACOBIAN_H
#define CUTFEM_FLOW_JACOBIAN_H

#include "flow/state.h"
#include "linear/condenser.h"
#include "linear/matrix.h"

/* As cf_jacobian_add. */
typedef void CfDiversion(CfFlow *flow, int row_count, const int *rows, int column_count,
                         const int *columns, const double *block);

struct CfJacobian {
  CfDiversion *diversion; /* if not NULL, it takes all entries for another flow */
  CfFlow *diverted_to;

  bool is_condensed; /* by linear/condenser.h; else it is a CfMatrix */
  bool is_iterative; /* whether that is solved by linear/blocks.c */

  CfMatrix *matrix, *mass; /* the second for the Krylov solver; see CfMatrixOptions */
  int *row_of;             /* [slot]: in the matrix, if it is an unknown */
  double *vectors;         /* [2][slot], for the solves */
  CfDissection dissection;
  CfCondenser *condenser;
  int *index_of; /* [slot]: the condenser's, which stays when the cut changes */
  CfPattern pattern;
  bool *is_listed; /* [slot]: for cf_pattern_unite */
  bool assembling_matrix;

  bool *stale;       /* [cell] */
  double *drift;     /* [cell]: how far its convection has changed since it was assembled */
  int *signatures;   /* [cell]: see cf_jacobian_note_geometry */
  bool *was_unknown; /* [slot] */
};

CfStatus cf_jacobian_create(CfFlow *flow, CfError *error);
void cf_jacobian_destroy(CfJacobian **jacobian);

/* Each marks cells as stale: all of them; those that a new cut, strip or numbering affects; those
 * where the velocity has drifted, counting the change from `before` to the present state. */
void cf_jacobian_outdate(CfFlow *flow);
void cf_jacobian_note_geometry(CfFlow *flow);
void cf_jacobian_note_drift(CfFlow *flow, const double *before, double step);

/* See cf_condenser_factorise. It is a statistic, so that checkpoints keep it. */
static inline bool cf_jacobian_is_rounded(const CfFlow *flow) {
  return flow->jacobian->is_condensed && flow->statistics.value[CF_STAT_ROUNDED_FACTORS] > 0;
}

/* For when fresh factors converge slowly, or not at all. Turns to a more careful solver: from
 * rounded factors to full ones, and from `automatic` condensation to PETSc if the flow is steady,
 * the mesh is a user's or nothing else would help, and from an `automatic` Krylov solver to
 * factors. False if there is none.
 */
bool cf_jacobian_take_more_care(CfFlow *flow, bool is_last_resort);

/* Assembles and factorises what is stale. Spoils the residual. */
CfStatus cf_jacobian_refresh(CfFlow *flow, CfError *error);

/* Assembles all of it into jacobian->matrix, whichever solver is chosen. Spoils the residual. */
CfStatus cf_jacobian_assemble_matrix(CfFlow *flow, CfError *error);

/* Sets the dissection and index_of, if they are not yet. */
CfStatus cf_jacobian_dissect(CfFlow *flow, CfError *error);

void cf_jacobian_drop_matrix(CfJacobian *jacobian);

/* Solves for flow->update from flow->residual. The update is zero where there is no unknown.
 * `reduction` is that of cf_matrix_solve. */
CfStatus cf_jacobian_solve(CfFlow *flow, double reduction, CfError *error);

/* All cells of the list. */
CfStatus cf_jacobian_assemble_cells(CfFlow *flow, int count, const int *cells, CfError *error);
/* The half of cf_jacobian_refresh that is in flow/condensation.c. */
CfStatus cf_jacobian_condense(CfFlow *flow, CfError *error);

/* For the terms: adds block[row_count][column_count] by slots. Negative rows are passed over. */
void cf_jacobian_add(CfFlow *flow, int row_count, const int *rows, int column_count,
                     const int *columns, const double *block);

#endif
