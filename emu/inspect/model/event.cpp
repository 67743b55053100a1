#include "emu/inspect/model/event.hpp"

#include <fmt/format.h>

#include <array>
#include <vector>

#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::array<std::string_view, kEventKinds> kEventNames{
    "reset",      "nmi",     "irq",        "brk",        "return",       "a12-clock",
    "irq-assert", "irq-ack", "prg-switch", "chr-switch", "mapper-write", "ppu-write",
    "ppu-read",   "oam-dma", "apu-write",  "pad-read",   "sprite-0-hit", "jam"};

constexpr std::array<std::string_view, 8> kPpuRegisterNames{
    "PPUCTRL", "PPUMASK", "PPUSTATUS", "OAMADDR", "OAMDATA", "PPUSCROLL", "PPUADDR", "PPUDATA"};

std::string irq_source_names(std::uint8_t sources) {
    std::vector<std::string> names;
    if ((sources & kIrqMapper) != 0) names.emplace_back("MMC3");
    if ((sources & kIrqApuFrame) != 0) names.emplace_back("APU frame");
    if ((sources & kIrqDmc) != 0) names.emplace_back("DMC");
    return names.empty() ? "already released" : join(names, ", ");
}

}  // namespace

std::string_view name_of(EventKind kind) { return kEventNames[static_cast<std::size_t>(kind)]; }

std::optional<EventKind> event_kind_named(std::string_view name) {
    for (std::size_t kind = 0; kind < kEventNames.size(); ++kind) {
        if (kEventNames[kind] == name) return static_cast<EventKind>(kind);
    }
    return std::nullopt;
}

std::string describe(const Event& event) {
    const std::string_view ppu_register = kPpuRegisterNames[event.address % 8];
    switch (event.kind) {
        case EventKind::kReset:
            return fmt::format("{} to ${:04X}", event.value != 0 ? "Power-on" : "Reset",
                               event.address);
        case EventKind::kNmi: return fmt::format("NMI to ${:04X}", event.address);
        case EventKind::kIrq:
            return fmt::format("IRQ ({}) to ${:04X}", irq_source_names(event.value), event.address);
        case EventKind::kBrk: return fmt::format("BRK to ${:04X}", event.address);
        case EventKind::kReturn:
            return "Return from " + to_upper(name_of(static_cast<EventKind>(event.value)));
        case EventKind::kA12Clock:
            return fmt::format("A12 clock: counter {} -> {}", event.before, event.after);
        case EventKind::kIrqAssert: return fmt::format("IRQ asserted, latch {}", event.value);
        case EventKind::kIrqAck: return "IRQ acknowledged";
        case EventKind::kPrgSwitch:
            return fmt::format("PRG ${:04X}: bank {} -> {}", event.address, event.before,
                               event.after);
        case EventKind::kChrSwitch:
            return fmt::format("CHR ${:04X}: bank {} -> {}", event.address, event.before,
                               event.after);
        case EventKind::kMapperWrite:
            return fmt::format("Mapper ${:04X} = ${:02X}", event.address, event.value);
        case EventKind::kPpuWrite: return fmt::format("{} = ${:02X}", ppu_register, event.value);
        case EventKind::kPpuRead: return fmt::format("{} read ${:02X}", ppu_register, event.value);
        case EventKind::kOamDma: return fmt::format("OAM DMA from ${:02X}00", event.value);
        case EventKind::kApuWrite:
            return fmt::format("APU ${:04X} = ${:02X}", event.address, event.value);
        case EventKind::kPadRead: return fmt::format("Pad {} read", event.address - 0x4015);
        case EventKind::kSpriteZeroHit: return "Sprite 0 hit";
        case EventKind::kJam: return fmt::format("Jam opcode ${:02X}", event.value);
    }
    return {};
}

}  // namespace mmc3kit::inspect
