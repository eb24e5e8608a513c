/* Condensing a front in single precision. */
typedef float Real;
#include "linear/front_condensation.h"

#ifdef __SSE__
#include <xmmintrin.h>
#endif

/* Fill decays with distance where the mass matrix rules, and subnormal numbers are very slow. */
void KERNEL(condense_in_single)(CfFront *front, const CfFrontParts *parts, const CfFrontRoom *room,
                                void *condensed, bool *is_regular) {
#ifdef __SSE__
  enum { SUBNORMALS_ARE_ZERO = 0x8040 };
  const unsigned mode = _mm_getcsr();
  _mm_setcsr(mode | SUBNORMALS_ARE_ZERO);
#endif
  *is_regular = condense_front(front, parts, room, condensed);
#ifdef __SSE__
  _mm_setcsr(mode);
#endif
}
