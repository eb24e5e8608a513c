/* Faces that are flush are written in many ways, as x - 0.3 and 0.1 + 0.2 - x are. So they are
 * compared by their zeros: points are found on each, and tried on the others. */
#include "case/faces.h"

#include "case/section.h"
#include "expression/piecewise.h"
#include "support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { D = CF_MAX_DIMENSION, STARTS = 48, FEWEST_ZEROS = 4, MOST_ZEROS = 12, NEWTON_STEPS = 40 };

/* Of the box's size. Faces that are nearer than this are flush. */
static const double flush_distance = 1e-12;

typedef struct {
  CbExpression expression, formula; /* the latter says "expression < 0" in terms of a kept face */
  CfFace face;
  int number; /* for the solver; -1 until it is used */
  int zero_count;
  double zeros[MOST_ZEROS][D], times[MOST_ZEROS];
} Face;

typedef struct {
  CbSetup *setup;
  const json_t *node;
  double size;
  Face *faces;
  int face_count;
  bool valid;
  CbError *error;

  CfFace *kept;
  CfCsgNode *nodes;
  CbExpression *formulas; /* [node] */
  int kept_count, node_count;
} Builder;

/* About the distance from the face. Gives the unit normal. */
static double distance_from(const Face *face, const double *x, double time, double *normal) {
  double value;
  face->face.level_set.evaluate(face->face.level_set.context, 1, x, time, &value, normal);
  const double slope = hypot(hypot(normal[0], normal[1]), normal[2]);
  for (int i = 0; i < D; i++) normal[i] /= slope;
  return value / slope;
}

/* From points round the body's centre, at all scales from the box's down. */
static void find_zeros(const Builder *builder, Face *face) {
  const CbSetup *setup = builder->setup;
  for (int start = 0; start < STARTS && face->zero_count < MOST_ZEROS; start++) {
    double *x = face->zeros[face->zero_count], normal[D], distance = INFINITY;
    const double time = face->times[face->zero_count] = setup->timeline.end * (start % 3) / 2;
    cb_setup_probe(setup, start, x);
    for (int i = 0; i < D; i++)
      x[i] = ldexp(x[i] - (setup->box.lower[i] + setup->box.upper[i]) / 2, -(start % 8));
    for (int step = 0; step < NEWTON_STEPS && fabs(distance) > 1e-14 * builder->size; step++) {
      distance = distance_from(face, x, time, normal);
      for (int i = 0; i < D; i++) x[i] -= distance * normal[i];
    }
    face->zero_count += fabs(distance) <= 1e-14 * builder->size &&
                        hypot(hypot(x[0], x[1]), x[2]) < 2 * builder->size;
  }
}

/* 1 or -1 if all zeros of one face lie on the other, by whether their normals agree; else 0. */
static int lies_on(const Builder *builder, const Face *face, const Face *other) {
  int agreement = 0;
  for (int i = 0; i < face->zero_count; i++) {
    double own[D], normal[D];
    if (!(fabs(distance_from(other, face->zeros[i], face->times[i], normal)) <=
          flush_distance * builder->size))
      return 0;
    distance_from(face, face->zeros[i], face->times[i], own);
    agreement += own[0] * normal[0] + own[1] * normal[1] + own[2] * normal[2] > 0 ? 1 : -1;
  }
  return face->zero_count < FEWEST_ZEROS ? 0 : agreement / face->zero_count;
}

static Face *find_face(const Builder *builder, CbExpression expression) {
  for (Face *face = builder->faces; face < builder->faces + builder->face_count; face++)
    if (face->expression == expression) return face;
  return NULL;
}

static CbExpression merge_face(void *context, CbExpression expression) {
  Builder *builder = context;
  CbSetup *setup = builder->setup;
  const Face *known = find_face(builder, expression);
  if (known || !builder->valid) return known ? known->formula : CB_ZERO;
  builder->faces = cb_grow(builder->faces, builder->face_count, sizeof *builder->faces);
  Face *face = &builder->faces[builder->face_count++];
  *face = (Face){.expression = expression,
                 .formula = cb_logic_negative(setup->scope, expression),
                 .face = {.is_plane = cb_face_is_plane(setup->scope, expression, setup->dimension),
                          .is_singular = cb_face_is_singular(setup->scope, expression)},
                 .number = -1};
  builder->valid = cb_setup_function(setup, builder->node, 1, &expression, &face->face.level_set,
                                     builder->error);
  if (!builder->valid) return CB_ZERO;
  find_zeros(builder, face);
  for (const Face *other = builder->faces; other < face; other++) {
    const int agreement = lies_on(builder, face, other);
    if (agreement == 0 || lies_on(builder, other, face) != agreement) continue;
    return face->formula =
               agreement > 0 ? other->formula : cb_logic_not(setup->scope, other->formula);
  }
  return face->formula;
}

static int keep_face(Builder *builder, CbExpression expression) {
  Face *face = find_face(builder, expression);
  if (face->number >= 0) return face->number;
  builder->kept = cb_grow(builder->kept, builder->kept_count, sizeof *builder->kept);
  builder->kept[builder->kept_count] = face->face;
  return face->number = builder->kept_count++;
}

/* Returns its number. */
static int add_node(Builder *builder, CbExpression formula) {
  static const CfCsgOperation operations[] = {[CB_LOGIC_NEGATIVE] = CF_CSG_FACE,
                                              [CB_LOGIC_NOT] = CF_CSG_NOT,
                                              [CB_LOGIC_AND] = CF_CSG_AND,
                                              [CB_LOGIC_OR] = CF_CSG_OR,
                                              [CB_LOGIC_IF] = CF_CSG_IF};
  for (int i = 0; i < builder->node_count; i++)
    if (builder->formulas[i] == formula) return i;
  const CbLogic parts = cb_logic_parts(builder->setup->scope, formula);
  CfCsgNode node = {.operation = operations[parts.connective]};
  for (int i = 0; i < parts.count; i++)
    node.operands[i] =
        (node.operation == CF_CSG_FACE ? keep_face : add_node)(builder, parts.operands[i]);
  builder->nodes = cb_grow(builder->nodes, builder->node_count, sizeof node);
  builder->formulas = cb_grow(builder->formulas, builder->node_count, sizeof formula);
  builder->nodes[builder->node_count] = node;
  builder->formulas[builder->node_count] = formula;
  return builder->node_count++;
}

/* Straight cuts of two faces that join smoothly would leave a step between them. */
static bool cuts_are_curved(const CbSetup *setup) {
  const char *geometry = json_string_value(cb_setup_node(setup, "method.geometry"));
  return setup->dimension == 2 && (!geometry || strcmp(geometry, "curved") == 0);
}

static bool give(Builder *builder, CfBody *body, CbExpression level_set) {
  CbSetup *setup = builder->setup;
  CbExpression formula =
      cb_piecewise_negative(setup->scope, level_set, setup->dimension, cuts_are_curved(setup));
  const CbLogic whole = cb_logic_parts(setup->scope, formula);
  if (whole.connective == CB_LOGIC_NEGATIVE && whole.operands[0] == level_set) return true;
  formula =
      cb_logic_simplify(setup->scope, cb_logic_map(setup->scope, formula, merge_face, builder));
  /* The solver says what is wrong with a shape that is nowhere, or everywhere. */
  if (!builder->valid || cb_logic_parts(setup->scope, formula).connective == CB_LOGIC_CONSTANT)
    return builder->valid;
  add_node(builder, formula);
  CfError fault;
  return cb_setup_accept(setup,
                         cf_body_set_csg(body, builder->kept_count, builder->kept,
                                         builder->node_count, builder->nodes, &fault),
                         &fault, builder->node, builder->error);
}

bool cb_faces_give(CbSetup *setup, CfBody *body, const json_t *node, CbExpression level_set,
                   CbError *error) {
  Builder builder = {.setup = setup, .node = node, .valid = true, .error = error};
  for (int i = 0; i < setup->dimension; i++)
    builder.size = fmax(builder.size, fmax(fabs(setup->box.lower[i]), fabs(setup->box.upper[i])));
  const bool valid = give(&builder, body, level_set);
  free(builder.faces);
  free(builder.kept);
  free(builder.nodes);
  free(builder.formulas);
  return valid;
}
