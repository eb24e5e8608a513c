/* The separate pieces of fluid in each cell, and which pieces touch. */
#ifndef CUTFEM_GEOMETRY_CONNECTIVITY_H
#define CUTFEM_GEOMETRY_CONNECTIVITY_H

#include "geometry/block_corners.h"
#include "geometry/thin_walls.h"

typedef struct {
  CfRange corners; /* in CfBlockCorners.volume, if its cell is cut */
  CfFaceSamples faces;
  int fluid; /* the same for all pieces that are joined through others */
  int root;  /* a whole cell within a few steps through the fluid, or -1 */
} CfPieceLinks;

struct CfConnectivity {
  CfBlockCorners corners;
  CfPieceLinks *links; /* [piece] */
  int link_capacity;
};

/* If there may be a thin wall, divides the cells into their pieces and sets domain->connectivity.
 */
CfStatus cf_connectivity_find(CfDomain *domain, CfError *error);
void cf_connectivity_destroy(CfConnectivity **connectivity);

/* The places of a piece's corners, one by one; -1 past the last. They may repeat. */
static inline int cf_piece_place(const CfDomain *domain, int piece, int index) {
  const int cell = domain->pieces[piece].cell;
  if (domain->cuts[cell].region == CF_FLUID)
    return index <= domain->mesh->box.dimension ? cf_mesh_master(domain->mesh, cell, index) : -1;
  const CfRange range = domain->connectivity->links[piece].corners;
  return index < range.count ? domain->connectivity->corners.volume.items[range.first + index].tag
                             : -1;
}

/* Leaves in domain->facet_points, which are those of a cell's facet, the ones of this piece. */
CfStatus cf_connectivity_filter_facet(CfDomain *domain, int piece, int facet, CfError *error);

#endif
