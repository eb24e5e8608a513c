/* Cuts a simplex of any dimension by the linear interpolants of the primitives.
 *
 * While a primitive that matters changes sign along an edge, that edge is split at the zero, which
 * gives two simplices. A facet of a fluid piece on which a primitive vanishes is split in the same
 * way, as seen from its far side: what is solid there is surface. */
#include "geometry/cutter.h"

#include "support/status.h"
#include <float.h>

/* Vertices are rows of the cutter's numbers: the position, then each open primitive's value. */
typedef struct {
  CfCutter *cutter;
  int stride, vertex_count;
  CfAffine affine; /* of the simplex being cut, if it is a cell */
} Splitter;

typedef struct {
  int dimension;
  int vertices[CF_MAX_CORNERS];
  int fluid_side; /* for a piece of a facet, a vertex off it on the fluid's side; else -1 */
} Piece;

static double *row(const Splitter *splitter, int vertex) {
  return &splitter->cutter->numbers[(long)vertex * splitter->stride];
}

static double value(const Splitter *splitter, int vertex, int open) {
  return row(splitter, vertex)[3 + open];
}

static CfStatus make_room(Splitter *splitter, int vertices) {
  CfCutter *cutter = splitter->cutter;
  return CF_RESERVE(cutter->numbers, cutter->number_capacity,
                    (size_t)(splitter->vertex_count + vertices) * splitter->stride, cutter->error);
}

static CfSimplex simplex_of(const Splitter *splitter, const Piece *piece) {
  CfSimplex simplex = {.dimension = piece->dimension};
  for (int i = 0; i <= piece->dimension; i++)
    cf_copy(row(splitter, piece->vertices[i]), simplex.corners[i]);
  return simplex;
}

/* The corners where an open primitive is lowest and highest. */
static void extremes(const Splitter *splitter, const Piece *piece, int open, int *low, int *high) {
  *low = *high = 0;
  for (int i = 1; i <= piece->dimension; i++) {
    const double here = value(splitter, piece->vertices[i], open);
    if (here < value(splitter, piece->vertices[*low], open)) *low = i;
    if (here > value(splitter, piece->vertices[*high], open)) *high = i;
  }
}

/* The first open primitive that vanishes on the whole piece, or -1. */
static int vanishing(const Splitter *splitter, const Piece *piece) {
  for (int open = 0; open < splitter->cutter->open_count; open++) {
    int zeros = 0;
    for (int i = 0; i <= piece->dimension; i++)
      zeros += value(splitter, piece->vertices[i], open) == 0;
    if (zeros > piece->dimension) return open;
  }
  return -1;
}

static CfRegion classify(const Splitter *splitter, const Piece *piece) {
  CfCutter *cutter = splitter->cutter;
  for (int open = 0; open < cutter->open_count; open++) {
    int low, high;
    extremes(splitter, piece, open, &low, &high);
    bool negative = value(splitter, piece->vertices[low], open) < 0;
    bool positive = value(splitter, piece->vertices[high], open) > 0;
    if (!negative && !positive) {
      positive = piece->fluid_side >= 0 && value(splitter, piece->fluid_side, open) < 0;
      negative = !positive;
    }
    cutter->signs[cutter->open[open]] = (signed char)(positive - negative);
  }
  return cf_cutter_classify(cutter);
}

static CfStatus add_surface(const Splitter *splitter, const Piece *piece) {
  CfCutter *cutter = splitter->cutter;
  const int open = vanishing(splitter, piece);
  CfPoint model = {.tag = cutter->open[open]};
  const double outwards = value(splitter, piece->fluid_side, open) > 0 ? -1 : 1;
  for (int i = 0; i <= cutter->solid->dimension; i++)
    cf_add_scaled(model.normal, outwards * value(splitter, i, open), splitter->affine.gradients[i],
                  model.normal);
  cf_normalise(model.normal);
  const CfSimplex simplex = simplex_of(splitter, piece);
  return cf_points_add_simplex(cutter->surface, &cutter->rules[piece->dimension], &simplex, &model,
                               cutter->error);
}

static CfStatus resolve(Splitter *splitter, const Piece *piece);

static CfStatus add_fluid(Splitter *splitter, const Piece *piece) {
  const CfSimplex simplex = simplex_of(splitter, piece);
  CF_TRY(cf_cutter_add_whole(splitter->cutter, &simplex));
  for (int apex = 0; splitter->cutter->surface && apex <= piece->dimension; apex++) {
    Piece facet = {.dimension = piece->dimension - 1, .fluid_side = piece->vertices[apex]};
    for (int i = 0; i < piece->dimension; i++) facet.vertices[i] = piece->vertices[i + (i >= apex)];
    if (vanishing(splitter, &facet) >= 0) CF_TRY(resolve(splitter, &facet));
  }
  return CF_OK;
}

static CfStatus split(Splitter *splitter, const Piece *piece, int primitive) {
  int open = 0, low, high;
  while (splitter->cutter->open[open] != primitive) open++;
  extremes(splitter, piece, open, &low, &high);
  CF_TRY(make_room(splitter, 1));
  const int zero = splitter->vertex_count++;
  const double *a = row(splitter, piece->vertices[low]), *b = row(splitter, piece->vertices[high]);
  const double t = a[3 + open] / (a[3 + open] - b[3 + open]);
  for (int i = 0; i < splitter->stride; i++) row(splitter, zero)[i] = a[i] + t * (b[i] - a[i]);
  row(splitter, zero)[3 + open] = 0;
  Piece first = *piece, second = *piece;
  first.vertices[low] = second.vertices[high] = zero;
  CF_TRY(resolve(splitter, &first));
  CF_TRY(resolve(splitter, &second));
  splitter->vertex_count--;
  return CF_OK;
}

static CfStatus resolve(Splitter *splitter, const Piece *piece) {
  const CfRegion region = classify(splitter, piece);
  if (region == CF_CUT) return split(splitter, piece, splitter->cutter->scratch[0]);
  if (piece->fluid_side >= 0) return region == CF_SOLID ? add_surface(splitter, piece) : CF_OK;
  return region == CF_FLUID ? add_fluid(splitter, piece) : CF_OK;
}

CfStatus cf_cut_straight(CfCutter *cutter, const CfSimplex *simplex) {
  const CfRegion region = cf_cutter_survey(cutter, simplex, false);
  if (region != CF_CUT) return region == CF_FLUID ? cf_cutter_add_whole(cutter, simplex) : CF_OK;
  for (int open = 0; open < cutter->open_count; open++)
    if (cutter->solid->primitives[cutter->open[open]].kind == CF_PRIMITIVE_TRIANGLES)
      return cf_cut_polyhedral(cutter, simplex, cutter->open[open]);
  const int corners = simplex->dimension + 1;
  Splitter splitter = {.cutter = cutter, .stride = 3 + cutter->open_count};
  if (cutter->surface) splitter.affine = cf_affine(simplex);
  CF_TRY(make_room(&splitter, corners));
  splitter.vertex_count = corners;
  for (int i = 0; i < corners; i++) cf_copy(simplex->corners[i], row(&splitter, i));
  for (int open = 0; open < cutter->open_count; open++) {
    double values[CF_MAX_CORNERS], gradients[CF_MAX_CORNERS][3];
    cf_cutter_evaluate(cutter, cutter->open[open], corners, simplex->corners[0], values,
                       gradients[0]);
    /* Zero is kept for the vertices made here. */
    for (int i = 0; i < corners; i++)
      row(&splitter, i)[3 + open] = values[i] == 0 ? -DBL_MIN : values[i];
  }
  return resolve(&splitter, &(Piece){simplex->dimension, {0, 1, 2, 3}, -1});
}
