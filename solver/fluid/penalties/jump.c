/* The ghost penalty on the jumps of all normal derivatives (Schott 2017, section 3.4.3):
 *   sum_j c_j h^(2j + 1) (w_u / h^2 <[dn^j u], [dn^j v]> - w_p <[dn^j p], [dn^j q]>). */
#include "field/facet_jumps.h"
#include "fluid/penalties.h"

CfStatus cf_penalty_jump(CfFacetPatch *patch, CfError *error) {
  return cf_facet_tabulate_jumps(patch, patch->evaluator->dofs->fields->order, error);
}
