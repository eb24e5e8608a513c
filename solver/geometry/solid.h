/* The bodies at one moment, as a formula over smooth level sets, the primitives.
 *
 * A shape is a union of parts, and a part is where all of its primitives are negative; or it is one
 * part, whose primitives are the faces of its constructive solid geometry. Every solid is grown by
 * about 1e-13 of the box's size. That settles each coincidence that users produce (a surface along
 * facets or through vertices, shapes that share a side, a side on a wall) one way in every cell,
 * with no tolerance in the cutting itself.
 *
 * What is cut are the bodies' images. Each has one, itself, unless the box is periodic. */
#ifndef CUTFEM_GEOMETRY_SOLID_H
#define CUTFEM_GEOMETRY_SOLID_H

#include "geometry/periodic_images.h"
#include "shape/box_tree.h"

typedef enum { CF_FLUID, CF_SOLID, CF_CUT } CfRegion;

typedef enum {
  CF_PRIMITIVE_PLANE,
  CF_PRIMITIVE_BALL,
  CF_PRIMITIVE_GENERAL,
  CF_PRIMITIVE_TRIANGLES
} CfPrimitiveKind;

typedef struct {
  CfPrimitiveKind kind;
  int body, image;
  double growth;              /* how far its negative side is widened */
  double point[3], normal[3]; /* of a plane */
  /* How its growth widens the shape: by 1, by -1, or not at all where the shape is on both sides.
   */
  int polarity;
  const CfFunction *level_set; /* of a general one */
  bool is_singular;
} CfPrimitive;

/* Whether a straight cut is exact. */
static inline bool cf_primitive_is_flat(const CfPrimitive *primitive) {
  return primitive->kind == CF_PRIMITIVE_PLANE || primitive->kind == CF_PRIMITIVE_TRIANGLES;
}

typedef struct {
  int first, end; /* its primitives */
  double lower[3], upper[3];
} CfPart;

typedef struct {
  const CfBody *body;
  CfBodyState state;
  CfTensor rotation; /* from the body's frame to the world's */
  int first, end;    /* of a body, its images; of an image, its parts */
  int index;         /* the body's number */
  bool can_move;
} CfPlacedBody;

typedef struct {
  int dimension;
  double time;
  double growth;
  CfBox box;
  int body_count, image_count, part_count, primitive_count;
  CfPlacedBody *bodies, *images;
  CfImageLattice *lattices; /* [body] */
  CfPart *parts;
  CfPrimitive *primitives;
  int interface;    /* a primitive after all others, of no body, which only a cutter can evaluate */
  CfBounds *bounds; /* [image]: of its solid */
  CfBoxTree tree;   /* over those */
  /* Room for one body's geometry. */
  signed char *node_signs;
  double *face_distances;
  CfCsgDistance *node_distances;
  /* Set by the first level set that is not a number; see cf_solid_check. */
  const CfBody *undefined_body;
  double undefined_at[3];
} CfSolid;

/* Leaves the primitives where they are. */
void cf_placed_set_state(CfPlacedBody *placed, CfBodyState state);

/* From the body's frame to the world's. */
void cf_placed_point(const CfPlacedBody *placed, const double local[3], double x[3]);
/* And back. */
void cf_placed_local(const CfPlacedBody *placed, const double x[3], double local[3]);

/* Places the bodies as prescribed at time 0. */
CfStatus cf_solid_build(const CfProblem *problem, CfSolid *solid, CfError *error);
void cf_solid_clear(CfSolid *solid);

/* Places them anew: states[body_count]. */
void cf_solid_place(CfSolid *solid, double time, const CfBodyState *states);

/* Whether states[body_count] has any body otherwise than it is placed. */
bool cf_solid_would_move(const CfSolid *solid, const CfBodyState *states);

/* The periodic image of x that lies nearest to a body itself. */
void cf_solid_near_body(const CfSolid *solid, int body, const double x[3], double image[3]);

/* Takes a layer off a body that is no container, until it is placed again. */
void cf_solid_erode(CfSolid *solid, int body, double depth);

/* One primitive at points[count][3]: values[count], gradients[count][3]. */
void cf_solid_evaluate(CfSolid *solid, int primitive, int count, const double *points,
                       double *values, double *gradients);

/* Notes where a level set as a whole is not a number at points[count][3], which its faces hide. */
void cf_solid_probe(CfSolid *solid, int count, const double *points);

/* Whether several threads may evaluate and cut it at once: a caller's level set forbids that. */
bool cf_solid_is_reentrant(const CfSolid *solid);

/* Fails if an evaluation so far was not a number. */
CfStatus cf_solid_check(const CfSolid *solid, CfError *error);

/* Where a set lies, from signs[primitive_count] over it: -1, +1, or 0 for one that changes sign.
 * Only images[image_count] may meet the set. For CF_CUT, lists the primitives that leave it open in
 * undecided[*count]. */
CfRegion cf_solid_classify(const CfSolid *solid, int image_count, const int *images,
                           const signed char *signs, int *undecided, int *count);

/* Whether x is in one body's solid, and further than about `depth` from its surface. */
bool cf_solid_body_holds(CfSolid *solid, int body, const double x[3], double depth);

/* About the distance of x from one body's solid, by its nearest image; negative in it. */
double cf_solid_distance(CfSolid *solid, int body, const double x[3]);

/* The same, with the direction in which it grows. That is zero where there is none. */
double cf_solid_distance_along(CfSolid *solid, int body, const double x[3], double direction[3]);

#endif
