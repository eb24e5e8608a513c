/* The loads on the bodies at the end of a step. `slab` is that of a space-time method, or NULL. */
#ifndef CUTFEM_STEPPING_LOADS_H
#define CUTFEM_STEPPING_LOADS_H

#include "stepping/slab.h"

/* By the problem's method. */
CfStatus cf_load_on_body(CfDiscretisation *d, const CfSlab *slab, int body, CfLoad *load,
                         CfError *error);

/* As cf_flow_body_load_by. */
CfStatus cf_load_on_body_by(CfDiscretisation *d, const CfSlab *slab, int body, const char *method,
                            CfLoad *load, CfError *error);

/* Takes the present state into the bodies' histories, if the problem has a corrector. */
CfStatus cf_loads_record(CfDiscretisation *d, const CfSlab *slab, CfError *error);

#endif
