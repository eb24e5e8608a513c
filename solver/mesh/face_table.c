#include "mesh/face_table.h"

#include "support/status.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Keys hold each vertex plus one, so that zero marks an unused place. */
struct CfFaceEntry {
  int key[3];
  int value;
};

static CfFaceEntry make_entry(int count, const int *vertices, int value) {
  CfFaceEntry entry = {.value = value};
  for (int i = 0; i < count; i++) entry.key[i] = vertices[i] + 1;
  return entry;
}

/* The entry with this key, or the empty one where it belongs. */
static CfFaceEntry *probe(const CfFaceTable *table, const int key[3]) {
  uint64_t hash = 0;
  for (int i = 0; i < 3; i++) hash = (hash + (uint64_t)key[i]) * 0x9E3779B97F4A7C15U;
  for (size_t place = hash >> 32;; place++) {
    CfFaceEntry *entry = &table->entries[place & (table->capacity - 1)];
    if (entry->key[0] == 0 || memcmp(entry->key, key, sizeof entry->key) == 0) return entry;
  }
}

int cf_face_table_find(const CfFaceTable *table, int count, const int *vertices) {
  if (table->count == 0) return -1;
  const CfFaceEntry wanted = make_entry(count, vertices, 0);
  const CfFaceEntry *entry = probe(table, wanted.key);
  return entry->key[0] ? entry->value : -1;
}

static CfStatus grow(CfFaceTable *table, CfError *error) {
  const size_t old_capacity = table->capacity, capacity = old_capacity ? 4 * old_capacity : 256;
  CfFaceEntry *old = table->entries, *entries;
  CF_TRY(CF_ALLOCATE(entries, capacity, error));
  table->entries = entries;
  table->capacity = capacity;
  for (size_t i = 0; i < old_capacity; i++)
    if (old[i].key[0]) *probe(table, old[i].key) = old[i];
  free(old);
  return CF_OK;
}

CfStatus cf_face_table_insert(CfFaceTable *table, int count, const int *vertices, int value,
                              CfError *error) {
  if (2 * table->count >= table->capacity) CF_TRY(grow(table, error));
  const CfFaceEntry entry = make_entry(count, vertices, value);
  *probe(table, entry.key) = entry;
  table->count++;
  return CF_OK;
}

void cf_face_table_clear(CfFaceTable *table) {
  free(table->entries);
  *table = (CfFaceTable){0};
}
