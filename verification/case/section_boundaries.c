/* `boundaries`: the conditions on the sides of the box, or on a mesh's named boundaries. */
#include "case/section.h"
#include "support/memory.h"
#include <stdlib.h>

typedef struct {
  CfWallKind kind;
  CfFunction data;
} Wall;

static bool compile_data(CbSetup *setup, const json_t *node, CbExpression *vector, CfFunction *data,
                         CbError *error) {
  cb_spoil_expressions(setup, CB_SPOIL_INFLOW, CF_MAX_DIMENSION, vector);
  return cb_setup_function(setup, node, CF_MAX_DIMENSION, vector, data, error);
}

static bool read_data(CbSetup *setup, const json_t *node, CfFunction *data, CbError *error) {
  CbExpression vector[CF_MAX_DIMENSION] = {CB_ZERO};
  return cb_setup_vector(setup, node, vector, error) &&
         compile_data(setup, node, vector, data, error);
}

/* mu dn u - p n for the exact solution, with n pointing out of the domain. */
static bool exact_traction(CbSetup *setup, CfSide side, const json_t *node, CfFunction *data,
                           CbError *error) {
  CbScope *scope = setup->scope;
  CbExpression traction[CF_MAX_DIMENSION] = {CB_ZERO};
  if (!cb_setup_vector(setup, node, traction, error)) return false;
  double normal[3];
  if (!cf_problem_side_normal(setup->problem, (int)side, normal))
    return cb_setup_refuse(setup, node, error, "an exact traction needs a flat boundary");
  const CbExpression viscosity = cb_expression_constant(scope, setup->fluid.viscosity);
  for (int i = 0; i < setup->dimension; i++) {
    traction[i] = CB_ZERO;
    for (int axis = 0; axis < setup->dimension; axis++) {
      const CbExpression slope = cb_expression_derivative(scope, setup->exact.velocity[i], axis);
      const CbExpression stress =
          cb_expression_subtract(scope, cb_expression_multiply(scope, viscosity, slope),
                                 i == axis ? setup->exact.pressure : CB_ZERO);
      traction[i] = cb_expression_add(
          scope, traction[i],
          cb_expression_multiply(scope, cb_expression_constant(scope, normal[axis]), stress));
    }
  }
  return compile_data(setup, node, traction, data, error);
}

static bool read_word(CbSetup *setup, const json_t *node, Wall *wall, CbError *error) {
  static const char *const words[] = {"no-slip", "slip",     "do-nothing", "axis",
                                      "exact",   "periodic", NULL};
  static const CfWallKind kinds[] = {CF_NO_SLIP, CF_SLIP,     CF_DO_NOTHING,
                                     CF_AXIS,    CF_VELOCITY, CF_PERIODIC};
  int word = 0;
  if (!cb_document_choice(setup->document, node, "a boundary given as a word", words, &word, error))
    return false;
  wall->kind = kinds[word];
  return wall->kind != CF_VELOCITY || read_data(setup, node, &wall->data, error);
}

static bool read_wall(CbSetup *setup, CfSide side, const json_t *node, Wall *wall, CbError *error) {
  if (json_is_string(node)) return read_word(setup, node, wall, error);
  if (json_object_size(node) != 1)
    return cb_setup_refuse(setup, node, error, "a boundary takes either a velocity or a traction");
  const json_t *traction = json_object_get(node, "traction");
  wall->kind = traction ? CF_TRACTION : CF_VELOCITY;
  if (json_is_string(traction)) return exact_traction(setup, side, traction, &wall->data, error);
  return read_data(setup, traction ? traction : json_object_get(node, "velocity"), &wall->data,
                   error);
}

/* Data that are taken from the exact solution differ between two fluids. */
static bool read_inner_data(CbSetup *setup, CfSide side, const json_t *node, CbError *error) {
  if (!setup->interface.given || !setup->exact.given) return true;
  Wall wall = {0};
  cb_setup_swap_fluids(setup);
  const bool is_read = read_wall(setup, side, node, &wall, error);
  cb_setup_swap_fluids(setup);
  cf_interface_set_wall_data(setup->problem, (int)side, wall.data);
  return is_read;
}

static bool check_names(const CbSetup *setup, const json_t *map, CbError *error) {
  for (int i = 0; i < 2 && setup->dimension == 2 && !cb_setup_node(setup, "mesh.file"); i++) {
    const char *name = i ? "front" : "back";
    if (json_object_get(map, name))
      return cb_setup_refuse(setup, json_object_get(map, name), error, "a 2D box has no %s", name);
  }
  int count = 0;
  while (cf_problem_side_name(setup->problem, count)) count++;
  const char **names = cb_allocate(count + 1, sizeof *names), **next = names;
  for (int side = 0; side < count; side++)
    if (*cf_problem_side_name(setup->problem, side))
      *next++ = cf_problem_side_name(setup->problem, side);
  const bool known = cb_document_check_keys(setup->document, map, "boundaries", names, error);
  free(names);
  return known;
}

bool cb_section_boundaries(CbSetup *setup, CbError *error) {
  const json_t *map = cb_setup_node(setup, "boundaries");
  if (json_is_object(map) && !check_names(setup, map, error)) return false;
  const char *name;
  for (CfSide side = CF_LEFT; (name = cf_problem_side_name(setup->problem, side)); side++) {
    const json_t *node = json_object_get(map, name);
    if (!node) continue;
    Wall wall = {0};
    CfError fault;
    if (!read_wall(setup, side, node, &wall, error) ||
        !cb_setup_accept(setup,
                         cf_problem_set_wall(setup->problem, side, wall.kind, wall.data, &fault),
                         &fault, node, error) ||
        !read_inner_data(setup, side, node, error) ||
        (wall.kind == CF_PERIODIC && !cb_exact_check_period(setup, (int)side / 2, node, error)))
      return false;
  }
  return true;
}
