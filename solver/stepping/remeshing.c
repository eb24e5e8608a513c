#include "stepping/remeshing.h"

#include "stepping/interface_following.h"
#include "stepping/projection.h"
#include "stepping/trajectory.h"
#include "stepping/transfer.h"
#include "support/status.h"
#include <string.h>

enum { LONGEST_SPACING = 16 }; /* of the coming stations, in strides */

/* How far a surface may stray from the nearest station's, in the sizes of its cells. */
static const double slack = 0.5;

static CfBodyState *states_at(const CfStepper *stepper, int station) {
  return &stepper->stations.states[station * stepper->problem->body_count];
}

static void add_station(CfStepper *stepper, double time, const CfBodyState *states) {
  CfStations *stations = &stepper->stations;
  stations->items[stations->count].time = time;
  memcpy(states_at(stepper, stations->count++), states,
         stepper->problem->body_count * sizeof *states);
}

static CfStatus place_follower(CfStepper *stepper, CfError *error) {
  CfStations *stations = &stepper->stations;
  for (int i = 0; i < stations->count; i++) stations->items[i].states = states_at(stepper, i);
  stations->items->markers = stepper->discretisation->front.transport ? &stations->markers : NULL;
  cf_follower_clear(&stations->follower);
  return cf_follower_build(stepper->problem, stations->count, stations->items, &stations->follower,
                           error);
}

CfStatus cf_remeshing_start(CfStepper *stepper, CfError *error) {
  CF_TRY(CF_ALLOCATE(stepper->stations.states,
                     (size_t)CF_MAX_STATIONS * stepper->problem->body_count, error));
  add_station(stepper, 0, stepper->poses);
  CF_TRY(cf_interface_mark(stepper, false, error));
  return place_follower(stepper, error);
}

/* The largest over the cut cells, in their sizes. */
typedef struct {
  double way;   /* of the surface, to the coming level */
  double stray; /* from there to the nearest station's */
} Course;

static double least_distance(const CfFollower *follower, int body, const double x[3],
                             const double centre[3]) {
  double least = INFINITY;
  for (CfSolid *solid = follower->solids; solid < follower->solids + follower->station_count;
       solid++)
    least = fmin(least, fmax(fabs(cf_solid_distance(solid, body, x)),
                             cf_distance(centre, solid->bodies[body].state.centre)));
  return least;
}

static Course find_course(CfStepper *stepper) {
  const CfCutMesh *geometry = &stepper->discretisation->geometry;
  CfSolid *future = &stepper->future;
  cf_solid_place(future, cf_levels_coming(&stepper->clock) * stepper->problem->step,
                 stepper->states);
  Course course = {0, 0};
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++) {
    const CfRange range = geometry->domain.cuts[cell].surface;
    if (range.count == 0) continue;
    const int point = range.first + range.count / 2,
              body = cf_domain_primitive(&geometry->domain, point)->body;
    if (!cf_body_can_move(stepper->problem, stepper->problem->bodies[body])) continue;
    const double *now = geometry->domain.surface.items[point].x,
                 *centre = future->bodies[body].state.centre,
                 h = geometry->mesh.shapes[cell].diameter;
    double direction[3], then[3];
    const double distance = cf_solid_distance_along(future, body, now, direction);
    cf_add_scaled(now, -distance, direction, then);
    course.way = fmax(
        course.way,
        fmax(fabs(distance), cf_distance(centre, geometry->solid.bodies[body].state.centre)) / h);
    course.stray =
        fmax(course.stray, least_distance(&stepper->stations.follower, body, then, centre) / h);
  }
  return course;
}

static bool are_finite(const CfStepper *stepper) {
  for (int i = 0; i < stepper->problem->body_count; i++)
    if (!isfinite(cf_norm(stepper->states[i].centre) + cf_norm(stepper->states[i].angle)))
      return false;
  return true;
}

/* The levels that will be read, the coming one, and further ones about a cell apart. */
static void choose_stations(CfStepper *stepper, double way) {
  const CfLevels *clock = &stepper->clock;
  const int bodies = stepper->problem->body_count;
  const double step = stepper->problem->step, coming = cf_levels_coming(clock) * step;
  const double spacing =
      clock->stride * step * fmin(fmax(floor(1.6 * slack / way), 1), LONGEST_SPACING);
  CfStations *stations = &stepper->stations;
  stations->count = 0;
  for (int j = 0; j < clock->count && j < CF_MAX_SCHEME_ORDER; j++)
    add_station(stepper, clock->marks[j] * step, &stepper->trail[j * bodies]);
  const int first = stations->count;
  add_station(stepper, coming, stepper->states);
  while (stations->count < CF_MAX_STATIONS) {
    const double time = coming + (stations->count - first) * spacing;
    cf_trajectory_foresee(stepper, 0, time);
    if (!are_finite(stepper)) break; /* a given motion need not be defined beyond the run's end */
    add_station(stepper, time, stepper->states);
  }
  memcpy(stepper->states, states_at(stepper, first), bodies * sizeof(CfBodyState));
}

static CfStatus remesh(CfStepper *stepper, bool keeps_history, CfError *error) {
  CF_TRY(place_follower(stepper, error));
  CfDiscretisation *old = stepper->discretisation, *made = NULL;
  CfHistory history = {0};
  CfStatus status =
      cf_discretisation_remesh(old, stepper->stations.count, stepper->stations.items, &made, error);
  if (status == CF_OK && keeps_history)
    status = cf_transfer_to_mesh(old, &stepper->history, made, &history, error);
  if (status != CF_OK) {
    cf_history_clear(&history);
    cf_discretisation_destroy(&made);
    return status;
  }
  made->geometry.strip.width = old->geometry.strip.width; /* which marks a moving domain */
  cf_discretisation_destroy(&old);
  cf_history_clear(&stepper->history);
  stepper->discretisation = made;
  stepper->history = history;
  CF_TRY(cf_stepper_reserve(stepper, error));
  memcpy(made->dofs.state, stepper->history.levels[0], made->dofs.slot_count * sizeof(double));
  return CF_OK;
}

CfStatus cf_remeshing_follow(CfStepper *stepper, CfError *error) {
  if (stepper->stations.count == 0) return CF_OK;
  const double start = cf_clock();
  double *figures = stepper->discretisation->statistics->value;
  const Course course = find_course(stepper);
  const bool is_due = course.stray > slack || cf_interface_strays(stepper, slack);
  if (is_due) {
    choose_stations(stepper, course.way);
    CF_TRY(cf_interface_mark(stepper, true, error));
    CF_TRY(remesh(stepper, true, error));
    figures[CF_STAT_REMESHINGS]++;
  }
  figures[CF_STAT_SECONDS_GEOMETRY] += cf_clock() - start;
  return is_due && stepper->clock.level > 0 && !stepper->problem->lacks_pressure &&
                 !stepper->discretisation->front.transport
             ? cf_project_history(stepper, error)
             : CF_OK;
}

CfStatus cf_remeshing_restore(CfStepper *stepper, CfError *error) {
  return remesh(stepper, false, error);
}
