/* A rigid body. Bodies are made by cf_problem_add_body and belong to their problem. */
#ifndef CUTFEM_BODY_H
#define CUTFEM_BODY_H

#include <cutfem/error.h>
#include <cutfem/function.h>
#include <stdbool.h>

typedef struct CfBody CfBody;

/* Rotations are vectors along their axis, counter-clockwise: in 2D only entry 2 is used. */
typedef struct {
  double centre[3];
  double angle[3];
  double velocity[3];
  double spin[3];
} CfBodyState;

/* The spin of a body whose `angle` changes at `rate`. They differ where the axis itself turns. */
void cf_spin_from_rate(const double angle[3], const double rate[3], double spin[3]);

/* Writes a prescribed state at `time` into `state`, which arrives zeroed. */
typedef void CfMotion(void *context, double time, CfBodyState *state);

/* The six rigid motions. */
typedef enum {
  CF_MOVE_X,
  CF_MOVE_Y,
  CF_MOVE_Z,
  CF_TURN_X,
  CF_TURN_Y,
  CF_TURN_Z,
  CF_RIGID_MOTIONS
} CfRigidMotion;

/* Shapes are given in the body's frame. A ball is a circle in 2D. */
CfStatus cf_body_set_ball(CfBody *body, double radius, CfError *error);

/* A simple polygon, convex or not, in either orientation: corners[count][2]. In 3D it is an
 * endless prism along z, and cannot be free. */
CfStatus cf_body_set_polygon(CfBody *body, int count, const double *corners, CfError *error);

/* A scalar field that is negative in the solid. It need not be a distance. */
void cf_body_set_level_set(CfBody *body, CfFunction level_set);

/* A smooth level set that bounds part of a shape. */
typedef struct {
  CfFunction level_set;
  bool is_plane;    /* it is linear, and does not depend on time */
  bool is_singular; /* its gradient is unbounded, as that of a square root is at 0 */
} CfFace;

typedef enum {
  CF_CSG_FACE, /* where the face with the first operand's number is negative */
  CF_CSG_NOT,
  CF_CSG_AND,
  CF_CSG_OR,
  CF_CSG_IF /* the second operand within the first, and the third outside it */
} CfCsgOperation;

/* Operands are the numbers of earlier nodes. */
typedef struct {
  CfCsgOperation operation;
  int operands[3];
} CfCsgNode;

/* After cf_body_set_level_set: states the same solid by constructive solid geometry, as the last of
 * nodes[node_count]. Its edges and corners are then kept. Faces must be finite everywhere, and
 * those that are flush with each other must be one face. Both arrays are copied. */
CfStatus cf_body_set_csg(CfBody *body, int face_count, const CfFace *faces, int node_count,
                         const CfCsgNode *nodes, CfError *error);

/* After cf_body_set_level_set: promises that the shape always lies within so far of the centre. A
 * level set is then not evaluated far away, which makes a crowd of them much faster. */
void cf_body_set_bounding_radius(CfBody *body, double radius);

/* In 3D, the solid within a closed surface of triangles: corners[count][3][3], in any order and
 * orientation. A surface that is open or crosses itself is refused, with the place. */
CfStatus cf_body_set_triangles(CfBody *body, int count, const double *corners, CfError *error);

/* Swaps solid and fluid, so that the fluid is inside the shape. */
void cf_body_set_container(CfBody *body, bool container);

/* The default is at rest at the origin. */
void cf_body_set_state(CfBody *body, const CfBodyState *state);

/* Prescribes the state as a function of time. A steady problem takes the state at time 0. */
void cf_body_set_motion(CfBody *body, CfMotion *motion, void *context);

/* Replaces the rigid velocity on the surface by a vector field in world coordinates. */
void cf_body_set_surface_velocity(CfBody *body, CfFunction velocity);

/* Navier's condition along the surface, with n out of the fluid and g the surface's velocity:
 *   length (2 mu D(u) n - traction) + mu (u - g) = 0.
 * The length is a scalar field in world coordinates, from 0 to infinity. The traction is a vector
 * field, or that of a given velocity field. */
void cf_body_set_slip_length(CfBody *body, CfFunction length);
void cf_body_set_traction(CfBody *body, CfFunction traction);
void cf_body_set_traction_of(CfBody *body, CfFunction velocity);

/* Frees one motion. A steady problem finds the velocity at which its load vanishes. In time, the
 * motion starts from the state at time 0. Rotation is about the centre, which need not be the
 * centroid. */
void cf_body_set_free(CfBody *body, CfRigidMotion motion);

/* A force, and a torque about the body's centre. */
typedef struct {
  double force[3];
  double torque[3];
} CfLoad;

/* Writes into `load`, which arrives zeroed. */
typedef void CfLoadLaw(void *context, double time, const CfBodyState *states, CfLoad *load);

enum { CF_MAX_LOAD_BODIES = 16 };

/* A further load on a free body, such as a spring's, which is taken implicitly. It may depend on
 * the bodies with the numbers bodies[count], and is given their states in that order. */
CfStatus cf_body_set_load(CfBody *body, CfLoadLaw *law, void *context, int count, const int *bodies,
                          CfError *error);

/* Needed by a free body in time, or under gravity. */
CfStatus cf_body_set_density(CfBody *body, double density, CfError *error);

/* Has cf_flow_surroundings take its means within this radius of the centroid. */
CfStatus cf_body_set_surroundings(CfBody *body, double radius, CfError *error);

#endif
