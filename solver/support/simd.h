/* What loops over points need in order to be vectorised. */
#ifndef CUTFEM_SUPPORT_SIMD_H
#define CUTFEM_SUPPORT_SIMD_H

#include <stdlib.h> /* tells whether this is glibc, which can choose at start-up */

/* Doubles in the widest vector of any instruction set. */
enum { CF_LANES = 8 };

/* For plain loops. The hot ones are in kernels/. ThreadSanitizer cannot start with such clones. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define CF_VECTORISED __attribute__((target_clones("fma", "default")))
#else
#define CF_VECTORISED
#endif

#define CF_INLINE static inline __attribute__((always_inline))

/* Asks for memory in order, which is far faster than missing it in the order of a strided loop. */
static inline void cf_prefetch(const double *first, size_t count) {
  for (size_t i = 0; i < count; i += 8) __builtin_prefetch(&first[i], 0, 2);
}

/* The length of a row. Rows a large power of two apart would fall into a few sets of the cache. */
static inline int cf_padded(int count) {
  const int length = (count + CF_LANES - 1) / CF_LANES * CF_LANES;
  return length % 128 ? length : length + CF_LANES;
}

#endif
