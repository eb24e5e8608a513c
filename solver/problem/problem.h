/* The data behind cutfem/problem.h and cutfem/body.h. */
#ifndef CUTFEM_PROBLEM_PROBLEM_H
#define CUTFEM_PROBLEM_PROBLEM_H

#include "mesh/box.h"
#include "mesh/imported.h"
#include "mesh/periodic.h"
#include "mesh/sheets.h"
#include "problem/method.h"
#include "shape/csg.h"
#include "shape/polygon.h"
#include "shape/triangulation.h"
#include <cutfem/network.h>
#include <cutfem/stepping.h>

typedef enum {
  CF_SHAPE_NONE,
  CF_SHAPE_BALL,
  CF_SHAPE_POLYGON,
  CF_SHAPE_LEVEL_SET,
  CF_SHAPE_TRIANGLES
} CfShapeKind;

struct CfBody {
  char *name;
  CfShapeKind shape;
  double
      radius; /* of a ball; or of one round the centre that holds a level set, perhaps infinite */
  CfPolygon polygon;
  CfFunction level_set;
  CfCsg csg; /* of the level set; empty if that is smooth */
  CfTriangulation triangulation;
  bool container, deforming;
  CfBodyState state;
  CfMotion *motion;
  void *motion_context;
  bool has_surface_velocity;
  CfFunction surface_velocity, slip_length, traction;
  double slip_range; /* 0 unless it slips only near an interface */
  bool traction_is_of_flow;
  bool is_free[CF_RIGID_MOTIONS];
  double density, surroundings; /* 0 if not given */
  CfLoadLaw *load;              /* or NULL */
  void *load_context;
  int load_body_count, load_bodies[CF_MAX_LOAD_BODIES];
};

typedef enum { CF_CONTACT_RIGID, CF_CONTACT_REPULSIVE, CF_CONTACT_NONE } CfContactLaw;

/* Either a region with its h, or a number of levels at the surface. */
typedef struct {
  bool at_surface, follows;
  int levels;
  CfFunction where;
  double h;
} CfRefinement;

typedef struct {
  CfWallKind kind;
  CfFunction data;
  int group;             /* the side whose condition this is, where a mesh's groups overlap */
  bool is_stated;        /* and no default */
  CfFunction inner_data; /* zero unless the inner fluid's differ */
} CfWall;

static inline bool cf_wall_is_open(const CfWall *wall) {
  return wall->kind == CF_DO_NOTHING || wall->kind == CF_TRACTION;
}

typedef struct {
  char *name;
  const CfNetwork *network;
} CfNamedNetwork;

typedef struct {
  double density, viscosity;
} CfMaterial;

enum { CF_MAX_CONTACT_ANGLES = 16 };

typedef struct {
  char wall[CF_WALL_NAME_SIZE]; /* empty for any that slips */
  double angle;
} CfContactAngle;

/* All zero if there is none. */
typedef struct {
  CfFunction level_set, velocity;
  CfFunction force, initial_velocity; /* zero unless they differ from the outer fluid's */
  CfMaterial inner;
  double tension, flame_speed;
  bool is_fixed;
  int angle_count;
  CfContactAngle angles[CF_MAX_CONTACT_ANGLES];
} CfInterface;

struct CfProblem {
  CfBox box;
  CfCoordinates coordinates;
  double h;
  CfImportedMesh *imported; /* in place of h; or NULL */
  int refinement_count, refinement_capacity;
  CfRefinement *refinements;
  CfModel model;
  bool lacks_pressure; /* for CF_HEAT, whose model is CF_STOKES otherwise */
  double density, viscosity, reaction;
  CfFunction force, advection, initial_velocity;
  CfInterface interface;
  double gravity[3];
  CfContactLaw contact;
  double contact_range, contact_strength, restitution; /* 0 if not given */
  CfWall walls[CF_MAX_WALLS];
  int body_count, body_capacity;
  CfBody **bodies;
  int network_count, network_capacity;
  CfNamedNetwork *networks;
  CfMethod method;
  CfScheme scheme;
  double step;           /* 0 if steady */
  double time_tolerance; /* 0 for whole steps */
  bool starts_from_stokes;
};

static inline bool cf_problem_has_interface(const CfProblem *problem) {
  return problem->interface.level_set.evaluate != NULL;
}

static inline bool cf_problem_has_moving_interface(const CfProblem *problem) {
  return cf_problem_has_interface(problem) && problem->step > 0 && !problem->interface.is_fixed;
}

static inline CfMaterial cf_phase_material(const CfProblem *problem, CfPhase phase) {
  return phase == CF_INNER ? problem->interface.inner
                           : (CfMaterial){problem->density, problem->viscosity};
}

static inline CfFunction cf_phase_function(CfPhase phase, CfFunction outer, CfFunction inner) {
  return phase == CF_INNER && inner.evaluate ? inner : outer;
}

/* At a body, or at the wall -1 - party. NaN unless that allows slip. */
double cf_contact_angle(const CfProblem *problem, int party);

static inline double cf_option(const CfProblem *problem, CfOption option) {
  return cf_method_number(&problem->method, option);
}

static inline int cf_choice(const CfProblem *problem, CfOption option) {
  return cf_method_integer(&problem->method, option);
}

/* One level more is kept than any scheme needs, for the first guess of an implicit one. */
enum { CF_MAX_SCHEME_ORDER = 3, CF_KEPT_LEVELS = CF_MAX_SCHEME_ORDER + 1 };

static inline int cf_scheme_order(CfScheme scheme) {
  return 1 + (int)scheme % (CF_SBDF1 - CF_BDF1);
}

static inline bool cf_scheme_is_explicit(CfScheme scheme) {
  return scheme >= CF_SBDF1;
}

/* A CfError's subject, joined with dots. `key` may be NULL. */
typedef struct {
  char text[sizeof((CfError *)0)->subject];
} CfSubject;

CfSubject cf_subject(const char *section, const char *name, const char *key);
CfSubject cf_wall_subject(const CfProblem *problem, int wall);

bool cf_problem_has_wall(const CfProblem *problem, CfWallKind kind);
void cf_problem_reset_walls(CfProblem *problem);
/* The condition on a side of the bounding box, whatever a mesh calls it. No-slip if it has several.
 */
const CfWall *cf_problem_box_wall(const CfProblem *problem, CfSide side);

CfStatus cf_require_positive(double value, const char *subject, CfError *error);

static inline bool cf_problem_fills_box(const CfProblem *problem) {
  return !problem->imported || problem->imported->fills_box;
}

/* The first is all of cf_problem_check that needs no network, and includes the others. */
CfStatus cf_problem_check_input(const CfProblem *problem, CfError *error);
CfStatus cf_problem_check_method(const CfProblem *problem, CfError *error);
CfStatus cf_problem_check_interface(const CfProblem *problem, CfError *error);
CfStatus cf_problem_check_walls(const CfProblem *problem, CfError *error);

/* What the method's options and the bodies come to. */
bool cf_problem_slips(const CfProblem *problem);
bool cf_problem_has_optional_term(const CfProblem *problem);
/* Whether the equations may be nonlinear even without convection: by a body's load, or an optional
 * term. */
bool cf_problem_has_nonlinear_terms(const CfProblem *problem);
bool cf_problem_has_symmetric_form(const CfProblem *problem);
bool cf_problem_uses_scales(const CfProblem *problem);         /* of fluid/scales.h */
bool cf_problem_has_general_surface(const CfProblem *problem); /* of fluid/navier_condition.h */
bool cf_problem_is_space_time(const CfProblem *problem);
bool cf_problem_has_free_body(const CfProblem *problem);
bool cf_problem_has_moving_body(const CfProblem *problem);
bool cf_problem_is_partitioned(const CfProblem *problem); /* see stepping/aitken.h */
bool cf_problem_has_following_mesh(const CfProblem *problem);
/* The one-step integrators keep their levels as BDF1 does. */
CfScheme cf_problem_scheme(const CfProblem *problem);

/* The given one, or the default for this problem. */
CfExtension cf_problem_extension(const CfProblem *problem);

/* The prescribed state. */
CfBodyState cf_body_state_at(const CfBody *body, double time);
CfStatus cf_body_check_state(const CfBody *body, const CfBodyState *state, double time,
                             CfError *error);
bool cf_body_has_csg(const CfBody *body);
bool cf_body_is_free(const CfBody *body);
bool cf_body_turns_freely(const CfBody *body);
/* Whether its freedom moves its surface through the mesh. */
bool cf_body_travels(const CfProblem *problem, const CfBody *body);
/* Whether its surface may move through the mesh at all. */
bool cf_body_can_move(const CfProblem *problem, const CfBody *body);
/* Their radius: the given one, or the first network's, or 0. */
double cf_body_surroundings(const CfProblem *problem, const CfBody *body);
void cf_body_destroy(CfBody **body);

#endif
