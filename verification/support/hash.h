/* 64-bit FNV-1a, to tell cases and builds apart. It is no defence against forgery. */
#ifndef CB_SUPPORT_HASH_H
#define CB_SUPPORT_HASH_H

#include <stdint.h>
#include <string.h>

#define CB_HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t cb_hash_bytes(uint64_t hash, const void *bytes, size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
  return hash;
}

/* The terminator counts, so that "ab", "c" differs from "a", "bc". */
static inline uint64_t cb_hash_text(uint64_t hash, const char *text) {
  return cb_hash_bytes(hash, text, strlen(text) + 1);
}

#endif
