#include "emu/inspect/symbols/placement.hpp"

#include <algorithm>
#include <map>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {
namespace {

std::string program_output(const DebugFile& file) {
    std::map<std::string, std::uint64_t> bytes;
    for (const auto& segment : file.segments) {
        if (is_program_segment(segment)) bytes[segment.output] += segment.size;
    }
    const auto most =
        std::max_element(bytes.begin(), bytes.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    return most == bytes.end() ? std::string() : most->first;
}

// Code sits at the same offset in its bank as in the CPU's slot, which gives the header's size.
bool output_is_bare_prg(const DebugFile& file, const std::string& output) {
    return std::all_of(file.segments.begin(), file.segments.end(), [&](const auto& segment) {
        return !is_program_segment(segment) || segment.output != output ||
               segment.output_offset % kPrgBankBytes == segment.start % kPrgBankBytes;
    });
}

}  // namespace

bool is_program_segment(const DebugFile::Segment& segment) {
    return !segment.output.empty() && segment.size > 0 && segment.start >= 0x8000 &&
           segment.start <= 0xFFFF;
}

Placement place_segments(const DebugFile& file, std::size_t prg_file_offset,
                         std::size_t prg_bytes) {
    Placement placement{program_output(file), {}};
    const std::uint64_t base = output_is_bare_prg(file, placement.output) ? 0 : prg_file_offset;
    for (const auto& segment : file.segments) {
        SegmentPlacement& place = placement.segments.emplace_back();
        const bool in_program = !segment.output.empty() && segment.output == placement.output;
        const std::uint64_t offset = segment.output_offset;
        if (in_program && offset >= base && offset - base + segment.size <= prg_bytes) {
            place.prg_offset = static_cast<std::uint32_t>(offset - base);
        }
        // Tiles are often linked at $0000 and up in one large area, so they may pass $8000 too.
        const bool after_prg = offset >= base + prg_bytes;
        if (in_program && after_prg) {
            place.chr_offset = static_cast<std::uint32_t>(offset - base - prg_bytes);
        }
        const bool holds_vectors = segment.start + std::uint64_t{segment.size} == 0x10000;
        place.runs_in_rom = place.prg_offset && segment.start >= 0x8000;
        place.runs_in_ram = (place.prg_offset || segment.output.empty()) && segment.start < 0x8000;
        place.misplaced = in_program && is_program_segment(segment) && !place.prg_offset &&
                          (!after_prg || holds_vectors);
    }
    return placement;
}

}  // namespace mmc3kit::inspect
