// The eight palettes as they are now.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

class PalettesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const ImVec2 room = ImGui::GetContentRegionAvail();
        const float name = 4 * char_width();
        const float gap = char_width();
        const float width = std::floor((room.x - name - 3 * gap) / 16);
        const float height =
            std::clamp(std::floor((room.y - row_height()) / 2), row_height(), width);
        for (int half = 0; half < 2; ++half) {
            const Box row = area(half == 0 ? "background" : "sprites", {room.x, height});
            const ImVec2 down(0, std::floor((height - ImGui::GetFontSize()) / 2));
            draw_text(row.corner + down, half == 0 ? "BG" : "SPR", color::kDim);
            for (int i = 0; i < 16; ++i) {
                const int palette = i / 4;
                const Box swatch{row.corner + ImVec2(name + i * width + palette * gap, 0),
                                 {width, height}};
                draw_swatch(ui, swatch, down, half * 16 + i);
            }
        }
    }

private:
    static void draw_swatch(Ui& ui, Box swatch, ImVec2 down, int index) {
        const int number =
            peek_space(ui.session().console(), inspect::MemorySpace::kPalette, index) & 0x3F;
        const ImU32 shade = ui.player.color(number);
        const int brightness = 3 * (shade & 0xFF) + 6 * (shade >> 8 & 0xFF) + (shade >> 16 & 0xFF);
        fill(swatch, shade);
        draw_text(swatch.corner + down + ImVec2(std::floor(swatch.size.x / 2 - char_width()), 0),
                  fmt::format("{:02X}", number),
                  brightness > 1200 ? IM_COL32_BLACK : IM_COL32_WHITE);
        if (!hovered_pixel(swatch, 1)) return;
        outline(swatch, color::kYellow);
        tooltip(fmt::format("$3F{:02X} = ${:02X}", index, number));
        if (ImGui::IsItemClicked()) ui.show_memory(inspect::MemorySpace::kPalette, index);
        if (right_clicked()) {
            ui.menu.offer_writes(ui,
                                 {inspect::MemorySpace::kPalette, static_cast<std::size_t>(index)});
        }
    }
};

}  // namespace

std::unique_ptr<Panel> make_palettes_panel() { return std::make_unique<PalettesPanel>(); }

}  // namespace mmc3kit::window
