// What the eye knows an actor by: its hue, its eyes and its outline; and the list of those who lost
// them.
#include <set>

#include "pipeline/report/html.hpp"
#include "pipeline/report/render.hpp"
#include "pipeline/report/summary.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

Lab shown_at(const Pack& pack, const Frame& frame, Point at) {
    return to_lab(nes(decoded(pack, frame).at(at.x, at.y)));
}

bool has_hue_of(const Lab& shown, Rgba drawn) {
    return chroma(shown) > 3 && hue_turn(shown, to_lab(drawn)) < 0.2F;
}

/// A ball under a leaf, which is most of the picture.
Image fruit(Rgba flesh) {
    Image image = placed(tinted(flesh, 10), {16, 16}, {3, 6});
    paste(image, Image(12, 6, {30, 120, 50, 255}), {2, 0});
    return image;
}

constexpr std::array<Rgba, 6> kRainbow{{{210, 40, 30, 255},
                                        {235, 160, 20, 255},
                                        {60, 190, 40, 255},
                                        {30, 170, 190, 255},
                                        {50, 70, 220, 255},
                                        {220, 70, 200, 255}}};

}  // namespace

TEST_CASE("Muted colours keep their hue") {
    const Rgba drawn =
        GENERATE(Rgba{120, 160, 185, 255}, Rgba{84, 115, 90, 255}, Rgba{140, 100, 95, 255});
    Image image = tinted(drawn);
    paste(image, Image(4, 4, drawn), {6, 6});
    const Pack pack = pack_one(image);
    CHECK(has_hue_of(shown_at(pack, first_frame(pack), {7, 7}), drawn));
}

TEST_CASE("Recolours of one drawing differ while palettes are free") {
    const std::array<Rgba, 4> fleshes{kRainbow[0], kRainbow[1], kRainbow[4], kRainbow[5]};
    Art art;
    for (const Rgba flesh : fleshes) {
        Image image = fruit(flesh);
        paste(image, Image(3, 3, flesh), {7, 10});
        art.add("fruit_" + std::to_string(art.files.size()) + ".png", image);
    }
    art.manifest = "[actors.fruit]\nsource = '*.png'";
    const Pack pack = art.pack();
    const std::vector<Frame> frames = frames_of(pack.layout.actors[0]);
    REQUIRE(frames.size() == fleshes.size());
    for (std::size_t i = 0; i < frames.size(); ++i)
        CHECK(has_hue_of(shown_at(pack, frames[i], {8, 11}), fleshes[i]));
}

TEST_CASE("A gem has as much say in the palettes as a giant") {
    Art art{{}, "size = 'keep'\ncell = 'whole'"};
    for (const Rgba body : {Rgba{210, 40, 30, 255}, Rgba{200, 90, 20, 255}, Rgba{235, 160, 20, 255},
                            Rgba{200, 190, 30, 255}, Rgba{190, 30, 70, 255}})
        art.add(std::string(1, 'a' + art.files.size()) + ".png", tinted(body, 48));
    Image gem = tinted(kRainbow[4], 7);
    gem.at(3, 3) = kRainbow[4];
    const Pack pack = art.add("z.png", gem).pack();
    CHECK(has_hue_of(shown_at(pack, first_frame(pack, 5), {3, 3}), kRainbow[4]));
}

TEST_CASE("A heavy shrink keeps tiny eyes, an outline, and a body without noise") {
    constexpr Rgba kSkin{90, 170, 240, 255};
    constexpr Rgba kLine{25, 20, 25, 255};
    Image head = figure(98, 98, 0, {0x0F, 0x16, 0x27});
    for (Rgba& pixel : head.pixels) {
        if (pixel.a != 0)
            pixel = pixel == nes(0x0F)   ? kLine
                    : pixel == nes(0x16) ? kSkin
                                         : Rgba{100, 180, 245, 255};
    }
    for (const int x : {30, 64}) paste(head, Image(3, 3, kLine), {x, 40});
    const Pack pack = pack_one(head, "cell = 'whole'");
    const Frame& frame = first_frame(pack);
    const auto is_dark = [&](int x, int y) { return shown_at(pack, frame, {x, y}).l < 40; };
    std::vector<Point> inner_dark;
    std::set<int> inner_light;
    for (int y = 3; y < 13; ++y) {
        for (int x = 3; x < 13; ++x) {
            if (is_dark(x, y)) {
                inner_dark.push_back({x, y});
            } else {
                inner_light.insert(decoded(pack, frame).at(x, y));
            }
        }
    }
    CHECK(inner_dark == std::vector<Point>{{5, 6}, {10, 6}});
    CHECK(inner_light.size() == 1);
    CHECK((is_dark(0, 8) && is_dark(15, 8) && is_dark(8, 0) && is_dark(8, 15)));
    CHECK(!is_dark(2, 8));
}

TEST_CASE("The actors that lost most are listed worst first, with a setting that does help") {
    Art art{{},
            "cell = 'whole'\npalettes = [[0x0F, 0x16, 0x26], [0x0F, 0x16, 0x27], [0x0F, 0x16, "
            "0x30], [0x0F, 0x16, 0x37]]\n"};
    art.add("blue.png", tinted(kRainbow[4]))
        .add("red.png", tinted(kRainbow[0]))
        .add("big.png", tinted(kRainbow[0], 66));
    const Pack pack = art.pack();
    REQUIRE(pack.lost_most.size() == 2);
    CHECK_THAT(summary_text(pack, false),
               has_text("lost most:\n  blue keeps 0% of its hue; try --palettes own\n"
                        "  big is 25% of its size; try `size = \"32x32\"`\n"));
    CHECK_THAT(html_report(pack, art.notes, "a"), has_text("Lost most") &&
                                                      has_text("href=\"#actor-blue\"") &&
                                                      has_text("id=\"actor-blue\""));

    art.manifest += "palette_mode = 'own'\n[actors.big]\nsize = '32x32'";
    CHECK(art.pack().lost_most.empty());
    CHECK_THAT(summary_text(pack_one(figure(16, 16, 1)), true), !has_text("lost"));
}

}  // namespace mmc3kit::pipeline
