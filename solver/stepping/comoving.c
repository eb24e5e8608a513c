/* Along a path X(t) through x, with w = dX/dt,
 *   du/dt = d/dt u(X(t), t) - w . grad u,
 * and both derivatives in t are backward differences. Near a body the flow changes far more slowly
 * along such a path than at a fixed point, which the boundary layer sweeps over. And the old
 * velocities are read in the old fluid, so they need no extension.
 *
 * That holds for any path, so each point may take its own. Each process takes its own cells, on its
 * threads. */
#include "stepping/comoving.h"

#include "linear/ranks.h"
#include "stepping/tracer.h"
#include "support/status.h"
#include "support/threads.h"
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH_CELLS = 32 };

typedef struct Crew Crew;
typedef CfStatus CellWork(Crew *crew, CfTracer *tracer, int cell, CfError *error);

struct Crew {
  CfStepper *stepper;
  int thread_count;
  CfTracer *tracers; /* [thread] */
  int *near;         /* [thread][body] */
  bool *follows;     /* [cell] */
  int *guessers;     /* [slot of a node's first component]: its first piece that follows, or -1 */
  CellWork *work;
  atomic_int next_cell; /* of the partition's */
  CfStatus statuses[CF_MAX_THREADS];
  CfError errors[CF_MAX_THREADS];
};

static void take_batches(void *context, int thread) {
  Crew *crew = context;
  const CfPartition *own = &crew->stepper->discretisation->geometry.partition;
  CfStatus status = CF_OK;
  for (int first;
       status == CF_OK && (first = atomic_fetch_add(&crew->next_cell, BATCH_CELLS)) < own->count;)
    for (int i = first; i < first + BATCH_CELLS && i < own->count && status == CF_OK; i++)
      status = crew->work(crew, &crew->tracers[thread], own->cells[i], &crew->errors[thread]);
  crew->statuses[thread] = status;
}

static CfStatus visit_own_cells(Crew *crew, CellWork *work, CfError *error) {
  crew->work = work;
  crew->next_cell = 0;
  cf_threads_run(crew->thread_count, take_batches, crew);
  for (int thread = 0; thread < crew->thread_count; thread++) {
    if (crew->statuses[thread] == CF_OK) continue;
    if (error) *error = crew->errors[thread];
    return crew->statuses[thread];
  }
  return CF_OK;
}

static CfStatus decide(Crew *crew, CfTracer *tracer, int cell, CfError *error) {
  (void)error;
  crew->follows[cell] = cf_tracer_follows(tracer, cell);
  return CF_OK;
}

static CfStatus fill(Crew *crew, CfTracer *tracer, int cell, CfError *error) {
  CfStepper *stepper = crew->stepper;
  for (int piece = cell; piece >= 0 && crew->follows[cell];
       piece = tracer->d->geometry.domain.pieces[piece].next)
    CF_TRY(cf_tracer_fill(tracer, piece, crew->guessers,
                          &stepper->points[stepper->first_points[piece]], error));
  return CF_OK;
}

/* Another process's pieces get no room. */
static CfStatus lay_out(Crew *crew, CfError *error) {
  CfStepper *stepper = crew->stepper;
  const CfDiscretisation *d = stepper->discretisation;
  const CfDomain *domain = &d->geometry.domain;
  CF_TRY(CF_RESERVE(stepper->first_points, stepper->piece_capacity, domain->piece_count, error));
  memset(crew->guessers, -1, d->dofs.slot_count * sizeof *crew->guessers);
  size_t used = 0;
  for (int piece = 0; piece < domain->piece_count; piece++) {
    stepper->first_points[piece] = crew->follows[domain->pieces[piece].cell] ? (int)used : -1;
    if (stepper->first_points[piece] < 0) continue;
    if (cf_domain_owns(domain, piece)) used += cf_tracer_point_count(d, piece);
    const int *slots = cf_field_slots(cf_velocity(d), piece);
    for (int i = 0; i < cf_velocity(d)->space.basis.count; i++)
      if (crew->guessers[slots[i]] < 0) crew->guessers[slots[i]] = piece;
  }
  return CF_RESERVE(stepper->points, stepper->point_capacity, used + 1, error);
}

/* The first process stands for the slots that nobody has guessed. */
static CfStatus share_guesses(const Crew *crew, CfError *error) {
  CfDiscretisation *d = crew->stepper->discretisation;
  if (!d->geometry.partition.ranks) return CF_OK;
  for (int slot = 0, size; slot < d->dofs.slot_count; slot += size) {
    const int piece = crew->guessers[slot];
    size = piece < 0 ? 1 : cf_velocity(d)->components;
    if (piece < 0 ? cf_runtime_rank() > 0 : !cf_domain_owns(&d->geometry.domain, piece))
      memset(&d->dofs.state[slot], 0, size * sizeof(double));
  }
  return cf_ranks_merge(d->dofs.slot_count * sizeof(double), d->dofs.state, error);
}

static CfStatus trace(Crew *crew, const CfTracer *model, bool *is_lost, CfError *error) {
  CfDiscretisation *d = crew->stepper->discretisation;
  const int cells = d->geometry.mesh.cell_count, bodies = d->problem->body_count;
  const size_t stride = bodies + 16; /* no two threads write to one line of the cache */
  CF_TRY(CF_ALLOCATE(crew->tracers, crew->thread_count, error));
  CF_TRY(CF_ALLOCATE(crew->near, crew->thread_count * stride, error));
  CF_TRY(CF_ALLOCATE(crew->follows, cells, error));
  CF_TRY(CF_ALLOCATE(crew->guessers, d->dofs.slot_count, error));
  for (int thread = 0; thread < crew->thread_count; thread++) {
    crew->tracers[thread] = *model;
    crew->tracers[thread].paths.near = &crew->near[thread * stride];
  }
  CF_TRY(visit_own_cells(crew, decide, error));
  CF_TRY(cf_ranks_merge(cells, crew->follows, error));
  CF_TRY(lay_out(crew, error));
  CF_TRY(visit_own_cells(crew, fill, error));
  double without_history = 0;
  for (int thread = 0; thread < crew->thread_count; thread++) {
    without_history += crew->tracers[thread].points_without_history;
    *is_lost |= crew->tracers[thread].is_lost;
  }
  CF_TRY(cf_ranks_merge(sizeof *is_lost, is_lost, error));
  CF_TRY(cf_ranks_sum(1, &without_history, error));
  d->statistics->value[CF_STAT_POINTS_WITHOUT_HISTORY] += without_history;
  return share_guesses(crew, error);
}

CfStatus cf_comoving_prepare(CfStepper *stepper, int order, const double *weights, int count,
                             bool *is_lost, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  cf_paths_prepare(stepper->problem, &d->geometry, stepper->trail, stepper->clock.marks, count,
                   &stepper->paths);
  CfTracer model = {stepper, d,           stepper->paths,  d->dofs.has_copies,
                    order,   weights + 1, .old_pocket = -1};
  for (int j = 0; j < count; j++) model.has_sides |= stepper->history.sides[j].count > 0;
  cf_levels_extrapolation(&stepper->clock, cf_levels_coming(&stepper->clock), count,
                          model.extrapolation);
  Crew crew = {stepper,
               .thread_count = cf_solid_is_reentrant(&d->geometry.solid) ? cf_thread_count() : 1};
  *is_lost = false;
  const CfStatus status = trace(&crew, &model, is_lost, error);
  free(crew.tracers);
  free(crew.near);
  free(crew.follows);
  free(crew.guessers);
  if (status != CF_OK || *is_lost) return status;
  d->derivative.first_points = stepper->first_points;
  d->derivative.points = stepper->points;
  return CF_OK;
}
