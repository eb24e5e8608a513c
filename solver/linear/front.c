#include "linear/front.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static size_t whole_vectors(size_t bytes) {
  return (bytes + CF_VECTOR_BYTES - 1) / CF_VECTOR_BYTES * CF_VECTOR_BYTES;
}

/* Of a row, on any processor. */
static size_t row_bytes(const CfFront *front, size_t count) {
  return whole_vectors(count * (cf_front_is_single(front) ? sizeof(float) : sizeof(double)));
}

/* The entries start at a whole vector, after the address that malloc gave. Its own aligned blocks
 * take several times as long, and are seldom used again. */
static void *allocate_vectors(size_t bytes) {
  char *block = malloc(bytes + 2 * (size_t)CF_VECTOR_BYTES);
  if (!block) return NULL;
  char *entries = block + CF_VECTOR_BYTES - (size_t)block % CF_VECTOR_BYTES;
  memcpy(entries - sizeof block, &block, sizeof block);
  return entries;
}

static void free_vectors(void *entries) {
  void *block = NULL;
  if (entries) memcpy(&block, (char *)entries - sizeof block, sizeof block);
  free(block);
}

/* With a spare vector. What it held is lost. */
static CfStatus reserve_vectors(void **entries, size_t *capacity, size_t bytes, CfError *error) {
  if (*entries && bytes <= *capacity) return CF_OK;
  free_vectors(*entries);
  *entries = allocate_vectors(bytes);
  *capacity = bytes;
  return *entries ? CF_OK : CF_NO_MEMORY(error);
}

static CfStatus reserve_lists(CfFrontRoom *room, int size, CfError *error) {
  if (size < room->size_capacity) return CF_OK;
  cf_front_room_clear(room);
  const size_t count = 2 * (size_t)size + CF_VECTOR_BYTES;
  CF_TRY(CF_ALLOCATE(room->swaps, count, error));
  CF_TRY(CF_ALLOCATE(room->places, count, error));
  CF_TRY(CF_ALLOCATE(room->runs, count, error));
  room->zeros = cf_allocate(count + CF_VECTOR_BYTES, sizeof(double));
  if (!room->zeros) return CF_NO_MEMORY(error);
  room->size_capacity = (int)count;
  return CF_OK;
}

static CfStatus reserve_factors(CfFront *front, CfError *error) {
  enum { PANEL = CF_TRIANGLE_PANEL };
  size_t bytes = 0;
  for (int first = 0; first < front->inner; first += PANEL) {
    const int count = first + PANEL < front->inner ? PANEL : front->inner - first;
    bytes += cf_panel_bytes(count, front->size - first - count, cf_front_entry_bytes(front));
  }
  if (bytes > front->half_capacity) {
    free(front->halves[0]);
    front->half_capacity = 0;
    front->halves[0] = malloc(2 * bytes + CF_VECTOR_BYTES);
    if (!front->halves[0]) return CF_NO_MEMORY(error);
    front->half_capacity = bytes;
  }
  front->half_bytes = bytes;
  if (bytes) front->halves[1] = front->halves[0] + bytes;
  return CF_OK;
}

static CfStatus condense(CfFront *front, const CfFrontParts *parts, CfFrontRoom *room,
                         CfCondensed *condensed, CfError *error) {
  const size_t inner = front->inner, outer = front->size - inner;
  const size_t blocks =
      (inner + 4) * row_bytes(front, inner) + 2 * inner * row_bytes(front, outer) + CF_VECTOR_BYTES;
  CF_TRY(reserve_vectors(&room->blocks, &room->block_capacity, blocks, error));
  CF_TRY(reserve_vectors(&condensed->entries, &condensed->capacity, outer * row_bytes(front, outer),
                         error));
  CF_TRY(reserve_factors(front, error));
  bool is_regular;
  (cf_front_is_single(front) ? CF_KERNEL(condense_in_single) : CF_KERNEL(condense_in_double))(
      front, parts, room, condensed->entries, &is_regular);
  return is_regular ? CF_OK : CF_FAIL(error, CF_SINGULAR, "", "the matrix is singular");
}

CfStatus cf_front_condense_leaf(CfFront *front, const double *leaf, CfFrontRoom *room,
                                CfCondensed *condensed, CfError *error) {
  CF_TRY(reserve_lists(room, front->size, error));
  return condense(front, &(CfFrontParts){.leaf = leaf}, room, condensed, error);
}

/* For the front's unknowns from `first` to `end`, which ascend as the child's outer ones do. */
static void find_places(const CfFront *front, int first, int end, const CfFront *child, int which,
                        int (*places)[2]) {
  const int *outer = child->indices + child->inner, count = child->size - child->inner;
  for (int i = first, place = 0; i < end; i++) {
    while (place < count && outer[place] < front->indices[i]) place++;
    places[i][which] = place < count && outer[place] == front->indices[i] ? place : -1;
  }
}

static bool follows(int place, int before) {
  return place < 0 ? before < 0 : before >= 0 && place == before + 1;
}

/* Returns the end of the runs. */
static CfRun *find_runs(int first, int end, int (*places)[2], CfRun *runs) {
  for (int i = first; i < end; i++)
    if (i > first && follows(places[i][0], places[i - 1][0]) &&
        follows(places[i][1], places[i - 1][1]))
      runs[-1].length++;
    else
      *runs++ = (CfRun){{places[i][0], places[i][1]}, 1};
  return runs;
}

CfStatus cf_front_condense_pair(CfFront *front, const CfFront *const children[2],
                                const CfCondensed *const matrices[2], CfFrontRoom *room,
                                CfCondensed *condensed, CfError *error) {
  CF_TRY(reserve_lists(room, front->size, error));
  CfFrontParts parts = {.places = room->places};
  for (int i = 0; i < 2; i++) {
    parts.children[i] = matrices[i]->entries;
    parts.child_sizes[i] = children[i]->size - children[i]->inner;
    find_places(front, 0, front->inner, children[i], i, room->places);
    find_places(front, front->inner, front->size, children[i], i, room->places);
  }
  CfRun *outer_runs = find_runs(0, front->inner, room->places, room->runs);
  parts.runs[0] = room->runs;
  parts.runs[1] = outer_runs;
  parts.runs[2] = find_runs(front->inner, front->size, room->places, outer_runs);
  return condense(front, &parts, room, condensed, error);
}

void cf_front_clear(CfFront *front) {
  free(front->indices);
  free(front->halves[0]);
  *front = (CfFront){0};
}

void cf_condensed_clear(CfCondensed *condensed) {
  free_vectors(condensed->entries);
  *condensed = (CfCondensed){0};
}

void cf_front_room_clear(CfFrontRoom *room) {
  free_vectors(room->blocks);
  free(room->zeros);
  free(room->swaps);
  free(room->places);
  free(room->runs);
  *room = (CfFrontRoom){0};
}
