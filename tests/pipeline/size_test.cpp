// One scale for an actor, taken from its typical frame, and frames that keep their place.
#include <algorithm>
#include <random>

#include "pipeline/manifest/values.hpp"
#include "pipeline/report/render.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr Size kStage{160, 120};
constexpr Point kHome{64, 60};

Image body() { return figure(35, 50, 0, {0x0F, 0x16, 0x16}); }

Image standing(Point moved = {}) {
    return placed(body(), kStage, {kHome.x + moved.x, kHome.y + moved.y});
}

Image with_spear(int length) {
    Image image = standing();
    paste(image, Image(length, 3, nes(0x27)), {kHome.x + 34, kHome.y + 24});
    return image;
}

Art actor_of(const std::vector<Image>& frames, const std::string& manifest = "") {
    Art art{{}, "cell = 'whole'\n" + manifest};
    for (const Image& frame : frames)
        art.add("a/move_" + std::to_string(art.files.size()) + ".png", frame);
    return art;
}

/// The box round a frame's pixels of one colour, or of any, from its pivot.
Rect box_of(const Pack& pack, const Frame& frame, std::optional<int> colour = {}) {
    const Colours drawn = decoded(pack, frame);
    Rect box;
    for (int y = 0; y < drawn.height; ++y) {
        for (int x = 0; x < drawn.width; ++x) {
            if (drawn.at(x, y) != kClear && drawn.at(x, y) == colour.value_or(drawn.at(x, y)))
                box = enclose(box, {x - frame.pivot.x, y - frame.pivot.y, 1, 1});
        }
    }
    return box;
}

}  // namespace

TEST_CASE("One wide frame does not shrink the others, nor its own body") {
    Art art = actor_of({standing(), standing(), with_spear(60), standing()});
    const Pack pack = art.pack();
    const std::vector<Frame> frames = frames_of(pack.layout.actors[0]);
    CHECK(box_of(pack, frames[0]).size() == Size{11, 16});
    CHECK(box_of(pack, frames[2]).size() == Size{16, 16});
    const Rect usual = box_of(pack, frames[0], 0x16);
    const Rect thrusting = box_of(pack, frames[2], 0x16);
    CHECK(thrusting.height == usual.height);
    CHECK(std::abs(thrusting.width - usual.width) <= 1);
    CHECK(std::abs(thrusting.x - usual.x) <= 1);
    CHECK_THAT(art.said(),
               has_text("warning: a move (frame 2): far larger") && has_text("`max_size`"));
}

TEST_CASE("A wide arc is cut off rather than let the body shrink") {
    Image slash = standing();
    paste(slash, Image(150, 3, nes(0x27)), {5, 2});
    const Pack pack = actor_of({standing(), slash, standing()}).pack();
    const std::vector<Frame> frames = frames_of(pack.layout.actors[0]);
    CHECK(box_of(pack, frames[1]) == box_of(pack, frames[0]));
}

TEST_CASE("max_size lets a frame exceed the size, at the same scale") {
    Art art = actor_of({standing(), standing(), with_spear(60)},
                       GENERATE("max_size = '32x16'", "max_size = 'keep'"));
    const Pack pack = art.pack();
    const std::vector<Frame> frames = frames_of(pack.layout.actors[0]);
    CHECK(box_of(pack, frames[0]).size() == Size{11, 16});
    const Rect usual = box_of(pack, frames[0]);
    CHECK(box_of(pack, frames[2]) == Rect{usual.x, usual.y, 31, 16});
    CHECK(decoded(pack, frames[2]).crop({0, 0, 9, 16}) ==
          decoded(pack, frames[0]).crop({usual.x + frames[0].pivot.x, 0, 9, 16}));
    CHECK_THAT(art.said(), !has_text("warning"));
}

TEST_CASE("A jump keeps its height and its pixels, and the floor stays where it was") {
    const Pack pack = actor_of({standing(), standing({0, -31}), standing({40, 0}), standing()},
                               "pivot = 'bottom'")
                          .pack();
    const std::vector<Frame> frames = frames_of(pack.layout.actors[0]);
    const Rect home = box_of(pack, frames[0]);
    CHECK(home.size() == Size{11, 16});
    CHECK(home.bottom() == 0);
    CHECK(box_of(pack, frames[1]) == Rect{home.x, home.y - 10, 11, 16});
    CHECK(box_of(pack, frames[2]) == Rect{home.x + 13, home.y, 11, 16});
    CHECK(used_tiles(pack) == used_tiles(actor_of({standing()}).pack()));
}

TEST_CASE("Frames that fit stay exact however far they move") {
    const Image hero = noise(14, 16, 1);
    Art art = actor_of({placed(hero, {64, 64}, {20, 48}), placed(hero, {64, 64}, {29, 3})},
                       "strict = true");
    const Pack pack = art.pack();
    const std::vector<Frame> frames = frames_of(pack.layout.actors[0]);
    const Rect first = box_of(pack, frames[0]);
    CHECK(box_of(pack, frames[1]) == Rect{first.x + 9, first.y - 45, 14, 16});
    CHECK(decoded(pack, frames[1]) == colours_of(hero));
}

TEST_CASE("An effect that grows is scaled by its largest frame") {
    std::vector<Image> rings;
    for (const int side : {10, 18, 34, 50, 66})
        rings.push_back(placed(figure(side, side, 1), {66, 66}, {33 - side / 2, 33 - side / 2}));
    Art art = actor_of(rings);
    const Pack pack = art.pack();
    std::vector<int> widths;
    for (const Frame& frame : frames_of(pack.layout.actors[0]))
        widths.push_back(box_of(pack, frame).width);
    CHECK(widths == std::vector{2, 4, 8, 12, 16});
    CHECK_THAT(art.said(), !has_text("warning"));
}

TEST_CASE("A pivot and a hitbox in numbers land on the same part of the figure") {
    // All poses together are 64x64, so the frame of every pose has them at a quarter of their size.
    Image low = placed(Image(32, 32, nes(0x16)), {64, 64}, {0, 32});
    paste(low, Image(8, 8, nes(0x27)), {16, 40});
    low.at(0, 32) = {};  // or it would be an enlarged export
    const Image high = placed(low.crop({0, 32, 32, 32}), {64, 64}, {32, 0});
    const std::string numbers =
        GENERATE("pivot = [4, 10]\nhitbox = [4, 10, 2, 2]",
                 "measured_in = 'source'\npivot = [16, 40]\nhitbox = [16, 40, 8, 8]");
    const Pack pack = actor_of({low, low, high}, "key = 'none'\n[actors.a]\n" + numbers).pack();
    const Frame& frame = first_frame(pack);
    CHECK(box_of(pack, frame).size() == Size{16, 16});
    CHECK(box_of(pack, frame, 0x27) == Rect{0, 0, 4, 4});
    CHECK(frame.hitbox == Rect{frame.pivot.x, frame.pivot.y, 4, 4});
}

TEST_CASE("An enlarged export is taken back only if the NES cannot draw it") {
    const Image hero = noise(24, 28, 1);
    Art art = actor_of({enlarged(hero, 4)}, "size = 'keep'\npivot = [48, 112]");
    const Pack pack = art.pack();
    CHECK(decoded(pack, first_frame(pack)) == colours_of(hero));
    CHECK(first_frame(pack).pivot == Point{12, 28});
    CHECK_THAT(art.said(), has_text("exported at 4x"));
    CHECK(first_frame(actor_of({enlarged(hero, 2)}, "size = 'keep'").pack()).width == 48);
}

TEST_CASE("No frame is larger than the size, or vanishes, whatever its shape") {
    const unsigned seed = GENERATE(range(1U, 25U));
    std::mt19937 random(seed);
    const auto up_to = [&](int most) { return 1 + static_cast<int>(random() % most); };
    const Size size{up_to(20), up_to(20)};
    std::vector<Image> frames;
    for (int n = up_to(5); n > 0; --n) {
        Image frame(70, 70);
        for (int part = up_to(3); part > 0; --part)
            paste(frame, noise(up_to(40), up_to(40), seed), {up_to(30), up_to(30)});
        frames.push_back(frame);
    }
    const Pack pack = actor_of(frames, "size = '" + size_text(size) + "'").pack();
    for (const Frame& frame : frames_of(pack.layout.actors[0])) {
        CHECK(frame.width <= size.width);
        CHECK(frame.height <= size.height);
        CHECK(!frame.sprites.empty());
    }
}

}  // namespace mmc3kit::pipeline
