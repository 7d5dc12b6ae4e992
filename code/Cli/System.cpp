// SPDX-License-Identifier: BSD-3-Clause
#include "System.h"

#include <atomic>
#include <csignal>
#include <cstdlib>

#ifdef _WIN32
#include <filesystem>

#include <windows.h>

#include <shellapi.h>
#else
#include <sys/ioctl.h>
#include <unistd.h>
#endif

namespace Assimp::Legacy::Launcher {

namespace {

std::atomic<int> deferredSignal = 0;

void deferSignal(int number) {
    deferredSignal = number;
    std::signal(number, deferSignal); // Windows forgets a handler once it has called it.
}

void deferUnlessIgnored(std::initializer_list<int> numbers) {
    for (const int number : numbers) {
        if (std::signal(number, deferSignal) == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
}

} // namespace

#ifdef _WIN32

std::vector<std::string> startInUtf8(int /*argc*/, char ** /*argv*/) {
    static const UINT earlierCodePage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(earlierCodePage); });

    std::vector<std::string> words;
    int count = 0;
    wchar_t **wideWords = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = 1; i < count; ++i) {
        const auto word = std::filesystem::path(wideWords[i]).u8string();
        words.emplace_back(word.begin(), word.end());
    }
    LocalFree(wideWords);
    return words;
}

size_t terminalWidth() {
    CONSOLE_SCREEN_BUFFER_INFO console = {};
    if (GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &console) == 0) {
        return 0;
    }
    return static_cast<size_t>(console.srWindow.Right - console.srWindow.Left + 1);
}

void deferInterruptions() {
    deferUnlessIgnored({ SIGINT, SIGTERM, SIGBREAK });
}

#else

std::vector<std::string> startInUtf8(int argc, char **argv) {
    return { argv + 1, argv + argc };
}

size_t terminalWidth() {
    constexpr size_t kUsualWidth = 80;
    if (isatty(STDERR_FILENO) == 0) {
        return 0;
    }
    winsize size = {};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : kUsualWidth;
}

void deferInterruptions() {
    deferUnlessIgnored({ SIGINT, SIGTERM, SIGHUP, SIGPIPE });
    std::signal(SIGXFSZ, SIG_IGN); // A file that is too large then fails alone.
}

#endif

bool isInterrupted() {
    return deferredSignal != 0;
}

void obeyInterruption() {
    if (const int number = deferredSignal; number != 0) {
#ifdef _WIN32
        std::exit(128 + number); // Raising it would skip the restoring of the console.
#else
        std::signal(number, SIG_DFL);
        std::raise(number);
#endif
    }
}

} // namespace Assimp::Legacy::Launcher
