// `chrpack --rom`, played in nesinspect as an artist would play it.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "pipeline/layout/layout.hpp"
#include "tests/common/catch.hpp"
#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::pipeline {
namespace {

struct ViewerStudio : Studio {
    void pack(const std::string& flags) const {
        const auto packed = run("chrpack sprites -o try.chr --rom try.nes " + flags);
        INFO(packed.err);
        REQUIRE(packed.status == 0);
    }

    // The run must have no finding. The layout beside the ROM lets it name what is drawn.
    nlohmann::json play(const std::string& script, int frames) const {
        dir.write("try.input", script);
        const auto checked =
            run(fmt::format("nesinspect check try.nes --input try.input --frames {} --strict "
                            "--json - --indices shot",
                            frames));
        INFO(checked.err);
        REQUIRE(checked.status == 0);
        return nlohmann::json::parse(checked.out);
    }

    // Whether the screen holds that frame's pixels in its colours, with its pivot at `at`.
    bool shows(std::size_t actor_number, std::size_t animation, Point at, bool flipped) const {
        const Layout layout = parse_layout(text("try.layout.json"));
        const Actor& actor = layout.actors.at(actor_number);
        const Frame& frame = actor.animations.at(animation).frames.front();
        const std::string chr = text("try.chr");
        const std::string shot = text("shot");
        for (const Sprite& sprite : frame.sprites) {
            for (int n = 0; n < 8 * layout.sprite_height; ++n) {
                const int x = n % 8;
                const int y = n / 8;
                const int row = sprite.flip_v ? layout.sprite_height - 1 - y : y;
                const int bit = sprite.flip_h ? x : 7 - x;
                const int byte = frame.bank * 1024 + (sprite.tile + row / 8) * 16 + row % 8;
                const int value = (chr.at(byte) >> bit & 1) | (chr.at(byte + 8) >> bit & 1) << 1;
                if (value == 0) continue;
                const int across = sprite.x + x - frame.pivot.x;
                const int pixel = (at.y + sprite.y + y - frame.pivot.y) * 256 + at.x +
                                  (flipped ? -1 - across : across);
                if (static_cast<std::uint8_t>(shot.at(pixel)) !=
                    palettes_for(layout, actor)[sprite.palette][value - 1]) {
                    return false;
                }
            }
        }
        return !frame.sprites.empty();
    }
};

}  // namespace

TEST_CASE_METHOD(ViewerStudio, "The viewer's pad picks actors and animations, and walks them") {
    draw("sprites/hero.png", noise(16, 16, 1));
    draw("sprites/orc/idle.png", noise(16, 16, 2));
    draw("sprites/orc/run.png", noise(16, 16, 3));
    draw("sprites/wisp.png", noise(8, 8, 4));
    pack(std::string("--cell whole ") +
         GENERATE("", "--sprite-size 8x16 --palettes own --first-bank 100"));
    const Point middle{128, 128};
    play("", 20);
    CHECK(shows(0, 0, middle, false));
    CHECK_FALSE(shows(1, 0, middle, false));
    play("20 select\n22 -\n24 a\n26 left\n36 -\n", 40);
    CHECK(shows(1, 1, {118, 128}, true));
    play("20 select\n22 select+left\n24 -\n26 down\n31 start\n", 40);
    CHECK(shows(2, 0, {128, 133}, false));
}

TEST_CASE_METHOD(ViewerStudio, "The viewer's largest crowd has no finding", "[slow]") {
    const auto [side, presses] =
        GENERATE(table<int, int>({{8, 4}, {16, 3}, {24, 2}, {40, 1}, {64, 1}}));
    for (unsigned frame = 1; frame <= 2; ++frame) {
        draw(fmt::format("sprites/beast_walk_{}.png", frame), noise(side, side, frame));
    }
    pack(std::string("--cell whole --size keep --sprite-size ") + GENERATE("8x8", "8x16"));
    const auto alone = play("", 60)["summary"];
    std::string script;
    for (int press = 1; press <= presses; ++press) {
        script += fmt::format("{} b\n{} -\n", press * 20, press * 20 + 2);
    }
    const auto crowd = play(script, 500)["summary"];
    CHECK(crowd["max_sprites"] >= std::min(alone["max_sprites"].get<int>() * 2, 40));
    CHECK(crowd["lag_frames"] == 0);
}

TEST_CASE_METHOD(ViewerStudio, "The viewer reaches actors in further banks of PRG", "[slow]") {
    for (unsigned n = 0; n < 300; ++n)
        draw(fmt::format("sprites/b{:c}{:c}.png", 'a' + n / 26, 'a' + n % 26), noise(16, 16, n));
    draw("sprites/hero.png", noise(16, 16, 1000));
    pack("--cell whole");
    CHECK(text("try.nes").at(4) > 2);
    play("20 select\n22 select+left\n24 -\n", 30);
    CHECK(shows(300, 0, {128, 128}, false));
}

TEST_CASE_METHOD(ViewerStudio,
                 "The viewer needs no -o, writes nothing else, and replaces no input") {
    CHECK(run("chrpack sprites --rom try.nes").status == 0);
    CHECK(listing() == "sprites try.nes ");
    CHECK_THAT(run("chrpack sprites").err, has_text("--output is missing") && has_text("--rom"));
    const std::string before = text("try.nes");
    CHECK(run("chrpack sprites --rom sprites/hero.png").status == 2);
    CHECK(run("chrpack sprites --rom try.nes -o try.nes").status == 2);
    CHECK(text("try.nes") == before);
}

}  // namespace mmc3kit::pipeline
