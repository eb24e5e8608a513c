/* A second fluid, within a sharp interface. The fluid of cutfem/problem.h is then the outer one.
 *
 * Across the interface [u] = 0 and [S] n = -tension kappa n, with S the symmetric stress, n out of
 * the inner fluid, and [a] the inner value less the outer. Gravity acts on both fluids, so the
 * pressure and the loads on bodies include their hydrostatic parts. */
#ifndef CUTFEM_INTERFACE_H
#define CUTFEM_INTERFACE_H

#include <cutfem/flow.h>
#include <stdbool.h>

typedef enum { CF_OUTER, CF_INNER, CF_PHASES } CfPhase;

/* The level set is negative in the inner fluid at time 0, and need not be a distance. This comes
 * before the other functions that state the interface. */
CfStatus cf_problem_set_interface(CfProblem *problem, CfFunction level_set, double density,
                                  double viscosity, CfError *error);

CfStatus cf_interface_set_tension(CfProblem *problem, double tension, CfError *error);

/* The angle at rest, in radians and through the inner fluid, where the interface meets the side or
 * the body of that name. NULL stands for all bodies with a slip length or, if there is none, for
 * all slip sides. The default is a right angle. */
CfStatus cf_interface_set_contact_angle(CfProblem *problem, const char *wall, double angle,
                                        CfError *error);

/* Lets a body slip only within `range` of the interface, by the law of Winter (2020), (5.58): with
 * its slip length L and s = distance / range, that is (1 + cos(pi s)) / 2 * L^(1 - 2 s). */
CfStatus cf_body_set_slip_range(CfBody *body, double range, CfError *error);

/* It stays where it is, whatever flows through it. In a steady problem it does so anyway. */
void cf_interface_fix(CfProblem *problem);

/* Moves it with a vector field, which also stands for the flow. No flow is solved for. */
void cf_interface_set_velocity(CfProblem *problem, CfFunction velocity);

/* Makes it a premixed flame, which burns into the inner fluid at this speed. Mass and momentum are
 * then conserved across it by jumps of the normal velocity and stress. */
CfStatus cf_interface_set_flame_speed(CfProblem *problem, double speed, CfError *error);

/* Data of the inner fluid, where they differ from the outer one's. Each is also read a little way
 * beyond the interface, and should be smooth there. */
void cf_interface_set_force(CfProblem *problem, CfFunction force);
void cf_interface_set_initial_velocity(CfProblem *problem, CfFunction velocity);
/* After cf_problem_set_wall for that side. */
void cf_interface_set_wall_data(CfProblem *problem, int side, CfFunction data);

/* In the plane a volume is an area and an area a length. Axisymmetric ones are those in 3D. */
typedef struct {
  double volume, centroid[3], velocity[3]; /* of the inner fluid; the last is its mean */
  double area, wetted_area;                /* of the interface; of the walls in the inner fluid */
  /* The area of a circle or a sphere with that volume, over the interface's. A slip side that it
   * meets at a right angle counts as a mirror. */
  double circularity;
  double pressure_jump; /* the mean over the interface */
  double lost_volume;   /* beside the volume at time 0, and what has flowed or burnt since */
  double drops;         /* the inner fluid's parts; two that share a cell count as one */
} CfInterfaceState;

/* All NaN if there is no interface. */
CfStatus cf_flow_interface(CfFlow *flow, CfInterfaceState *state, CfError *error);

/* The greatest coordinate along `axis` at which the interface crosses the line through point[3],
 * within the box; NaN if there is none. */
double cf_flow_interface_crossing(const CfFlow *flow, int axis, const double point[3]);

/* The volume of the box in which the inner fluid and the negative side of a level set differ. */
CfStatus cf_flow_interface_difference(const CfFlow *flow, CfFunction level_set, double *volume,
                                      CfError *error);

/* The root mean square over the interface of the normal that method.normals chooses, less that of
 * a level set. */
CfStatus cf_flow_interface_normal_error(const CfFlow *flow, CfFunction level_set, double *rms,
                                        CfError *error);

/* As cf_flow_error_norms and cf_flow_surface_norms, with velocities[CfPhase] and
 * pressures[CfPhase]. */
CfStatus cf_flow_phase_norms(CfFlow *flow, const CfFunction *velocities,
                             const CfFunction *pressures, bool on_surface, CfNorms *norms,
                             CfError *error);

#endif
