#include "geometry/resolution.h"

#include "support/pairs.h"
#include "support/sets.h"
#include "support/status.h"
#include <stdlib.h>

/* A body's surface in cells that are joined by their vertices. */
typedef struct {
  double area, normal_sum[3], x[3];
  double first[3], length,
      h; /* a point of it, how far it reaches from there, and its largest cell */
  bool has_solid_vertex, has_fluid_vertex, meets_wall, divides_cell;
} Stretch;

typedef struct {
  const CfDomain *domain;
  CfDomain exact;
  CfSolid *solid;
  int *parents;       /* [vertex] */
  Stretch *stretches; /* [vertex], used at the sets' roots */
  CfPairs cuts;       /* a body and a cell with some of its surface, sorted */
} Survey;

/* Adds the body's surface in a cell to the stretch. */
static void add_surface(const Survey *survey, int cell, int body, Stretch *stretch) {
  const CfRange range = survey->exact.cuts[cell].surface;
  for (int i = range.first; i < range.first + range.count; i++) {
    const CfPoint *point = &survey->exact.surface.items[i];
    if (survey->solid->primitives[point->tag].body != body) continue;
    stretch->area += point->weight;
    cf_add_scaled(stretch->normal_sum, point->weight, point->normal, stretch->normal_sum);
    cf_copy(point->x, stretch->x);
  }
}

static CfStatus list_cuts(Survey *survey, CfError *error) {
  const CfDomain *exact = &survey->exact;
  for (int cell = 0; cell < exact->mesh->cell_count; cell++) {
    const CfRange range = exact->cuts[cell].surface;
    for (int i = range.first; i < range.first + range.count; i++) {
      const int body = cf_domain_primitive(exact, i)->body;
      if (i == range.first || body != cf_domain_primitive(exact, i - 1)->body)
        CF_TRY(cf_pairs_add(&survey->cuts, body, cell, error));
    }
  }
  cf_pairs_sort(&survey->cuts);
  return CF_OK;
}

static Stretch *stretch_of(const Survey *survey, int cut) {
  return &survey->stretches[cf_sets_find(
      survey->parents, cf_mesh_master(survey->exact.mesh, survey->cuts.items[cut][1], 0))];
}

/* From the body's own cuts. */
static void find_stretches(Survey *survey, int body, CfRange own) {
  const CfMesh *mesh = survey->exact.mesh;
  for (int cut = own.first; cut < own.first + own.count; cut++)
    for (int i = 0; i <= mesh->box.dimension; i++) {
      const int vertex = cf_mesh_master(mesh, survey->cuts.items[cut][1], i);
      survey->parents[vertex] = vertex;
      survey->stretches[vertex] = (Stretch){0};
    }
  for (int cut = own.first; cut < own.first + own.count; cut++)
    for (int i = 1, cell = survey->cuts.items[cut][1]; i <= mesh->box.dimension; i++)
      cf_sets_join(survey->parents, cf_mesh_master(mesh, cell, 0), cf_mesh_master(mesh, cell, i));
  for (int cut = own.first; cut < own.first + own.count; cut++) {
    const int cell = survey->cuts.items[cut][1];
    const int *vertices = mesh->cells[cell].vertices;
    Stretch *stretch = stretch_of(survey, cut);
    add_surface(survey, cell, body, stretch);
    if (stretch->h == 0) cf_copy(stretch->x, stretch->first);
    double offset[3];
    cf_subtract(stretch->x, stretch->first, offset);
    cf_box_wrap_offset(&mesh->box, offset);
    stretch->length = fmax(stretch->length, cf_norm(offset));
    stretch->h = fmax(stretch->h, mesh->shapes[cell].h);
    stretch->divides_cell |= survey->domain->pieces[cell].next >= 0;
    for (int i = 0; i <= mesh->box.dimension; i++) {
      const bool solid = cf_solid_body_holds(survey->solid, body, mesh->points[vertices[i]], 0);
      *(solid ? &stretch->has_solid_vertex : &stretch->has_fluid_vertex) = true;
      stretch->meets_wall = stretch->meets_wall || cf_mesh_wall(mesh, cell, i) >= 0;
    }
  }
}

/* A flat cap that pokes through a wall is no more than any geometry's error. */
static bool is_resolved(const Stretch *stretch) {
  return (stretch->has_solid_vertex && stretch->has_fluid_vertex) ||
         (stretch->divides_cell && stretch->length > 2 * stretch->h) ||
         (stretch->meets_wall && cf_norm(stretch->normal_sum) > 0.9 * stretch->area);
}

static bool holds_a_vertex(const Survey *survey, int body) {
  const CfMesh *mesh = survey->exact.mesh;
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
    if (cf_solid_body_holds(survey->solid, body, mesh->points[vertex], 0)) return true;
  return false;
}

static CfStatus check_body(Survey *survey, int index, CfRange own, int *absent, CfError *error) {
  const CfBody *body = survey->solid->bodies[index].body;
  const CfSubject subject = cf_subject("bodies", body->name, "shape");
  find_stretches(survey, index, own);
  bool present = false;
  for (int cut = own.first; cut < own.first + own.count; cut++) {
    const Stretch *stretch = stretch_of(survey, cut);
    if (stretch->area == 0) continue;
    present = true;
    if (!is_resolved(stretch))
      return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                     "'%s' slips between the mesh's vertices near %s; refine there, for "
                     "instance with {where: cut, levels: 2}",
                     body->name, cf_point_text(stretch->x).text);
  }
  if (present || !absent) return CF_OK;
  if (cf_body_is_free(body))
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "the free body '%s' does not touch the fluid",
                   body->name);
  if (body->shape == CF_SHAPE_LEVEL_SET && !body->container && !holds_a_vertex(survey, index))
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "no surface of '%s' was found in the fluid; if it is very small, refine a "
                   "region round it",
                   body->name);
  *absent += !body->container;
  return CF_OK;
}

static CfStatus run_survey(Survey *survey, const CfMesh *mesh, int *absent, CfError *error) {
  CfSolid *solid = survey->solid;
  CF_TRY(cf_domain_build(solid, (CfCutOptions){.curved = true}, &survey->exact, error));
  if (survey->exact.pocket_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no fluid: the bodies fill the box");
  CF_TRY(CF_ALLOCATE(survey->parents, mesh->vertex_count, error));
  CF_TRY(CF_ALLOCATE(survey->stretches, mesh->vertex_count, error));
  CF_TRY(list_cuts(survey, error));
  CfRange own = {0};
  for (int body = 0; body < solid->body_count; body++) {
    own = (CfRange){own.first + own.count, 0};
    while (own.first + own.count < survey->cuts.count &&
           survey->cuts.items[own.first + own.count][0] == body)
      own.count++;
    CF_TRY(check_body(survey, body, own, absent, error));
  }
  return CF_OK;
}

CfStatus cf_check_resolution(const CfDomain *domain, int *absent, CfError *error) {
  if (absent) *absent = 0;
  const CfMesh mesh = cf_mesh_first_sheet(domain->mesh);
  const CfPartition partition = cf_partition_first_sheet(domain->partition, domain->mesh);
  Survey survey = {domain, {.mesh = &mesh, .partition = &partition}, .solid = domain->cutter.solid};
  const CfStatus status = run_survey(&survey, &mesh, absent, error);
  cf_domain_clear(&survey.exact);
  free(survey.cuts.items);
  free(survey.parents);
  free(survey.stretches);
  return status;
}
