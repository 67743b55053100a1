#include "emu/inspect/symbols/rom_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "emu/inspect/model/place.hpp"
#include "emu/inspect/symbols/listed_code.hpp"
#include "emu/inspect/symbols/placement.hpp"

namespace mmc3kit::inspect {
namespace {

// JSR, and the zero-page and absolute modes with no index: their operand is the label itself.
bool names_address_directly(std::uint8_t opcode) {
    const int mode = opcode >> 2 & 7;
    return opcode == 0x20 || mode == 1 || mode == 3;
}

class RomMatcher {
public:
    RomMatcher(const DebugFile& file, std::span<const std::uint8_t> prg, std::size_t offset)
        : file_(file), prg_(prg), placement_(place_segments(file, offset, prg.size())) {
        collect_instructions();
    }

    RomMatch match() const {
        using Verdict = RomMatch::Verdict;
        if (placement_.output.empty()) return {Verdict::kUnplaced, {}};
        if (auto evidence = segments_outside()) return {Verdict::kForeign, *evidence};
        if (auto evidence = shifted_code()) {
            const auto wrong = static_cast<std::size_t>(
                std::count_if(instructions_.begin(), instructions_.end(),
                              [&](const Instruction& one) { return !fits(one); }));
            // Unrelated bytes give the wrong length about six times in ten.
            const bool foreign = wrong * 2 > instructions_.size() && !starts_alike();
            return {foreign ? Verdict::kForeign : Verdict::kStale, *evidence};
        }
        if (auto evidence = moved_labels()) return {Verdict::kStale, *evidence};
        if (auto evidence = grown_segment()) return {Verdict::kStale, *evidence};
        return {};
    }

private:
    using Id = DebugFile::Id;

    struct Instruction {
        std::uint32_t offset = 0;  // in PRG ROM
        std::uint32_t size = 0;
        Id line = 0;
    };

    void collect_instructions() {
        for (const auto& [span, line] : listed_instructions(file_)) {
            const auto base = placement_.segments[span.segment].prg_offset;
            if (base) instructions_.push_back({*base + span.start, span.size, line});
        }
        std::sort(instructions_.begin(), instructions_.end(),
                  [](const Instruction& a, const Instruction& b) { return a.offset < b.offset; });
    }

    bool fits(const Instruction& one) const {
        return length_of_opcode(prg_[one.offset]) == one.size;
    }

    // An edit leaves the code before it in place; another program shares not even that.
    bool starts_alike() const {
        constexpr int kRun = 8;
        int run = 0;
        for (const Instruction& one : instructions_) {
            run = fits(one) ? run + 1 : 0;
            if (run == kRun) return true;
        }
        return false;
    }

    std::string source_of(Id line) const {
        const DebugFile::Line& record = file_.lines[line];
        return fmt::format("{}:{}", file_.files[record.file].name, record.number);
    }

    std::optional<std::string> segments_outside() const {
        std::optional<std::uint32_t> vectors_end;
        for (Id id = 0; id < file_.segments.size(); ++id) {
            const DebugFile::Segment& segment = file_.segments[id];
            const SegmentPlacement& place = placement_.segments[id];
            if (place.misplaced) {
                return fmt::format("segment {} of its {} lies outside this ROM's {} KiB of PRG",
                                   segment.name, placement_.output, prg_.size() / 1024);
            }
            if (place.runs_in_rom && segment.start + std::uint64_t{segment.size} == 0x10000) {
                vectors_end = std::max(vectors_end.value_or(0), *place.prg_offset + segment.size);
            }
        }
        if (vectors_end && *vectors_end != prg_.size()) {
            return fmt::format("its {} has {} KiB of PRG and this ROM has {}", placement_.output,
                               *vectors_end / 1024, prg_.size() / 1024);
        }
        return std::nullopt;
    }

    // .res and .lobytes also pass for instructions, but they come singly or as rows of one size.
    // Shifted code gives several wrong lengths, of different sizes, back to back.
    std::optional<std::string> shifted_code() const {
        constexpr std::size_t kWindow = 8;
        constexpr std::size_t kWrongInWindow = 4;
        for (std::size_t first = 0; first < instructions_.size(); ++first) {
            if (fits(instructions_[first])) continue;
            std::size_t wrong = 0;
            unsigned sizes = 0;
            std::uint32_t next = instructions_[first].offset;
            for (std::size_t i = first; i < std::min(first + kWindow, instructions_.size()); ++i) {
                const Instruction& one = instructions_[i];
                if (one.offset != next) break;
                next += one.size;
                if (fits(one)) continue;
                ++wrong;
                sizes |= 1U << one.size;
            }
            if (wrong >= kWrongInWindow && (sizes & (sizes - 1)) != 0) {
                return fmt::format("the ROM holds other code where it puts {}",
                                   source_of(instructions_[first].line));
            }
        }
        return std::nullopt;
    }

    // For each line that names just one symbol, and that a label, its id.
    std::map<Id, std::optional<Id>> sole_references() const {
        std::map<Id, std::optional<Id>> labels;
        for (Id id = 0; id < file_.symbols.size(); ++id) {
            const Id target = file_.symbols[id].exported.value_or(id);
            const DebugFile::Name& symbol = file_.symbols[target];
            const bool label = symbol.type == DebugFile::Name::Type::kLabel && symbol.segment;
            for (const Id line : file_.symbols[id].references) {
                const auto [entry, added] = labels.emplace(line, target);
                if (!label || entry->second != target) entry->second.reset();
            }
        }
        return labels;
    }

    using LabelStarts = std::set<std::pair<Id, std::uint32_t>>;  // segments and addresses

    LabelStarts label_starts() const {
        LabelStarts starts;
        for (const DebugFile::Name& symbol : file_.symbols) {
            if (symbol.type == DebugFile::Name::Type::kLabel && symbol.segment) {
                starts.emplace(*symbol.segment, symbol.value);
            }
        }
        return starts;
    }

    // A label on a line of its own, as cc65 writes variables, has no size: it runs to the next.
    static std::uint32_t size_of(const DebugFile::Name& symbol, const LabelStarts& starts) {
        if (symbol.size > 0 || !symbol.segment) return symbol.size;
        const auto next = starts.upper_bound({*symbol.segment, symbol.value});
        return next != starts.end() && next->first == symbol.segment ? next->second - symbol.value
                                                                     : 0;
    }

    // `sta patch+1` misses its label on purpose, so one miss proves nothing. Labels that moved
    // together are all missed by the same distance, and no instruction hits them.
    std::optional<std::string> moved_labels() const {
        constexpr std::size_t kMovedTogether = 3;
        const std::map<Id, std::optional<Id>> labels = sole_references();
        std::map<Id, std::set<int>> distances;
        for (const Instruction& one : instructions_) {
            const auto label = labels.find(one.line);
            if (label == labels.end() || !label->second || one.size == 1 || !fits(one) ||
                !names_address_directly(prg_[one.offset])) {
                continue;
            }
            const int operand =
                prg_[one.offset + 1] | (one.size == 3 ? prg_[one.offset + 2] << 8 : 0);
            const auto value = static_cast<std::uint16_t>(file_.symbols[*label->second].value);
            distances[*label->second].insert(operand - value);
        }
        const LabelStarts starts = label_starts();
        std::map<int, std::vector<Id>> missed;
        for (const auto& [id, seen] : distances) {
            const DebugFile::Name& symbol = file_.symbols[id];
            const int nearest = *seen.begin();
            const bool is_code = placement_.segments[*symbol.segment].prg_offset.has_value();
            const std::int64_t own_bytes = is_code ? 3 : size_of(symbol, starts);
            if (own_bytes == 0 || seen.contains(0) || (nearest > 0 && nearest < own_bytes))
                continue;
            missed[nearest].push_back(id);
        }
        for (const auto& [distance, ids] : missed) {
            if (ids.size() < kMovedTogether) continue;
            return fmt::format("in the ROM, {} and {} more labels lie {} byte{} {}",
                               file_.symbols[ids.front()].name, ids.size() - 1, std::abs(distance),
                               std::abs(distance) == 1 ? "" : "s",
                               distance > 0 ? "later" : "earlier");
        }
        return std::nullopt;
    }

    // The linker fills what follows a segment with one value.
    std::optional<std::string> grown_segment() const {
        constexpr std::uint32_t kLookedAt = 8;
        std::multimap<std::uint32_t, Id> starts;
        for (Id id = 0; id < file_.segments.size(); ++id) {
            const auto offset = placement_.segments[id].prg_offset;
            if (offset && file_.segments[id].size > 0) starts.emplace(*offset, id);
        }
        std::uint32_t covered = 0;
        for (auto entry = starts.begin(); entry != starts.end(); ++entry) {
            const DebugFile::Segment& segment = file_.segments[entry->second];
            covered = std::max(covered, entry->first + segment.size);
            const auto next = std::next(entry);
            const std::size_t gap_end = next == starts.end() ? prg_.size() : next->first;
            const std::uint32_t in_page = covered % 256;  // a memory area may end at any page
            if (covered + kLookedAt > gap_end || in_page == 0 || in_page + kLookedAt > 256)
                continue;
            const auto gap = prg_.subspan(covered, kLookedAt);
            if (std::count(gap.begin(), gap.end(), gap.front()) != kLookedAt) {
                return fmt::format("the ROM holds more bytes after the end of segment {}",
                                   segment.name);
            }
        }
        return std::nullopt;
    }

    const DebugFile& file_;
    std::span<const std::uint8_t> prg_;
    Placement placement_;
    std::vector<Instruction> instructions_;  // by offset
};

}  // namespace

RomMatch match_debug_file(const DebugFile& file, std::span<const std::uint8_t> prg,
                          std::size_t prg_file_offset) {
    return RomMatcher(file, prg, prg_file_offset).match();
}

}  // namespace mmc3kit::inspect
