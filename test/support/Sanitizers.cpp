// SPDX-License-Identifier: BSD-3-Clause
#include "Sanitizers.h"

#ifdef ASSIMP_TEST_FINDS_LEAKS
// jxrlib never frees the codec of an image's alpha plane, and keeps it out of our reach.
const char *__lsan_default_suppressions() {
    return "leak:libjpegxr\n";
}
#endif
