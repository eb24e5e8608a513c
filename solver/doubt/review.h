/* Looks a solved flow over for what doubt/findings.h lists, and tells its doubts. */
#ifndef CUTFEM_DOUBT_REVIEW_H
#define CUTFEM_DOUBT_REVIEW_H

#include "doubt/findings.h"
#include "stepping/stepper.h"

/* Starts zeroed. */
typedef struct {
  CfFindings findings;
  double *start_sizes; /* [body]: the mean size of the cells along its surface at time 0 */
  double start_volume; /* of the lesser of two fluids */
} CfReview;

/* Once the mesh is cut for time 0. */
CfStatus cf_review_start(CfReview *review, const CfDiscretisation *d, CfError *error);

/* After the solve, and after each level that was accepted. Both spoil the residual. */
CfStatus cf_review_steady(CfReview *review, CfDiscretisation *d, CfError *error);
CfStatus cf_review_level(CfReview *review, const CfStepper *stepper, CfError *error);

/* Whether the finding CF_DOUBT_SHORT_STEP is a doubt. */
bool cf_review_is_crawling(const CfReview *review, const CfDiscretisation *d);

/* As cf_flow_doubt. */
bool cf_review_doubt(const CfReview *review, const CfDiscretisation *d, int index, CfDoubt *doubt);

#endif
