/* What is measured of each new cut. */
#ifndef CUTFEM_DISCRETISATION_MEASURES_H
#define CUTFEM_DISCRETISATION_MEASURES_H

#include "field/evaluator.h"

/* Sets the supports of the slots, and the statistics of the domain. */
CfStatus cf_measure_domain(CfEvaluator *evaluator, CfStatistics *statistics, CfError *error);

#endif
