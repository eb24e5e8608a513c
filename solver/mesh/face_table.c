#include "mesh/face_table.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

struct CfFaceEntry {
  int key[3]; /* filled up with -1 */
  int value;
  int next; /* in its bucket, plus 1; or 0 */
};

static inline CfFaceEntry make_entry(int count, const int *vertices, int value) {
  return (CfFaceEntry){
      {vertices[0], count > 1 ? vertices[1] : -1, count > 2 ? vertices[2] : -1}, value, 0};
}

/* Faces that lie near each other mostly have vertices with near numbers. A sum keeps their buckets
 * near too, and so in the cache. */
static inline int *bucket_of(const CfFaceTable *table, const int key[3]) {
  const unsigned sum = 3U * (unsigned)key[0] + 5U * (unsigned)key[1] + 7U * (unsigned)key[2];
  return &table->buckets[sum & (unsigned)(table->bucket_count - 1)];
}

int cf_face_table_find(const CfFaceTable *table, int count, const int *vertices) {
  if (table->count == 0) return -1;
  const CfFaceEntry wanted = make_entry(count, vertices, 0);
  for (int link = *bucket_of(table, wanted.key); link; link = table->entries[link - 1].next) {
    const CfFaceEntry *entry = &table->entries[link - 1];
    if (memcmp(entry->key, wanted.key, sizeof entry->key) == 0) return entry->value;
  }
  return -1;
}

static void link_entry(CfFaceTable *table, int index) {
  int *bucket = bucket_of(table, table->entries[index].key);
  table->entries[index].next = *bucket;
  *bucket = index + 1;
}

static CfStatus add_buckets(CfFaceTable *table, CfError *error) {
  const int count = table->bucket_count ? 4 * table->bucket_count : 256;
  CF_TRY(CF_EXTEND(table->buckets, 0, count, error));
  table->bucket_count = count;
  for (int i = 0; i < table->count; i++) link_entry(table, i);
  return CF_OK;
}

CfStatus cf_face_table_insert(CfFaceTable *table, int count, const int *vertices, int value,
                              CfError *error) {
  if (table->count == table->bucket_count) CF_TRY(add_buckets(table, error));
  if (table->count == table->capacity)
    CF_TRY(CF_RESERVE(table->entries, table->capacity, table->bucket_count, error));
  table->entries[table->count] = make_entry(count, vertices, value);
  link_entry(table, table->count++);
  return CF_OK;
}

void cf_face_table_clear(CfFaceTable *table) {
  free(table->entries);
  free(table->buckets);
  *table = (CfFaceTable){0};
}
