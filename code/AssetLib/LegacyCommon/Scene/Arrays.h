// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

namespace Assimp::Legacy {

/** Fills one of Assimp's array and count pairs, whose owner then frees it. An empty array stays null. */
template <typename T>
void assignArray(const std::vector<T> &values, T *&array, unsigned &count) {
    if (!values.empty()) {
        array = new T[values.size()];
        std::copy(values.begin(), values.end(), array);
        count = static_cast<unsigned>(values.size());
    }
}

template <typename T>
void replaceArray(const std::vector<T> &values, T *&array, unsigned &count) {
    delete[] array;
    array = nullptr;
    count = 0;
    assignArray(values, array, count);
}

/** As assignArray(), for an array of pointers, which takes the objects over. */
template <typename T>
void moveToArray(std::vector<std::unique_ptr<T>> objects, T **&array, unsigned &count) {
    if (!objects.empty()) {
        array = new T *[objects.size()];
        std::transform(objects.begin(), objects.end(), array, [](std::unique_ptr<T> &each) { return each.release(); });
        count = static_cast<unsigned>(objects.size());
    }
}

} // namespace Assimp::Legacy
