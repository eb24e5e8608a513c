/* One integral of the weak form. docs/architecture.md shows how to add one. */
#ifndef CUTFEM_ASSEMBLY_TERM_H
#define CUTFEM_ASSEMBLY_TERM_H

#include "assembly/local.h"

typedef enum {
  CF_OVER_VOLUME,
  CF_OVER_WALL,    /* the wet facets on the mesh's boundary */
  CF_OVER_SURFACE, /* of the bodies; the normal points out of the fluid */
  /* Between two fluids, with the normal out of the inner one. It is taken for each fluid's test
   * functions in turn, and its Jacobian for each at->site.trial_phase. It has no load. */
  CF_OVER_INTERFACE,
  /* These have no points of their own. The first two get at->site.patch, the last at->site.body. */
  CF_OVER_INTERIOR_FACET,
  CF_OVER_GHOST_FACET,
  CF_OVER_BODY,
  CF_MEASURES
} CfMeasure;

typedef CfStatus CfTermPart(const void *parameters, CfValues *at, CfLocalSystem *local,
                            CfError *error);

/* Any of the functions may be NULL. */
typedef struct {
  const char *name;
  CfMeasure measure;
  /* Whether the problem has it at all, and whether it acts at a site of its measure. */
  bool (*applies)(const void *parameters);
  bool (*acts_at)(const void *parameters, const CfSite *site);
  /* The residual is the first less the second, which must not depend on the state. Only volumes and
   * walls have a load. */
  CfTermPart *add_residual, *add_load;
  CfTermPart *add_jacobian;
  /* Adds the sets of slots that it couples beyond the piece's or the patch's own. It is asked at
   * every site, since a pattern outlasts what acts_at goes by. */
  CfStatus (*add_pattern)(const void *parameters, const CfSite *site, CfPattern *pattern,
                          CfError *error);
  bool is_fused; /* the system's kernel for whole cells includes its residual */
} CfTerm;

#endif
