#include "audit/spoilings.h"

#include "support/text.h"

#define PARAMETER(kind)                                                                            \
  {kind, CB_GROSS_PERCENT}, {kind, -CB_GROSS_PERCENT}, {kind, CB_FINE_PERCENT}, {                  \
    kind, -CB_FINE_PERCENT                                                                         \
  }

const CbSpoiling cb_spoilings[CB_SPOILINGS] = {
    PARAMETER(CB_SPOIL_VISCOSITY), PARAMETER(CB_SPOIL_GRAVITY), PARAMETER(CB_SPOIL_INFLOW),
    PARAMETER(CB_SPOIL_MOTION),    PARAMETER(CB_SPOIL_TENSION), {CB_SPOIL_SOURCE, 0},
    {CB_SPOIL_FORCE_X, 0},         {CB_SPOIL_FORCE_Y, 0},       {CB_SPOIL_FORCE_Z, 0},
    {CB_SPOIL_TORQUE, 0},          {CB_SPOIL_TIME_ORDER, 0},    {CB_SPOIL_ORDER, 0},
    {CB_SPOIL_GEOMETRY, 0},        {CB_SPOIL_GHOST_PENALTY, 0}};

char *cb_spoiling_name(CbSpoiling spoiling) {
  const char *key = cb_spoil_keys[spoiling.kind];
  return spoiling.percent ? cb_format("%s%+d", key, spoiling.percent) : cb_copy(key);
}

char *cb_spoiling_assignment(CbSpoiling spoiling) {
  const char *key = cb_spoil_keys[spoiling.kind];
  if (spoiling.kind >= CB_SPOIL_FACTORS) return cb_format("spoil.%s=true", key);
  return cb_format("spoil.%s=%g", key, spoiling.percent ? 1 + spoiling.percent / 100.0 : 0);
}

const char *cb_spoil_title(CbSpoilKind kind) {
  static const char *const titles[CB_SPOIL_KINDS] = {"viscosity",
                                                     "gravity",
                                                     "inflow",
                                                     "motion",
                                                     "no source",
                                                     "no force in x",
                                                     "no force in y",
                                                     "no force in z",
                                                     "no torque",
                                                     "tension",
                                                     "lower order in time",
                                                     "lower order in space",
                                                     "straight cuts",
                                                     "no ghost penalty"};
  return titles[kind];
}
