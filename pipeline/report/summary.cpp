#include "pipeline/report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kBanksListed = 16;
constexpr std::size_t kPalettesListed = 8;
constexpr std::size_t kLossesListed = 5;
constexpr int kBarLength = 16;

std::string palettes_text(const std::vector<Palette>& palettes) {
    std::vector<std::string> parts;
    parts.reserve(palettes.size());
    for (const Palette& p : palettes)
        parts.push_back(fmt::format("${:02X} ${:02X} ${:02X}", p[0], p[1], p[2]));
    return join(parts, " | ");
}

std::string bank_line(const Bank& bank, int first_bank, bool complete) {
    const int room = bank.bank_kb * kTilesPerKib;
    const std::string number =
        std::to_string(first_bank + bank.bank) +
        (bank.bank_kb == 2 ? fmt::format("-{}", first_bank + bank.bank + 1) : "");
    return fmt::format("bank {:<7} [{:.<{}}] {:>3}/{:<3} {}\n", number,
                       std::string(divide_up(bank.used_tiles * kBarLength, room), '#'), kBarLength,
                       bank.used_tiles, room,
                       list_some(bank.names, complete ? bank.names.size() : 3));
}

std::string rest_line(std::size_t left_out) {
    return left_out == 0 ? "" : fmt::format("and {} more (--verbose lists all)\n", left_out);
}

std::string own_palettes_text(const Layout& layout, const std::vector<Palette>& palettes,
                              bool complete) {
    const std::size_t listed =
        complete ? palettes.size() : std::min(palettes.size(), kPalettesListed);
    std::string text;
    for (std::size_t i = 0; i < listed; ++i) {
        const std::vector<std::string> users = users_of(layout, palettes[i]);
        text += fmt::format("palette {}  {}\n", palettes_text({palettes[i]}),
                            list_some(users, complete ? users.size() : 3));
    }
    return text + rest_line(palettes.size() - listed);
}

std::string losses_text(const std::vector<ActorLoss>& losses, bool complete) {
    if (losses.empty()) return "";
    const std::size_t listed = complete ? losses.size() : std::min(losses.size(), kLossesListed);
    std::string text = "lost most:\n";
    for (std::size_t i = 0; i < listed; ++i)
        text += fmt::format("  {} {}; try {}\n", losses[i].actor, losses[i].what, losses[i].remedy);
    return listed == losses.size() ? text : text + "  " + rest_line(losses.size() - listed);
}

}  // namespace

std::vector<std::string> users_of(const Layout& layout, const Palette& palette) {
    std::vector<std::string> names;
    for (const Actor& actor : layout.actors) {
        if (std::count(actor.palettes.begin(), actor.palettes.end(), palette) > 0)
            names.push_back(actor.name);
    }
    return names;
}

std::string slots_text(const Scene& scene, int first_bank) {
    std::vector<std::string> slots;
    slots.reserve(kSpriteSlots);
    for (const int kib : scene.slots)
        slots.push_back(fmt::format("R{}={}", slots.size() + 2,
                                    kib < 0 ? "free" : std::to_string(first_bank + kib)));
    return join(slots, " ");
}

std::string map_text(const Map& map) {
    std::set<int> tiles;
    for (const Metatile& metatile : map.metatiles)
        tiles.insert(metatile.tiles.begin(), metatile.tiles.end());
    const auto walls = std::ranges::count_if(
        map.cells, [&](int cell) { return (map.metatiles[cell].flags & kWallFlag) != 0; });
    return fmt::format("{}x{} cells, {}, {}, {}, {}", map.columns, map.rows,
                       count_of(map.metatiles.size(), "metatile"), count_of(tiles.size(), "tile"),
                       count_of(walls, "wall"), count_of(map.points.size(), "point"));
}

int sprites_on_a_line(const Frame& frame, int sprite_height) {
    int most = 0;
    for (const Sprite& top : frame.sprites) {
        const auto crosses = [&](const Sprite& other) {
            return other.y <= top.y && top.y < other.y + sprite_height;
        };
        most = std::max(most, static_cast<int>(std::count_if(frame.sprites.begin(),
                                                             frame.sprites.end(), crosses)));
    }
    return most;
}

std::vector<std::string> headline(const Pack& pack) {
    const Layout& layout = pack.layout;
    std::size_t animations = 0;
    std::size_t frames = 0;
    std::size_t sprites = 0;
    for (const Actor& actor : layout.actors) {
        animations += actor.animations.size();
        for (const Animation& animation : actor.animations) {
            frames += animation.frames.size();
            for (const Frame& frame : animation.frames) sprites += frame.sprites.size();
        }
    }
    std::string holds = fmt::format("{}, {}, {}", count_of(layout.actors.size(), "actor"),
                                    count_of(animations, "animation"), count_of(frames, "frame"));
    if (frames > 0)
        holds += fmt::format(" of {:.2f} 8x{} sprites on average",
                             static_cast<double>(sprites) / static_cast<double>(frames),
                             layout.sprite_height);
    if (!layout.backgrounds.empty())
        holds += "; " + count_of(layout.backgrounds.size(), "background");
    if (!layout.maps.empty()) holds += "; " + count_of(layout.maps.size(), "map");
    std::size_t tiles = 0;
    for (const Bank& bank : layout.banks) tiles += bank.used_tiles;
    return {holds, fmt::format("{} in {} KiB, {}% full; the board has room for {} KiB",
                               count_of(tiles, "tile"), pack.chr.size() / kKiB,
                               100 * tiles * kTileBytes / pack.chr.size(), pack.capacity_kib)};
}

std::string summary_text(const Pack& pack, bool complete) {
    const Layout& layout = pack.layout;
    std::string text = join(headline(pack), "\n") + "\n";
    if (const std::vector<Palette> own = own_palettes(layout); !own.empty()) {
        text += own_palettes_text(layout, own, complete);
    } else if (!layout.actors.empty()) {
        text += "palettes " + palettes_text(layout.palettes) + "\n";
    }
    std::size_t banks = 0;
    for (const Bank& bank : layout.banks) {
        if (bank.kind == Bank::Kind::kPadding) continue;
        if (++banks <= kBanksListed || complete)
            text += bank_line(bank, layout.first_bank, complete);
    }
    if (banks > kBanksListed && !complete) text += rest_line(banks - kBanksListed);
    for (const Scene& scene : layout.scenes) {
        text += fmt::format(
            "scene {}: {}{}\n", scene.name, slots_text(scene, layout.first_bank),
            scene.palettes.empty() ? "" : "; palettes " + palettes_text(scene.palettes));
    }
    for (const Map& map : layout.maps) text += fmt::format("map {}: {}\n", map.name, map_text(map));
    return text + losses_text(pack.lost_most, complete);
}

}  // namespace mmc3kit::pipeline
