// Include before Highway. Vectors are kept in structs, which those of unknown size forbid; SSSE3 adds nothing.
#pragma once

#define AXIBIE_UNUSED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// Instrumented code takes up to a minute a file for each target, so sanitized builds keep AVX2 and plain scalars.
#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define HWY_DISABLED_TARGETS (AXIBIE_UNUSED_TARGETS | HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL)
#define HWY_BROKEN_EMU128 1
#endif
#endif

#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS AXIBIE_UNUSED_TARGETS
#endif
