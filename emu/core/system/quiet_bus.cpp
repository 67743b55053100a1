// The CPU far from any deadline. No interrupt is near and no DMA is due, so a cycle in plain memory
// is a load or a store and a count. Any other cycle goes to the Machine in full, and ends the run
// if it has changed that.
#include "emu/core/cpu/cpu.hpp"
#include "emu/core/system/machine.hpp"

namespace mmc3kit::core {

template <bool kObserved>
class QuietBus {
public:
    MMC3KIT_INLINE explicit QuietBus(Machine& machine)
        : machine_(machine), left_(machine.quiet_end_ - machine.now_), data_(machine.data_bus_) {}

    [[gnu::noinline]] static void run(Machine& machine) {
        Cpu<QuietBus> cpu{machine.alu, QuietBus(machine)};
        QuietBus& bus = cpu.bus;
        while (bus.left_ > 0 && bus.find_code(cpu.alu.pc)) {
            if constexpr (kObserved) {
                if (machine.stop_wanted_) break;
                machine.alu = cpu.alu;
                bus.hand_over();
                machine.observer_->on_instruction(cpu.alu.pc, *bus.code_, machine.now_);
                if (machine.stop_wanted_) {
                    machine.announced_ = true;
                    break;
                }
            }
            cpu.execute(bus.fetch(cpu.alu.pc, 0, Access::kOpcode));
        }
        machine.alu = cpu.alu;
        bus.hand_over();
    }

    MMC3KIT_INLINE std::uint8_t fetch(std::uint16_t address, int offset, Access kind) {
        return load(code_[offset], address, kind);
    }
    MMC3KIT_INLINE std::uint8_t read_ram(std::uint16_t address, Access kind) {
        return load(machine_.cartridge.ram[address], address, kind);
    }
    MMC3KIT_INLINE std::uint8_t read(std::uint16_t address, Access kind) {
        const std::uint8_t* page = machine_.cartridge.cpu_read_pages[address >> kCpuPageBits];
        if (page != nullptr) [[likely]] {
            return load(page[address % kCpuPageBytes], address, kind);
        }
        --left_;
        hand_over();
        const std::uint8_t value = machine_.read_in_quiet_run(address, kind);
        take_back();
        return value;
    }

    MMC3KIT_INLINE void write_ram(std::uint16_t address, std::uint8_t value, Access kind) {
        --left_;
        report({address, value, kind, true});
        machine_.cartridge.ram[address] = data_ = value;
    }
    MMC3KIT_INLINE void write(std::uint16_t address, std::uint8_t value, Access kind) {
        std::uint8_t* page = machine_.cartridge.cpu_write_pages[address >> kCpuPageBits];
        --left_;
        if (page != nullptr && !watches(address, true)) [[likely]] {
            page[address % kCpuPageBytes] = data_ = value;
            return;
        }
        hand_over();
        machine_.write_in_quiet_run(address, value, kind);
        take_back();
    }

    MMC3KIT_INLINE bool irq_masked() const { return machine_.interrupts.irq_masked; }
    MMC3KIT_INLINE void mask_irq(bool masked) {
        machine_.interrupts.irq_masked = masked;
        if (!masked && machine_.irq_sources() != 0) end_run();
    }
    // The cycles since RTI pulled the flags would have sampled an IRQ that they unmasked.
    MMC3KIT_INLINE void poll_again() {
        InterruptLogic& interrupts = machine_.interrupts;
        interrupts.polled = interrupts.irq_sampled =
            !interrupts.irq_masked && machine_.irq_sources() != 0;
    }
    MMC3KIT_INLINE bool interrupt_polled() const { return false; }
    MMC3KIT_INLINE void set_interrupt_polled(bool /*polled*/) {}
    MMC3KIT_INLINE bool take_nmi() const { return false; }
    MMC3KIT_INLINE bool was_halted() const { return false; }

    MMC3KIT_INLINE void entered(Interrupt kind, Alu alu, std::uint16_t from) {
        if constexpr (kObserved) {
            hand_over();
            machine_.alu = alu;
            machine_.enter(kind, machine_.alu, from);
        }
    }
    MMC3KIT_INLINE void jam(std::uint16_t pc, std::uint8_t opcode) {
        hand_over();
        machine_.jam(pc, opcode);
        end_run();
    }

private:
    // False unless the three bytes from pc on lie in one page of plain memory.
    MMC3KIT_INLINE bool find_code(std::uint16_t pc) {
        const std::uint8_t* page = machine_.cartridge.cpu_read_pages[pc >> kCpuPageBits];
        const unsigned offset = pc % kCpuPageBytes;
        if (page == nullptr || offset > kCpuPageBytes - 3) [[unlikely]] {
            return false;
        }
        code_ = page + offset;
        return true;
    }

    MMC3KIT_INLINE std::uint8_t load(std::uint8_t value, std::uint16_t address, Access kind) {
        --left_;
        data_ = value;
        report({address, value, kind, false});
        return value;
    }

    MMC3KIT_INLINE bool watches(std::uint16_t address, bool write) const {
        return kObserved && machine_.watched_[address] > (write ? 0 : kWatchWritesOnly);
    }
    MMC3KIT_INLINE void report(BusCycle cycle) {
        if (watches(cycle.address, cycle.write)) [[unlikely]] {
            hand_over();
            machine_.report(BusCycle(cycle));
        }
    }

    MMC3KIT_INLINE void hand_over() {
        machine_.now_ = machine_.quiet_end_ - left_;
        machine_.data_bus_ = data_;
    }
    MMC3KIT_INLINE void take_back() {
        data_ = machine_.data_bus_;
        left_ = machine_.quiet_end_ - machine_.now_;
    }
    MMC3KIT_INLINE void end_run() {
        machine_.quiet_end_ -= left_;
        left_ = 0;
    }

    Machine& machine_;
    Cycle left_;  // until the last instruction must have begun
    std::uint8_t data_;
    const std::uint8_t* code_ = nullptr;
};

// The instructions that begin before that cycle, or fewer.
void Machine::run_quietly(Cycle until) {
    quiet_end_ = until;
    if (observer_ != nullptr) {
        QuietBus<true>::run(*this);
    } else {
        QuietBus<false>::run(*this);
    }
}

}  // namespace mmc3kit::core
