/* A mesh that the user gives, with named walls. */
#ifndef CUTFEM_MESH_IMPORTED_H
#define CUTFEM_MESH_IMPORTED_H

#include "mesh/refine.h"
#include <stdio.h>

enum { CF_MAX_WALLS = 256, CF_WALL_NAME_SIZE = 64 };

/* A physical group; or, without a name, the facets that lie in the same several groups. */
typedef struct {
  char name[CF_WALL_NAME_SIZE];
  int earlier, last; /* of several groups: the wall of all but the last, and that one */
  bool is_group;     /* the file has it, so it takes no facet that is in none */
  bool is_used;      /* some facet belongs to it */
  bool is_on_axis;   /* all of them lie at x = 0 */
  double normal[3];  /* out of the mesh, if they all share it; else zero */
} CfWallName;

/* Starts zeroed. The first CF_SIDES walls have the names of the bounding box's sides. A group of
 * such a name may lie anywhere. */
typedef struct {
  CfMesh mesh; /* connected */
  bool fills_box;
  int wall_count;
  CfWallName walls[CF_MAX_WALLS];
  int side_walls[CF_SIDES]; /* the wall of all facets on a side of the box, or -1 */
  bool has_seam;            /* cells touch that share no facet */
  double seam[3];
} CfImportedMesh;

/* Gmsh's formats 2.2 and 4.1. On failure too, clear the mesh. */
CfStatus cf_gmsh_read(FILE *stream, CfImportedMesh *imported, CfError *error);

/* Whether the facets of `wall` lie in `group`. */
bool cf_imported_includes(const CfImportedMesh *imported, int group, int wall);

/* For the reader: the wall of facets that lie in `wall`, if that is not -1, and in the group of
 * that name. It is added if it is new; -1 if there are too many. */
int cf_imported_join(CfImportedMesh *imported, int wall, const char *name);
/* For the reader, once the cells are in: `named` maps facets to walls. */
CfStatus cf_imported_finish(CfImportedMesh *imported, const CfFaceTable *named, CfError *error);

/* Fills an empty mesh with the cells, not connected. */
CfStatus cf_imported_copy(const CfImportedMesh *imported, CfMesh *mesh, CfError *error);
/* Connects such a copy after its refinement. Facets keep their parents' walls. */
CfStatus cf_imported_connect(const CfImportedMesh *imported, const CfRefiner *refiner,
                             CfError *error);

#endif
