/* Constructive solid geometry: a shape as a Boolean formula over the signs of smooth faces. */
#ifndef CUTFEM_SHAPE_CSG_H
#define CUTFEM_SHAPE_CSG_H

#include <cutfem/body.h>

/* Starts zeroed. */
typedef struct {
  int face_count, node_count;
  CfFace *faces;
  /* [face]: 1 if the solid lies only ever on its negative side, -1 if on its positive side, and 0
   * if it may lie on either, as at the seam between two pieces of a formula. */
  signed char *polarities;
  CfCsgNode *nodes;
} CfCsg;

CfStatus cf_csg_build(int face_count, const CfFace *faces, int node_count, const CfCsgNode *nodes,
                      const char *subject, CfCsg *csg, CfError *error);
void cf_csg_clear(CfCsg *csg);

/* Signs are -1 inside, +1 outside, and 0 over a set that may hold both. */
typedef signed char CfFaceSign(void *context, int face);

/* Asks only for the faces that matter. Leaves what it found in signs[node_count]. */
int cf_csg_sign(const CfCsg *csg, CfFaceSign *sign_of, void *context, signed char *signs);

/* After a sign of 0: appends the faces that leave it open to undecided[*count], each plus `first`.
 * Spoils the signs. */
void cf_csg_list_undecided(const CfCsg *csg, signed char *signs, int first, int *undecided,
                           int *count);

/* A face's distance, or its negative. */
typedef struct {
  double distance;
  int face, sign;
} CfCsgDistance;

/* The face whose distance stands for the shape's, from distances[face_count]. room[node_count]. */
CfCsgDistance cf_csg_distance(const CfCsg *csg, const double *distances, CfCsgDistance *room);

#endif
