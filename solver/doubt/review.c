#include "doubt/review.h"

#include "doubt/interface_review.h"
#include "doubt/narrow_features.h"
#include "doubt/steady_frame.h"
#include "rigid/contact.h"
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
static double mean_cell_size(const CfDiscretisation *d, int body) {
  double area = 0, sum = 0;
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    const CfRange range = d->geometry.domain.cuts[cell].surface;
    for (int i = range.first; i < range.first + range.count; i++) {
      const CfPoint *point = &d->geometry.domain.surface.items[i];
      if (d->geometry.solid.primitives[point->tag].body != body) continue;
      area += point->weight;
      sum += point->weight * d->geometry.mesh.shapes[cell].h;
    }
  }
  return area > 0 ? sum / area : 0;
}

static bool can_leave_refinement(const CfProblem *problem, const CfBody *body) {
  return (problem->refinement_count > 0 || problem->imported) && cf_body_can_move(problem, body);
}

CfStatus cf_review_start(CfReview *review, const CfDiscretisation *d, CfError *error) {
  review->start_volume = cf_lesser_volume(d);
  CF_TRY(CF_ALLOCATE(review->start_sizes, d->problem->body_count, error));
  for (int body = 0; body < d->problem->body_count; body++)
    if (can_leave_refinement(d->problem, d->problem->bodies[body]))
      review->start_sizes[body] = mean_cell_size(d, body);
  return CF_OK;
}

static CfSighting sighting_of(const CfDiscretisation *d, int body, double found, double beside) {
  CfSighting sighting = {.body = body, .found = found, .beside = beside};
  cf_copy(d->geometry.solid.bodies[body].state.centre, sighting.x);
  return sighting;
}

/* The first time is the one that is told. */
static void note_first(CfReview *review, CfDiscretisation *d, CfDoubtKind kind,
                       CfSighting sighting) {
  cf_findings_note(&review->findings, kind, 1, d->geometry.solid.time, &sighting);
}

static void review_refinement(CfReview *review, CfDiscretisation *d) {
  for (int body = 0; body < d->problem->body_count; body++) {
    const double before = review->start_sizes[body], now = before > 0 ? mean_cell_size(d, body) : 0;
    if (now > tolerated_coarsening * before)
      note_first(review, d, CF_DOUBT_REFINEMENT, sighting_of(d, body, now, before));
  }
}

/* `excess` is how many times too long the level was. */
static void note_step(CfReview *review, CfDiscretisation *d, int body, double excess,
                      double duration) {
  const CfSighting sighting = sighting_of(d, body, excess, duration / excess);
  if (excess > 1)
    cf_findings_note(&review->findings, CF_DOUBT_STEP, excess / duration, d->geometry.solid.time,
                     &sighting);
}

/* Paths lose their worth once a step takes a body further than its own radius. */
static void review_paths(CfReview *review, CfDiscretisation *d, const CfPaths *paths,
                         double duration) {
  for (int body = 0; body < d->problem->body_count; body++) {
    const CfCarrier *carrier = &paths->carriers[body];
    if (!carrier->moves) continue;
    double turn = 0;
    for (int i = 0; i < 3; i++) turn = fmax(turn, cf_norm(carrier->turns[0].m[i]));
    const bool is_whole =
        d->geometry.anchors[body] >= 0 && carrier->radius > d->geometry.smallest_h;
    note_step(review, d, body,
              turn + (is_whole ? cf_norm(carrier->shifts[0]) / carrier->radius : 0), duration);
  }
}

/* -1 if there is none. */
static int first_body_in(const CfDomain *domain, int cell) {
  const int image = cf_domain_next_image(domain, cell, -1);
  return image < 0 ? -1 : domain->cutter.solid->images[image].index;
}

static void review_strip(CfReview *review, CfDiscretisation *d, double duration) {
  const double order = cf_velocity(d)->space.basis.order;
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    const int body = first_body_in(&d->geometry.domain, cell);
    if (body >= 0)
      note_step(review, d, body,
                d->geometry.strip.reach[cell] * order * order /
                    (widest_strip * d->geometry.mesh.shapes[cell].diameter),
                duration);
  }
}

/* The penalty of `scaled` acts once a step, and so adds up where steps change next to nothing. */
static void review_progress(CfReview *review, CfDiscretisation *d) {
  const CfProblem *problem = d->problem;
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    const int body = first_body_in(&d->geometry.domain, cell);
    if (body < 0) continue;
    const double h = d->geometry.mesh.shapes[cell].h;
    const double share = d->geometry.strip.reach[cell] / h +
                         problem->viscosity / problem->density * problem->step / (h * h);
    const CfSighting sighting =
        sighting_of(d, body, share, problem->step / share / MOST_STEPS_A_CELL);
    cf_findings_note(&review->findings, CF_DOUBT_SHORT_STEP, share, d->geometry.solid.time,
                     &sighting);
  }
}

bool cf_review_is_crawling(const CfReview *review, const CfDiscretisation *d) {
  return d->statistics->value[CF_STAT_STEPS] > MOST_STEPS_A_CELL &&
         review->findings.of[CF_DOUBT_SHORT_STEP][CF_FINDING_WEIGHT] * MOST_STEPS_A_CELL < 1;
}

static int nearest_body(CfDiscretisation *d, const double x[3]) {
  int nearest = 0;
  for (int body = 1; body < d->geometry.solid.body_count; body++)
    if (fabs(cf_solid_distance(&d->geometry.solid, body, x)) <
        fabs(cf_solid_distance(&d->geometry.solid, nearest, x)))
      nearest = body;
  return nearest;
}

static void review_geometry(CfReview *review, CfDiscretisation *d) {
  const CfStraightened *straightened = &d->geometry.domain.straightened;
  const bool is_straight = straightened->share >= tolerated_straight_share;
  if (!is_straight && !(d->geometry.deformation.fallback_count >
                        tolerated_share_of_cells * d->statistics->value[CF_STAT_CUT_CELLS]))
    return;
  CfSighting sighting = {0};
  cf_copy(is_straight ? straightened->x : d->geometry.deformation.fallback_at, sighting.x);
  sighting.body = nearest_body(d, sighting.x);
  sighting.beside = d->geometry.smallest_h;
  const bool is_of_interface =
      d->geometry.domain.level_set &&
      (d->problem->body_count == 0 || fabs(cf_solid_distance(&d->geometry.solid, sighting.body,
                                                             sighting.x)) > 2 * sighting.beside);
  note_first(review, d, is_of_interface ? CF_DOUBT_INTERFACE : CF_DOUBT_GEOMETRY, sighting);
}

static void review_contact(CfReview *review, CfDiscretisation *d) {
  const CfGap *gap = d->problem->contact_range > 0 ? NULL : cf_contact_acting(&d->bodies);
  if (!gap) return;
  CfSighting sighting = {.body = gap->body, .other = gap->other, .found = gap->width};
  cf_copy(gap->middle, sighting.x);
  note_first(review, d, CF_DOUBT_CONTACT, sighting);
}

static void review_networks(CfReview *review, CfDiscretisation *d) {
  const int body = cf_surrogate_find_uncovered(&d->surveys);
  if (body < 0) return;
  d->statistics->value[CF_STAT_NETWORK_EXTRAPOLATIONS]++;
  note_first(review, d, CF_DOUBT_NETWORK, sighting_of(d, body, 0, 0));
}

CfStatus cf_review_steady(CfReview *review, CfDiscretisation *d, CfError *error) {
  review->findings = (CfFindings){0};
  review_geometry(review, d);
  review_networks(review, d);
  cf_review_interface(d, review->start_volume, &review->findings);
  cf_review_frame(d, &review->findings);
  return cf_narrow_features_review(d, &review->findings, 1, error);
}

CfStatus cf_review_level(CfReview *review, const CfStepper *stepper, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const CfLevels *clock = &stepper->clock;
  const double duration = (clock->marks[0] - clock->marks[1]) * d->problem->step;
  review_geometry(review, d);
  review_networks(review, d);
  cf_review_interface(d, review->start_volume, &review->findings);
  review_contact(review, d);
  if (d->geometry.strip.width > 0 && d->extension == CF_EXTEND_COMOVING)
    review_paths(review, d, &stepper->paths, duration);
  else if (d->geometry.strip.width > 0 && d->extension != CF_EXTEND_WHOLE)
    review_strip(review, d, fmax(duration, clock->stride * d->problem->step));
  if (d->geometry.strip.width > 0 && d->extension == CF_EXTEND_SCALED) review_progress(review, d);
  if (clock->level >= NARROWS_STRIDE && clock->level % NARROWS_STRIDE != 0) return CF_OK;
  review_refinement(review, d);
  return cf_narrow_features_review(d, &review->findings, duration, error);
}
