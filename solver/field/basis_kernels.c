/* Bases and the isoparametric map, at a vector of points at a time. */
#include "field/tabulation.h"
#include "kernels/lanes.h"

enum { D = CF_MAX_DIMENSION, MAX_NEWTON_STEPS = 20 };

/* As in element/basis.c: P_m(lambda) and its slope, for each corner. */
typedef struct {
  Lanes value[CF_MAX_CORNERS][CF_MAX_BASIS_ORDER + 1],
      slope[CF_MAX_CORNERS][CF_MAX_BASIS_ORDER + 1];
} Factors;

CF_INLINE void find_factors(int dimension, int order, const Lanes *barycentric, Factors *factors) {
  static const double reciprocal[CF_MAX_BASIS_ORDER] = {1,   0.5,     1.0 / 3, 0.25,
                                                        0.2, 1.0 / 6, 1.0 / 7, 0.125};
  UNROLLED_FOR (int c = 0; c <= dimension; c++) {
    Lanes value = factors->value[c][0] = all(1), slope = factors->slope[c][0] = all(0);
    for (int j = 0; j < order; j++) {
      const Lanes term = (double)order * barycentric[c] - (double)j;
      factors->slope[c][j + 1] = slope = (slope * term + value * (double)order) * reciprocal[j];
      factors->value[c][j + 1] = value = value * term * reciprocal[j];
    }
  }
}

/* With the slope of corner `varied` in place of its value, unless that is -1. */
CF_INLINE Lanes product(int dimension, const Factors *factors, const int *index, int varied) {
  Lanes result = (varied == 0 ? factors->slope : factors->value)[0][index[0]];
  UNROLLED_FOR (int c = 1; c <= dimension; c++)
    result *= (varied == c ? factors->slope : factors->value)[c][index[c]];
  return result;
}

CF_INLINE void along_edges(int dimension, const Factors *factors, const int *index, Lanes *slopes) {
  const Lanes first = product(dimension, factors, index, 0);
  UNROLLED_FOR (int e = 0; e < dimension; e++)
    slopes[e] = product(dimension, factors, index, e + 1) - first;
}

CF_INLINE void to_barycentric(int dimension, const CfAffine *affine, const Lanes *x,
                              Lanes *barycentric) {
  barycentric[0] = all(1);
  UNROLLED_FOR (int i = 1; i <= dimension; i++) {
    Lanes sum = all(0);
    UNROLLED_FOR (int a = 0; a < dimension; a++)
      sum += affine->gradients[i][a] * (x[a] - affine->simplex.corners[0][a]);
    barycentric[i] = sum;
    barycentric[0] -= sum;
  }
}

/* Displaces x. Gives the inverse transposed of the map's derivative, and returns its determinant.
 */
CF_INLINE Lanes bend(int dimension, const CfCellMap *map, const Factors *factors, Lanes *x,
                     Lanes inverse[D][D]) {
  Lanes rates[D][D] = {0}, m[D][D], slopes[D];
  for (int i = 0; i < map->basis->count; i++) {
    const Lanes value = product(dimension, factors, map->basis->indices[i], -1);
    along_edges(dimension, factors, map->basis->indices[i], slopes);
    UNROLLED_FOR (int a = 0; a < dimension; a++) {
      x[a] += map->displacements[i][a] * value;
      UNROLLED_FOR (int e = 0; e < dimension; e++)
        rates[a][e] += map->displacements[i][a] * slopes[e];
    }
  }
  UNROLLED_FOR (int a = 0; a < D; a++)
    UNROLLED_FOR (int b = 0; b < D; b++) {
      m[a][b] = all(a == b);
      UNROLLED_FOR (int e = 0; e < dimension; e++)
        if (a < dimension && b < dimension)
          m[a][b] += rates[a][e] * map->affine.gradients[e + 1][b];
    }
  UNROLLED_FOR (int a = 0; a < D; a++)
    UNROLLED_FOR (int b = 0; b < D; b++)
      inverse[a][b] = m[(a + 1) % D][(b + 1) % D] * m[(a + 2) % D][(b + 2) % D] -
                      m[(a + 1) % D][(b + 2) % D] * m[(a + 2) % D][(b + 1) % D];
  const Lanes determinant =
      m[0][0] * inverse[0][0] + m[0][1] * inverse[0][1] + m[0][2] * inverse[0][2];
  const Lanes reciprocal = 1 / determinant;
  UNROLLED_FOR (int a = 0; a < dimension; a++)
    UNROLLED_FOR (int b = 0; b < dimension; b++) inverse[a][b] *= reciprocal;
  return determinant;
}

/* Stores the points from `first` on, with what the bending does to their weights and normals. */
CF_INLINE void store_points(int dimension, bool axisymmetric, const CfPoint *points, int first,
                            const Lanes *x, const Lanes *determinant, Lanes inverse[D][D],
                            CfTabulation *out) {
  for (int lane = 0, q = first; lane < WIDTH; lane++, q++) {
    out->weight[q] = 0;
    if (q >= out->count) continue;
    double weight = points[q].weight, *normal = out->normal[q];
    for (int a = 0; a < D; a++) out->x[q][a] = a < dimension ? x[a][lane] : 0;
    cf_copy(points[q].normal, normal);
    if (determinant) weight *= (*determinant)[lane];
    if (determinant && cf_dot(normal, normal) > 0) {
      for (int a = 0; a < dimension; a++) {
        normal[a] = 0;
        for (int b = 0; b < dimension; b++) normal[a] += inverse[a][b][lane] * points[q].normal[b];
      }
      weight *= cf_normalise(normal);
    }
    out->weight[q] = axisymmetric ? weight * 2 * M_PI * x[0][lane] : weight;
  }
}

CF_INLINE void store_with_gradients(int dimension, const CfBasis *basis, const Factors *factors,
                                    Lanes directions[D][D], int stride, double *entry) {
  Lanes slopes[D];
  for (int i = 0; i < basis->count; i++, entry += (1 + dimension) * stride) {
    AT(entry) = product(dimension, factors, basis->indices[i], -1);
    along_edges(dimension, factors, basis->indices[i], slopes);
    UNROLLED_FOR (int a = 0; a < dimension; a++) {
      Lanes sum = directions[0][a] * slopes[0];
      UNROLLED_FOR (int e = 1; e < dimension; e++) sum += directions[e][a] * slopes[e];
      AT(entry + (1 + a) * stride) = sum;
    }
  }
}

CF_INLINE void tabulate(int dimension, const CfDofs *dofs, bool axisymmetric, const CfCellMap *map,
                        const CfPoint *points, CfTabulation *out) {
  const int stride = out->stride;
  for (int q = 0; q < stride; q += WIDTH) {
    Lanes x[D] = {0}, barycentric[CF_MAX_CORNERS], directions[D][D], inverse[D][D];
    double gathered[D][WIDTH];
    for (int lane = 0; lane < WIDTH; lane++)
      UNROLLED_FOR (int a = 0; a < dimension; a++)
        gathered[a][lane] = points[lesser(q + lane, out->count - 1)].x[a];
    UNROLLED_FOR (int a = 0; a < dimension; a++) x[a] = AT(gathered[a]);
    Factors factors;
    to_barycentric(dimension, &map->affine, x, barycentric);
    int order = map->basis ? map->basis->order : dofs->fields->order;
    find_factors(dimension, order, barycentric, &factors);
    const Lanes determinant = map->basis ? bend(dimension, map, &factors, x, inverse) : all(1);
    UNROLLED_FOR (int e = 0; e < dimension; e++)
      UNROLLED_FOR (int a = 0; a < dimension; a++) {
        directions[e][a] = all(map->basis ? 0 : map->affine.gradients[e + 1][a]);
        for (int b = 0; b < dimension && map->basis; b++)
          directions[e][a] += inverse[a][b] * map->affine.gradients[e + 1][b];
      }
    store_points(dimension, axisymmetric, points, q, x, map->basis ? &determinant : NULL, inverse,
                 out);
    for (int f = 0; f < dofs->field_count; f++) {
      const CfBasis *basis = &dofs->fields[f].space.basis;
      if (basis->order != order)
        find_factors(dimension, order = basis->order, barycentric, &factors);
      double *entry = out->tables[f] + q;
      if (dofs->fields[f].has_gradients)
        store_with_gradients(dimension, basis, &factors, directions, stride, entry);
      else
        for (int i = 0; i < basis->count; i++)
          AT(entry + i * stride) = product(dimension, &factors, basis->indices[i], -1);
    }
  }
}

void KERNEL(tabulate)(const CfDofs *dofs, bool axisymmetric, const CfCellMap *map,
                      const CfPoint *points, CfTabulation *tabulation) {
  if (map->affine.simplex.dimension == 2)
    tabulate(2, dofs, axisymmetric, map, points, tabulation);
  else
    tabulate(3, dofs, axisymmetric, map, points, tabulation);
}

CF_INLINE void evaluate_basis(int dimension, const CfBasis *basis, const CfPlaces *places,
                              double factor, double *table) {
  for (int q = 0; q < places->stride; q += WIDTH) {
    Lanes barycentric[CF_MAX_CORNERS];
    Factors factors;
    UNROLLED_FOR (int c = 0; c <= dimension; c++) barycentric[c] = AT(places->rows[c] + q);
    find_factors(dimension, basis->order, barycentric, &factors);
    for (int i = 0; i < basis->count; i++)
      AT(table + i * places->stride + q) =
          factor * product(dimension, &factors, basis->indices[i], -1);
  }
}

void KERNEL(evaluate_basis)(const CfBasis *basis, const CfPlaces *places, double factor,
                            double *table) {
  if (basis->dimension == 2)
    evaluate_basis(2, basis, places, factor, table);
  else
    evaluate_basis(3, basis, places, factor, table);
}

/* As cf_cell_map_invert. Returns the lanes in which it converged. */
CF_INLINE Mask invert(int dimension, const CfCellMap *map, const Lanes *x, Lanes *barycentric) {
  const double square = map->affine.h * map->affine.h;
  Mask converged = {0}, going = ~converged;
  Lanes guess[D];
  UNROLLED_FOR (int a = 0; a < dimension; a++) guess[a] = x[a];
  for (int step = 0; step < MAX_NEWTON_STEPS && total(where(going, all(1))) > 0; step++) {
    Lanes image[D], inverse[D][D], size = all(0), way = all(0);
    Factors factors;
    UNROLLED_FOR (int a = 0; a < dimension; a++) image[a] = guess[a];
    find_factors(dimension, map->basis->order, barycentric, &factors);
    going &= bend(dimension, map, &factors, image, inverse) > 0;
    UNROLLED_FOR (int a = 0; a < dimension; a++) {
      Lanes change = all(0);
      UNROLLED_FOR (int b = 0; b < dimension; b++) change += inverse[b][a] * (image[b] - x[b]);
      guess[a] -= where(going, change);
      size += change * change;
      way += (guess[a] - x[a]) * (guess[a] - x[a]);
    }
    converged |= going & (size < 1e-16 * square);
    going &= ~converged & (way < square);
    UNROLLED_FOR (int a = 0; a < dimension; a++)
      guess[a] = either(going | converged, guess[a], x[a]);
    to_barycentric(dimension, &map->affine, guess, barycentric);
  }
  return converged;
}

CF_INLINE void carry_over(int dimension, const CfCellMap *from, const CfCellMap *to,
                          const CfPlaces *places, CfPlaces *found, double *weights, double *radii) {
  for (int q = 0; q < places->stride; q += WIDTH) {
    Lanes barycentric[CF_MAX_CORNERS], x[D] = {0}, inverse[D][D];
    UNROLLED_FOR (int c = 0; c <= dimension; c++) {
      barycentric[c] = AT(places->rows[c] + q);
      UNROLLED_FOR (int a = 0; a < dimension; a++)
        x[a] += barycentric[c] * from->affine.simplex.corners[c][a];
    }
    if (from->basis) {
      Factors factors;
      find_factors(dimension, from->basis->order, barycentric, &factors);
      AT(weights + q) *= bend(dimension, from, &factors, x, inverse);
    }
    AT(radii + q) = either(x[0] < 0, -x[0], x[0]);
    to_barycentric(dimension, &to->affine, x, barycentric);
    if (to->basis) AT(weights + q) = where(invert(dimension, to, x, barycentric), AT(weights + q));
    UNROLLED_FOR (int c = 0; c <= dimension; c++) AT(found->rows[c] + q) = barycentric[c];
  }
}

void KERNEL(carry_over)(const CfCellMap *from, const CfCellMap *to, const CfPlaces *places,
                        CfPlaces *found, double *weights, double *radii) {
  if (from->affine.simplex.dimension == 2)
    carry_over(2, from, to, places, found, weights, radii);
  else
    carry_over(3, from, to, places, found, weights, radii);
}
