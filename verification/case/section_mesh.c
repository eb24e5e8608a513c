/* `domain` and `mesh`. */
#include "case/section.h"

#include <math.h>
#include <string.h>

enum { PROBES = 256, MOST_LEVELS = 30 };

bool cb_section_domain(CbSetup *setup, CbError *error) {
  static const char *const systems[] = {
      [CF_CARTESIAN] = "cartesian", [CF_AXISYMMETRIC] = "axisymmetric", NULL};
  int system = CF_CARTESIAN;
  if (!cb_document_choice(setup->document, cb_setup_node(setup, "domain.coordinates"),
                          "domain.coordinates", systems, &system, error))
    return false;
  setup->coordinates = (CfCoordinates)system;
  const json_t *box = cb_setup_node(setup, "domain.box");
  if (json_array_size(json_array_get(box, 0)) == 3 && json_array_size(json_array_get(box, 1)) == 3)
    return cb_setup_refuse(setup, box, error, "a 3D box is not supported");
  setup->dimension = 2;
  CfError fault;
  return cb_setup_box(setup, box, &setup->box, error) &&
         cb_setup_accept(setup,
                         cf_problem_create(setup->dimension, setup->coordinates, setup->box.lower,
                                           setup->box.upper, &setup->problem, &fault),
                         &fault, box, error);
}

/* The mesh size at points spread over the box, for an estimate of the number of cells. */
typedef struct {
  double points[PROBES][CF_MAX_DIMENSION];
  double sizes[PROBES];
  int cut_levels;
} Survey;

static double estimate_cells(const CbSetup *setup, const Survey *survey) {
  double cells = 0;
  for (int i = 0; i < PROBES; i++) {
    double share = 2.3 / PROBES; /* an equilateral triangle has the area h^2 / 2.3 */
    for (int axis = 0; axis < setup->dimension; axis++)
      share *= (setup->box.upper[axis] - setup->box.lower[axis]) / survey->sizes[i];
    cells += share;
  }
  return cells + sqrt(cells) * ldexp(4, survey->cut_levels);
}

static bool refine_cut(CbSetup *setup, const json_t *rule, Survey *survey, CbError *error) {
  const json_t *node = json_object_get(rule, "levels");
  if (!node || json_object_get(rule, "h"))
    return cb_setup_refuse(setup, rule, error, "'where: cut' takes levels, and no h");
  int levels = 0;
  if (!cb_read_count(setup->document, setup->scope, node, "levels", 0, MOST_LEVELS, &levels, error))
    return false;
  survey->cut_levels += levels;
  CfError fault;
  return cb_setup_accept(setup, cf_problem_refine_cut(setup->problem, levels, &fault), &fault, node,
                         error);
}

static bool refine_region(CbSetup *setup, const json_t *rule, Survey *survey, CbError *error) {
  const json_t *node = json_object_get(rule, "h");
  if (!node || json_object_get(rule, "levels"))
    return cb_setup_refuse(setup, rule, error,
                           "a condition takes h, and no levels; those go with 'where: cut'");
  CfFunction where;
  double h = 0, inside[PROBES];
  CfError fault;
  if (!cb_setup_scalar_function(setup, json_object_get(rule, "where"), &where, error) ||
      !cb_setup_number(setup, node, &h, error) ||
      !cb_setup_accept(setup, cf_problem_refine_region(setup->problem, where, h, &fault), &fault,
                       node, error))
    return false;
  where.evaluate(where.context, PROBES, &survey->points[0][0], 0, inside, NULL);
  for (int i = 0; i < PROBES; i++)
    if (inside[i] > 0) survey->sizes[i] = fmin(survey->sizes[i], h);
  return true;
}

bool cb_section_mesh(CbSetup *setup, CbError *error) {
  const json_t *file = cb_setup_node(setup, "mesh.file"), *size = cb_setup_node(setup, "mesh.h");
  if (file) return cb_setup_refuse(setup, file, error, "mesh.file is not supported; give mesh.h");
  if (!size)
    return cb_setup_refuse(setup, cb_setup_node(setup, "mesh"), error, "mesh.h is missing");
  double h = 0;
  CfError fault;
  if (!cb_setup_number(setup, size, &h, error) ||
      !cb_setup_accept(setup, cf_problem_set_mesh_size(setup->problem, h, &fault), &fault, size,
                       error))
    return false;
  json_object_set_new(setup->settings, "mesh.h", json_real(h));

  Survey survey = {0};
  for (int i = 0; i < PROBES; i++) {
    cb_setup_probe(setup, i, survey.points[i]);
    survey.sizes[i] = h;
  }
  const json_t *rules = cb_setup_node(setup, "mesh.refine");
  for (size_t i = 0; i < json_array_size(rules); i++) {
    const json_t *rule = json_array_get(rules, i);
    const bool at_cut = strcmp(cb_json_text(rule, "where", ""), "cut") == 0;
    if (!(at_cut ? refine_cut : refine_region)(setup, rule, &survey, error)) return false;
  }
  setup->estimated_cells = estimate_cells(setup, &survey);
  return true;
}
