/* An outside solver for `cutbench run ring-stokes --solver`: it reads a request on standard input,
 * and prints a reply. It shares no code with cutbench.
 *
 * The ring's flow is a swirl u(r) with a pressure p(r), so fitted elements on a line will do:
 *   (u', v') + (u/r, v/r) = (f, v)      (p', q') = (g, q')      with the weight 2 pi r.
 * The forces f and g are those of the exact solution. */
#include <gsl/gsl_integration.h>
#include <jansson.h>
#include <lapacke.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ORDER = 6, POINTS = 12, MOST_NODES = 4000 };
static const double inner = 0.7071067811865476, outer = 1.5811388300841898;

typedef struct {
  bool is_swirl; /* or else the pressure */
  int degree, cells, nodes;
  double *values;
} Field;

/* The value and its first two derivatives. The pressure's second is not needed. */
static void exact(const Field *field, double r, double y[3]) {
  const double a = M_PI * r * r, c = cos(a), s = sin(a);
  y[0] = field->is_swirl ? -2 * M_PI * r * c : s;
  y[1] = field->is_swirl ? -2 * M_PI * (c - 2 * a * s) : 2 * M_PI * r * c;
  y[2] = 4 * M_PI * M_PI * r * (3 * s + 2 * a * c);
}

/* The Lagrange basis at one quadrature point. */
typedef struct {
  int first; /* node */
  double r, weight, value[MOST_ORDER + 1], slope[MOST_ORDER + 1];
} Point;

static Point point_at(const Field *field, const gsl_integration_glfixed_table *rule, int index) {
  const int k = field->degree, cell = index / POINTS;
  const double h = (outer - inner) / field->cells;
  double x, weight;
  gsl_integration_glfixed_point(0, 1, index % POINTS, &x, &weight, rule);
  Point point = {.first = cell * k, .r = inner + (cell + x) * h};
  point.weight = 2 * M_PI * point.r * weight * h;
  for (int i = 0; i <= k; i++) {
    point.value[i] = 1;
    for (int j = 0; j <= k; j++) {
      if (j == i) continue;
      const double factor = (k * x - j) / (i - j);
      point.slope[i] = point.slope[i] * factor + point.value[i] * k / ((i - j) * h);
      point.value[i] *= factor;
    }
  }
  return point;
}

/* The swirl vanishes at both walls. The pressure's constant is fixed at the inner one. */
static bool solve(Field *field, const gsl_integration_glfixed_table *rule) {
  const int n = field->nodes;
  double *matrix = calloc((size_t)n * n, sizeof *matrix), y[3];
  for (int q = 0; matrix && q < POINTS * field->cells; q++) {
    const Point p = point_at(field, rule, q);
    const double hoop = field->is_swirl ? 1 / (p.r * p.r) : 0;
    exact(field, p.r, y);
    for (int i = 0; i <= field->degree; i++) {
      field->values[p.first + i] +=
          p.weight *
          (field->is_swirl ? (y[0] * hoop - y[2] - y[1] / p.r) * p.value[i] : y[1] * p.slope[i]);
      for (int j = 0; j <= field->degree; j++)
        matrix[(p.first + i) * n + p.first + j] +=
            p.weight * (p.slope[i] * p.slope[j] + hoop * p.value[i] * p.value[j]);
    }
  }
  const int free_nodes = n - 1 - field->is_swirl;
  field->values[0] = 0;
  if (field->is_swirl) field->values[n - 1] = 0;
  const bool solved = matrix && LAPACKE_dposv(LAPACK_ROW_MAJOR, 'U', free_nodes, 1, matrix + n + 1,
                                              n, field->values + 1, 1) == 0;
  free(matrix);
  return solved;
}

/* The errors in L2, for the pressure up to a constant, and in the gradient. */
static void measure(const Field *field, const gsl_integration_glfixed_table *rule,
                    double errors[2]) {
  double area = 0, sum = 0, squares = 0, slopes = 0, y[3];
  for (int q = 0; q < POINTS * field->cells; q++) {
    const Point p = point_at(field, rule, q);
    exact(field, p.r, y);
    if (!field->is_swirl) y[0] -= 1; /* its value at the inner wall */
    for (int i = 0; i <= field->degree; i++) {
      y[0] -= field->values[p.first + i] * p.value[i];
      y[1] -= field->values[p.first + i] * p.slope[i];
    }
    area += p.weight;
    sum += p.weight * y[0];
    squares += p.weight * y[0] * y[0];
    slopes += p.weight * (y[1] * y[1] + y[0] * y[0] / (p.r * p.r));
  }
  errors[0] = sqrt(squares - (field->is_swirl ? 0 : sum * sum / area));
  errors[1] = sqrt(slopes);
}

static json_t *answer(int order, double h) {
  gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(POINTS);
  const int cells = (int)round((outer - inner) / h);
  double errors[2][2] = {{0}};
  int unknowns = 0;
  bool solved = true;
  for (int i = 0; solved && i < 2; i++) {
    Field field = {i == 0, order - i, cells, cells * (order - i) + 1, NULL};
    field.values = calloc(field.nodes, sizeof *field.values);
    solved = field.values && solve(&field, rule);
    if (solved) measure(&field, rule, errors[i]);
    unknowns += field.nodes;
    free(field.values);
  }
  gsl_integration_glfixed_table_free(rule);
  if (!solved) return json_pack("{ss}", "error", "the linear system could not be solved");
  return json_pack("{si si s{sf sf sf}}", "format", 1, "unknowns", unknowns, "quantities",
                   "velocity_l2", errors[0][0], "velocity_h1", errors[0][1], "pressure_l2",
                   errors[1][0]);
}

int main(void) {
  json_t *request = json_loadf(stdin, 0, NULL);
  const char *study = "";
  double order = 0, h = 0;
  const bool understood = json_unpack(request, "{ss s{sF sF}}", "study", &study, "settings",
                                      "method.order", &order, "mesh.h", &h) == 0 &&
                          strcmp(study, "ring-stokes") == 0 && order >= 2 && order <= MOST_ORDER &&
                          h < 1 && order < MOST_NODES * h;
  json_t *reply = understood ? answer((int)order, h)
                             : json_pack("{ss}", "error", "this example solves ring-stokes alone");
  const int status = json_dumpf(reply, stdout, 0);
  json_decref(reply);
  json_decref(request);
  return status == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
