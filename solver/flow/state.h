/* The data behind cutfem/flow.h.
 *
 * Every coefficient that could exist has a slot, whatever the cut: velocity nodes of the whole
 * background mesh with their components together, pressure nodes, six rigid velocities a body, and
 * a multiplier a pocket. The unknowns are the slots in use that no condition prescribes. */
#ifndef CUTFEM_FLOW_STATE_H
#define CUTFEM_FLOW_STATE_H

#include "body/bodies.h"
#include "doubt/findings.h"
#include "flow/local.h"
#include "flow/whole_cells.h"
#include "geometry/deformation.h"
#include "geometry/strip.h"
#include "mesh/locator.h"
#include <cutfem/flow.h>

/* How b . grad u enters the system. */
typedef struct {
  CfModel model;
  double strength;      /* 1, except on the way there by continuation */
  const double *frozen; /* [slot]: if not NULL, the term is taken of this state, explicitly */
} CfConvection;

/* du/dt = present * state + past; zero when steady. In a cell with path points, their `past` stands
 * in for this one, and their velocity . grad u is taken off. */
typedef struct {
  double present;
  const double *past;      /* [slot], or NULL; for a body it is that of its momenta */
  double travel;           /* a free body's place is travel * its velocity + what is known */
  const int *first_points; /* [cell] into points, or -1; or NULL */
  const CfPathPoint *points;
} CfInertia;

/* What a flow in 2D keeps of a cut or deformed cell until the geometry moves. */
typedef struct {
  CfTabulation volume, surface; /* the surface is its first body's */
} CfKeptCell;

/* In a space-time slab, a given surface velocity is interpolated between the stages' times, as a
 * wall's is. Taken at the moments, it would jump between steps, and cost the pressure an order. */
typedef struct {
  int count; /* 0 elsewhere */
  double times[3], weights[3];
} CfBlend;

typedef struct CfGhostFacet CfGhostFacet;
typedef struct CfJacobian CfJacobian;
typedef struct CfNavierPoint CfNavierPoint;
typedef struct CfSlab CfSlab;
typedef struct CfStepper CfStepper;

struct CfFlow {
  const CfProblem *problem;
  int dimension;
  CfExtension extension;
  bool by_stress; /* tractions are those of the stress, and not of the flux */
  bool has_symmetric_form, has_general_surface;
  CfStabilisation stabilisation;
  double time;
  CfStatistics statistics;
  CfFindings findings;

  CfMesh mesh;
  double smallest_h;
  CfSpace velocity, pressure;
  CfSolid solid;
  CfBodies bodies;
  CfDomain domain;
  CfStrip strip;
  CfDeformation deformation;
  CfGhostFacet **ghost_facets; /* [cell][facet], each held by the lower of its cells; or NULL */
  CfKeptCell **kept_cells;     /* [cell]; NULL in 3D, where they would be too large */
  CfLocator locator;           /* built at the first use */

  int first_pressure_slot, first_body_slot, first_mean_slot, slot_count;
  double *state;       /* [slot] */
  double *load;        /* [slot]: what this process's cells add whatever the state */
  double *residual;    /* [slot] */
  double *update;      /* [slot]: Newton's */
  double *first_guess; /* [slot]: Newton's */
  double *support; /* [slot]: about its function's square over the fluid; 0 off the active cells */
  bool *in_use;    /* [slot] */
  int *unknown_of; /* [slot], or -1 */
  int *slot_of;    /* [unknown], ascending */
  int unknown_count;

  CfConvection convection;
  int frame_body; /* in whose frame the flow is steady; or -1. See flow/frame.h */
  CfInertia inertia;
  CfBlend blend;
  CfJacobian *jacobian;
  CfStepper *stepper;      /* NULL when steady */
  CfSlab *slab;            /* of a space-time method, from its first step on */
  double (*advections)[3]; /* [vertex]: see flow/stabilisation/scales.h; or NULL */

  int own_count, *own_cells; /* those that this process assembles */
  bool *is_own;              /* [cell] */
  int *owners;               /* [slot]: the process with its row; NULL if there is but one */
  bool *is_done;             /* [cell]: see cf_whole_cells_add */
  CfRule lean_rule;          /* exact for the residual on a whole, straight cell, and no more */
  CfWholeCells resting_cells, moving_cells; /* on the lean rule; on the points of the paths */

  /* Room for the cell in hand. */
  int cell;
  CfRule cell_rule, facet_rule, patch_rule, jump_rule;
  CfCellMap map;
  CfTabulation tabulation;
  CfValues values;
  CfLocalSystem local;
  double *local_jacobian;
  CfNavierPoint *navier_points;
  int navier_capacity;
};

static inline double cf_option(const CfFlow *flow, CfOption option) {
  return cf_method_number(&flow->problem->method, option);
}

static inline int cf_choice(const CfFlow *flow, CfOption option) {
  return cf_method_integer(&flow->problem->method, option);
}

/* The model as the Jacobian sees it. */
static inline CfModel cf_implicit_model(const CfFlow *flow) {
  return flow->convection.frozen ? CF_STOKES : flow->convection.model;
}

static inline int cf_body_slot(const CfFlow *flow, int body, CfRigidMotion motion) {
  return flow->first_body_slot + CF_RIGID_MOTIONS * body + (int)motion;
}

static inline int cf_slot_owner(const CfFlow *flow, int slot) {
  return flow->owners ? flow->owners[slot] : 0;
}

/* Whether a pocket has no open boundary, so that its pressure's mean is fixed. */
static inline bool cf_pocket_is_closed(const CfFlow *flow, int pocket) {
  return flow->unknown_of[flow->first_mean_slot + pocket] >= 0;
}

/* The slots of a cell, ordered as its coefficients. Returns their number. */
int cf_flow_cell_slots(const CfFlow *flow, int cell, int *slots);

/* Takes a cell in hand: sets the map, and the local slots and state, and zeroes the residual. */
void cf_flow_enter_cell(CfFlow *flow, int cell);

/* NULL if the cell's time derivative is taken at fixed points. */
static inline const CfPathPoint *cf_path_points(const CfFlow *flow, int cell) {
  const int *first = flow->inertia.first_points;
  return first && first[cell] >= 0 ? &flow->inertia.points[first[cell]] : NULL;
}

/* Sets flow->values on the volume of the cell in hand, without the fields. */
CfStatus cf_flow_volume_points(CfFlow *flow, int cell, CfError *error);

/* Each sets flow->values for the cell in hand, with the fields of the present state. */
CfStatus cf_flow_volume_values(CfFlow *flow, int cell, CfError *error);
CfStatus cf_flow_wall_values(CfFlow *flow, int cell, int facet, CfError *error);
CfStatus cf_flow_surface_values(CfFlow *flow, int cell, int body, CfError *error);
CfStatus cf_flow_point_values(CfFlow *flow, int count, const CfPoint *points, CfError *error);

/* For when the geometry has moved. */
void cf_flow_forget_kept_cells(CfFlow *flow);

/* The first body after `body` with surface in a cell, or -1. Start from -1. */
int cf_flow_next_body(const CfFlow *flow, int cell, int body);

/* Adds a vector over the local slots to one over all slots. */
void cf_flow_scatter(const CfFlow *flow, const double *local, double *global);

/* Adds the integral of values->vectors . v to the load. */
void cf_flow_add_load(CfFlow *flow);

/* The unknowns of slots[count]. */
void cf_flow_unknowns(const CfFlow *flow, int count, const int *slots, int *unknowns);

#endif
