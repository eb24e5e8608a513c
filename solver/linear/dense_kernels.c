/* Dense algebra for fronts. Most are so small that BLAS would spend its time packing them. */
#include "kernels/lanes.h"
#include "linear/front.h"

#include <cblas.h>

enum { TILE_VECTORS = 3, TILE_COLUMNS = REGISTERS / 4, BLAS_DEPTH = 96, PANEL = 8 };

/* `last` masks the last of the vectors. */
CF_INLINE void tile(int vectors, int columns, Mask last, size_t rows, int depth, const double *a,
                    CfStrided b, double *c) {
  Lanes sums[TILE_COLUMNS][TILE_VECTORS];
  UNROLLED_FOR (int j = 0; j < columns; j++)
    UNROLLED_FOR (int v = 0; v < vectors; v++) sums[j][v] = all(0);
  for (int k = 0; k < depth; k++, a += rows, b.entries += b.row_step)
    UNROLLED_FOR (int j = 0; j < columns; j++) {
      const double factor = b.entries[j * b.column_step];
      UNROLLED_FOR (int v = 0; v < vectors; v++) sums[j][v] += factor * AT(a + v * WIDTH);
    }
  UNROLLED_FOR (int j = 0; j < columns; j++)
    UNROLLED_FOR (int v = 0; v < vectors; v++)
      AT(c + j * rows + v * WIDTH) -= v == vectors - 1 ? where(last, sums[j][v]) : sums[j][v];
}

CF_INLINE void strip(int columns, int rows, int depth, const double *a, CfStrided b, double *c) {
  for (int i = 0; i < rows;) {
    const int left = (rows - i + WIDTH - 1) / WIDTH;
    const int vectors = left == 4 ? 2 : lesser(left, TILE_VECTORS);
    const Mask last = first_lanes(lesser(rows - i - (vectors - 1) * WIDTH, WIDTH));
    if (vectors == 3)
      tile(3, columns, last, rows, depth, a + i, b, c + i);
    else if (vectors == 2)
      tile(2, columns, last, rows, depth, a + i, b, c + i);
    else
      tile(1, columns, last, rows, depth, a + i, b, c + i);
    i += vectors * WIDTH;
  }
}

void KERNEL(subtract_product)(int rows, int columns, int depth, const double *a, CfStrided b,
                              double *c) {
  if (lesser(lesser(rows, columns), depth) >= BLAS_DEPTH) {
    const bool by_columns = b.row_step == 1;
    cblas_dgemm(CblasColMajor, CblasNoTrans, by_columns ? CblasNoTrans : CblasTrans, rows, columns,
                depth, -1, a, rows, b.entries, (int)(by_columns ? b.column_step : b.row_step), 1, c,
                rows);
    return;
  }
  for (int done; columns > 0 && depth > 0; columns -= done) {
    if (columns >= TILE_COLUMNS)
      strip(done = TILE_COLUMNS, rows, depth, a, b, c);
    else if (columns >= 4)
      strip(done = 4, rows, depth, a, b, c);
    else if (columns >= 2)
      strip(done = 2, rows, depth, a, b, c);
    else
      strip(done = 1, rows, depth, a, b, c);
    b.entries += done * b.column_step;
    c += (size_t)done * rows;
  }
}

CF_INLINE void divide_panel(int count, int rows, CfStrided t, bool is_unit, double *x) {
  for (int i = 0; i < rows; i += WIDTH) {
    const Mask inside = first_lanes(lesser(rows - i, WIDTH));
    Lanes done[PANEL];
    UNROLLED_FOR (int j = 0; j < count; j++) {
      double *target = x + (size_t)j * rows + i;
      const double *column = t.entries + j * t.column_step;
      Lanes value = where(inside, AT(target));
      UNROLLED_FOR (int k = 0; k < j; k++) value -= column[k * t.row_step] * done[k];
      done[j] = is_unit ? value : value * column[j * t.row_step];
    }
    UNROLLED_FOR (int j = 0; j < count; j++) {
      double *target = x + (size_t)j * rows + i;
      AT(target) = either(inside, done[j], AT(target));
    }
  }
}

void KERNEL(divide_by_triangle)(int rows, int count, CfStrided t, bool is_unit, double *x) {
  if (count == PANEL) {
    divide_panel(PANEL, rows, t, is_unit, x);
  } else if (count == 4) {
    divide_panel(4, rows, t, is_unit, x);
  } else if (count == 2) {
    divide_panel(2, rows, t, is_unit, x);
  } else if (count == 1) {
    if (!is_unit) divide_panel(1, rows, t, false, x);
  } else {
    const int first = count > PANEL ? (count / 2 + PANEL - 1) / PANEL * PANEL : (count > 4 ? 4 : 2);
    double *rest = x + (size_t)first * rows;
    KERNEL(divide_by_triangle)(rows, first, t, is_unit, x);
    t.entries += first * t.column_step;
    KERNEL(subtract_product)(rows, count - first, first, x, t, rest);
    t.entries += first * t.row_step;
    KERNEL(divide_by_triangle)(rows, count - first, t, is_unit, rest);
  }
}

void KERNEL(add_runs)(int run_count, const CfRun *runs, int count, const double *source,
                      size_t stride, const int *places, double *target, size_t target_stride) {
  for (int j = 0; j < count; j++, source += stride) {
    double *column = target + places[j] * target_stride;
    for (const CfRun *run = runs; run < runs + run_count; run++) {
      const double *from = source + run->from;
      double *to = column + run->to;
      int left = run->length;
      for (; left >= WIDTH; left -= WIDTH, from += WIDTH, to += WIDTH) AT(to) += AT(from);
        /* A masked vector would overlap the next run's, and stall it. */
#pragma GCC unroll 1
      for (; left > 0; left--, from++, to++) {
        *to += *from;
        __asm__ volatile("");
      }
    }
  }
}
