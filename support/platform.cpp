#include "support/platform.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "support/subprocess.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <windows.h>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ;
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

namespace mmc3kit::platform {
namespace {

// A signal handler may not allocate or lock, so what it needs lies in fixed storage.
struct UnfinishedFile {
    std::atomic<bool> in_use{false};
    std::array<char, 4096> path{};
};

std::array<UnfinishedFile, 16> unfinished_files;
std::mutex unfinished_files_mutex;
std::array<char, 128> interrupt_message{};
std::atomic<int> deferrals{0};
std::atomic<int> pending_signal{0};
std::atomic<std::chrono::steady_clock::duration> first_signal_at{};

void end_by_signal(int signal) {
    for (const UnfinishedFile& file : unfinished_files) {
        if (file.in_use) unlink(file.path.data());
    }
    if (signal == SIGINT || signal == SIGTERM) {
        const auto length = static_cast<unsigned>(std::strlen(interrupt_message.data()));
        [[maybe_unused]] const auto written = write(2, interrupt_message.data(), length);
    }
    // Ending by the signal itself tells a calling shell or make to stop too.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

// A second interrupt does not wait. But `timeout` and some terminals send one twice, at once.
void on_interrupt(int signal) {
    constexpr std::chrono::milliseconds kEcho(250);
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    if (pending_signal == 0) first_signal_at = now;
    pending_signal = signal;
    if (deferrals == 0 || now - first_signal_at.load() > kEcho) end_by_signal(signal);
}

void catch_unless_ignored(int signal) {
    if (std::signal(signal, on_interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
}

}  // namespace

bool stdout_is_terminal() { return isatty(1) != 0; }
bool stderr_is_terminal() { return isatty(2) != 0; }

std::optional<std::string> environment(const char* name) {
    const char* value = std::getenv(name);
    if (value == nullptr || *value == '\0') return std::nullopt;
    return value;
}

std::filesystem::path user_config_folder() {
    using Path = std::filesystem::path;
    if (const auto folder = environment("XDG_CONFIG_HOME")) return Path(*folder) / "mmc3kit";
#if defined(_WIN32)
    if (const auto folder = environment("APPDATA")) return Path(*folder) / "mmc3kit";
#elif defined(__APPLE__)
    if (const auto home = environment("HOME")) {
        return Path(*home) / "Library/Application Support/mmc3kit";
    }
#else
    if (const auto home = environment("HOME")) return Path(*home) / ".config/mmc3kit";
#endif
    return {};
}

std::FILE* open(const std::filesystem::path& path, const char* mode) {
#ifdef _WIN32
    return _wfopen(path.c_str(), std::filesystem::path(mode).c_str());
#else
    return std::fopen(path.c_str(), mode);
#endif
}

bool flush_to_disk(std::FILE* file) {
#ifdef _WIN32
    return _commit(_fileno(file)) == 0;
#else
    // Some file systems cannot sync; that is no reason to refuse them.
    return fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
#endif
}

bool names_open_descriptor(const std::filesystem::path& path) {
    const std::filesystem::path folder = path.parent_path();
    return path == "/dev/stdout" || path == "/dev/stderr" || folder == "/dev/fd" ||
           folder == "/proc/self/fd";
}

std::FILE* take_standard_output() {
    std::fflush(stdout);
    const int copy = dup(1);
    if (copy < 0) return nullptr;
    dup2(2, 1);
#ifdef _WIN32
    _setmode(copy, _O_BINARY);
#else
    std::signal(SIGPIPE, SIG_IGN);
#endif
    return fdopen(copy, "wb");
}

std::string read_standard_input() {
#ifdef _WIN32
    _setmode(0, _O_BINARY);
#endif
    constexpr unsigned kMostBytes = 1 << 16;
    std::string bytes(kMostBytes, '\0');
    for (;;) {
        const auto count = read(0, bytes.data(), kMostBytes);
        if (count < 0 && errno == EINTR) continue;
        bytes.resize(count < 0 ? 0 : count);
        return bytes;
    }
}

std::filesystem::path sibling_program(const std::string& name) {
    std::error_code ignored;
#if defined(_WIN32)
    std::array<wchar_t, 4096> self{};
    GetModuleFileNameW(nullptr, self.data(), static_cast<DWORD>(self.size() - 1));
    return std::filesystem::canonical(self.data(), ignored).replace_filename(name + ".exe");
#elif defined(__APPLE__)
    std::array<char, 4096> self{};
    auto size = static_cast<std::uint32_t>(self.size());
    _NSGetExecutablePath(self.data(), &size);
    return std::filesystem::canonical(self.data(), ignored).replace_filename(name);
#else
    const std::filesystem::path self = std::filesystem::canonical("/proc/self/exe", ignored);
    // With no /proc, a bare name is looked for on the PATH rather than in the working folder.
    return self.empty() ? std::filesystem::path(name) : self.parent_path() / name;
#endif
}

std::error_code replace_process(const std::filesystem::path& program,
                                [[maybe_unused]] char** argv) {
#ifdef _WIN32
    // The command line is passed on whole, as Windows would not quote its words again.
    const intptr_t status = _wspawnl(_P_WAIT, program.c_str(), GetCommandLineW(), nullptr);
    if (status != -1) std::exit(static_cast<int>(status));
#else
    execvp(program.c_str(), argv);
#endif
    return {errno, std::generic_category()};
}

#ifdef _WIN32
int run_and_wait(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                 const std::filesystem::path& messages, std::error_code& error) {
    // Each word is quoted as the C runtime will read it: backslashes double before a quote.
    std::wstring line = L"\"" + program.native() + L"\"";
    for (const std::string& argument : arguments) {
        line += L" \"";
        std::size_t backslashes = 0;
        const std::filesystem::path wide(std::u8string(argument.begin(), argument.end()));
        for (const wchar_t letter : wide.native()) {
            if (letter == L'"') line.append(backslashes + 1, L'\\');
            backslashes = letter == L'\\' ? backslashes + 1 : 0;
            line += letter;
        }
        line.append(backslashes, L'\\');
        line += L'"';
    }
    SECURITY_ATTRIBUTES inherited{sizeof(inherited), nullptr, TRUE};
    STARTUPINFOW start{.cb = sizeof(start), .dwFlags = STARTF_USESTDHANDLES};
    start.hStdOutput = start.hStdError =
        CreateFileW(messages.c_str(), GENERIC_WRITE, FILE_SHARE_READ, &inherited, CREATE_ALWAYS,
                    FILE_ATTRIBUTE_NORMAL, nullptr);
    PROCESS_INFORMATION child{};
    DWORD status = ~DWORD{0};
    error.clear();
    if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &start,
                       &child)) {
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &status);
        CloseHandle(child.hThread);
        CloseHandle(child.hProcess);
    } else {
        error.assign(static_cast<int>(GetLastError()), std::system_category());
    }
    CloseHandle(start.hStdOutput);
    return static_cast<int>(status);
}
#else
int run_and_wait(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                 const std::filesystem::path& messages, std::error_code& error) {
    std::vector<std::string> words{program.string()};
    words.insert(words.end(), arguments.begin(), arguments.end());
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (std::string& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 1, messages.c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                     0666);
    posix_spawn_file_actions_adddup2(&actions, 1, 2);
    pid_t child = 0;
    error.assign(posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ),
                 std::generic_category());
    posix_spawn_file_actions_destroy(&actions);
    if (error) return -1;
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) return -1;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
#endif

void install_interrupt_handler(const std::string& program) {
    std::snprintf(interrupt_message.data(), interrupt_message.size(),
                  "\n%s: interrupted; no file was left half written\n", program.c_str());
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
#ifndef _WIN32
    catch_unless_ignored(SIGHUP);
    catch_unless_ignored(SIGPIPE);
    std::signal(SIGXFSZ, SIG_IGN);  // the write then fails, and gets its message
#endif
}

void remove_on_interrupt(const std::filesystem::path& path) {
    const std::string name = path.string();
    const std::lock_guard lock(unfinished_files_mutex);
    for (UnfinishedFile& file : unfinished_files) {
        if (file.in_use || name.size() >= file.path.size()) continue;
        std::memcpy(file.path.data(), name.c_str(), name.size() + 1);
        file.in_use = true;
        return;
    }
}

void keep_on_interrupt(const std::filesystem::path& path) {
    const std::string name = path.string();
    const std::lock_guard lock(unfinished_files_mutex);
    for (UnfinishedFile& file : unfinished_files) {
        if (file.in_use && name == file.path.data()) file.in_use = false;
    }
}

DeferInterrupts::DeferInterrupts() { ++deferrals; }

DeferInterrupts::~DeferInterrupts() {
    if (--deferrals == 0 && pending()) end_by_signal(pending_signal);
}

bool DeferInterrupts::pending() { return pending_signal != 0; }

}  // namespace mmc3kit::platform
