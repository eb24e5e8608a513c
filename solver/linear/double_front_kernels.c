/* Condensing a front in double precision. */
typedef double Real;
#include "linear/front_condensation.h"

void KERNEL(condense_in_double)(CfFront *front, const CfFrontParts *parts, const CfFrontRoom *room,
                                void *condensed, bool *is_regular) {
  *is_regular = condense_front(front, parts, room, condensed);
}
