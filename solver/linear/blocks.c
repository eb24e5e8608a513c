/* GMRES with the preconditioner   | A  B^T |,   with the S of linear/schur.c.
 *                                 | 0  S   |
 *
 * Multigrid fails on what Nitsche's terms and the ghost penalty make of A near the surface. So A is
 * split in turn, as by Gross and Reusken (doi:10.1002/nla.2486) for Poisson: the unknowns of the
 * cells there are solved for directly, before and after one cycle of multigrid on the rest. They
 * are a layer, so their factors grow like those of a problem in 2D. */
#include "linear/backend.h"

#include <strings.h>

enum { RESTART = 150, MAX_ITERATIONS = 1500 };

/* This process's rows with a role from `least` to `most`: by their numbers, or by their places
 * among the velocities. */
static PetscErrorCode select_rows(const CfMatrix *matrix, CfRole least, CfRole most,
                                  bool among_velocities, IS *rows) {
  const unsigned char *roles = matrix->options.roles;
  PetscInt *list, count = 0;
  PetscCall(PetscMalloc1(matrix->end - matrix->first, &list));
  for (int row = 0, place = 0; row < matrix->end; row++) {
    if (row >= matrix->first && roles[row] >= least && roles[row] <= most) list[count++] = place;
    place += !among_velocities || roles[row] != CF_ROLE_CONSTRAINT;
  }
  return ISCreateGeneral(cf_communicator(), count, list, PETSC_OWN_POINTER, rows);
}

static PetscErrorCode add_split(const CfMatrix *matrix, PC pc, const char *name, CfRole least,
                                CfRole most, bool among_velocities) {
  IS rows;
  PetscCall(select_rows(matrix, least, most, among_velocities, &rows));
  PetscCall(PCFieldSplitSetIS(pc, name, rows));
  return ISDestroy(&rows);
}

static PetscErrorCode make_schur(CfMatrix *matrix) {
  IS rows;
  PetscCall(select_rows(matrix, CF_ROLE_CONSTRAINT, CF_ROLE_CONSTRAINT, false, &rows));
  PetscCall(cf_schur_assemble(matrix, rows));
  return ISDestroy(&rows);
}

PetscErrorCode cf_blocks_choose(CfMatrix *matrix) {
  PC pc;
  PetscCall(KSPSetType(matrix->ksp, KSPGMRES));
  PetscCall(KSPGMRESSetRestart(matrix->ksp, RESTART));
  PetscCall(KSPGMRESSetCGSRefinementType(matrix->ksp, KSP_GMRES_CGS_REFINE_IFNEEDED));
  PetscCall(KSPSetTolerances(matrix->ksp, PETSC_DEFAULT, 0, PETSC_DEFAULT, MAX_ITERATIONS));
  /* It must judge the true residual, which a failing preconditioner cannot make look small. */
  PetscCall(KSPSetPCSide(matrix->ksp, PC_RIGHT));
  PetscCall(KSPGetPC(matrix->ksp, &pc));
  PetscCall(PCSetType(pc, PCFIELDSPLIT));
  PetscCall(add_split(matrix, pc, "u", CF_ROLE_INTERIOR, CF_ROLE_LAYER, false));
  PetscCall(add_split(matrix, pc, "p", CF_ROLE_CONSTRAINT, CF_ROLE_CONSTRAINT, false));
  PetscCall(PCFieldSplitSetType(pc, PC_COMPOSITE_SCHUR));
  PetscCall(PCFieldSplitSetSchurFactType(pc, PC_FIELDSPLIT_SCHUR_FACT_UPPER));
  PetscCall(make_schur(matrix));
  PetscCall(PCFieldSplitSetSchurPre(pc, PC_FIELDSPLIT_SCHUR_PRE_USER,
                                    matrix->schur.blocks[CF_SCHUR_MASS]));
  return KSPSetFromOptions(matrix->ksp);
}

enum { MOST_SUGGESTIONS = 64, OPTION_SIZE = 256 };
static char suggestions[MOST_SUGGESTIONS][OPTION_SIZE];
static int suggestion_count;

bool cf_blocks_suggested(const char *name) {
  for (int i = 0; i < suggestion_count; i++)
    if (strcasecmp(suggestions[i] + 1, name) == 0) return true;
  return false;
}

/* Unless the user has set it. */
static PetscErrorCode suggest(KSP ksp, const char *name, const char *value) {
  const char *prefix;
  char option[OPTION_SIZE];
  PetscBool is_set;
  PetscCall(KSPGetOptionsPrefix(ksp, &prefix));
  PetscCall(PetscSNPrintf(option, sizeof option, "-%s%s", prefix, name));
  PetscCall(PetscOptionsHasName(NULL, NULL, option, &is_set));
  if (!is_set && suggestion_count < MOST_SUGGESTIONS)
    memcpy(suggestions[suggestion_count++], option, sizeof option);
  return is_set ? 0 : PetscOptionsSetValue(NULL, option, value);
}

static PetscErrorCode apply_once(KSP ksp, PCType type, PC *pc) {
  PetscCall(KSPSetType(ksp, KSPPREONLY));
  PetscCall(KSPGetPC(ksp, pc));
  return PCSetType(*pc, type);
}

PetscErrorCode cf_blocks_use_factors(const CfMatrix *matrix, KSP ksp) {
  PC pc;
  PetscCall(apply_once(ksp, matrix->options.symmetric ? PCCHOLESKY : PCLU, &pc));
  PetscCall(PCFactorSetMatSolverType(pc, MATSOLVERMUMPS));
  PetscCall(suggest(ksp, "mat_mumps_icntl_14", "100"));
  return KSPSetFromOptions(ksp);
}

/* With convection Gauss-Seidel diverges. Then BoomerAMG only makes the levels, and incomplete
 * factors smooth them. */
static PetscErrorCode use_multigrid(const CfMatrix *matrix, KSP ksp) {
  static const char *const viscous[][2] = {{"pc_hypre_boomeramg_coarsen_type", "HMIS"},
                                           {"pc_hypre_boomeramg_interp_type", "ext+i"},
                                           {"pc_hypre_boomeramg_P_max", "4"},
                                           {"pc_hypre_boomeramg_no_CF", "true"},
                                           {NULL}};
  static const char *const inertial[][2] = {{"hmg_inner_pc_type", "hypre"},
                                            {"hmg_inner_pc_hypre_boomeramg_coarsen_type", "HMIS"},
                                            {"hmg_inner_pc_hypre_boomeramg_interp_type", "ext+i"},
                                            {"hmg_inner_pc_hypre_boomeramg_P_max", "4"},
                                            {"mg_levels_ksp_type", "richardson"},
                                            {"mg_levels_ksp_max_it", "1"},
                                            {"mg_levels_pc_type", "bjacobi"},
                                            {NULL}};
  const bool is_viscous = matrix->options.operator_count == 1;
  PC pc;
  PetscCall(apply_once(ksp, is_viscous ? PCHYPRE : PCHMG, &pc));
  for (const char *const(*option)[2] = is_viscous ? viscous : inertial; **option; option++)
    PetscCall(suggest(ksp, (*option)[0], (*option)[1]));
  return KSPSetFromOptions(ksp);
}

static bool has_role(const CfMatrix *matrix, CfRole role) {
  return memchr(matrix->options.roles, role, matrix->size) != NULL;
}

static PetscErrorCode split_velocity(const CfMatrix *matrix, KSP ksp) {
  if (!has_role(matrix, CF_ROLE_INTERIOR)) return cf_blocks_use_factors(matrix, ksp);
  if (!has_role(matrix, CF_ROLE_LAYER)) return use_multigrid(matrix, ksp);
  PC pc;
  KSP *parts;
  PetscCall(apply_once(ksp, PCFIELDSPLIT, &pc));
  PetscCall(add_split(matrix, pc, "layer", CF_ROLE_OVERLAP, CF_ROLE_LAYER, true));
  PetscCall(add_split(matrix, pc, "interior", CF_ROLE_INTERIOR, CF_ROLE_OVERLAP, true));
  PetscCall(PCFieldSplitSetType(pc, PC_COMPOSITE_SYMMETRIC_MULTIPLICATIVE));
  PetscCall(PCFieldSplitGetSubKSP(pc, NULL, &parts));
  PetscCall(cf_blocks_use_factors(matrix, parts[0]));
  PetscCall(use_multigrid(matrix, parts[1]));
  PetscCall(PetscFree(parts));
  return KSPSetFromOptions(ksp);
}

PetscErrorCode cf_blocks_complete(CfMatrix *matrix) {
  PC pc;
  KSP *blocks;
  PetscBool is_split;
  PetscCall(KSPGetPC(matrix->ksp, &pc));
  PetscCall(PetscObjectTypeCompare((PetscObject)pc, PCFIELDSPLIT, &is_split));
  if (!is_split) return 0;
  PetscCall(PCFieldSplitGetSubKSP(pc, NULL, &blocks));
  PetscCall(split_velocity(matrix, blocks[0]));
  PetscCall(cf_schur_use(matrix, blocks[1]));
  PetscCall(KSPSetUp(blocks[0]));
  PetscCall(KSPSetUp(blocks[1]));
  return PetscFree(blocks);
}
