#include "emu/inspect/symbols/rom_survey.hpp"

#include <algorithm>
#include <functional>

#include "emu/core/cpu/opcodes.hpp"

namespace mmc3kit::inspect {
namespace {

const core::OpcodeInfo& surveyed_opcode(std::uint8_t opcode) {
    static const auto table = [] {
        std::array<core::OpcodeInfo, 256> all;
        for (int n = 0; n < 256; ++n) all[n] = core::opcode_info(static_cast<std::uint8_t>(n));
        return all;
    }();
    return table[opcode];
}

}  // namespace

RomSurvey::RomSurvey(std::span<const std::uint8_t> prg, PrgWindows windows)
    : prg_(prg),
      window_banks_(std::clamp(windows.window_bytes / kPrgBankBytes, 1, kSlots)),
      uses_(0x10000),
      own_uses_(prg.size()),
      jumps_(prg.size() / kPrgBankBytes) {
    if (banks() == 0) return;
    for (int bank = 0; bank < banks(); ++bank) survey_bank(bank);
    for (const std::uint16_t vector : {0xFFFA, 0xFFFC, 0xFFFE}) uses_[vector_at(vector)] |= kCalled;
    fix_banks(windows.first_fixed_address);
}

std::uint16_t RomSurvey::vector_at(std::uint16_t address) const {
    if (banks() == 0) return 0;
    const auto bytes = prg_.last(0x10000 - address);
    return static_cast<std::uint16_t>(bytes[0] | bytes[1] << 8);
}

void RomSurvey::survey_bank(int bank) {
    const std::size_t first = static_cast<std::size_t>(bank) * kPrgBankBytes;
    const auto bytes = prg_.subspan(first, kPrgBankBytes);
    for (int at = 0; at + 2 < kPrgBankBytes; ++at) {
        const core::OpcodeInfo& opcode = surveyed_opcode(bytes[at]);
        if (opcode.mode == core::AddressMode::kRelative) {
            const int target = at + 2 + static_cast<std::int8_t>(bytes[at + 1]);
            if (target >= 0 && target < kPrgBankBytes) own_uses_[first + target] |= kBranchedTo;
        }
        if (!opcode.official || opcode.length() != 3) continue;
        const auto target = static_cast<std::uint16_t>(bytes[at + 1] | bytes[at + 2] << 8);
        const bool jumps = opcode.mnemonic == "jmp" && opcode.mode == core::AddressMode::kAbsolute;
        uses_[target] |= jumps ? kJumpedTo : opcode.mnemonic == "jsr" ? kCalled : kRead;
        // A store to ROM is meant for the mapper.
        if (target < 0x8000 || opcode.mnemonic.starts_with("st")) continue;
        own_uses_[first + target % kPrgBankBytes] |= 1 << slot_of(target);
        if (jumps) ++jumps_[bank][slot_of(target)];
    }
}

void RomSurvey::fix_banks(int first_fixed_address) {
    for (int slot = 0; slot < kSlots; ++slot) {
        if (address_in(slot, 0) < first_fixed_address) continue;
        fixed_banks_[slot] = (banks() * kSlots - kSlots + slot) % banks();
    }
    // The MMC3 also holds its second-last bank at $C000 or $8000, and a game keeps to one of them.
    if (window_banks_ == 1 && !fixed_banks_[2] && banks() > 1) {
        const std::array<int, kSlots>& jumps = jumps_[banks() - 2];
        fixed_banks_[jumps[0] > 2 * jumps[2] + 4 ? 0 : 2] = banks() - 2;
    }
}

bool RomSurvey::is_named_by_own_bank(CodeAddress place) const {
    return (own_uses_[place.prg_offset()] >> slot_of(place.pc) & 1) != 0;
}

bool RomSurvey::is_branched_to(CodeAddress place) const {
    return (own_uses_[place.prg_offset()] & kBranchedTo) != 0;
}

bool RomSurvey::could_start_routine(CodeAddress place) const {
    const std::size_t at = place.prg_offset();
    if (!surveyed_opcode(prg_[at]).official) return false;
    if (at % kPrgBankBytes == 0) return true;
    const std::string_view before = surveyed_opcode(prg_[at - 1]).mnemonic;
    return before == "rts" || before == "rti" ||
           (at >= 3 && surveyed_opcode(prg_[at - 3]).mnemonic == "jmp");
}

bool RomSurvey::is_filler(CodeAddress place) const {
    constexpr std::size_t kRun = 256;
    const std::size_t bank_end = (place.bank + 1) * std::size_t{kPrgBankBytes};
    const auto bytes = prg_.subspan(std::min(place.prg_offset(), bank_end - kRun), kRun);
    return std::ranges::adjacent_find(bytes, std::not_equal_to()) == bytes.end();
}

bool RomSurvey::may_be_at(int bank, int slot) const {
    if (fixed_banks_[slot]) return bank == *fixed_banks_[slot];
    if (bank % window_banks_ != slot % std::min(window_banks_, banks())) return false;
    if (std::ranges::find(fixed_banks_, bank) != fixed_banks_.end()) return banks() <= 2;
    // Code jumps mostly within its own bank, and else to a fixed one.
    constexpr int kClearLead = 8;
    for (int other = slot % window_banks_; other < kSlots; other += window_banks_) {
        if (!fixed_banks_[other] && jumps_[bank][other] >= kClearLead * (jumps_[bank][slot] + 1)) {
            return false;
        }
    }
    return true;
}

}  // namespace mmc3kit::inspect
