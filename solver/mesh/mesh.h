/* A simplicial background mesh. */
#ifndef CUTFEM_MESH_MESH_H
#define CUTFEM_MESH_MESH_H

#include "mesh/face_table.h"
#include "mesh/simplex.h"
#include <cutfem/problem.h>

typedef struct {
  int dimension;
  double lower[3], upper[3];
  bool is_periodic[3];
} CfBox;

/* Facet f of a cell is opposite its vertex f. */
typedef struct {
  /* Ascending, so that two cells agree on the order of the nodes that they share. */
  int vertices[CF_MAX_CORNERS];
  /* The cell across each facet, or -1 - wall. Across a periodic side it lies a period away. */
  int neighbours[CF_MAX_CORNERS];
} CfCell;

/* What CfAffine has beyond its corners. */
typedef struct {
  double gradients[CF_MAX_DIMENSION][3]; /* of all corners but the first */
  double measure, h, diameter;
} CfCellShape;

typedef struct {
  int cell, facet;
} CfFacet;

typedef struct {
  CfBox box;
  int vertex_count, vertex_capacity;
  double (*points)[3];
  int cell_count, cell_capacity;
  CfCell *cells;
  /* Once it is connected: */
  CfCellShape *shapes; /* [cell] */
  int wall_count, wall_capacity;
  CfFacet *walls; /* in the order of their cells */
  /* In a periodic box; see mesh/periodic.h: */
  int seam_count, seam_capacity;
  CfFacet *seams; /* the facets on its periodic sides */
  int *masters;   /* [vertex]: the one of its images that stands for them all */
  int first_twin; /* the first cell of a second sheet, or 0; see mesh/sheets.h */
} CfMesh;

CfStatus cf_mesh_add_vertex(CfMesh *mesh, const double x[3], CfError *error);
CfStatus cf_mesh_add_cell(CfMesh *mesh, const int *vertices, CfError *error);

/* Finds the neighbours, once every cell is added. `named` maps facets to walls; if it is NULL, the
 * walls are the box's sides. A facet with neither has its own cell as neighbour. */
CfStatus cf_mesh_connect(CfMesh *mesh, const CfFaceTable *named, CfError *error);
void cf_mesh_clear(CfMesh *mesh);

CfSimplex cf_mesh_simplex(const CfMesh *mesh, int cell);
/* Of a connected mesh. */
CfAffine cf_mesh_affine(const CfMesh *mesh, int cell);

/* Ascending: vertices[dimension]. */
void cf_mesh_facet_vertices(const CfMesh *mesh, int cell, int facet, int *vertices);
/* The side of the box that holds a facet, or -1. */
int cf_mesh_side(const CfMesh *mesh, int cell, int facet);
const char *cf_side_name(CfSide side);

/* A corner's vertex, or the master of that. */
static inline int cf_mesh_master(const CfMesh *mesh, int cell, int corner) {
  const int vertex = mesh->cells[cell].vertices[corner];
  return mesh->masters ? mesh->masters[vertex] : vertex;
}

/* Gmsh's number for a simplex. */
static inline int cf_gmsh_type(int dimension) {
  return (int[]){15, 1, 2, 4}[dimension];
}

/* The wall of a facet, or -1 for an inner one. In a box it is the side. */
static inline int cf_mesh_wall(const CfMesh *mesh, int cell, int facet) {
  const int neighbour = mesh->cells[cell].neighbours[facet];
  return neighbour < 0 ? -1 - neighbour : -1;
}

/* The walls' facets, and then the seams'. */
static inline CfFacet cf_mesh_boundary_facet(const CfMesh *mesh, int index) {
  return index < mesh->wall_count ? mesh->walls[index] : mesh->seams[index - mesh->wall_count];
}

static inline bool cf_mesh_has_wall(const CfMesh *mesh, int cell) {
  const int *neighbours = mesh->cells[cell].neighbours; /* a triangle's fourth is 0 */
  return (neighbours[0] | neighbours[1] | neighbours[2] | neighbours[3]) < 0;
}

/* Neighbours agree, and the cells fill the box. */
bool cf_mesh_is_valid(const CfMesh *mesh);

#endif
