/* The statement of a flow problem: box, mesh, fluid, walls, bodies and method.
 *
 *   rho (c u + b . grad u) - mu laplace u + grad p = f,   div u = 0
 *
 * with b = 0 (Stokes), given (Oseen) or u (Navier-Stokes). f is a force per volume. */
#ifndef CUTFEM_PROBLEM_H
#define CUTFEM_PROBLEM_H

#include <cutfem/body.h>
#include <cutfem/error.h>
#include <cutfem/function.h>
#include <stdio.h>

typedef struct CfProblem CfProblem;

/* In axisymmetric coordinates x is the radius and y the axis. */
typedef enum { CF_CARTESIAN, CF_AXISYMMETRIC } CfCoordinates;

/* CF_HEAT is Stokes's without p and without div u = 0. Its loads are those of mu grad u. */
typedef enum { CF_STOKES, CF_OSEEN, CF_NAVIER_STOKES, CF_HEAT } CfModel;

/* The sides of the box, in pairs along x, y and z. */
typedef enum { CF_LEFT, CF_RIGHT, CF_BOTTOM, CF_TOP, CF_BACK, CF_FRONT, CF_SIDES } CfSide;

typedef enum {
  CF_NO_SLIP,    /* the default, except on the axis */
  CF_SLIP,       /* no normal velocity, no shear */
  CF_DO_NOTHING, /* mu dn u - p n = 0 */
  CF_AXIS,       /* the left side of an axisymmetric box that starts at x = 0 */
  CF_VELOCITY,   /* u = data */
  CF_TRACTION,   /* mu dn u - p n = data */
  CF_PERIODIC    /* on both sides of a pair, of a box */
} CfWallKind;

/* A mesh that would have more cells, or a system more unknowns, is refused before it is built. */
enum { CF_MAX_CELLS = 4000000, CF_MAX_UNKNOWNS = 20000000 };

/* lower[dimension] and upper[dimension] are opposite corners of the box. */
CfStatus cf_problem_create(int dimension, CfCoordinates coordinates, const double *lower,
                           const double *upper, CfProblem **problem, CfError *error);
/* On a mesh of triangles or tetrahedra in Gmsh's format 2.2 or 4.1, as text, in place of a box and
 * a mesh size. */
CfStatus cf_problem_create_from_gmsh(FILE *stream, CfCoordinates coordinates, CfProblem **problem,
                                     CfError *error);
void cf_problem_destroy(CfProblem **problem);

/* Returns the dimension, and gives the box that holds the mesh: lower[3], upper[3]. */
int cf_problem_box(const CfProblem *problem, double *lower, double *upper);
/* Of the mesh before refinement; it may be far beyond the limit. */
double cf_problem_cell_count(const CfProblem *problem);

/* A Gmsh mesh's named boundaries are further sides, from CF_SIDES on. This gives NULL past the
 * last, and "" for a side that the problem lacks. */
const char *cf_problem_side_name(const CfProblem *problem, int side);
/* Out of the domain. False if the side is not flat. */
bool cf_problem_side_normal(const CfProblem *problem, int side, double normal[3]);

/* The longest edge of the unrefined mesh. A box requires it. */
CfStatus cf_problem_set_mesh_size(CfProblem *problem, double h, CfError *error);

/* Refinements apply in the order given. `where` is a scalar field, positive where cells are to be
 * halved until no edge is longer than h. */
CfStatus cf_problem_refine_region(CfProblem *problem, CfFunction where, double h, CfError *error);

/* Halves the cells that a body's surface meets, `levels` times over. */
CfStatus cf_problem_refine_cut(CfProblem *problem, int levels, CfError *error);

/* Has the refinement that was added last follow the bodies in time. A region moves with each body
 * whose centre it holds at time 0. */
CfStatus cf_problem_let_refinement_follow(CfProblem *problem, CfError *error);

/* Required. The viscosity is the dynamic one. */
CfStatus cf_problem_set_fluid(CfProblem *problem, CfModel model, double density, double viscosity,
                              CfError *error);

/* The coefficient c. With c = 1/dt the matrix is that of a BDF1 step. */
CfStatus cf_problem_set_reaction(CfProblem *problem, double reaction, CfError *error);

/* Vector fields: f; b for the Oseen model; the velocity that Newton's method starts from. */
void cf_problem_set_force(CfProblem *problem, CfFunction force);
void cf_problem_set_advection(CfProblem *problem, CfFunction advection);
void cf_problem_set_initial_velocity(CfProblem *problem, CfFunction velocity);

/* Acts on free bodies, with buoyancy. The pressure leaves out its hydrostatic part. */
void cf_problem_set_gravity(CfProblem *problem, const double gravity[3]);

/* Contact, between a free body and a closed side or another body, follows one of three laws.
 * Rigid: a gap below the range closes no further, and a body that hits rebounds with the
 * restitution times its speed. A range of 0 stands for the gap that the mesh no longer resolves,
 * and such contact counts as a fallback. That is the default, with no restitution. */
CfStatus cf_problem_set_rigid_contact(CfProblem *problem, double range, double restitution,
                                      CfError *error);
/* Across each gap d below the range acts the force strength (range - d) / d. */
CfStatus cf_problem_set_contact(CfProblem *problem, double range, double strength, CfError *error);
/* Only the fluid keeps the bodies apart. A step fails if it cannot. */
void cf_problem_set_no_contact(CfProblem *problem);

/* `data` is a vector field, read for CF_VELOCITY and CF_TRACTION only. */
CfStatus cf_problem_set_wall(CfProblem *problem, CfSide side, CfWallKind kind, CfFunction data,
                             CfError *error);

/* Bodies are numbered from 0 in the order added. The name is copied, and used in messages. */
CfStatus cf_problem_add_body(CfProblem *problem, const char *name, CfBody **body, CfError *error);

/* NULL past the last. */
const char *cf_problem_body_name(const CfProblem *problem, int body);

/* Options of cutfem/method.h that take a number, and those that take a word. */
CfStatus cf_problem_set_method_number(CfProblem *problem, const char *name, double value,
                                      CfError *error);
CfStatus cf_problem_set_method_choice(CfProblem *problem, const char *name, const char *choice,
                                      CfError *error);

/* An option's value, its default included. NaN or NULL if there is no such option. */
double cf_problem_method_number(const CfProblem *problem, const char *name);
const char *cf_problem_method_choice(const CfProblem *problem, const char *name);

/* Whether each of points[count][3] lies outside all bodies, as they are prescribed at that time:
 * is_fluid[count]. It needs no mesh, and does not look at the box. */
CfStatus cf_problem_find_fluid(const CfProblem *problem, double time, int count,
                               const double *points, bool *is_fluid, CfError *error);

/* Finds what is missing or contradictory, and a mesh size past the limit. Builds nothing. */
CfStatus cf_problem_check(const CfProblem *problem, CfError *error);

#endif
