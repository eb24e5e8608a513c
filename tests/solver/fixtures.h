/* Problems, shapes and exact solutions that the solver's tests share. */
#ifndef TESTS_SOLVER_FIXTURES_H
#define TESTS_SOLVER_FIXTURES_H

#include "suite.h"
#include <cutfem/cutfem.h>
#include <math.h>
#include <stddef.h>

extern CfError error;

#define OK(call) ck_assert_msg((call) == CF_OK, "%s", error.message)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

extern const char *const geometries[3]; /* curved, isoparametric, linear */
enum { CURVED, ISOPARAMETRIC, LINEAR };

/* A suite of one case, which stops PETSc at exit. */
Suite *start_suite(const char *name, TCase **tests);
/* The same with a case for further values of the same code, which the sanitized run leaves out. */
Suite *start_suite_with_slow_case(const char *name, TCase **tests, TCase **slow);

void seed(int value);
double uniform(double low, double high);

/* Stokes flow of unit density and viscosity in (0, size)^2. */
CfProblem *square_problem(double size, double h, int order, int geometry);
CfProblem *box_problem(CfCoordinates coordinates, const double corners[4], double h, int order,
                       int geometry);

CfBody *add_circle(CfProblem *problem, double x, double y, double radius);
CfBody *add_polygon(CfProblem *problem, int count, const double *corners);
CfBody *add_rectangle(CfProblem *problem, double x0, double y0, double x1, double y1);
CfBody *add_level_set(CfProblem *problem, CfEvaluate *evaluate, void *context);

/* Level sets. Their contexts: the half axes; (a, b, c) of a x + b y + c. */
CfEvaluate ellipse, half_plane;

/* The context is the vector. */
CfEvaluate constant_vector;

/* A random shape well inside the unit square, with its area and perimeter. */
typedef struct {
  double area, perimeter;
  double axes[2]; /* the context of an ellipse */
} Shape;
enum { CIRCLE, ELLIPSE, POLYGON, SHAPE_KINDS };
CfBody *add_random_shape(CfProblem *problem, int kind, Shape *shape);

/* A random divergence-free velocity of degree `order`, and a pressure of a degree less, in x /
 * size. */
typedef struct {
  int order;
  double size, viscosity;
  double growth, frequency; /* the velocity is scaled by 1 + growth t + sin(frequency t) */
  CfModel model;            /* Oseen is advected by the solution itself */
  double stream[8][8], pressure[8][8];
} Polynomial;

Polynomial random_polynomial(int order);
CfEvaluate polynomial_velocity, polynomial_pressure, polynomial_force;

/* Makes the polynomial the solution: the fluid, its force, the walls and every body's velocity. */
void impose(CfProblem *problem, Polynomial *polynomial);

CfFlow *solved(const CfProblem *problem);
CfFlow *stepped(const CfProblem *problem, int steps);
/* A new flow, from a checkpoint of this one. */
CfFlow *restored(const CfProblem *problem, const CfFlow *flow);
void advance(CfFlow *flow, int steps);
/* Destroys both. */
void finish(CfFlow *flow, CfProblem *problem);
CfLoad load_on(CfFlow *flow, int body);
double statistic(const CfFlow *flow, const char *name);

bool has_doubt(const CfFlow *flow, const char *kind);

/* The largest of the errors relative to the solution's norms; the second solves first. */
double relative_error(CfFlow *flow, Polynomial *polynomial);
double polynomial_error(CfProblem *problem, Polynomial *polynomial);

/* Expects cf_flow_create to refuse the problem, naming the subject and the cause. Destroys it. */
void expect_refusal(CfProblem *problem, const char *subject, const char *words);

#endif
