/* Solving with the factors of linear/front.h. The time goes into reading them from memory. */
#include "kernels/lanes.h"

#ifdef __AVX__
#include <immintrin.h>
#endif

enum { GROUP = 4, AHEAD_BYTES = 2048 };

CF_INLINE Lanes load(bool is_float, const void *entries, size_t i) {
  if (!is_float) return AT((const double *)entries + i);
  const float *floats = (const float *)entries + i;
#if defined(__AVX512F__)
  return _mm512_cvtps_pd(_mm256_loadu_ps(floats));
#elif defined(__AVX__)
  return _mm256_cvtps_pd(_mm_loadu_ps(floats));
#else
  return (Lanes){floats[0], floats[1]};
#endif
}

/* Asks for as much of the memory ahead, in order, as one step of `columns` vectors uses. */
CF_INLINE void look_ahead(bool is_float, int columns, const char **ahead) {
  const int bytes = columns * WIDTH * (is_float ? 4 : 8);
  UNROLLED_FOR (int i = 0; i < bytes; i += 64) __builtin_prefetch(*ahead + i, 0, 2);
  *ahead += bytes;
}

/* y[rows] -= matrix x, or with `transposed` x -= matrix^T y, for columns `stride` apart. */
CF_INLINE void apply_group(int columns, bool is_float, bool transposed, int rows,
                           const void *matrix, size_t first, size_t stride, double *x, double *y) {
  const char *ahead = (const char *)matrix + (first + columns * stride) * (is_float ? 4 : 8);
  ahead += AHEAD_BYTES;
  Lanes sums[GROUP];
  UNROLLED_FOR (int j = 0; j < columns; j++) sums[j] = all(transposed ? 0 : x[j]);
  for (int i = 0; i < rows; i += WIDTH) {
    const Mask inside = first_lanes(lesser(rows - i, WIDTH));
    look_ahead(is_float, columns, &ahead);
    Lanes value = transposed ? where(inside, AT(y + i)) : all(0);
    UNROLLED_FOR (int j = 0; j < columns; j++) {
      const Lanes entries = load(is_float, matrix, first + j * stride + i);
      if (transposed)
        sums[j] += where(inside, entries) * value;
      else
        value += entries * sums[j];
    }
    if (!transposed) AT(y + i) -= where(inside, value);
  }
  UNROLLED_FOR (int j = 0; j < columns; j++)
    if (transposed) x[j] -= total(sums[j]);
}

CF_INLINE void apply(bool is_float, bool transposed, int rows, int columns, const void *matrix,
                     size_t first, size_t stride, double *x, double *y) {
  int j = 0;
  for (; j + GROUP <= columns; j += GROUP)
    apply_group(GROUP, is_float, transposed, rows, matrix, first + j * stride, stride, x + j, y);
  for (; j < columns; j++)
    apply_group(1, is_float, transposed, rows, matrix, first + j * stride, stride, x + j, y);
}

/* The first or the second of the two borders. */
CF_INLINE void apply_border(const CfFront *front, int border, bool transposed, double *work) {
  const int inner = front->inner, outer = front->size - inner;
  const size_t first = (size_t)border * inner * outer;
  const void *borders = front->factors + (size_t)inner * inner;
  if (front->is_rounded)
    apply(true, transposed, outer, inner, borders, first, outer, work, work + inner);
  else
    apply(false, transposed, outer, inner, borders, first, outer, work, work + inner);
}

/* By panels of columns: all that lies beyond a panel's triangle is one product. */
CF_INLINE void solve_triangle(const CfFront *front, bool is_upper, bool transposed, double *x) {
  const int n = front->inner, panels = (n + GROUP - 1) / GROUP;
  const size_t stride = n;
  const double *a = front->factors;
  const bool forwards = is_upper == transposed;
  for (int panel = 0; panel < panels; panel++) {
    const int first = GROUP * (forwards ? panel : panels - 1 - panel),
              end = lesser(first + GROUP, n);
    const int start = is_upper ? 0 : end, rows = is_upper ? first : n - end;
    if (transposed)
      apply(false, true, rows, end - first, a, first * stride + start, stride, x + first,
            x + start);
    for (int step = 0; step < end - first; step++) {
      const int j = forwards ? first + step : end - 1 - step;
      double value = x[j];
      for (int done = 0; done < step; done++) {
        const int k = forwards ? first + done : end - 1 - done;
        value -= a[transposed ? j * stride + k : k * stride + j] * x[k];
      }
      x[j] = is_upper ? value * a[j * stride + j] : value;
    }
    if (!transposed)
      apply(false, false, rows, end - first, a, first * stride + start, stride, x + first,
            x + start);
  }
}

void KERNEL(eliminate)(const CfFront *front, bool transposed, double *vector, double *work) {
  const int *indices = front->indices, inner = front->inner, size = front->size;
  for (int i = 0; i < inner; i++) work[i] = vector[transposed ? indices[i] : front->pivots[i]];
  for (int i = inner; i < size; i++) work[i] = vector[indices[i]];
  if (transposed)
    solve_triangle(front, true, true, work);
  else
    solve_triangle(front, false, false, work);
  apply_border(front, transposed, false, work);
  for (int i = 0; i < size; i++) vector[indices[i]] = work[i];
}

void KERNEL(substitute)(const CfFront *front, bool transposed, double *vector, double *work) {
  const int *indices = front->indices, inner = front->inner, size = front->size;
  for (int i = 0; i < size; i++) work[i] = vector[indices[i]];
  apply_border(front, !transposed, true, work);
  if (transposed)
    solve_triangle(front, false, true, work);
  else
    solve_triangle(front, true, false, work);
  for (int i = 0; i < inner; i++) vector[transposed ? front->pivots[i] : indices[i]] = work[i];
}
