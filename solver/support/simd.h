/* Four doubles at a time, with the instruction set chosen when the program starts. */
#ifndef CUTFEM_SUPPORT_SIMD_H
#define CUTFEM_SUPPORT_SIMD_H

#include <stdlib.h> /* tells whether this is glibc, which can choose at start-up */

enum { CF_LANES = 4 };

/* May point anywhere into an array of doubles. */
typedef double CfLanes
    __attribute__((vector_size(CF_LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

#define CF_LANES_AT(pointer) (*(CfLanes *)(pointer))

#if defined(__x86_64__) && defined(__GLIBC__)
#define CF_VECTORISED __attribute__((target_clones("fma", "default")))
#else
#define CF_VECTORISED
#endif

/* For the parts of a CF_VECTORISED function, so that they take its instruction set. */
#define CF_INLINE static inline __attribute__((always_inline))

/* Asks for memory in order, which is far faster than missing it in the order of a strided loop. */
static inline void cf_prefetch(const double *first, size_t count) {
  for (size_t i = 0; i < count; i += 8) __builtin_prefetch(&first[i], 0, 2);
}

/* The length of a row. Rows a power of two apart would all fall into the same few sets of the
 * cache. */
static inline int cf_padded(int count) {
  const int length = (count + CF_LANES - 1) / CF_LANES * CF_LANES;
  return length % 16 ? length : length + CF_LANES;
}

#endif
