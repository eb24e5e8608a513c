/* `bodies`: motions and surface conditions. */
#include "case/section.h"
#include "support/memory.h"

#include "support/text.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { D = CF_MAX_DIMENSION, MOST_COPIES = 10000 };

/* A motion's program gives a body's place, then the rates at which that changes. */
enum { CENTRE = 0, ANGLE = D, PLACE = 2 * D, STATE = 2 * PLACE };

static void move(void *program, double time, CfBodyState *state) {
  const double variables[CB_COORDINATES] = {[CB_T] = time};
  double values[STATE];
  cb_program_evaluate_point(program, variables, values);
  memcpy(state->centre, values + CENTRE, sizeof state->centre);
  memcpy(state->angle, values + ANGLE, sizeof state->angle);
  memcpy(state->velocity, values + PLACE + CENTRE, sizeof state->velocity);
  cf_spin_from_rate(state->angle, values + PLACE + ANGLE, state->spin);
}

static bool check_place(const CbSetup *setup, const json_t *entry, const json_t *centre,
                        const CbExpression *place, CbError *error) {
  for (int i = 0; i < PLACE; i++)
    for (int axis = 0; axis < D; axis++)
      if (cb_expression_uses_variable(setup->scope, place[i], axis))
        return cb_setup_refuse(setup, i < ANGLE ? centre : json_object_get(entry, "angle"), error,
                               "a body's centre and angle may depend on t, but not on %c",
                               "xyz"[axis]);
  const bool is_sphere = json_object_get(json_object_get(entry, "shape"), "sphere");
  return !is_sphere || setup->dimension == 3 || place[CENTRE + CB_X] == CB_ZERO ||
         cb_setup_refuse(setup, centre, error,
                         "an axisymmetric sphere must have its centre on the axis, at x = 0");
}

static bool is_finite(const CfBodyState *state) {
  double sum = 0;
  for (int i = 0; i < D; i++)
    sum += state->centre[i] + state->angle[i] + state->velocity[i] + state->spin[i];
  return isfinite(sum);
}

/* A single one is about z. */
static bool read_angle(CbSetup *setup, const json_t *node, CbExpression *angle, CbError *error) {
  if (!json_is_array(node)) return cb_setup_scalar(setup, node, &angle[CB_Z], error);
  return setup->dimension == 3
             ? cb_setup_vector(setup, node, angle, error)
             : cb_setup_refuse(setup, node, error, "in 2D an angle is one number or expression");
}

static bool read_motion(CbSetup *setup, CfBody *body, const json_t *entry, const json_t *centre,
                        CbError *error) {
  CbExpression state[STATE] = {CB_ZERO};
  if (!cb_setup_vector(setup, centre, state + CENTRE, error) ||
      !read_angle(setup, json_object_get(entry, "angle"), state + ANGLE, error) ||
      !check_place(setup, entry, centre, state, error))
    return false;
  bool moves = false;
  for (int i = 0; i < PLACE; i++) {
    cb_spoil_motion(setup, &state[i]);
    state[PLACE + i] = cb_expression_derivative(setup->scope, state[i], CB_T);
    moves = moves || !cb_expression_is_constant(setup->scope, state[i], NULL);
  }
  CbProgram *program = cb_program_compile(setup->scope, STATE, state, error);
  if (!program) return cb_setup_refuse(setup, entry, error, "%s", error->message);
  setup->motions = cb_grow(setup->motions, setup->motion_count, sizeof(CbProgram *));
  setup->motions[setup->motion_count++] = program;
  CfBodyState start;
  move(program, 0, &start);
  if (!is_finite(&start))
    return cb_setup_refuse(setup, entry, error,
                           "the body's place or velocity is not finite at t = 0");
  cf_body_set_state(body, &start);
  if (moves) cf_body_set_motion(body, move, program);
  setup->domain_moves |= moves;
  return true;
}

static bool read_freedom(CbSetup *setup, CfBody *body, const json_t *entry, CbError *error) {
  static const char *const words[] = {
      "x",          "y",          "z",        "rotation_x",
      "rotation_y", "rotation_z", "rotation", NULL}; /* as CfRigidMotion, then all turns */
  const json_t *list = json_object_get(entry, "free"), *node = json_object_get(entry, "density");
  for (size_t i = 0; i < json_array_size(list); i++) {
    int word = 0;
    if (!cb_document_choice(setup->document, json_array_get(list, i), "free", words, &word, error))
      return false;
    if (setup->dimension == 2 && word == CF_MOVE_Z)
      return cb_setup_refuse(setup, list, error, "a body in 2D cannot be free in z");
    const bool all_turns = word == CF_RIGID_MOTIONS;
    cf_body_set_free(body, all_turns ? CF_TURN_Z : word);
    for (CfRigidMotion turn = CF_TURN_X; all_turns && setup->dimension == 3 && turn < CF_TURN_Z;
         turn++)
      cf_body_set_free(body, turn);
    const json_t *shape = json_object_get(entry, "shape");
    setup->domain_moves |=
        word < CF_TURN_X || !(json_object_get(shape, "circle") || json_object_get(shape, "sphere"));
  }
  double density = 0;
  CfError fault;
  return !node ||
         (cb_setup_number(setup, node, &density, error) &&
          cb_setup_accept(setup, cf_body_set_density(body, density, &fault), &fault, node, error));
}

static bool read_surface(CbSetup *setup, CfBody *body, const json_t *entry, CbError *error) {
  const json_t *velocity = json_object_get(entry, "velocity");
  bool container = false;
  CfFunction function;
  if (!cb_document_flag(setup->document, json_object_get(entry, "container"), "container",
                        &container, error) ||
      !cb_setup_vector_function(setup, velocity, &function, error))
    return false;
  cf_body_set_container(body, container);
  if (json_is_string(velocity)) function = cb_setup_exact_velocity(setup);
  if (velocity) cf_body_set_surface_velocity(body, function);
  return true;
}

/* `infinity` stands for a length beyond which nothing changes in double precision. */
static bool read_slip(CbSetup *setup, CfBody *body, const json_t *entry, CbError *error) {
  static const char *const endless[] = {"infinity", "inf", ".inf", NULL};
  const json_t *slip = json_object_get(entry, "slip_length"),
               *traction = json_object_get(entry, "traction");
  CbExpression length = CB_ZERO;
  CfFunction function;
  if (slip && cb_word_index(json_string_value(slip), endless) >= 0 &&
      !cb_scope_has(setup->scope, json_string_value(slip)))
    length = cb_expression_constant(setup->scope, 1e300);
  else if (!cb_setup_scalar(setup, slip, &length, error))
    return false;
  if (traction && !slip)
    return cb_setup_refuse(setup, traction, error,
                           "a body's traction acts through its slip_length, which is missing");
  const json_t *near = json_object_get(entry, "slip_range");
  double range = 0;
  CfError fault;
  if (near &&
      !(cb_setup_number(setup, near, &range, error) &&
        cb_setup_accept(setup, cf_body_set_slip_range(body, range, &fault), &fault, near, error)))
    return false;
  if (length == CB_ZERO) return true;
  if (!cb_setup_function(setup, slip, 1, &length, &function, error)) return false;
  cf_body_set_slip_length(body, function);
  if (!cb_setup_vector_function(setup, traction, &function, error)) return false;
  if (json_is_string(traction)) function = cb_setup_exact_velocity(setup);
  (json_is_string(traction) ? cf_body_set_traction_of : cf_body_set_traction)(body, function);
  return true;
}

static bool read_surroundings(CbSetup *setup, CfBody *body, const json_t *entry, CbError *error) {
  const json_t *node = json_object_get(entry, "surroundings");
  double radius = 0;
  CfError fault;
  return !node || (cb_setup_number(setup, node, &radius, error) &&
                   cb_setup_accept(setup, cf_body_set_surroundings(body, radius, &fault), &fault,
                                   node, error));
}

static bool read_body(CbSetup *setup, CfBody *body, const json_t *entry, int copy, CbError *error) {
  const json_t *centres = json_object_get(entry, "centres");
  const json_t *centre = centres ? json_array_get(centres, copy) : json_object_get(entry, "centre");
  return cb_section_shape(setup, body, json_object_get(entry, "shape"), error) &&
         read_motion(setup, body, entry, centre, error) &&
         read_freedom(setup, body, entry, error) && read_surface(setup, body, entry, error) &&
         read_slip(setup, body, entry, error) && read_surroundings(setup, body, entry, error);
}

/* 0 for an entry that is one body, under its own name. */
static bool count_copies(CbSetup *setup, const json_t *entry, int *count, CbError *error) {
  const json_t *copies = json_object_get(entry, "copies"),
               *centres = json_object_get(entry, "centres");
  *count = (int)json_array_size(centres);
  if (centres && (copies || json_object_get(entry, "centre") || *count == 0))
    return cb_setup_refuse(setup, centres, error,
                           "centres lists one or more points, in place of centre and copies");
  if ((copies || centres) && cb_setup_node(setup, "constants.copy"))
    return cb_setup_refuse(setup, entry, error,
                           "'copy' is the number of each copy, so no constant may have that name");
  return !copies || cb_read_count(setup->document, setup->scope, copies, "copies", 1, MOST_COPIES,
                                  count, error);
}

/* Frees the name. */
static bool add_body(CbSetup *setup, char *name, const json_t *entry, int copy, CbError *error) {
  CfBody *body = NULL;
  CfError fault;
  const bool valid = cb_setup_accept(
      setup, cf_problem_add_body(setup->problem, name, &body, &fault), &fault, entry, error);
  free(name);
  if (!valid) return false;
  setup->bodies = cb_grow(setup->bodies, setup->body_count, sizeof *setup->bodies);
  setup->bodies[setup->body_count++] = (CbBody){body, entry, copy, NULL};
  if (copy >= 0) cb_scope_set_number(setup->scope, "copy", copy);
  const bool is_read = read_body(setup, body, entry, copy, error);
  if (copy >= 0) cb_scope_set_number(setup->scope, "copy", NAN);
  return is_read;
}

static bool check_names(const CbSetup *setup, CbError *error) {
  json_t *seen = json_object();
  bool valid = true;
  for (int i = 0; i < setup->body_count && valid; i++) {
    const char *name = cf_problem_body_name(setup->problem, i);
    valid = !json_object_get(seen, name) || cb_setup_refuse(setup, setup->bodies[i].entry, error,
                                                            "two bodies would be named '%s'", name);
    json_object_set(seen, name, json_true());
  }
  json_decref(seen);
  return valid;
}

bool cb_section_bodies(CbSetup *setup, CbError *error) {
  const char *name;
  json_t *entry;
  json_object_foreach(json_object_get(setup->root, "bodies"), name, entry) {
    int copies;
    if (!count_copies(setup, entry, &copies, error) ||
        (copies == 0 && !add_body(setup, cb_copy(name), entry, -1, error)))
      return false;
    for (int copy = 0; copy < copies; copy++)
      if (!add_body(setup, cb_format("%s%d", name, copy), entry, copy, error)) return false;
  }
  return check_names(setup, error);
}
