#include "pipeline/report/preview.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/report/lettering.hpp"
#include "pipeline/report/render.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kPageZoom = 2;
constexpr int kPageWidth = 684;
// The banks come last, and 256 of them still fit a PNG that chrpack could read.
constexpr int kArtHeight = 5400;
constexpr int kGap = 6;
constexpr int kLongestSource = 64;
constexpr int kLongestBackground = 320;
constexpr Rgba kPaper{36, 38, 46, 255};
// Neither black outlines nor any NES grey are lost on it.
constexpr Rgba kMat{92, 108, 124, 255};
constexpr Rgba kLabel{214, 218, 226, 255};

/// Labelled pictures, set in rows like words.
class Page {
public:
    void add(std::string_view label, const Image& picture) {
        Image text = lettering(label, kLabel);
        const int width = std::max(text.width, picture.width);
        if (cursor_.x + width + kGap > kPageWidth) new_row();
        parts_.emplace_back(cursor_, std::move(text));
        parts_.emplace_back(Point{cursor_.x, cursor_.y + kLetterHeight + 2}, picture);
        bottom_ = std::max(bottom_, cursor_.y + kLetterHeight + 2 + picture.height);
        cursor_.x += width + kGap;
    }

    void new_row() { cursor_ = {kGap, bottom_ + kGap}; }
    bool full() const { return bottom_ > kArtHeight; }

    Image image() const {
        Image page(kPageWidth * kPageZoom, (bottom_ + kGap) * kPageZoom, kPaper);
        for (const auto& [at, picture] : parts_)
            paste(page, picture, {at.x * kPageZoom, at.y * kPageZoom}, kPageZoom);
        return page;
    }

private:
    std::vector<std::pair<Point, Image>> parts_;
    Point cursor_{kGap, kGap};
    int bottom_ = 0;
};

void add_palettes(Page& page, const Pack& pack, const std::string& owner,
                  const std::vector<Palette>& palettes) {
    constexpr int kSwatch = 20;
    for (std::size_t p = 0; p < palettes.size() && !page.full(); ++p) {
        const Palette& palette = palettes[p];
        Image picture(3 * kSwatch, 8);
        for (int i = 0; i < 3; ++i)
            paste(picture, Image(kSwatch, 8, pack.colours.rgb[palette[i]]), {i * kSwatch, 0});
        page.add(fmt::format("{}{}: ${:02X} ${:02X} ${:02X}", owner, p, palette[0], palette[1],
                             palette[2]),
                 picture);
    }
    page.new_row();
}

/// Sources above and results below, the latter enlarged to about the same size.
void add_actor(Page& page, const Pack& pack, std::size_t number) {
    const Actor& actor = pack.layout.actors[number];
    std::vector<std::pair<Image, Image>> pairs;
    Rect above;
    Rect stage;
    for (const Animation& animation : actor.animations)
        stage = enclose(stage, stage_of(animation.frames));
    const Size below = stage.size();
    for (const Animation& animation : actor.animations) {
        for (const Frame& frame : animation.frames) {
            Image result = render_frame(pack, actor, frame, stage);
            const int longest = std::max({kLongestSource, result.width, result.height});
            pairs.emplace_back(render_source(pack.actor_frames[number][pairs.size()], longest),
                               std::move(result));
            above = enclose(above, pairs.back().first.bounds());
        }
    }
    const int zoom =
        std::max(1, std::max(above.width, above.height) / std::max(below.width, below.height));
    const int pitch = std::max(above.width, below.width * zoom) + 2;
    const int across = std::max(1, (kPageWidth - 2 * kGap) / pitch);
    for (int first = 0; first < std::ssize(pairs) && !page.full(); first += across) {
        const int count = std::min(across, static_cast<int>(pairs.size()) - first);
        Image card(count * pitch, above.height + below.height * zoom + 4, kMat);
        for (int i = 0; i < count; ++i) {
            const auto& [source, result] = pairs[first + i];
            paste(card, source,
                  {i * pitch + (pitch - source.width) / 2, 1 + above.height - source.height});
            paste(card, result,
                  {i * pitch + (pitch - result.width * zoom) / 2,
                   card.height - 1 - result.height * zoom},
                  zoom);
        }
        page.add(actor.name, card);
    }
}

Image on_mat(const Image& picture) {
    Image card(picture.width, picture.height, kMat);
    paste(card, picture, {});
    return card;
}

void add_background(Page& page, const Pack& pack, std::size_t number) {
    const Background& item = pack.layout.backgrounds[number];
    const Rect shown{0, 0, std::min(8 * item.columns, kLongestBackground),
                     std::min(8 * item.rows, kLongestBackground)};
    Image card(2 * shown.width + 2, shown.height);
    paste(card, on_mat(pack.background_frames[number].picture().crop(shown)), {});
    paste(card, render_background(pack, item).crop(shown), {shown.width + 2, 0});
    page.add(item.name, card);
}

void add_map(Page& page, const Pack& pack, std::size_t number) {
    const Map& map = pack.layout.maps[number];
    const Image result = render_map(pack, map, kLongestBackground);
    Image card(2 * result.width + 2, result.height);
    paste(card, on_mat(render_map_source(pack.map_frames[number], kLongestBackground)), {});
    paste(card, result, {result.width + 2, 0});
    page.add(map.name, card);
}

}  // namespace

Bytes preview_png(const Pack& pack) {
    const Layout& layout = pack.layout;
    Page page;
    const std::vector<Palette> own = own_palettes(layout);
    if (!layout.actors.empty()) add_palettes(page, pack, "", own.empty() ? layout.palettes : own);
    for (const Scene& scene : layout.scenes) {
        if (!page.full()) add_palettes(page, pack, scene.name + " ", scene.palettes);
    }
    for (std::size_t i = 0; i < layout.actors.size() && !page.full(); ++i) add_actor(page, pack, i);
    page.new_row();
    for (std::size_t i = 0; i < layout.backgrounds.size() && !page.full(); ++i)
        add_background(page, pack, i);
    for (std::size_t i = 0; i < layout.maps.size() && !page.full(); ++i) add_map(page, pack, i);
    page.new_row();
    if (page.full()) page.add("the rest does not fit this picture: --html shows all", {});
    page.new_row();
    for (const auto& [bank, picture] : render_banks(pack)) {
        page.add(fmt::format("bank {}: {}/{}", layout.first_bank + bank->bank, bank->used_tiles,
                             bank->bank_kb * kTilesPerKib),
                 on_mat(picture));
    }
    return with_chrpack_mark(encode_png(page.image()));
}

}  // namespace mmc3kit::pipeline
