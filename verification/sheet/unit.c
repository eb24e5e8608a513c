#include "sheet/unit.h"

#include "support/text.h"

#include <math.h>
#include <string.h>

#define DEGREE (M_PI / 180)

static const CbUnit units[] = {
    {"ms", 1e-3, true},       {"µs", 1e-6, true},        {"μs", 1e-6, true},
    {"us", 1e-6, true},       {"min", 60, true},         {"h", 3600, true},
    {"cm", 1e-2, false},      {"mm", 1e-3, false},       {"µm", 1e-6, false},
    {"μm", 1e-6, false},      {"um", 1e-6, false},       {"cm/s", 1e-2, false},
    {"mm/s", 1e-3, false},    {"cm s^-1", 1e-2, false},  {"mm s^-1", 1e-3, false},
    {"kN", 1e3, false},       {"mN", 1e-3, false},       {"µN", 1e-6, false},
    {"μN", 1e-6, false},      {"uN", 1e-6, false},       {"dyn", 1e-5, false},
    {"mN/m", 1e-3, false},    {"kPa", 1e3, false},       {"mPa", 1e-3, false},
    {"mbar", 1e2, false},     {"deg", DEGREE, false},    {"°", DEGREE, false},
    {"deg/s", DEGREE, false}, {"rpm", M_PI / 30, false}, {"%", NAN, false}};

const CbUnit *cb_name_scaled_unit(const char *name) {
  const char *bracket = NULL;
  for (const char *at = name; (at = strpbrk(at, "[(")); at++) bracket = at;
  for (int i = 0; bracket && i < CB_LENGTH(units); i++)
    if (cb_starts_with(bracket + 1, units[i].symbol) &&
        strcspn(bracket + 1, "])") == strlen(units[i].symbol))
      return &units[i];
  return NULL;
}
