#include "discretisation/measures.h"

#include "linear/ranks.h"
#include "support/status.h"
#include <float.h>
#include <string.h>

static double measure_of(const CfValues *at) {
  double measure = 0;
  for (int q = 0; q < at->points.count; q++) measure += at->points.weight[q];
  return measure;
}

/* In a sliver the functions differ by many orders of magnitude, so each is integrated. */
static void add_cut_supports(const CfValues *at, double *support) {
  for (int f = 0; f < at->field_count; f++) {
    const CfField *field = at->fields[f].of;
    const CfTable table = cf_value_table(at, f);
    for (int i = 0; i < table.count; i++) {
      const double *row = &table.entries[i * table.stride];
      double square = DBL_MIN;
      for (int q = 0; q < at->points.count; q++) square += at->points.weight[q] * row[q] * row[q];
      for (int c = 0; c < field->components; c++)
        support[at->slots[field->first_local + i] + c] += square;
    }
  }
}

static void add_whole_cell(const CfEvaluator *evaluator, int cell, double *figures) {
  const CfDofs *dofs = evaluator->dofs;
  const CfMesh *mesh = &dofs->geometry->mesh;
  const int *vertices = mesh->cells[cell].vertices;
  double(*points)[3] = mesh->points, measure = mesh->shapes[cell].measure;
  if (evaluator->values.axisymmetric) /* Pappus's theorem */
    measure *=
        2 * M_PI * (points[vertices[0]][0] + points[vertices[1]][0] + points[vertices[2]][0]) / 3;
  int slots[CF_MAX_LOCAL];
  cf_dofs_of_piece(dofs, cell, slots);
  const double share = measure / dofs->fields->space.basis.count;
  for (int i = 0; i < dofs->local_size; i++) dofs->support[slots[i]] += share;
  figures[CF_STAT_FLUID_VOLUME] += measure;
}

static CfStatus add_cut_or_bent_cell(CfEvaluator *evaluator, int cell, double *figures,
                                     CfError *error) {
  const CfDomain *domain = &evaluator->dofs->geometry->domain;
  for (int piece = cell; piece >= 0; piece = domain->pieces[piece].next) {
    const CfValues *at = cf_evaluator_enter(evaluator, piece);
    CF_TRY(cf_evaluator_volume_points(evaluator, error));
    add_cut_supports(at, evaluator->dofs->support);
    figures[CF_STAT_FLUID_VOLUME] += measure_of(at);
    for (int image = -1; (image = cf_domain_next_image(domain, piece, image)) >= 0;) {
      CF_TRY(cf_evaluator_surface(evaluator, image, error));
      figures[CF_STAT_SURFACE_AREA] += measure_of(at);
    }
  }
  const CfCellCut *cut = &domain->cuts[cell];
  if (cut->region != CF_CUT) return CF_OK;
  figures[CF_STAT_CUT_CELLS]++;
  const double wet = cf_points_measure(&domain->volume, cut->volume.first, cut->volume.count);
  figures[CF_STAT_SMALLEST_CUT_FRACTION] =
      fmin(figures[CF_STAT_SMALLEST_CUT_FRACTION], wet / domain->mesh->shapes[cell].measure);
  return CF_OK;
}

static CfStatus add_other_processes(const CfDofs *dofs, double *figures, CfError *error) {
  static const CfStatistic sums[] = {CF_STAT_CELLS, CF_STAT_CUT_CELLS, CF_STAT_FLUID_VOLUME,
                                     CF_STAT_SURFACE_AREA, CF_STAT_INNER_VOLUME};
  for (size_t i = 0; i < sizeof sums / sizeof *sums; i++)
    CF_TRY(cf_ranks_sum(1, &figures[sums[i]], error));
  double opposite = -figures[CF_STAT_SMALLEST_CUT_FRACTION];
  CF_TRY(cf_ranks_largest(&opposite, error));
  figures[CF_STAT_SMALLEST_CUT_FRACTION] = -opposite;
  return cf_ranks_sum(dofs->slot_count, dofs->support, error);
}

CfStatus cf_measure_domain(CfEvaluator *evaluator, CfStatistics *statistics, CfError *error) {
  const CfDofs *dofs = evaluator->dofs;
  const CfDomain *domain = &dofs->geometry->domain;
  double *figures = statistics->value;
  figures[CF_STAT_CELLS] = figures[CF_STAT_CUT_CELLS] = 0;
  figures[CF_STAT_FLUID_VOLUME] = figures[CF_STAT_SURFACE_AREA] = 0;
  figures[CF_STAT_SMALLEST_CUT_FRACTION] = 1;
  double outer_volume = 0;
  figures[CF_STAT_POCKETS] = domain->pocket_count;
  figures[CF_STAT_POCKETS_SHARING_UNKNOWNS] += domain->merged_pockets;
  figures[CF_STAT_STRAIGHTENED_PIECES] += domain->straightened.count;
  memset(dofs->support, 0, dofs->slot_count * sizeof *dofs->support);
  for (int i = 0; i < domain->partition->count; i++) {
    const int cell = domain->partition->cells[i];
    if (!cf_domain_is_active(domain, cell)) continue;
    figures[CF_STAT_CELLS]++;
    if (cf_cut_mesh_is_plain(dofs->geometry, cell))
      add_whole_cell(evaluator, cell, figures);
    else
      CF_TRY(add_cut_or_bent_cell(evaluator, cell, figures, error));
    if (cf_cell_phase(domain->mesh, cell) == CF_OUTER) outer_volume = figures[CF_STAT_FLUID_VOLUME];
  }
  figures[CF_STAT_INNER_VOLUME] = figures[CF_STAT_FLUID_VOLUME] - outer_volume;
  return add_other_processes(dofs, figures, error);
}
