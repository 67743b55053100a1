// Most games spend much of a frame in a loop that waits for an interrupt or for a flag of $2002. If
// some instructions read only that and plain memory, write nothing and bring every register back to
// its value, then all further rounds are the same until the next deadline, or until $2002 may
// change. Only their cycles need counting.
#include <algorithm>
#include <optional>

#include "emu/core/cpu/cpu.hpp"
#include "emu/core/system/machine.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kLongestIdleLoop = 6;  // instructions
constexpr int kRoundsReported = 2;   // to an observer, as Economies::no_repeats promises

// Runs instructions without touching the console, and notes if they would have.
class ProbeBus {
public:
    explicit ProbeBus(const Machine& machine) : cartridge_(machine.cartridge), ppu_(machine.ppu) {}

    int cycles = 0;
    int last_poll = 0;  // the cycle that read $2002, if one did
    bool harmless = true;
    std::uint8_t data = 0;

    std::uint8_t read(std::uint16_t address, Access /*kind*/) {
        ++cycles;
        const std::uint8_t* page = cartridge_.cpu_read_pages[address >> kCpuPageBits];
        if (page != nullptr) return data = page[address % kCpuPageBytes];
        harmless = harmless && is_ppu_status(address);
        last_poll = cycles;
        return data = ppu_.repeated_status();
    }
    std::uint8_t fetch(std::uint16_t address, int /*offset*/, Access kind) {
        return read(address, kind);
    }
    std::uint8_t read_ram(std::uint16_t address, Access kind) { return read(address, kind); }

    void write(std::uint16_t /*address*/, std::uint8_t /*value*/, Access /*kind*/) {
        harmless = false;
    }
    void write_ram(std::uint16_t address, std::uint8_t value, Access kind) {
        write(address, value, kind);
    }
    void mask_irq(bool /*masked*/) { harmless = false; }
    void jam(std::uint16_t /*pc*/, std::uint8_t /*opcode*/) { harmless = false; }

    bool irq_masked() const { return true; }
    bool interrupt_polled() const { return false; }
    void set_interrupt_polled(bool /*polled*/) {}
    void poll_again() {}
    bool take_nmi() const { return false; }
    bool was_halted() const { return false; }
    void entered(Interrupt /*kind*/, const Alu& /*alu*/, std::uint16_t /*from*/) {}

private:
    const Cartridge& cartridge_;
    const Ppu& ppu_;
};

// One round of the idle loop that the CPU is in.
std::optional<ProbeBus> probe_round(const Machine& machine) {
    Cpu<ProbeBus> probe{machine.alu, ProbeBus(machine)};
    for (int n = 0; n < kLongestIdleLoop && probe.bus.harmless; ++n) {
        probe.execute(probe.bus.read(probe.alu.pc, Access::kOpcode));
        if (probe.bus.harmless && probe.alu == machine.alu) return probe.bus;
    }
    return std::nullopt;
}

}  // namespace

// Stops before `end`. False if the CPU is in no idle loop.
bool Machine::skip_idle_loop(Cycle end) {
    const std::optional<ProbeBus> round = probe_round(*this);
    if (!round) return false;
    if (round->last_poll != 0)
        end = std::min(end, clock.cycle_reaching(ppu.status_repeats_until()));
    Cycle rounds = (end - now_ - 1) / round->cycles;

    if (observer_ != nullptr) {
        rounds -= kRoundsReported;
        if (rounds <= 0) return true;
        const Cycle reported = now_ + kRoundsReported * round->cycles;
        run_quietly(reported);
        if (now_ != reported || stop_wanted_ || !economies_->no_repeats) return true;
    }
    if (rounds <= 0) return true;
    now_ += rounds * round->cycles;
    data_bus_ = round->data;
    if (round->last_poll != 0) {
        ppu.repeat_status(clock.dots_at_read(now_ - round->cycles + round->last_poll));
    }
    return true;
}

}  // namespace mmc3kit::core
