#include "assembly/system.h"

#include "assembly/sites.h"
#include "linear/ranks.h"
#include "support/status.h"
#include "support/threads.h"
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

CfStatus cf_system_build(CfEvaluator *evaluator, CfStatistics *statistics, CfSystem *system,
                         CfError *error) {
  system->dofs = evaluator->dofs;
  system->evaluator = evaluator;
  system->partition = &system->dofs->geometry->partition;
  system->statistics = statistics;
  const size_t size = system->dofs->local_size;
  CF_TRY(CF_ALLOCATE(system->local.jacobian, 4 * size * size, error)); /* enough for a patch */
  CF_TRY(cf_ghost_facets_build(evaluator, &system->ghost_facets, error));
  return cf_system_reserve(system, error);
}

void cf_system_clear(CfSystem *system) {
  cf_ghost_facets_clear(&system->ghost_facets);
  free(system->local.jacobian);
  free(system->load);
  free(system->residual);
  free(system->fused);
}

CfStatus cf_system_reserve(CfSystem *system, CfError *error) {
  const int before = system->slot_count, after = system->dofs->slot_count;
  CF_TRY(CF_EXTEND(system->load, before, after, error));
  CF_TRY(CF_EXTEND(system->residual, before, after, error));
  CF_TRY(CF_EXTEND(system->fused, 2 * (size_t)before, 2 * (size_t)after, error));
  system->slot_count = after;
  return CF_OK;
}

CfStatus cf_system_add_term(CfSystem *system, const CfTerm *term, const void *parameters,
                            CfError *error) {
  CfTermList *list = &system->terms[term->measure];
  if (term->applies && !term->applies(parameters)) return CF_OK;
  if (list->count == CF_MAX_TERMS)
    return CF_FAIL(error, CF_BAD_INPUT, "method", "there is no room for the term %s", term->name);
  list->items[list->count++] = (CfBoundTerm){term, parameters};
  return CF_OK;
}

typedef enum { RESIDUAL, UNFUSED_RESIDUAL, LOAD, JACOBIAN } Part;

static CfTermPart *part_of(const CfTerm *term, Part part) {
  if (part == JACOBIAN) return term->add_jacobian;
  if (part == LOAD) return term->add_load;
  return part == UNFUSED_RESIDUAL && term->is_fused ? NULL : term->add_residual;
}

static bool has_part(const CfSystem *system, CfMeasure measure, Part part, const CfSite *site) {
  const CfTermList *list = &system->terms[measure];
  for (const CfBoundTerm *bound = list->items; bound < list->items + list->count; bound++)
    if (part_of(bound->term, part) && (!site || cf_term_acts_at(bound, site))) return true;
  return false;
}

static CfStatus run_terms(CfSystem *system, CfMeasure measure, Part part, CfError *error) {
  const CfTermList *list = &system->terms[measure];
  CfValues *at = &system->evaluator->values;
  for (const CfBoundTerm *bound = list->items; bound < list->items + list->count; bound++) {
    CfTermPart *add = part_of(bound->term, part);
    if (add && cf_term_acts_at(bound, &at->site))
      CF_TRY(add(bound->parameters, at, &system->local, error));
  }
  return CF_OK;
}

/* With the evaluator on the measure's points. */
static CfStatus integrate(CfSystem *system, CfMeasure measure, Part part, CfError *error) {
  CfValues *at = &system->evaluator->values;
  if (at->points.count == 0) return CF_OK;
  if (part != JACOBIAN) cf_values_zero_tested(at);
  CF_TRY(run_terms(system, measure, part, error));
  if (part != JACOBIAN) cf_values_integrate(at, system->local.residual);
  return CF_OK;
}

/* The wet walls of a piece on which some term has that part, as bits. */
static unsigned walls_with(const CfSystem *system, int piece, Part part) {
  const CfDomain *domain = &system->dofs->geometry->domain;
  unsigned facets = 0;
  for (int facet = 0; facet <= domain->mesh->box.dimension; facet++) {
    const int side = cf_domain_wet_wall(domain, piece, facet);
    if (side >= 0 &&
        has_part(system, CF_OVER_WALL, part,
                 &(CfSite){piece, domain->pieces[piece].cell, .facet = facet, .side = side}))
      facets |= 1U << facet;
  }
  return facets;
}

static CfStatus add_piece(CfSystem *system, int piece, Part part, bool has_volume, CfError *error) {
  const unsigned walls = walls_with(system, piece, part);
  if (!has_volume && !walls && part != RESIDUAL && part != JACOBIAN) return CF_OK;
  CfEvaluator *evaluator = system->evaluator;
  CfLocalSystem *local = &system->local;
  const CfValues *at = cf_evaluator_enter(evaluator, piece);
  if (part == JACOBIAN)
    cf_local_open_jacobian(local, at);
  else
    memset(local->residual, 0, at->size * sizeof(double));
  if (has_volume) {
    CF_TRY((part == LOAD ? cf_evaluator_volume_points : cf_evaluator_volume)(evaluator, error));
    CF_TRY(integrate(system, CF_OVER_VOLUME, part, error));
  }
  for (int facet = 0; walls >> facet; facet++) {
    if (!(walls >> facet & 1)) continue;
    CF_TRY(cf_evaluator_wall(evaluator, facet, error));
    CF_TRY(integrate(system, CF_OVER_WALL, part, error));
  }
  for (int image = -1; part != LOAD && (image = cf_domain_next_image(
                                            &system->dofs->geometry->domain, piece, image)) >= 0;) {
    CF_TRY(cf_evaluator_surface(evaluator, image, error));
    CF_TRY(integrate(system, CF_OVER_SURFACE, part, error));
  }
  if (part == JACOBIAN) cf_local_close_jacobian(local, at, at->slots);
  for (int i = 0; i < at->size && part != JACOBIAN; i++)
    local->global_residual[at->slots[i]] += local->residual[i];
  return CF_OK;
}

static CfStatus add_interface(CfSystem *system, int cell, Part part, CfError *error) {
  const CfMesh *mesh = &system->dofs->geometry->mesh;
  CfLocalSystem *local = &system->local;
  for (CfPhase test = 0; test < CF_PHASES; test++) {
    CfValues *at = cf_evaluator_enter(system->evaluator, cf_cell_in_phase(mesh, cell, test));
    CF_TRY(cf_evaluator_interface(system->evaluator, error));
    for (CfPhase trial = 0; trial < CF_PHASES && part == JACOBIAN; trial++) {
      at->site.trial_phase = trial;
      cf_local_open_jacobian(local, at);
      CF_TRY(run_terms(system, CF_OVER_INTERFACE, part, error));
      cf_local_close_jacobian(local, at, trial == test ? at->slots : at->twin->slots);
    }
    if (part == JACOBIAN) continue;
    memset(local->residual, 0, at->size * sizeof(double));
    CF_TRY(integrate(system, CF_OVER_INTERFACE, part, error));
    for (int i = 0; i < at->size; i++) local->global_residual[at->slots[i]] += local->residual[i];
  }
  return CF_OK;
}

static CfStatus add_body(CfSystem *system, int body, Part part, CfError *error) {
  CfValues *at = &system->evaluator->values;
  at->time = system->dofs->geometry->solid.time;
  at->site = (CfSite){.body = body};
  return run_terms(system, CF_OVER_BODY, part, error);
}

static CfStatus add_patch(CfSystem *system, CfMeasure measure, CfFacetPatch *patch, Part part,
                          CfError *error) {
  system->evaluator->values.site = (CfSite){patch->pieces[0], patch->cells[0], .patch = patch};
  const CfStatus status = run_terms(system, measure, part, error);
  if (part == JACOBIAN) system->statistics->value[CF_STAT_FAILED_INVERSIONS] += patch->lost_points;
  patch->lost_points = 0;
  if (measure == CF_OVER_GHOST_FACET && system->evaluator->keeps_tables) return status;
  free(patch->tables);
  patch->tables = NULL;
  return status;
}

static CfStatus add_interior_facets(CfSystem *system, int cell, Part part, CfError *error) {
  for (int facet = 0; facet <= system->evaluator->values.dimension; facet++) {
    int pairs[CF_MAX_PAIRS][2];
    for (int i = cf_interior_pairs(system, cell, facet, pairs) - 1; i >= 0; i--) {
      CfFacetPatch patch = {0};
      cf_patch_place(system->evaluator, pairs[i], facet, &patch);
      CF_TRY(add_patch(system, CF_OVER_INTERIOR_FACET, &patch, part, error));
    }
  }
  return CF_OK;
}

/* All but its ghost facets. */
static CfStatus add_active_cell(CfSystem *system, int cell, Part part, bool has_volume,
                                CfError *error) {
  const CfCutMesh *geometry = system->dofs->geometry;
  for (int piece = cell; piece >= 0; piece = geometry->domain.pieces[piece].next)
    CF_TRY(add_piece(system, piece, part, has_volume, error));
  if (cf_holds_interface(geometry, cell)) CF_TRY(add_interface(system, cell, part, error));
  for (int body = -1; (body = cf_next_anchored_body(geometry, cell, body)) >= 0;)
    CF_TRY(add_body(system, body, part, error));
  return system->terms[CF_OVER_INTERIOR_FACET].count
             ? add_interior_facets(system, cell, part, error)
             : CF_OK;
}

static CfStatus add_ghost_facets(CfSystem *system, int cell, Part part, CfError *error) {
  for (CfFacetPatch *patch = system->ghost_facets.of_cell[cell]; patch; patch = patch->next)
    CF_TRY(add_patch(system, CF_OVER_GHOST_FACET, patch, part, error));
  return CF_OK;
}

CfStatus cf_system_add_jacobian(CfSystem *system, int cell, CfMatrixSink sink, CfError *error) {
  system->local.sink = sink;
  if (cf_domain_is_active(&system->dofs->geometry->domain, cell))
    CF_TRY(add_active_cell(system, cell, JACOBIAN, true, error));
  return add_ghost_facets(system, cell, JACOBIAN, error);
}

CfStatus cf_system_add_body_residual(CfSystem *system, int body, CfError *error) {
  system->local.global_residual = system->residual;
  return add_body(system, body, RESIDUAL, error);
}

CfStatus cf_system_add_ghost_residual(CfSystem *system, CfFacetPatch *patch, CfError *error) {
  system->local.global_residual = system->residual;
  return add_patch(system, CF_OVER_GHOST_FACET, patch, RESIDUAL, error);
}

/* All but the kernel's share. */
static CfStatus add_unfused_residual(CfSystem *system, bool is_fused, CfError *error) {
  const CfCutMesh *geometry = system->dofs->geometry;
  const CfPartition *own = system->partition;
  double *residual = system->local.global_residual = system->residual;
  for (int slot = 0, end = system->slot_count; slot < end; slot++)
    residual[slot] = -system->load[slot];
  const bool leaves_volume = has_part(system, CF_OVER_VOLUME, UNFUSED_RESIDUAL, NULL);
  const bool leaves_more = leaves_volume || system->terms[CF_OVER_INTERIOR_FACET].count;
  for (const int *cell = own->cells; cell < own->cells + own->count; cell++) {
    if (is_fused && cf_cut_mesh_is_plain(geometry, *cell)) {
      if (leaves_more ||
          (system->terms[CF_OVER_WALL].count && cf_mesh_has_wall(&geometry->mesh, *cell)))
        CF_TRY(add_active_cell(system, *cell, UNFUSED_RESIDUAL, leaves_volume, error));
    } else if (cf_domain_is_active(&geometry->domain, *cell)) {
      CF_TRY(add_active_cell(system, *cell, RESIDUAL, true, error));
    }
    CF_TRY(add_ghost_facets(system, *cell, RESIDUAL, error));
  }
  return CF_OK;
}

/* Three tasks, each with a vector of its own: so the sums are the same on any number of threads. */
typedef struct {
  CfSystem *system;
  bool is_fused;
  atomic_int next_batch;
  CfStatus status;
  CfError *error;
} Residual;

static void take_residual_tasks(void *context, int thread) {
  Residual *tasks = context;
  CfSystem *system = tasks->system;
  if (thread == 0) tasks->status = add_unfused_residual(system, tasks->is_fused, tasks->error);
  const CfPartition *own = system->partition;
  const int ends[3] = {0, own->count / 3 * 2, own->count};
  for (int batch; tasks->is_fused && (batch = tasks->next_batch++) < 2;)
    system->kernel.add(system->kernel.parameters, ends[batch + 1] - ends[batch],
                       own->cells + ends[batch],
                       &system->fused[(size_t)batch * system->slot_count]);
}

CfStatus cf_system_assemble_residual(CfSystem *system, CfError *error) {
  const double start = cf_clock();
  Residual tasks = {system, system->kernel.suits && system->kernel.suits(system->kernel.parameters),
                    .error = error};
  cf_threads_run(tasks.is_fused ? cf_thread_count() : 1, take_residual_tasks, &tasks);
  double *restrict residual = system->residual, *restrict first = system->fused,
                   *restrict second = first + system->slot_count;
  for (int slot = 0, end = tasks.is_fused ? system->slot_count : 0; slot < end; slot++) {
    residual[slot] += first[slot] + second[slot];
    first[slot] = second[slot] = 0;
  }
  CF_TRY(tasks.status);
  CF_TRY(cf_ranks_sum(system->slot_count, residual, error));
  system->statistics->value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}

CfStatus cf_system_assemble_load(CfSystem *system, CfError *error) {
  const double start = cf_clock();
  const CfDomain *domain = &system->dofs->geometry->domain;
  const bool has_volume = has_part(system, CF_OVER_VOLUME, LOAD, NULL);
  system->local.global_residual = memset(system->load, 0, system->slot_count * sizeof(double));
  if (!has_volume && !has_part(system, CF_OVER_WALL, LOAD, NULL)) return CF_OK;
  for (const int *cell = system->partition->cells;
       cell < system->partition->cells + system->partition->count; cell++)
    for (int piece = *cell; piece >= 0 && cf_domain_is_active(domain, *cell);
         piece = domain->pieces[piece].next)
      CF_TRY(add_piece(system, piece, LOAD, has_volume, error));
  system->statistics->value[CF_STAT_SECONDS_ASSEMBLY] += cf_clock() - start;
  return CF_OK;
}
