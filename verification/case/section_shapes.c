/* A body's `shape`. */
#include "case/faces.h"
#include "case/section.h"
#include "case/stl.h"
#include "support/hash.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { D = CF_MAX_DIMENSION };

static bool read_ball(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  double radius = 0;
  CfError fault;
  return cb_setup_number(setup, node, &radius, error) &&
         cb_setup_accept(setup, cf_body_set_ball(body, radius, &fault), &fault, node, error);
}

static bool read_polygon(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  const int count = (int)json_array_size(node);
  double *corners = cb_allocate(count, 2 * sizeof *corners);
  bool valid = true;
  const int dimension = setup->dimension;
  setup->dimension = 2; /* its corners lie in a plane */
  for (int i = 0; valid && i < count; i++)
    valid = cb_setup_point(setup, json_array_get(node, i), corners + 2 * i, error);
  setup->dimension = dimension;
  CfError fault;
  valid = valid && cb_setup_accept(setup, cf_body_set_polygon(body, count, corners, &fault), &fault,
                                   node, error);
  free(corners);
  return valid;
}

static bool read_circle(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  return setup->dimension == 2
             ? read_ball(setup, body, node, error)
             : cb_setup_refuse(setup, node, error,
                               "a circle needs 2D; use sphere, or level_set for a cylinder");
}

static bool read_sphere(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  return setup->coordinates == CF_AXISYMMETRIC || setup->dimension == 3
             ? read_ball(setup, body, node, error)
             : cb_setup_refuse(
                   setup, node, error,
                   "a sphere needs axisymmetric coordinates or 3D; in the plane, use circle");
}

static bool set_level_set(CbSetup *setup, CfBody *body, const json_t *node, CbExpression expression,
                          CbError *error) {
  CfFunction level_set;
  if (!cb_setup_function(setup, node, 1, &expression, &level_set, error)) return false;
  cf_body_set_level_set(body, level_set);
  if (setup->timeline.steps > 0 && cb_expression_uses_variable(setup->scope, expression, CB_T)) {
    cf_body_set_deforming(body);
    setup->domain_moves = true;
  }
  return cb_faces_give(setup, body, node, expression, error);
}

static bool read_level_set(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  CbExpression expression = CB_ZERO;
  return cb_setup_scalar(setup, node, &expression, error) &&
         set_level_set(setup, body, node, expression, error);
}

static bool read_lengths(CbSetup *setup, const json_t *node, const char *what, double *lengths,
                         CbError *error) {
  if (!cb_setup_point(setup, node, lengths, error)) return false;
  for (int i = 0; i < setup->dimension; i++)
    if (!(lengths[i] > 0))
      return cb_setup_refuse(setup, json_array_get(node, i), error, "%s must be positive, not %g",
                             what, lengths[i]);
  return true;
}

/* Frees the text. */
static bool set_level_set_text(CbSetup *setup, CfBody *body, const json_t *node, char *text,
                               double radius, CbError *error) {
  CbExpression expression;
  const bool valid = cb_expression_parse(setup->scope, text, &expression, error) &&
                     set_level_set(setup, body, node, expression, error);
  cf_body_set_bounding_radius(body, radius);
  free(text);
  return valid;
}

static bool read_box(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  double sides[D] = {0};
  if (!read_lengths(setup, node, "a box's sides", sides, error)) return false;
  const double a = sides[0] / 2, b = sides[1] / 2;
  if (setup->dimension == 3)
    return set_level_set_text(
        setup, body, node,
        cb_format("max(abs(x) - %.17g, abs(y) - %.17g, abs(z) - %.17g)", a, b, sides[2] / 2),
        hypot(hypot(a, b), sides[2] / 2), error);
  CfError fault;
  return cb_setup_accept(
      setup, cf_body_set_polygon(body, 4, (double[]){-a, -b, a, -b, a, b, -a, b}, &fault), &fault,
      node, error);
}

static bool read_half_axes(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  double axes[D] = {1, 1, 1};
  return read_lengths(setup, node, "the half axes", axes, error) &&
         set_level_set_text(setup, body, node,
                            cb_format("hypot(x/%.17g, y/%.17g, %s/%.17g) - 1", axes[0], axes[1],
                                      setup->dimension == 3 ? "z" : "0", axes[2]),
                            fmax(fmax(axes[0], axes[1]), setup->dimension == 3 ? axes[2] : 0),
                            error);
}

static bool read_ellipse(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  return setup->dimension == 2
             ? read_half_axes(setup, body, node, error)
             : cb_setup_refuse(setup, node, error, "an ellipse needs 2D; use ellipsoid");
}

static bool read_ellipsoid(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  return setup->dimension == 3
             ? read_half_axes(setup, body, node, error)
             : cb_setup_refuse(
                   setup, node, error,
                   "an ellipsoid needs 3D; use ellipse, which on the axis is a spheroid");
}

static bool read_stl(CbSetup *setup, CfBody *body, const json_t *node, CbError *error) {
  if (setup->dimension != 3)
    return cb_setup_refuse(setup, node, error,
                           "an STL surface needs 3D; in the plane, use polygon");
  char *path = cb_document_path(setup->document, node, json_string_value(node));
  CbStl stl = {0};
  CfError fault;
  bool valid = cb_stl_read(path, &stl, error);
  if (valid && cf_body_set_triangles(body, stl.count, stl.corners, &fault) != CF_OK)
    valid = cb_fail(error, fault.status == CF_BAD_INPUT ? CB_BAD_INPUT : CB_BROKEN, "%s: %s", path,
                    fault.message);
  if (!valid) cb_error_locate(error, "%s", cb_document_origin(setup->document, node));
  setup->inputs.hash =
      cb_hash_bytes(setup->inputs.hash ^ CB_HASH_START, &stl.hash, sizeof stl.hash);
  free(stl.corners);
  free(path);
  return valid;
}

bool cb_section_shape(CbSetup *setup, CfBody *body, const json_t *shape, CbError *error) {
  static const struct {
    const char *key;
    bool (*read)(CbSetup *, CfBody *, const json_t *, CbError *);
  } shapes[] = {{"circle", read_circle},   {"sphere", read_sphere},       {"box", read_box},
                {"ellipse", read_ellipse}, {"ellipsoid", read_ellipsoid}, {"polygon", read_polygon},
                {"stl", read_stl},         {"level_set", read_level_set}};
  for (int i = 0; i < CB_LENGTH(shapes) && json_object_size(shape) == 1; i++)
    if (json_object_get(shape, shapes[i].key))
      return shapes[i].read(setup, body, json_object_get(shape, shapes[i].key), error);
  return cb_setup_refuse(
      setup, shape, error,
      "a shape is one of circle, sphere, box, ellipse, ellipsoid, polygon, stl and level_set");
}
