/* The vectors of the instruction set CF_SET, for which this file is being compiled. */
#ifndef CUTFEM_KERNELS_LANES_H
#define CUTFEM_KERNELS_LANES_H

#include "kernels/dispatch.h"
#include "support/simd.h"
#include <stdint.h>

#if defined(__AVX512F__)
enum { WIDTH = 8, REGISTERS = 32 };
#elif defined(__AVX__)
enum { WIDTH = 4, REGISTERS = 16 };
#else
enum { WIDTH = 2, REGISTERS = 16 };
#endif

#define CF_JOIN(set, name) cf_##set##_##name
#define CF_NAME_IN(set, name) CF_JOIN(set, name)
#define KERNEL(name) CF_NAME_IN(CF_SET, name)

typedef double Lanes __attribute__((vector_size(WIDTH * 8)));
typedef int64_t Mask __attribute__((vector_size(WIDTH * 8)));
/* May lie anywhere in an array of doubles. */
typedef double StoredLanes __attribute__((vector_size(WIDTH * 8), aligned(8), may_alias));
#define AT(pointer) (*(StoredLanes *)(pointer))

/* For loops of a constant length, whose arrays are to stay in registers. */
#define UNROLLED_FOR(...) _Pragma("GCC unroll 16") for (__VA_ARGS__)

CF_INLINE Lanes all(double value) {
  return value - (Lanes){0};
}

/* The first `count` lanes; count is from 0 to WIDTH. */
CF_INLINE Mask first_lanes(int count) {
  static const int64_t ramp[2 * CF_LANES] = {-1, -1, -1, -1, -1, -1, -1, -1};
  return (Mask)AT(&ramp[CF_LANES - count]);
}

CF_INLINE Lanes where(Mask mask, Lanes value) {
  return (Lanes)((Mask)value & mask);
}

CF_INLINE Lanes either(Mask mask, Lanes value, Lanes other) {
  return where(mask, value) + where(~mask, other);
}

CF_INLINE double total(Lanes lanes) {
#if defined(__AVX512F__)
  typedef double Four __attribute__((vector_size(32)));
  const Four four = __builtin_shufflevector(lanes, lanes, 0, 1, 2, 3) +
                    __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7);
#elif defined(__AVX__)
  const Lanes four = lanes;
#endif
#if defined(__AVX__)
  typedef double Two __attribute__((vector_size(16)));
  const Two two =
      __builtin_shufflevector(four, four, 0, 1) + __builtin_shufflevector(four, four, 2, 3);
  return two[0] + two[1];
#else
  return lanes[0] + lanes[1];
#endif
}

CF_INLINE int lesser(int a, int b) {
  return a < b ? a : b;
}

#endif
