#include "mesh/coordinate_bisection.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum { BINS = 1024 };

typedef struct {
  float x[3]; /* the sum of its corners, from the box's first */
  int cell;
} Item;

typedef struct {
  const unsigned char *weights;
  int *parts;
  Item *spare;
} Bisector;

/* The axis along which the weights spread most, and where they lie on it. */
typedef struct {
  int axis;
  double total, lower, upper;
} Spread;

static Spread find_spread(const Bisector *bisector, int count, const Item *items) {
  double total = 0, sums[3] = {0}, squares[3] = {0};
  for (const Item *item = items; item < items + count; item++) {
    const double weight = bisector->weights[item->cell];
    total += weight;
    for (int i = 0; i < 3; i++) {
      sums[i] += weight * item->x[i];
      squares[i] += weight * item->x[i] * item->x[i];
    }
  }
  Spread spread = {0, total, 0, 0};
  for (int i = 0; i < 3 && total > 0; i++) {
    const double mean = sums[i] / total,
                 reach = 2 * sqrt(fmax(squares[i] / total - mean * mean, 0));
    /* Any weight's middle third lies within two standard deviations. */
    if (2 * reach > spread.upper - spread.lower)
      spread = (Spread){i, total, mean - reach, mean + reach};
  }
  return spread;
}

static int bin_of(const Spread *spread, const Item *item) {
  const double x = item->x[spread->axis];
  if (x <= spread->lower) return 0;
  return x >= spread->upper ? BINS
                            : (int)(BINS * (x - spread->lower) / (spread->upper - spread->lower));
}

/* Moves that share of the weight to the front, and returns how many items it is. The bin that holds
 * the division is divided in the cells' order. */
static int divide(const Bisector *bisector, int count, Item *items, double share) {
  const Spread spread = find_spread(bisector, count, items);
  double bins[BINS + 1] = {0}, lacking = share * spread.total;
  for (int i = 0; i < count; i++)
    bins[bin_of(&spread, &items[i])] += bisector->weights[items[i].cell];
  int middle = 0, kept = 0, moved = 0;
  for (; middle < BINS && bins[middle] < lacking; middle++) lacking -= bins[middle];
  for (int i = 0; i < count; i++) {
    const int bin = bin_of(&spread, &items[i]);
    const bool stays = bin < middle || (bin == middle && lacking > 0);
    if (bin == middle) lacking -= bisector->weights[items[i].cell];
    *(stays ? &items[kept++] : &bisector->spare[moved++]) = items[i];
  }
  memcpy(&items[kept], bisector->spare, moved * sizeof *items);
  return kept;
}

static void bisect(const Bisector *bisector, int count, Item *items, int first, int part_count) {
  if (part_count == 1) {
    for (int i = 0; i < count; i++) bisector->parts[items[i].cell] = first;
    return;
  }
  const int half = part_count / 2,
            front = divide(bisector, count, items, (double)half / part_count);
  bisect(bisector, front, items, first, half);
  bisect(bisector, count - front, items + front, first + half, part_count - half);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the bisector writes it
CfStatus cf_coordinate_bisection(const CfMesh *mesh, const unsigned char *weights, int part_count,
                                 int *parts, CfError *error) {
  Item *items;
  CF_TRY(CF_ALLOCATE(items, 2 * (size_t)mesh->cell_count, error));
  const double scale = 1 / cf_distance(mesh->box.lower, mesh->box.upper);
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    double sum[3] = {0};
    for (int c = 0; c <= mesh->box.dimension; c++)
      for (int i = 0; i < 3; i++)
        sum[i] += mesh->points[mesh->cells[cell].vertices[c]][i] - mesh->box.lower[i];
    items[cell] =
        (Item){{(float)(scale * sum[0]), (float)(scale * sum[1]), (float)(scale * sum[2])}, cell};
  }
  bisect(&(Bisector){weights, parts, items + mesh->cell_count}, mesh->cell_count, items, 0,
         part_count);
  free(items);
  return CF_OK;
}
