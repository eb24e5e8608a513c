/* Near-equilateral meshes of a box. */
#ifndef CUTFEM_MESH_BOX_H
#define CUTFEM_MESH_BOX_H

#include "mesh/mesh.h"

/* As a double, because a careless h overflows any integer. */
double cf_box_cell_count(const CfBox *box, double h);

/* Refuses a mesh of more than CF_MAX_CELLS. */
CfStatus cf_box_check_size(double cell_count, const char *subject, CfError *error);

/* Fills an empty mesh with cells that have no edge longer than h. They are not yet connected. */
CfStatus cf_box_mesh(const CfBox *box, double h, CfMesh *mesh, CfError *error);

#endif
