// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstddef>

namespace Assimp::Legacy::Testing {

/** Counts the bytes that this program takes from malloc while the meter exists. One at a time, on one thread. */
class HeapMeter {
public:
    HeapMeter();
    HeapMeter(const HeapMeter &) = delete;
    HeapMeter &operator=(const HeapMeter &) = delete;
    ~HeapMeter();

    void add(std::ptrdiff_t bytes);
    double live() const { return static_cast<double>(mLive); }
    double peak() const { return static_cast<double>(mPeak); }

private:
    std::ptrdiff_t mLive = 0;
    std::ptrdiff_t mPeak = 0;
};

} // namespace Assimp::Legacy::Testing
