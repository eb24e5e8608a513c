#include "stepping/history.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_history_reserve(CfHistory *history, int slot_count, CfError *error) {
  if (slot_count <= history->slot_count) return CF_OK;
  for (int j = 0; j < CF_KEPT_LEVELS; j++)
    CF_TRY(CF_EXTEND(history->levels[j], history->slot_count, slot_count, error));
  CF_TRY(CF_EXTEND(history->held, history->slot_count, slot_count, error));
  history->slot_count = slot_count;
  return CF_OK;
}

void cf_history_clear(CfHistory *history) {
  for (int j = 0; j < CF_KEPT_LEVELS; j++) {
    free(history->levels[j]);
    free(history->sides[j].rows);
  }
  free(history->held);
  *history = (CfHistory){0};
}

CfStatus cf_history_record(CfHistory *history, const CfDofs *dofs, const CfField *velocity,
                           bool replaces, CfError *error) {
  const int dropped = replaces ? 0 : CF_KEPT_LEVELS - 1;
  double *room = history->levels[dropped];
  const CfSides sides = history->sides[dropped];
  memmove(&history->levels[1], &history->levels[0], dropped * sizeof(double *));
  memmove(&history->sides[1], &history->sides[0], dropped * sizeof sides);
  history->levels[0] = memcpy(room, dofs->state, dofs->slot_count * sizeof *room);
  history->sides[0] = sides;
  unsigned char *restrict held = history->held;
  const bool *restrict in_use = dofs->in_use;
  for (int slot = 0, end = dofs->slot_count; slot < end; slot++) {
    const unsigned older = replaces ? held[slot] : held[slot] << 1;
    held[slot] = (older & ((1U << CF_KEPT_LEVELS) - 2)) | in_use[slot];
  }
  return cf_sides_record(dofs, velocity, history->sides, error);
}

unsigned cf_history_cell_levels(const CfHistory *history, const CfField *field, int cell) {
  unsigned held = (1U << CF_KEPT_LEVELS) - 1;
  for (int i = 0; i < field->space.basis.count; i++)
    held &= history->held[cf_original_slot(field, cell, i)];
  return held;
}
