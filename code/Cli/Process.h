// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/** @file Running this program again as a child, on Windows and on the other systems. */

namespace Assimp::Legacy::Launcher {

#ifdef __EMSCRIPTEN__
inline constexpr bool kHasProcesses = false;
#else
inline constexpr bool kHasProcesses = true;
#endif

/** One end of the line between a parent and its child. Both calls wait, and are false once the other end has gone. */
struct Channel {
    bool send(std::string_view bytes) const;
    bool receive(char *bytes, size_t size) const;

    intptr_t in = -1;
    intptr_t out = -1;
};

/** Ctrl-C does not reach the child, and on Linux and Windows it does not outlive its parent. */
class ChildProcess {
public:
    /** Starts this program with one plain word as its argument, or fails. The calling thread must outlive the child. */
    explicit ChildProcess(const char *argument);
    ChildProcess(const ChildProcess &) = delete;
    ChildProcess &operator=(const ChildProcess &) = delete;
    ~ChildProcess();

    const Channel &channel() const { return mChannel; }

    void kill() const;

    /** Closes the channel, waits for the child to end, and says how it did. Nothing else may be called after this. */
    std::string finish();

private:
    Channel mChannel;
    intptr_t mProcess = -1;
};

/** The first call in a child. From then on, what it prints goes to standard error. */
Channel connectToParent();

} // namespace Assimp::Legacy::Launcher
