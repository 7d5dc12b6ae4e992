// SPDX-License-Identifier: BSD-3-Clause
#include "Process.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "System.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <cerrno>
#include <csignal>
#include <cstring>

extern char **environ; // NOLINT(readability-redundant-declaration): only some systems declare it.
#endif

namespace Assimp::Legacy::Launcher {

namespace {

// One child is started at a time, or it would inherit another's channel and keep that open.
std::mutex startingChild;

template <typename Code>
[[noreturn]] void failToStart(Code cause) {
    fail("cannot start a process: ", std::system_category().message(static_cast<int>(cause)));
}

} // namespace

ChildProcess::~ChildProcess() {
    if (mProcess != -1) {
        finish();
    }
}

#ifdef _WIN32

namespace {

HANDLE handleOf(intptr_t number) {
    return reinterpret_cast<HANDLE>(number);
}

DWORD pieceOf(size_t size) {
    return static_cast<DWORD>(std::min<size_t>(size, MAXLONG));
}

// Its only handle closes when this process ends, and that ends its members.
HANDLE jobOfChildren() {
    static const HANDLE job = [] {
        const HANDLE made = CreateJobObjectW(nullptr, nullptr);
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {};
        limits.BasicLimitInformation.LimitFlags =
                JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        SetInformationJobObject(made, JobObjectExtendedLimitInformation, &limits, sizeof(limits));
        return made;
    }();
    return job;
}

} // namespace

bool Channel::send(std::string_view bytes) const {
    for (DWORD sent = 0; !bytes.empty(); bytes.remove_prefix(sent)) {
        if (WriteFile(handleOf(out), bytes.data(), pieceOf(bytes.size()), &sent, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

bool Channel::receive(char *bytes, size_t size) const {
    for (DWORD got = 0; size != 0; bytes += got, size -= got) {
        if (ReadFile(handleOf(in), bytes, pieceOf(size), &got, nullptr) == 0 || got == 0) {
            return false;
        }
    }
    return true;
}

ChildProcess::ChildProcess(const char *argument) {
    constexpr DWORD kLongestPath = 32768;
    std::wstring program(kLongestPath, L'\0');
    program.resize(GetModuleFileNameW(nullptr, program.data(), kLongestPath));
    const std::string_view word = argument;
    std::wstring line = L'"' + program + L"\" " + std::wstring(word.begin(), word.end());

    const std::lock_guard lock(startingChild);
    STARTUPINFOW start = {};
    start.cb = sizeof(start);
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    HANDLE toChild = nullptr;
    HANDLE fromChild = nullptr;
    PROCESS_INFORMATION child = {};
    const auto passOn = [](HANDLE end) { return SetHandleInformation(end, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT); };
    const bool started = CreatePipe(&start.hStdInput, &toChild, nullptr, 0) != 0 &&
            CreatePipe(&fromChild, &start.hStdOutput, nullptr, 0) != 0 && passOn(start.hStdInput) != 0 &&
            passOn(start.hStdOutput) != 0 &&
            CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, CREATE_NEW_PROCESS_GROUP, nullptr,
                    nullptr, &start, &child) != 0;
    const DWORD cause = GetLastError();
    CloseHandle(start.hStdInput);
    CloseHandle(start.hStdOutput);
    if (!started) {
        CloseHandle(toChild);
        CloseHandle(fromChild);
        failToStart(cause);
    }
    AssignProcessToJobObject(jobOfChildren(), child.hProcess);
    CloseHandle(child.hThread);
    mChannel = { reinterpret_cast<intptr_t>(fromChild), reinterpret_cast<intptr_t>(toChild) };
    mProcess = reinterpret_cast<intptr_t>(child.hProcess);
}

void ChildProcess::kill() const {
    TerminateProcess(handleOf(mProcess), 1);
}

std::string ChildProcess::finish() {
    CloseHandle(handleOf(mChannel.in));
    CloseHandle(handleOf(mChannel.out));
    const HANDLE process = handleOf(std::exchange(mProcess, -1));
    DWORD status = 0;
    WaitForSingleObject(process, INFINITE);
    GetExitCodeProcess(process, &status);
    CloseHandle(process);
    return message("exit status 0x", std::hex, std::uppercase, status);
}

Channel connectToParent() {
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX); // A dialog would hold up the run.
    HANDLE out = nullptr;
    const HANDLE self = GetCurrentProcess();
    DuplicateHandle(self, GetStdHandle(STD_OUTPUT_HANDLE), self, &out, 0, FALSE, DUPLICATE_SAME_ACCESS);
    if (_dup2(2, 1) != 0) {
        _close(1);
    }
    return { reinterpret_cast<intptr_t>(GetStdHandle(STD_INPUT_HANDLE)), reinterpret_cast<intptr_t>(out) };
}

#else

// It is a socket, since writing to a dead child's pipe would raise SIGPIPE, which stops the run.
bool Channel::send(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t sent = ::send(static_cast<int>(out), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<size_t>(std::max<ssize_t>(sent, 0)));
    }
    return true;
}

bool Channel::receive(char *bytes, size_t size) const {
    for (size_t done = 0; done < size;) {
        const ssize_t got = read(static_cast<int>(in), bytes + done, size - done);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        done += static_cast<size_t>(std::max<ssize_t>(got, 0));
    }
    return true;
}

ChildProcess::ChildProcess(const char *argument) {
    std::string program = ownProgram();
    std::string word = argument;
    const std::array<char *, 3> words = { program.data(), word.data(), nullptr };

    const std::lock_guard lock(startingChild);
    std::array<int, 2> ends = {};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) {
        failToStart(errno);
    }
    for (const int end : ends) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDIN_FILENO);
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGHUP);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    pid_t child = 0;
    const int cause = posix_spawnp(&child, program.c_str(), &files, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    close(ends[1]);
    if (cause != 0) {
        close(ends[0]);
        failToStart(cause);
    }
    mChannel = { ends[0], ends[0] };
    mProcess = child;
}

void ChildProcess::kill() const {
    ::kill(static_cast<pid_t>(mProcess), SIGKILL);
}

std::string ChildProcess::finish() {
    close(static_cast<int>(mChannel.in));
    const auto child = static_cast<pid_t>(std::exchange(mProcess, -1));
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : message("exit status ", WEXITSTATUS(status));
}

Channel connectToParent() {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    std::signal(SIGXFSZ, SIG_IGN); // A file that is too large is then an error, and no crash.
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return { STDIN_FILENO, STDIN_FILENO };
}

#endif

} // namespace Assimp::Legacy::Launcher
