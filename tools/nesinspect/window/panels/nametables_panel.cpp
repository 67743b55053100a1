// The four nametables, with the part that each line shows.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::kScreenHeight;
using inspect::kScreenWidth;
using inspect::LineRecord;

constexpr int kTablesWidth = 2 * kScreenWidth;
constexpr int kTablesHeight = 2 * kScreenHeight;

class NametablesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (!tables_) tables_.emplace(ui.renderer, kTablesWidth, kTablesHeight);
        if (chip("Scroll", scroll_, color::kYellow)) scroll_ = !scroll_;
        ImGui::SameLine();
        if (chip("Attribute grid", grid_, color::kDim)) grid_ = !grid_;

        const LineRecord& line = ui.session().frame_showing(ui.line()).lines[ui.line()];
        for (int row = 0; row < kTablesHeight / 8; ++row) {
            for (int column = 0; column < kTablesWidth / 8; ++column) {
                const Cell cell = cell_at(ui, line, column, row);
                ui.tiles.paint_tile(*tables_, column * 8, row * 8, cell.chr_tile,
                                    ui.tiles.palette(cell.palette));
            }
        }
        tables_->upload();
        // By halves: each dot of the console then stays the same size.
        const ImVec2 room = ImGui::GetContentRegionAvail();
        scale_ = std::max(
            0.5F, std::floor(2 * std::min(room.x / kTablesWidth, room.y / kTablesHeight)) / 2);
        const ImVec2 size = point(kTablesWidth, kTablesHeight) * scale_;
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() +
                             std::max(0.0F, std::floor((room.x - size.x) / 2)));
        box_ = area("tables", size);
        draw_image(tables_->texture(), box_);
        ImGui::PushClipRect(box_.corner, box_.end(), true);
        draw_grid();
        if (scroll_) draw_scroll(ui);
        ImGui::PopClipRect();
        if (const auto pixel = hovered_pixel(box_, scale_)) point_at(ui, line, *pixel);
    }

    std::string remark(Ui& ui) const override {
        const LineRecord& line = ui.session().frame_showing(ui.line()).lines[ui.line()];
        const auto& pages = line.banks.nametables;
        return fmt::format("line {}: scroll {}, {}; pages {} {} {} {}", ui.line(), line.scroll_x,
                           line.scroll_y, pages[0], pages[1], pages[2], pages[3]);
    }

private:
    struct Cell {
        int address;
        int attribute_address;
        int number;
        int chr_tile;
        int palette;
    };

    static Cell cell_at(const Ui& ui, const LineRecord& line, int column, int row) {
        const int quarter = row / 30 * 2 + column / 32;
        const int x = column % 32;
        const int y = row % 30;
        const int page = line.banks.nametables[quarter];
        const int attribute_offset = 0x3C0 + y / 4 * 8 + x / 4;
        const auto memory = ui.session().console().memory(core::Memory::kNametables);
        const int number = memory[(page * 0x400 + y * 32 + x) % memory.size()];
        const int attribute = memory[(page * 0x400 + attribute_offset) % memory.size()];
        const int slot = ((line.control & 0x10) != 0 ? 4 : 0) + number / inspect::kTilesPerBank;
        const int base = 0x2000 + quarter * 0x400;
        return {base + y * 32 + x, base + attribute_offset, number,
                line.banks.chr[slot] * inspect::kTilesPerBank + number % inspect::kTilesPerBank,
                attribute >> ((y & 2) * 2 + (x & 2)) & 3};
    }

    Box place(int x, int y, int width, int height) const {
        return {box_.corner + point(x, y) * scale_, point(width, height) * scale_};
    }

    void draw_grid() const {
        const ImU32 shade = color::faded(color::kDim, 90);
        for (int x = 0; x < kTablesWidth; x += grid_ ? 16 : kScreenWidth) {
            fill({place(x, 0, 0, 0).corner, {1, box_.size.y}}, shade);
        }
        for (int y = 0; y < kTablesHeight; y += grid_ ? 16 : kScreenHeight) {
            fill({place(0, y, 0, 0).corner, {box_.size.x, 1}}, shade);
        }
    }

    // One frame for each run of lines that scroll together, so that a split shows as two.
    void draw_scroll(const Ui& ui) const {
        const auto line = [&](int y) -> const LineRecord& {
            return ui.session().frame_showing(y).lines[y];
        };
        for (int y = 0, next = 0; y < kScreenHeight; y = next) {
            const LineRecord& first = line(y);
            ++next;
            while (next < kScreenHeight && line(next).scroll_x == first.scroll_x &&
                   line(next).scroll_y == (first.scroll_y + next - y) % kTablesHeight &&
                   line(next).shows_background() == first.shows_background()) {
                ++next;
            }
            if (!first.shows_background()) continue;
            const bool shown = ui.line() >= y && ui.line() < next;
            for (const int left : {0, -kTablesWidth}) {
                for (const int up : {0, -kTablesHeight}) {
                    outline(
                        place(first.scroll_x + left, first.scroll_y + up, kScreenWidth, next - y),
                        shown ? color::kYellow : color::kCyan, next - y < 4 ? 1 : 2);
                }
            }
        }
    }

    void point_at(Ui& ui, const LineRecord& line, Pixel pixel) const {
        const Cell cell = cell_at(ui, line, pixel.x / 8, pixel.y / 8);
        outline(place(pixel.x / 8 * 8, pixel.y / 8 * 8, 8, 8), color::kText);
        tooltip(fmt::format("${:04X} = ${:02X}\npalette {} from ${:04X}\n{}", cell.address,
                            cell.number, cell.palette, cell.attribute_address,
                            ui.tiles.describe(cell.chr_tile)));
        if (ImGui::IsItemClicked()) ui.show_memory(inspect::MemorySpace::kPpu, cell.address);
        if (!right_clicked()) return;
        for (const std::size_t address : {cell.address, cell.attribute_address}) {
            ui.menu.offer_writes(ui, {inspect::MemorySpace::kPpu, address});
        }
    }

    std::optional<Image> tables_;
    Box box_;
    float scale_ = 1;
    bool scroll_ = true;
    bool grid_ = false;
};

}  // namespace

std::unique_ptr<Panel> make_nametables_panel() { return std::make_unique<NametablesPanel>(); }

}  // namespace mmc3kit::window
