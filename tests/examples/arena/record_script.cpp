// Writes an input script that plays Gnome Guard through its waves and then loses. Run it when a
// change to the game or to the runtime has put the old one out of step:
//
//     build/dev/bin/arena_record build/dev/roms/arena-c.nes examples/arena-c/arena-c.input
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <limits>
#include <string>

#include "support/error.hpp"
#include "support/files.hpp"
#include "tests/examples/arena/garden.hpp"

namespace mmc3kit::arena {
namespace {

constexpr std::uint32_t kStartFrame = 90;
constexpr std::uint32_t kDaisyFrame = 5200;  // daisies take time from the largest wave
constexpr std::uint32_t kGiveUpFrame = 5800;
constexpr int kFramesPerDecision = 18;
constexpr int kFramesForeseen = 30;

constexpr std::array<std::uint8_t, 9> kWays = {0,
                                               core::kButtonRight,
                                               core::kButtonDown,
                                               core::kButtonLeft,
                                               core::kButtonUp,
                                               core::kButtonRight | core::kButtonDown,
                                               core::kButtonLeft | core::kButtonDown,
                                               core::kButtonLeft | core::kButtonUp,
                                               core::kButtonRight | core::kButtonUp};

// The player likes hearts, points, room round him, pickups close by and the middle of the garden.
int liking_for(const Garden& game) {
    const std::vector<Entity> entities = game.entities_in_world();
    const Entity& gnome = entities.front();
    int crowding = 0;
    int nearest_pickup = 100;
    for (const Entity& entity : entities) {
        const int distance = std::max(std::abs(entity.x - gnome.x), std::abs(entity.y - gnome.y));
        if (is_pest(entity)) crowding += std::max(0, 24 - distance);
        if (entity.type == kBerry || entity.type == kHeart) {
            nearest_pickup = std::min(nearest_pickup, distance);
        }
    }
    const int straying = std::abs(gnome.x - game.word("world_width") / 2) +
                         std::abs(gnome.y - game.word("world_height") / 2);
    const int danger = 2000 * static_cast<int>(game.byte("hearts")) - 3 * crowding;
    return (game.frame() < kGiveUpFrame ? danger + 20 * game.word("score") : -danger) -
           nearest_pickup - std::max(0, straying - 160);
}

// Tries each way, and takes it back.
std::uint8_t best_way(Garden& game) {
    const std::vector<std::uint8_t> now = game.console().save_state();
    std::uint8_t best = 0;
    int best_liking = std::numeric_limits<int>::min();
    for (const std::uint8_t way : kWays) {
        game.hold(way, kFramesForeseen);
        if (const int liking = liking_for(game); liking > best_liking) {
            best = way;
            best_liking = liking;
        }
        game.console().load_state(now);
    }
    return best;
}

void record_garden(const std::filesystem::path& rom, const std::filesystem::path& output) {
    Garden game(rom);
    host::InputScript script;
    const auto press = [&](std::uint8_t buttons, int frames) {
        script.hold(game.frame(), {buttons, 0});
        game.hold(buttons, frames);
    };
    press(0, kStartFrame);
    press(core::kButtonStart, 4);
    press(0, 40);
    while (game.byte("hearts") != 0 && game.frame() < kScriptFrames) {
        if (game.offers_gifts()) {
            press(0, 30);
            press(game.frame() < kDaisyFrame ? core::kButtonA : core::kButtonB, 6);
        } else {
            press(best_way(game), kFramesPerDecision);
        }
    }
    press(0, 1);
    fmt::print("{} points, to wave {} and frame {}, with {} lag frames\n", game.word("score"),
               game.byte("wave"), game.frame(), game.byte("lag_count"));
    if (game.frame() < kGiveUpFrame) throw Failure("the player lost early: make the game easier");
    const std::string text = host::format_input_script(script);
    write_file(output, "# Every wave, and then a loss." + text.substr(text.find('\n')));
}

}  // namespace
}  // namespace mmc3kit::arena

int main(int argc, char** argv) {
    try {
        if (argc != 3) throw mmc3kit::InputError("usage: arena_record ROM SCRIPT");
        mmc3kit::arena::record_garden(argv[1], argv[2]);
        return mmc3kit::kExitSuccess;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return mmc3kit::kExitFailure;
    }
}
