/* FNV-1a, by which stored files show that they are whole. */
#ifndef CUTFEM_SUPPORT_HASH_H
#define CUTFEM_SUPPORT_HASH_H

#include <stddef.h>
#include <stdint.h>

#define CF_HASH_START 0xCBF29CE484222325U

static inline uint64_t cf_hash(uint64_t hash, const void *data, size_t size) {
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ ((const unsigned char *)data)[i]) * 0x100000001B3U;
  return hash;
}

#endif
