// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ASSIMP_TEST_FINDS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif
#endif

namespace Assimp::Legacy::Testing {

#ifdef ASSIMP_TEST_FINDS_LEAKS
inline constexpr bool kHasAddressSanitizer = true;
/** What is allocated while this lives may leak. */
using LeaksOfAssimp = __lsan::ScopedDisabler;
#else
inline constexpr bool kHasAddressSanitizer = false;
struct LeaksOfAssimp {};
#endif

} // namespace Assimp::Legacy::Testing
