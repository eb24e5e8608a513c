/* A mesh that the user gives, with named walls. */
#ifndef CUTFEM_MESH_GIVEN_H
#define CUTFEM_MESH_GIVEN_H

#include "mesh/refine.h"
#include <stdio.h>

enum { CF_MAX_WALLS = 256, CF_WALL_NAME_SIZE = 64 };

typedef struct {
  char name[CF_WALL_NAME_SIZE];
  bool is_used;    /* some facet belongs to it */
  bool is_on_axis; /* all of them lie at x = 0 */
} CfWallName;

/* Starts zeroed. The first CF_SIDES walls are the sides of the bounding box, and take the facets
 * there that have no other name. */
typedef struct {
  CfMesh mesh; /* connected */
  bool fills_box;
  int wall_count;
  CfWallName walls[CF_MAX_WALLS];
} CfGivenMesh;

/* Gmsh's formats 2.2 and 4.1, as text. On failure too, clear the mesh. */
CfStatus cf_gmsh_read(FILE *stream, CfGivenMesh *given, CfError *error);

/* For the reader: the wall of that name, which is added if it is new; or -1 if there are too many.
 */
int cf_given_wall(CfGivenMesh *given, const char *name);
/* For the reader, once the cells are in: `named` maps facets to walls. */
CfStatus cf_given_finish(CfGivenMesh *given, const CfFaceTable *named, CfError *error);

/* Fills an empty mesh with the cells, not connected. */
CfStatus cf_given_copy(const CfGivenMesh *given, CfMesh *mesh, CfError *error);
/* Connects such a copy after its refinement. Facets keep their parents' walls. */
CfStatus cf_given_connect(const CfGivenMesh *given, const CfRefiner *refiner, CfError *error);

#endif
