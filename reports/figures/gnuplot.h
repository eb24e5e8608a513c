/* The only place that knows gnuplot's quoting and terminals, and that starts it. */
#ifndef CB_REPORTS_FIGURES_GNUPLOT_H
#define CB_REPORTS_FIGURES_GNUPLOT_H

#include "support/text.h"

#include <stdio.h>
#include <sys/types.h>

/* Appends any text as a string literal in which nothing is run or expanded. Follow it with
 * `noenhanced` wherever it is drawn. */
void cb_gnuplot_quote(CbText *script, const char *text);

/* Appends the terminal that suits the image's name (.svg, .png or .pdf), and the output. The
 * preamble adds the common style. */
void cb_gnuplot_terminal(CbText *script, const char *image_name, int width, int height);
void cb_gnuplot_preamble(CbText *script, const char *image_name, int width, int height);

typedef struct {
  pid_t pid; /* 0 if none is running */
  FILE *messages;
} CbGnuplot;

/* Starts a script in its folder, with no shell and none of the user's start-up files. */
bool cb_gnuplot_start(const char *folder, const char *script_name, CbGnuplot *gnuplot,
                      CbError *error);

/* Waits for it, if it is running. */
bool cb_gnuplot_finish(CbGnuplot *gnuplot, CbError *error);

#endif
