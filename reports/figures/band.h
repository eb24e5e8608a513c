/* Reference intervals as bands behind a figure's curves. */
#ifndef CB_REPORTS_FIGURES_BAND_H
#define CB_REPORTS_FIGURES_BAND_H

#include "reports/figures/canvas.h"

/* The first verdict of the canvas's part on one of these runs that holds a value to a reference: to
 * the one of this `id`, or for NULL the one of this `quantity`. NULL if there is none. */
const CbVerdict *cb_band_verdict(const CbCanvas *canvas, const CbSelection *runs, const char *id,
                                 const char *quantity);

/* Shades the reference's interval, and more lightly what a `verdict` accepts, which may be NULL.
 * `times` limits them, unless it is NULL. Widens `range` to hold them, and adds to the caption. */
void cb_band_draw(CbSketch *sketch, const json_t *reference, const CbVerdict *verdict,
                  const double times[2], double range[2]);

#endif
