/* Solving with the factors of linear/front.h. The time goes into reading them from memory, so each
 * sweep reads one half of them in order, and asks for the next front's as it goes. */
#include "kernels/lanes.h"
#include "linear/front.h"

#include <stdint.h>
#ifdef __AVX__
#include <immintrin.h>
#endif

enum { GROUP = CF_TRIANGLE_PANEL, LINE = 64, LEAD = 4096 };

/* The memory to ask for: what is left of one stretch, then another. */
typedef struct {
  const char *at, *end, *next, *next_end;
} Ahead;

CF_INLINE void look_ahead(int bytes, Ahead *ahead) {
  UNROLLED_FOR (int i = 0; i < bytes; i += LINE) __builtin_prefetch(ahead->at + i, 0, 3);
  ahead->at += bytes;
  if (__builtin_expect(ahead->at < ahead->end, 1)) return;
  ahead->at = ahead->next;
  ahead->end = ahead->next_end;
}

/* The front before has asked for the start of this one. */
CF_INLINE Ahead start_ahead(const CfFront *front, const CfFront *next, int half) {
  const char *own = front->halves[half], *other = next->halves[half];
  const size_t size = front->half_bytes;
  const int wanted = next->half_bytes < LEAD ? (int)next->half_bytes : LEAD;
  for (int i = 0; i < next->size; i += LINE / sizeof(int)) __builtin_prefetch(&next->indices[i]);
  const int paced = (size < LEAD ? lesser((int)size, wanted) : wanted) / 2, early = wanted - paced;
  for (int i = 0; i < early; i += LINE) __builtin_prefetch(other + i, 0, 3);
  const Ahead ahead = {own + LEAD, own + size, other + early, other + next->half_bytes};
  return size > LEAD ? ahead : (Ahead){ahead.next, ahead.next_end, ahead.next, ahead.next_end};
}

CF_INLINE Lanes load_halves(const int16_t *entries) {
  typedef int16_t Halves __attribute__((vector_size(2 * WIDTH), aligned(2), may_alias));
  typedef uint32_t Bits __attribute__((vector_size(4 * WIDTH)));
  typedef float Floats __attribute__((vector_size(4 * WIDTH)));
  const Bits bits = __builtin_convertvector(*(const Halves *)entries, Bits) << CF_HALF_SHIFT;
  return __builtin_convertvector((Floats)(bits & (CF_HALF_MASK | 1U << 31)), Lanes);
}

/* Returns the entries that follow a panel's triangle. */
CF_INLINE const void *entries_of(int count, int bytes, const double *triangle, double *scale) {
  const double *end = triangle + count * (count + 1) / 2;
  *scale = bytes == 2 ? *end++ : 1;
  return end;
}

CF_INLINE Lanes load(int bytes, const void *entries, size_t i) {
  if (bytes == sizeof(double)) return AT((const double *)entries + i);
  if (bytes == 2) return load_halves((const int16_t *)entries + i);
  const float *floats = (const float *)entries + i;
#if defined(__AVX512F__)
  return _mm512_cvtps_pd(_mm256_loadu_ps(floats));
#elif defined(__AVX__)
  return _mm256_cvtps_pd(_mm_loadu_ps(floats));
#else
  return (Lanes){floats[0], floats[1]};
#endif
}

/* y[rows] -= matrix[columns][rows] x, with the matrix after its panel's triangle */
CF_INLINE void subtract_columns(int columns, int bytes, int rows, const double *triangle,
                                const double *x, double *y, Ahead *ahead) {
  double scale;
  const void *matrix = entries_of(columns, bytes, triangle, &scale);
  Lanes factors[GROUP];
  UNROLLED_FOR (int j = 0; j < columns; j++) factors[j] = all(scale * x[j]);
  for (int i = 0; i < rows; i += WIDTH) {
    look_ahead(columns * WIDTH * bytes, ahead);
    Lanes sum = factors[0] * load(bytes, matrix, i);
    UNROLLED_FOR (int j = 1; j < columns; j++)
      sum += factors[j] * load(bytes, matrix, (size_t)j * rows + i);
    AT(y + i) -= i + WIDTH <= rows ? sum : where(first_lanes(rows - i), sum);
  }
}

/* x[count] -= matrix[count][length] y */
CF_INLINE void subtract_rows(int count, int bytes, int length, const double *triangle,
                             const double *y, double *x, Ahead *ahead) {
  double scale;
  const void *matrix = entries_of(count, bytes, triangle, &scale);
  Lanes sums[GROUP] = {0};
  int i = 0;
  for (; i + WIDTH <= length; i += WIDTH) {
    look_ahead(count * WIDTH * bytes, ahead);
    UNROLLED_FOR (int j = 0; j < count; j++)
      sums[j] += AT(y + i) * load(bytes, matrix, (size_t)j * length + i);
  }
  const Mask inside = first_lanes(length - i);
  look_ahead(count * WIDTH * bytes, ahead);
  UNROLLED_FOR (int j = 0; j < count; j++)
    x[j] -= scale * total(sums[j] + where(inside, AT(y + i)) *
                                        where(inside, load(bytes, matrix, (size_t)j * length + i)));
}

CF_INLINE const char *eliminate_panel(int count, int bytes, int rows, const char *panel, double *x,
                                      Ahead *ahead) {
  const double *triangle = (const double *)panel;
  double known[GROUP];
  look_ahead(LINE, ahead);
  UNROLLED_FOR (int j = 0; j < count; j++) {
    known[j] = x[j];
    UNROLLED_FOR (int k = 0; k < j; k++) known[j] -= triangle[j * (j + 1) / 2 + k] * known[k];
    x[j] = known[j];
  }
  subtract_columns(count, bytes, rows, triangle, known, x + count, ahead);
  return panel + cf_panel_bytes(count, rows, bytes);
}

CF_INLINE const char *substitute_panel(int count, int bytes, int length, const char *panel,
                                       double *x, Ahead *ahead) {
  const double *triangle = (const double *)panel;
  double known[GROUP];
  look_ahead(LINE, ahead);
  UNROLLED_FOR (int j = 0; j < count; j++) known[j] = x[j];
  subtract_rows(count, bytes, length, triangle, x + count, known, ahead);
  UNROLLED_FOR (int j = count - 1; j >= 0; j--) {
    UNROLLED_FOR (int k = count - 1; k > j; k--)
      known[j] -= triangle[k * (k + 1) / 2 + j] * known[k];
    x[j] = known[j] *= triangle[j * (j + 1) / 2 + j];
  }
  return panel + cf_panel_bytes(count, length, bytes);
}

CF_INLINE const char *take_panel(bool forwards, int count, int bytes, int beyond, const char *panel,
                                 double *x, Ahead *ahead) {
  return forwards ? eliminate_panel(count, bytes, beyond, panel, x, ahead)
                  : substitute_panel(count, bytes, beyond, panel, x, ahead);
}

CF_INLINE void sweep(bool forwards, int bytes, const CfFront *front, double *work, Ahead ahead) {
  const int panels = (front->inner + GROUP - 1) / GROUP;
  const char *panel = front->halves[!forwards];
  for (int i = 0; i < panels; i++) {
    const int first = GROUP * (forwards ? i : panels - 1 - i),
              count = lesser(GROUP, front->inner - first);
    const int beyond = front->size - first - count;
    if (count == GROUP)
      panel = take_panel(forwards, GROUP, bytes, beyond, panel, work + first, &ahead);
    else if (count == 3)
      panel = take_panel(forwards, 3, bytes, beyond, panel, work + first, &ahead);
    else if (count == 2)
      panel = take_panel(forwards, 2, bytes, beyond, panel, work + first, &ahead);
    else
      panel = take_panel(forwards, 1, bytes, beyond, panel, work + first, &ahead);
  }
}

CF_INLINE void sweep_front(bool forwards, const CfFront *front, double *work, Ahead ahead) {
  const int bytes = cf_front_entry_bytes(front);
  if (bytes == sizeof(float))
    sweep(forwards, sizeof(float), front, work, ahead);
  else if (bytes == sizeof(double))
    sweep(forwards, sizeof(double), front, work, ahead);
  else
    sweep(forwards, 2, front, work, ahead);
}

void KERNEL(eliminate)(const CfFront *front, const CfFront *next, double *vector, double *sums,
                       double *work) {
  const int *indices = front->indices, *pivots = indices + front->size, inner = front->inner,
            size = front->size;
  const Ahead ahead = start_ahead(front, next, 0);
  for (int i = 0; i < inner; i++) {
    work[i] = vector[pivots[i]] + sums[pivots[i]];
    sums[pivots[i]] = 0;
  }
  for (int i = inner; i < size; i++) work[i] = sums[indices[i]];
  sweep_front(true, front, work, ahead);
  for (int i = 0; i < inner; i++) vector[indices[i]] = work[i];
  for (int i = inner; i < size; i++) sums[indices[i]] = work[i];
}

void KERNEL(substitute)(const CfFront *front, const CfFront *next, double *vector, double *work) {
  const int *indices = front->indices, inner = front->inner, size = front->size;
  const Ahead ahead = start_ahead(front, next, 1);
  for (int i = 0; i < size; i++) work[i] = vector[indices[i]];
  sweep_front(false, front, work, ahead);
  for (int i = 0; i < inner; i++) vector[indices[i]] = work[i];
}
