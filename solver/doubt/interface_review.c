#include "doubt/interface_review.h"

#include "interface/transport_velocity.h"

/* Two normals in cells that touch may differ by 120 degrees, which leaves room for a corner. */
static const double least_agreement = -0.5;
static const double tolerated_loss = 0.02;
/* As for a body; see doubt/steady_frame.c. */
static const double tolerated_share = 0.05, tolerated_reynolds = 0.2;

double cf_lesser_volume(const CfDiscretisation *d) {
  const double *figures = d->statistics->value;
  return fmin(figures[CF_STAT_INNER_VOLUME],
              figures[CF_STAT_FLUID_VOLUME] - figures[CF_STAT_INNER_VOLUME]);
}

static const CfPoint *find_opposite(const CfDomain *domain, int cell, const CfPoint *point) {
  const CfRange range = domain->interface_ranges[cell];
  for (const CfPoint *other = &domain->interface.items[range.first];
       other < &domain->interface.items[range.first + range.count]; other++)
    if (cf_dot(point->normal, other->normal) < least_agreement) return other;
  return NULL;
}

/* A film or a neck, or a tip that is as sharp. The first one is told. */
static void review_resolution(const CfDiscretisation *d, CfFindings *findings) {
  const CfDomain *domain = &d->geometry.domain;
  const CfMesh *mesh = domain->mesh;
  for (int cell = 0; cell < mesh->first_twin; cell++) {
    const CfRange range = domain->interface_ranges[cell];
    for (int i = 0; i < range.count; i += 1 + range.count / 8)
      for (int facet = -1; facet <= mesh->box.dimension; facet++) {
        const int near = facet < 0 ? cell : mesh->cells[cell].neighbours[facet];
        const CfPoint *point = &domain->interface.items[range.first + i],
                      *other = near < 0 ? NULL : find_opposite(domain, near, point);
        if (!other) continue;
        CfSighting sighting = {.beside = mesh->shapes[cell].diameter};
        cf_subtract(other->x, point->x, sighting.x);
        cf_box_wrap_offset(&mesh->box, sighting.x);
        sighting.found = cf_norm(sighting.x);
        if (sighting.found > sighting.beside) continue;
        cf_add_scaled(point->x, 0.5, sighting.x, sighting.x);
        cf_findings_note(findings, CF_DOUBT_INTERFACE, 1, d->geometry.solid.time, &sighting);
        return;
      }
  }
}

/* Navier-Stokes flow is steady only if the interface stays where it is. */
static void review_rest(const CfDiscretisation *d, CfFindings *findings) {
  const CfProblem *problem = d->problem;
  const CfDomain *domain = &d->geometry.domain;
  CfSighting sighting = {0};
  double area = 0, crossing = 0, speed = 0, fastest = 0;
  for (int cell = 0; cell < domain->mesh->first_twin; cell++) {
    const CfRange range = domain->interface_ranges[cell];
    for (int i = range.first; i < range.first + range.count; i++) {
      const CfPoint *point = &domain->interface.items[i];
      double velocity[3];
      cf_interface_velocity(&d->fluid, cell, point->x, velocity);
      const double across = fabs(cf_dot(velocity, point->normal));
      area += point->weight;
      crossing += point->weight * across;
      speed += point->weight * cf_norm(velocity);
      if (across > fastest) cf_copy(point->x, sighting.x);
      fastest = fmax(fastest, across);
    }
  }
  const CfMaterial *inner = &problem->interface.inner;
  sighting.found = crossing / area * pow(area, 1.0 / (problem->box.dimension - 1)) *
                   (problem->density + inner->density) / (problem->viscosity + inner->viscosity);
  if (crossing > tolerated_share * speed && sighting.found > tolerated_reynolds)
    cf_findings_note(findings, CF_DOUBT_RESTLESS, 1, 0, &sighting);
}

void cf_review_interface(const CfDiscretisation *d, double start_volume, CfFindings *findings) {
  const CfProblem *problem = d->problem;
  if (!cf_problem_has_interface(problem)) return;
  review_resolution(d, findings);
  if (problem->step == 0 && problem->model == CF_NAVIER_STOKES && !problem->interface.is_fixed)
    review_rest(d, findings);
  if (!d->fluid.has_symmetric_form && problem->viscosity != problem->interface.inner.viscosity)
    cf_findings_note(findings, CF_DOUBT_LAPLACE_FORM, 1, 0, &(CfSighting){0});
  const double loss =
      d->statistics->value[CF_STAT_LOST_VOLUME] / fmax(start_volume, cf_lesser_volume(d));
  if (fabs(loss) > tolerated_loss)
    cf_findings_note(findings, CF_DOUBT_LOST_VOLUME, fabs(loss), d->geometry.solid.time,
                     &(CfSighting){.found = loss});
}
