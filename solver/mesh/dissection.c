#include "mesh/dissection.h"

#include "support/status.h"
#include <stdlib.h>

/* Across the axes, and across the slanted lines of an equilateral mesh. */
static const double normals[][3] = {
    {1, 0, 0}, {0, 1, 0}, {0.866025, 0.5, 0}, {0.866025, -0.5, 0}, {0, 0, 1}};

typedef struct {
  double position;
  int cell;
} Key;

typedef struct {
  const CfMesh *mesh;
  CfDissection *dissection;
  int leaf_cells;
  Key *keys;
  int *places; /* [cell] in dissection->cells */
} Dissector;

static int by_position(const void *a, const void *b) {
  const Key *first = a, *second = b;
  if (first->position != second->position) return first->position < second->position ? -1 : 1;
  return first->cell - second->cell;
}

static void sort_along(Dissector *dissector, int first, int end, const double normal[3]) {
  const CfMesh *mesh = dissector->mesh;
  int *cells = dissector->dissection->cells;
  for (int place = first; place < end; place++) {
    Key *key = &dissector->keys[place];
    *key = (Key){0, cells[place]};
    for (int i = 0; i <= mesh->box.dimension; i++)
      key->position += cf_dot(mesh->points[mesh->cells[key->cell].vertices[i]], normal);
  }
  qsort(&dissector->keys[first], end - first, sizeof(Key), by_position);
  for (int place = first; place < end; place++) {
    cells[place] = dissector->keys[place].cell;
    dissector->places[cells[place]] = place;
  }
}

/* The place in the middle third with the fewest facets across it, for the sizes of its sides. */
static int best_split(const Dissector *dissector, int first, int end, double *best_cost) {
  const CfMesh *mesh = dissector->mesh;
  int best = -1, across = 0;
  *best_cost = INFINITY;
  for (int split = first + 1; split < end; split++) {
    const CfCell *cell = &mesh->cells[dissector->dissection->cells[split - 1]];
    for (int facet = 0; facet <= mesh->box.dimension; facet++) {
      const int place =
          cell->neighbours[facet] < 0 ? -1 : dissector->places[cell->neighbours[facet]];
      if (place >= first && place < end) across += place >= split ? 1 : -1;
    }
    const double before = split - first, after = end - split, cost = across / (before * after);
    if (fmax(before, after) > 2 * fmin(before, after) || cost >= *best_cost) continue;
    best = split;
    *best_cost = cost;
  }
  return best;
}

static int dissect(Dissector *dissector, int first, int end) {
  CfPatch patch = {first, end, {-1, -1}};
  if (end - first > dissector->leaf_cells) {
    int best = 0;
    double best_cost = INFINITY, cost;
    for (int i = 0; i < 2 + dissector->mesh->box.dimension; i++) {
      sort_along(dissector, first, end, normals[i]);
      best_split(dissector, first, end, &cost);
      if (cost >= best_cost) continue;
      best = i;
      best_cost = cost;
    }
    sort_along(dissector, first, end, normals[best]);
    const int split = best_split(dissector, first, end, &cost);
    patch.children[0] = dissect(dissector, first, split);
    patch.children[1] = dissect(dissector, split, end);
  }
  dissector->dissection->patches[dissector->dissection->patch_count] = patch;
  return dissector->dissection->patch_count++;
}

CfStatus cf_dissect(const CfMesh *mesh, int leaf_cells, CfDissection *dissection, CfError *error) {
  *dissection = (CfDissection){0};
  CF_TRY(CF_ALLOCATE(dissection->cells, mesh->cell_count, error));
  CF_TRY(CF_ALLOCATE(dissection->patches, 2 * (size_t)mesh->cell_count, error));
  Dissector dissector = {mesh, dissection, leaf_cells, NULL, NULL};
  CfStatus status = CF_ALLOCATE(dissector.keys, mesh->cell_count, error);
  if (status == CF_OK) status = CF_ALLOCATE(dissector.places, mesh->cell_count, error);
  if (status == CF_OK) {
    for (int cell = 0; cell < mesh->cell_count; cell++) dissection->cells[cell] = cell;
    dissect(&dissector, 0, mesh->cell_count);
  }
  free(dissector.keys);
  free(dissector.places);
  return status;
}

void cf_dissection_clear(CfDissection *dissection) {
  free(dissection->cells);
  free(dissection->patches);
  *dissection = (CfDissection){0};
}
