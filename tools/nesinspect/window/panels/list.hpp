// Every panel, in the order of the menu. One that no view in ui/views.cpp places gets a tab beside
// the panel on the line above it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

// clang-format off
#define MMC3KIT_PANELS(PANEL) \
    PANEL(kGame, "Game", make_game_panel) \
    PANEL(kBanks, "Banks", make_banks_panel) \
    PANEL(kAllChr, "All CHR", make_all_chr_panel) \
    PANEL(kMapper, "MMC3", make_mapper_panel) \
    PANEL(kSwitches, "Switches", make_switches_panel) \
    PANEL(kEntities, "Entities", make_entities_panel) \
    PANEL(kOam, "OAM", make_oam_panel) \
    PANEL(kPixel, "Pixel", make_pixel_panel) \
    PANEL(kIrq, "IRQ", make_irq_panel) \
    PANEL(kEvents, "Events", make_events_panel) \
    PANEL(kRoutines, "Routines", make_routines_panel) \
    PANEL(kFindings, "Findings", make_findings_panel) \
    PANEL(kNametables, "Nametables", make_nametables_panel) \
    PANEL(kPalettes, "Palettes", make_palettes_panel) \
    PANEL(kMemory, "Memory", make_memory_panel) \
    PANEL(kWatches, "Watches", make_watches_panel) \
    PANEL(kDisassembly, "Disassembly", make_disassembly_panel) \
    PANEL(kSource, "Source", make_source_panel) \
    PANEL(kCpu, "CPU", make_cpu_panel) \
    PANEL(kBreakpoints, "Breakpoints", make_breakpoints_panel)
// clang-format on

namespace mmc3kit::window {

class Panel;

#define MMC3KIT_PANEL_ID(id, title, make) id,
enum class PanelId : std::uint8_t { MMC3KIT_PANELS(MMC3KIT_PANEL_ID) };
#undef MMC3KIT_PANEL_ID

#define MMC3KIT_PANEL_MAKER(id, title, make) std::unique_ptr<Panel> make();
MMC3KIT_PANELS(MMC3KIT_PANEL_MAKER)
#undef MMC3KIT_PANEL_MAKER

struct PanelKind {
    PanelId id;
    const char* title;
    std::unique_ptr<Panel> (*make)();
};

#define MMC3KIT_PANEL_KIND(id, title, make) PanelKind{PanelId::id, title, make},
inline constexpr std::array kPanels{MMC3KIT_PANELS(MMC3KIT_PANEL_KIND)};
#undef MMC3KIT_PANEL_KIND

constexpr const char* title_of(PanelId id) { return kPanels[static_cast<std::size_t>(id)].title; }

}  // namespace mmc3kit::window
