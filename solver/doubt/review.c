#include "doubt/review.h"

#include "body/contact.h"
#include "doubt/narrows.h"
#include "doubt/steady_frame.h"
#include "stepping/stepper.h"
#include "support/status.h"
#include "surrogate/load.h"

enum { NARROWS_STRIDE = 4 }; /* in levels, since it costs as much as a residual */

enum {
  MOST_STEPS_A_CELL = 60
}; /* a translating disc's error has not grown at 20, and by 14 % at 100 */

static const double tolerated_coarsening = 1.7; /* between none and one level */
static const double tolerated_straight_share = 1.0 / 16, tolerated_share_of_cells = 0.1;
/* A strip may be this wide, in cells over the order squared, before its penalty must stiffen it. */
static const double widest_strip = 3.4;

/* Over its surface; 0 if it has none. */
static double mean_cell_size(const CfFlow *flow, int body) {
  double area = 0, sum = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    const CfRange range = flow->domain.cuts[cell].surface;
    for (int i = range.first; i < range.first + range.count; i++) {
      const CfPoint *point = &flow->domain.surface.items[i];
      if (flow->solid.primitives[point->tag].body != body) continue;
      area += point->weight;
      sum += point->weight * flow->mesh.shapes[cell].h;
    }
  }
  return area > 0 ? sum / area : 0;
}

static bool can_leave_refinement(const CfProblem *problem, const CfBody *body) {
  return problem->step > 0 && (problem->refinement_count > 0 || problem->given) &&
         (body->motion || body->deforming || cf_body_travels(problem, body));
}

void cf_review_start(CfFlow *flow) {
  for (int body = 0; body < flow->problem->body_count; body++)
    if (can_leave_refinement(flow->problem, flow->problem->bodies[body]))
      flow->bodies.start_sizes[body] = mean_cell_size(flow, body);
}

static CfSighting sighting_of(const CfFlow *flow, int body, double found, double beside) {
  CfSighting sighting = {.body = body, .found = found, .beside = beside};
  cf_copy(flow->solid.bodies[body].state.centre, sighting.x);
  return sighting;
}

/* The first time is the one that is told. */
static void note_first(CfFlow *flow, CfDoubtKind kind, CfSighting sighting) {
  cf_findings_note(&flow->findings, kind, 1, flow->time, &sighting);
}

static void review_refinement(CfFlow *flow) {
  for (int body = 0; body < flow->problem->body_count; body++) {
    const double before = flow->bodies.start_sizes[body],
                 now = before > 0 ? mean_cell_size(flow, body) : 0;
    if (now > tolerated_coarsening * before)
      note_first(flow, CF_DOUBT_REFINEMENT, sighting_of(flow, body, now, before));
  }
}

/* `excess` is how many times too long the level was. */
static void note_step(CfFlow *flow, int body, double excess, double duration) {
  const CfSighting sighting = sighting_of(flow, body, excess, duration / excess);
  if (excess > 1)
    cf_findings_note(&flow->findings, CF_DOUBT_STEP, excess / duration, flow->time, &sighting);
}

/* Paths lose their worth once a step takes a body further than its own radius. */
static void review_paths(CfFlow *flow, double duration) {
  for (int body = 0; body < flow->problem->body_count; body++) {
    const CfCarrier *carrier = &flow->stepper->paths.carriers[body];
    if (!carrier->moves) continue;
    double turn = 0;
    for (int i = 0; i < 3; i++) turn = fmax(turn, cf_norm(carrier->turns[0].m[i]));
    const bool is_whole = flow->bodies.anchors[body] >= 0 && carrier->radius > flow->smallest_h;
    note_step(flow, body, turn + (is_whole ? cf_norm(carrier->shifts[0]) / carrier->radius : 0),
              duration);
  }
}

static void review_strip(CfFlow *flow, double duration) {
  const double order = flow->velocity.basis.order;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    const int body = cf_flow_next_body(flow, cell, -1);
    if (body >= 0)
      note_step(flow, body,
                flow->strip.reach[cell] * order * order /
                    (widest_strip * flow->mesh.shapes[cell].diameter),
                duration);
  }
}

/* The penalty of `scaled` acts once a step, and so adds up where steps change next to nothing. */
static void review_progress(CfFlow *flow) {
  const CfProblem *problem = flow->problem;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    const int body = cf_flow_next_body(flow, cell, -1);
    if (body < 0) continue;
    const double h = flow->mesh.shapes[cell].h;
    const double share = flow->strip.reach[cell] / h +
                         problem->viscosity / problem->density * problem->step / (h * h);
    const CfSighting sighting =
        sighting_of(flow, body, share, problem->step / share / MOST_STEPS_A_CELL);
    cf_findings_note(&flow->findings, CF_DOUBT_SHORT_STEP, share, flow->time, &sighting);
  }
}

bool cf_review_is_crawling(const CfFlow *flow) {
  return cf_flow_steps_taken(flow) > MOST_STEPS_A_CELL &&
         flow->findings.of[CF_DOUBT_SHORT_STEP][CF_FINDING_WEIGHT] * MOST_STEPS_A_CELL < 1;
}

static int nearest_body(CfFlow *flow, const double x[3]) {
  int nearest = 0;
  for (int body = 1; body < flow->solid.body_count; body++)
    if (fabs(cf_solid_distance(&flow->solid, body, x)) <
        fabs(cf_solid_distance(&flow->solid, nearest, x)))
      nearest = body;
  return nearest;
}

static void review_geometry(CfFlow *flow) {
  const CfCutter *cutter = &flow->domain.cutter;
  const bool is_straight =
      cutter->options.curved && cutter->straightened_share >= tolerated_straight_share;
  if (!is_straight && !(flow->deformation.fallback_count >
                        tolerated_share_of_cells * flow->statistics.value[CF_STAT_CUT_CELLS]))
    return;
  CfSighting sighting = {0};
  cf_copy(is_straight ? cutter->straightened_at : flow->deformation.fallback_at, sighting.x);
  sighting.body = nearest_body(flow, sighting.x);
  note_first(flow, CF_DOUBT_GEOMETRY, sighting);
}

static void review_contact(CfFlow *flow) {
  const CfGap *gap = flow->problem->contact_range > 0 ? NULL : cf_contact_acting(flow);
  if (!gap) return;
  CfSighting sighting = {.body = gap->body, .other = gap->other, .found = gap->width};
  cf_copy(gap->middle, sighting.x);
  note_first(flow, CF_DOUBT_CONTACT, sighting);
}

static void review_networks(CfFlow *flow) {
  const int body = cf_surrogate_find_uncovered(flow);
  if (body < 0) return;
  flow->statistics.value[CF_STAT_NETWORK_EXTRAPOLATIONS]++;
  note_first(flow, CF_DOUBT_NETWORK, sighting_of(flow, body, 0, 0));
}

CfStatus cf_review_steady(CfFlow *flow, CfError *error) {
  flow->findings = (CfFindings){0};
  review_geometry(flow);
  review_networks(flow);
  cf_review_frame(flow);
  return cf_narrows_review(flow, 1, error);
}

CfStatus cf_review_level(CfFlow *flow, CfError *error) {
  const CfLevels *clock = &flow->stepper->clock;
  const double duration = (clock->marks[0] - clock->marks[1]) * flow->problem->step;
  review_geometry(flow);
  review_networks(flow);
  review_contact(flow);
  if (flow->strip.width > 0 && flow->extension == CF_EXTEND_COMOVING)
    review_paths(flow, duration);
  else if (flow->strip.width > 0 && flow->extension != CF_EXTEND_WHOLE)
    review_strip(flow, fmax(duration, clock->stride * flow->problem->step));
  if (flow->strip.width > 0 && flow->extension == CF_EXTEND_SCALED) review_progress(flow);
  if (clock->level >= NARROWS_STRIDE && clock->level % NARROWS_STRIDE != 0) return CF_OK;
  review_refinement(flow);
  return cf_narrows_review(flow, duration, error);
}
