/* An axis's range, label and tics. */
#ifndef CB_REPORTS_FIGURES_AXIS_H
#define CB_REPORTS_FIGURES_AXIS_H

#include "support/text.h"

/* `axis` is 'x' or 'y'. `range` holds the least and the greatest value drawn, and is padded. */
void cb_axis_set(CbText *script, char axis, const char *label, const double range[2],
                 bool logarithmic);

/* A light grid, and the legend under the figure. */
void cb_axis_add_grid_and_key(CbText *script);

#endif
