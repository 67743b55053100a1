// GIF and BMP.
#include "tests/pipeline/read/writers.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr Rgba kPureRed{255, 0, 0, 255};
constexpr Rgba kPureBlue{0, 0, 255, 255};

/// `after_header` is the palette or the masks; they are part of a header of over 40 bytes.
Bytes bmp_of(Size size, int depth, int coding, const Bytes& after_header, const Bytes& pixels,
             int header_bytes = 40) {
    const Bytes header = header_bytes == 12
                             ? little_endian(2, {12, 0, size.width, size.height, 1, depth})
                             : joined({little_endian(4, {header_bytes, size.width, size.height,
                                                         depth << 16 | 1, coding}),
                                       Bytes(20)});
    return joined({{'B', 'M'},
                   little_endian(4, {0, 0, 14 + std::ssize(header) + std::ssize(after_header)}),
                   header,
                   after_header,
                   pixels});
}

}  // namespace

TEST_CASE("GIFs are animations with their delays") {
    Art art{{{"bat-fly.gif", gif_of({16, 16},
                                    {{figure(16, 16, 0), {}, 5},
                                     {figure(16, 16, 1), {}, 25, 2, true},
                                     {figure(16, 16, 2), {}, 0}},
                                    GENERATE(-1, 0))},
             {"bat-die.gif", gif_of({16, 16}, {{figure(16, 16, 3)}, {figure(16, 16, 4)}}, 1)}},
            "ticks = 9"};
    const Pack pack = art.pack();
    REQUIRE(outline_of(pack) == "bat: die*4 fly*3");
    const Animation& fly = pack.layout.actors[0].animations[1];
    CHECK(fly.loop);
    CHECK_FALSE(pack.layout.actors[0].animations[0].loop);
    for (int i = 0; i < 3; ++i) {
        CHECK(decoded(pack, fly.frames[i]) == colours_of(figure(16, 16, i)));
        CHECK(fly.frames[i].ticks == std::array{3, 15, 9}[i]);
        CHECK(fly.frames[i].source == "bat-fly.gif");
    }
}

TEST_CASE("A GIF's frame is kept, cleared or undone as it says") {
    const Image blue(1, 1, kPureBlue);
    const auto [disposal, left] = GENERATE(std::pair(0, kPureBlue), std::pair(1, kPureBlue),
                                           std::pair(2, Rgba{}), std::pair(3, kPureRed));
    const Source source =
        source_from("a.gif", gif_of({3, 1}, {{placed(Image(2, 1, kPureRed), {3, 1}, {}), {}, 10, 1},
                                             {blue, {1, 0}, 10, disposal},
                                             {blue, {2, 0}}}));
    CHECK(frame_image(source, 1).pixels == std::vector<Rgba>{kPureRed, kPureBlue, {}});
    CHECK(frame_image(source, 2).pixels == std::vector<Rgba>{kPureRed, left, kPureBlue});
}

TEST_CASE("A background takes the first frame of an animation") {
    Art art{{{"sea.gif", gif_of({noise(16, 8, 1), noise(16, 8, 2)})}}, "[backgrounds.sea]"};
    const Pack pack = art.pack();
    CHECK(decoded(pack, pack.layout.backgrounds.at(0)) == colours_of(noise(16, 8, 1)));
}

TEST_CASE("A refusal under --strict names the frame of a GIF, and the pixel within it") {
    Image stray = figure(16, 16, 1);
    stray.at(7, 5) = {1, 130, 77, 255};
    Art art{{{"bat.gif", gif_of({figure(16, 16, 0), stray})}}, "strict = true"};
    CHECK_THROWS_WITH(art.pack(), has_text("bat.gif: frame 1, pixel (7, 5)"));
}

TEST_CASE("A GIF that is cut off or claims too much is refused") {
    Bytes gif = gif_of({figure(8, 8, 0), figure(8, 8, 1)});
    for (auto end = gif.begin() + 4; end < gif.end() - 1; end += 41) {
        CHECK_THROWS_WITH(source_from("a.gif", {gif.begin(), end}),
                          has_text("a.gif: is a GIF that is cut off"));
    }
    gif.pop_back();
    Art art{{{"a.gif", gif}}};
    CHECK(frames_of(art.pack().layout.actors.at(0)).size() == 2);
    CHECK_THAT(art.said(), has_text("warning: a.gif: lacks its end mark"));
    CHECK_THROWS_WITH(
        source_from("a.gif", gif_of({4000, 4000}, std::vector<GifFrame>(3, {figure(8, 8, 0)}))),
        has_text("is too large"));
    CHECK_THROWS_WITH(source_from("a.gif", encode_png(figure(8, 8, 0))),
                      has_text("is a PNG, not a GIF"));
}

TEST_CASE("Every usual kind of BMP gives the same picture") {
    const Bytes palette{0, 0, 255, 0, 255, 0, 0, 0};
    const Size size{3, 2};
    const std::vector<Bytes> kinds{
        bmp_of(size, 1, 0, palette, {0x40, 0, 0, 0, 0x20, 0, 0, 0}),
        bmp_of(size, 4, 0, palette, {0x01, 0, 0, 0, 0x00, 0x10, 0, 0}),
        bmp_of(size, 8, 0, palette, {0, 1, 0, 0, 0, 0, 1}),
        bmp_of({3, -2}, 8, 0, palette, {0, 0, 1, 0, 0, 1, 0, 0}),
        bmp_of(size, 8, 0, {0, 0, 255, 255, 0, 0}, {0, 1, 0, 0, 0, 0, 1, 0}, 12),
        bmp_of(size, 8, 1, palette, {0, 3, 0, 1, 0, 0, 0, 0, 2, 0, 1, 1, 0, 1}),
        bmp_of(size, 8, 1, palette, {0, 2, 1, 0, 1, 1, 0, 2, 0, 1, 1, 1, 0, 1}),
        bmp_of(size, 4, 2, palette, {4, 0x01, 0, 0, 0, 3, 0x00, 0x10, 0, 1}),
        bmp_of(size, 16, 0, {}, little_endian(2, {0x7C00, 31, 0x7C00, 0, 0x7C00, 0x7C00, 31, 0})),
        bmp_of(size, 16, 3, little_endian(4, {0xF800, 0x7E0, 31}),
               little_endian(2, {0xF800, 31, 0xF800, 0, 0xF800, 0xF800, 31, 0})),
        bmp_of(size, 24, 0, {},
               little_endian(3, {255 << 16, 255, 255 << 16, 0, 255 << 16, 255 << 16, 255, 0})),
        bmp_of(size, 32, 0, {},
               little_endian(4, {255 << 16, 255, 255 << 16, 255 << 16, 255 << 16, 255}))};
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        INFO(i);
        CHECK(source_from("a.bmp", kinds[i]).image.pixels ==
              std::vector{kPureRed, kPureRed, kPureBlue, kPureRed, kPureBlue, kPureRed});
    }
    CHECK(source_from("a.bmp", kinds[1]).indices.pixels == Bytes{0, 0, 1, 0, 1, 0});
    const Bytes with_alpha =
        bmp_of({2, 1}, 32, 3, little_endian(4, {0xFF000000, 0xFF0000, 0xFF00, 0xFF}),
               little_endian(4, {0xFF0000FF, 0xFF000000}), 56);
    CHECK(source_from("a.bmp", with_alpha).image.pixels == std::vector<Rgba>{kPureRed, {}});
}

TEST_CASE("A BMP that is cut off, claims too much or holds a JPEG is refused") {
    CHECK_THROWS_WITH(source_from("a.bmp", bmp_of({4, 4}, 24, 0, {}, Bytes(40))),
                      has_text("a.bmp: is a BMP that is cut off"));
    CHECK_THROWS_WITH(source_from("a.bmp", bmp_of({8000, 8000}, 8, 1, Bytes(4), {0, 1})),
                      has_text("is too large"));
    CHECK_THROWS_WITH(source_from("a.bmp", bmp_of({4, 4}, 0, 4, {}, {})),
                      has_text("export it as PNG"));
}

}  // namespace mmc3kit::pipeline
