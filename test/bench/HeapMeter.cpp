// SPDX-License-Identifier: BSD-3-Clause
#include "HeapMeter.h"

#include <malloc.h>

#include <algorithm>

namespace Assimp::Legacy::Testing {

namespace {

HeapMeter *runningMeter = nullptr;

void *counted(void *block, std::ptrdiff_t sign) {
    if (runningMeter != nullptr && block != nullptr) {
        runningMeter->add(sign * static_cast<std::ptrdiff_t>(malloc_usable_size(block) + sizeof(size_t)));
    }
    return block;
}

} // namespace

HeapMeter::HeapMeter() {
    runningMeter = this;
}

HeapMeter::~HeapMeter() {
    runningMeter = nullptr;
}

void HeapMeter::add(std::ptrdiff_t bytes) {
    mLive += bytes;
    mPeak = std::max(mPeak, mLive);
}

} // namespace Assimp::Legacy::Testing

// glibc lets a program replace these four, for its libraries too, and offers the originals under other names.
#pragma GCC visibility push(default)
extern "C" {
void *originalMalloc(size_t size) __asm__("__libc_malloc");
void *originalCalloc(size_t count, size_t size) __asm__("__libc_calloc");
void *originalRealloc(void *block, size_t size) __asm__("__libc_realloc");
void originalFree(void *block) __asm__("__libc_free");

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved ones.
void *malloc(size_t size) noexcept {
    return Assimp::Legacy::Testing::counted(originalMalloc(size), 1);
}

void *calloc(size_t count, size_t size) noexcept {
    return Assimp::Legacy::Testing::counted(originalCalloc(count, size), 1);
}

void *realloc(void *block, size_t size) noexcept {
    using Assimp::Legacy::Testing::counted;
    return counted(originalRealloc(counted(block, -1), size), 1);
}

void free(void *block) noexcept {
    originalFree(Assimp::Legacy::Testing::counted(block, -1));
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
}
#pragma GCC visibility pop
