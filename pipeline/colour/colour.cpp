#include "pipeline/colour/colour.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/colour/palette_modes.hpp"
#include "pipeline/colour/sitting.hpp"
#include "pipeline/manifest/names.hpp"
#include "pipeline/manifest/values.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {

std::vector<Cast> find_casts(const std::vector<SceneEntry>& scenes,
                             const std::vector<SourceActor>& actors) {
    std::vector<std::string> names;
    names.reserve(actors.size());
    for (const SourceActor& actor : actors) names.push_back(actor.entry.name);
    Faults faults;
    std::vector<Cast> casts;
    for (const SceneEntry& scene : scenes) {
        Cast& cast = casts.emplace_back(Cast{scene});
        std::vector<bool> listed(names.size());
        for (const std::string& wanted : scene.actors) {
            const std::string pattern =
                wanted.find_first_of("*?") == std::string::npos ? identifier(wanted) : wanted;
            bool found = false;
            for (int actor = 0; actor < std::ssize(names); ++actor) {
                if (pattern.empty() || !matches_pattern(pattern, names[actor])) continue;
                if (!listed[actor]) cast.actors.push_back(actor);
                listed[actor] = found = true;
            }
            if (!found) {
                faults.add(fmt::format("{}: scene {} names {}, which is no actor{}", scene.place,
                                       quote(scene.name), quote(wanted),
                                       spelling_hint(wanted, names)));
            }
        }
    }
    faults.raise<InputError>();
    return casts;
}

Colouring colour_actors(const std::vector<SourceActor>& actors,
                        const std::vector<FittedActor>& fitted, const std::vector<Cast>& casts,
                        const OpenPalettes& given, int sprite_height, const Context& context) {
    return colour_actors(actors, fitted, casts, given, sprite_height, PaletteMode::kShared,
                         context);
}

Colouring colour_actors(const std::vector<SourceActor>& actors,
                        const std::vector<FittedActor>& fitted, const std::vector<Cast>& casts,
                        const OpenPalettes& given, int sprite_height, PaletteMode mode,
                        const Context& context) {
    if (context.progress) context.progress("choosing palettes", 0, 0);
    std::vector<Sitter> sitters;
    for (std::size_t i = 0; i < actors.size(); ++i) {
        const ActorEntry& entry = actors[i].entry;
        sitters.push_back({&fitted[i].art, entry.palettes, entry.settings.layers.value_or(1),
                           sprite_height, !entry.bank_group.empty(),
                           entry.settings.vivid.value_or(true)});
    }
    Colouring colouring = mode == PaletteMode::kOwn
                              ? colour_with_own_palettes(sitters, actors, casts, given, context)
                              : colour_with_shared_palettes(sitters, casts, given, context.colours);
    for (std::size_t i = 0; i < actors.size(); ++i) {
        // Under fixed palettes, the colours of a PNG whose indices are kept are only stand-ins.
        if (keeps_indices(sitters[i]) && given != kOpenPalettes) continue;
        if (report_colour_loss(fitted[i].frames, fitted[i].art.inks,
                               colouring.actors[i].colour_of_ink, context)) {
            context.notes.assume(actors[i].entry.name, std::string(kColoursFitted));
        }
    }
    return colouring;
}

bool report_colour_loss(const std::vector<SourceFrame>& frames, const std::vector<Ink>& inks,
                        const std::vector<int>& colour_of_ink, const Context& context) {
    std::vector<std::size_t> lost;
    for (std::size_t ink = 1; ink < inks.size(); ++ink) {
        if (colour_of_ink[ink] >= 0 && colour_of_ink[ink] != inks[ink].colour) lost.push_back(ink);
    }
    if (lost.empty() || !context.losses.wanted()) return !lost.empty();
    // One stray colour keeps all from being recognised, and is the one to point at.
    const auto stray = std::find_if(lost.begin(), lost.end(), [&](std::size_t ink) {
        return !context.colours.knows(inks[ink].rgb);
    });
    const std::size_t ink = stray != lost.end() ? *stray : lost.front();
    const std::string what = fmt::format(
        "{} {}, and would become ${:02X}", colour_text(inks[ink].rgb),
        inks[ink].colour < 0 ? "is no NES colour of the art's table (--nes-palette names another)"
                             : "does not fit: there are four palettes, of three colours each",
        colour_of_ink[ink]);
    for (const SourceFrame& frame : frames) {
        const Image picture = frame.picture();
        const auto at = static_cast<int>(
            std::find(picture.pixels.begin(), picture.pixels.end(), inks[ink].rgb) -
            picture.pixels.begin());
        if (at == std::ssize(picture.pixels)) continue;
        context.losses.add(frame, {at % picture.width, at / picture.width}, what);
        break;
    }
    return true;
}

}  // namespace mmc3kit::pipeline
