#include "discretisation/lower_order.h"

#include "discretisation/unknowns.h"
#include "support/status.h"
#include <cutfem/runtime.h>

/* A failure at the lower order is passed over, which processes that share a solve could not agree
 * on. */
bool cf_lower_order_pays(const CfDiscretisation *d) {
  enum { LEAST_UNKNOWNS = 5000 };
  return cf_velocity(d)->order >= 6 - d->problem->box.dimension &&
         d->dofs.unknown_count >= LEAST_UNKNOWNS && !cf_problem_has_interface(d->problem) &&
         cf_runtime_rank_count() == 1;
}

CfStatus cf_lower_order_build(const CfDiscretisation *d, CfLowerOrder *lower, CfError *error) {
  const double start = cf_clock();
  const int order = (cf_velocity(d)->order + 1) / 2;
  lower->problem = *d->problem;
  lower->problem.method.given[CF_OPTION_ORDER] = order;
  CF_TRY(
      cf_discretisation_create(&lower->problem, &lower->statistics, &lower->discretisation, error));
  CF_TRY(cf_discretisation_start(lower->discretisation, error));
  lower->statistics.value[CF_STAT_SECONDS_GEOMETRY] = cf_clock() - start;
  return CF_OK;
}

static bool are_cut_alike(const CfDomain *a, const CfDomain *b) {
  if (a->piece_count != b->piece_count || a->pocket_count != b->pocket_count) return false;
  for (int piece = 0; piece < a->piece_count; piece++)
    if (a->pieces[piece].cell != b->pieces[piece].cell) return false;
  return true;
}

static void prolong_field(const CfDofs *from, int f, CfDofs *to) {
  const CfDomain *domain = &to->geometry->domain;
  const CfField *low = &from->fields[f], *high = &to->fields[f];
  double values[CF_MAX_NODES][CF_MAX_NODES];
  for (int i = 0; i < high->space.basis.count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(&high->space.basis, i, barycentric);
    cf_basis_evaluate(&low->space.basis, barycentric, values[i], NULL, 0);
  }
  for (int piece = 0; piece < domain->piece_count; piece++) {
    if (!cf_domain_is_active(domain, domain->pieces[piece].cell)) continue;
    const int *sources = cf_field_slots(low, piece), *targets = cf_field_slots(high, piece);
    for (int i = 0; i < high->space.basis.count; i++)
      for (int c = 0; c < high->components; c++) {
        if (to->unknown_of[targets[i] + c] < 0) continue;
        double value = 0;
        for (int j = 0; j < low->space.basis.count; j++)
          value += values[i][j] * from->state[sources[j] + c];
        to->state[targets[i] + c] = value;
      }
  }
}

bool cf_lower_order_prolong(const CfLowerOrder *lower, CfDiscretisation *d) {
  const CfDofs *from = &lower->discretisation->dofs;
  CfDofs *to = &d->dofs;
  if (!are_cut_alike(&from->geometry->domain, &to->geometry->domain)) return false;
  for (int f = 0; f < to->field_count; f++) prolong_field(from, f, to);
  for (int slot = to->first_block_slot; slot < to->first_copy_slot; slot++)
    if (to->unknown_of[slot] >= 0)
      to->state[slot] = from->state[slot - to->first_block_slot + from->first_block_slot];
  return true;
}

void cf_lower_order_clear(CfLowerOrder *lower, CfStatistics *statistics) {
  static const CfStatistic counted[] = {CF_STAT_LINEAR_SOLVES,         CF_STAT_FACTORISATIONS,
                                        CF_STAT_SECONDS_GEOMETRY,      CF_STAT_SECONDS_ASSEMBLY,
                                        CF_STAT_SECONDS_FACTORISATION, CF_STAT_SECONDS_SOLVES,
                                        CF_STAT_CONTINUATION_STEPS,    CF_STAT_KRYLOV_ITERATIONS};
  for (size_t i = 0; i < sizeof counted / sizeof *counted; i++)
    statistics->value[counted[i]] += lower->statistics.value[counted[i]];
  cf_discretisation_destroy(&lower->discretisation);
}
