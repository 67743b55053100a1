#include "emu/inspect/debugger/side_entries.hpp"

#include <algorithm>
#include <optional>
#include <string_view>

#include "emu/inspect/debugger/disassembly.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

bool is_among(const Instruction& instruction, std::string_view mnemonics) {
    return mnemonics.find(instruction.mnemonic) != std::string_view::npos;
}

}  // namespace

std::vector<CodeAddress> side_entries_of(CodeAddress start, const MachineView& machine,
                                         const Symbols& symbols) {
    const auto line_at = [&](CodeAddress code) {
        const std::vector<SourceLine> lines = symbols.lines_at(code);
        return lines.empty() ? std::nullopt : std::optional(lines.front());
    };
    const auto after = [&](const Instruction& instruction) {
        const CodeAddress code = instruction.address;
        return decode_instruction(
            machine, {static_cast<std::uint16_t>(code.pc + instruction.length), code.bank});
    };
    const auto line = line_at(start);
    const Symbol* function = symbols.routine_at(start);
    if (!line || line->kind != SourceLine::Kind::kC || function == nullptr) return {};

    std::vector<CodeAddress> past_loads;
    for (Instruction load = decode_instruction(machine, start);
         is_among(load, "lda ldx ldy txa tax tya tay");) {
        load = after(load);
        if (line_at(load.address) != line) break;
        past_loads.push_back(load.address);
    }
    std::vector<CodeAddress> entries;
    Instruction before = decode_instruction(machine, function->address());
    for (Instruction jump = before;
         !past_loads.empty() && symbols.routine_at(jump.address) == function &&
         jump.address.pc >= before.address.pc;
         before = jump, jump = after(jump)) {
        if (!jump.goes_to_operand() || jump.mnemonic == "jsr") continue;
        const CodeAddress target{*jump.operand_address(), start.bank};
        // Another line that loads a value of its own and jumps forward only shares this one's end.
        const bool shares_end = jump.mnemonic == "jmp" && jump.address.pc < target.pc &&
                                !is_among(before, "sta stx sty inc dec jsr") &&
                                before.mode != core::AddressMode::kRelative;
        if (!shares_end && line_at(jump.address) != line &&
            std::ranges::find(past_loads, target) != past_loads.end()) {
            entries.push_back(target);
        }
    }
    return entries;
}

}  // namespace mmc3kit::inspect
