/* One step of the level set's transport: a system of its own, on the whole first sheet. */
#ifndef CUTFEM_INTERFACE_TRANSPORT_H
#define CUTFEM_INTERFACE_TRANSPORT_H

#include "interface/supg.h"

typedef struct CfTransport CfTransport;

/* Borrows the mesh and its partition. On failure too, destroy it. */
CfStatus cf_transport_create(const CfProblem *problem, const CfCutMesh *geometry,
                             CfTransport **transport, CfError *error);
void cf_transport_destroy(CfTransport **transport);

/* Has the next step make new factors, as a restored run would. */
void cf_transport_outdate(CfTransport *transport);

/* values[node] hold a guess, and then the solution. Where the velocity enters the box they
 * follow from old[node]. A step that `is_repeated` with a better velocity keeps its penalty. */
CfStatus cf_transport_solve(CfTransport *transport, CfAdvection advection, const double *old,
                            bool is_repeated, double *values, CfError *error);

#endif
