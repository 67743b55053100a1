// Art that already fits: packing sets of up to three colours into four palettes, by backtracking.
#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "pipeline/colour/palette_search.hpp"

namespace mmc3kit::pipeline {
namespace {

class SetPacker {
public:
    SetPacker(std::vector<ColourNeed> needs, const OpenPalettes& given) : needs_(std::move(needs)) {
        for (int p = 0; p < kPaletteCount; ++p) {
            held_[p] = colours_in(given[p]);
            room_[p] = std::popcount(held_[p]) +
                       static_cast<int>(std::count(given[p].begin(), given[p].end(), kOpenColour));
        }
    }

    /// Each level adds a colour, so the search is at most twelve deep.
    bool place_from(std::size_t next) {
        while (next < needs_.size() && is_met(needs_[next])) ++next;
        if (next == needs_.size()) return true;
        if (++steps_ > kMostSteps) return false;
        const ColourNeed& need = needs_[next];
        std::array<int, kPaletteCount> order{0, 1, 2, 3};
        std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
            return std::popcount(need.colours & ~held_[a]) <
                   std::popcount(need.colours & ~held_[b]);
        });
        for (const int p : order) {
            if (!need.allowed[p] || std::popcount(held_[p] | need.colours) > room_[p]) continue;
            const ColourSet before = std::exchange(held_[p], held_[p] | need.colours);
            if (place_from(next + 1)) return true;
            held_[p] = before;
        }
        return false;
    }

    ColourSet held(int palette) const { return held_[palette]; }

private:
    static constexpr int kMostSteps = 200'000;

    bool is_met(const ColourNeed& need) const {
        for (int p = 0; p < kPaletteCount; ++p) {
            if (need.allowed[p] && (need.colours & ~held_[p]) == 0) return true;
        }
        return false;
    }

    std::vector<ColourNeed> needs_;
    std::array<ColourSet, kPaletteCount> held_{};
    std::array<int, kPaletteCount> room_{};
    int steps_ = 0;
};

}  // namespace

ColourSet colours_in(const OpenPalette& palette) {
    ColourSet set = 0;
    for (const int colour : palette) {
        if (colour != kOpenColour) set |= ColourSet{1} << canonical_colour(colour);
    }
    return set;
}

std::vector<int> set_colours(const OpenPalette& palette) {
    std::vector<int> colours;
    for (const int colour : palette) {
        if (colour != kOpenColour) colours.push_back(colour);
    }
    return colours;
}

std::optional<OpenPalettes> exact_palettes(std::vector<ColourNeed> needs,
                                           const OpenPalettes& given) {
    std::map<std::pair<ColourSet, unsigned long>, bool> seen;
    std::erase_if(needs, [&](const ColourNeed& need) {
        return !seen.try_emplace({need.colours, need.allowed.to_ulong()}).second;
    });
    const auto freedom = [](const ColourNeed& need) {
        return std::pair(need.allowed.count(), -std::popcount(need.colours));
    };
    std::stable_sort(needs.begin(), needs.end(),
                     [&](auto& a, auto& b) { return freedom(a) < freedom(b); });
    SetPacker packer(std::move(needs), given);
    if (!packer.place_from(0)) return std::nullopt;
    OpenPalettes palettes = given;
    for (int p = 0; p < kPaletteCount; ++p) {
        ColourSet added = packer.held(p) & ~colours_in(given[p]);
        for (int& entry : palettes[p]) {
            if (entry != kOpenColour || added == 0) continue;
            entry = std::countr_zero(added);
            added &= added - 1;
        }
    }
    return palettes;
}

OpenPalettes in_order_of_lightness(OpenPalettes chosen, const OpenPalettes& given,
                                   const NesColours& colours) {
    const auto lightness = [&](int colour) {
        return colour == kOpenColour ? 1000 : colours.lab(colour).l;
    };
    for (int p = 0; p < kPaletteCount; ++p) {
        for (int a = 0; a < 3; ++a) {
            for (int b = a + 1; b < 3; ++b) {
                const bool free = given[p][a] == kOpenColour && given[p][b] == kOpenColour;
                if (free && lightness(chosen[p][b]) < lightness(chosen[p][a]))
                    std::swap(chosen[p][a], chosen[p][b]);
            }
        }
    }
    return chosen;
}

std::vector<Palette> closed_palettes(const OpenPalettes& palettes, std::size_t at_least) {
    std::size_t count = kPaletteCount;
    while (count > at_least && palettes[count - 1] == kOpenPalette) --count;
    std::vector<Palette> closed(count);
    for (std::size_t p = 0; p < count; ++p) {
        for (int i = 0; i < 3; ++i)
            closed[p][i] = palettes[p][i] == kOpenColour ? kNesBlack : palettes[p][i];
    }
    return closed;
}

std::vector<std::vector<int>> distinct_colours(const std::vector<const std::vector<Ink>*>& arts,
                                               const NesColours& colours,
                                               const std::vector<bool>& vivid) {
    constexpr float kHardlyApart = 5;
    constexpr std::size_t kMostOfOneArt = 3 * kPaletteCount + 1;
    std::map<std::uint32_t, int> chosen;  // so that one RGB is one colour in all the art
    std::vector<std::vector<int>> result;
    for (const std::vector<Ink>* inks : arts) {
        if (inks->size() > kMostOfOneArt + 1 || chosen.size() > 4 * kMostOfOneArt) return {};
        std::vector<int>& numbers = result.emplace_back(inks->size(), -1);
        std::vector<std::tuple<float, std::size_t, int>> offers;
        for (std::size_t i = 1; i < inks->size(); ++i) {
            const Ink& ink = (*inks)[i];
            numbers[i] = ink.colour;
            if (ink.colour >= 0) continue;
            const auto known = chosen.find(std::bit_cast<std::uint32_t>(ink.rgb));
            if (known != chosen.end()) offers.emplace_back(-1.0F, i, known->second);
            for (const int colour : usable_colours())
                offers.emplace_back(
                    colour_cost(ink.lab, colours.lab(colour), vivid[result.size() - 1]), i, colour);
        }
        std::sort(offers.begin(), offers.end());
        for (const auto& [gap, i, colour] : offers) {
            if (numbers[i] >= 0) continue;
            // Two shades that can hardly be told apart would turn into a bold pattern.
            const auto taken = std::find(numbers.begin(), numbers.end(), colour);
            if (taken != numbers.end() &&
                (!vivid[result.size() - 1] ||
                 distance((*inks)[i].lab, (*inks)[taken - numbers.begin()].lab) >= kHardlyApart))
                continue;
            numbers[i] = colour;
            chosen.try_emplace(std::bit_cast<std::uint32_t>((*inks)[i].rgb), colour);
        }
    }
    return result;
}

}  // namespace mmc3kit::pipeline
