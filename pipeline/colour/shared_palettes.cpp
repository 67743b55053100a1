// Four palettes for the whole pack, and four for each scene that asks for its own.
#include <algorithm>

#include "pipeline/colour/palette_modes.hpp"
#include "pipeline/colour/sitting.hpp"

namespace mmc3kit::pipeline {
namespace {

/// One way to colour the pack. Scenes with palettes of their own are tried in several.
struct Attempt : Sitting {
    using Sitting::Sitting;

    OpenPalettes pack_palettes = kOpenPalettes;
    std::vector<OpenPalettes> scene_palettes;
};

/// An actor is a resident if its only scene has palettes of its own, and a guest if it is in such a
/// scene and in another. A sprite names its palette by number, so a guest's must be the same
/// wherever it appears.
struct Roles {
    std::vector<bool> resident;
    std::vector<bool> guest;
};

Roles roles_of(const std::vector<Cast>& casts, std::size_t actor_count) {
    std::vector<int> scenes(actor_count);
    for (const Cast& cast : casts) {
        for (const int actor : cast.actors) ++scenes[actor];
    }
    Roles roles{std::vector<bool>(actor_count), std::vector<bool>(actor_count)};
    for (const Cast& cast : casts) {
        if (!cast.entry.palettes) continue;
        for (const int actor : cast.actors)
            (scenes[actor] == 1 ? roles.resident : roles.guest)[actor] = true;
    }
    return roles;
}

/// Gives the pack the palettes on which all scenes that have their own agree, and returns which.
PaletteMask adopt_agreed_palettes(const std::vector<Cast>& casts, OpenPalettes& given) {
    PaletteMask agreed;
    for (int p = 0; p < kPaletteCount; ++p) {
        OpenPalette common = given[p];
        agreed[p] = true;
        for (const Cast& cast : casts) {
            if (!cast.entry.palettes || (*cast.entry.palettes)[p] == kOpenPalette) continue;
            if (common == kOpenPalette) common = (*cast.entry.palettes)[p];
            if (common != (*cast.entry.palettes)[p]) agreed[p] = false;
        }
        if (agreed[p]) given[p] = common;
        if (common == kOpenPalette) agreed[p] = false;
    }
    return agreed;
}

Attempt attempt_with(std::vector<Sitter> sitters, const std::vector<Cast>& casts,
                     const Roles& roles, PaletteMask for_guests, const OpenPalettes& given,
                     const NesColours& colours) {
    std::vector<int> members;
    for (int actor = 0; actor < std::ssize(sitters); ++actor) {
        if (roles.guest[actor] && sitters[actor].allowed.all()) sitters[actor].allowed = for_guests;
        if (!roles.resident[actor]) members.push_back(actor);
    }
    Attempt attempt(std::move(sitters), colours);
    attempt.pack_palettes = attempt.colour_together(members, given);
    for (const Cast& cast : casts) {
        OpenPalettes own = cast.entry.palettes.value_or(kOpenPalettes);
        members.clear();
        for (const int actor : cast.actors) {
            if (roles.resident[actor]) members.push_back(actor);
            for (int p = 0; p < kPaletteCount && !roles.resident[actor]; ++p) {
                for (int i = 0; i < 3 && attempt.painted[actor].used[p]; ++i) {
                    if (own[p][i] == kOpenColour) own[p][i] = attempt.pack_palettes[p][i];
                }
            }
        }
        attempt.scene_palettes.push_back(cast.entry.palettes ? attempt.colour_together(members, own)
                                                             : own);
    }
    return attempt;
}

Attempt best_attempt(const std::vector<Sitter>& sitters, const std::vector<Cast>& casts,
                     OpenPalettes given, const NesColours& colours) {
    const Roles roles = roles_of(casts, sitters.size());
    std::vector<PaletteMask> shares{kAnyPalette};
    if (std::count(roles.guest.begin(), roles.guest.end(), true) > 0) {
        const PaletteMask agreed = adopt_agreed_palettes(casts, given);
        shares = {agreed, 0b0001, 0b0011, 0b0111, kAnyPalette};
        if (agreed.none()) shares.erase(shares.begin());
    }
    std::optional<Attempt> best;
    for (const PaletteMask share : shares) {
        Attempt attempt = attempt_with(sitters, casts, roles, share, given, colours);
        if (!best || attempt.cost < best->cost) best = std::move(attempt);
        if (best->cost == 0) break;
    }
    return std::move(*best);
}

}  // namespace

Colouring colour_with_shared_palettes(const std::vector<Sitter>& sitters,
                                      const std::vector<Cast>& casts, const OpenPalettes& given,
                                      const NesColours& colours) {
    Attempt attempt = best_attempt(sitters, casts, given, colours);

    std::size_t count = closed_palettes(attempt.pack_palettes).size();
    for (const OpenPalettes& own : attempt.scene_palettes)
        count = closed_palettes(own, count).size();
    Colouring colouring{
        closed_palettes(attempt.pack_palettes, count), {}, std::move(attempt.painted)};
    for (std::size_t i = 0; i < casts.size(); ++i) {
        colouring.scene_palettes.push_back(casts[i].entry.palettes
                                               ? closed_palettes(attempt.scene_palettes[i], count)
                                               : std::vector<Palette>{});
    }
    return colouring;
}

}  // namespace mmc3kit::pipeline
