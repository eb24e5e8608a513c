/* `domain` and `mesh`. */
#include "case/section.h"

#include "support/encoding.h"
#include "support/file.h"
#include "support/hash.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PROBES = 256, MOST_LEVELS = 30, LARGEST_MESH = 1 << 30 };

/* Its first lines are text, and the second has a 1 after the version. */
static bool is_binary_mesh(const CbText *text) {
  const char *version = text->length > 20 && cb_starts_with(text->data, "$MeshFormat")
                            ? strchr(text->data, ' ')
                            : NULL;
  return version && version[1] == '1';
}

static bool read_mesh_file(CbSetup *setup, const json_t *node, CbError *error) {
  if (cb_setup_node(setup, "domain.box"))
    return cb_setup_refuse(setup, cb_setup_node(setup, "domain.box"), error,
                           "mesh.file gives the domain; leave domain.box out");
  char *path = cb_document_path(setup->document, node, json_string_value(node));
  CbText text = {0};
  bool valid = cb_file_read(path, LARGEST_MESH, &text, error) &&
               (is_binary_mesh(&text) || cb_text_decode(&text, path, error));
  if (valid) {
    cb_text_append(&text, "\n");
    setup->inputs.hash = cb_hash_bytes(CB_HASH_START, text.data, text.length);
    FILE *stream = fmemopen(text.data, text.length, "r");
    CfError fault = {.message = "out of memory"};
    valid = (stream && cf_problem_create_from_gmsh(stream, setup->coordinates, &setup->problem,
                                                   &fault) == CF_OK) ||
            cb_fail(error, CB_BAD_INPUT, "%s: %s", path, fault.message);
    if (stream) fclose(stream);
  }
  if (valid)
    setup->dimension = cf_problem_box(setup->problem, setup->box.lower, setup->box.upper);
  else
    cb_error_locate(error, "%s", cb_document_origin(setup->document, node));
  cb_text_free(&text);
  free(path);
  return valid;
}

bool cb_section_domain(CbSetup *setup, CbError *error) {
  static const char *const systems[] = {
      [CF_CARTESIAN] = "cartesian", [CF_AXISYMMETRIC] = "axisymmetric", NULL};
  int system = CF_CARTESIAN;
  if (!cb_document_choice(setup->document, cb_setup_node(setup, "domain.coordinates"),
                          "domain.coordinates", systems, &system, error))
    return false;
  setup->coordinates = (CfCoordinates)system;
  const json_t *file = cb_setup_node(setup, "mesh.file"), *domain = cb_setup_node(setup, "domain");
  if (file) return read_mesh_file(setup, file, error);
  const json_t *box = json_object_get(domain, "box");
  if (!box)
    return cb_setup_refuse(setup, domain ? domain : setup->root, error, "%s is missing",
                           domain ? "domain.box" : "domain");
  setup->dimension = json_array_size(json_array_get(box, 0)) == 3 ? 3 : 2;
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

/* In a square or a cube of the side h. */
static double cells_in_h(const CbSetup *setup) {
  return setup->dimension == 2 ? 2.3 : 31;
}

static double estimate_cells(const CbSetup *setup, const Survey *survey) {
  double cells = 0;
  for (int i = 0; i < PROBES; i++) {
    double share = cells_in_h(setup) / PROBES;
    for (int axis = 0; axis < setup->dimension; axis++)
      share *= (setup->box.upper[axis] - setup->box.lower[axis]) / survey->sizes[i];
    cells += share;
  }
  const int surface = setup->dimension - 1;
  return cells +
         pow(cells, (double)surface / setup->dimension) * ldexp(4, surface * survey->cut_levels);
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

static bool read_following(CbSetup *setup, const json_t *rule, CbError *error) {
  const json_t *node = json_object_get(rule, "follow");
  bool follows = false;
  CfError fault;
  return cb_document_flag(setup->document, node, "follow", &follows, error) &&
         (!follows ||
          cb_setup_accept(setup, cf_problem_let_refinement_follow(setup->problem, &fault), &fault,
                          node, error));
}

/* Of a mesh from a file, that of a box's with as many cells. */
static bool read_size(CbSetup *setup, double *h, CbError *error) {
  const json_t *size = cb_setup_node(setup, "mesh.h");
  if (!size && cb_setup_node(setup, "mesh.file")) {
    double volume = cells_in_h(setup) / cf_problem_cell_count(setup->problem);
    for (int axis = 0; axis < setup->dimension; axis++)
      volume *= setup->box.upper[axis] - setup->box.lower[axis];
    *h = pow(volume, 1.0 / setup->dimension);
    return true;
  }
  if (!size)
    return cb_setup_refuse(setup, cb_setup_node(setup, "mesh"), error, "mesh.h is missing");
  CfError fault;
  return cb_setup_number(setup, size, h, error) &&
         cb_setup_accept(setup, cf_problem_set_mesh_size(setup->problem, *h, &fault), &fault, size,
                         error);
}

bool cb_section_mesh(CbSetup *setup, CbError *error) {
  double h = 0;
  if (!read_size(setup, &h, error)) return false;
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
    if (!(at_cut ? refine_cut : refine_region)(setup, rule, &survey, error) ||
        !read_following(setup, rule, error))
      return false;
  }
  setup->estimated_cells = estimate_cells(setup, &survey);
  return true;
}
