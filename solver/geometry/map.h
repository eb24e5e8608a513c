/* The map Theta that bends the mesh for the isoparametric geometry, seen from one cell. */
#ifndef CUTFEM_GEOMETRY_MAP_H
#define CUTFEM_GEOMETRY_MAP_H

#include "element/space.h"

/* Starts zeroed, which is the identity. */
typedef struct {
  const CfSpace *space;
  double (*displacements)[3]; /* [node] */
  bool *is_bent;              /* [cell] */
  int fallback_count;         /* of nodes and cells that could not be fitted */
  double fallback_at[3];      /* the last */
} CfDeformation;

typedef struct {
  CfAffine affine;
  const CfBasis *basis; /* NULL if the cell is not deformed */
  double displacements[CF_MAX_NODES][3];
} CfCellMap;

static inline bool cf_deformation_bends(const CfDeformation *deformation, int cell) {
  return deformation->is_bent && deformation->is_bent[cell];
}

void cf_cell_map(const CfMesh *mesh, const CfDeformation *deformation, int cell, CfCellMap *map);

/* Of the cell across a facet, brought to this cell's side if the facet is periodic. */
void cf_neighbour_map(const CfMesh *mesh, const CfDeformation *deformation, int cell, int facet,
                      CfCellMap *map);

/* Where it has the nodes of a basis. */
void cf_cell_map_nodes(const CfCellMap *map, const CfBasis *basis, double points[][3]);

/* The image of a point, and the derivative of Theta there unless NULL. */
void cf_cell_map_apply(const CfCellMap *map, const double *barycentric, double x[3],
                       CfTensor *derivative);

/* The point that the cell's polynomial maps to x, inside the cell or not. If Newton's method fails,
 * returns false and the point for the cell undeformed. */
bool cf_cell_map_invert(const CfCellMap *map, const double x[3], double *barycentric);

#endif
