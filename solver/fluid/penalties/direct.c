/* The direct ghost penalty. [u] is the difference of two cells' polynomials, each continued over
 * both whole cells:
 *   w_u / h^2 ([u], [v]) - w_p ([p], [q]).
 * Axisymmetry adds w_u ([u_r] / r, [v_r] / r). */
#include "fluid/penalties.h"

CfStatus cf_penalty_direct(CfFacetPatch *patch, CfError *error) {
  return cf_patch_tabulate_jumps(patch, error);
}
