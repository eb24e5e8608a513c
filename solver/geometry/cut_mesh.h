/* The background mesh with the bodies in it, at one moment. */
#ifndef CUTFEM_GEOMETRY_CUT_MESH_H
#define CUTFEM_GEOMETRY_CUT_MESH_H

#include "geometry/deformation.h"
#include "geometry/extension_strip.h"
#include "geometry/following.h"
#include "mesh/locator.h"

/* Starts zeroed, and must stay where it is built. */
typedef struct {
  CfMesh mesh;
  double smallest_h;
  CfLocator locator; /* see cf_cut_mesh_locator */
  CfSolid solid;
  CfPartition partition;
  CfLevelSet level_set; /* by which it is cut */
  CfDomain domain;
  CfExtensionStrip strip;
  CfDeformation deformation;
  int *anchors; /* [body]: a cell with some of its surface, or -1 */
} CfCutMesh;

/* Makes the mesh and its partition, and leaves the bodies at the first station, or as they are at
 * time 0. */
CfStatus cf_cut_mesh_build(const CfProblem *problem, bool moves, int station_count,
                           const CfStation *stations, CfCutMesh *geometry, CfError *error);
void cf_cut_mesh_clear(CfCutMesh *geometry);

/* The first cut, and those after the solid has been placed anew. Neither touches the deformation.
 * Unless `absent` is NULL, the first makes the checks of cf_check_resolution. */
CfStatus cf_cut_mesh_cut(CfCutMesh *geometry, CfCutOptions options, bool separates, int *absent,
                         CfError *error);
CfStatus cf_cut_mesh_cut_anew(CfCutMesh *geometry, CfError *error);

/* Builds the locator, of the first sheet, if that has not been done. */
CfStatus cf_cut_mesh_locator(CfCutMesh *geometry, CfError *error);

static inline bool cf_cut_mesh_is_plain(const CfCutMesh *geometry, int cell) {
  return geometry->domain.cuts[cell].region == CF_FLUID &&
         !cf_deformation_bends(&geometry->deformation, cell);
}

static inline void cf_cut_mesh_map(const CfCutMesh *geometry, int cell, CfCellMap *map) {
  cf_cell_map(&geometry->mesh, &geometry->deformation, cell, map);
}

#endif
