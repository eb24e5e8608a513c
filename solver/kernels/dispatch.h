/* The innermost loops. Each file named *_kernels.c is compiled once for each instruction set, and
 * CF_KERNEL(name) is the best that the processor has.
 *
 * Kernels work on whole vectors. So an array that is not made of padded rows needs CF_LANES spare
 * entries at its end, which are read, and written back as they were. */
#ifndef CUTFEM_KERNELS_DISPATCH_H
#define CUTFEM_KERNELS_DISPATCH_H

#include <stdbool.h>

typedef enum { CF_PLAIN, CF_AVX2, CF_AVX512 } CfInstructionSet;
extern CfInstructionSet cf_instruction_set;

/* Each is false if this processor or this build lacks it. */
bool cf_kernels_are_supported(CfInstructionSet set);
bool cf_kernels_choose(CfInstructionSet set);

/* NOLINTBEGIN(bugprone-macro-parentheses): these are declarators */
#define CF_DECLARE_KERNEL(name, parameters)                                                        \
  void cf_plain_##name parameters, cf_avx2_##name parameters, cf_avx512_##name parameters
/* NOLINTEND(bugprone-macro-parentheses) */

#ifdef CF_HAS_X86_KERNELS
#define CF_KERNEL(name)                                                                            \
  (cf_instruction_set == CF_AVX2     ? cf_avx2_##name                                              \
   : cf_instruction_set == CF_AVX512 ? cf_avx512_##name                                            \
                                     : cf_plain_##name)
#else
#define CF_KERNEL(name) cf_plain_##name
#endif

#endif
