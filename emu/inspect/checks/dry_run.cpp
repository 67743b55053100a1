#include "emu/inspect/checks/dry_run.hpp"

#include <algorithm>

#include "emu/core/cpu/cpu.hpp"

namespace mmc3kit::inspect {

using core::Access;

class DryRun::Bus {
public:
    Bus(DryRun& run, bool nmi) : run_(run), nmi_(nmi) {}

    [[gnu::noinline]] std::uint8_t read(std::uint16_t address, Access kind) {
        if (kind == Access::kDummy) return 0;
        std::uint8_t value = run_.peek(address);
        if ((address & 0xE007) == 0x2002) {
            address = 0x2002;
            value = run_.inputs.status;
            if (++run_.status_reads_ % 4 == 0) value |= run_.inputs.passing_status;
        } else if (address == 0x4015) {
            value = run_.inputs.apu_status;
        }
        if (kind == Access::kData || kind == Access::kOperand) {
            run_.accesses_.push_back({address, value, kind, false});
        }
        return value;
    }
    std::uint8_t fetch(std::uint16_t address, int /*offset*/, Access kind) {
        return read(address, kind);
    }
    std::uint8_t read_ram(std::uint16_t address, Access kind) { return read(address, kind); }

    [[gnu::noinline]] void write(std::uint16_t address, std::uint8_t value, Access kind) {
        if (kind == Access::kData) {
            run_.accesses_.push_back({address, value, kind, true});
            if (is_ram(address) && run_.peek(address) != value) ++run_.changes_;
        }
        run_.poke(address, value);
    }
    void write_ram(std::uint16_t address, std::uint8_t value, Access kind) {
        write(address, value, kind);
    }

    bool irq_masked() const { return run_.irq_masked_; }
    void mask_irq(bool masked) { run_.irq_masked_ = masked; }
    bool take_nmi() const { return nmi_; }

    void jam(std::uint16_t /*pc*/, std::uint8_t /*opcode*/) {}
    bool interrupt_polled() const { return false; }
    void set_interrupt_polled(bool /*polled*/) {}
    void poll_again() {}
    bool was_halted() const { return false; }
    void entered(core::Interrupt /*kind*/, const core::Alu& /*alu*/, std::uint16_t /*from*/) {}

private:
    DryRun& run_;
    bool nmi_;
};

DryRun::DryRun(const core::Console& console) : console_(&console) {
    const core::CpuRegisters cpu = console.cpu();
    alu_ = {cpu.pc, cpu.a, cpu.x, cpu.y, cpu.s};
    alu_.set_flags(cpu.p);
    irq_masked_ = (cpu.p & core::kFlagIrqMask) != 0;
    std::ranges::copy(console.memory(core::Memory::kRam).first(ram_.size()), ram_.begin());
    inputs.apu_status = console.peek(0x4015);
}

void DryRun::step() {
    accesses_.clear();
    core::Cpu<Bus> cpu{alu_, Bus(*this, false)};
    cpu.execute(peek(alu_.pc));
    alu_ = cpu.alu;
}

void DryRun::interrupt(bool nmi) {
    core::Cpu<Bus> cpu{alu_, Bus(*this, nmi)};
    cpu.interrupt();
    alu_ = cpu.alu;
}

std::uint8_t DryRun::peek(std::uint16_t address) const {
    if (address < 0x2000) return ram_[address % ram_.size()];
    const auto written = cartridge_ram_.find(address);
    return written != cartridge_ram_.end() ? written->second : console_->peek(address);
}

void DryRun::poke(std::uint16_t address, std::uint8_t value) {
    if (address < 0x2000) {
        ram_[address % ram_.size()] = value;
    } else if (is_ram(address)) {
        cartridge_ram_[address] = value;
    }
}

}  // namespace mmc3kit::inspect
