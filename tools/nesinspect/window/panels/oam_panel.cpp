// The OAM table.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::kOamSprites;
using inspect::TrackedObject;

class OamPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (!sprites_) sprites_.emplace(ui.renderer, 8 * kOamSprites, 16, true);
        const int picked = ui.picked ? ui.picked->oam_index : -1;
        TableOptions options;
        scale_ = std::max(1.0F, std::floor(row_height() / 9.5F));
        options.row_height =
            std::max(row_height(), ui.session().last_frame().sprites[0].height * scale_ + 1);
        if (std::exchange(shown_pick_, picked) != picked) options.scroll_to = picked;
        table(
            "oam",
            {{"#", 2},
             {"", 2},
             {"X", 3},
             {"Y", 3},
             {"Tile", 4},
             {"Attr", 4},
             {"Bank", 4},
             {"Rows", 5},
             {"Actor", 8, true, true}},
            kOamSprites, [&](Row& row) { draw_entry(ui, row, row.index() == picked); }, options);
        sprites_->upload();
    }

    std::string remark(Ui& ui) const override {
        const auto& sprites = ui.session().last_frame().sprites;
        return fmt::format("{} of 64 used",
                           std::count_if(sprites.begin(), sprites.end(), [](const auto& sprite) {
                               return sprite.rows_wanted > 0;
                           }));
    }

private:
    void draw_entry(Ui& ui, Row& row, bool picked) {
        const int index = row.index();
        const inspect::SpriteRecord& sprite = ui.session().last_frame().sprites[index];
        const bool parked = sprite.rows_wanted == 0;
        const ImU32 plain = parked ? color::kDim : color::kText;
        if (picked) row.highlight();
        ui.mark(fmt::format("oam {}", index), row.box());
        if (row.hovered() && right_clicked()) {
            ui.menu.offer_writes(ui, inspect::WriteTarget::oam_entry(index), {},
                                 ui.session().last_frame().moment_at(
                                     std::min<int>(sprite.y, inspect::kScreenHeight - 1), 0));
        }
        row.cell(std::to_string(index), color::kDim);
        const ImVec2 size = point(8, sprite.height) * scale_;
        const Box cell = row.cell();
        const Box image{cell.corner + ImVec2(0, std::floor((cell.size.y - size.y) / 2)), size};
        if (!parked) {
            ui.tiles.paint_sprite(*sprites_, 8 * index, 0, sprite);
            fill(image, ui.tiles.palette(4)[0]);
            draw_image(sprites_->texture(), image, {static_cast<float>(index) / kOamSprites, 0},
                       {(index + 1.0F) / kOamSprites, sprite.height / 16.0F});
        }
        row.cell(std::to_string(sprite.x), plain);
        row.cell(std::to_string(sprite.y), plain);
        row.cell(fmt::format("${:02X}", sprite.tile), plain);
        const auto flag = [&](int bit, char name) {
            return (sprite.attributes & bit) != 0 ? name : '-';
        };
        row.cell(fmt::format("{}{}{}{}", sprite.attributes & 3, flag(0x40, 'H'), flag(0x80, 'V'),
                             flag(0x20, 'B')),
                 plain);
        if (parked) return;
        row.cell(std::to_string(sprite.bank));
        row.cell(fmt::format("{}/{}", sprite.rows_drawn, sprite.rows_wanted),
                 sprite.rows_drawn < sprite.rows_wanted ? color::kRed : plain);
        const inspect::Art& art = ui.session().art();
        const TrackedObject* owner = ui.session().objects().owner_of(index);
        row.cell(owner != nullptr && owner->actor >= 0
                     ? art.actors()[owner->actor].name
                     : art.describe_actors(art.actors_using(sprite.bank, sprite.tile_in_bank())),
                 color::kGreen);
        if (row.hovered()) ui.pointing.oam_entries = std::uint64_t{1} << index;
        if (row.clicked() && owner != nullptr) ui.followed_object = owner->id;
    }

    std::optional<Image> sprites_;
    float scale_ = 1;
    int shown_pick_ = -1;
};

}  // namespace

std::unique_ptr<Panel> make_oam_panel() { return std::make_unique<OamPanel>(); }

}  // namespace mmc3kit::window
