#include "geometry/cutter.h"

#include "geometry/neighbours.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

enum {
  SAMPLE_ORDER = 4,
  CURVE_ALLOWANCE = 7 /* degrees added to the rule across a strip, whose ends are no polynomials */
};

static CfStatus make_rule(CfCutOptions options, int dimension, int degree, CfRule *rule,
                          CfError *error) {
  return options.lattice ? cf_rule_lattice(dimension, options.lattice, rule, error)
                         : cf_rule_gauss(dimension, degree, rule, error);
}

CfStatus cf_cutter_build(CfSolid *solid, CfCutOptions options, CfCutter *cutter, CfError *error) {
  *cutter = (CfCutter){.solid = solid, .options = options};
  for (int i = 1; i <= solid->dimension; i++) {
    CF_TRY(make_rule(options, i, options.degree, &cutter->rules[i], error));
    cutter->samples[i] = cf_basis(i, SAMPLE_ORDER);
  }
  CF_TRY(make_rule(options, 1, options.degree + CURVE_ALLOWANCE, &cutter->base_rule, error));
  CF_TRY(CF_ALLOCATE(cutter->signs, solid->interface + 1, error));
  CF_TRY(CF_ALLOCATE(cutter->is_passed, solid->interface + 1, error));
  CF_TRY(CF_ALLOCATE(cutter->near, solid->image_count, error));
  CF_TRY(CF_ALLOCATE(cutter->open, solid->interface + 1, error));
  return CF_ALLOCATE(cutter->scratch, solid->interface + 1, error);
}

void cf_cutter_clear(CfCutter *cutter) {
  for (int i = 0; i < CF_MAX_CORNERS; i++) cf_rule_clear(&cutter->rules[i]);
  cf_rule_clear(&cutter->base_rule);
  free(cutter->signs);
  free(cutter->is_passed);
  free(cutter->near);
  free(cutter->open);
  free(cutter->scratch);
  free(cutter->numbers);
  *cutter = (CfCutter){0};
}

void cf_cutter_enter(CfCutter *cutter, const CfLevelSet *level_set, int cell) {
  cutter->has_interface = level_set && level_set->values;
  if (!cutter->has_interface) return;
  CfCellLevelSet *own = &cutter->interface;
  cf_level_set_in_cell(level_set, cell, own);
  for (int i = 0; i < own->basis->count && cf_cell_phase(level_set->mesh, cell) == CF_INNER; i++)
    own->coefficients[i] *= -1;
  cutter->interface_sign = cf_cell_level_set_sign(own);
}

void cf_cutter_evaluate(CfCutter *cutter, int primitive, int count, const double *points,
                        double *values, double *gradients) {
  if (primitive != cutter->solid->interface) {
    cf_solid_evaluate(cutter->solid, primitive, count, points, values, gradients);
    return;
  }
  for (int i = 0; i < count; i++)
    values[i] = cf_cell_level_set_at(&cutter->interface, &points[3 * i], &gradients[3 * i]);
}

int cf_cutter_sample(CfCutter *cutter, int primitive, const CfSimplex *simplex,
                     double values[CF_MAX_NODES], double gradients[CF_MAX_NODES][3]) {
  const CfBasis *lattice = &cutter->samples[simplex->dimension];
  double points[CF_MAX_NODES][3];
  for (int i = 0; i < lattice->count; i++) {
    double barycentric[CF_MAX_CORNERS];
    cf_basis_node(lattice, i, barycentric);
    cf_simplex_point(simplex, barycentric, points[i]);
  }
  cf_cutter_evaluate(cutter, primitive, lattice->count, points[0], values, gradients[0]);
  return lattice->count;
}

/* The sign that all values share if each is further than `margin` from zero; else 0. */
static signed char common_sign(int count, const double *values, double margin) {
  int above = 0, below = 0;
  for (int i = 0; i < count; i++) {
    above += values[i] > margin;
    below += values[i] <= -margin;
  }
  return (signed char)((above == count) - (below == count));
}

static signed char sign_over(CfCutter *cutter, int primitive, const CfSimplex *simplex,
                             bool exact) {
  const CfPrimitive *own = &cutter->solid->primitives[primitive];
  const CfPrimitiveKind kind = own->kind;
  if (cutter->is_passed[primitive])
    return cutter->solid->bodies[own->body].body->container ? -1 : 1;
  if (kind == CF_PRIMITIVE_TRIANGLES) return cf_polyhedral_sign(cutter->solid, primitive, simplex);
  double values[CF_MAX_NODES], gradients[CF_MAX_NODES][3];
  if (!exact || kind != CF_PRIMITIVE_GENERAL) {
    const int corners = simplex->dimension + 1;
    cf_cutter_evaluate(cutter, primitive, corners, simplex->corners[0], values, gradients[0]);
    const signed char sign = common_sign(corners, values, 0);
    if (!exact || kind == CF_PRIMITIVE_PLANE || sign <= 0) return sign; /* a ball is convex */
    if (common_sign(corners, values, cf_simplex_diameter(simplex))) return sign;
  }
  /* Every point is within 0.6 spacings of a sample. The rest of a spacing allows for a gradient
   * that is steeper between the samples. */
  const int count = cf_cutter_sample(cutter, primitive, simplex, values, gradients);
  double steepest = 0, lowest = INFINITY, highest = -INFINITY;
  for (int i = 0; i < count; i++) steepest = fmax(steepest, cf_norm(gradients[i]));
  const double margin = steepest * cf_simplex_diameter(simplex) / SAMPLE_ORDER;
  if (!own->is_singular) return common_sign(count, values, margin);
  /* An unbounded gradient says nothing of how far the values reach. */
  for (int i = 0; i < count; i++) {
    lowest = fmin(lowest, values[i]);
    highest = fmax(highest, values[i]);
  }
  return common_sign(count, values, fmin(margin, (highest - lowest) / 2));
}

typedef struct {
  CfCutter *cutter;
  const CfSimplex *simplex;
  int first;
  bool exact;
} FaceSurvey;

static signed char survey_face(void *context, int face) {
  const FaceSurvey *survey = context;
  const int primitive = survey->first + face;
  return survey->cutter->signs[primitive] =
             sign_over(survey->cutter, primitive, survey->simplex, survey->exact);
}

static void survey_part(CfCutter *cutter, const CfPart *part, const CfSimplex *simplex,
                        const CfBounds *bounds, bool exact) {
  const CfSolid *solid = cutter->solid;
  const CfBody *body = solid->bodies[solid->primitives[part->first].body].body;
  memset(&cutter->signs[part->first], 1, part->end - part->first);
  if (cf_body_has_csg(body)) {
    cf_csg_sign(&body->csg, survey_face, &(FaceSurvey){cutter, simplex, part->first, exact},
                solid->node_signs);
    return;
  }
  bool near = true;
  for (int i = 0; i < solid->dimension; i++)
    near = near && part->lower[i] <= bounds->upper[i] && bounds->lower[i] <= part->upper[i];
  for (int i = part->first; i < part->end && near; i++) {
    cutter->signs[i] = sign_over(cutter, i, simplex, exact);
    near = cutter->signs[i] <= 0;
  }
}

static CfRegion classify(const CfCutter *cutter, int *undecided, int *count) {
  const CfSolid *solid = cutter->solid;
  const int sign = cutter->has_interface ? cutter->signs[solid->interface] : 1;
  *count = 0;
  if (sign < 0) return CF_SOLID;
  const CfRegion region =
      cf_solid_classify(solid, cutter->near_count, cutter->near, cutter->signs, undecided, count);
  if (sign > 0 || region == CF_SOLID) return region;
  undecided[(*count)++] = solid->interface;
  return CF_CUT;
}

CfRegion cf_cutter_survey(CfCutter *cutter, const CfSimplex *simplex, bool exact) {
  const CfSolid *solid = cutter->solid;
  if (cutter->has_interface) {
    cutter->signs[solid->interface] =
        (signed char)(cutter->interface_sign ? cutter->interface_sign
                                             : sign_over(cutter, solid->interface, simplex, exact));
    if (cutter->signs[solid->interface] < 0) return CF_SOLID;
  }
  CfBounds bounds;
  cf_simplex_bounds(simplex, bounds.lower, bounds.upper);
  cutter->near_count = cf_solid_images_in(solid, &bounds, cutter->near);
  for (int i = 0; i < cutter->near_count; i++) {
    const CfPlacedBody *image = &solid->images[cutter->near[i]];
    for (int part = image->first; part < image->end; part++)
      survey_part(cutter, &solid->parts[part], simplex, &bounds, exact);
  }
  return classify(cutter, cutter->open, &cutter->open_count);
}

CfRegion cf_cutter_classify(CfCutter *cutter) {
  int count;
  return classify(cutter, cutter->scratch, &count);
}

bool cf_cutter_opens_only_flat(const CfCutter *cutter) {
  for (int i = 0; i < cutter->open_count; i++)
    if (!cf_primitive_is_flat(&cutter->solid->primitives[cutter->open[i]])) return false;
  return true;
}

CfStatus cf_cutter_add_whole(CfCutter *cutter, const CfSimplex *simplex) {
  return cf_points_add_simplex(cutter->volume, &cutter->rules[simplex->dimension], simplex,
                               &(CfPoint){.tag = CF_BLOCK_SIMPLEX}, cutter->error);
}

static CfStatus cut_subdivided(CfCutter *cutter, const CfSimplex *simplex, int levels) {
  if (levels == 0) return cf_cut_straight(cutter, simplex);
  const CfRegion region = cf_cutter_survey(cutter, simplex, true);
  if (region != CF_CUT) return region == CF_FLUID ? cf_cutter_add_whole(cutter, simplex) : CF_OK;
  if (cf_cutter_opens_only_flat(cutter)) return cf_cut_straight(cutter, simplex);
  CfSimplex children[CF_MAX_CHILDREN];
  const int count = cf_simplex_children(simplex, children);
  for (int i = 0; i < count; i++) CF_TRY(cut_subdivided(cutter, &children[i], levels - 1));
  return CF_OK;
}

static CfStatus cut(CfCutter *cutter, const CfSimplex *simplex, CfPoints *volume, CfPoints *surface,
                    CfError *error) {
  cutter->volume = volume;
  cutter->surface = surface;
  cutter->error = error;
  return cutter->options.curved ? cf_cut_curved(cutter, simplex)
                                : cut_subdivided(cutter, simplex, cutter->options.subdivisions);
}

CfStatus cf_cutter_cut_cell(CfCutter *cutter, const CfSimplex *cell, CfRegion *region,
                            CfPoints *volume, CfPoints *surface, CfError *error) {
  *region = cf_cutter_survey(cutter, cell, cutter->options.curved || cutter->options.subdivisions);
  if (*region == CF_CUT) {
    const int volume_before = volume->count, surface_before = surface->count;
    CF_TRY(cut(cutter, cell, volume, surface, error));
    if (surface->count == surface_before) {
      *region = volume->count > volume_before ? CF_FLUID : CF_SOLID;
      volume->count = volume_before;
    }
  }
  return cf_solid_check(cutter->solid, error);
}

CfStatus cf_cutter_cut_facet(CfCutter *cutter, const CfSimplex *facet, CfPoints *wet,
                             CfError *error) {
  return cut(cutter, facet, wet, NULL, error);
}
