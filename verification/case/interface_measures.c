#include "case/interface_measures.h"

#include <stddef.h>

const char *const cb_interface_names[] = {
    "difference",    "normal_error", "volume",     "area",       "wetted_area", "circularity",
    "centroid_x",    "centroid_y",   "centroid_z", "velocity_x", "velocity_y",  "velocity_z",
    "pressure_jump", "lost_volume",  "drops",      NULL};

CfStatus cb_interface_take(CbInterfaceReading *reading, int index, double *value, CfError *fault) {
  if (index < 2)
    return (index == 0 ? cf_flow_interface_difference : cf_flow_interface_normal_error)(
        reading->flow, reading->level_set, value, fault);
  const CfInterfaceState *state = &reading->state;
  const CfStatus status =
      reading->has_state ? CF_OK : cf_flow_interface(reading->flow, &reading->state, fault);
  reading->has_state = true;
  *value =
      (double[]){state->volume,      state->area,        state->wetted_area,   state->circularity,
                 state->centroid[0], state->centroid[1], state->centroid[2],   state->velocity[0],
                 state->velocity[1], state->velocity[2], state->pressure_jump, state->lost_volume,
                 state->drops}[index - 2];
  return status;
}
