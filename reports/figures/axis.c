#include "reports/figures/axis.h"

#include "reports/figures/gnuplot.h"
#include "verdict/label.h"

#include <math.h>
#include <string.h>

static void add_tic(CbText *script, int index, double value) {
  cb_text_printf(script, "%s'%s' %.6g", index ? ", " : "", cb_rounded(value, 6).text, value);
}

/* gnuplot labels only powers of ten, which is too few for less than two decades. */
static void set_logarithmic_tics(CbText *script, char axis, double least, double greatest) {
  static const double mantissas[] = {1, 2, 5};
  const double decades = log10(greatest / least);
  if (decades >= 2.3) {
    cb_text_printf(script, "set format %c '10^{%%T}'\n", axis);
    return;
  }
  cb_text_printf(script, "set %ctics (", axis);
  if (decades >= 0.8) {
    const double start = floor(log10(least));
    for (int i = 0; i < 12; i++)
      add_tic(script, i, mantissas[i % 3] * pow(10, start + floor(i / 3.0)));
  } else {
    const double unit = pow(10, floor(log10((greatest - least) / 3)));
    const double units = (greatest - least) / unit;
    const double step = unit * (units > 16 ? 5 : units > 7 ? 2 : 1);
    for (int i = 0; i < 9; i++) add_tic(script, i, step * (ceil(least / step) + i));
  }
  cb_text_append(script, ")\n");
}

void cb_axis_set(CbText *script, char axis, const char *label, const double range[2],
                 bool logarithmic) {
  double least = logarithmic ? log10(range[0]) : range[0];
  double greatest = logarithmic ? log10(range[1]) : range[1];
  if (logarithmic && axis == 'y' && greatest - least < 1) { /* so that what is flat looks flat */
    least = (least + greatest - 1) / 2;
    greatest = least + 1;
  }
  const double size = logarithmic || least == 0 ? 1 : fabs(least);
  const double padding = fmax(0.07 * (greatest - least), (least == greatest ? 0.1 : 1e-5) * size);
  least = logarithmic ? pow(10, least - padding) : least - padding;
  greatest = logarithmic ? pow(10, greatest + padding) : greatest + padding;
  cb_text_printf(script, "set %crange [%.12e:%.12e]\nset %clabel ", axis, least, greatest, axis);
  cb_gnuplot_quote(script, label);
  cb_text_printf(script, " %senhanced offset %s\n", strstr(label, "_{") ? "" : "no",
                 axis == 'x' ? "0,0.3" : "0.7,0");
  if (logarithmic) {
    cb_text_printf(script, "set logscale %c\nunset m%ctics\n", axis, axis);
    set_logarithmic_tics(script, axis, least, greatest);
  } else {
    cb_text_printf(script, "set format %c '%%.8g'\n", axis);
  }
}

void cb_axis_add_grid_and_key(CbText *script) {
  cb_text_append(script,
                 "set grid linetype 1 linewidth 0.6 linecolor rgb '#e1e4e8'\n"
                 "set key below Left reverse samplen 2 width 1 height 0.8 noenhanced font ',12'\n");
}
