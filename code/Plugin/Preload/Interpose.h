// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/ImporterBase.h>

#include <dlfcn.h>

/**
 * Declares a function that takes the place of the libassimp member with the mangled name @p symbol, and whose first
 * parameter is that member's `this`. It can call the member as `original_<name>()(...)`.
 */
#define ASSIMP_LEGACY_INTERPOSE(symbol, Result, name, parameters)                                                      \
    extern "C" ASSIMP_LEGACY_API Result name parameters __asm__(symbol);                                               \
    static auto original_##name() {                                                                                    \
        static const auto original = reinterpret_cast<decltype(&(name))>(dlsym(RTLD_NEXT, symbol));                    \
        return original;                                                                                               \
    }
