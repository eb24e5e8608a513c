#include "support/statistics.h"

#include <cutfem/flow.h>
#include <time.h>

static const struct {
  const char *name;
  bool is_fallback;
} table[CF_STAT_COUNT] = {
    [CF_STAT_CELLS] = {"cells", false},
    [CF_STAT_CUT_CELLS] = {"cut_cells", false},
    [CF_STAT_UNKNOWNS] = {"unknowns", false},
    [CF_STAT_NONZEROS] = {"nonzeros", false},
    [CF_STAT_SMALLEST_CUT_FRACTION] = {"smallest_cut_fraction", false},
    [CF_STAT_FLUID_VOLUME] = {"fluid_volume", false},
    [CF_STAT_SURFACE_AREA] = {"surface_area", false},
    [CF_STAT_POCKETS] = {"pockets", false},
    [CF_STAT_LINEAR_SOLVES] = {"linear_solves", false},
    [CF_STAT_FACTORISATIONS] = {"factorisations", false},
    [CF_STAT_STEPS] = {"steps", false},
    [CF_STAT_SECONDS_GEOMETRY] = {"seconds_geometry", false},
    [CF_STAT_SECONDS_ASSEMBLY] = {"seconds_assembly", false},
    [CF_STAT_SECONDS_FACTORISATION] = {"seconds_factorisation", false},
    [CF_STAT_SECONDS_SOLVES] = {"seconds_solves", false},
    [CF_STAT_CLAMPED_DEFORMATIONS] = {"clamped_deformations", true},
    [CF_STAT_UNDEFORMED_CELLS] = {"undeformed_cells", true},
    [CF_STAT_FAILED_ROOT_SEARCHES] = {"failed_root_searches", true},
    [CF_STAT_FAILED_INVERSIONS] = {"failed_inversions", true},
    [CF_STAT_STRAIGHTENED_PIECES] = {"straightened_pieces", true},
    [CF_STAT_POCKETS_SHARING_UNKNOWNS] = {"pockets_sharing_unknowns", true},
    [CF_STAT_BODIES_WITHOUT_SURFACE] = {"bodies_without_surface", true},
    [CF_STAT_CONTINUATION_STEPS] = {"continuation_steps", true},
    [CF_STAT_FACTORISATION_RETRIES] = {"factorisation_retries", true},
    [CF_STAT_TIME_LEVELS] = {"time_levels", false},
    [CF_STAT_COUPLING_ITERATIONS] = {"coupling_iterations", false},
    [CF_STAT_CONTACT_LEVELS] = {"contact_levels", false},
    [CF_STAT_DEFAULT_CONTACT_LEVELS] = {"default_contact_levels", true},
    [CF_STAT_RETRIED_STEPS] = {"retried_steps", true},
    [CF_STAT_NETWORK_EXTRAPOLATIONS] = {"network_extrapolations", true},
    [CF_STAT_ROUNDED_FACTORS] = {"rounded_factors", false},
    [CF_STAT_RANKS] = {"ranks", false},
    [CF_STAT_LARGEST_SHARE] = {"largest_share", false},
    [CF_STAT_KRYLOV_ITERATIONS] = {"krylov_iterations", false},
    [CF_STAT_POINTS_WITHOUT_HISTORY] = {"points_without_history", true},
    [CF_STAT_REMESHINGS] = {"remeshings", false},
    [CF_STAT_REJECTED_STEPS] = {"rejected_steps", false},
    [CF_STAT_STEPS_OVER_TOLERANCE] = {"steps_over_tolerance", true},
    [CF_STAT_STEP_ERROR_FLOOR] = {"step_error_floor", false},
    [CF_STAT_SINGLE_PRECISION] = {"single_precision", false},
    [CF_STAT_HALF_PRECISION] = {"half_precision", false},
    [CF_STAT_SINGLE_PRECISION_FAILURES] = {"single_precision_failures", false},
    [CF_STAT_INNER_VOLUME] = {"inner_volume", false},
    [CF_STAT_LOST_VOLUME] = {"lost_volume", false},
    [CF_STAT_REINITIALISATIONS] = {"reinitialisations", true},
};

const char *cf_statistic_name(int index) {
  return index >= 0 && index < CF_STAT_COUNT ? table[index].name : NULL;
}

bool cf_statistic_is_fallback(int index) {
  return cf_statistic_name(index) && table[index].is_fallback;
}

double cf_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
