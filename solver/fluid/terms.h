/* The fluid's fields and terms, for a system. */
#ifndef CUTFEM_FLUID_TERMS_H
#define CUTFEM_FLUID_TERMS_H

#include "assembly/jacobian.h"
#include "fluid/fluid.h"

enum { CF_OPTIONAL_TERM_COUNT = CF_OPTION_COUNT - CF_OPTION_FIRST_OPTIONAL };

/* Those of fluid/terms/ and of fluid/optional/. Both end in NULL. */
extern const CfTerm *const cf_fluid_terms[], *const cf_optional_terms[];

/* For the Krylov solver. Borrows the fluid. */
CfSchurForms cf_pressure_operators(const CfFluid *fluid);

/* These must be the system's first. */
CfStatus cf_fluid_add_fields(const CfProblem *problem, CfExtension extension, CfDofs *dofs,
                             CfError *error);

/* The degree to which whole cells are integrated. */
int cf_fluid_quadrature_degree(const CfProblem *problem);

/* Borrows the fluid, and weighted[CF_OPTIONAL_TERM_COUNT] as room. */
CfStatus cf_fluid_add_terms(const CfFluid *fluid, CfWeightedFluid *weighted, CfSystem *system,
                            CfError *error);

#endif
