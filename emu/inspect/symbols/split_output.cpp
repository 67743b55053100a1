#include "emu/inspect/symbols/split_output.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emu/inspect/model/place.hpp"
#include "emu/inspect/symbols/listed_code.hpp"
#include "emu/inspect/symbols/placement.hpp"

namespace mmc3kit::inspect {
namespace {

class OutputJoiner {
public:
    OutputJoiner(DebugFile& file, std::span<const std::uint8_t> prg) : file_(file), prg_(prg) {}

    void join(std::size_t prg_file_offset) {
        collect_pieces();
        if (pieces_.size() < 2 || pieces_.size() > kMaxPieces) return;
        collect_instructions();
        for (auto& [name, piece] : pieces_) find_best_bases(piece);
        // Each file that is placed leaves the others less choice. What is then still in doubt goes
        // in the order of the files' names.
        while (place_next(true) || place_next(false)) {
        }
        place_vectors();
        rewrite(static_cast<std::int64_t>(prg_file_offset));
    }

private:
    static constexpr std::size_t kMaxPieces = 512;
    static constexpr std::size_t kMostInstructions = 4096;  // of one file, which is plenty to tell

    struct Piece {
        std::vector<const DebugFile::Segment*> segments;                    // those that run in ROM
        std::vector<std::pair<std::uint32_t, std::uint32_t>> instructions;  // offsets and lengths
        std::int64_t first = INT64_MAX;
        std::int64_t end = 0;
        std::vector<std::int64_t> best_bases;  // where in PRG ROM the file may start
        std::optional<std::int64_t> base;
    };

    // "bank2" comes before "bank10".
    struct ByName {
        bool operator()(const std::string& a, const std::string& b) const {
            return a.size() != b.size() ? a.size() < b.size() : a < b;
        }
    };

    void collect_pieces() {
        for (const DebugFile::Segment& segment : file_.segments) {
            if (!is_program_segment(segment)) continue;
            Piece& piece = pieces_[segment.output];
            piece.segments.push_back(&segment);
            piece.first = std::min<std::int64_t>(piece.first, segment.output_offset);
            piece.end = std::max(piece.end, std::int64_t{segment.output_offset} + segment.size);
        }
    }

    void collect_instructions() {
        for (const auto& [span, line] : listed_instructions(file_)) {
            const DebugFile::Segment& segment = file_.segments[span.segment];
            if (!is_program_segment(segment)) continue;
            auto& instructions = pieces_[segment.output].instructions;
            if (instructions.size() < kMostInstructions) {
                instructions.emplace_back(segment.output_offset + span.start, span.size);
            }
        }
    }

    // Instructions of the right length count most, and then segments that end where filler starts.
    std::optional<std::pair<int, int>> merit(const Piece& piece, std::int64_t base) const {
        const auto size = static_cast<std::int64_t>(prg_.size());
        if (base + piece.first < 0 || base + piece.end > size) return std::nullopt;
        int fitting = 0;
        for (const auto& [offset, length] : piece.instructions) {
            const std::int64_t at = base + offset;
            if (at >= 0 && at < size && length_of_opcode(prg_[at]) == length) ++fitting;
        }
        if (std::cmp_less(fitting * 4, piece.instructions.size() * 3)) return std::nullopt;
        int ending = 0;
        for (const DebugFile::Segment* segment : piece.segments) {
            constexpr std::int64_t kLookedAt = 8;
            const std::int64_t end = base + segment->output_offset + segment->size;
            if (end + kLookedAt > size) continue;
            const auto after = prg_.subspan(end, kLookedAt);
            if (std::ranges::count(after, after[0]) == kLookedAt && prg_[end - 1] != after[0]) {
                ++ending;
            }
        }
        return std::pair(fitting, ending);
    }

    // A byte has the same offset in its bank as in the slot where it runs.
    void find_best_bases(Piece& piece) const {
        const DebugFile::Segment& segment = *piece.segments.front();
        const std::int64_t skew = (segment.start - segment.output_offset) % kPrgBankBytes;
        std::optional<std::pair<int, int>> best;
        for (std::int64_t base = skew - kPrgBankBytes; std::cmp_less(base, prg_.size());
             base += kPrgBankBytes) {
            const auto found = merit(piece, base);
            if (!found || found < best) continue;
            if (found > best) piece.best_bases.clear();
            best = found;
            piece.best_bases.push_back(base);
        }
    }

    bool place_next(bool only_if_sure) {
        for (auto& [name, piece] : pieces_) {
            if (piece.base || piece.best_bases.empty()) continue;
            if (only_if_sure && piece.best_bases.size() > 1) continue;
            piece.base = piece.best_bases.front();
            const std::int64_t first = *piece.base + piece.first;
            const std::int64_t end = *piece.base + piece.end;
            for (auto& entry : pieces_) {
                Piece& other = entry.second;
                std::erase_if(other.best_bases, [&](std::int64_t base) {
                    return base + other.first < end && base + other.end > first;
                });
            }
            return true;
        }
        return false;
    }

    void place_vectors() {
        const auto size = static_cast<std::int64_t>(prg_.size());
        for (const auto& [name, piece] : pieces_) {
            if (piece.base && *piece.base + piece.end == size) return;
        }
        for (auto& [name, piece] : pieces_) {
            const auto has_vectors = [](const DebugFile::Segment* segment) {
                return segment->start + std::uint64_t{segment->size} == 0x10000;
            };
            if (piece.base || std::ranges::none_of(piece.segments, has_vectors)) continue;
            piece.base = size - piece.end;
            return;
        }
    }

    void rewrite(std::int64_t prg_file_offset) {
        const auto is_placed = [](const auto& entry) { return entry.second.base.has_value(); };
        const auto placed = std::ranges::find_if(pieces_, is_placed);
        if (placed == pieces_.end()) return;
        for (DebugFile::Segment& segment : file_.segments) {
            const auto piece = pieces_.find(segment.output);
            if (piece == pieces_.end()) continue;
            const std::int64_t offset =
                prg_file_offset + piece->second.base.value_or(0) + segment.output_offset;
            if (!piece->second.base || offset < 0) continue;
            segment.output = placed->first;
            segment.output_offset = static_cast<std::uint32_t>(offset);
        }
    }

    DebugFile& file_;
    std::span<const std::uint8_t> prg_;
    std::map<std::string, Piece, ByName> pieces_;  // by output file
};

}  // namespace

void join_outputs(DebugFile& file, std::span<const std::uint8_t> prg, std::size_t prg_file_offset) {
    OutputJoiner(file, prg).join(prg_file_offset);
}

}  // namespace mmc3kit::inspect
