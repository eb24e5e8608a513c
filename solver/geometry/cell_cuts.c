#include "geometry/cell_cuts.h"

#include "linear/ranks.h"
#include "support/status.h"
#include "support/threads.h"
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH_CELLS = 64 };

typedef struct {
  CfCutter *cutter;
  CfPoints *volume, *surface, *facet_points;
} Tools;

static CfStatus cut_cell(CfDomain *domain, const Tools *tools, int cell, CfError *error) {
  const CfSimplex simplex = cf_mesh_simplex(domain->mesh, cell);
  CfCellCut *cut = &domain->cuts[cell];
  *cut = (CfCellCut){.volume.first = tools->volume->count, .surface.first = tools->surface->count};
  cf_cutter_enter(tools->cutter, domain->level_set, cell);
  CF_TRY(cf_cutter_cut_cell(tools->cutter, &simplex, &cut->region, tools->volume, tools->surface,
                            error));
  cut->volume.count = tools->volume->count - cut->volume.first;
  cut->surface.count = tools->surface->count - cut->surface.first;
  if (cut->region == CF_FLUID) cut->wet_facets = cut->clear_facets = (2 << simplex.dimension) - 1;
  for (int facet = 0; facet <= simplex.dimension && cut->region == CF_CUT; facet++) {
    const CfSimplex whole = cf_simplex_facet(&simplex, facet);
    CfPoints *wet = tools->facet_points;
    wet->count = 0;
    CF_TRY(cf_cutter_cut_facet(tools->cutter, &whole, wet, error));
    if (wet->count) cut->wet_facets |= 1 << facet;
    if (cf_points_measure(wet, 0, wet->count) > (1 - 1e-9) * cf_simplex_measure(&whole))
      cut->clear_facets |= 1 << facet;
  }
  return CF_OK;
}

static void start_afresh(CfDomain *domain) {
  domain->volume.count = domain->surface.count = 0;
  domain->cutter.straightened = (CfStraightened){0};
}

/* cells[count], or the first so many if that is NULL. */
static CfStatus cut_in_turn(CfDomain *domain, int count, const int *cells, CfError *error) {
  const Tools tools = {&domain->cutter, &domain->volume, &domain->surface, &domain->facet_points};
  start_afresh(domain);
  for (int i = 0; i < count; i++) CF_TRY(cut_cell(domain, &tools, cells ? cells[i] : i, error));
  return CF_OK;
}

typedef struct {
  CfCutter cutter;
  CfPoints volume, surface, facet_points;
} Worker;

typedef struct {
  const Worker *worker;
  CfStraightened straightened;
} Batch;

typedef struct {
  CfDomain *domain;
  Worker workers[CF_MAX_THREADS];
  Batch *batches;
  atomic_int next_cell; /* of the partition's */
  atomic_bool has_failed;
} Crew;

static void cut_batches(void *context, int thread) {
  Crew *crew = context;
  const CfPartition *own = crew->domain->partition;
  const CfCutter *model = &crew->domain->cutter;
  Worker worker;
  memset(&worker, 0, sizeof worker);
  const Tools tools = {&worker.cutter, &worker.volume, &worker.surface, &worker.facet_points};
  CfStatus status = cf_cutter_build(model->solid, model->options, &worker.cutter, NULL);
  for (int first;
       status == CF_OK && (first = atomic_fetch_add(&crew->next_cell, BATCH_CELLS)) < own->count;) {
    worker.cutter.straightened = (CfStraightened){0};
    for (int i = first; i < first + BATCH_CELLS && i < own->count && status == CF_OK; i++)
      status = cut_cell(crew->domain, &tools, own->cells[i], NULL);
    crew->batches[first / BATCH_CELLS] =
        (Batch){&crew->workers[thread], worker.cutter.straightened};
  }
  crew->workers[thread] = worker;
  if (status != CF_OK) crew->has_failed = true;
}

/* Appends a range of `from`, and has it tell its new place. */
static CfStatus move_points(const CfPoints *from, CfRange *range, CfPoints *to, CfError *error) {
  if (range->count > 0) {
    CF_TRY(CF_RESERVE(to->items, to->capacity, (size_t)to->count + range->count, error));
    memcpy(&to->items[to->count], &from->items[range->first], range->count * sizeof(CfPoint));
  }
  range->first = to->count;
  to->count += range->count;
  return CF_OK;
}

static CfStatus collect_batches(const Crew *crew, CfError *error) {
  CfDomain *domain = crew->domain;
  start_afresh(domain);
  for (int i = 0; i < domain->partition->count; i++) {
    const Batch *batch = &crew->batches[i / BATCH_CELLS];
    CfCellCut *cut = &domain->cuts[domain->partition->cells[i]];
    if (i % BATCH_CELLS == 0)
      cf_straightened_add(&domain->cutter.straightened, &batch->straightened);
    CF_TRY(move_points(&batch->worker->volume, &cut->volume, &domain->volume, error));
    CF_TRY(move_points(&batch->worker->surface, &cut->surface, &domain->surface, error));
  }
  return CF_OK;
}

static bool cut_on_threads(CfDomain *domain) {
  Crew crew = {domain,
               .batches = cf_allocate(1 + domain->partition->count / BATCH_CELLS, sizeof(Batch))};
  if (!crew.batches) return false;
  cf_threads_run(cf_thread_count(), cut_batches, &crew);
  const bool succeeded = !crew.has_failed && collect_batches(&crew, NULL) == CF_OK;
  for (Worker *worker = crew.workers; worker < crew.workers + CF_MAX_THREADS; worker++) {
    cf_cutter_clear(&worker->cutter);
    cf_points_clear(&worker->volume);
    cf_points_clear(&worker->surface);
    cf_points_clear(&worker->facet_points);
  }
  free(crew.batches);
  return succeeded;
}

static CfRange *range_in(CfDomain *domain, const CfPoints *points, int cell) {
  return points == &domain->volume ? &domain->cuts[cell].volume : &domain->cuts[cell].surface;
}

/* Leaves all cells' points in the order of the cells. */
static CfStatus share_points(CfDomain *domain, CfPoints *points, CfError *error) {
  size_t total = 0;
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    total += range_in(domain, points, cell)->count;
  if (total > INT_MAX) return CF_NO_MEMORY(error);
  CfPoint *all;
  CF_TRY(CF_ALLOCATE(all, total, error));
  for (int cell = 0, first = 0; cell < domain->mesh->cell_count; cell++) {
    CfRange *range = range_in(domain, points, cell);
    if (range->count > 0 && cf_partition_owns(domain->partition, cell))
      memcpy(&all[first], &points->items[range->first], range->count * sizeof *all);
    range->first = first;
    first += range->count;
  }
  free(points->items);
  *points = (CfPoints){(int)total, (int)total, all};
  return cf_ranks_merge(total * sizeof *all, all, error);
}

static CfStatus share_cuts(CfDomain *domain, CfError *error) {
  const int cells = domain->mesh->cell_count;
  for (int cell = 0; cell < cells; cell++)
    if (!cf_partition_owns(domain->partition, cell))
      memset(&domain->cuts[cell], 0, sizeof *domain->cuts);
  CF_TRY(cf_ranks_merge(cells * sizeof *domain->cuts, domain->cuts, error));
  for (int cell = 0; cell < cells; cell++)
    if (!cf_partition_owns(domain->partition, cell)) domain->cuts[cell].volume.first = CF_ELSEWHERE;
  CfStraightened *own = &domain->cutter.straightened, *all;
  CF_TRY(CF_RANKS_GATHER(1, own, all, error));
  *own = (CfStraightened){0};
  for (int rank = 0; rank < cf_runtime_rank_count(); rank++) cf_straightened_add(own, &all[rank]);
  free(all);
  return share_points(domain, &domain->surface, error);
}

/* After a failure anywhere, every process cuts all cells in turn, and so meets the first. */
CfStatus cf_cell_cuts_make(CfDomain *domain, CfError *error) {
  const CfPartition *own = domain->partition;
  CF_TRY(cf_solid_check(domain->cutter.solid, error));
  double failures = cf_thread_count() > 1 && cf_solid_is_reentrant(domain->cutter.solid)
                        ? !cut_on_threads(domain)
                        : cut_in_turn(domain, own->count, own->cells, NULL) != CF_OK;
  CF_TRY(cf_ranks_sum(1, &failures, error));
  if (failures == 0) return own->ranks ? share_cuts(domain, error) : CF_OK;
  domain->cutter.solid->undefined_body = NULL;
  return cut_in_turn(domain, domain->mesh->cell_count, NULL, error);
}

CfStatus cf_cell_cuts_share_volume(CfDomain *domain, CfError *error) {
  if (!domain->partition->ranks) return CF_OK;
  CF_TRY(share_points(domain, &domain->volume, error));
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    domain->pieces[cell].volume = domain->cuts[cell].volume;
  return CF_OK;
}
