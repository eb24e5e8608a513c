#include "support/memory.h"

#include "support/error.h"

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *required(void *memory) {
  if (memory) return memory;
  fputs("cutbench: out of memory\n", stderr);
  _Exit(CB_BROKEN);
}

void *cb_allocate(size_t count, size_t size) {
  return required(calloc(count ? count : 1, size ? size : 1));
}

void *cb_reallocate(void *items, size_t count, size_t size) {
  if (size && count > SIZE_MAX / size) return required(NULL);
  const size_t bytes = count * size;
  return required(realloc(items, bytes ? bytes : 1));
}

void *cb_grow(void *items, size_t count, size_t size) {
  const bool full = (count & (count - 1)) == 0; /* the capacity is always a power of two */
  char *grown = full ? cb_reallocate(items, count ? 2 * count : 1, size) : items;
  memset(grown + count * size, 0, size);
  return grown;
}

char *cb_copy(const char *text) {
  return required(strdup(text));
}

static void *allocate_json(size_t size) {
  return cb_reallocate(NULL, 1, size);
}

void cb_memory_guard_json(void) {
  json_set_alloc_funcs(allocate_json, free);
}
