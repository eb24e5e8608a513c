#include "series/signal.h"

#include <gsl/gsl_bspline.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

enum { ORDER = 4 }; /* of a cubic B-spline: so many are not zero at a point */

bool cb_signal_stretch(const CbSignal *signal, CbWindow *window, CbSignal *stretch) {
  const double *times = signal->times, *values = signal->values;
  const int start = signal->count > 0 && isnan(values[0]), end = signal->count - 1;
  if (start > end || isnan(window->from) || isnan(window->to)) return false;
  *window = (CbWindow){fmax(window->from, times[start]), fmin(window->to, times[end])};
  if (window->from > window->to) return false;
  int first = start;
  while (first < end && times[first + 1] <= window->from) first++;
  if (!isfinite(values[first])) return false;
  int last = first;
  while (first > start && isfinite(values[first - 1])) first--;
  while (last < end && isfinite(values[last + 1])) last++;
  *stretch = (CbSignal){last - first + 1, times + first, values + first};
  return times[last] >= window->to;
}

bool cb_time_is_before(double time, double other) {
  return other - time > 1e-12 * fmin(fabs(time), fabs(other));
}

CbSignal cb_signal_within(const CbSignal *signal, CbWindow window) {
  int first = 0, end = signal->count;
  while (first < end && cb_time_is_before(signal->times[first], window.from)) first++;
  while (end > first && cb_time_is_before(window.to, signal->times[end - 1])) end--;
  return (CbSignal){end - first, signal->times + first, signal->values + first};
}

typedef struct {
  gsl_bspline_workspace *knots;
  gsl_vector *basis; /* the B-splines that are not zero at one time */
  gsl_vector *coefficients;
} Fit;

/* Returns the number of the first B-spline in the basis. */
static size_t evaluate_basis(Fit *fit, double time) {
  size_t first, last;
  gsl_bspline_eval_nonzero(time, fit->basis, &first, &last, fit->knots);
  return first;
}

/* The normal equations are banded: row j holds the diagonal entry and those below it. They are
 * regular if each B-spline can be given a sample of its own (Schoenberg and Whitney). */
static bool solve(Fit *fit, const CbSignal *signal) {
  size_t served = 0;
  gsl_matrix *band = gsl_matrix_calloc(fit->coefficients->size, ORDER);
  for (int i = 0; i < signal->count; i++) {
    const size_t first = evaluate_basis(fit, signal->times[i]);
    const double *basis = fit->basis->data;
    served += served >= first && served < first + ORDER && basis[served - first] > 1e-6;
    for (int j = 0; j < ORDER; j++) {
      fit->coefficients->data[first + j] += basis[j] * signal->values[i];
      for (int k = j; k < ORDER; k++)
        *gsl_matrix_ptr(band, first + j, k - j) += basis[j] * basis[k];
    }
  }
  gsl_error_handler_t *handler = gsl_set_error_handler_off();
  const bool solved = served == fit->coefficients->size &&
                      gsl_linalg_cholesky_band_decomp(band) == GSL_SUCCESS &&
                      gsl_linalg_cholesky_band_svx(band, fit->coefficients) == GSL_SUCCESS;
  gsl_set_error_handler(handler);
  gsl_matrix_free(band);
  return solved;
}

bool cb_signal_smooth(const CbSignal *signal, double spacing, int count, const double *times,
                      double *smooth) {
  if (signal->count < ORDER || !(spacing > 0)) return false;
  const double start = times[0], end = times[count - 1];
  const double pieces = fmax(round((end - start) / spacing), 1);
  if (2 * pieces > signal->count || pieces + ORDER - 1 > signal->count) return false;
  Fit fit = {gsl_bspline_alloc(ORDER, (size_t)pieces + 1), gsl_vector_alloc(ORDER),
             gsl_vector_calloc((size_t)pieces + ORDER - 1)};
  gsl_bspline_knots_uniform(start, end, fit.knots);
  const bool solved = solve(&fit, signal);
  for (int i = 0; solved && i < count; i++) {
    const double *coefficients = fit.coefficients->data + evaluate_basis(&fit, times[i]);
    smooth[i] = 0;
    for (int j = 0; j < ORDER; j++) smooth[i] += coefficients[j] * fit.basis->data[j];
  }
  gsl_bspline_free(fit.knots);
  gsl_vector_free(fit.basis);
  gsl_vector_free(fit.coefficients);
  return solved;
}
