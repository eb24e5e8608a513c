/* The residual of the fused terms in the whole, straight cells, which are most, and are taken
 * several at a time. */
#ifndef CUTFEM_FLUID_WHOLE_CELLS_H
#define CUTFEM_FLUID_WHOLE_CELLS_H

#include "assembly/system.h"
#include "fluid/fluid.h"

enum { CF_NODE_GROUP = 4 };

typedef struct {
  const CfMesh *mesh;
  const CfField *velocity, *pressure;
  bool axisymmetric;
  CfRule rule;
  int node_stride; /* a multiple of the group; the tables are padded with zeros */
  double *phi;     /* [point][node][value, then the derivative along each edge] */
  double *psi;     /* [point][node] */
} CfWholeCellTables;

/* Starts zeroed. */
typedef struct {
  const CfFluid *fluid;
  /* On a rule that is exact for the residual and no more; on the points of the paths. */
  CfWholeCellTables resting, moving;
} CfWholeCells;

CfStatus cf_whole_cells_build(const CfFluid *fluid, CfWholeCells *whole, CfError *error);
void cf_whole_cells_clear(CfWholeCells *whole);

CfWholeCellKernel cf_whole_cells_kernel(const CfWholeCells *whole);

/* What a list of cells has in common. */
typedef struct {
  double density, viscosity, grad_div;
  bool transposed;         /* whether the viscous form is the symmetric one */
  double mass, convection; /* of (u, v) and of (u . grad u, v) */
  const double *state, *past;
  double *residual;
  int mean_slot;           /* -1 in an open pocket */
  const int *first_points; /* as in CfTimeDerivative if the cells follow paths, and else NULL */
  const CfPathPoint *points;
} CfBulk;

CF_DECLARE_KERNEL(add_whole_cells, (const CfWholeCellTables *whole, const CfBulk *bulk, int count,
                                    const int *cells));

#endif
