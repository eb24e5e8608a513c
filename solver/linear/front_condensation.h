/* cf_front_condense in the precision Real, which the including file defines. */
#ifndef CUTFEM_LINEAR_FRONT_CONDENSATION_H
#define CUTFEM_LINEAR_FRONT_CONDENSATION_H

#include "linear/dense_algebra.h"
#include "linear/front.h"

#include <float.h>
#include <stdint.h>
#include <string.h>

/* A and C by columns, B and D by rows. */
typedef struct {
  size_t inner, outer; /* padded */
  Real *a, *c, *b, *d;
  Real *four_rows;   /* of A or C, on their way into columns */
  const Real *zeros; /* a row */
} Blocks;

/* Whole vectors overrun each run, and the next one writes over that. */
CF_INLINE void add_runs(const CfRun *first, const CfRun *end, const Real *const rows[2],
                        const Real *zeros, Real *target) {
  for (const CfRun *run = first; run < end; run++) {
    const Real *a = rows[0] && run->from[0] >= 0 ? rows[0] + run->from[0] : zeros;
    const Real *b = rows[1] && run->from[1] >= 0 ? rows[1] + run->from[1] : zeros;
    int i = 0;
    do REALS_AT(target + i) = REALS_AT(a + i) + REALS_AT(b + i);
    while ((i += REALS) < run->length);
    target += run->length;
  }
}

CF_INLINE void convert(int count, const double *source, Real *target) {
  typedef Real Converted __attribute__((vector_size(WIDTH * sizeof(Real)), aligned(4), may_alias));
  for (int i = 0; i < count; i += WIDTH)
    *(Converted *)&target[i] = __builtin_convertvector(AT(source + i), Converted);
}

/* Writes a row of the front: its inner columns, and its outer ones. */
CF_INLINE void fill_row(const CfFront *front, const CfFrontParts *parts, const Blocks *blocks,
                        int row, Real *inner, Real *outer) {
  if (parts->leaf) {
    const double *source = &parts->leaf[row * ((size_t)front->size + 1)];
    convert(front->inner, source, inner);
    convert(front->size - front->inner, source + front->inner, outer);
    return;
  }
  const Real *rows[2];
  UNROLLED_FOR (int i = 0; i < 2; i++) {
    const int place = parts->places[row][i];
    rows[i] =
        place < 0 ? NULL : (const Real *)parts->children[i] + place * padded(parts->child_sizes[i]);
  }
  add_runs(parts->runs[0], parts->runs[1], rows, blocks->zeros, inner);
  add_runs(parts->runs[1], parts->runs[2], rows, blocks->zeros, outer);
}

/* `count` rows from `first` go into columns[inner][height] and rows[count][outer]. */
static void fill_rows(const CfFront *front, const CfFrontParts *parts, const Blocks *blocks,
                      int first, int count, Real *columns, Real *rows) {
  const size_t height = padded(count);
  for (size_t i = 0; i < height; i += 4) {
    for (size_t k = 0; k < 4; k++) {
      Real *inner = &blocks->four_rows[k * blocks->inner];
      if (i + k < (size_t)count)
        fill_row(front, parts, blocks, first + (int)(i + k), inner, &rows[(i + k) * blocks->outer]);
      else
        for (size_t j = 0; j < blocks->inner; j += REALS) REALS_AT(inner + j) = (Reals){0};
    }
    transpose_four(front->inner, blocks->four_rows, blocks->inner, &columns[i], height);
  }
}

static void apply_swaps(CfFront *front, const int *swaps, const Blocks *blocks) {
  int *pivots = memcpy(front->indices + front->size, front->indices, front->inner * sizeof(int));
  for (int i = 0; i < front->inner; i++) {
    const int other = swaps[i] - 1, pivot = pivots[i];
    if (other == i) continue;
    pivots[i] = pivots[other];
    pivots[other] = pivot;
    Real *a = &blocks->b[i * blocks->outer], *b = &blocks->b[other * blocks->outer];
    for (size_t j = 0; j < blocks->outer; j += REALS) {
      const Reals kept = REALS_AT(a + j);
      REALS_AT(a + j) = REALS_AT(b + j);
      REALS_AT(b + j) = kept;
    }
  }
}

/* source[count * step] into floats or doubles. Returns their end. */
CF_INLINE char *pack(bool is_rounded, size_t count, size_t step, const Real *source, char *target) {
  typedef float Floats __attribute__((vector_size(REALS * sizeof(float)), aligned(4), may_alias));
  for (size_t i = 0; i < count && step > 1; i++)
    if (is_rounded)
      ((float *)target)[i] = (float)source[i * step];
    else
      ((double *)target)[i] = source[i * step];
  for (size_t i = 0; i < count && step == 1; i += REALS) {
    if (is_rounded)
      *(Floats *)((float *)target + i) = __builtin_convertvector(REALS_AT(source + i), Floats);
    else
      REALS_AT((Real *)target + i) = REALS_AT(source + i);
    __asm__ volatile(""); /* or it becomes a call, which costs more than most of these copies */
  }
  return target + count * (is_rounded ? sizeof(float) : sizeof(double));
}

CF_INLINE float largest_of(size_t count, size_t step, const Real *source, float largest) {
  for (size_t i = 0; i < count; i++) {
    const float size = fabsf((float)source[i * step]);
    largest = size > largest ? size : largest;
  }
  return largest;
}

CF_INLINE uint16_t *pack_halves(size_t count, size_t step, const Real *source, double factor,
                                uint16_t *target) {
  for (size_t i = 0; i < count; i++) {
    const float scaled = (float)(factor * source[i * step]);
    uint32_t bits;
    memcpy(&bits, &scaled, sizeof bits);
    bits += 1U << (CF_HALF_SHIFT - 1);
    target[i] = (bits >> 16 & 0x8000) | (bits & CF_HALF_MASK) >> CF_HALF_SHIFT;
  }
  return target + count;
}

/* The panel's columns or rows from `first` to `end`, beyond their triangle. The largest is scaled
 * to about the top of the range, and what falls below it becomes zero. */
static void halve_panel(const CfFront *front, const Blocks *blocks, bool is_upper, size_t first,
                        size_t end, double *scale) {
  const size_t rest = front->inner - end, outer = front->size - front->inner;
  const size_t along = is_upper ? blocks->inner : 1, across = is_upper ? 1 : blocks->inner;
  const Real *border = is_upper ? blocks->b : blocks->c, *square = &blocks->a[end * along];
  float largest = FLT_MIN;
  for (size_t j = first; j < end; j++) {
    largest = largest_of(rest, along, &square[j * across], largest);
    largest = largest_of(outer, 1, &border[j * blocks->outer], largest);
  }
  *scale = largest * 0x1p64;
  uint16_t *next = (uint16_t *)(scale + 1);
  for (size_t j = first; j < end; j++) {
    next = pack_halves(rest, along, &square[j * across], 1 / *scale, next);
    next = pack_halves(outer, 1, &border[j * blocks->outer], 1 / *scale, next);
  }
}

CF_INLINE char *pack_panel(const CfFront *front, const Blocks *blocks, int entry_bytes,
                           bool is_upper, size_t first, char *panel) {
  const size_t inner = front->inner, outer = front->size - inner;
  const size_t end = first + CF_TRIANGLE_PANEL < inner ? first + CF_TRIANGLE_PANEL : inner;
  const size_t along = is_upper ? blocks->inner : 1, across = is_upper ? 1 : blocks->inner;
  const Real *border = is_upper ? blocks->b : blocks->c;
  double *triangle = (double *)panel;
  for (size_t j = first; j < end; j++)
    for (size_t k = first; k <= j; k++) *triangle++ = blocks->a[j * along + k * across];
  if (entry_bytes == 2) halve_panel(front, blocks, is_upper, first, end, triangle);
  const bool is_rounded = entry_bytes == sizeof(float);
  char *next = (char *)triangle;
  for (size_t j = first; j < end && entry_bytes > 2; j++) {
    next = pack(is_rounded, inner - end, along, &blocks->a[j * across + end * along], next);
    next = pack(is_rounded, outer, 1, &border[j * blocks->outer], next);
  }
  return panel + cf_panel_bytes(end - first, front->size - end, entry_bytes);
}

CF_INLINE void keep_factors(CfFront *front, const Blocks *blocks, int entry_bytes) {
  enum { STEP = CF_TRIANGLE_PANEL };
  char *next = front->halves[0];
  for (int first = 0; first < front->inner; first += STEP)
    next = pack_panel(front, blocks, entry_bytes, false, first, next);
  for (int first = (front->inner - 1) / STEP * STEP; first >= 0; first -= STEP)
    next = pack_panel(front, blocks, entry_bytes, true, first, next);
  memset(next, 0, CF_VECTOR_BYTES);
}

static bool condense_front(CfFront *front, const CfFrontParts *parts, const CfFrontRoom *room,
                           void *condensed) {
  const int inner = front->inner, outer = front->size - inner;
  Blocks blocks = {padded(inner), padded(outer), room->blocks, .d = condensed,
                   .zeros = room->zeros};
  blocks.c = blocks.a + inner * blocks.inner;
  blocks.b = blocks.c + inner * blocks.outer;
  blocks.four_rows = blocks.b + inner * blocks.outer + REALS;
  fill_rows(front, parts, &blocks, 0, inner, blocks.a, blocks.b);
  fill_rows(front, parts, &blocks, inner, outer, blocks.c, blocks.d);
  if (inner == 0) return true;
  Real *a = blocks.a;
  if (!factorise(inner, a, room->swaps)) return false;
  for (int i = 0; i < inner; i++) a[i * blocks.inner + i] = 1 / a[i * blocks.inner + i];
  apply_swaps(front, room->swaps, &blocks);
  const int rows = (int)blocks.outer;
  divide_by_triangle(rows, inner, (Strided){a, 1, blocks.inner}, false, blocks.c);
  divide_by_triangle(rows, inner, (Strided){a, blocks.inner, 1}, true, blocks.b);
  subtract_product(rows, outer, inner, blocks.b, (Strided){blocks.c, rows, 1}, blocks.d);
  if (cf_front_entry_bytes(front) == sizeof(float))
    keep_factors(front, &blocks, sizeof(float));
  else
    keep_factors(front, &blocks, sizeof(Real) == sizeof(float) ? 2 : sizeof(double));
  return true;
}

#endif
