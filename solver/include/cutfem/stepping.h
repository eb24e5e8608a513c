/* Unsteady flow:  rho (du/dt + c u + b . grad u) - mu laplace u + grad p = f,  from time 0.
 * Bodies follow their prescribed motion, and Newton's law in the directions in which they are free.
 */
#ifndef CUTFEM_STEPPING_H
#define CUTFEM_STEPPING_H

#include <cutfem/flow.h>
#include <stdio.h>

/* The semi-implicit schemes take the convection from the extrapolated velocity. On a fixed domain
 * one factorisation then serves the whole run, but the step must be below about h / (|u| k^1.5). */
typedef enum { CF_BDF1, CF_BDF2, CF_BDF3, CF_SBDF1, CF_SBDF2, CF_SBDF3 } CfScheme;

/* Makes the problem unsteady. */
CfStatus cf_problem_set_time(CfProblem *problem, CfScheme scheme, double step, CfError *error);

/* Divides each step into parts whose estimated local errors are within the tolerance, relative to
 * the largest velocity so far, in L2. For CF_BDF1 to CF_BDF3. */
CfStatus cf_problem_set_time_tolerance(CfProblem *problem, double tolerance, CfError *error);

/* Starts from the steady Stokes solution at time 0, in place of the initial velocity. */
void cf_problem_start_from_stokes(CfProblem *problem);

/* Declares that the body's level set depends on time. */
void cf_body_set_deforming(CfBody *body);

/* Advances by one step. Loads, norms, samples and output then refer to the new time; before the
 * first step there is no pressure, and no load. After a failure the flow can only be destroyed.
 * CF_STEP_TOO_LARGE comes with the cause and the remedy in its message. */
CfStatus cf_flow_step(CfFlow *flow, CfError *error);

/* A step is divided where a body nears contact, where Newton's method fails, or by the tolerance.
 * This advances by one such part, which is mostly the whole step. The first step is taken whole,
 * unless there is a tolerance. */
CfStatus cf_flow_substep(CfFlow *flow, CfError *error);
bool cf_flow_is_between_steps(const CfFlow *flow);

/* The whole ones. */
int cf_flow_steps_taken(const CfFlow *flow);
double cf_flow_time(const CfFlow *flow);

/* A flow restored from a multiple of this many steps goes on bit for bit as the original does; from
 * any other step, to within the solver's tolerance. */
enum { CF_CHECKPOINT_STRIDE = 25 };

/* Writes what the next steps need, statistics included, at the stream's position. */
CfStatus cf_flow_save(const CfFlow *flow, FILE *stream, CfError *error);

/* Reads that into a new flow of the same problem. Data that are damaged, of another discretisation
 * or of a newer format give CF_IO, and the flow can then only be destroyed. */
CfStatus cf_flow_restore(CfFlow *flow, FILE *stream, CfError *error);

#endif
