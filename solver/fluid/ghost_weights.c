/* On a fixed domain the weights are gamma mu and gamma_p / mu. On a moving one, facets of the
 * strip's zone take L = ceil(width / h) and the extension's weight, here per unit density, with
 * s = |u| h + h^2 / dt:
 *   comoving   L gamma (nu + |u| h / 10); the pressure takes gamma_p / (nu + s)
 *   scaled     L gamma (nu + s / 10), or in a wide strip L gamma (nu + s) times a stiffening;
 *              the pressure takes gamma_p / (nu + s)
 *   wrl        L (gamma nu + gamma_e / nu)
 *   lo         L gamma nu
 *   explicit   one way, which is the same as minimising the jumps after the solve
 *   whole      gamma (nu + s / 10), and the pressure is extended too. If gamma_e is given,
 *              gamma nu, and between cells that are not whole fluid gamma_e / nu more
 *
 * With m = rho phi of fluid/scales.h, the full scaling replaces mu by m for the pressure,
 * and by mu + (rho h |b|)^2 / m + (m + rho s h^2) / 20 for the velocity.
 */
#include "fluid/ghost_weights.h"

#include "fluid/scales.h"

/* More than this stiffens the boundary layer, and makes the forces worse and noisier. */
static const double least_inertial_share = 0.1;

static double largest_speed(const CfFluid *fluid, const CfFacetPatch *patch) {
  const CfField *velocity = &fluid->dofs->fields[CF_U];
  const CfBasis *basis = &velocity->space.basis;
  double square = 0;
  for (int side = 0; side < 2; side++)
    for (int i = 0;
         i < basis->count && cf_domain_is_active(&fluid->geometry->domain, patch->cells[side]);
         i++) {
      /* Inside the solid an extended polynomial of high order says little about the flow. */
      if (basis->indices[i][0] % basis->order) continue;
      const double *u = &fluid->dofs->state[cf_field_slots(velocity, patch->pieces[side])[i]];
      double sum = 0;
      for (int c = 0; c < velocity->components; c++) sum += u[c] * u[c];
      square = fmax(square, sum);
    }
  return sqrt(square);
}

/* A polynomial of degree k that is continued beyond its cell amplifies errors, by up to the power k
 * of the distance. That starts to tell at about 1 / k^2 of the cell, and the penalty must then
 * outgrow it. The onsets are where runs of a moving disc and an oscillating cylinder became
 * unstable: later where convection carries the fluid along with the surface, and the errors out of
 * the domain. */
static double stiffening(const CfFluid *fluid, double cells) {
  const CfProblem *problem = fluid->problem;
  bool carried = problem->model == CF_NAVIER_STOKES;
  for (int i = 0; i < problem->body_count; i++)
    carried =
        carried && !problem->bodies[i]->has_surface_velocity && !problem->bodies[i]->deforming;
  const double k = fluid->dofs->fields[CF_U].order, onset = carried ? 3.4 : 2.5;
  /* Beyond the cap the strip is one polynomial already, and only round-off would grow. */
  return fmin(pow(cells * k * k / onset, 2 * k + 2), pow(10, fmin(2 * k, 7)));
}

/* With a third of this a drop at rest has three times the currents, and with a tenth they grow. */
static const double capillary_factor = 300;

/* The level set cannot follow the velocity's shortest waves along a moving interface. Where tension
 * drives those they would grow, so they are held back by a multiple of their own impedance. */
static double capillary_stiffness(const CfFluid *fluid, const CfFacetPatch *patch) {
  const CfDomain *domain = &fluid->geometry->domain;
  if (!cf_problem_has_moving_interface(fluid->problem) ||
      cf_domain_interface(domain, patch->cells[0]).count +
              cf_domain_interface(domain, patch->cells[1]).count ==
          0)
    return 0;
  return capillary_factor * sqrt(cf_material_in(fluid, patch->cells[0]).density *
                                 fluid->problem->interface.tension * patch->h);
}

static void weigh(const CfFluid *fluid, CfExtension extension, CfFacetPatch *patch) {
  const bool is_cut =
      cf_domain_is_ghost_facet(&fluid->geometry->domain, patch->cells[0], patch->facet);
  const bool in_zone =
      cf_facet_is_in_strip(&fluid->geometry->strip, patch->cells[0], patch->cells[1]);
  const CfProblem *problem = fluid->problem;
  const CfCellShape *a = &fluid->geometry->mesh.shapes[patch->cells[0]],
                    *b = &fluid->geometry->mesh.shapes[patch->cells[1]];
  const double h = patch->h;
  const CfMaterial material = cf_material_in(fluid, patch->cells[0]);
  const double mu = material.viscosity, gamma = cf_option(fluid->problem, CF_OPTION_GAMMA);
  double convective = 0, inertial = 0;
  const bool is_published =
      extension == CF_EXTEND_WHOLE && !isnan(problem->method.given[CF_OPTION_GAMMA_EXTENSION]);
  if ((extension == CF_EXTEND_SCALED || extension == CF_EXTEND_COMOVING ||
       (extension == CF_EXTEND_WHOLE && !is_published)) &&
      fluid->geometry->strip.width > 0) {
    const double speed = largest_speed(fluid, patch);
    convective = material.density * h * speed;
    inertial = material.density * h * (speed + h / problem->step);
  }
  /* A weight that grows like 1 / dt acts the more the more steps there are. An extension needs
   * that, to hold values that are read where there was no fluid. Paths read none. */
  double stiffness =
      mu + least_inertial_share * (extension == CF_EXTEND_COMOVING ? convective : inertial);
  double resistance = mu + inertial;
  if (cf_choice(fluid->problem, CF_OPTION_SCALING) == CF_SCALING_FULL) {
    const CfScales scales = cf_facet_scales(fluid, patch->cells);
    resistance = scales.viscosity;
    stiffness = mu + pow(material.density * h * scales.speed, 2) / resistance +
                (resistance + scales.reaction) / 20;
  }
  patch->weights[CF_U] = gamma * (stiffness + capillary_stiffness(fluid, patch));
  patch->weights[CF_P] = is_cut || extension == CF_EXTEND_WHOLE
                             ? -cf_option(fluid->problem, CF_OPTION_GAMMA_PRESSURE) / resistance
                             : 0;
  patch->one_way = in_zone && extension == CF_EXTEND_EXPLICIT;
  if (!in_zone || patch->one_way) return;
  const double cells = fluid->geometry->strip.width / fmax(a->diameter, b->diameter);
  if (extension == CF_EXTEND_WRL ||
      (is_published && fluid->geometry->strip.in_zone[patch->cells[0]] &&
       fluid->geometry->strip.in_zone[patch->cells[1]]))
    patch->weights[CF_U] += cf_option(fluid->problem, CF_OPTION_GAMMA_EXTENSION) *
                            material.density * material.density / mu;
  if (extension == CF_EXTEND_SCALED)
    patch->weights[CF_U] =
        fmax(patch->weights[CF_U], gamma * (mu + inertial) * stiffening(fluid, cells));
  /* A mesh's edges fall a little short of its h, which should not add a layer. */
  patch->weights[CF_U] *= fmax(1, ceil(cells - 0.05));
}

void cf_ghost_weights_set(const CfFluid *fluid, CfExtension extension, CfGhostFacets *facets) {
  for (int cell = 0; cell < facets->cell_count; cell++)
    for (CfFacetPatch *patch = facets->of_cell[cell]; patch; patch = patch->next) {
      weigh(fluid, extension, patch);
      patch->weights[CF_U] /= patch->h * patch->h;
    }
}
