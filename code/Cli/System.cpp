// SPDX-License-Identifier: BSD-3-Clause
#include "System.h"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#ifdef _WIN32
#include <windows.h>

#include <shellapi.h>
#else
#include <sys/ioctl.h>
#include <unistd.h>
#endif

namespace Assimp::Legacy::Launcher {

namespace {

std::atomic<int> deferredSignal = 0;
std::atomic<int> demandsToStop = 0;
std::atomic<int> deferredDemands = 0;

void deferDemand(int number) {
    deferredSignal = number;
    const bool isTooMany = ++demandsToStop > deferredDemands;
    std::signal(number, isTooMany ? SIG_DFL : deferDemand); // Windows forgets a handler once it has called it.
    if (isTooMany) {
        std::raise(number);
    }
}

void handleUnlessIgnored(std::initializer_list<int> numbers, void (*handler)(int)) {
    for (const int number : numbers) {
        if (std::signal(number, handler) == SIG_IGN) {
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

void askForHugePages() {}

void deferInterruptions(int patience) {
    deferredDemands = patience;
    handleUnlessIgnored({ SIGINT, SIGTERM, SIGBREAK }, deferDemand);
}

#else

namespace {
const char *nameOfProgram = "";
} // namespace

std::vector<std::string> startInUtf8(int argc, char **argv) {
    nameOfProgram = argv[0];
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

std::string ownProgram() {
    std::error_code error;
    const std::filesystem::path path = std::filesystem::canonical("/proc/self/exe", error);
    return error ? nameOfProgram : path.string();
}

void askForHugePages() {
    setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216", 0);
}

void deferInterruptions(int patience) {
    deferredDemands = patience;
    handleUnlessIgnored({ SIGINT, SIGTERM }, deferDemand);
    handleUnlessIgnored(
            { SIGHUP, SIGPIPE }, [](int number) { deferredSignal = number; }); // These repeat by themselves.
    std::signal(SIGCHLD, SIG_DFL); // If it is ignored, how a worker ended is lost.
    std::signal(SIGXFSZ, SIG_IGN); // A file that is too large then fails alone.
}

#endif

bool isInterrupted() {
    return deferredSignal != 0;
}

bool isInterruptedTwice() {
    return demandsToStop > 1;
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
