// The console as the debugger's models read it, between two instructions. Reading changes nothing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "emu/core/views.hpp"
#include "emu/inspect/model/place.hpp"
#include "emu/inspect/model/running_call.hpp"

namespace mmc3kit::inspect {

class MachineView {
public:
    virtual ~MachineView() = default;

    virtual std::uint8_t peek(std::uint16_t address) const = 0;
    // The address with the PRG bank that is mapped there now.
    virtual CodeAddress locate(std::uint16_t address) const = 0;
    virtual std::span<const std::uint8_t> prg_rom() const = 0;
    virtual core::CpuRegisters registers() const = 0;
    virtual Moment now() const = 0;
    // Outermost first. Without them, C's locals cannot be read.
    virtual std::vector<RunningCall> running_calls() const { return {}; }

    // Reads the bank that is named, whether or not it is mapped.
    std::uint8_t peek_banked(CodeAddress address) const {
        const auto rom = prg_rom();
        return address.in_rom() && !rom.empty() ? rom[address.prg_offset() % rom.size()]
                                                : peek(address.pc);
    }
    // Where `address` leads for code at `from`: its own 8 KiB stay in its bank.
    CodeAddress locate_from(CodeAddress from, std::uint16_t address) const {
        const bool same_slot = from.pc / kPrgBankBytes == address / kPrgBankBytes;
        return same_slot && from.in_rom() ? CodeAddress{address, from.bank} : locate(address);
    }
};

}  // namespace mmc3kit::inspect
