// The lines of the Watches panel: each watch, then the locals, and under each the parts that are
// open.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/debugger/watch.hpp"

namespace mmc3kit::inspect {

struct WatchRow {
    enum class Kind : std::uint8_t { kValue, kError, kHeading };

    Kind kind = Kind::kValue;
    Value value;  // of a heading, only the name
    int depth = 0;
    std::string key;  // stays the same while the game runs
    bool open = false;
    std::optional<std::size_t> watch;  // if it is a watch's own line
};

// Of a longer array, a heading tells how many are left out.
inline constexpr std::uint32_t kMostWatchedElements = 256;

// `open` has the keys of the rows whose parts are to be listed.
std::vector<WatchRow> watch_rows(std::span<const Watch> watches, const Symbols& symbols,
                                 const MachineView& machine, CallIndex call,
                                 const std::set<std::string>& open);

}  // namespace mmc3kit::inspect
