#include "emu/inspect/checks/cpu_questions.hpp"

#include <fmt/format.h>

#include <cctype>

#include "emu/inspect/symbols/register_names.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kWaitingLoopBytes = 16;

// Whether the code from `first` to the jump at `last` looks at something and changes next to
// nothing. One counter is allowed, as many games stir their random numbers while they wait.
bool only_waits(const core::Console& console, int first, int last) {
    bool looks = first == last;
    int counted = 0;
    bool steps_index = false;
    for (int pc = first; pc < last;) {
        const DecodedInstruction one =
            decode_instruction(console, {static_cast<std::uint16_t>(pc)});
        pc += one.length;
        if (one.indexed() || core::is_among(one.operation, "sta stx sty jsr pha pla dex dey")) {
            return false;
        }
        steps_index = steps_index || core::is_among(one.operation, "inx iny");
        if (steps_index && core::is_among(one.operation, "cpx cpy")) return false;
        if (one.writes) {
            // A count that the loop's own branch tests is a delay.
            if (++counted > 1 || (pc == last && one.operation != core::op("lsr"))) return false;
        }
        looks = looks || one.reads || core::is_among(one.operation, "cmp cpx cpy");
    }
    return looks;
}

}  // namespace

std::string describe_register(std::uint16_t address) {
    const std::string_view name =
        register_name(address >= 0x2000 && address < 0x4000 ? address & 0x2007 : address);
    return name.empty() ? fmt::format("${:04X}", address)
                        : fmt::format("{} (${:04X})", name, address);
}

std::string describe_byte(const Symbols& symbols, std::uint16_t address) {
    if (symbols.variable_at(address) == nullptr) return fmt::format("${:04X}", address);
    return fmt::format("{} (${:04X})", symbols.describe_variable(address), address);
}

bool has_word_starting(std::string_view name, std::initializer_list<std::string_view> beginnings) {
    const std::string lower = to_lower(name);
    for (std::size_t at = 0; at < name.size(); ++at) {
        const bool begins_word = at == 0 ||
                                 std::isalpha(static_cast<unsigned char>(name[at - 1])) == 0 ||
                                 (name[at] != lower[at] && name[at - 1] == lower[at - 1]);
        const std::string_view rest = std::string_view(lower).substr(at);
        if (begins_word && std::ranges::any_of(beginnings, [&](std::string_view beginning) {
                return rest.starts_with(beginning);
            })) {
            return true;
        }
    }
    return false;
}

Occurrence for_later(const CheckContext& context, Severity severity) {
    Occurrence occurrence = context.here(severity);
    const std::span<const Call> calls = context.calls().calls();
    occurrence.calls.assign(calls.begin(), calls.end());
    return occurrence;
}

bool is_jump_to_itself(const core::Console& console, std::uint16_t pc) {
    const DecodedInstruction one = decode_instruction(console, {pc});
    return one.opcode == kOpcodeJmp && one.address == pc;
}

bool in_waiting_loop(const core::Console& console, std::uint16_t pc) {
    for (int at = pc; at < pc + kWaitingLoopBytes && at <= 0xFFFF;) {
        const DecodedInstruction one =
            decode_instruction(console, {static_cast<std::uint16_t>(at)});
        const bool jumps = one.opcode == kOpcodeJmp || one.mode == core::AddressMode::kRelative;
        if (jumps && one.address <= pc) {
            return at - one.address <= kWaitingLoopBytes && only_waits(console, one.address, at);
        }
        if (core::is_among(one.operation, "jmp rts rti")) break;
        at += one.length;
    }
    return false;
}

}  // namespace mmc3kit::inspect
