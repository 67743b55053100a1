// What drew the pixel that was clicked.
#include <fmt/core.h>

#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

class PixelPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (!ui.picked) {
            return paragraph("Click the picture to see what drew a pixel. A right click lets go.",
                             color::kDim);
        }
        const inspect::PixelReport& report = *ui.picked;
        if (report.chr_tile >= 0) {
            draw_tile(ui, report);
            ImGui::SameLine();
        }
        ImGui::BeginGroup();
        heading(report.headline, fmt::format("at {}, {}", report.x, report.y));
        for (const auto& [name, value] : report.facts) {
            const bool art = name == "Actor" || name == "Picture";
            const bool wrong = name == "Meant to be" || name == "Why";
            fact(name, value, 11, art ? color::kGreen : wrong ? color::kRed : color::kText);
        }
        draw_who_wrote(ui, report);
        ImGui::EndGroup();
    }

    std::string remark(Ui& ui) const override {
        return ui.picked ? fmt::format("frame {}", ui.picked->frame) : "";
    }

private:
    static void draw_who_wrote(Ui& ui, const inspect::PixelReport& report) {
        const bool sprite = report.oam_index >= 0;
        if (!sprite && report.nametable_address == 0) return;
        if (ImGui::SmallButton(sprite ? "Who wrote this sprite?" : "Who wrote this tile?")) {
            ui.session().who_wrote(
                sprite ? inspect::WriteTarget::oam_entry(report.oam_index)
                       : inspect::WriteTarget{inspect::MemorySpace::kPpu, report.nametable_address},
                false, ui.session().moment_showing(report.y));
        }
        ui.mark_item("button who-wrote");
    }

    void draw_tile(Ui& ui, const inspect::PixelReport& report) {
        if (!tile_) tile_.emplace(ui.renderer, 8, 16);
        const int height = report.box.height;
        for (int half = 0; half < height / 8; ++half) {
            ui.tiles.paint_tile(*tile_, 0, 8 * half, report.chr_tile + half,
                                ui.tiles.palette(report.palette));
        }
        tile_->upload();
        const Box box = area("tile", point(8, height) * std::floor(char_width() * 0.75F));
        draw_image(tile_->texture(), box, {0, 0}, {1, height / 16.0F});
        outline(box, color::kHover);
    }

    std::optional<Image> tile_;
};

}  // namespace

std::unique_ptr<Panel> make_pixel_panel() { return std::make_unique<PixelPanel>(); }

}  // namespace mmc3kit::window
