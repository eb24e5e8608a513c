#include "flow/geometry.h"

#include "support/status.h"
#include <float.h>
#include <string.h>

CfStatus cf_flow_fit_deformation(CfFlow *flow, CfError *error) {
  if (cf_choice(flow, CF_OPTION_GEOMETRY) != CF_GEOMETRY_ISOPARAMETRIC) return CF_OK;
  return cf_deformation_fit(&flow->domain, &flow->velocity, &flow->deformation, &flow->statistics,
                            error);
}

static double measure_of(const CfValues *values) {
  double measure = 0;
  for (int q = 0; q < values->at.count; q++) measure += values->at.weight[q];
  return measure;
}

/* In a sliver the functions differ by many orders of magnitude, so each is integrated. */
static void add_cut_supports(CfFlow *flow) {
  const CfValues *values = &flow->values;
  const CfTable phi = cf_velocity_table(values), psi = cf_pressure_table(values);
  for (int i = 0; i < flow->local.size; i++) {
    const int pressure = i - flow->dimension * phi.count;
    const double *row = pressure < 0 ? &phi.entries[i % phi.count * phi.stride]
                                     : &psi.entries[pressure * psi.stride];
    double square = DBL_MIN;
    for (int q = 0; q < values->at.count; q++) square += values->at.weight[q] * row[q] * row[q];
    flow->support[flow->local.slots[i]] += square;
  }
}

static void add_whole_cell(CfFlow *flow, int cell) {
  const int *vertices = flow->mesh.cells[cell].vertices;
  double(*points)[3] = flow->mesh.points, measure = flow->mesh.shapes[cell].measure;
  if (flow->values.element.axisymmetric) /* Pappus's theorem */
    measure *=
        2 * M_PI * (points[vertices[0]][0] + points[vertices[1]][0] + points[vertices[2]][0]) / 3;
  int slots[CF_MAX_LOCAL];
  const int count = cf_flow_cell_slots(flow, cell, slots);
  const double share = measure / flow->velocity.basis.count;
  for (int i = 0; i < count; i++) flow->support[slots[i]] += share;
  flow->statistics.value[CF_STAT_FLUID_VOLUME] += measure;
}

static CfStatus add_cut_or_bent_cell(CfFlow *flow, int cell, CfError *error) {
  double *figures = flow->statistics.value;
  cf_flow_enter_cell(flow, cell);
  CF_TRY(cf_flow_volume_points(flow, cell, error));
  add_cut_supports(flow);
  figures[CF_STAT_FLUID_VOLUME] += measure_of(&flow->values);
  const CfCellCut *cut = &flow->domain.cuts[cell];
  if (cut->region != CF_CUT) return CF_OK;
  figures[CF_STAT_CUT_CELLS]++;
  const double wet = cf_points_measure(&flow->domain.volume, cut->volume.first, cut->volume.count);
  figures[CF_STAT_SMALLEST_CUT_FRACTION] =
      fmin(figures[CF_STAT_SMALLEST_CUT_FRACTION], wet / flow->map.affine.measure);
  for (int body = -1; (body = cf_flow_next_body(flow, cell, body)) >= 0;) {
    CF_TRY(cf_flow_surface_values(flow, cell, body, error));
    figures[CF_STAT_SURFACE_AREA] += measure_of(&flow->values);
  }
  return CF_OK;
}

CfStatus cf_flow_measure_domain(CfFlow *flow, CfError *error) {
  CfDomain *domain = &flow->domain;
  double *figures = flow->statistics.value;
  figures[CF_STAT_CELLS] = figures[CF_STAT_CUT_CELLS] = 0;
  figures[CF_STAT_FLUID_VOLUME] = figures[CF_STAT_SURFACE_AREA] = 0;
  figures[CF_STAT_SMALLEST_CUT_FRACTION] = 1;
  figures[CF_STAT_POCKETS] = domain->pocket_count;
  figures[CF_STAT_POCKETS_SHARING_UNKNOWNS] += domain->merged_pockets;
  figures[CF_STAT_STRAIGHTENED_PIECES] += domain->cutter.straightened_pieces;
  memset(flow->support, 0, flow->slot_count * sizeof *flow->support);
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(domain, cell)) continue;
    figures[CF_STAT_CELLS]++;
    if (domain->cuts[cell].region == CF_CUT || cf_deformation_bends(&flow->deformation, cell))
      CF_TRY(add_cut_or_bent_cell(flow, cell, error));
    else
      add_whole_cell(flow, cell);
  }
  return CF_OK;
}
