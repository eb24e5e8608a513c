/* Tells a wall from other solid: its two sides turn their backs on each other. The sides of a wedge
 * do so if it is sharper than 26 degrees. A blunter one is no thinner than a cell but at its tip.
 */
#ifndef CUTFEM_GEOMETRY_THIN_WALLS_H
#define CUTFEM_GEOMETRY_THIN_WALLS_H

#include "geometry/domain.h"

enum { CF_MAX_FACE_SAMPLES = 8 };

/* Points of a stretch of surface, one for each way that it faces. */
typedef struct {
  int count;
  int points[CF_MAX_FACE_SAMPLES];
} CfFaceSamples;

CfFaceSamples cf_face_samples(const CfDomain *domain, CfRange surface);
bool cf_are_back_to_back(const CfDomain *domain, const CfFaceSamples *a, const CfFaceSamples *b);

/* Whether the cells round any vertex hold both sides of a wall. */
CfStatus cf_thin_wall_exists(const CfDomain *domain, bool *exists, CfError *error);

#endif
