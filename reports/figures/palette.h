/* The colours of a figure's curves. */
#ifndef CB_REPORTS_FIGURES_PALETTE_H
#define CB_REPORTS_FIGURES_PALETTE_H

#include "support/memory.h"

/* Okabe and Ito's colours, which stay apart under colour blindness. */
static inline const char *cb_curve_colour(int curve) {
  static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                        "#e69f00", "#56b4e9", "#000000"};
  return colours[curve % CB_LENGTH(colours)];
}

#endif
