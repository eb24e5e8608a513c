#include "kernels/kernels.h"

#include <string.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): these are declarators */
#define DECLARE(name, parameters)                                                                  \
  void cf_plain_##name parameters, cf_avx2_##name parameters, cf_avx512_##name parameters;
/* NOLINTEND(bugprone-macro-parentheses) */
CF_KERNELS(DECLARE)
#define PLAIN(name, parameters) cf_plain_##name,
#define AVX2(name, parameters) cf_avx2_##name,
#define AVX512(name, parameters) cf_avx512_##name,

CfKernels cf_kernels = {"plain", CF_KERNELS(PLAIN)};

bool cf_kernels_choose(const char *name) {
  if (strcmp(name, "plain") == 0) cf_kernels = (CfKernels){"plain", CF_KERNELS(PLAIN)};
#ifdef CF_HAS_X86_KERNELS
  __builtin_cpu_init();
  if (strcmp(name, "avx2") == 0 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    cf_kernels = (CfKernels){"avx2", CF_KERNELS(AVX2)};
  if (strcmp(name, "avx512") == 0 && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq"))
    cf_kernels = (CfKernels){"avx512", CF_KERNELS(AVX512)};
#endif
  return strcmp(name, cf_kernels.name) == 0;
}

__attribute__((constructor)) static void choose_the_best(void) {
  if (!cf_kernels_choose("avx512")) cf_kernels_choose("avx2");
}
