#include "emu/inspect/follow/instruction.hpp"

#include <string_view>

namespace mmc3kit::inspect {
namespace {

constexpr std::uint8_t registers_touched(int operation, core::AddressMode mode) {
    using enum core::AddressMode;
    const auto among = [&](std::string_view names) { return core::is_among(operation, names); };
    const bool sums = among("adc sbc rra isc arr");
    const bool all_flags = among("php plp rti brk");
    const bool a = sums || mode == kAccumulator ||
                   among(
                       "lda sta and ora eor cmp bit pha pla tax tay txa tya lax sax las slo rla "
                       "sre dcp axs alr anc ane sha tas");
    const bool x = mode == kZeroPageX || mode == kAbsoluteX || mode == kIndirectX ||
                   among("ldx stx cpx inx dex tax txa tsx txs lax sax las axs ane sha shx tas");
    const bool y = mode == kZeroPageY || mode == kAbsoluteY || mode == kIndirectY ||
                   among("ldy sty cpy iny dey tay tya shy");
    const bool sign_and_zero = !among(
        "sta stx sty sax sha shx shy tas pha txs jmp jsr rts nop jam clc sec cli sei cld "
        "sed clv bcc bcs bvc bvs");
    const bool carry =
        sums || all_flags ||
        among("cmp cpx cpy asl rol lsr ror slo rla sre dcp axs alr anc clc sec bcc bcs");
    const bool overflow = sums || all_flags || among("bit clv bvc bvs");
    return (a ? kRegisterA : 0) | (x ? kRegisterX : 0) | (y ? kRegisterY : 0) |
           (sign_and_zero ? kRegisterSignAndZero : 0) | (carry ? kRegisterCarry : 0) |
           (overflow ? kRegisterOverflow : 0);
}

constexpr OpcodeTraits traits_of_opcode(std::uint8_t opcode) {
    using enum core::AddressMode;
    const core::OpcodeInfo info = core::opcode_info(opcode);
    const int operation = core::op(info.mnemonic);
    const bool names_memory = info.mode > kImmediate && info.mode != kRelative &&
                              !core::is_among(operation, "jmp jsr nop");
    const bool stores = core::is_among(operation, "sta stx sty sax sha shx shy tas");
    const bool modifies =
        core::is_among(operation, "asl rol lsr ror inc dec slo rla sre rra isc dcp");
    return {.operation = operation,
            .mode = info.mode,
            .opcode = opcode,
            .length = static_cast<std::uint8_t>(info.length()),
            .reads = names_memory && !stores,
            .writes = names_memory && (stores || modifies),
            .registers = registers_touched(operation, info.mode)};
}

std::array<OpcodeTraits, 256> traits_of_all_opcodes() {
    std::array<OpcodeTraits, 256> traits{};
    for (int opcode = 0; opcode < 256; ++opcode) traits[opcode] = traits_of_opcode(opcode);
    return traits;
}

}  // namespace

const std::array<OpcodeTraits, 256>& all_opcode_traits() {
    static const std::array<OpcodeTraits, 256> traits = traits_of_all_opcodes();
    return traits;
}

std::array<std::uint16_t, 2> DecodedInstruction::pointer() const {
    const int low = mode == core::AddressMode::kIndirectX ? (operand + cpu.x) & 0xFF : operand;
    // The carry never reaches the pointer's own page number.
    return {static_cast<std::uint16_t>(low),
            static_cast<std::uint16_t>((low & 0xFF00) | ((low + 1) & 0xFF))};
}

DecodedInstruction decode_instruction(const core::Console& console, CodeAddress code,
                                      const core::CpuRegisters& cpu) {
    using enum core::AddressMode;
    DecodedInstruction made{opcode_traits(console.peek(code.pc)), code, 0, cpu};
    if (made.length == 1) return made;
    made.operand = console.peek(code.pc + 1);
    if (made.length == 3) made.operand |= console.peek(code.pc + 2) << 8;
    made.base = made.operand;
    if (made.indirect()) {
        const auto [low, high] = made.pointer();
        made.base = console.peek(low) | console.peek(high) << 8;
    }
    switch (made.mode) {
        case kImmediate: break;
        case kZeroPageX: made.address = (made.base + cpu.x) & 0xFF; break;
        case kZeroPageY: made.address = (made.base + cpu.y) & 0xFF; break;
        case kAbsoluteX: made.address = made.base + cpu.x; break;
        case kAbsoluteY:
        case kIndirectY: made.address = made.base + cpu.y; break;
        case kRelative: made.address = made.next_pc() + static_cast<std::int8_t>(made.base); break;
        default: made.address = made.base; break;
    }
    return made;
}

}  // namespace mmc3kit::inspect
