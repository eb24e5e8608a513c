#include "kernels/dispatch.h"

CfInstructionSet cf_instruction_set = CF_PLAIN;

bool cf_kernels_are_supported(CfInstructionSet set) {
#ifdef CF_HAS_X86_KERNELS
  __builtin_cpu_init();
  if (set == CF_AVX2) return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  if (set == CF_AVX512)
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
#endif
  return set == CF_PLAIN;
}

bool cf_kernels_choose(CfInstructionSet set) {
  if (cf_kernels_are_supported(set)) cf_instruction_set = set;
  return cf_instruction_set == set;
}

__attribute__((constructor)) static void choose_the_best(void) {
  if (!cf_kernels_choose(CF_AVX512)) cf_kernels_choose(CF_AVX2);
}
