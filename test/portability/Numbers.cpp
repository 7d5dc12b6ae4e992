// SPDX-License-Identifier: BSD-3-Clause
// parseNumber() has a path of its own for libc++, with which the unit tests cannot be linked here.
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <iostream>
#include <utility>
#include <vector>

int main() {
    const std::vector<std::pair<const char *, std::optional<double>>> cases = { { "0.1", 0.1 }, { " +12\n", 12 },
        { "-.5", -0.5 }, { "3.", 3 }, { "1.5E-3", 0.0015 }, { "1e+2", 100 }, { "", {} }, { "-", {} }, { "++1", {} },
        { "1e", {} }, { "1,5", {} }, { "1.2.3", {} }, { "1 2", {} }, { "0x10", {} }, { "inf", {} }, { "nan", {} },
        { "1e999", {} } };
    int status = 0;
    for (const auto &[text, expected] : cases) {
        if (Assimp::Legacy::parseNumber(text) != expected) {
            std::cerr << "parseNumber misreads \"" << text << "\"\n";
            status = 1;
        }
    }
    return status;
}
