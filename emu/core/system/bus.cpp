// One CPU cycle in full: who answers at an address, and what that does to the data bus.
#include "emu/core/system/machine.hpp"

namespace mmc3kit::core {
namespace {

constexpr bool is_ppu_register(std::uint16_t address) { return (address & 0xE000) == 0x2000; }
constexpr bool is_input_port(std::uint16_t address) {
    return address >= 0x4015 && address <= 0x4017;
}

}  // namespace

// Whether the PPU must have caught up when the observer hears of that cycle.
bool Machine::shows_ppu_to_observer(const BusCycle& cycle) {
    if (cycle.address < 0x2000 || (cycle.address >= 0x4020 && !cycle.write)) return false;
    if (!economies_->late_ppu) return true;
    if (is_ppu_register(cycle.address)) {
        if (!cycle.write) return !is_ppu_status(cycle.address);
        return !ppu.ready_to_write_ahead(cycle.address & 7, cycle.value, clock.dots_at_write(now_));
    }
    return cycle.address == 0x4014 ||
           (is_board_register(cycle.address) && board->concerns_ppu(cycle.address, cycle.value));
}

void Machine::report(const BusCycle& cycle) {
    if (shows_ppu_to_observer(cycle)) {
        ppu.run_to(cycle.write ? clock.dots_at_write(now_) : clock.dots_at_read(now_));
    }
    observer_->on_access(cycle);
}

// Games read the pads and $2002 all frame long, which moves no interrupt line and no deadline.
std::uint8_t Machine::read_in_quiet_run(std::uint16_t address, Access kind) {
    if (address == 0x4016 || address == 0x4017) {
        read_port(address);
    } else if (is_ppu_status(address) && ppu.status_repeats_at(clock.dots_at_read(now_))) {
        data_bus_ = ppu.repeat_status(clock.dots_at_read(now_));
    } else {
        const std::uint8_t value = read_cycle(address, kind);
        renew_quiet_run();
        return value;
    }
    if (watches(address, false)) report({address, data_bus_, kind, false});
    return data_bus_;
}

void Machine::write_in_quiet_run(std::uint16_t address, std::uint8_t value, Access kind) {
    write_cycle(address, value, kind);
    renew_quiet_run();
}

std::uint8_t Machine::read_cycle(std::uint16_t address, Access kind) {
    const std::uint8_t value = is_input_port(address) ? read_port(address) : read_outside(address);
    if (watches(address, false)) report({address, value, kind, false});
    end_cycle();
    return value;
}

// All but the 2A03's own registers. Where nothing answers, the bus keeps its last value.
std::uint8_t Machine::read_outside(std::uint16_t address) {
    if (const std::uint8_t* page = cartridge.cpu_read_pages[address >> kCpuPageBits]) {
        data_bus_ = page[address % kCpuPageBytes];
    } else if (is_ppu_status(address)) {
        data_bus_ = ppu.read_status_at(clock.dots_at_read(now_));
    } else if (is_ppu_register(address)) {
        ppu.run_to(clock.dots_at_read(now_));
        data_bus_ = ppu.read(address & 7);
        if ((address & 7) == 7) plan_ppu();
    } else if (board->facts().latches_reads && is_board_register(address)) {
        write_device(address, data_bus_);
    } else if (is_prg_ram(address)) {
        data_bus_ = board->read_ram(address).value_or(data_bus_);
    }
    return data_bus_;
}

std::uint8_t Machine::read_port(std::uint16_t address) {
    if (address != 0x4015) return data_bus_ = (data_bus_ & 0xE0) | pads.read(address & 1, now_);
    // This one never reaches the pins.
    const std::uint8_t status = apu.read_status(now_) | (data_bus_ & 0x20);
    plan();
    return status;
}

std::uint8_t Machine::peek(std::uint16_t address) {
    if (const std::uint8_t* page = cartridge.cpu_read_pages[address >> kCpuPageBits]) {
        return page[address % kCpuPageBytes];
    }
    if (is_ppu_register(address)) return ppu.peek(address & 7);
    if (is_prg_ram(address)) return board->read_ram(address).value_or(data_bus_);
    if (address == 0x4015) return apu.status() | (data_bus_ & 0x20);
    return is_input_port(address) ? (data_bus_ & 0xE0) | pads.peek(address & 1) : data_bus_;
}

void Machine::write_cycle(std::uint16_t address, std::uint8_t value, Access kind) {
    const bool watched = watches(address, true);
    if (watched) report({address, value, kind, true});
    data_bus_ = value;
    if (std::uint8_t* page = cartridge.cpu_write_pages[address >> kCpuPageBits]) {
        page[address % kCpuPageBytes] = value;
    } else {
        write_device(address, value);
    }
    if (watched && address >= 0x2000) observer_->on_written({address, value, kind, true});
    end_cycle();
}

void Machine::write_device(std::uint16_t address, std::uint8_t value) {
    if (is_board_register(address)) {
        const bool concerns_ppu = board->concerns_ppu(address, value);
        if (concerns_ppu) {
            ppu.run_to(clock.dots_at_write(now_));
        } else if (observer_ != nullptr) {
            ppu.record_prg_banks(clock.dots_at_write(now_));
        }
        board->take_write(address, value, now_);
        if (concerns_ppu) plan_ppu();
    } else if (is_ppu_register(address)) {
        write_ppu(address & 7, value);
    } else if (address == 0x4014) {
        oam_dma_page_ = value;
        oam_dma_wanted_ = true;
        plan();
    } else if (address == 0x4016) {
        pads.write(value, now_);
    } else if (address < 0x4018) {
        apu.write(address, value, now_);
        plan();
    } else if (is_prg_ram(address) && board->ram_writable(address)) {
        cartridge.prg_ram[cartridge.prg_ram_offset(address)] = value;
    }
}

void Machine::write_ppu(int index, std::uint8_t value) {
    const Dots when = clock.dots_at_write(now_);
    if ((observer_ == nullptr || economies_->late_ppu) &&
        ppu.ready_to_write_ahead(index, value, when)) {
        ppu.write_ahead(index, value, when);
        return;
    }
    ppu.run_to(when);
    ppu.write(index, value);
    // Only these can move A12. $2007 does so at once or not at all.
    if (index <= 1 || index == 6) plan_ppu();
    if (index == 7 && counter_ != nullptr && counter_->enabled) plan_ppu();
}

}  // namespace mmc3kit::core
