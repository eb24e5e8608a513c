#include "output/interface_shape.h"

#include "geometry/roots.h"
#include "support/function.h"
#include "support/status.h"

typedef struct {
  CfCellLevelSet local;
  bool is_straight;
  double x[3];
  int axis;
} Line;

static CfSample sample_line(void *context, double at) {
  Line *line = context;
  double gradient[3];
  line->x[line->axis] = at;
  const double value = (line->is_straight ? cf_cell_level_set_straight
                                          : cf_cell_level_set_at)(&line->local, line->x, gradient);
  return (CfSample){at, value, gradient[line->axis]};
}

static bool is_cut_straight(const CfCutMesh *geometry) {
  return !geometry->domain.cutter.options.curved && !geometry->deformation.displacements;
}

/* A line along a wall, or along a facet, still counts as in the cell. */
static bool clip_line(const CfAffine *cell, Line *line, double *from, double *to) {
  double barycentric[CF_MAX_CORNERS];
  const double origin = line->x[line->axis] = cell->simplex.corners[0][line->axis];
  cf_affine_barycentric(cell, line->x, barycentric);
  *from = -INFINITY;
  *to = INFINITY;
  for (int c = 0; c <= cell->simplex.dimension; c++) {
    const double slope = cell->gradients[c][line->axis], room = barycentric[c] + 1e-9;
    if (slope == 0 && room < 0) return false;
    if (slope > 0) *from = fmax(*from, origin - room / slope);
    if (slope < 0) *to = fmin(*to, origin - room / slope);
  }
  return *from < *to;
}

double cf_interface_crossing(const CfCutMesh *geometry, int axis, const double point[3]) {
  Line line = {.is_straight = is_cut_straight(geometry), {point[0], point[1], point[2]}, axis};
  double greatest = NAN, from, to, roots[CF_MAX_ROOTS];
  for (int cell = 0; cell < geometry->mesh.first_twin; cell++) {
    const bool is_near = geometry->domain.interface_ranges[cell].count > 0 ||
                         cf_deformation_bends(&geometry->deformation, cell);
    if (!is_near) continue;
    cf_level_set_in_cell(&geometry->level_set, cell, &line.local);
    if (!clip_line(&line.local.affine, &line, &from, &to)) continue;
    for (int i = cf_roots_within(sample_line, &line, from, to, roots) - 1; i >= 0; i--)
      greatest = fmax(greatest, roots[i]);
  }
  return greatest;
}

/* Cells are halved for as long as either zero set may pass through them, and then cut straight. */
typedef struct {
  CfCellLevelSet local;
  bool is_straight, axisymmetric;
  CfFunction other;
  double time, volume;
  CfError *error;
} Comparison;

typedef struct {
  CfSimplex simplex;
  double values[2][CF_MAX_CORNERS];
} Piece;

static void add_measure(Comparison *comparison, const CfSimplex *simplex) {
  const double radius =
      (simplex->corners[0][0] + simplex->corners[1][0] + simplex->corners[2][0]) / 3;
  comparison->volume +=
      cf_simplex_measure(simplex) * (comparison->axisymmetric ? 2 * M_PI * radius : 1);
}

static void add_straight(Comparison *comparison, const Piece *piece) {
  bool is_negative[2];
  for (int set = 0; set < 2; set++) {
    const double *values = piece->values[set];
    int low = 0, high = 0;
    for (int i = 1; i <= piece->simplex.dimension; i++) {
      if (values[i] < values[low]) low = i;
      if (values[i] > values[high]) high = i;
    }
    is_negative[set] = values[low] < 0;
    if (!(values[low] < 0 && values[high] > 0)) continue;
    const double t = values[low] / (values[low] - values[high]), *rest = piece->values[!set];
    for (int end = 0; end < 2; end++) {
      Piece half = *piece;
      const int corner = end ? high : low;
      cf_between(piece->simplex.corners[low], piece->simplex.corners[high], t,
                 half.simplex.corners[corner]);
      half.values[set][corner] = 0;
      half.values[!set][corner] = rest[low] + t * (rest[high] - rest[low]);
      add_straight(comparison, &half);
    }
    return;
  }
  if (is_negative[0] != is_negative[1]) add_measure(comparison, &piece->simplex);
}

static CfStatus compare(Comparison *comparison, const CfSimplex *simplex, int halvings) {
  const int corners = simplex->dimension + 1;
  Piece piece = {*simplex, {{0}}};
  double gradients[2][CF_MAX_CORNERS][3];
  CF_TRY(cf_function_evaluate(comparison->other, "interface.level_set", 1, corners,
                              simplex->corners[0], comparison->time, piece.values[1],
                              gradients[1][0], comparison->error));
  for (int i = 0; i < corners; i++)
    piece.values[0][i] =
        (comparison->is_straight ? cf_cell_level_set_straight : cf_cell_level_set_at)(
            &comparison->local, simplex->corners[i], gradients[0][i]);
  bool is_clear = true;
  for (int set = 0; set < 2; set++) {
    double steepest = 0, least = INFINITY;
    for (int i = 0; i < corners; i++) {
      steepest = fmax(steepest, cf_norm(gradients[set][i]));
      least = fmin(least, piece.values[set][i] * copysign(1, piece.values[set][0]));
    }
    is_clear &= least > 0.6 * steepest * cf_simplex_diameter(simplex);
  }
  if (is_clear || halvings == 0) {
    add_straight(comparison, &piece);
    return CF_OK;
  }
  CfSimplex children[CF_MAX_CHILDREN];
  for (int i = cf_simplex_children(simplex, children) - 1; i >= 0; i--)
    CF_TRY(compare(comparison, &children[i], halvings - 1));
  return CF_OK;
}

CfStatus cf_interface_difference(const CfCutMesh *geometry, bool axisymmetric, CfFunction level_set,
                                 double *volume, CfError *error) {
  Comparison comparison = {.is_straight = is_cut_straight(geometry),
                           axisymmetric,
                           level_set,
                           geometry->solid.time,
                           0,
                           error};
  for (int cell = 0; cell < geometry->mesh.first_twin; cell++) {
    cf_level_set_in_cell(&geometry->level_set, cell, &comparison.local);
    CF_TRY(compare(&comparison, &comparison.local.affine.simplex,
                   geometry->mesh.box.dimension == 2 ? 3 : 1));
  }
  *volume = comparison.volume;
  return CF_OK;
}
