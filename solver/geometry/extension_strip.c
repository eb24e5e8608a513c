#include "geometry/extension_strip.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_strip_build(const CfDomain *domain, CfExtensionStrip *strip, CfError *error) {
  const int cells = domain->mesh->cell_count;
  *strip = (CfExtensionStrip){.domain = domain};
  CF_TRY(CF_ALLOCATE(strip->in_zone, cells, error));
  CF_TRY(CF_ALLOCATE(strip->reach, cells, error));
  CF_TRY(CF_ALLOCATE(strip->visits, cells, error));
  return CF_ALLOCATE(strip->queue, cells, error);
}

void cf_strip_clear(CfExtensionStrip *strip) {
  free(strip->in_zone);
  free(strip->reach);
  free(strip->visits);
  free(strip->queue);
  cf_points_clear(&strip->volume);
  cf_points_clear(&strip->surface);
  *strip = (CfExtensionStrip){0};
}

void cf_strip_open(CfExtensionStrip *strip) {
  const size_t cells = strip->domain->mesh->cell_count;
  memset(strip->in_zone, 0, cells * sizeof *strip->in_zone);
  memset(strip->reach, 0, cells * sizeof *strip->reach);
  memset(strip->visits, 0, cells * sizeof *strip->visits);
  strip->width = strip->visit = 0;
}

/* Positive where the solid retreats from the point. */
static double retreat_at(const CfExtensionStrip *strip, CfSolid *future, const CfPoint *point) {
  double now, then, gradient[3];
  cf_solid_evaluate(future, point->tag, 1, point->x, &then, gradient);
  cf_solid_evaluate(strip->domain->cutter.solid, point->tag, 1, point->x, &now, gradient);
  const double slope = cf_norm(gradient);
  return slope > 0 ? (now - then) / copysign(slope, cf_dot(gradient, point->normal)) : 0;
}

/* Queues the neighbours of a cell that the present search has not met. */
static void spread(CfExtensionStrip *strip, int cell, int *length) {
  const CfMesh *mesh = strip->domain->mesh;
  for (int facet = 0; facet <= mesh->box.dimension; facet++) {
    const int other = mesh->cells[cell].neighbours[facet];
    if (other < 0 || strip->visits[other] == strip->visit) continue;
    strip->visits[other] = strip->visit;
    strip->queue[(*length)++] = other;
  }
}

void cf_strip_measure_retreat(CfExtensionStrip *strip, CfSolid *future) {
  const CfDomain *domain = strip->domain;
  for (int cell = 0; cell < domain->mesh->cell_count; cell++) {
    const CfRange surface = domain->cuts[cell].surface;
    for (int i = 0; i < surface.count; i++) {
      const double retreat = retreat_at(strip, future, &domain->surface.items[surface.first + i]);
      strip->reach[cell] = fmax(strip->reach[cell], retreat);
      strip->width = fmax(strip->width, fabs(retreat));
    }
  }
}

CfStatus cf_strip_take_uncovered(CfExtensionStrip *strip, CfCutter *future, CfError *error) {
  const CfDomain *domain = strip->domain;
  int length = 0;
  strip->visit++;
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    if (domain->cuts[cell].region == CF_CUT) spread(strip, cell, &length);
  for (int i = 0; i < length; i++) {
    const int cell = strip->queue[i];
    if (cf_domain_is_active(domain, cell)) continue;
    const CfSimplex simplex = cf_mesh_simplex(domain->mesh, cell);
    CfRegion region;
    strip->volume.count = strip->surface.count = 0;
    CF_TRY(cf_cutter_cut_cell(future, &simplex, &region, &strip->volume, &strip->surface, error));
    /* What an earlier position uncovers may lead to what this one does. */
    if (region == CF_SOLID && !strip->in_zone[cell]) continue;
    strip->in_zone[cell] = true;
    spread(strip, cell, &length);
  }
  return CF_OK;
}

/* Whether an edge of a cell passes within `reach` of the surface in a cut cell. */
static bool is_within(const CfExtensionStrip *strip, int cell, CfRange surface, double reach) {
  const CfSimplex simplex = cf_mesh_simplex(strip->domain->mesh, cell);
  const double diameter = cf_simplex_diameter(&simplex);
  const int step = reach > diameter ? 1 + surface.count / 4 : 1;
  for (int i = 0; i < surface.count; i += step) {
    double x[3];
    cf_box_nearest_image(&strip->domain->mesh->box,
                         strip->domain->surface.items[surface.first + i].x, simplex.corners[0], x);
    if (cf_simplex_distance_to_edges(&simplex, x) <= reach) return true;
  }
  return false;
}

static void flood_from(CfExtensionStrip *strip, int source, double reach) {
  int length = 0;
  strip->visits[source] = ++strip->visit;
  strip->in_zone[source] = true;
  spread(strip, source, &length);
  for (int i = 0; i < length; i++) {
    const int cell = strip->queue[i];
    if (!is_within(strip, cell, strip->domain->cuts[source].surface, reach)) continue;
    strip->in_zone[cell] = true;
    spread(strip, cell, &length);
  }
}

void cf_strip_close(CfExtensionStrip *strip, double factor, bool only_where_needed) {
  strip->width *= factor;
  for (int cell = 0; cell < strip->domain->mesh->cell_count; cell++) {
    const double reach = only_where_needed ? factor * strip->reach[cell] : strip->width;
    if (strip->domain->cuts[cell].region == CF_CUT && reach > 0) flood_from(strip, cell, reach);
  }
}

CfStatus cf_strip_close_as_ring(CfExtensionStrip *strip, CfError *error) {
  const CfMesh *mesh = strip->domain->mesh;
  bool *is_active;
  CF_TRY(CF_ALLOCATE(is_active, mesh->vertex_count, error));
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 0; i <= mesh->box.dimension && cf_domain_is_active(strip->domain, cell); i++)
      is_active[cf_mesh_master(mesh, cell, i)] = true;
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    strip->in_zone[cell] = false;
    for (int i = 0; i <= mesh->box.dimension && !cf_domain_is_active(strip->domain, cell); i++)
      if (is_active[cf_mesh_master(mesh, cell, i)]) strip->in_zone[cell] = true;
  }
  free(is_active);
  return CF_OK;
}
