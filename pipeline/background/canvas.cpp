#include "pipeline/background/canvas.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "pipeline/background/backdrop.hpp"
#include "pipeline/background/block_fit.hpp"
#include "pipeline/background/exact_fit.hpp"
#include "pipeline/background/tile_saving.hpp"
#include "pipeline/background/vivid_inks.hpp"
#include "pipeline/colour/colour.hpp"
#include "pipeline/colour/kept_indices.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kMostBlockClients = 600;
constexpr std::size_t kColoursInABlock = 4;

void paint_canvas_by_index(Canvas& canvas, OpenPalettes& palettes, std::optional<int>& backdrop,
                           const Context& context) {
    const std::vector<int> palette_of_ink =
        claim_palettes(canvas.art.inks, canvas.entry.palettes, palettes, context.colours);
    for (const Rect& block : canvas.blocks) {
        std::optional<int> palette;
        bool mixed = false;
        canvas.for_each_ink(block, [&](int x, int y, int ink) {
            if (!palette) palette = palette_of_ink[ink];
            if (palette != palette_of_ink[ink] && !std::exchange(mixed, true)) {
                context.notes.warn(canvas.entry.name,
                                   "a block has indices of two palettes, and takes the first");
                context.losses.add(canvas.frame, {x, y}, "is of a second palette in its block");
            }
            canvas.values.at(x, y) = canvas.art.inks[ink].index % 4;
        });
        canvas.palette_of_block.push_back(
            palette.value_or(std::countr_zero(canvas.entry.palettes.to_ulong())));
    }
    const Image picture = canvas.frame.picture();
    for (std::size_t i = 0; i < picture.pixels.size() && !backdrop; ++i) {
        const Rgba pixel = picture.pixels[i];
        if (pixel.a == 0 || canvas.picture().pixels[i] != 0) continue;
        const auto known = context.colours.recognise({&pixel, 1});
        backdrop = known ? known->front() : context.colours.nearest(to_lab(pixel));
    }
}

OpenPalettes nearest_background_palettes(const std::vector<Canvas*>& canvases,
                                         std::optional<int> backdrop, const OpenPalettes& given,
                                         const NesColours& colours) {
    std::vector<PaletteClient> clients;
    for (const Canvas* canvas : canvases) {
        // An odd stride does not keep to the same columns.
        const std::size_t stride = canvas->blocks.size() / kMostBlockClients | 1;
        for (std::size_t i = 0; i < canvas->blocks.size(); i += stride) {
            InkTally tally(canvas->art.inks.size());
            tally.add(canvas->picture(), canvas->blocks[i]);
            clients.push_back({Swatch(canvas->art.inks, tally, colours), canvas->entry.palettes});
            if (canvas->map_art() != nullptr)
                clients.back().swatch.weigh(Canvas::weight_of(canvas->uses_of(i)));
        }
    }
    return nearest_palettes(clients, given, backdrop);
}

/// The canvases whose colours are worth keeping at the cost of the others': first those in NES
/// colours, and then those that one palette can hold, such as a font.
std::vector<ExactClaim> claims_worth_keeping(const std::vector<Canvas*>& canvases,
                                             const NesColours& colours) {
    std::vector<ExactClaim> claims;
    for (const bool in_nes_colours : {true, false}) {
        for (Canvas* canvas : canvases) {
            const std::vector<Ink>& inks = canvas->art.inks;
            if ((inks.back().colour >= 0) != in_nes_colours) continue;
            if (!in_nes_colours && (canvases.size() == 1 || inks.size() > 1 + kColoursInABlock))
                continue;
            auto own = distinct_colours({&inks}, colours, {canvas->entry.vivid});
            if (!own.empty()) claims.emplace_back(*canvas, std::move(own[0]));
        }
    }
    return claims;
}

void paint_claims(const ExactFit& fit, const OpenPalettes& palettes, const Context& context) {
    for (const ExactClaim* claim : fit.met) {
        const Canvas& canvas = *claim->canvas;
        claim->paint(fit.backdrop, palettes);
        if (report_colour_loss({canvas.frame}, canvas.art.inks, claim->colour_of_ink, context))
            context.notes.assume(canvas.entry.name, std::string(kColoursFitted));
    }
}

/// Paints the canvases, and returns the palettes. Settles `backdrop` if it is empty.
OpenPalettes paint_canvases(std::vector<Canvas*> canvases, std::optional<int>& backdrop,
                            const OpenPalettes& given, const Context& context) {
    const auto choices = [&](const std::vector<std::vector<int>>& colours) {
        return backdrop ? std::vector{backdrop} : backdrop_choices(canvases, colours);
    };
    std::vector<const std::vector<Ink>*> inks;
    inks.reserve(canvases.size());
    std::vector<bool> vivid;
    for (const Canvas* canvas : canvases) {
        inks.push_back(&canvas->art.inks);
        vivid.push_back(canvas->entry.vivid);
    }
    auto colours = distinct_colours(inks, context.colours, vivid);
    std::vector<ExactClaim> claims;
    std::optional<ExactFit> fit;
    if (!colours.empty()) {
        for (std::size_t i = 0; i < canvases.size(); ++i)
            claims.emplace_back(*canvases[i], colours[i]);
        fit = meet_all_claims(claims, choices(colours), given);
    }
    if (!fit) {
        colours.clear();
        claims = claims_worth_keeping(canvases, context.colours);
        for (Canvas* canvas : canvases) {
            if (canvas->entry.vivid) make_inks_vivid(*canvas, context.colours);
        }
        for (const auto* list : inks) {
            std::vector<int>& nearest = colours.emplace_back();
            for (const Ink& ink : *list) nearest.push_back(context.colours.nearest(ink.lab));
        }
        fit = meet_first_claims(claims, choices(colours), given);
    }
    backdrop = fit->backdrop;
    for (const ExactClaim* claim : fit->met) std::erase(canvases, claim->canvas);
    const OpenPalettes palettes = in_order_of_lightness(
        canvases.empty()
            ? fit->palettes
            : nearest_background_palettes(canvases, backdrop, fit->palettes, context.colours),
        given, context.colours);
    paint_claims(*fit, palettes, context);
    for (Canvas* canvas : canvases) fit_blocks(*canvas, palettes, backdrop, context);
    return palettes;
}

}  // namespace

void Canvas::tally_block(std::size_t block, InkTally& tally) const {
    for (auto times = std::lround(weight_of(uses_of(block))); times > 0; --times)
        tally.add(picture(), blocks[block]);
}

std::vector<Pattern> Canvas::tiles_in(const Rect& area) const {
    std::vector<Pattern> tiles;
    for (int y = area.y; y < area.bottom(); y += 8) {
        for (int x = area.x; x < area.right(); x += 8)
            tiles.push_back(Pattern::cut(values, {x, y}, 8));
    }
    return tiles;
}

BackgroundColours colour_canvases(std::vector<Canvas>& canvases, const Context& context) {
    OpenPalettes palettes = kOpenPalettes;
    std::optional<int> backdrop;
    for (const Canvas& canvas : canvases) {
        if (!backdrop && canvas.entry.backdrop) backdrop = canonical_colour(*canvas.entry.backdrop);
        for (int p = 0; p < kPaletteCount; ++p) {
            if (palettes[p] == kOpenPalette) palettes[p] = canvas.entry.fixed_palettes[p];
        }
    }
    std::vector<Canvas*> free;
    for (Canvas& canvas : canvases) {
        if (canvas.ppu_art() != nullptr) continue;
        canvas.values = {canvas.picture().width, canvas.picture().height};
        if (canvas.entry.keep_indices) {
            paint_canvas_by_index(canvas, palettes, backdrop, context);
        } else {
            free.push_back(&canvas);
        }
    }
    if (!free.empty()) {
        const OpenPalettes given = palettes;
        palettes = paint_canvases(free, backdrop, given, context);
        save_tiles(canvases, palettes, given);
    }
    return {backdrop.value_or(kNesBlack), closed_palettes(palettes, kPaletteCount)};
}

}  // namespace mmc3kit::pipeline
