#include "tools/nesinspect/check/checked_run.hpp"

#include <utility>

#include "emu/host/names.hpp"
#include "emu/host/playback.hpp"
#include "emu/inspect/follow/running_calls.hpp"

namespace mmc3kit::cli {

CheckedRun::CheckedRun(const CheckPlan& plan, const core::Options& console,
                       std::optional<inspect::FrameAlbum> album)
    : plan_(plan),
      seed_(console.power_on_seed),
      console_(plan.play.rom, console),
      inspection_(console_, plan.names.symbols, plan.names.art, plan.inspection),
      history_(console_.memory(core::Memory::kPrgRom).size() / core::kPrgBankBytes,
               console_.memory(core::Memory::kChr).size() / core::kChrBankBytes, std::move(album)),
      expectations_(plan.expectations) {}

bool CheckedRun::play_frame() {
    if (history_.frames() == plan_.frames) return false;
    host::apply_input(plan_.play.script, console_);
    console_.run_frame();
    history_.add({inspection_.last_frame(), inspection_.objects(), console_.picture()},
                 inspection_.findings().all());
    expectations_.judge(
        history_, [this](inspect::CodeAddress address) { return peek(address); },
        [this] {
            const core::CpuRegisters cpu = console_.cpu();
            return inspect::running_calls_of(
                inspection_.calls(), inspection_.locate(cpu.pc), cpu,
                [this](std::uint16_t address) { return console_.peek(address); });
        });
    return true;
}

inspect::PowerOn CheckedRun::power_on() const {
    const bool counts = core::has_mmc3_irq(console_.rom().board);
    return {seed_, counts ? host::name_of(console_.mmc3_revision()) : ""};
}

inspect::CheckReport CheckedRun::report(std::string rom_name) const {
    const core::Rom& rom = console_.rom();
    const auto chr = console_.memory(core::Memory::kChr);
    const auto results = expectations_.results();
    inspect::CheckReport report{.names = plan_.names,
                                .history = history_,
                                .rom = {.name = std::move(rom_name),
                                        .board = core::board_name(rom),
                                        .mapper = rom.mapper,
                                        .region = host::name_of(console_.region()),
                                        .prg = rom.prg,
                                        .chr = {chr.begin(), chr.end()},
                                        .chr_rom_bytes = rom.chr.size()},
                                .power_on = power_on(),
                                .visibility = history_.sprites().visibility(inspection_.objects()),
                                .expectations = {results.begin(), results.end()}};
    report.merge_findings(inspection_.findings().all(), std::nullopt);
    return report;
}

// A label in ROM means its own bank, and a variable its own byte, whatever is mapped or enabled.
std::uint8_t CheckedRun::peek(inspect::CodeAddress address) const {
    constexpr std::uint16_t kPrgRamStart = 0x6000;
    const auto prg = console_.memory(core::Memory::kPrgRom);
    const auto prg_ram = console_.memory(core::Memory::kPrgRam);
    if (address.in_rom()) return prg[address.prg_offset() % prg.size()];
    if (address.pc >= kPrgRamStart && address.pc < 0x8000 && !prg_ram.empty() &&
        !console_.prg_ram_readable(address.pc)) {
        return prg_ram[(address.pc - kPrgRamStart) % prg_ram.size()];
    }
    return console_.peek(address.pc);
}

}  // namespace mmc3kit::cli
