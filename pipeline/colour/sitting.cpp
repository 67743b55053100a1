#include "pipeline/colour/sitting.hpp"

#include <algorithm>

#include "pipeline/colour/kept_indices.hpp"

namespace mmc3kit::pipeline {

bool keeps_indices(const Sitter& sitter) { return sitter.art->inks.back().index >= 0; }

bool has_nes_colours(const Sitter& sitter) { return sitter.art->inks.back().colour >= 0; }

PaintedActor paint_in(const Sitter& sitter, const OpenPalettes& palettes,
                      const NesColours& colours) {
    if (has_nes_colours(sitter)) {
        std::vector<int> picked;
        picked.reserve(sitter.art->inks.size());
        for (const Ink& ink : sitter.art->inks) picked.push_back(ink.colour);
        if (auto exact = paint_exactly(sitter, picked, palettes)) return std::move(*exact);
    }
    return paint_nearest(sitter, palettes, colours);
}

OpenPalettes Sitting::colour_together(std::vector<int> members, OpenPalettes given) {
    std::erase_if(members, [&](int actor) {
        if (keeps_indices(sitters_[actor])) paint_by_index(actor, given);
        return keeps_indices(sitters_[actor]);
    });
    if (const auto palettes = colour_exactly(members, given)) return *palettes;

    std::vector<PaletteClient> clients;
    for (const int actor : members) {
        for (PaletteClient& client : palette_clients(sitters_[actor], *colours_))
            clients.push_back(std::move(client));
    }
    const OpenPalettes palettes =
        in_order_of_lightness(nearest_palettes(clients, given, std::nullopt), given, *colours_);
    for (const int actor : members) {
        painted[actor] = paint_in(sitters_[actor], palettes, *colours_);
        cost += painted[actor].cost;
    }
    return palettes;
}

void Sitting::paint_by_index(int actor, OpenPalettes& palettes) {
    const InkedArt& art = *sitters_[actor].art;
    const auto palette_of_ink =
        claim_palettes(art.inks, sitters_[actor].allowed, palettes, *colours_);
    std::vector<int> values;
    values.reserve(art.inks.size());
    for (const Ink& ink : art.inks) values.push_back(ink.index % 4);
    painted[actor] = paint_as(art, palette_of_ink, values, palettes);
}

std::optional<OpenPalettes> Sitting::colour_exactly(const std::vector<int>& members,
                                                    const OpenPalettes& given) {
    std::vector<const std::vector<Ink>*> inks;
    std::vector<bool> vivid;
    for (const int actor : members) {
        inks.push_back(&sitters_[actor].art->inks);
        vivid.push_back(sitters_[actor].vivid);
    }
    const auto numbers = distinct_colours(inks, *colours_, vivid);
    if (numbers.size() != members.size()) return std::nullopt;
    std::vector<ColourNeed> needs;
    for (std::size_t i = 0; i < members.size(); ++i) {
        const auto own = exact_needs(sitters_[members[i]], numbers[i]);
        if (!own) return std::nullopt;
        needs.insert(needs.end(), own->begin(), own->end());
    }
    auto palettes = exact_palettes(std::move(needs), given);
    if (!palettes) return std::nullopt;
    palettes = in_order_of_lightness(*palettes, given, *colours_);
    for (std::size_t i = 0; i < members.size(); ++i) {
        auto exact = paint_exactly(sitters_[members[i]], numbers[i], *palettes);
        if (!exact) return std::nullopt;
        painted[members[i]] = std::move(*exact);
    }
    return palettes;
}

}  // namespace mmc3kit::pipeline
