// Every check, in the order in which they run and the manual lists them. The line CHECK(bank_race)
// stands for the check `bank-race`, whose file defines make_bank_race_check().
#pragma once

#include <memory>

#include "emu/inspect/checks/check.hpp"

// clang-format off
#define MMC3KIT_CHECKS(CHECK) \
    CHECK(reset_vector) \
    CHECK(mapper_uninit) \
    CHECK(bank_race) \
    CHECK(bank_range) \
    CHECK(wrong_bank) \
    CHECK(bus_conflict) \
    CHECK(prg_ram_protected) \
    CHECK(irq_unacked) \
    CHECK(irq_apu_frame) \
    CHECK(irq_masked) \
    CHECK(irq_no_clock) \
    CHECK(irq_a12_unstable) \
    CHECK(irq_revision) \
    CHECK(irq_jitter) \
    CHECK(sprite_starved) \
    CHECK(sprite_bank) \
    CHECK(layout_mismatch) \
    CHECK(oam_decay) \
    CHECK(render_midline) \
    CHECK(ppu_busy) \
    CHECK(ppu_latch) \
    CHECK(scroll_stale) \
    CHECK(vram_uninit) \
    CHECK(ppu_warmup) \
    CHECK(color_0d) \
    CHECK(ram_uninit) \
    CHECK(interrupt_registers) \
    CHECK(interrupt_scratch) \
    CHECK(torn_value) \
    CHECK(open_bus) \
    CHECK(dmc_conflict) \
    CHECK(stack_overrun) \
    CHECK(array_overrun) \
    CHECK(rom_write) \
    CHECK(lag_frame) \
    CHECK(runtime_refused) \
    CHECK(hang) \
    CHECK(assert_failed) \
    CHECK(cpu_crash)
// clang-format on

namespace mmc3kit::inspect {

#define MMC3KIT_DECLARE_CHECK(name) std::unique_ptr<Check> make_##name##_check();
MMC3KIT_CHECKS(MMC3KIT_DECLARE_CHECK)
#undef MMC3KIT_DECLARE_CHECK

}  // namespace mmc3kit::inspect
