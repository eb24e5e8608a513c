/* Zeros of a smooth function of one variable, to round-off. */
#ifndef CUTFEM_GEOMETRY_ROOTS_H
#define CUTFEM_GEOMETRY_ROOTS_H

typedef struct {
  double at, value, slope;
} CfSample;

typedef CfSample CfSampler(void *context, double at);

/* The zero between two samples of opposite sign, zero counting as negative. */
double cf_root_between(CfSampler *sample, void *context, CfSample a, CfSample b);

enum { CF_ROOT_PANELS = 4, CF_MAX_ROOTS = 2 * CF_ROOT_PANELS };

/* The sign changes in [a, b] of a function with at most one extremum in each of CF_ROOT_PANELS
 * equal panels. Returns their number. */
int cf_roots_within(CfSampler *sample, void *context, double a, double b,
                    double roots[CF_MAX_ROOTS]);

#endif
