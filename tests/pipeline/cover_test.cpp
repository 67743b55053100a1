// Frames become the fewest hardware sprites, and lose no pixel on the way.
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

#include "pipeline/cover/beam.hpp"
#include "pipeline/report/render.hpp"
#include "pipeline/report/summary.hpp"
#include "support/error.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

const char* const kAsDrawn = "size = 'keep'\ncell = 'whole'\nkey = 'none'\n";

std::string as_drawn(bool tall) {
    return std::string(kAsDrawn) + (tall ? "sprite_size = '8x16'\n" : "");
}

/// Tries every window on the first uncovered pixel, at every depth.
bool can_cover(std::vector<Point> pixels, int sprites, int height) {
    if (pixels.empty()) return true;
    for (int left = pixels[0].x - 7; left <= pixels[0].x && sprites > 0; ++left) {
        const Rect window{left, pixels[0].y, 8, height};
        std::vector<Point> rest = pixels;
        std::erase_if(rest, [&](Point pixel) { return window.contains(pixel.x, pixel.y); });
        if (can_cover(std::move(rest), sprites - 1, height)) return true;
    }
    return false;
}

Image scattered_blocks(int side, int most) {
    Image image(side, side);
    for (int n = *rc::gen::inRange(0, most); n >= 0; --n) {
        const auto below = [](int end) { return *rc::gen::resize(100, rc::gen::inRange(0, end)); };
        const std::array numbers{1 + below(7), 1 + below(7), below(4), below(side), below(side)};
        paste(image, noise(numbers[0], numbers[1], numbers[2]), {numbers[3], numbers[4]});
    }
    return image;
}

template <class Property>
void check_seeded(int cases, Property property) {
    rc::detail::TestParams params;
    params.seed = 1;
    params.maxSuccess = cases;
    rc::detail::TestListenerAdapter quiet;
    const auto result =
        rc::detail::checkTestable(property, rc::detail::TestMetadata{}, params, quiet);
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    INFO(message.str());
    CHECK(result.template is<rc::detail::SuccessResult>());
}

}  // namespace

TEST_CASE("An 8x8 shape in the middle of a 16x16 cell is one sprite") {
    const Pack pack = pack_one(placed(noise(8, 8, 1), {16, 16}, {4, 5}));
    CHECK(first_frame(pack).sprites == std::vector<Sprite>{{4, 5}});
}

TEST_CASE("Any frames decode to their source, in both sprite modes") {
    check_seeded(40, [] {
        Art art{{}, as_drawn(*rc::gen::arbitrary<bool>())};
        const std::vector<Image> frames{scattered_blocks(30, 25), scattered_blocks(30, 25),
                                        scattered_blocks(30, 4)};
        for (const Image& frame : frames)
            art.add("a_" + std::to_string(art.files.size()) + ".png", frame);
        const Pack pack = art.pack();
        for (std::size_t i = 0; i < frames.size(); ++i)
            RC_ASSERT(decoded(pack, frames_of(pack.layout.actors[0])[i]).pixels ==
                      colours_of(frames[i]).pixels);
    });
}

TEST_CASE("No cover of a small frame has fewer sprites") {
    check_seeded(40, [] {
        const bool tall = *rc::gen::arbitrary<bool>();
        const Image image = scattered_blocks(18, 7);
        std::vector<Point> pixels;
        for (int i = 0; i < std::ssize(image.pixels); ++i) {
            if (image.pixels[i].a != 0) pixels.push_back({i % image.width, i / image.width});
        }
        const auto count =
            static_cast<int>(first_frame(pack_one(image, as_drawn(tall))).sprites.size());
        RC_ASSERT(!can_cover(pixels, count - 1, tall ? 16 : 8));
    });
}

TEST_CASE("A beam search by its public face covers what its fixed pieces leave") {
    const int height = GENERATE(8, 16);
    const Silhouette rows(std::size_t{2} * height, 0xFFFFFF00);
    BeamSearch search{height, 8, [&](Point pixel, auto left, std::vector<Piece>& pieces) {
                          offer_windows(pixel, left, height, pieces);
                      }};
    const std::vector<Piece> fixed{{{16, height}}};
    const auto cover = search.run(rows, fixed, {7});
    REQUIRE(cover);
    CHECK(cover->size() == 6);
    CHECK(cover->front().at == fixed[0].at);
    Silhouette left = rows;
    for (const Piece& piece : *cover) piece.erase_from(left, height);
    CHECK(left == Silhouette(rows.size()));
    CHECK_FALSE(search.run(rows, fixed, grade_of(*cover, height)));
    CHECK(search.run(rows, *cover, {7})->size() == 6);
}

TEST_CASE("Large frames that repeat parts of each other decode to their source") {
    const bool tall = GENERATE(false, true);
    Art art{{}, as_drawn(tall)};
    std::vector<Image> frames;
    for (int n = 0; n < 3; ++n) {
        Image& frame = frames.emplace_back(placed(figure(30, 40, 1), {90, 50}, {n, 0}));
        paste(frame, mirrored(figure(21, 13, 2), n == 1, n == 2), {50 + 9 * n, 30 - n});
        paste(frame, noise(3, 2, n), {40, 47});
        art.add("a_" + std::to_string(n) + ".png", frame);
    }
    const Pack pack = art.pack();
    for (std::size_t i = 0; i < frames.size(); ++i)
        CHECK(decoded(pack, frames_of(pack.layout.actors[0])[i]) == colours_of(frames[i]));
}

TEST_CASE("Among equal covers, the one with fewer sprites on a line wins") {
    Image image(24, 16);
    image.at(0, 7) = image.at(20, 8) = nes(0x16);
    const Pack pack = pack_one(image, kAsDrawn);
    CHECK(first_frame(pack).sprites.size() == 2);
    CHECK(sprites_on_a_line(first_frame(pack), 8) == 1);
}

TEST_CASE("Equal, flipped, shifted and recoloured drawings share their tiles") {
    const bool tall = GENERATE(false, true);
    const Image body = noise(13, 16, 1);
    Art art{{}, as_drawn(tall)};
    for (int n = 0; n < 4; ++n)
        art.add("a_" + std::to_string(n) + ".png",
                placed(mirrored(body, n % 2 == 1, n >= 2), {20, 20}, {n, 3 - n}));
    art.add("b.png", noise(13, 16, 1, kIce));
    CHECK(used_tiles(art.pack()) == 4);
}

TEST_CASE("An 8x16 sprite is the top tile's two planes, then the bottom tile's") {
    Image image(8, 16, nes(0x27));
    paste(image, Image(8, 7, nes(0x0F)), {});
    paste(image, Image(8, 1, nes(0x16)), {0, 7});
    const Pack pack = Art{{}, as_drawn(true)}
                          .add("a_1.png", image)
                          .add("a_2.png", mirrored(image, false, true))
                          .pack();
    Bytes expected(32, 0xFF);
    std::fill_n(expected.begin() + 7, 8, 0);
    CHECK(Bytes(pack.chr.begin(), pack.chr.begin() + 32) == expected);
    CHECK(frames_of(pack.layout.actors[0])[1].sprites ==
          std::vector<Sprite>{{0, 0, 0, 0, false, true}});
}

TEST_CASE("A frame that the hardware cannot show is refused") {
    CHECK_THROWS_WITH(pack_one(noise(72, 64, 1), kAsDrawn),
                      has_text("a.png: a frame needs 72 sprites") && has_text("8x16"));
    CHECK_THROWS_AS(pack_one(noise(130, 8, 1), kAsDrawn), Failure);
    const Image widest = noise(128, 9, 1);
    const Pack pack = pack_one(widest, kAsDrawn);
    CHECK(decoded(pack, first_frame(pack)) == colours_of(widest));
}

}  // namespace mmc3kit::pipeline
