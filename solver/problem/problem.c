#include "problem/problem.h"

#include "support/status.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CUT_LEVELS = 24 };

CfSubject cf_subject(const char *section, const char *name, const char *key) {
  CfSubject subject;
  snprintf(subject.text, sizeof subject.text, "%s.%s%s%s", section, name, key ? "." : "",
           key ? key : "");
  return subject;
}

CfStatus cf_require_positive(double value, const char *subject, CfError *error) {
  if (value > 0 && isfinite(value)) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, subject, "%s must be positive, not %g", subject, value);
}

CfStatus cf_problem_create(int dimension, CfCoordinates coordinates, const double *lower,
                           const double *upper, CfProblem **problem, CfError *error) {
  *problem = NULL;
  if (dimension != 2 && dimension != 3)
    return CF_FAIL(error, CF_BAD_INPUT, "domain.box", "a box in %dD is not supported", dimension);
  if (dimension == 3 && coordinates == CF_AXISYMMETRIC)
    return CF_FAIL(error, CF_BAD_INPUT, "domain.coordinates",
                   "an axisymmetric domain has two dimensions");
  CfBox box = {.dimension = dimension};
  for (int i = 0; i < dimension; i++) {
    box.lower[i] = fmin(lower[i], upper[i]);
    box.upper[i] = fmax(lower[i], upper[i]);
    if (!isfinite(upper[i] - lower[i]) || lower[i] == upper[i])
      return CF_FAIL(error, CF_BAD_INPUT, "domain.box",
                     "the box must have a finite, positive extent in %c", "xyz"[i]);
  }
  if (coordinates == CF_AXISYMMETRIC && box.lower[0] < 0)
    return CF_FAIL(error, CF_BAD_INPUT, "domain.box",
                   "x is the radius in an axisymmetric box, and cannot be negative");
  CF_TRY(CF_ALLOCATE(*problem, 1, error));
  (*problem)->box = box;
  (*problem)->coordinates = coordinates;
  cf_problem_reset_walls(*problem);
  cf_method_reset(&(*problem)->method, dimension);
  return CF_OK;
}

static void destroy_imported(CfImportedMesh *imported) {
  if (imported) cf_mesh_clear(&imported->mesh);
  free(imported);
}

CfStatus cf_problem_create_from_gmsh(FILE *stream, CfCoordinates coordinates, CfProblem **problem,
                                     CfError *error) {
  *problem = NULL;
  CfImportedMesh *imported;
  CF_TRY(CF_ALLOCATE(imported, 1, error));
  const CfBox *box = &imported->mesh.box;
  CfStatus status = cf_gmsh_read(stream, imported, error);
  if (status == CF_OK)
    status = cf_problem_create(box->dimension, coordinates, box->lower, box->upper, problem, error);
  if (status != CF_OK) {
    destroy_imported(imported);
    return status;
  }
  (*problem)->imported = imported;
  cf_problem_reset_walls(*problem);
  return CF_OK;
}

int cf_problem_box(const CfProblem *problem, double *lower, double *upper) {
  cf_copy(problem->box.lower, lower);
  cf_copy(problem->box.upper, upper);
  return problem->box.dimension;
}

double cf_problem_cell_count(const CfProblem *problem) {
  return problem->imported ? problem->imported->mesh.cell_count
                           : cf_box_cell_count(&problem->box, problem->h);
}

void cf_problem_destroy(CfProblem **problem) {
  if (!problem || !*problem) return;
  for (int i = 0; i < (*problem)->body_count; i++) cf_body_destroy(&(*problem)->bodies[i]);
  free((*problem)->bodies);
  for (int i = 0; i < (*problem)->network_count; i++) free((*problem)->networks[i].name);
  free((*problem)->networks);
  free((*problem)->refinements);
  destroy_imported((*problem)->imported);
  free(*problem);
  *problem = NULL;
}

CfStatus cf_problem_set_mesh_size(CfProblem *problem, double h, CfError *error) {
  if (problem->imported)
    return CF_FAIL(error, CF_BAD_INPUT, "mesh.h", "give mesh.h or mesh.file, not both");
  CF_TRY(cf_require_positive(h, "mesh.h", error));
  problem->h = h;
  return CF_OK;
}

static CfStatus add_refinement(CfProblem *problem, CfRefinement refinement, CfError *error) {
  CF_TRY(CF_RESERVE(problem->refinements, problem->refinement_capacity,
                    problem->refinement_count + 1, error));
  problem->refinements[problem->refinement_count++] = refinement;
  return CF_OK;
}

CfStatus cf_problem_refine_region(CfProblem *problem, CfFunction where, double h, CfError *error) {
  if (!(h > 0 && isfinite(h)))
    return CF_FAIL(error, CF_BAD_INPUT, "mesh.refine", "a region's h must be positive, not %g", h);
  return add_refinement(problem, (CfRefinement){.where = where, .h = h}, error);
}

CfStatus cf_problem_refine_cut(CfProblem *problem, int levels, CfError *error) {
  if (levels < 0 || levels > MAX_CUT_LEVELS)
    return CF_FAIL(error, CF_BAD_INPUT, "mesh.refine", "levels must be from 0 to %d, not %d",
                   MAX_CUT_LEVELS, levels);
  return add_refinement(problem, (CfRefinement){.at_surface = true, .levels = levels}, error);
}

CfStatus cf_problem_let_refinement_follow(CfProblem *problem, CfError *error) {
  if (problem->refinement_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "mesh.refine",
                   "there is no refinement to follow the bodies");
  problem->refinements[problem->refinement_count - 1].follows = true;
  return CF_OK;
}

CfStatus cf_problem_set_fluid(CfProblem *problem, CfModel model, double density, double viscosity,
                              CfError *error) {
  CF_TRY(cf_require_positive(density, "fluid.density", error));
  CF_TRY(cf_require_positive(viscosity, "fluid.viscosity", error));
  problem->lacks_pressure = model == CF_HEAT;
  problem->model = model == CF_HEAT ? CF_STOKES : model;
  problem->density = density;
  problem->viscosity = viscosity;
  return CF_OK;
}

CfStatus cf_problem_set_reaction(CfProblem *problem, double reaction, CfError *error) {
  if (reaction != 0) CF_TRY(cf_require_positive(reaction, "fluid.reaction", error));
  problem->reaction = reaction;
  return CF_OK;
}

CfStatus cf_problem_set_time(CfProblem *problem, CfScheme scheme, double step, CfError *error) {
  if ((unsigned)scheme > CF_SBDF3)
    return CF_FAIL(error, CF_BAD_INPUT, "time.scheme", "there is no such scheme");
  CF_TRY(cf_require_positive(step, "time.step", error));
  problem->scheme = scheme;

  problem->step = step;
  return CF_OK;
}

CfStatus cf_problem_set_time_tolerance(CfProblem *problem, double tolerance, CfError *error) {
  if (!(tolerance >= 1e-10 && tolerance < 1))
    return CF_FAIL(error, CF_BAD_INPUT, "time.tolerance",
                   "time.tolerance is a relative error from 1e-10 to below 1, not %g", tolerance);
  problem->time_tolerance = tolerance;
  return CF_OK;
}

void cf_problem_start_from_stokes(CfProblem *problem) {
  problem->starts_from_stokes = true;
}

void cf_problem_set_force(CfProblem *problem, CfFunction force) {
  problem->force = force;
}

void cf_problem_set_advection(CfProblem *problem, CfFunction advection) {
  problem->advection = advection;
}

void cf_problem_set_initial_velocity(CfProblem *problem, CfFunction velocity) {
  problem->initial_velocity = velocity;
}

void cf_problem_set_gravity(CfProblem *problem, const double gravity[3]) {
  cf_copy(gravity, problem->gravity);
}

CfStatus cf_problem_set_contact(CfProblem *problem, double range, double strength, CfError *error) {
  CF_TRY(cf_require_positive(range, "contact.range", error));
  CF_TRY(cf_require_positive(strength, "contact.strength", error));
  problem->contact_range = range;
  problem->contact_strength = strength;
  problem->contact = CF_CONTACT_REPULSIVE;
  return CF_OK;
}

CfStatus cf_problem_set_rigid_contact(CfProblem *problem, double range, double restitution,
                                      CfError *error) {
  if (range != 0) CF_TRY(cf_require_positive(range, "contact.range", error));
  if (!(restitution >= 0 && restitution <= 1))
    return CF_FAIL(error, CF_BAD_INPUT, "contact.restitution",
                   "contact.restitution must be from 0 to 1, not %g", restitution);
  problem->contact_range = range;
  problem->restitution = restitution;
  problem->contact = CF_CONTACT_RIGID;
  return CF_OK;
}

void cf_problem_set_no_contact(CfProblem *problem) {
  problem->contact_range = 0;
  problem->contact = CF_CONTACT_NONE;
}

const char *cf_problem_body_name(const CfProblem *problem, int body) {
  return body >= 0 && body < problem->body_count ? problem->bodies[body]->name : NULL;
}

CfStatus cf_problem_add_body(CfProblem *problem, const char *name, CfBody **body, CfError *error) {
  CF_TRY(cf_reserve(&problem->bodies, &problem->body_capacity, problem->body_count + 1,
                    sizeof(CfBody *), error));
  CF_TRY(CF_ALLOCATE(*body, 1, error));
  (*body)->name = strdup(name);
  if (!(*body)->name) {
    cf_body_destroy(body);
    return CF_NO_MEMORY(error);
  }
  problem->bodies[problem->body_count++] = *body;
  return CF_OK;
}

CfStatus cf_problem_add_network(CfProblem *problem, const char *name, const CfNetwork *network,
                                CfError *error) {
  if (strcmp(name, "flux") == 0 || strcmp(name, "stress") == 0)
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("networks", name, NULL).text,
                   "'%s' names a force already", name);
  CF_TRY(
      CF_RESERVE(problem->networks, problem->network_capacity, problem->network_count + 1, error));
  char *copy = strdup(name);
  if (!copy) return CF_NO_MEMORY(error);
  problem->networks[problem->network_count++] = (CfNamedNetwork){copy, network};
  return CF_OK;
}
