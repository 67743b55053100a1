// The flags of `nesinspect check`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/trace/trace_writer.hpp"
#include "tools/nesinspect/play_options.hpp"

namespace mmc3kit::cli {

// An empty path means "not given".
struct CheckOptions {
    static constexpr std::uint32_t kMaxSeeds = 1000;

    PlayOptions play;
    inspect::AnnotationPaths annotations;

    bool strict = false;
    std::vector<std::string> ignored;
    std::vector<std::filesystem::path> ignore_files;
    std::filesystem::path adopted_rules;  // from --write-ignore-file
    std::optional<std::uint32_t> starved_frames;
    std::vector<std::string> expectations;
    std::vector<std::filesystem::path> expect_files;

    std::uint32_t seeds = 0;
    std::uint32_t jobs = 0;  // 0 for one on each core
    std::optional<std::uint64_t> monkey;
    std::filesystem::path save_input;

    bool quiet = false;
    std::filesystem::path json, html, trace, screenshot, indices, ram;
    std::vector<std::uint32_t> kept_frames;
    inspect::TraceFilter trace_filter;
    bool trace_filtered = false;

    // Throws InputError for flags that make no sense together.
    void require_consistent() const;
    // Where the monkey's input goes; empty without a monkey.
    std::filesystem::path monkey_script() const;
    std::vector<std::filesystem::path> input_files() const;
    std::vector<std::filesystem::path> output_files() const;
    // The shell command that plays monkey_script() and judges it as this run was judged.
    std::string replay_command() const;
};

void add_check_options(Command& command, CheckOptions& options);

}  // namespace mmc3kit::cli
