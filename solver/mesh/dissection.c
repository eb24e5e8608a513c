#include "mesh/dissection.h"

#include "support/status.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Across the lines of an equilateral mesh and between them; in 3D, across the planes of Kuhn's. */
enum { DIRECTIONS = 6, KEY_BITS = 11, KEY_DIGITS = 3 };
static const double normals[2][DIRECTIONS][3] = {
    {{1, 0}, {0, 1}, {0.866025, 0.5}, {0.866025, -0.5}, {0.5, 0.866025}, {-0.5, 0.866025}},
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}}};

typedef struct {
  const CfMesh *mesh;
  const unsigned char *weights;
  CfDissection *dissection;
  int leaf_cells;
  int *orders[DIRECTIONS]; /* each patch's cells, sorted along each direction */
  int *spare;
  int *marks, mark; /* [cell]: `mark` in the patch in hand, and one more once passed */
} Dissector;

static double position_of(const CfMesh *mesh, int cell, const double normal[3]) {
  double position = 0;
  for (int i = 0; i <= mesh->box.dimension; i++)
    position += cf_dot(mesh->points[mesh->cells[cell].vertices[i]], normal);
  return position / (mesh->box.dimension + 1);
}

/* A radix sort of the positions, rounded to 32 bits of the box. */
static void sort_along(Dissector *dissector, int count, const double normal[3], int *order) {
  const CfMesh *mesh = dissector->mesh;
  uint32_t *keys = (uint32_t *)dissector->marks;
  const double reach = 1.5 * cf_distance(mesh->box.lower, mesh->box.upper);
  const double origin = cf_dot(mesh->box.lower, normal) - reach;
  int *from = memcpy(dissector->spare, dissector->dissection->cells, count * sizeof(int));
  for (int i = 0; i < count; i++)
    keys[from[i]] = (uint32_t)((position_of(mesh, from[i], normal) - origin) / reach * 0x1p31);
  for (int shift = 0; shift < KEY_DIGITS * KEY_BITS; shift += KEY_BITS) {
    int starts[(1 << KEY_BITS) + 1] = {0}, *to = from == order ? dissector->spare : order;
    for (int i = 0; i < count; i++) starts[1 + (keys[from[i]] >> shift) % (1 << KEY_BITS)]++;
    for (int i = 0; i < 1 << KEY_BITS; i++) starts[i + 1] += starts[i];
    for (int i = 0; i < count; i++)
      to[starts[(keys[from[i]] >> shift) % (1 << KEY_BITS)]++] = from[i];
    from = to;
  }
}

/* The place in the middle third with the least weight of facets across it, for the sizes of its
 * sides. */
static int best_split(Dissector *dissector, const int *order, int first, int end,
                      double *best_cost) {
  const CfMesh *mesh = dissector->mesh;
  const unsigned char *weights = dissector->weights;
  const int inside = dissector->mark += 2;
  int *marks = dissector->marks, best = -1, across = 0;
  for (int place = first; place < end; place++) marks[order[place]] = inside;
  *best_cost = INFINITY;
  for (int split = first + 1; split - first <= 2 * (end - split); split++) {
    const int cell = order[split - 1];
    for (int facet = 0; facet <= mesh->box.dimension; facet++) {
      const int other = mesh->cells[cell].neighbours[facet];
      if (other < 0 || marks[other] < inside) continue;
      const int weight = weights[cell] > weights[other] ? weights[cell] : weights[other];
      across += marks[other] == inside ? weight : -weight;
    }
    marks[cell]++;
    const double before = split - first, after = end - split;
    if (after > 2 * before || across >= *best_cost * before * after) continue;
    best = split;
    *best_cost = across / (before * after);
  }
  return best;
}

/* Keeps every order sorted on both sides of the split. */
static void divide(Dissector *dissector, int direction, int first, int split, int end) {
  const int before = dissector->mark += 2;
  for (int place = first; place < split; place++)
    dissector->marks[dissector->orders[direction][place]] = before;
  for (int i = 0; i < DIRECTIONS; i++) {
    int *order = dissector->orders[i], kept = first, moved = 0;
    for (int place = first; place < end; place++) {
      const int cell = order[place], stays = dissector->marks[cell] == before;
      order[kept] = dissector->spare[moved] = cell;
      kept += stays;
      moved += !stays;
    }
    memcpy(&order[split], dissector->spare, moved * sizeof *order);
  }
}

static int dissect(Dissector *dissector, int first, int end) {
  CfPatch patch = {first, end, {-1, -1}, -1};
  if (end - first > dissector->leaf_cells) {
    int best = 0, split = 0;
    double best_cost = INFINITY, cost;
    for (int i = 0; i < DIRECTIONS; i++) {
      const int place = best_split(dissector, dissector->orders[i], first, end, &cost);
      if (cost >= best_cost) continue;
      best = i;
      split = place;
      best_cost = cost;
    }
    divide(dissector, best, first, split, end);
    patch.children[0] = dissect(dissector, first, split);
    patch.children[1] = dissect(dissector, split, end);
    for (int i = 0; i < 2; i++)
      dissector->dissection->patches[patch.children[i]].parent = dissector->dissection->patch_count;
  }
  dissector->dissection->patches[dissector->dissection->patch_count] = patch;
  return dissector->dissection->patch_count++;
}

CfStatus cf_dissect(const CfMesh *mesh, const unsigned char *weights, int leaf_cells,
                    CfDissection *dissection, CfError *error) {
  const size_t cells = mesh->cell_count;
  *dissection = (CfDissection){0};
  CF_TRY(CF_ALLOCATE(dissection->cells, cells, error));
  CF_TRY(CF_ALLOCATE(dissection->patches, 2 * cells, error));
  int *memory, count = 0;
  CF_TRY(CF_ALLOCATE(memory, (DIRECTIONS + 2) * cells, error));
  Dissector dissector = {mesh, weights, dissection, leaf_cells, {0}, memory, memory + cells, 0};
  for (int cell = 0; cell < mesh->cell_count; cell++)
    if (weights[cell]) dissection->cells[count++] = cell;
  for (int i = 0; i < DIRECTIONS; i++) {
    dissector.orders[i] = memory + (2 + i) * cells;
    sort_along(&dissector, count, normals[mesh->box.dimension - 2][i], dissector.orders[i]);
  }
  memset(dissector.marks, 0, cells * sizeof(int));
  dissect(&dissector, 0, count);
  memcpy(dissection->cells, dissector.orders[0], count * sizeof(int));
  free(memory);
  return CF_OK;
}

void cf_dissection_clear(CfDissection *dissection) {
  free(dissection->cells);
  free(dissection->patches);
  *dissection = (CfDissection){0};
}
