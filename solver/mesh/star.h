/* The cells round a vertex. */
#ifndef CUTFEM_MESH_STAR_H
#define CUTFEM_MESH_STAR_H

#include "mesh/mesh.h"

enum { CF_MAX_STAR = 256 };

typedef struct {
  int count, cells[CF_MAX_STAR];
  bool is_closed; /* no wall and no periodic side ends it */
} CfStar;

/* From a cell that has the vertex, which comes first. */
CfStar cf_vertex_star(const CfMesh *mesh, int cell, int vertex);

#endif
