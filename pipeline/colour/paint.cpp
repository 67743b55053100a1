#include "pipeline/colour/paint.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <utility>

#include "pipeline/colour/looks.hpp"

namespace mmc3kit::pipeline {
namespace {

// A further layer must cut the cost by this share: it takes sprites on every line that it touches.
constexpr float kLayerPrice = 0.08F;

struct ColourCell {
    Rect area;
    ColourSet colours = 0;
};

ColourSet colours_within(const InkPicture& picture, const Rect& area,
                         const std::vector<int>& colour_of_ink) {
    ColourSet set = 0;
    for (int y = std::max(area.y, 0); y < std::min(area.bottom(), picture.height); ++y) {
        for (int x = std::max(area.x, 0); x < std::min(area.right(), picture.width); ++x) {
            if (picture.at(x, y) != 0) set |= ColourSet{1} << colour_of_ink[picture.at(x, y)];
        }
    }
    return set;
}

/// The whole picture if its colours pass; else rows of sprites that all do, each row at any X.
std::optional<std::vector<ColourCell>> cells_that_pass(
    const InkPicture& picture, int height, const std::vector<int>& colour_of_ink,
    const std::function<bool(ColourSet)>& passes) {
    const ColourSet all = colours_within(picture, picture.bounds(), colour_of_ink);
    if (passes(all)) return std::vector<ColourCell>{{picture.bounds(), all}};
    const Rect drawn = opaque_bounds(picture);
    // The frame's own grid comes first, then the grid of its drawn part, then all others.
    const auto shift = [](int attempt, int start, int size) {
        return attempt == 0 ? 0 : -((size - start % size + attempt - 1) % size);
    };
    std::vector<ColourCell> cells;
    const auto add_row = [&](int y) {
        for (int attempt = 0; attempt <= 8; ++attempt) {
            const std::size_t before = cells.size();
            bool passed = true;
            for (int x = shift(attempt, drawn.x, 8); x < picture.width && passed; x += 8) {
                const Rect area{x, y, 8, height};
                cells.push_back({area, colours_within(picture, area, colour_of_ink)});
                passed = passes(cells.back().colours);
            }
            if (passed) return true;
            cells.resize(before);
        }
        return false;
    };
    for (int attempt = 0; attempt <= height; ++attempt) {
        cells.clear();
        int y = shift(attempt, drawn.y, height);
        while (y < picture.height && add_row(y)) y += height;
        if (y >= picture.height) return cells;
    }
    return std::nullopt;
}

void put_value(std::vector<Plane>& planes, Size size, int palette, Point at, int value) {
    auto plane = std::find_if(planes.begin(), planes.end(),
                              [&](const Plane& p) { return p.palette == palette; });
    if (plane == planes.end()) plane = planes.insert(plane, {palette, {size.width, size.height}});
    plane->values.at(at.x, at.y) = static_cast<std::uint8_t>(value);
}

InkTally tally_of(const InkedArt& art) {
    InkTally tally(art.inks.size());
    for (const InkPicture& picture : art.pictures) tally.add(picture, picture.bounds());
    return tally;
}

/// The sets of up to `layers` palettes, the smallest first.
std::vector<PaletteMask> palette_choices(const Sitter& sitter) {
    std::vector<PaletteMask> choices;
    for (int count = 1; count <= sitter.layers; ++count) {
        for (unsigned bits = 1; bits < 1U << kPaletteCount; ++bits) {
            if (std::popcount(bits) == count && (PaletteMask(bits) & ~sitter.allowed).none())
                choices.emplace_back(bits);
        }
    }
    return choices;
}

/// Each colour from the chosen palette that holds most of the art, which keeps overlays small.
std::optional<PaintedActor> paint_from(const InkedArt& art, const std::vector<int>& colour_of_ink,
                                       const OpenPalettes& palettes, PaletteMask chosen) {
    const InkTally tally = tally_of(art);
    std::array<int, kPaletteCount> held{};
    for (int p = 0; p < kPaletteCount; ++p) {
        for (int ink = 1; ink < std::ssize(art.inks); ++ink) {
            if (value_in(palettes[p], colour_of_ink[ink]) != 0) held[p] += tally.pixels(ink);
        }
    }
    std::vector<int> palette_of_ink(art.inks.size(), -1);
    std::vector<int> value_of_ink(art.inks.size());
    for (int ink = 1; ink < std::ssize(art.inks); ++ink) {
        for (int p = 0; p < kPaletteCount; ++p) {
            const int value = chosen[p] ? value_in(palettes[p], colour_of_ink[ink]) : 0;
            if (value == 0 || (palette_of_ink[ink] >= 0 && held[palette_of_ink[ink]] >= held[p]))
                continue;
            palette_of_ink[ink] = p;
            value_of_ink[ink] = value;
        }
        if (palette_of_ink[ink] < 0 && tally.pixels(ink) > 0) return std::nullopt;
    }
    return paint_as(art, palette_of_ink, value_of_ink, palettes);
}

std::optional<PaintedActor> paint_by_cells(const Sitter& sitter,
                                           const std::vector<int>& colour_of_ink,
                                           const OpenPalettes& palettes) {
    const auto holders = [&](ColourSet set) {
        PaletteMask mask;
        for (int p = 0; p < kPaletteCount; ++p) mask[p] = (set & ~colours_in(palettes[p])) == 0;
        return mask & sitter.allowed;
    };
    PaintedActor painted{{}, {}, 0, colour_of_ink};
    for (const InkPicture& picture : sitter.art->pictures) {
        const auto cells = cells_that_pass(picture, sitter.sprite_height, colour_of_ink,
                                           [&](ColourSet set) { return holders(set).any(); });
        if (!cells) return std::nullopt;
        std::array<int, kPaletteCount> votes{};
        for (const ColourCell& cell : *cells) {
            for (int p = 0; p < kPaletteCount; ++p) votes[p] += holders(cell.colours)[p] ? 1 : 0;
        }
        std::vector<Plane>& planes = painted.frames.emplace_back();
        for (const ColourCell& cell : *cells) {
            int best = -1;
            for (int p = 0; p < kPaletteCount; ++p) {
                if (holders(cell.colours)[p] && (best < 0 || votes[p] > votes[best])) best = p;
            }
            for (int y = cell.area.y; y < cell.area.bottom(); ++y) {
                for (int x = cell.area.x; x < cell.area.right(); ++x) {
                    const int ink = picture.at_or_clear(x, y);
                    if (ink == 0) continue;
                    put_value(planes, picture.size(), best, {x, y},
                              value_in(palettes[best], colour_of_ink[ink]));
                    painted.used.set(best);
                }
            }
        }
    }
    return painted;
}

}  // namespace

int value_in(const OpenPalette& palette, int colour) {
    for (int i = 0; i < 3; ++i) {
        if (palette[i] != kOpenColour && canonical_colour(palette[i]) == colour) return i + 1;
    }
    return 0;
}

std::optional<std::vector<ColourNeed>> exact_needs(const Sitter& sitter,
                                                   const std::vector<int>& colour_of_ink) {
    const auto few = [](ColourSet set) { return std::popcount(set) <= 3; };
    ColourSet all = 0;
    for (const InkPicture& picture : sitter.art->pictures)
        all |= colours_within(picture, picture.bounds(), colour_of_ink);
    if (few(all)) return std::vector<ColourNeed>{{all, sitter.allowed}};
    std::vector<ColourNeed> needs;
    for (const InkPicture& picture : sitter.art->pictures) {
        if (const auto cells = cells_that_pass(picture, sitter.sprite_height, colour_of_ink, few)) {
            for (const ColourCell& cell : *cells) needs.push_back({cell.colours, sitter.allowed});
            continue;
        }
        if (std::popcount(all) > 3 * sitter.layers) return std::nullopt;
        needs.clear();
        for (; all != 0; all &= all - 1) needs.push_back({all & ~(all - 1), sitter.allowed});
        break;
    }
    return needs;
}

namespace {

std::vector<PaletteClient> clients_of_look(const Sitter& sitter, const NesColours& colours) {
    const std::vector<Ink>& inks = sitter.art->inks;
    const InkTally tally = tally_of(*sitter.art);
    Swatch whole(inks, tally, colours, sitter.vivid);
    if (sitter.layers == 1 || whole.empty()) return {{std::move(whole), sitter.allowed}};
    std::vector<int> wanted;
    for (int layer = 0; layer < sitter.layers; ++layer) wanted = whole.best_colours(wanted, 3);
    const InkMap map = whole.map_to(wanted);
    std::vector<PaletteClient> clients;
    for (int layer = 0; layer < sitter.layers; ++layer) {
        std::uint64_t chosen = 0;
        for (std::size_t ink = 1; ink < inks.size(); ++ink) {
            if (map.place[ink] / 3 == layer) chosen |= std::uint64_t{1} << ink;
        }
        clients.push_back({Swatch(inks, tally, colours, sitter.vivid, chosen), sitter.allowed});
    }
    return clients;
}

PaintedActor paint_look(const Sitter& sitter, const OpenPalettes& palettes,
                        const NesColours& colours) {
    const InkedArt& art = *sitter.art;
    const Swatch swatch(art.inks, tally_of(art), colours, sitter.vivid);
    PaletteMask best_choice;
    float best_cost = 0;
    std::vector<int> colour_of_ink(art.inks.size());
    for (const PaletteMask chosen : palette_choices(sitter)) {
        std::vector<int> offered;
        for (int p = 0; p < kPaletteCount; ++p) {
            for (const int colour : palettes[p]) {
                if (chosen[p] && colour != kOpenColour) offered.push_back(canonical_colour(colour));
            }
        }
        if (offered.empty()) continue;
        const InkMap map = swatch.map_to(offered);
        const float cost = map.cost * (1 + kLayerPrice * static_cast<float>(chosen.count() - 1));
        if (best_choice.any() && cost >= best_cost) continue;
        best_choice = chosen;
        best_cost = cost;
        for (std::size_t ink = 1; ink < art.inks.size(); ++ink)
            colour_of_ink[ink] = offered[map.place[ink]];
    }
    // Without a choice the art is blank, and then nothing needs a colour.
    PaintedActor painted = paint_from(art, colour_of_ink, palettes, best_choice).value();
    painted.cost = best_cost;
    return painted;
}

/// Calls `visit(sitter, look)` with a sitter that has only the pictures of each look.
template <class Visit>
void for_each_look(const Sitter& sitter, Visit visit) {
    Look all(sitter.art->pictures.size());
    std::iota(all.begin(), all.end(), 0);
    for (const Look& look : sitter.one_look ? std::vector<Look>{all} : looks_of(*sitter.art)) {
        InkedArt art{sitter.art->inks};
        for (const std::size_t picture : look)
            art.pictures.push_back(sitter.art->pictures[picture]);
        Sitter part = sitter;
        part.art = &art;
        visit(part, look);
    }
}

}  // namespace

std::vector<PaletteClient> palette_clients(const Sitter& sitter, const NesColours& colours) {
    std::vector<PaletteClient> clients;
    int looks = 0;
    for_each_look(sitter, [&](const Sitter& part, const Look&) {
        ++looks;
        for (PaletteClient& client : clients_of_look(part, colours))
            clients.push_back(std::move(client));
    });
    // Each actor counts alike, however many looks it has.
    for (PaletteClient& client : clients) {
        if (sitter.vivid && looks > 1) client.swatch.weigh(1.0F / static_cast<float>(looks));
    }
    return clients;
}

PaintedActor paint_nearest(const Sitter& sitter, const OpenPalettes& palettes,
                           const NesColours& colours) {
    const std::vector<Ink>& inks = sitter.art->inks;
    PaintedActor whole{std::vector<std::vector<Plane>>(sitter.art->pictures.size()),
                       {},
                       0,
                       std::vector<int>(inks.size(), -1)};
    for_each_look(sitter, [&](const Sitter& part, const Look& look) {
        PaintedActor painted = paint_look(part, palettes, colours);
        for (std::size_t i = 0; i < look.size(); ++i)
            whole.frames[look[i]] = std::move(painted.frames[i]);
        whole.used |= painted.used;
        whole.cost += painted.cost;
        // Where looks differ, the colour that is not the artist's is the one to report.
        for (std::size_t ink = 1; ink < inks.size(); ++ink) {
            int& colour = whole.colour_of_ink[ink];
            if (painted.colour_of_ink[ink] >= 0 && (colour < 0 || colour == inks[ink].colour))
                colour = painted.colour_of_ink[ink];
        }
    });
    return whole;
}

std::optional<PaintedActor> paint_exactly(const Sitter& sitter,
                                          const std::vector<int>& colour_of_ink,
                                          const OpenPalettes& palettes) {
    bool tried_cells = false;
    for (const PaletteMask chosen : palette_choices(sitter)) {
        if (chosen.count() > 1 && !std::exchange(tried_cells, true)) {
            if (auto painted = paint_by_cells(sitter, colour_of_ink, palettes)) return painted;
        }
        if (auto painted = paint_from(*sitter.art, colour_of_ink, palettes, chosen)) return painted;
    }
    return tried_cells ? std::nullopt : paint_by_cells(sitter, colour_of_ink, palettes);
}

PaintedActor paint_as(const InkedArt& art, const std::vector<int>& palette_of_ink,
                      const std::vector<int>& value_of_ink, const OpenPalettes& palettes) {
    PaintedActor painted{{}, {}, 0, std::vector<int>(art.inks.size(), -1)};
    for (const InkPicture& picture : art.pictures) {
        std::vector<Plane>& planes = painted.frames.emplace_back();
        for (int y = 0; y < picture.height; ++y) {
            for (int x = 0; x < picture.width; ++x) {
                const int ink = picture.at(x, y);
                if (ink == 0) continue;
                const int palette = palette_of_ink[ink];
                put_value(planes, picture.size(), palette, {x, y}, value_of_ink[ink]);
                painted.used.set(palette);
                painted.colour_of_ink[ink] =
                    canonical_colour(palettes[palette][value_of_ink[ink] - 1]);
            }
        }
    }
    return painted;
}

}  // namespace mmc3kit::pipeline
