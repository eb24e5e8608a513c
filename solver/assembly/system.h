/* A nonlinear system, as a list of terms over fields: its pattern, residual and Jacobian. */
#ifndef CUTFEM_ASSEMBLY_SYSTEM_H
#define CUTFEM_ASSEMBLY_SYSTEM_H

#include "assembly/ghost_facets.h"
#include "assembly/term.h"

enum { CF_MAX_TERMS = 24 }; /* of one measure */

typedef struct {
  const CfTerm *term;
  const void *parameters;
} CfBoundTerm;

typedef struct {
  int count;
  CfBoundTerm items[CF_MAX_TERMS];
} CfTermList;

/* For the fused terms' residual in cells that are whole and straight. */
typedef struct {
  bool (*suits)(const void *parameters); /* at present */
  /* Adds it for those among cells[count]. It runs beside the terms, and must write nothing else. */
  void (*add)(const void *parameters, int count, const int *cells, double *residual);
  const void *parameters;
} CfWholeCellKernel;

/* Starts zeroed, and must stay where it is built. */
typedef struct {
  CfDofs *dofs;
  CfEvaluator *evaluator;
  CfStatistics *statistics;
  CfTermList terms[CF_MEASURES];
  CfWholeCellKernel kernel; /* or zero */
  CfGhostFacets ghost_facets;
  const CfPartition *partition; /* the geometry's */

  int slot_count;   /* that these have room for: */
  double *load;     /* [slot]: of this process's cells */
  double *residual; /* [slot] */
  double *fused;    /* [2][slot]: the kernel's part of that, in two batches; zero between calls */
  CfLocalSystem local;
} CfSystem;

/* It has no terms yet. */
CfStatus cf_system_build(CfEvaluator *evaluator, CfStatistics *statistics, CfSystem *system,
                         CfError *error);
void cf_system_clear(CfSystem *system);

/* For when the slots have become more. */
CfStatus cf_system_reserve(CfSystem *system, CfError *error);

/* Unless it does not apply. Borrows the parameters, whose values may change. */
CfStatus cf_system_add_term(CfSystem *system, const CfTerm *term, const void *parameters,
                            CfError *error);

CfStatus cf_system_assemble_load(CfSystem *system, CfError *error);

/* At the present state, less the load. */
CfStatus cf_system_assemble_residual(CfSystem *system, CfError *error);

/* Each adds the terms of one site to the residual. */
CfStatus cf_system_add_body_residual(CfSystem *system, int body, CfError *error);
CfStatus cf_system_add_ghost_residual(CfSystem *system, CfFacetPatch *patch, CfError *error);

/* The Jacobian of a cell, with the facets that it holds and the bodies that are anchored in it. */
CfStatus cf_system_add_jacobian(CfSystem *system, int cell, CfMatrixSink sink, CfError *error);

/* Adds the sets of slots which that couples, less those that are no unknowns. */
CfStatus cf_system_add_pattern(const CfSystem *system, int cell, CfPattern *pattern,
                               CfError *error);

#endif
