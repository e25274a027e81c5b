/* For inner loops in plain C that the compiler turns into vector instructions. Each is built once
 * for each instruction set, and chosen when the program runs. */
#pragma once

#include "tpn-jobs.h"

#define KERNEL static inline __attribute__((always_inline))
#define EACH_SLOT(slot) _Pragma("omp simd") for (int(slot) = 0; (slot) < TPN_SLOTS; (slot)++)

#ifdef __x86_64__
#define FOR_AVX512 __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl")))
#define FOR_AVX2 __attribute__((target("avx2")))
#else
#define FOR_AVX512
#define FOR_AVX2
#endif

typedef gint32 Row[TPN_SLOTS];

KERNEL gint32 later(gint32 a, gint32 b)
{
    return a > b ? a : b;
}
