#include "mesh/sheets.h"

#include "support/status.h"
#include <string.h>

static CfStatus repeat(void *address, int count, size_t size, CfError *error) {
  CF_TRY(cf_extend(address, count, 2 * (size_t)count, size, error));
  char *items;
  memcpy((void *)&items, address, sizeof items);
  memcpy(items + count * size, items, count * size);
  return CF_OK;
}

static CfStatus repeat_facets(CfFacet **facets, int *count, int *capacity, int cells,
                              CfError *error) {
  CF_TRY(repeat((void *)facets, *count, sizeof **facets, error));
  for (int i = *count; i < 2 * *count; i++) (*facets)[i].cell += cells;
  *capacity = *count *= 2;
  return CF_OK;
}

CfStatus cf_mesh_add_sheet(CfMesh *mesh, CfError *error) {
  const int cells = mesh->cell_count, vertices = mesh->vertex_count;
  CF_TRY(repeat((void *)&mesh->points, vertices, sizeof *mesh->points, error));
  CF_TRY(repeat((void *)&mesh->cells, cells, sizeof *mesh->cells, error));
  CF_TRY(repeat((void *)&mesh->shapes, cells, sizeof *mesh->shapes, error));
  CF_TRY(repeat_facets(&mesh->walls, &mesh->wall_count, &mesh->wall_capacity, cells, error));
  CF_TRY(repeat_facets(&mesh->seams, &mesh->seam_count, &mesh->seam_capacity, cells, error));
  if (mesh->masters) CF_TRY(repeat((void *)&mesh->masters, vertices, sizeof *mesh->masters, error));
  for (int i = 0; i < vertices && mesh->masters; i++) mesh->masters[vertices + i] += vertices;
  for (CfCell *cell = mesh->cells + cells; cell < mesh->cells + 2 * (size_t)cells; cell++)
    for (int i = 0; i <= mesh->box.dimension; i++) {
      cell->vertices[i] += vertices;
      if (cell->neighbours[i] >= 0) cell->neighbours[i] += cells;
    }
  mesh->vertex_capacity = mesh->vertex_count *= 2;
  mesh->cell_capacity = mesh->cell_count *= 2;
  mesh->first_twin = cells;
  return CF_OK;
}

CfMesh cf_mesh_first_sheet(const CfMesh *mesh) {
  CfMesh first = *mesh;
  if (mesh->first_twin == 0) return first;
  first.first_twin = 0;
  first.cell_count /= 2;
  first.vertex_count /= 2;
  first.wall_count /= 2;
  first.seam_count /= 2;
  return first;
}
