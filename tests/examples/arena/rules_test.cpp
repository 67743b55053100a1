// Gnome Guard's rules, each tried from the start of a game.
#include <algorithm>

#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/examples/arena/walls.hpp"

namespace mmc3kit::arena {
namespace {

Garden started_garden() {
    Garden game(testing::example_rom("arena-c"));
    game.start();
    return game;
}

std::vector<int> places_in(const Garden& game) {
    std::vector<int> places;
    for (const Entity& entity : game.entities_in_world()) {
        places.insert(places.end(), {entity.x, entity.y});
    }
    return places;
}

void lose_with(Garden& game, std::uint8_t score) {
    game.set_byte("score", 0, score);
    game.set_byte("hearts", 0, 0);
    game.hold(0, 20);
}

}  // namespace

TEST_CASE("the gnome starts at the map's point, and a wall stops him") {
    Garden game = started_garden();
    CHECK(game.entities_in_world().front().x == 384);
    CHECK(game.entities_in_world().front().y == 320);
    for (int frame = 0; frame < 400; ++frame) {
        game.set_byte("gauge", 0, 0);
        game.step(core::kButtonLeft);
    }
    const Entity gnome = game.entities_in_world().front();
    CHECK(gnome.x == 2 * 16 + 6);
    CHECK(Walls().touch(gnome));
    CHECK(game.word("camera_x") == 0);
}

TEST_CASE("Start pauses the garden, and lets it go on") {
    Garden game = started_garden();
    game.hold(0, 100);
    game.hold(core::kButtonStart, 10);
    const std::vector<int> places = places_in(game);
    game.hold(core::kButtonLeft, 30);
    CHECK(game.shows("PAUSED"));
    CHECK(places_in(game) == places);
    game.hold(core::kButtonStart, 20);
    CHECK_FALSE(game.shows("PAUSED"));
    CHECK(places_in(game) != places);
}

TEST_CASE("a full gauge offers gifts until all are had, and four daisies then circle") {
    Garden game = started_garden();
    const auto ranks = [&] {
        unsigned sum = 0;
        for (unsigned gift = 0; gift < 6; ++gift) sum += game.byte("rank", gift);
        return sum;
    };
    for (unsigned level = 1; level <= 26; ++level) {
        game.set_byte("gauge", 0, kGaugeCells);
        game.hold(0, 30);
        REQUIRE(game.shows("B:"));
        // Once a single gift is left, it is on B, and A only heals.
        game.hold(level <= 16 && level % 2 == 0 ? core::kButtonA : core::kButtonB, 10);
        REQUIRE_FALSE(game.shows("B:"));
        REQUIRE(ranks() == std::min(level, 24U));
    }
    CHECK(std::ranges::count(game.entities(), kDaisy, &Entity::type) == 4);
    CHECK(game.shows("#########"));
}

TEST_CASE("only a higher score replaces the best") {
    Garden game = started_garden();
    lose_with(game, 200);
    CHECK(game.shows("A NEW BEST"));
    game.console().power_cycle();
    game.start();
    lose_with(game, 100);
    CHECK(game.shows("GAME  OVER"));
    game.hold(0, 300);
    CHECK(game.shows("BEST 00200"));
}

}  // namespace mmc3kit::arena
