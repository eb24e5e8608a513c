/* The fluid on the background mesh: which cells it meets, and their quadrature. */
#ifndef CUTFEM_GEOMETRY_DOMAIN_H
#define CUTFEM_GEOMETRY_DOMAIN_H

#include "geometry/cutter.h"

typedef struct {
  int first, count;
} CfRange;

typedef struct {
  CfRegion region;
  unsigned char wet_facets;   /* bit f: facet f meets the fluid */
  unsigned char clear_facets; /* bit f: no solid meets facet f */
  int pocket;                 /* -1 in the solid */
  CfRange volume, surface;
} CfCellCut;

typedef struct {
  const CfMesh *mesh;
  CfCutter cutter;
  CfCellCut *cuts; /* [cell] */
  CfPoints volume, surface, facet_points;
  /* A pocket is a set of active cells joined by vertices, so by their pressure. */
  int pocket_count;
  /* Bodies of fluid that no clear facet joins, yet in one pocket: the wall between them is thinner
   * than a cell, or the gap through it narrower. */
  int merged_pockets;
} CfDomain;

/* Borrows the mesh and the solid. */
CfStatus cf_domain_build(const CfMesh *mesh, CfSolid *solid, CfCutOptions options, CfDomain *domain,
                         CfError *error);
void cf_domain_clear(CfDomain *domain);

/* Cuts the mesh by the solid where it now is. */
CfStatus cf_domain_cut(CfDomain *domain, CfError *error);

static inline bool cf_domain_is_active(const CfDomain *domain, int cell) {
  return domain->cuts[cell].region != CF_SOLID;
}

static inline bool cf_domain_is_wet(const CfDomain *domain, int cell, int facet) {
  return domain->cuts[cell].wet_facets >> facet & 1;
}

/* A facet between two active cells, of which one at least is cut. */
bool cf_domain_is_ghost_facet(const CfDomain *domain, int cell, int facet);

/* The points of an active cell's facet, with normals out of the cell, into domain->facet_points.
 * `whole` is the rule for a cell that is not cut. */
CfStatus cf_domain_facet_points(CfDomain *domain, int cell, int facet, const CfRule *whole,
                                CfError *error);

/* Weights are not negative, normals have unit length, and points lie in their cells. */
bool cf_domain_is_valid(const CfDomain *domain);

#endif
