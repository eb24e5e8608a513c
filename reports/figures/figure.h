/* A study's figures. Each is a gnuplot script, its data and the image, side by side on disk. */
#ifndef CB_REPORTS_FIGURES_FIGURE_H
#define CB_REPORTS_FIGURES_FIGURE_H

#include "reports/figures/gnuplot.h"
#include "verdict/judge.h"

/* Paths are relative to the report's directory. */
typedef struct {
  const CbPartRecord *part;
  char *stem;
  char *subject;            /* the quantity or field that it shows */
  const json_t *reproduces; /* one figure of the thesis, or a list; with any, there is STEM.svg and
 STEM.pdf */
  char *image;
  char *script;
  char *data;
  char *caption;
  bool wide;         /* needs the page's whole width */
  char *fault;       /* why there is no image; else NULL */
  CbGnuplot gnuplot; /* while it is being drawn */
} CbFigure;

typedef struct {
  CbFigure *items;
  int count;
  int processes, finished; /* how many may be drawn at once; how many are */
} CbFigures;

/* Draws each part's "plots" under `directory`; or, if it has none, figures that suit its checks.
 * A figure that cannot be drawn has a fault, and stops nothing else. */
CbFigures cb_figures_draw(const CbJudgement *judgement, const CbLibrary *library,
                          const char *directory, int processes);

/* Adds plots that carry their own points, in the study's folder "figures/trends". They have no
 * part. */
void cb_figures_draw_trends(CbFigures *figures, const json_t *plots, const char *study,
                            const char *directory);
void cb_figures_free(CbFigures *figures);

/* The thesis's figures that an entry of a part's "plots" or "checks" stands for, or NULL. One that
 * names none belongs to those of its part, unless another in that list names one. */
const json_t *cb_figures_of(const CbPartRecord *part, const char *list, const json_t *entry);

#endif
