#include "support/rotation.h"

#include <cutfem/body.h>

/* Rodrigues' formula. */
CfTensor cf_rotation_matrix(const double angle[3]) {
  double axis[3];
  cf_copy(angle, axis);
  const double size = cf_normalise(axis), c = cos(size), s = sin(size);
  CfTensor rotation;
  for (int i = 0; i < 3; i++) {
    cf_scale((1 - c) * axis[i], axis, rotation.m[i]);
    rotation.m[i][i] += c;
    rotation.m[i][(i + 1) % 3] -= s * axis[(i + 2) % 3];
    rotation.m[i][(i + 2) % 3] += s * axis[(i + 1) % 3];
  }
  return rotation;
}

/* Returns the unit quaternion's real part. */
static double to_quaternion(const double angle[3], double imaginary[3]) {
  cf_copy(angle, imaginary);
  const double size = cf_normalise(imaginary);
  cf_scale(sin(size / 2), imaginary, imaginary);
  return cos(size / 2);
}

void cf_rotation_compose(const double first[3], const double second[3], double out[3]) {
  double a[3], b[3], axis[3], sum[3];
  const double a_real = to_quaternion(first, a), b_real = to_quaternion(second, b);
  cf_cross(b, a, axis);
  cf_add_scaled(axis, b_real, a, axis);
  cf_add_scaled(axis, a_real, b, axis);
  cf_add_scaled(first, 1, second, sum);
  const double size = 2 * atan2(cf_normalise(axis), a_real * b_real - cf_dot(a, b));
  cf_scale(size + 2 * M_PI * round((cf_dot(sum, axis) - size) / (2 * M_PI)), axis, out);
}

/* w = r + (1 - cos a) / a  n x r + (1 - sin a / a)  n x (n x r), for the angle a n and its rate r.
 */
void cf_spin_from_rate(const double angle[3], const double rate[3], double spin[3]) {
  double axis[3], once[3], twice[3];
  cf_copy(angle, axis);
  const double size = cf_normalise(axis);
  cf_cross(axis, rate, once);
  cf_cross(axis, once, twice);
  cf_copy(rate, spin);
  if (size == 0) return;
  cf_add_scaled(spin, 2 * pow(sin(size / 2), 2) / size, once, spin);
  cf_add_scaled(spin, 1 - sin(size) / size, twice, spin);
}
