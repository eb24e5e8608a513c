/* Static condensation of one dense matrix, with its inner unknowns first:
 *   | A  B |      keeps P A = L U and the borders C inverse(U) and (inverse(L) P B)^T,
 *   | C  D |      and leaves D - C inverse(A) B for the outer unknowns.  */
#ifndef CUTFEM_LINEAR_FRONT_H
#define CUTFEM_LINEAR_FRONT_H

#include "kernels/dispatch.h"
#include "linear/precision.h"
#include <cutfem/error.h>
#include <stdbool.h>
#include <stddef.h>

enum { CF_TRIANGLE_PANEL = 4, CF_VECTOR_BYTES = 64 };

/* Starts zeroed. */
typedef struct {
  int size, inner, index_capacity;
  /* [size] into the global vectors: inner, then outer, each ascending; then the inner ones again,
   * in the order of P. */
  int *indices;
  /* The columns of L from the first, and the rows of U from the last, each with its part of the
   * border. A panel of them is its own triangle, with U's diagonal as reciprocals, and then all
   * that lies beyond, in entries of cf_front_entry_bytes. */
  char *halves[2];
  size_t half_bytes, half_capacity;
  CfPrecision precision;
} CfFront;

/* An entry of 2 bytes is a float's sign and its bits 14 to 28: six of the exponent, and nine of the
 * fraction. A panel of them has its scale after its triangle. IEEE's half would lack the range that
 * pressures and velocities span in some units. */
enum { CF_HALF_SHIFT = 14, CF_HALF_MASK = 0x1fffffff };

static inline size_t cf_panel_bytes(size_t count, size_t beyond, size_t entry_bytes) {
  return sizeof(double) * (count * (count + 1) / 2 + (entry_bytes == 2) +
                           (count * beyond * entry_bytes + sizeof(double) - 1) / sizeof(double));
}

static inline bool cf_front_is_single(const CfFront *front) {
  return front->precision >= CF_SINGLE_FACTORS;
}

static inline int cf_front_entry_bytes(const CfFront *front) {
  enum { SMALLEST_HALVED = 800 };
  if (front->precision == CF_DOUBLE_FACTORS) return sizeof(double);
  return front->precision == CF_HALF_FACTORS && front->size >= SMALLEST_HALVED ? 2 : sizeof(float);
}

/* The matrix that a front leaves: by rows, padded to whole vectors, and of floats in single
 * precision. Starts zeroed. */
typedef struct {
  void *entries; /* NULL if it is not kept */
  size_t capacity;
} CfCondensed;

/* Columns that are neighbours in each child too: from there, or -1 if it lacks them. */
typedef struct {
  int from[2], length;
} CfRun;

/* One thread's, for the front in hand. Starts zeroed. */
typedef struct {
  void *blocks, *zeros;
  size_t block_capacity;
  int size_capacity;
  int *swaps, (*places)[2];
  CfRun *runs;
} CfFrontRoom;

/* Each sets the front's factors and its condensed matrix. The first takes leaf[size][size + 1],
 * with a spare vector after it. The second sums the matrices of two fronts of the same precision,
 * whose outer unknowns are this one's. */
CfStatus cf_front_condense_leaf(CfFront *front, const double *leaf, CfFrontRoom *room,
                                CfCondensed *condensed, CfError *error);
CfStatus cf_front_condense_pair(CfFront *front, const CfFront *const children[2],
                                const CfCondensed *const matrices[2], CfFrontRoom *room,
                                CfCondensed *condensed, CfError *error);

void cf_front_clear(CfFront *front);
void cf_condensed_clear(CfCondensed *condensed);
void cf_front_room_clear(CfFrontRoom *room);

/* What a front's matrix is made of: a leaf's, or else two children's. */
typedef struct {
  const double *leaf;
  const void *children[2];
  int child_sizes[2];
  int (*places)[2];     /* [size][child], or -1 */
  const CfRun *runs[3]; /* the first of the inner columns, of the outer ones, and the end */
} CfFrontParts;

CF_DECLARE_KERNEL(condense_in_single, (CfFront * front, const CfFrontParts *parts,
                                       const CfFrontRoom *room, void *condensed, bool *is_regular));
CF_DECLARE_KERNEL(condense_in_double, (CfFront * front, const CfFrontParts *parts,
                                       const CfFrontRoom *room, void *condensed, bool *is_regular));
/* The two sweeps of a solve in place in a global vector. `next` will follow. The first leaves what
 * is to be added to the outer unknowns in sums[index], and takes the inner ones' from there. */
CF_DECLARE_KERNEL(eliminate, (const CfFront *front, const CfFront *next, double *vector,
                              double *sums, double *work));
CF_DECLARE_KERNEL(substitute,
                  (const CfFront *front, const CfFront *next, double *vector, double *work));

#endif
