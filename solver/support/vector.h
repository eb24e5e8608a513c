/* Vectors of three entries and 3 x 3 matrices. 2D pads them with zeros and a unit diagonal. */
#ifndef CUTFEM_SUPPORT_VECTOR_H
#define CUTFEM_SUPPORT_VECTOR_H

#include <math.h>

typedef struct {
  double m[3][3];
} CfTensor;

static inline double cf_dot(const double a[3], const double b[3]) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double cf_norm(const double a[3]) {
  return sqrt(cf_dot(a, a));
}

static inline void cf_copy(const double a[3], double out[3]) {
  for (int i = 0; i < 3; i++) out[i] = a[i];
}

static inline void cf_scale(double factor, const double a[3], double out[3]) {
  for (int i = 0; i < 3; i++) out[i] = factor * a[i];
}

/* out = a + factor b */
static inline void cf_add_scaled(const double a[3], double factor, const double b[3],
                                 double out[3]) {
  for (int i = 0; i < 3; i++) out[i] = a[i] + factor * b[i];
}

static inline void cf_subtract(const double a[3], const double b[3], double out[3]) {
  cf_add_scaled(a, -1, b, out);
}

/* out = a + t (b - a) */
static inline void cf_between(const double a[3], const double b[3], double t, double out[3]) {
  for (int i = 0; i < 3; i++) out[i] = a[i] + t * (b[i] - a[i]);
}

static inline double cf_distance(const double a[3], const double b[3]) {
  double difference[3];
  cf_subtract(a, b, difference);
  return cf_norm(difference);
}

static inline void cf_cross(const double a[3], const double b[3], double out[3]) {
  out[0] = a[1] * b[2] - a[2] * b[1];
  out[1] = a[2] * b[0] - a[0] * b[2];
  out[2] = a[0] * b[1] - a[1] * b[0];
}

/* Scales to unit length, unless zero. Returns the length it had. */
static inline double cf_normalise(double a[3]) {
  const double length = cf_norm(a);
  if (length > 0) cf_scale(1 / length, a, a);
  return length;
}

static inline CfTensor cf_identity(void) {
  return (CfTensor){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

static inline void cf_apply(const CfTensor *tensor, const double a[3], double out[3]) {
  const double copy[3] = {a[0], a[1], a[2]};
  for (int i = 0; i < 3; i++) out[i] = cf_dot(tensor->m[i], copy);
}

static inline void cf_apply_transposed(const CfTensor *tensor, const double a[3], double out[3]) {
  const double copy[3] = {a[0], a[1], a[2]};
  for (int i = 0; i < 3; i++)
    out[i] = tensor->m[0][i] * copy[0] + tensor->m[1][i] * copy[1] + tensor->m[2][i] * copy[2];
}

/* Returns the determinant. */
static inline double cf_invert_transposed(const CfTensor *tensor, CfTensor *out) {
  for (int i = 0; i < 3; i++) cf_cross(tensor->m[(i + 1) % 3], tensor->m[(i + 2) % 3], out->m[i]);
  const double determinant = cf_dot(tensor->m[0], out->m[0]);
  for (int i = 0; i < 3; i++) cf_scale(1 / determinant, out->m[i], out->m[i]);
  return determinant;
}

#endif
