// How the Recorder follows the bus, the mapper and the PPU.
#include <utility>

#include "emu/inspect/run/recorder.hpp"

namespace mmc3kit::inspect {
namespace {

// Games make thousands of these in a frame. The checks hear of them as events, or through probes.
bool is_routine_device_access(const core::BusCycle& cycle) {
    if (cycle.write) return cycle.address >= 0x2000 && cycle.address <= 0x4016;
    return cycle.kind == core::Access::kData &&
           (cycle.address == 0x2002 || cycle.address == 0x4016 || cycle.address == 0x4017);
}

}  // namespace

void Recorder::on_access(const core::BusCycle& cycle) {
    const std::uint8_t reasons = watch_.reasons(cycle.address);
    // Devices answer dummy cycles like any other.
    if (cycle.write && cycle.address >= 0x4020 && console_.is_board_register(cycle.address)) {
        write_ = event_here(EventKind::kMapperWrite, cycle.address, cycle.value);
        emit(write_);
        if (port_of(cycle.address) == Mmc3Port::kIrqDisable && mmc3().irq_asserted) {
            emit(event_here(EventKind::kIrqAck, 0, 0));
        }
    } else if (cycle.address >= 0x2000 && cycle.address < 0x4000) {
        // One kOamDma stands for all of its writes.
        if (cycle.kind != core::Access::kDma) on_ppu_access(cycle);
    } else if (cycle.address >= 0x4000 && cycle.address < 0x4018) {
        on_io_access(cycle);
    } else if (cycle.address >= 0x4020 && state_.mapper.facts().latches_reads &&
               state_.mapper.facts().latch_at(cycle.address)) {
        // The latch has already taken what was on the bus.
        write_ = event_here(EventKind::kMapperWrite, cycle.address, cycle.value);
        emit(write_);
        on_written(cycle);
    }
    const CheckSet probing = probes_.checks_for(cycle);
    if (cycle.kind == core::Access::kDummy) {
        if (probing != 0) state_.checks.on_access(*this, cycle, 0, probing);
        return;
    }

    if (cycle.kind != core::Access::kDma) {
        if (cycle.write && (reasons & kWatchWrites) != 0 && cycle.address < 0x8000) {
            state_.objects.on_write(cycle.address, cycle.value);
        } else if (!cycle.write && (reasons & kWatchTracked) != 0) {
            state_.objects.on_read(cycle.address);
        }
    }
    const std::uint8_t heard = is_routine_device_access(cycle) ? 0 : reasons;
    if (heard != 0 || probing != 0) state_.checks.on_access(*this, cycle, heard, probing);
    if (hooks_accesses_) hooks_->on_access(cycle);
}

void Recorder::on_poke(std::uint16_t address, std::uint8_t value) {
    state_.checks.on_access(*this, {address, value, core::Access::kData, true},
                            watch_.reasons(address) & kWatchUnwritten);
}

void Recorder::on_ppu_access(const core::BusCycle& cycle) {
    const std::uint16_t address = cycle.address & 0x2007;
    if (cycle.write) {
        const core::PpuRegisters ppu = console_.ppu();
        write_ = event_here(EventKind::kPpuWrite, address, cycle.value);
        write_.before = ppu.v;
        write_.slot = ppu.second_write ? 1 : 0;
        emit(write_);
    } else if (address == 0x2002) {
        std::optional<Event>& last = state_.status_read;
        if (last && last->code == state_.instruction && last->value == cycle.value) return;
        last = event_here(EventKind::kPpuRead, address, cycle.value);
        emit(*last);
    } else if (address == 0x2004 || address == 0x2007) {
        Event read = event_here(EventKind::kPpuRead, address, cycle.value);
        const core::PpuRegisters ppu = console_.ppu();
        if (address == 0x2007) read.before = (ppu.v - ((ppu.control & 4) != 0 ? 32 : 1)) & 0x7FFF;
        emit(read);
    }
}

void Recorder::on_io_access(const core::BusCycle& cycle) {
    if (!cycle.write) {
        if (cycle.address >= 0x4016 && std::exchange(state_.pad_unread[cycle.address & 1], false)) {
            emit(event_here(EventKind::kPadRead, cycle.address, 0));
        }
    } else if (cycle.address == 0x4016) {
        state_.pad_unread = {true, true};
    } else if (cycle.address == 0x4014) {
        Event dma = event_here(EventKind::kOamDma, cycle.address, cycle.value);
        dma.before = console_.ppu().oam_address;
        emit(dma);
    } else {
        emit(event_here(EventKind::kApuWrite, cycle.address, cycle.value));
    }
}

void Recorder::on_written(const core::BusCycle& cycle) {
    if (cycle.kind == core::Access::kDma) return;
    if (cycle.address >= 0x4000) {
        if (!console_.is_board_register(cycle.address)) return;
        on_mapper_written();
    }
    state_.checks.on_written(*this, write_);
}

void Recorder::on_mapper_written() {
    state_.mapper.follow(console_.last_register_write(), blamed_instruction());
    const BankMap before = banks_;
    follow_mapping();
    const auto emit_switch = [&](EventKind kind, int slot, int address, int from, int to) {
        if (from == to) return;
        Event event{.at = write_.at, .code = write_.code, .kind = kind};
        event.slot = slot;
        event.address = address;
        event.before = from;
        event.after = to;
        if (const Call& call = state_.calls.calls().back(); call.kind == Call::Kind::kJsr) {
            const CodeAddress blamed = blamed_instruction();
            event.caller = blamed == write_.code ? call.caller : blamed;
        }
        emit(event);
    };
    for (int slot = 0; slot < 4; ++slot) {
        emit_switch(EventKind::kPrgSwitch, slot, 0x8000 + slot * kPrgBankBytes, before.prg[slot],
                    banks_.prg[slot]);
    }
    for (int slot = 0; slot < 8; ++slot) {
        emit_switch(EventKind::kChrSwitch, slot, slot * kChrBankBytes, before.chr[slot],
                    banks_.chr[slot]);
    }
}

void Recorder::follow_mapping() {
    banks_ = console_.banks();
    for (std::size_t window = 0; window < banks_by_window_.size(); ++window) {
        banks_by_window_[window] = window < 4 ? CodeAddress::kNoBank : banks_.prg[window - 4];
    }
    // The MMC6 has no RAM at $6000, so there the window is always watched.
    const bool locked = !console_.prg_ram_readable(0x6000) || !console_.prg_ram_writable(0x6000);
    if (locked != ((watch_.reasons(0x6000) & kWatchDevice) != 0)) {
        watch_.set(0x6000, kPrgBankBytes, kWatchDevice, locked);
    }
}

void Recorder::on_counter_clock(const core::CounterClock& clock) {
    Event event{.at = clock.at,
                .before = clock.before.irq_counter,
                .after = clock.after.irq_counter,
                .kind = EventKind::kA12Clock,
                .value = clock.before.irq_latch};
    event.slot = (clock.before.irq_enabled ? kClockIrqEnabled : 0) |
                 (clock.before.irq_reload ? kClockReloadAsked : 0);
    emit(event);
    if (clock.after.irq_asserted && !clock.before.irq_asserted) {
        emit({.at = clock.at, .kind = EventKind::kIrqAssert, .value = clock.before.irq_latch});
    }
}

void Recorder::on_sprite_zero_hit(Moment at) {
    emit({.at = at, .kind = EventKind::kSpriteZeroHit});
}

}  // namespace mmc3kit::inspect
