/* A problem's discretisation and its solution. */
#ifndef CUTFEM_FLOW_H
#define CUTFEM_FLOW_H

#include <cutfem/problem.h>

typedef struct CfFlow CfFlow;

/* Builds the mesh, cuts it and numbers the unknowns; needs no sparse algebra yet. Faults that only
 * the geometry shows (no fluid, a body between vertices, a net inflow into a closed box) are
 * CF_BAD_INPUT. The problem is borrowed: it must outlive the flow, unchanged. */
CfStatus cf_flow_create(const CfProblem *problem, CfFlow **flow, CfError *error);
void cf_flow_destroy(CfFlow **flow);

/* See cf_runtime_share. Takes this process's part in the flow of the same problem, until the first
 * destroys it. A process that could not state the problem gives NULL, and why. */
void cf_flow_follow(const CfProblem *problem, const CfError *excuse);

/* Solves the steady problem. Data that are not finite where they are needed are CF_BAD_INPUT. */
CfStatus cf_flow_solve(CfFlow *flow, CfError *error);

/* The 2-norm condition number of the full matrix, with Lagrange multipliers for the pressure's
 * mean, linearised about the present velocity. It needs no solve before it. A matrix that is
 * singular to working precision gives CF_OK and infinity. */
CfStatus cf_flow_condition_number(CfFlow *flow, double *condition_number, CfError *error);

/* That of the symmetric stress on a body. */
CfStatus cf_flow_body_load(CfFlow *flow, int body, CfLoad *load, CfError *error);

/* By "flux", by "stress", or by the network of that name, whatever the option `force` says. */
CfStatus cf_flow_body_load_by(CfFlow *flow, int body, const char *method, CfLoad *load,
                              CfError *error);

/* The same of the contact forces, which cf_flow_body_load leaves out. */
CfLoad cf_flow_body_contact(const CfFlow *flow, int body);

/* The narrowest gap across which a contact force could act on a body; infinite if there is none. */
double cf_flow_body_gap(const CfFlow *flow, int body);

/* Of a body as it now lies, if it is free or has surroundings; else NaN. The inertia is about the
 * centroid. Of an axisymmetric body, the volume, the mass and the centroid's height are those in
 * 3D. */
typedef struct {
  double volume, mass;
  double centroid[3];
  double inertia[3][3];
} CfMass;

CfMass cf_flow_body_mass(const CfFlow *flow, int body);

/* Means over the fluid round a body, relative to the body and in the world's frame. NaN unless it
 * was given surroundings, or the problem has a network. */
typedef struct {
  double measure;
  double velocity[3], acceleration[3];
  double spin[3]; /* of the rigid rotation with the fluid's angular momentum */
} CfSurroundings;

CfSurroundings cf_flow_surroundings(const CfFlow *flow, int body);

/* Includes the velocities that were solved for. */
CfBodyState cf_flow_body_state(const CfFlow *flow, int body);

/* Norms over the fluid, weighted with r if axisymmetric. velocity_h1 is the seminorm. Pressures
 * are compared up to a constant in each part of the fluid that has no open boundary. */
typedef struct {
  double velocity_l2;
  double velocity_h1;
  double pressure_l2;
  double divergence_l2;
} CfNorms;

/* The norms of the solution less a vector field and a scalar field, either of which may be zero.
 * With a space-time integrator, they are the root mean squares over the last step. */
CfStatus cf_flow_error_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure, CfNorms *norms,
                             CfError *error);

/* Processes that share a flow take those norms together if both fields are zero, and otherwise the
 * first takes them alone. Before cf_flow_create and cf_flow_follow, they may all name one more pair
 * of fields for which to take them together. */
void cf_flow_share_fields(CfFunction velocity, CfFunction pressure);

/* The same norms over the bodies' surfaces. */
CfStatus cf_flow_surface_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure,
                               CfNorms *norms, CfError *error);

/* The solution at points[count][3]: velocities[count][3] and pressures[count]. A point on a
 * surface counts as fluid. A point in a solid or outside the box gives NaN. */
CfStatus cf_flow_sample(CfFlow *flow, int count, const double *points, double *velocities,
                        double *pressures, CfError *error);

/* The symmetric stress at points[count][3]: stresses[count][3][3]. NaN as for cf_flow_sample. */
CfStatus cf_flow_sample_stress(CfFlow *flow, int count, const double *points, double *stresses,
                               CfError *error);

/* The velocity's gradient there: gradients[count][component][direction]. */
CfStatus cf_flow_sample_gradient(CfFlow *flow, int count, const double *points, double *gradients,
                                 CfError *error);

/* The volume that leaves through a side of cf_problem_side_name in unit time. */
CfStatus cf_flow_rate(CfFlow *flow, int side, double *rate, CfError *error);

typedef struct {
  double x[3], velocity[3], gradient[3][3], pressure;
  double inner; /* 1 in the inner fluid of cutfem/interface.h, and else 0 */
} CfFlowPoint;

/* Writes values[count]. */
typedef void CfIntegrand(void *context, int count, const CfFlowPoint *points, double time,
                         double *values);

/* Over the fluid, weighted with 2 pi r if axisymmetric. */
CfStatus cf_flow_integrate(CfFlow *flow, CfIntegrand *integrand, void *context, double *integral,
                           CfError *error);

/* A reason to think that the results so far are off by more than a few per cent. */
typedef struct {
  const char *kind;  /* "unresolved_gap", "thin_wall", ...; a flow has at most one of each */
  char message[400]; /* the place, the cause and the remedy */
} CfDoubt;

/* False past the last. */
bool cf_flow_doubt(const CfFlow *flow, int index, CfDoubt *doubt);

/* Named figures of the run: sizes ("cells", "unknowns", "smallest_cut_fraction", ...) and counts
 * of fallbacks ("clamped_deformations", ...). The names are the same for every flow. */
const char *cf_statistic_name(int index); /* NULL past the last */
bool cf_statistic_is_fallback(int index);
double cf_flow_statistic(const CfFlow *flow, int index);

#endif
