#include "pipeline/colour/fidelity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/colour/likeness.hpp"
#include "pipeline/manifest/values.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr float kNotableLoss = 0.3F;

struct Fidelity {
    Likeness likeness;
    std::vector<float> colourful;  // pixels of each ink, as far as they have a hue
};

Fidelity measure_fidelity(const InkedArt& art, const PaintedActor& painted,
                          const std::vector<Palette>& palettes, const NesColours& colours) {
    constexpr std::size_t kEntries = std::size_t{3} * kPaletteCount;
    std::vector<std::array<int, kEntries>> counts(art.inks.size());
    for (std::size_t frame = 0; frame < art.pictures.size(); ++frame) {
        for (const Plane& plane : painted.frames[frame]) {
            for (std::size_t i = 0; i < plane.values.pixels.size(); ++i) {
                if (const int value = plane.values.pixels[i]; value != 0)
                    ++counts[art.pictures[frame].pixels[i]][3 * plane.palette + value - 1];
            }
        }
    }
    Fidelity fidelity{{}, std::vector<float>(art.inks.size())};
    for (std::size_t ink = 1; ink < art.inks.size(); ++ink) {
        for (std::size_t entry = 0; entry < kEntries; ++entry) {
            if (counts[ink][entry] == 0) continue;
            const Lab& drawn = art.inks[ink].lab;
            const Lab& shown = colours.lab(palettes[entry / 3][entry % 3]);
            const auto pixels = static_cast<float>(counts[ink][entry]);
            const float colourful = pixels * colourfulness(drawn);
            fidelity.colourful[ink] += colourful;
            fidelity.likeness.add_ink(pixels, colourful, drawn.l);
            fidelity.likeness.add_shown(pixels, keeps_hue(drawn, shown) ? colourful : 0, drawn.l,
                                        shown.l);
        }
    }
    return fidelity;
}

/// The share of its hue that the art could keep beside an outline, in a palette of its own.
float hue_within_reach(const std::vector<Ink>& inks, std::vector<float> colourful) {
    float all = 0;
    for (const float pixels : colourful) all += pixels;
    float reached = 0;
    for (int entry = 0; entry < 2; ++entry) {
        std::size_t best = 0;
        float most = 0;
        for (std::size_t hue = 1; hue < inks.size(); ++hue) {
            float pixels = 0;
            for (std::size_t ink = 1; ink < inks.size(); ++ink)
                pixels += keeps_hue(inks[ink].lab, inks[hue].lab) ? colourful[ink] : 0;
            if (pixels > most) best = hue;
            most = std::max(most, pixels);
        }
        reached += most;
        for (std::size_t ink = 1; ink < inks.size(); ++ink) {
            if (keeps_hue(inks[ink].lab, inks[best].lab)) colourful[ink] = 0;
        }
    }
    return all > 0 ? reached / all : 1;
}

std::string colour_remedy(const ActorEntry& entry, bool has_own, bool own_would_do) {
    if (entry.settings.vivid == false) return "`colours = \"vivid\"`";
    if (!entry.palettes.all()) return "leaving out its `palette`";
    if (!has_own && own_would_do) return "--palettes own";
    const int layers = entry.settings.layers.value_or(1);
    return layers < kPaletteCount ? fmt::format("`layers = {}`", layers + 1)
                                  : "drawing it in fewer colours";
}

std::string size_remedy(const ActorEntry& entry, double scale) {
    const Size size = entry.settings.size.value_or(kDefaultSize);
    const int factor = scale < 0.25 ? 3 : 2;
    return fmt::format("`size = \"{}\"`", size_text({factor * size.width, factor * size.height}));
}

int percent(double share) { return static_cast<int>(std::lround(100 * std::max(share, 0.0))); }

}  // namespace

std::vector<ActorLoss> rank_losses(const std::vector<SourceActor>& actors,
                                   const std::vector<FittedActor>& fitted,
                                   const Colouring& colouring, const Layout& layout,
                                   const NesColours& colours) {
    std::vector<ActorLoss> losses;
    for (std::size_t i = 0; i < actors.size(); ++i) {
        const ActorEntry& entry = actors[i].entry;
        // The colours of a PNG whose indices are kept may be only stand-ins.
        const bool recoloured = !entry.settings.keep_indices.value_or(false);
        const Actor& actor = layout.actors[i];
        const Fidelity fidelity = measure_fidelity(fitted[i].art, colouring.actors[i],
                                                   palettes_for(layout, actor), colours);
        const float hue = recoloured ? fidelity.likeness.hue() : 1;
        const float shading = recoloured ? std::max(fidelity.likeness.shading(), 0.0F) : 1;
        // Half the size still shows a figure well.
        const auto smallness = static_cast<float>(std::max(0.0, 1 - 1.6 * fitted[i].scale));
        const float worst = std::max({1 - hue, 1 - shading, smallness});
        if (worst < kNotableLoss) continue;
        ActorLoss loss{actor.name, (1 - hue) + (1 - shading) + smallness};
        const bool has_own = !actor.palettes.empty();
        if (worst == smallness) {
            loss.what = fmt::format("is {}% of its size", percent(fitted[i].scale));
            loss.remedy = size_remedy(entry, fitted[i].scale);
        } else if (worst == 1 - hue) {
            loss.what = fmt::format("keeps {}% of its hue", percent(hue));
            loss.remedy = colour_remedy(
                entry, has_own,
                hue_within_reach(fitted[i].art.inks, fidelity.colourful) > hue + 0.2F);
        } else {
            loss.what = fmt::format("keeps {}% of its shading", percent(shading));
            loss.remedy = colour_remedy(entry, has_own, true);
        }
        losses.push_back(std::move(loss));
    }
    std::stable_sort(losses.begin(), losses.end(),
                     [](const ActorLoss& a, const ActorLoss& b) { return a.amount > b.amount; });
    return losses;
}

}  // namespace mmc3kit::pipeline
