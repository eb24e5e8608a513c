/* The residual of the whole, straight cells, which are most, and are taken several at a time. */
#ifndef CUTFEM_FLOW_WHOLE_CELLS_H
#define CUTFEM_FLOW_WHOLE_CELLS_H

#include "element/rule.h"
#include "element/space.h"
#include <cutfem/flow.h>

/* At a quadrature point whose path moves; see stepping/comoving.h. */
typedef struct {
  double velocity[3], past[3];
} CfPathPoint;

enum { CF_NODE_GROUP = 4 };

typedef struct {
  const CfMesh *mesh;
  const CfSpace *velocity, *pressure;
  bool axisymmetric;
  CfRule rule;     /* borrowed */
  int node_stride; /* a multiple of the group; the tables are padded with zeros */
  double *phi;     /* [point][node][value, then the derivative along each edge] */
  double *psi;     /* [point][node] */
} CfWholeCells;

/* What a list of cells has in common. */
typedef struct {
  double density, viscosity, grad_div;
  double mass, convection; /* of (u, v) and of (u . grad u, v) */
  const double *state, *past;
  double *residual;
  int first_pressure_slot;
  int mean_slot;           /* -1 in an open pocket */
  const int *first_points; /* as in CfInertia if the cells follow paths, and else NULL */
  const CfPathPoint *points;
} CfBulk;

/* Borrows the rule. */
CfStatus cf_whole_cells_build(const CfFlow *flow, const CfRule *rule, CfWholeCells *whole,
                              CfError *error);
void cf_whole_cells_clear(CfWholeCells *whole);

/* Adds the residual of the fluid in those of cells[count] that allow it, and sets is_done[cell]. */
void cf_whole_cells_add(CfFlow *flow, int count, const int *cells, bool *is_done);

#endif
