// The chips wired together: what stands behind a Console.
//
// The CPU leads. `deadline_` is the first cycle in which another chip may need attention: an
// interrupt line may move, DMA may halt the CPU, or a run may end. An instruction that will be over
// by then runs on the QuietBus, which only counts cycles. The others run on the CarefulBus, which
// polls and makes way for DMA in every cycle.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "emu/core/apu/apu.hpp"
#include "emu/core/boards/board.hpp"
#include "emu/core/console.hpp"
#include "emu/core/cpu/alu.hpp"
#include "emu/core/ppu/ppu.hpp"
#include "emu/core/system/pads.hpp"

namespace mmc3kit::core {

// The CPU's interrupt inputs. They are sampled at the end of each cycle, and acted on a cycle
// later.
struct InterruptLogic {
    bool irq_masked = true;  // the I flag
    bool irq_sampled = false;
    bool nmi_line = false;
    bool nmi_waiting = false;
    bool polled = false;  // an interrupt follows if this cycle is an instruction's last
};

class Machine {
public:
    enum class Goal : std::uint8_t { kInstruction, kLine, kFrame };

    Machine(std::shared_ptr<const Rom> rom, const Options& options);

    // machine.cpp
    void power_on();
    void press_reset();
    void observe(Observer* observer);
    bool run(Goal goal);
    void stop() { stop_wanted_ = true; }
    Position position() const;
    std::uint8_t irq_sources() const {
        return apu.irq_sources() | (counter_ != nullptr && counter_->asserted ? kIrqMapper : 0);
    }
    bool jammed() const { return jammed_; }
    void set_registers(const CpuRegisters& registers);

    // bus.cpp
    std::uint8_t peek(std::uint16_t address);
    bool is_board_register(std::uint16_t address) const {
        return address >= 0x8000 || (address >= 0x4020 && board->has_low_register_at(address));
    }

    // state.cpp
    std::vector<std::uint8_t> save_state(StatePicture picture);
    void load_state(std::span<const std::uint8_t> state);

    Cartridge cartridge;
    Alu alu;
    InterruptLogic interrupts;
    Region region;
    Clock clock;
    std::unique_ptr<Board> board;
    Mmc3Revision& revision;  // the counter's own, if the board has one
    Pads pads;
    std::optional<std::array<std::uint8_t, 2>> late_pads;  // to be held from line 240
    Apu apu;

private:
    friend class CarefulBus;
    template <bool kObserved>
    friend class QuietBus;

    // The CPU may wake on a get cycle or, a cycle later, on a put.
    enum class Restart : std::uint8_t { kNone, kPowerOn, kPowerOnLate, kReset };

    // machine.cpp
    void step();
    bool is_quiet() const;
    void renew_quiet_run();
    bool reached(Goal goal);
    void catch_up();
    void plan_ppu();
    void plan();
    void meet_deadline();
    bool announce(std::uint8_t opcode);
    void enter(Interrupt kind, const Alu& registers, std::uint16_t from);
    void jam(std::uint16_t pc, std::uint8_t opcode);

    // The CPU's ways of running: careful_bus.cpp, quiet_bus.cpp and idle_loop.cpp
    void step_carefully();
    void run_quietly(Cycle until);
    bool skip_idle_loop(Cycle end);

    // bus.cpp. `now_` already counts the cycle.
    void end_cycle() {
        interrupts.polled = interrupts.nmi_waiting || interrupts.irq_sampled;
        if (now_ >= deadline_) meet_deadline();
        const bool nmi_line = ppu.nmi_line();
        if (nmi_line && !interrupts.nmi_line) interrupts.nmi_waiting = true;
        interrupts.nmi_line = nmi_line;
        interrupts.irq_sampled = !interrupts.irq_masked && irq_sources() != 0;
    }
    std::uint8_t read_cycle(std::uint16_t address, Access kind);
    void write_cycle(std::uint16_t address, std::uint8_t value, Access kind);
    // The same two for the QuietBus, whose run they end if they must.
    std::uint8_t read_in_quiet_run(std::uint16_t address, Access kind);
    void write_in_quiet_run(std::uint16_t address, std::uint8_t value, Access kind);
    std::uint8_t read_outside(std::uint16_t address);
    std::uint8_t read_port(std::uint16_t address);
    void write_device(std::uint16_t address, std::uint8_t value);
    void write_ppu(int index, std::uint8_t value);
    bool watches(std::uint16_t address, bool write) const {
        return watched_ != nullptr && watched_[address] > (write ? 0 : kWatchWritesOnly);
    }
    bool shows_ppu_to_observer(const BusCycle& cycle);
    void report(const BusCycle& cycle);

    // dma.cpp
    bool halt_for_dma(std::uint16_t halted_at);
    int copy_oam_at_once(int first_byte, std::uint16_t halted_at);
    std::uint8_t dma_read(std::uint16_t address, std::uint16_t halted_at);

    // state.cpp
    void transfer(Archive& archive);

    Options options_;
    Mmc3Revision unused_revision_ = Mmc3Revision::kNew;
    ScanlineCounter* counter_;
    Observer* observer_ = nullptr;
    const std::uint8_t* watched_ = nullptr;  // null only without an observer
    const Economies* economies_ = nullptr;   // the same
    std::vector<std::uint8_t> nothing_watched_;

    Cycle now_ = 0;
    Cycle deadline_ = 0;
    Cycle quiet_end_ = 0;  // the QuietBus counts down to this
    int cycles_between_probes_ = 0;
    Dots ppu_event_ = 0;
    Cycle ppu_deadline_ = 0;

    std::uint8_t data_bus_ = 0;
    Restart restart_ = Restart::kNone;
    bool jammed_ = false;
    bool oam_dma_wanted_ = false;
    std::uint8_t oam_dma_page_ = 0;

    bool wakes_each_line_ = false;
    bool stop_wanted_ = false;
    bool announced_ = false;  // the observer has heard of the instruction at pc
    std::uint32_t frame_seen_ = 0;
    int line_seen_ = -1;

public:
    // Last, as it is large and the rest is hot.
    Ppu ppu;
};

}  // namespace mmc3kit::core
