/* The ghost penalties. Each is a file in fluid/penalties/, and its name is the file's: the build
 * lists them. docs/architecture.md shows how to add one. */
#ifndef CUTFEM_FLUID_PENALTIES_H
#define CUTFEM_FLUID_PENALTIES_H

#include "field/facet_patch.h"
#include "further_penalties.h"

/* Fills a patch's tables with the jumps whose squares are penalised. */
typedef CfStatus CfPenalty(CfFacetPatch *patch, CfError *error);

#define CF_DECLARE_PENALTY(name) CfPenalty cf_penalty_##name;
CF_DECLARE_PENALTY(direct)
CF_FURTHER_PENALTIES(CF_DECLARE_PENALTY)

#endif
