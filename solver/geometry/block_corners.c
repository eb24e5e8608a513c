#include "geometry/block_corners.h"

#include "support/status.h"
#include <stdlib.h>

/* Corners coincide within this share of their cell's size. No thinner wall keeps the fluid apart.
 */
static const double tolerance_in_cells = 1e-7;

typedef struct {
  double x[3], key, tolerance;
  int place;
  CfPoint *point; /* NULL for a vertex */
} Corner;

static Corner corner_at(const CfMesh *mesh, int cell, const double x[3], int place,
                        CfPoint *point) {
  static const double skew[3] = {0.8017, 0.5345, 0.2673};
  Corner corner = {{x[0], x[1], x[2]}, 0, tolerance_in_cells * mesh->shapes[cell].h, place, point};
  for (int axis = 0; axis < 3; axis++)
    if (mesh->box.is_periodic[axis] && x[axis] > mesh->box.upper[axis] - corner.tolerance)
      corner.x[axis] = mesh->box.lower[axis];
  corner.key = cf_dot(corner.x, skew);
  return corner;
}

static int by_key(const void *a, const void *b) {
  const Corner *first = a, *second = b;
  return (first->key > second->key) - (first->key < second->key);
}

static void spread_place(Corner *all, int count, int from) {
  const Corner *own = &all[from];
  for (int step = -1; step <= 1; step += 2)
    for (int i = from + step; i >= 0 && i < count && fabs(all[i].key - own->key) <= own->tolerance;
         i += step)
      if (all[i].place < 0 && cf_distance(all[i].x, own->x) <= own->tolerance)
        all[i].place = own->place;
}

static int list_corners(const CfDomain *domain, const CfBlockCorners *corners, Corner *all) {
  const CfMesh *mesh = domain->mesh;
  int count = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    if (domain->cuts[cell].region != CF_CUT) continue;
    for (int i = 0; i <= mesh->box.dimension; i++)
      all[count++] = corner_at(mesh, cell, mesh->points[mesh->cells[cell].vertices[i]],
                               cf_mesh_master(mesh, cell, i), NULL);
    for (int kind = 0; kind < 2; kind++) {
      const CfRange range = (kind ? corners->surfaces : corners->volumes)[cell];
      CfPoint *points = (kind ? corners->surface : corners->volume).items;
      for (int i = range.first; i < range.first + range.count; i++)
        all[count++] = corner_at(mesh, cell, points[i].x, -1, &points[i]);
    }
  }
  return count;
}

static CfStatus number_places(const CfDomain *domain, int cut_cells, CfBlockCorners *corners,
                              CfError *error) {
  Corner *all;
  CF_TRY(CF_ALLOCATE(all,
                     (size_t)corners->volume.count + corners->surface.count +
                         (size_t)CF_MAX_CORNERS * cut_cells,
                     error));
  const int count = list_corners(domain, corners, all);
  qsort(all, count, sizeof *all, by_key);
  for (int i = 0; i < count; i++)
    if (!all[i].point) spread_place(all, count, i);
  corners->place_count = domain->mesh->vertex_count;
  for (int i = 0; i < count; i++) {
    if (all[i].place < 0) {
      all[i].place = corners->place_count++;
      spread_place(all, count, i);
    }
    if (all[i].point) all[i].point->tag = all[i].place;
  }
  free(all);
  return CF_OK;
}

CfStatus cf_block_corners_find(const CfDomain *domain, CfBlockCorners *corners, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  CfCutOptions options = domain->cutter.options;
  options.lattice = 1;
  CF_TRY(cf_cutter_build(domain->cutter.solid, options, &corners->cutter, error));
  CF_TRY(CF_ALLOCATE(corners->volumes, mesh->cell_count, error));
  CF_TRY(CF_ALLOCATE(corners->surfaces, mesh->cell_count, error));
  int cut_cells = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    if (domain->cuts[cell].region != CF_CUT) continue;
    const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
    const int volume = corners->volume.count, surface = corners->surface.count;
    CfRegion region;
    CF_TRY(cf_cutter_cut_cell(&corners->cutter, &simplex, &region, &corners->volume,
                              &corners->surface, error));
    corners->volumes[cell] = (CfRange){volume, corners->volume.count - volume};
    corners->surfaces[cell] = (CfRange){surface, corners->surface.count - surface};
    cut_cells++;
  }
  return number_places(domain, cut_cells, corners, error);
}

void cf_block_corners_clear(CfBlockCorners *corners) {
  cf_cutter_clear(&corners->cutter);
  cf_points_clear(&corners->volume);
  cf_points_clear(&corners->surface);
  free(corners->volumes);
  free(corners->surfaces);
}
