// The slots as they are on one line.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/bank_contents.hpp"

namespace mmc3kit::window {
namespace {

using inspect::kChrBankBytes;
using inspect::kScreenHeight;

class BanksPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (!slots_) slots_.emplace(ui.renderer, kBankWidth, 8 * kBankHeight);
        const int y = ui.line();
        const inspect::LineRecord& line = ui.session().frame_showing(y).lines[y];
        heading("PRG", "8 KiB banks");
        for (int slot = 0; slot < 4; ++slot) draw_prg_slot(ui, slot, line.banks.prg[slot]);
        ImGui::Dummy({1, 0});
        heading("CHR", "1 KiB banks; bars: lines 0-239");

        for (int slot = 0; slot < 8; ++slot) {
            ui.tiles.paint_bank(*slots_, 0, slot * kBankHeight, line.banks.chr[slot]);
        }
        slots_->upload();
        const ImVec2 room = ImGui::GetContentRegionAvail();
        const float pitch = std::floor((room.y + ImGui::GetStyle().ItemSpacing.y) / 8) -
                            ImGui::GetStyle().ItemSpacing.y;
        const int scale = whole_scale(bank_size(1), {room.x - 20 * char_width(), pitch});
        for (int slot = 0; slot < 8; ++slot) {
            ImGui::PushID(slot);
            draw_chr_slot(ui, slot, line.banks.chr[slot], static_cast<float>(scale));
            ImGui::PopID();
        }
    }

    std::string remark(Ui& ui) const override { return fmt::format("on line {}", ui.line()); }

private:
    static std::string register_behind(const core::Console& console, int slot) {
        // Only these boards' names are short enough for a slot's heading.
        if (!core::has_mmc3_banks(console.rom().board)) return {};
        const core::BoardWiring wiring =
            core::board_wiring(console.rom(), console.board_registers());
        return fmt::format("R{}", wiring.chr[slot].choice.source);
    }

    static void draw_prg_slot(Ui& ui, int slot, int bank) {
        const int address = 0x8000 + slot * inspect::kPrgBankBytes;
        const Box row{ImGui::GetCursorScreenPos(),
                      {ImGui::GetContentRegionAvail().x, ImGui::GetFontSize()}};
        if (right_clicked() && ImGui::IsWindowHovered() &&
            ImGui::IsMouseHoveringRect(row.corner, row.end())) {
            ui.menu.offer_slot(ui, address, bank);
        }
        label(fmt::format("${:04X}", address), color::kDim);
        ImGui::SameLine(0, char_width());
        label(bank < 0 ? "nothing" : fmt::format("bank {:<2}", bank));
        ImGui::SameLine(0, char_width());
        draw_names_within(ImGui::GetCursorScreenPos(), ImGui::GetContentRegionAvail().x,
                          segments_in(ui.session().symbols(), bank));
        ImGui::NewLine();
    }

    // The slot's banks from the top of the picture to the bottom, each in its own colour.
    static void draw_slot_bar(Ui& ui, int slot, Box bar) {
        static constexpr std::array kShades{color::kBlue, color::kOrange, color::kGreen,
                                            color::kPink, color::kCyan,   color::kViolet};
        const auto bank_on = [&](int y) {
            return ui.session().frame_showing(y).lines[y].banks.chr[slot];
        };
        const auto x_of = [&](int y) { return std::floor(bar.size.x * y / kScreenHeight); };
        std::vector<int> seen;
        for (int y = 0, next = 0; y < kScreenHeight; y = next) {
            const int bank = bank_on(y);
            while (next < kScreenHeight && bank_on(next) == bank) ++next;
            if (std::find(seen.begin(), seen.end(), bank) == seen.end()) seen.push_back(bank);
            const auto shade = std::find(seen.begin(), seen.end(), bank) - seen.begin();
            fill({bar.corner + ImVec2(x_of(y), 0), {x_of(next) - x_of(y), bar.size.y}},
                 next - y == kScreenHeight ? color::kHover : kShades[shade % kShades.size()]);
        }
        fill({bar.corner + ImVec2(x_of(ui.line()), -1), {2, bar.size.y + 2}}, color::kText);
    }

    void draw_chr_slot(Ui& ui, int slot, int bank, float scale) {
        const Box tiles = area("tiles", bank_size(scale));
        draw_image(slots_->texture(), tiles, {0, slot / 8.0F}, {1, (slot + 1) / 8.0F});
        explore_bank(ui, bank, tiles, scale);
        ImGui::SameLine();

        const float text = ImGui::GetFontSize();
        const float bar_height = std::floor(text / 4);
        const Box words = area("bar", {ImGui::GetContentRegionAvail().x,
                                       std::max(tiles.size.y, 2 * text + bar_height + 2)});
        if (const auto pixel = hovered_pixel(words, words.size.x / kScreenHeight)) {
            const float below = ImGui::GetMousePos().y - words.corner.y;
            if (below > words.size.y - 3 * bar_height) {
                ui.pointing.line = std::min(pixel->x, kScreenHeight - 1);
                if (ImGui::IsItemClicked()) ui.held_line = ui.pointing.line;
            }
        }
        if (right_clicked() && ImGui::IsWindowHovered() &&
            ImGui::IsMouseHoveringRect(tiles.corner, words.end())) {
            ui.menu.offer_slot(ui, slot * kChrBankBytes, bank);
        }
        const auto at = [&](int chars) { return words.corner + ImVec2(chars * char_width(), 0); };
        draw_text(at(0), fmt::format("${:04X}", slot * kChrBankBytes), color::kDim);
        const std::string name = ui.tiles.bank_name(bank);
        draw_text(at(6), name);
        const std::string owner = register_behind(ui.session().console(), slot);
        if (words.size.x >= char_width() * (7 + name.size() + owner.size())) {
            draw_text({words.end().x - char_width() * owner.size(), words.corner.y}, owner,
                      color::kDim);
        }
        draw_actors(actors_of_bank(ui, bank), {words.corner + ImVec2(0, text),
                                               {words.size.x, words.size.y - text - bar_height}});
        draw_slot_bar(ui, slot,
                      {{words.corner.x, words.end().y - bar_height}, {words.size.x, bar_height}});
    }

    // On as many lines as there is room for.
    static void draw_actors(std::string_view names, Box room) {
        const auto chars = static_cast<std::size_t>(room.size.x / char_width());
        const float text = ImGui::GetFontSize();
        for (; room.size.y >= 2 * text && names.size() > chars; room.size.y -= text) {
            const std::size_t space = names.rfind(' ', chars);
            if (space == std::string_view::npos) break;
            draw_text(room.corner, names.substr(0, space), color::kGreen);
            names.remove_prefix(space + 1);
            room.corner.y += text;
        }
        draw_names_within(room.corner, room.size.x, names);
    }

    std::optional<Image> slots_;
};

}  // namespace

std::unique_ptr<Panel> make_banks_panel() { return std::make_unique<BanksPanel>(); }

}  // namespace mmc3kit::window
