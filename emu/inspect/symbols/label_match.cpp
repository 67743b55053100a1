#include "emu/inspect/symbols/label_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>
#include <vector>

#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using RomLabels = std::multimap<int, const Symbol*>;  // by address

bool is_used(const Symbol& label, const RomSurvey& rom) {
    const CodeAddress place = label.address();
    return rom.is_named(place.pc) || (place.in_rom() && rom.is_branched_to(place));
}

// A handler may be reached through a stub, but then the stub has a label or jumps to the handler.
std::optional<std::string> missed_vector(const RomLabels& labels, const RomSurvey& rom) {
    for (const auto& [name, vector] : {std::pair("reset", 0xFFFC), std::pair("nmi", 0xFFFA)}) {
        const std::uint16_t target = rom.vector_at(static_cast<std::uint16_t>(vector));
        if (target < 0x8000 || labels.contains(target)) continue;
        for (const auto& [address, label] : labels) {
            constexpr int kNear = 256;
            if (to_lower(label->name) != name || rom.is_entered(label->address().pc) ||
                std::abs(address - target) > kNear) {
                continue;
            }
            return fmt::format("it has {} at ${:04X}, and the ROM's vector leads to ${:04X}",
                               label->name, address, target);
        }
    }
    return std::nullopt;
}

// After an edit, the labels beyond it all miss the calls and jumps by the same distance.
std::optional<std::string> shifted_labels(const RomLabels& labels, const RomSurvey& rom) {
    constexpr int kFurthest = 128;
    constexpr std::size_t kEdits = 8;  // so many distances may be real ones
    std::vector<bool> unlabelled_entry(0x10000 + kFurthest);
    for (int address = 0x8000; address <= 0xFFFF; ++address) {
        unlabelled_entry[address] =
            rom.is_entered(static_cast<std::uint16_t>(address)) && !labels.contains(address);
    }
    std::vector<int> unused;
    for (const auto& [address, label] : labels) {
        if (!is_used(*label, rom) && (unused.empty() || unused.back() != address)) {
            unused.push_back(address);
        }
    }
    std::vector<std::pair<std::ptrdiff_t, int>> hits;
    for (int distance = -kFurthest; distance < kFurthest; ++distance) {
        const auto is_hit = [&](int address) -> bool {
            return unlabelled_entry[address + distance];
        };
        hits.emplace_back(std::ranges::count_if(unused, is_hit), distance);
    }
    std::sort(hits.rbegin(), hits.rend());
    const auto [count, distance] = hits.front();
    if (count < 2 * hits[kEdits].first + 4) return std::nullopt;
    return fmt::format("in the ROM, {} of its labels lie {} byte{} {}", count, std::abs(distance),
                       std::abs(distance) == 1 ? "" : "s", distance > 0 ? "later" : "earlier");
}

std::optional<std::string> unused_labels(const RomLabels& labels, const RomSurvey& rom) {
    constexpr std::size_t kEnoughToJudge = 20;
    const auto used = static_cast<std::size_t>(std::ranges::count_if(
        labels, [&](const auto& entry) { return is_used(*entry.second, rom); }));
    if (labels.size() < kEnoughToJudge || used * 5 >= labels.size() ||
        labels.contains(rom.vector_at(0xFFFA))) {
        return std::nullopt;
    }
    return fmt::format("the ROM's code names only {} of its {} labels", used, labels.size());
}

}  // namespace

std::optional<std::string> label_mismatch(std::span<const PlacedLabel> labels,
                                          const RomSurvey& rom) {
    RomLabels in_rom;
    for (const PlacedLabel& label : labels) {
        const Symbol& symbol = label.symbol;
        if (symbol.value >= 0x8000 && symbol.value <= 0xFFFF && !symbol.name.starts_with("__")) {
            in_rom.emplace(symbol.value, &symbol);
        }
    }
    if (auto evidence = shifted_labels(in_rom, rom)) return evidence;
    if (auto evidence = missed_vector(in_rom, rom)) return evidence;
    return unused_labels(in_rom, rom);
}

}  // namespace mmc3kit::inspect
