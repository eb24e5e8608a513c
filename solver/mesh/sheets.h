/* A mesh for two fluids is two sheets, one over the other, which share no vertex. Each cell,
 * vertex, wall and node of the second is the twin of one of the first, and they come after all of
 * the first's, in the same order. */
#ifndef CUTFEM_MESH_SHEETS_H
#define CUTFEM_MESH_SHEETS_H

#include "mesh/mesh.h"
#include <cutfem/interface.h>

/* Adds the second to a finished mesh. */
CfStatus cf_mesh_add_sheet(CfMesh *mesh, CfError *error);

/* The first as a mesh by itself, which borrows the arrays. */
CfMesh cf_mesh_first_sheet(const CfMesh *mesh);

static inline CfPhase cf_cell_phase(const CfMesh *mesh, int cell) {
  return mesh->first_twin > 0 && cell >= mesh->first_twin ? CF_INNER : CF_OUTER;
}

/* The cell at the same place in a fluid's sheet. */
static inline int cf_cell_in_phase(const CfMesh *mesh, int cell, CfPhase phase) {
  return cell + ((int)phase - (int)cf_cell_phase(mesh, cell)) * mesh->first_twin;
}

/* The cell itself, if there is but one sheet. */
static inline int cf_twin_cell(const CfMesh *mesh, int cell) {
  return cf_cell_in_phase(mesh, cell, cf_cell_phase(mesh, cell) == CF_INNER ? CF_OUTER : CF_INNER);
}

static inline int cf_sheet_cell_count(const CfMesh *mesh) {
  return mesh->first_twin > 0 ? mesh->first_twin : mesh->cell_count;
}

#endif
