// The MMC3's registers as they are now.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

class MapperPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const core::Console& console = ui.session().console();
        const auto registers = console.mmc3();
        if (!registers) {
            return paragraph(fmt::format("This board is {}, which has no MMC3. The Banks panel "
                                         "shows what is mapped.",
                                         core::board_name(console.rom())),
                             color::kDim);
        }
        draw_banks(ui, *registers);
        if (!core::has_mmc3_irq(console.rom().board)) {
            return fact("Select", fmt::format("R{}", registers->select & 7), kNameChars);
        }
        fact("Select",
             fmt::format("${:02X}: R{}, R6 at {}, R0 at {}", registers->select,
                         registers->select & 7, (registers->select & 0x40) != 0 ? "$C000" : "$8000",
                         (registers->select & 0x80) != 0 ? "$1000" : "$0000"),
             kNameChars);
        fact("IRQ",
             fmt::format("{}, latch {}, counter {}{}{}", registers->irq_enabled ? "on" : "off",
                         registers->irq_latch, registers->irq_counter,
                         registers->irq_reload ? ", reloading" : "",
                         registers->irq_asserted ? ", asserted" : ""),
             kNameChars, registers->irq_asserted ? color::kRed : color::kText);
        fact("Mirror", mirroring(console.banks()), kNameChars);
        fact("RAM", fmt::format("${:02X}: {}", registers->ram_protect, ram_access(console)),
             kNameChars);
    }

    std::string remark(Ui& ui) const override {
        return fmt::format("now, on line {}", ui.session().now().line);
    }

private:
    static constexpr int kNameChars = 6;

    static void draw_banks(Ui& ui, const core::Mmc3Registers& registers) {
        const Box box = area("registers", {ImGui::GetContentRegionAvail().x, 2 * row_height()});
        const float width = std::min(std::floor(box.size.x / 8), 7 * char_width());
        for (int index = 0; index < 8; ++index) {
            const ImVec2 at = box.corner + ImVec2(index * width, 0);
            fill({at, {width - 2, box.size.y}},
                 index == (registers.select & 7) ? color::kSelected : color::kWell);
            if (hovered_pixel({at, {width, box.size.y}}, 1) && right_clicked()) {
                ui.menu.offer_writes(ui, inspect::WriteTarget::of_register(index));
            }
            const auto centred = [&](const std::string& text, float down, ImU32 shade) {
                draw_text(
                    at + ImVec2(std::floor((width - 2 - char_width() * text.size()) / 2), down),
                    text, shade);
            };
            centred(fmt::format("R{}", index), 2, index < 6 ? color::kGreen : color::kViolet);
            centred(std::to_string(registers.banks[index]), row_height(), color::kText);
        }
    }

    static const char* mirroring(const core::BankMap& banks) {
        using Pages = std::array<std::uint8_t, 4>;
        const Pages& pages = banks.nametables;
        if (pages == Pages{0, 1, 0, 1}) return "vertical";
        if (pages == Pages{0, 0, 1, 1}) return "horizontal";
        if (pages == Pages{0, 1, 2, 3}) return "four screens";
        return std::count(pages.begin(), pages.end(), pages[0]) == 4 ? "one screen" : "by CHR bank";
    }

    // The MMC6's RAM lies at $7000, so that address serves every board.
    static const char* ram_access(const core::Console& console) {
        if (console.rom().prg_ram_bytes == 0) return "none";
        if (console.prg_ram_writable(0x7000)) return "writable";
        return console.prg_ram_readable(0x7000) ? "read-only" : "disabled";
    }
};

}  // namespace

std::unique_ptr<Panel> make_mapper_panel() { return std::make_unique<MapperPanel>(); }

}  // namespace mmc3kit::window
