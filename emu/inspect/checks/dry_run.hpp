// Runs the CPU on from where it stands, with a copy of its RAM and no devices, to find out what the
// code would do if its inputs were different. The console is not touched.
//
//     DryRun run(console);
//     run.inputs.status = 0x40;   // what if sprite 0 had hit?
//     run.step();
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/core/cpu/alu.hpp"

namespace mmc3kit::inspect {

class DryRun {
public:
    struct Inputs {
        std::uint8_t status = 0;  // $2002
        // These bits are set too, in one read of four: flags that come and go.
        std::uint8_t passing_status = 0;
        std::uint8_t apu_status = 0;  // $4015
    };

    explicit DryRun(const core::Console& console);

    void step();
    // Enters the handler, whether or not the interrupt is masked.
    void interrupt(bool nmi);

    const core::Alu& registers() const { return alu_; }
    // The operands and data of the last step, in order.
    const std::vector<core::BusCycle>& accesses() const { return accesses_; }
    // How many stores, not pushes, have given a byte a new value.
    int changes() const { return changes_; }

    static bool is_ram(std::uint16_t address) {
        return address < 0x2000 || (address >= 0x6000 && address < 0x8000);
    }
    std::uint8_t peek(std::uint16_t address) const;
    void poke(std::uint16_t address, std::uint8_t value);

    Inputs inputs;

private:
    class Bus;

    const core::Console* console_;
    core::Alu alu_;
    bool irq_masked_ = false;
    std::array<std::uint8_t, 0x800> ram_{};
    std::map<std::uint16_t, std::uint8_t> cartridge_ram_;  // what has been written
    std::vector<core::BusCycle> accesses_;
    int status_reads_ = 0;
    int changes_ = 0;
};

}  // namespace mmc3kit::inspect
