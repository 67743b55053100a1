// What is pressed on which frame, as read from and written to an input script (docs/formats.md).
//
//     InputScript script = load_input_script("game.input");
//     const Pads pads = script.pads_at(120);
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "emu/core/region.hpp"
#include "emu/core/views.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::host {

// The latest. A script that needs nothing of it is written as format 1.
constexpr unsigned kInputScriptFormat = 2;
constexpr std::size_t kMaxInputScriptBytes = 32 * kMiB;
constexpr std::uint32_t kMaxFrame = 100'000'000;

// One bit a button, in the order in which a pad reports them.
constexpr std::array<std::string_view, 8> kButtonNames = {"a",  "b",    "select", "start",
                                                          "up", "down", "left",   "right"};
using Pads = std::array<std::uint8_t, 2>;

struct InputScript {
    // The console that the script was made on. Flags take precedence.
    std::optional<std::uint64_t> seed;
    std::optional<core::Region> region;
    std::optional<core::Mmc3Revision> mmc3_revision;
    bool oam_decay = false;

    std::map<std::uint32_t, Pads> changes;  // each holds until the next
    std::set<std::uint32_t> resets;         // pressed before these frames
    std::set<std::uint32_t> power_cycles;   // switched off and on before these frames

    // What an FCEUX movie needs. The first two are as in core::Options.
    bool starts_as_fceux = false;
    std::uint64_t ram_pattern = 0;
    std::map<std::uint32_t, Pads> late_changes;  // each from line 240 to the end of its frame

    Pads pads_at(std::uint32_t frame) const;
    // For recording: `pads` holds from `frame` on. Adds nothing if they are held already.
    void hold(std::uint32_t frame, Pads pads);
    // For rewinding: forgets everything from `frame` on.
    void cut_at(std::uint32_t frame);

    bool operator==(const InputScript&) const = default;
};

// Takes our format or an FCEUX .fm2 movie, told apart by content, in any usual text encoding.
// A bad line is an InputError that starts "name:line:".
InputScript parse_input_script(ByteView bytes, std::string_view name);
InputScript load_input_script(const std::filesystem::path& path);

std::string format_input_script(const InputScript& script);
// "a+left", or "-"
std::string format_buttons(std::uint8_t buttons);

}  // namespace mmc3kit::host
