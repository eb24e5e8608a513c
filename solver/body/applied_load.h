/* The loads that a problem gives its free bodies, as springs and dampers do. */
#ifndef CUTFEM_BODY_APPLIED_LOAD_H
#define CUTFEM_BODY_APPLIED_LOAD_H

#include "flow/state.h"
#include "linear/pattern.h"

/* As those of body/law.h. A body without a load adds nothing. */
void cf_applied_load_add(CfFlow *flow, int body);
CfStatus cf_applied_load_pattern(const CfFlow *flow, int body, CfPattern *pattern, CfError *error);

/* Whether a load that depends on its body's place makes it swing within a few levels of this
 * length. */
bool cf_applied_load_is_stiff(const CfFlow *flow, double duration);

#endif
