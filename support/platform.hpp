// All that depends on the operating system. platform.cpp is the only file that uses POSIX.
#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

namespace mmc3kit::platform {

bool stdout_is_terminal();
bool stderr_is_terminal();

// Empty if the variable is unset or empty.
std::optional<std::string> environment(const char* name);

// The folder for this user's mmc3kit settings; it may not exist yet. Empty if there is no home.
std::filesystem::path user_config_folder();

// std::fopen for any path. The caller wraps the result at once.
std::FILE* open(const std::filesystem::path& path, const char* mode);
bool flush_to_disk(std::FILE* file);
// True for names such as /dev/stdout, which stand for a file that the shell already opened.
bool names_open_descriptor(const std::filesystem::path& path);

// For a protocol on the standard streams. Gives standard output as a file of bytes, or null, and
// from then on sends whatever else is printed there to standard error. When the reader has gone,
// a write fails rather than ending the program.
std::FILE* take_standard_output();
// Waits for bytes, and gives those that are there. Empty at the end, or after an error.
std::string read_standard_input();

// Where a program of that name would be, if it was installed beside this one.
std::filesystem::path sibling_program(const std::string& name);
// Runs `program` in place of this one. Returns only if it cannot be started.
std::error_code replace_process(const std::filesystem::path& program, char** argv);

// Makes Ctrl-C and a polite kill remove unfinished outputs, say so, and end the program.
void install_interrupt_handler(const std::string& program);
void remove_on_interrupt(const std::filesystem::path& path);
void keep_on_interrupt(const std::filesystem::path& path);

// While one lives, an interrupt waits; it takes effect when the last one ends.
class DeferInterrupts {
public:
    DeferInterrupts();
    DeferInterrupts(const DeferInterrupts&) = delete;
    DeferInterrupts& operator=(const DeferInterrupts&) = delete;
    ~DeferInterrupts();

    // For loops with work to do on the way out, such as writing a battery save.
    static bool pending();
};

}  // namespace mmc3kit::platform
