#include "emu/inspect/symbols/listed_code.hpp"

#include <set>
#include <utility>

namespace mmc3kit::inspect {

std::vector<ListedInstruction> listed_instructions(const DebugFile& file) {
    std::set<std::pair<DebugFile::Id, std::uint32_t>> macro_bytes;
    for (const DebugFile::Line& line : file.lines) {
        if (line.type != DebugFile::Line::Type::kMacro) continue;
        for (const DebugFile::Id id : line.spans) {
            macro_bytes.emplace(file.spans[id].segment, file.spans[id].start);
        }
    }
    std::vector<ListedInstruction> instructions;
    for (DebugFile::Id id = 0; id < file.lines.size(); ++id) {
        const DebugFile::Line& line = file.lines[id];
        if (line.type != DebugFile::Line::Type::kAssembly || line.spans.size() != 1) continue;
        const DebugFile::Span& span = file.spans[line.spans.front()];
        if (span.data || span.size < 1 || span.size > 3 ||
            std::uint64_t{span.start} + span.size > file.segments[span.segment].size ||
            macro_bytes.contains({span.segment, span.start})) {
            continue;
        }
        instructions.push_back({span, id});
    }
    return instructions;
}

// By the opcode's addressing-mode bits.
std::uint32_t length_of_opcode(std::uint8_t opcode) {
    const bool odd = (opcode & 1) != 0;
    switch (opcode >> 2 & 7) {
        case 0:
            if (opcode == 0x20) return 3;
            return odd || opcode >= 0x80 ? 2 : 1;
        case 2: return odd ? 2 : 1;
        case 4: return (opcode & 3) == 2 ? 1 : 2;
        case 6: return odd ? 3 : 1;
        case 3:
        case 7: return 3;
        default: return 2;
    }
}

}  // namespace mmc3kit::inspect
