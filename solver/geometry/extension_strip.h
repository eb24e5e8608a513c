/* The cells beyond the fluid into which a step extends the velocity, for the steps after it. */
#ifndef CUTFEM_GEOMETRY_EXTENSION_STRIP_H
#define CUTFEM_GEOMETRY_EXTENSION_STRIP_H

#include "geometry/domain.h"

typedef struct {
  const CfDomain *domain;
  /* [cell]: in the zone where the extension's ghost penalty acts, on either side of the surface.
   * The velocity lives on these cells and on the active ones. */
  bool *in_zone;
  double width; /* 0 if nothing is about to move */

  double *reach; /* [cell]: how far the surface in a cut cell will retreat from the fluid */
  int *visits, *queue, visit;
  CfPoints volume, surface;
} CfExtensionStrip;

/* Empty. Borrows the domain. */
CfStatus cf_strip_build(const CfDomain *domain, CfExtensionStrip *strip, CfError *error);
void cf_strip_clear(CfExtensionStrip *strip);

/* Empties it again. Then show it each coming position of the solid, by the two below, and close it.
 */
void cf_strip_open(CfExtensionStrip *strip);

/* Measures how far the surface will move. */
void cf_strip_measure_retreat(CfExtensionStrip *strip, CfSolid *future);

/* Takes in every cell that will then meet the fluid: where bodies part, fluid appears further from
 * today's surface than any of them moves. */
CfStatus cf_strip_take_uncovered(CfExtensionStrip *strip, CfCutter *future, CfError *error);

/* Takes in the cells within `factor` times the movement of the surface: of all of it by the largest
 * movement, or only where it retreats, by as much as it does there. */
void cf_strip_close(CfExtensionStrip *strip, double factor, bool only_where_needed);

/* In place of that: just the cells that share a vertex with an active one. */
CfStatus cf_strip_close_as_ring(CfExtensionStrip *strip, CfError *error);

static inline bool cf_strip_carries_velocity(const CfExtensionStrip *strip, int cell) {
  return strip->in_zone[cell] || cf_domain_is_active(strip->domain, cell);
}

#endif
