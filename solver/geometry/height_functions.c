/* Over a base line s across the triangle, each surface is the graph of a height t(s), found by root
 * search. The base is broken wherever a graph meets an edge or another graph. Between two breaks
 * the fluid is a stack of strips with smooth ends, and takes a product of Gauss rules. All weights
 * are positive. The idea is Saye's (SIAM J. Sci. Comput. 37, 2015), there for boxes. */
#include "geometry/height_functions.h"

#include "geometry/roots.h"
#include "support/status.h"
#include <gsl/gsl_sort_double.h>
#include <stdlib.h>
#include <string.h>

enum {
  MOST = CF_MAX_HEIGHT_FUNCTIONS,
  MAX_BREAKS = 3 + MOST * MOST * CF_MAX_ROOTS,
  FLOOR = -1, /* stand for the triangle's edges where a primitive is expected */
  CEILING = -2
};

typedef struct {
  CfCutter *cutter;
  int primitive;
  double origin[3], direction[3];
  double gradient[3]; /* at the last sample */
} Ray;

typedef struct {
  CfCutter *cutter;
  double origin[3], across[3], up[3];
  double s[3], t[3]; /* the corners, by ascending s */
  int short_edge;    /* the first corner of the shorter edge over the present interval */
} Frame;

typedef struct {
  int count;
  double at[MAX_BREAKS];
} Breaks;

static CfSample sample_ray(void *context, double at) {
  Ray *ray = context;
  double x[3], value;
  cf_add_scaled(ray->origin, at, ray->direction, x);
  cf_cutter_evaluate(ray->cutter, ray->primitive, 1, x, &value, ray->gradient);
  return (CfSample){at, value, cf_dot(ray->gradient, ray->direction)};
}

/* The ray runs from 0 to 1, the same way for both cells at an edge, so that they agree on its roots
 * to the last bit. */
static Ray ray_along(CfCutter *cutter, const double a[3], const double b[3]) {
  const bool forwards = a[0] < b[0] || (a[0] == b[0] && a[1] < b[1]);
  Ray ray = {.cutter = cutter};
  cf_copy(forwards ? a : b, ray.origin);
  cf_subtract(forwards ? b : a, ray.origin, ray.direction);
  return ray;
}

static void add_roots(Breaks *breaks, CfSampler *sample, void *context, double a, double b) {
  breaks->count += cf_roots_within(sample, context, a, b, &breaks->at[breaks->count]);
}

/* Breaks [0, 1] where an open primitive changes sign along the ray. */
static void add_ray_roots(Breaks *breaks, const CfCutter *cutter, Ray *ray) {
  for (int i = 0; i < cutter->open_count; i++) {
    ray->primitive = cutter->open[i];
    add_roots(breaks, sample_ray, ray, 0, 1);
  }
}

static void start_breaks(Breaks *breaks, double a, double b) {
  breaks->count = 2;
  breaks->at[0] = a;
  breaks->at[1] = b;
}

CfStatus cf_height_cut_segment(CfCutter *cutter, const CfSimplex *segment) {
  Ray ray = ray_along(cutter, segment->corners[0], segment->corners[1]);
  Breaks breaks;
  start_breaks(&breaks, 0, 1);
  add_ray_roots(&breaks, cutter, &ray);
  gsl_sort(breaks.at, 1, breaks.count);
  for (int i = 0; i + 1 < breaks.count; i++) {
    for (int j = 0; j < cutter->open_count; j++) {
      ray.primitive = cutter->open[j];
      const double value = sample_ray(&ray, (breaks.at[i] + breaks.at[i + 1]) / 2).value;
      cutter->signs[ray.primitive] = value > 0 ? 1 : -1;
    }
    if (breaks.at[i] == breaks.at[i + 1] || cf_cutter_classify(cutter) != CF_FLUID) continue;
    CfSimplex piece = {.dimension = 1};
    for (int j = 0; j < 2; j++)
      cf_add_scaled(ray.origin, breaks.at[i + j], ray.direction, piece.corners[j]);
    CF_TRY(cf_cutter_add_whole(cutter, &piece));
  }
  return CF_OK;
}

/* The line through the triangle at one s. */
typedef struct {
  Ray ray;
  double floor, ceiling;
} Column;

static double edge_height(const Frame *frame, int a, int b, double s) {
  const double fraction = (s - frame->s[a]) / (frame->s[b] - frame->s[a]);
  return frame->t[a] + fmin(fmax(fraction, 0), 1) * (frame->t[b] - frame->t[a]);
}

static Column column_at(const Frame *frame, double s) {
  const double a = edge_height(frame, 0, 2, s);
  const double b = edge_height(frame, frame->short_edge, frame->short_edge + 1, s);
  Column column = {.ray = {.cutter = frame->cutter}, fmin(a, b), fmax(a, b)};
  cf_add_scaled(frame->origin, s, frame->across, column.ray.origin);
  cf_copy(frame->up, column.ray.direction);
  return column;
}

/* Leaves the primitive's gradient there in the column's ray. A graph that round-off has put outside
 * the column is taken at the nearer end. */
static double height(Column *column, int primitive) {
  if (primitive < 0) return primitive == FLOOR ? column->floor : column->ceiling;
  column->ray.primitive = primitive;
  const CfSample low = sample_ray(&column->ray, column->floor);
  const CfSample high = sample_ray(&column->ray, column->ceiling);
  double t = fabs(low.value) < fabs(high.value) ? low.at : high.at;
  if ((low.value > 0) != (high.value > 0)) t = cf_root_between(sample_ray, &column->ray, low, high);
  sample_ray(&column->ray, t);
  return t;
}

typedef struct {
  const Frame *frame;
  int primitives[2];
} Pair;

static CfSample sample_gap(void *context, double s) {
  const Pair *pair = context;
  Column column = column_at(pair->frame, s);
  CfSample gap = {.at = s};
  for (int i = 0; i < 2; i++) {
    const double sign = i ? 1 : -1;
    gap.value += sign * height(&column, pair->primitives[i]);
    gap.slope -= sign * cf_dot(column.ray.gradient, pair->frame->across) /
                 cf_dot(column.ray.gradient, pair->frame->up);
  }
  return gap;
}

/* The fluid over [a, b] between two graphs or edges. */
static CfStatus add_strip(const Frame *frame, double a, double b, const int ends[2]) {
  CfCutter *cutter = frame->cutter;
  const CfRule *base = &cutter->base_rule, *line = &cutter->rules[1];
  CfPoint surface[2][CF_MAX_NODES];
  for (int i = 0; i < base->count; i++) {
    Column column = column_at(frame, a + (b - a) * base->points[i].barycentric[1]);
    const double width = (b - a) * base->points[i].weight;
    double t[2];
    for (int end = 0; end < 2; end++) {
      t[end] = height(&column, ends[end]);
      if (ends[end] < 0) continue;
      CfPoint *point = &surface[end][i];
      point->tag = ends[end];
      point->starts_block = i == 0;
      cf_add_scaled(column.ray.origin, t[end], frame->up, point->x);
      cf_scale((end ? 1 : -1) / cf_dot(column.ray.gradient, frame->up), column.ray.gradient,
               point->normal);
      point->weight = width * cf_normalise(point->normal);
    }
    for (int j = 0; j < line->count; j++) {
      CfPoint point = {.weight = width * fmax(t[1] - t[0], 0) * line->points[j].weight,
                       .tag = CF_BLOCK_STRIP,
                       .starts_block = i + j == 0};
      cf_add_scaled(column.ray.origin, t[0] + (t[1] - t[0]) * line->points[j].barycentric[1],
                    frame->up, point.x);
      CF_TRY(cf_points_add(cutter->volume, &point, cutter->error));
    }
  }
  for (int end = 0; end < 2; end++)
    for (int i = 0; ends[end] >= 0 && i < base->count; i++)
      CF_TRY(cf_points_add(cutter->surface, &surface[end][i], cutter->error));
  return CF_OK;
}

/* The graphs over an interval, and each one's sign below it. */
typedef struct {
  int count;
  struct Graph {
    int primitive;
    signed char sign_below;
    double height;
  } graphs[MOST];
} Stack;

static int by_height(const void *a, const void *b) {
  const struct Graph *first = a, *second = b;
  return (first->height > second->height) - (first->height < second->height);
}

/* Over [a, b] the graphs keep their order. Climbs through them from floor to ceiling. */
static CfStatus add_stack(const Frame *frame, Stack *stack, double a, double b) {
  CfCutter *cutter = frame->cutter;
  Column column = column_at(frame, (a + b) / 2);
  for (struct Graph *graph = stack->graphs; graph < stack->graphs + stack->count; graph++) {
    cutter->signs[graph->primitive] = graph->sign_below;
    if (stack->count > 1) graph->height = height(&column, graph->primitive);
  }
  qsort(stack->graphs, stack->count, sizeof *stack->graphs, by_height);
  bool wet = cf_cutter_classify(cutter) == CF_FLUID;
  int ends[2] = {FLOOR, CEILING};
  for (const struct Graph *graph = stack->graphs; graph < stack->graphs + stack->count; graph++) {
    cutter->signs[graph->primitive] = (signed char)-graph->sign_below;
    if (wet == (cf_cutter_classify(cutter) == CF_FLUID)) continue;
    ends[wet] = graph->primitive;
    if (wet) CF_TRY(add_strip(frame, a, b, ends));
    wet = !wet;
  }
  ends[1] = CEILING;
  return wet ? add_strip(frame, a, b, ends) : CF_OK;
}

/* Over [a, b] no graph meets an edge. */
static CfStatus add_interval(Frame *frame, double a, double b) {
  CfCutter *cutter = frame->cutter;
  frame->short_edge = a >= frame->s[1];
  Column column = column_at(frame, (a + b) / 2);
  Stack stack = {0};
  for (int i = 0; i < cutter->open_count; i++) {
    const int primitive = column.ray.primitive = cutter->open[i];
    const bool below = sample_ray(&column.ray, column.floor).value > 0;
    cutter->signs[primitive] = below ? 1 : -1;
    if (below != (sample_ray(&column.ray, column.ceiling).value > 0))
      stack.graphs[stack.count++] = (struct Graph){primitive, cutter->signs[primitive], 0};
  }
  Breaks breaks;
  start_breaks(&breaks, a, b);
  for (int i = 1; i < stack.count; i++)
    for (int j = 0; j < i; j++)
      add_roots(&breaks, sample_gap,
                &(Pair){frame, {stack.graphs[i].primitive, stack.graphs[j].primitive}}, a, b);
  gsl_sort(breaks.at, 1, breaks.count);
  for (int i = 0; i + 1 < breaks.count; i++)
    if (breaks.at[i] < breaks.at[i + 1])
      CF_TRY(add_stack(frame, &stack, breaks.at[i], breaks.at[i + 1]));
  return CF_OK;
}

static double along(const Frame *frame, const double x[3], const double direction[3]) {
  double offset[3];
  cf_subtract(x, frame->origin, offset);
  return cf_dot(offset, direction);
}

CfStatus cf_height_cut_triangle(CfCutter *cutter, const CfSimplex *triangle, const double up[3]) {
  Frame frame = {.cutter = cutter, .across = {up[1], -up[0], 0}, .up = {up[0], up[1], 0}};
  cf_copy(triangle->corners[0], frame.origin);
  for (int i = 0; i < 3; i++) {
    frame.s[i] = along(&frame, triangle->corners[i], frame.across);
    frame.t[i] = along(&frame, triangle->corners[i], frame.up);
  }
  gsl_sort2(frame.s, 1, frame.t, 1, 3);
  Breaks breaks;
  breaks.count = 3;
  memcpy(breaks.at, frame.s, sizeof frame.s);
  for (int edge = 0; edge < 3; edge++) {
    Ray ray = ray_along(cutter, triangle->corners[edge], triangle->corners[(edge + 1) % 3]);
    const int first = breaks.count;
    add_ray_roots(&breaks, cutter, &ray);
    for (int i = first; i < breaks.count; i++) {
      double x[3];
      cf_add_scaled(ray.origin, breaks.at[i], ray.direction, x);
      breaks.at[i] = fmin(fmax(along(&frame, x, frame.across), frame.s[0]), frame.s[2]);
    }
  }
  gsl_sort(breaks.at, 1, breaks.count);
  for (int i = 0; i + 1 < breaks.count; i++)
    if (breaks.at[i] < breaks.at[i + 1])
      CF_TRY(add_interval(&frame, breaks.at[i], breaks.at[i + 1]));
  return CF_OK;
}
