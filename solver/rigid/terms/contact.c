/* The forces of rigid/contact.h across the gaps that a body owns, and the damping of its rocking.
 */
#include "rigid/contact.h"
#include "support/status.h"

static inline bool owns_contact(const CfBodies *bodies, int body, const CfGap *gap,
                                CfContact *contact) {
  return (gap->body == body || gap->other == body) && cf_gap_owner(bodies->problem, gap) == body &&
         cf_contact_across(bodies, gap, contact);
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfBodies *bodies = parameters;
  CfContact contact;
  for (const CfGap *gap = bodies->gaps.items; gap < bodies->gaps.items + bodies->gaps.count;
       gap++) {
    if (!owns_contact(bodies, at->site.body, gap, &contact)) continue;
    for (int i = 0; i < contact.count; i++)
      local->global_residual[contact.slots[i]] -= contact.force * contact.levers[i];
    const int *spins = &contact.slots[CF_TURN_X];
    for (int i = 0; i < 3 && gap->is_pressed; i++)
      local->global_residual[spins[i]] += cf_dot(gap->rocking.m[i], &bodies->dofs->state[spins[0]]);
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfBodies *bodies = parameters;
  CfContact contact;
  for (const CfGap *gap = bodies->gaps.items; gap < bodies->gaps.items + bodies->gaps.count;
       gap++) {
    if (!owns_contact(bodies, at->site.body, gap, &contact)) continue;
    const int count = contact.count, *spins = &contact.slots[CF_TURN_X];
    double block[CF_CONTACT_SLOTS * CF_CONTACT_SLOTS];
    for (int i = 0; i < count * count; i++)
      block[i] = contact.damping * contact.levers[i / count] * contact.levers[i % count];
    cf_local_add_entries(local, count, contact.slots, count, contact.slots, block);
    if (gap->is_pressed) cf_local_add_entries(local, 3, spins, 3, spins, gap->rocking.m[0]);
  }
  return CF_OK;
}

static CfStatus add_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                            CfError *error) {
  const CfBodies *bodies = parameters;
  CfContact contact;
  for (const CfGap *gap = bodies->gaps.items; gap < bodies->gaps.items + bodies->gaps.count;
       gap++) {
    if (!owns_contact(bodies, site->body, gap, &contact)) continue;
    CF_TRY(cf_pattern_add(pattern, contact.count, contact.slots, error));
  }
  return CF_OK;
}

const CfTerm cf_term_contact = {"contact",
                                CF_OVER_BODY,
                                .acts_at = cf_site_has_free_body,
                                .add_residual = add_residual,
                                .add_jacobian = add_jacobian,
                                .add_pattern = add_pattern};
