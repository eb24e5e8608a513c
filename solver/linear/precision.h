/* How precisely a matrix is factorised. Newton's method corrects what that leaves. */
#ifndef CUTFEM_LINEAR_PRECISION_H
#define CUTFEM_LINEAR_PRECISION_H

typedef enum {
  CF_DOUBLE_FACTORS,
  CF_ROUNDED_FACTORS, /* most are kept as floats, which halves their memory and a solve's time */
  CF_SINGLE_FACTORS,  /* they are computed in floats too, in about half the time */
  CF_HALF_FACTORS /* and the large fronts' are kept in 16 bits, which gains about a digit a solve */
} CfPrecision;

#endif
