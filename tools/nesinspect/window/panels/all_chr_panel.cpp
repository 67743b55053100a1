// Every bank of CHR, mapped or not.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/bank_contents.hpp"

namespace mmc3kit::window {
namespace {

using inspect::kChrBankBytes;

class AllChrPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        static const std::vector<std::string> kSchemes{
            "Colours as drawn", "Grey",      "Background 0", "Background 1", "Background 2",
            "Background 3",     "Sprites 0", "Sprites 1",    "Sprites 2",    "Sprites 3"};
        if (!atlas_)
            atlas_.emplace(ui.renderer, kAtlasColumns * kBankWidth, kAtlasRows * kBankHeight);
        choose("##scheme", ui.tiles.scheme, kSchemes, 16);
        for (const int zoom : {1, 2, 4}) {
            same_line_if_room(4 * char_width());
            ImGui::PushStyleColor(ImGuiCol_Button,
                                  scale_ == zoom ? color::kSelected : color::kRaised);
            if (ImGui::Button(fmt::format("{}x", zoom).c_str())) zoom_ = zoom;
            ImGui::PopStyleColor();
        }

        // Whole rows only, as in the tables.
        const float row = bank_size(scale_).y + row_height() + 2;
        const float rows = std::max(1.0F, std::floor((ImGui::GetContentRegionAvail().y + 3) / row));
        ImGui::BeginChild("banks", {0, rows * row - 3}, false,
                          ImGuiWindowFlags_AlwaysVerticalScrollbar);
        const float gap = 2;
        const float room = ImGui::GetContentRegionAvail().x + gap;
        const bool roomy = ImGui::GetFontSize() >= 16 && room >= 2 * (2 * kBankWidth + gap);
        scale_ = zoom_ != 0 ? zoom_ : roomy ? 2 : 1;
        while (scale_ > 1 && kBankWidth * scale_ + gap > room) scale_ /= 2;
        const int columns = std::max(1, static_cast<int>(room / (kBankWidth * scale_ + gap)));
        const float pitch = std::floor(room / columns);
        const int banks = ui.tiles.banks();
        int painted = 0;
        ImGuiListClipper clipper;
        clipper.Begin((banks + columns - 1) / columns, bank_size(scale_).y + row_height() + 2);
        while (clipper.Step()) {
            for (int bank = clipper.DisplayStart * columns;
                 bank < std::min(banks, clipper.DisplayEnd * columns); ++bank) {
                if (bank % columns != 0) ImGui::SameLine(bank % columns * pitch);
                ImGui::PushID(bank);
                draw_bank(ui, bank, pitch - char_width(), painted++);
                ImGui::PopID();
            }
        }
        atlas_->upload();
        ImGui::EndChild();
    }

    std::string remark(Ui& ui) const override { return fmt::format("{} KiB", ui.tiles.banks()); }

private:
    // Only the banks in view are painted, each into the next place of one texture.
    static constexpr int kAtlasColumns = 8;
    static constexpr int kAtlasRows = 32;

    void draw_bank(Ui& ui, int bank, float width, int place) {
        const auto scale = static_cast<float>(scale_);
        const float title = ImGui::GetFontSize() + 2;
        const Box cell = area("bank", {kBankWidth * scale, bank_size(scale).y + title});
        const Box tiles{cell.corner + ImVec2(0, title), bank_size(scale)};
        if (place < kAtlasColumns * kAtlasRows) {
            const int column = place % kAtlasColumns;
            const int row = place / kAtlasColumns;
            ui.tiles.paint_bank(*atlas_, column * kBankWidth, row * kBankHeight, bank);
            const ImVec2 step(1.0F / kAtlasColumns, 1.0F / kAtlasRows);
            const ImVec2 uv(column * step.x, row * step.y);
            draw_image(atlas_->texture(), tiles, uv, uv + step);
        }
        const auto& mapped = ui.session().frame_showing(ui.line()).lines[ui.line()].banks.chr;
        const auto slot = std::find(mapped.begin(), mapped.end(), bank);
        std::string name =
            bank < ui.tiles.rom_banks() ? std::to_string(bank) : ui.tiles.bank_name(bank);
        if (slot != mapped.end()) {
            name += fmt::format(" ${:04X}", (slot - mapped.begin()) * kChrBankBytes);
            outline(tiles, color::kBlue);
        }
        draw_text(cell.corner, name, slot != mapped.end() ? color::kBlue : color::kDim);
        const float used = char_width() * (name.size() + 1);
        draw_names_within(cell.corner + ImVec2(used, 0), width - used, actors_of_bank(ui, bank));
        explore_bank(ui, bank, tiles, scale);
    }

    std::optional<Image> atlas_;
    int zoom_ = 0;  // 0: to suit the text
    int scale_ = 1;
};

}  // namespace

std::unique_ptr<Panel> make_all_chr_panel() { return std::make_unique<AllChrPanel>(); }

}  // namespace mmc3kit::window
