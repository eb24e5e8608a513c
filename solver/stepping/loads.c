#include "stepping/loads.h"

#include "fluid/forces.h"
#include "interface/wetting.h"
#include "support/status.h"
#include "surrogate/load.h"
#include <string.h>

/* A slab's equations balance the loads at its moments only. So its load is the end of the
 * polynomial that fits those, by Legendre's. */
static CfStatus integrate(CfDiscretisation *d, const CfSlab *slab, int body, bool by_stress,
                          CfLoad *load, CfError *error) {
  if (!slab) {
    CF_TRY(cf_fluid_load(&d->fluid, &d->evaluator, body, by_stress, load, error));
    cf_add_capillary_load(&d->two_phase, body, load);
    return CF_OK;
  }
  *load = (CfLoad){0};
  for (const CfMoment *moment = slab->moments; moment < slab->moments + slab->moment_count;
       moment++) {
    const double s = 2 * moment->place - 1, legendre[CF_MAX_STAGES] = {1, s, 1.5 * s * s - 0.5};
    CfLoad own;
    CF_TRY(cf_fluid_load(&moment->at->fluid, &moment->at->evaluator, body, by_stress, &own, error));
    for (int j = 0; j < slab->stage_count && j < CF_MAX_STAGES; j++) {
      const double share = moment->weight * (2 * j + 1) * legendre[j];
      cf_add_scaled(load->force, share, own.force, load->force);
      cf_add_scaled(load->torque, share, own.torque, load->torque);
    }
  }
  return CF_OK;
}

static CfStatus predict(CfDiscretisation *d, const CfSlab *slab, const CfNetwork *network, int body,
                        CfLoad *load, CfError *error) {
  CfLoad flux = {0};
  if (cf_network_design(network)->corrects) CF_TRY(integrate(d, slab, body, false, &flux, error));
  return cf_surrogate_load(&d->surveys, network, body, &flux, load, error);
}

CfStatus cf_load_on_body(CfDiscretisation *d, const CfSlab *slab, int body, CfLoad *load,
                         CfError *error) {
  const CfProblem *problem = d->problem;
  if (cf_choice(problem, CF_OPTION_FORCE) == CF_FORCE_NETWORK && !problem->bodies[body]->container)
    return predict(d, slab, problem->networks[0].network, body, load, error);
  return integrate(d, slab, body, d->fluid.by_stress, load, error);
}

CfStatus cf_load_on_body_by(CfDiscretisation *d, const CfSlab *slab, int body, const char *method,
                            CfLoad *load, CfError *error) {
  const CfProblem *problem = d->problem;
  for (int i = 0; i < problem->network_count && !problem->bodies[body]->container; i++)
    if (strcmp(method, problem->networks[i].name) == 0)
      return predict(d, slab, problem->networks[i].network, body, load, error);
  const bool by_stress = strcmp(method, "stress") == 0;
  if (by_stress || strcmp(method, "flux") == 0)
    return integrate(d, slab, body, by_stress, load, error);
  return CF_FAIL(error, CF_BAD_INPUT, "quantities", "the body '%s' has no load by '%s'",
                 problem->bodies[body]->name, method);
}

CfStatus cf_loads_record(CfDiscretisation *d, const CfSlab *slab, CfError *error) {
  const CfNetwork *corrector = cf_surrogate_corrector(d->problem);
  for (int body = 0; corrector && body < d->problem->body_count; body++) {
    if (d->problem->bodies[body]->container) continue;
    CfLoad flux;
    CF_TRY(integrate(d, slab, body, false, &flux, error));
    cf_surrogate_record(&d->surveys, corrector, body, &flux);
  }
  return CF_OK;
}
