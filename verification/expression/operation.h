/* The operations that expressions are made of, and their values. */
#ifndef CB_EXPRESSION_OPERATION_H
#define CB_EXPRESSION_OPERATION_H

#include <math.h>

typedef enum {
  /* no operands */
  CB_CONSTANT,
  CB_VARIABLE,
  /* one */
  CB_NEGATE,
  CB_SQRT,
  CB_EXP,
  CB_LOG,
  CB_SIN,
  CB_COS,
  CB_TAN,
  CB_ASIN,
  CB_ACOS,
  CB_ATAN,
  CB_SINH,
  CB_COSH,
  CB_TANH,
  CB_ERF,
  CB_ABS,
  CB_SIGN,
  CB_FLOOR,
  CB_CEIL,
  /* two */
  CB_ADD,
  CB_SUBTRACT,
  CB_MULTIPLY,
  CB_DIVIDE,
  CB_POWER,
  CB_ATAN2,
  CB_MIN,
  CB_MAX,
  CB_LESS,
  CB_LESS_EQUAL,
  CB_EQUAL,
  /* three */
  CB_IF,
  CB_CALL /* a caller's function; the operands that it does not take are zero */
} CbOperation;

static inline int cb_operation_arity(CbOperation operation) {
  if (operation < CB_NEGATE) return 0;
  if (operation < CB_ADD) return 1;
  return operation < CB_IF ? 2 : 3;
}

/* C's comparisons hide a NaN, and a hidden NaN could pass a check. */
static inline double cb_unless_nan(double a, double b, double value) {
  return isnan(a) || isnan(b) ? NAN : value;
}

/* clang-format off */
static inline double cb_operation_apply(CbOperation operation, double a, double b, double c) {
  switch (operation) {
  case CB_NEGATE:     return -a;
  case CB_SQRT:       return sqrt(a);
  case CB_EXP:        return exp(a);
  case CB_LOG:        return log(a);
  case CB_SIN:        return sin(a);
  case CB_COS:        return cos(a);
  case CB_TAN:        return tan(a);
  case CB_ASIN:       return asin(a);
  case CB_ACOS:       return acos(a);
  case CB_ATAN:       return atan(a);
  case CB_SINH:       return sinh(a);
  case CB_COSH:       return cosh(a);
  case CB_TANH:       return tanh(a);
  case CB_ERF:        return erf(a);
  case CB_ABS:        return fabs(a);
  case CB_SIGN:       return cb_unless_nan(a, a, (a > 0) - (a < 0));
  case CB_FLOOR:      return floor(a);
  case CB_CEIL:       return ceil(a);
  case CB_ADD:        return a + b;
  case CB_SUBTRACT:   return a - b;
  case CB_MULTIPLY:   return a * b;
  case CB_DIVIDE:     return a / b;
  case CB_POWER:      return cb_unless_nan(a, b, pow(a, b));
  case CB_ATAN2:      return atan2(a, b);
  case CB_MIN:        return cb_unless_nan(a, b, a <= b ? a : b);
  case CB_MAX:        return cb_unless_nan(a, b, b <= a ? a : b);
  case CB_LESS:       return cb_unless_nan(a, b, a < b);
  case CB_LESS_EQUAL: return cb_unless_nan(a, b, a <= b);
  case CB_EQUAL:      return cb_unless_nan(a, b, a == b);
  case CB_IF:         return cb_unless_nan(a, a, a != 0 ? b : c);
  default:            return NAN;
  }
}
/* clang-format on */

#endif
