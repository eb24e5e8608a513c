/* Periodic boxes. The mesh keeps the vertices of both sides, which are images of each other. */
#ifndef CUTFEM_MESH_PERIODIC_H
#define CUTFEM_MESH_PERIODIC_H

#include "mesh/mesh.h"

/* [vertex][axis]: its image on the opposite side, or -1. Starts zeroed. */
typedef struct {
  int capacity;
  int (*of)[3];
} CfVertexImages;

static inline bool cf_box_is_periodic(const CfBox *box) {
  return box->is_periodic[0] || box->is_periodic[1] || box->is_periodic[2];
}

static inline double cf_box_length(const CfBox *box, int axis) {
  return box->upper[axis] - box->lower[axis];
}

/* Takes whole periods from an offset, so that it leads to the nearest image. */
static inline void cf_box_wrap_offset(const CfBox *box, double offset[3]) {
  for (int axis = 0; axis < 3; axis++)
    if (box->is_periodic[axis]) offset[axis] = remainder(offset[axis], cf_box_length(box, axis));
}

/* The image of x that is nearest to `target`. */
static inline void cf_box_nearest_image(const CfBox *box, const double x[3], const double target[3],
                                        double image[3]) {
  for (int axis = 0; axis < 3; axis++) {
    const double length = cf_box_length(box, axis);
    image[axis] =
        x[axis] - (box->is_periodic[axis] ? length * round((x[axis] - target[axis]) / length) : 0);
  }
}

/* Brings a point beyond a periodic side into the box. */
static inline void cf_box_wrap_point(const CfBox *box, double x[3]) {
  for (int axis = 0; axis < 3; axis++)
    if (box->is_periodic[axis] && (x[axis] < box->lower[axis] || x[axis] > box->upper[axis]))
      x[axis] -=
          cf_box_length(box, axis) * floor((x[axis] - box->lower[axis]) / cf_box_length(box, axis));
}

/* For a mesh of mesh/box.h, before it is refined. */
CfStatus cf_vertex_images_find(const CfMesh *mesh, CfVertexImages *images, CfError *error);

/* Makes neighbours of the cells along opposite periodic sides of a connected mesh. */
CfStatus cf_mesh_join_sides(CfMesh *mesh, const CfVertexImages *images, CfError *error);

/* What takes the cell across a facet to this cell's side. False if it is there, and the shift zero.
 */
bool cf_mesh_facet_shift(const CfMesh *mesh, int cell, int facet, double shift[3]);

/* The same facet, as the cell across it has it. */
CfFacet cf_mesh_opposite_facet(const CfMesh *mesh, int cell, int facet);

#endif
