/* The fluid on the background mesh: which cells it meets, and their quadrature.
 *
 * A thin wall may leave several pieces of fluid in a cell. Each cell's first piece has the cell's
 * number, even if the cell is solid; the further ones follow the last cell's. */
#ifndef CUTFEM_GEOMETRY_DOMAIN_H
#define CUTFEM_GEOMETRY_DOMAIN_H

#include "geometry/cutter.h"
#include "geometry/partition.h"

enum { CF_ELSEWHERE = -1 }; /* the first of points that only another process keeps */

typedef struct {
  int first, count;
} CfRange;

typedef struct {
  CfRegion region;
  unsigned char wet_facets;   /* bit f: facet f meets the fluid */
  unsigned char clear_facets; /* bit f: no solid meets facet f */
  CfRange volume, surface;    /* the second is the bodies' */
} CfCellCut;

typedef struct {
  int cell;
  int next;   /* in the same cell, or -1 */
  int pocket; /* -1 in the solid */
  unsigned char wet_facets;
  CfRange volume, surface;
} CfPiece;

typedef struct CfConnectivity CfConnectivity;

typedef struct {
  const CfMesh *mesh;
  const CfPartition *partition;
  const CfLevelSet *level_set; /* NULL unless there are two fluids, each on its sheet */
  CfCutter cutter;
  CfStraightened straightened; /* in the present cut */
  CfCellCut *cuts;             /* [cell] */
  CfPiece *pieces;
  int piece_count, piece_capacity;
  CfPoints volume, surface, facet_points;
  /* The interface's points, with normals out of the inner fluid, and their ranges for each cell of
   * a sheet. */
  CfPoints interface;
  CfRange *interface_ranges;
  bool separates;               /* whether thin walls are to keep the fluid apart */
  CfConnectivity *connectivity; /* NULL unless there may be one; see geometry/connectivity.h */
  /* A pocket is a set of pieces that share vertices, and so their pressure. */
  int pocket_count;
  /* Bodies of fluid that no clear facet joins, yet in one pocket: the gap between them is narrower
   * than a cell, or the wall is thinner and could not keep them apart. */
  int merged_pockets;
} CfDomain;

/* Takes the first three members and `separates` as they are given, and borrows those and the solid.
 */
CfStatus cf_domain_build(CfSolid *solid, CfCutOptions options, CfDomain *domain, CfError *error);
void cf_domain_clear(CfDomain *domain);

/* Cuts the mesh by the solid where it now is. All processes do this together. */
CfStatus cf_domain_cut(CfDomain *domain, CfError *error);

static inline bool cf_domain_owns(const CfDomain *domain, int piece) {
  return cf_partition_owns(domain->partition, domain->pieces[piece].cell);
}

/* Of a cell of either sheet. */
static inline CfRange cf_domain_interface(const CfDomain *domain, int cell) {
  return domain->level_set
             ? domain->interface_ranges[cf_cell_in_phase(domain->mesh, cell, CF_OUTER)]
             : (CfRange){0, 0};
}

static inline bool cf_domain_is_active(const CfDomain *domain, int cell) {
  return domain->cuts[cell].region != CF_SOLID;
}

static inline bool cf_domain_is_wet(const CfDomain *domain, int cell, int facet) {
  return domain->cuts[cell].wet_facets >> facet & 1;
}

/* The side of the box if a piece meets it at this facet, else -1. */
static inline int cf_domain_wet_wall(const CfDomain *domain, int piece, int facet) {
  const CfPiece *own = &domain->pieces[piece];
  return own->wet_facets >> facet & 1 ? cf_mesh_wall(domain->mesh, own->cell, facet) : -1;
}

/* That of one of domain->surface. */
static inline const CfPrimitive *cf_domain_primitive(const CfDomain *domain, int point) {
  return &domain->cutter.solid->primitives[domain->surface.items[point].tag];
}

/* The first image of a body after `image` with surface in a piece, or -1. Start from -1. */
int cf_domain_next_image(const CfDomain *domain, int piece, int image);
bool cf_domain_meets_body(const CfDomain *domain, int cell, int body);

/* The piece of an active cell that holds x, or lies on its side of a wall. */
int cf_domain_piece_at(const CfDomain *domain, int cell, const double x[3]);

/* A facet between two active cells, of which one at least is cut. */
bool cf_domain_is_ghost_facet(const CfDomain *domain, int cell, int facet);

/* Those of a piece in a cut cell. Another process's is cut again, into domain->facet_points. */
CfStatus cf_domain_volume_points(CfDomain *domain, int piece, const CfPoint **points,
                                 CfError *error);

/* The points of a piece's facet, with normals out of the cell, into domain->facet_points. `whole`
 * is the rule for a cell that is not cut. */
CfStatus cf_domain_facet_points(CfDomain *domain, int piece, int facet, const CfRule *whole,
                                CfError *error);

/* Weights are not negative, normals have unit length, and points lie in their cells. */
bool cf_domain_is_valid(const CfDomain *domain);

#endif
