// Each actor wishes for its best palettes, a pool lets those that look alike share, and each scene
// is brought down to four.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "pipeline/colour/palette_modes.hpp"
#include "pipeline/colour/palette_pool.hpp"
#include "pipeline/colour/sitting.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Numbers the palettes that the art uses from 0, and returns them.
std::vector<Palette> drop_unused(PaintedActor& painted, const OpenPalettes& palettes) {
    const std::vector<Palette> closed = closed_palettes(palettes, kPaletteCount);
    std::vector<Palette> used;
    std::array<int, kPaletteCount> number{};
    for (int p = 0; p < kPaletteCount; ++p) {
        // The runtime knows a palette by its colours, so equal ones must be one.
        number[p] = static_cast<int>(std::find(used.begin(), used.end(), closed[p]) - used.begin());
        if (painted.used[p] && number[p] == std::ssize(used)) used.push_back(closed[p]);
    }
    for (std::vector<Plane>& planes : painted.frames) {
        for (Plane& plane : planes) plane.palette = number[plane.palette];
    }
    painted.used = (1U << used.size()) - 1;
    return used;
}

class OwnColouring {
public:
    OwnColouring(const std::vector<Sitter>& sitters, const OpenPalettes& given,
                 const NesColours& colours)
        : sitters_(sitters),
          colours_(colours),
          sitting_(sitters, colours),
          settled_(sitters.size()),
          pool_(gather_wishes(given), given, colours) {}

    void fit_scenes(const std::vector<Cast>& casts, const std::vector<SourceActor>& actors) {
        // A palette's users in all scenes move together, so that no scene ever needs one more.
        std::vector<bool> in_a_scene(sitters_.size());
        for (const Cast& cast : casts) {
            for (const int actor : cast.actors) in_a_scene[actor] = true;
        }
        Faults faults;
        for (const Cast& cast : casts) {
            while (palettes_of(cast).size() > kPaletteCount) {
                if (pool_.merge_two(palettes_of(cast), in_a_scene)) continue;
                faults.add(refusal(cast, actors));
                break;
            }
        }
        faults.raise<Failure>();
    }

    Colouring finish(const std::vector<Cast>& casts) {
        Colouring colouring;
        for (int actor = 0; actor < std::ssize(sitters_); ++actor) {
            OpenPalettes own = settled_[actor].value_or(kOpenPalettes);
            if (!settled_[actor]) {
                const std::vector<int> numbers = pool_.granted_to(actor);
                for (std::size_t p = 0; p < numbers.size(); ++p) own[p] = pool_.palette(numbers[p]);
                sitting_.painted[actor] = paint_in(sitters_[actor], own, colours_);
            }
            colouring.actor_palettes.push_back(drop_unused(sitting_.painted[actor], own));
            add_new(colouring.palettes, colouring.actor_palettes.back());
        }
        colouring.actors = std::move(sitting_.painted);
        constexpr Palette kBlank{kNesBlack, kNesBlack, kNesBlack};
        colouring.palettes.resize(
            std::clamp<std::size_t>(colouring.palettes.size(), 1, kPaletteCount), kBlank);
        for (const Cast& cast : casts) {
            std::vector<Palette>& all = colouring.scene_palettes.emplace_back();
            for (const int actor : cast.actors) add_new(all, colouring.actor_palettes[actor]);
            all.resize(colouring.palettes.size(), kBlank);
        }
        return colouring;
    }

private:
    template <class Item>
    static void add_new(std::vector<Item>& all, const std::vector<Item>& more) {
        for (const Item& item : more) {
            if (std::find(all.begin(), all.end(), item) == all.end()) all.push_back(item);
        }
    }

    std::vector<PaletteWish> gather_wishes(const OpenPalettes& given) {
        std::vector<PaletteWish> wishes;
        std::vector<int> pinned;
        for (int actor = 0; actor < std::ssize(sitters_); ++actor) {
            const Sitter& sitter = sitters_[actor];
            if (!sitter.allowed.all() || (keeps_indices(sitter) && given != kOpenPalettes)) {
                pinned.push_back(actor);
            } else if (keeps_indices(sitter)) {
                settle({actor}, kOpenPalettes, wishes);
            } else if (!wish_exactly(actor, wishes)) {
                wish_nearly(actor, wishes);
            }
        }
        // Actors that name a palette by number have it in common, as they would when all share.
        settle(pinned, given, wishes);
        return wishes;
    }

    void settle(const std::vector<int>& members, const OpenPalettes& given,
                std::vector<PaletteWish>& wishes) {
        const OpenPalettes palettes = sitting_.colour_together(members, given);
        for (const int actor : members) {
            settled_[actor] = palettes;
            for (int p = 0; p < kPaletteCount; ++p) {
                if (sitting_.painted[actor].used[p])
                    wishes.push_back({actor, palettes[p], std::nullopt, true});
            }
        }
    }

    bool wish_exactly(int actor, std::vector<PaletteWish>& wishes) {
        if (!has_nes_colours(sitters_[actor])) return false;
        const auto palettes = sitting_.colour_exactly({actor}, kOpenPalettes);
        for (const OpenPalette& palette : palettes.value_or(kOpenPalettes)) {
            if (palette != kOpenPalette) wishes.push_back({actor, palette});
        }
        return palettes.has_value();
    }

    void wish_nearly(int actor, std::vector<PaletteWish>& wishes) {
        std::vector<PaletteClient> clients = palette_clients(sitters_[actor], colours_);
        std::erase_if(clients, [](const PaletteClient& client) { return client.swatch.empty(); });
        // A flash or a puff of smoke is not worth one of the four palettes.
        if (sitters_[actor].layers == 1 && !clients.empty()) {
            const auto grey = std::stable_partition(
                clients.begin(), clients.end(),
                [](const PaletteClient& client) { return client.swatch.has_hue(); });
            clients.erase(std::max(grey, clients.begin() + 1), clients.end());
        }
        if (clients.size() > kPaletteCount) {
            settle({actor}, kOpenPalettes, wishes);
            return;
        }
        for (PaletteClient& client : clients)
            wishes.push_back({actor, best_palette(client.swatch), std::move(client.swatch)});
    }

    std::vector<int> palettes_of(const Cast& cast) const {
        std::vector<int> numbers;
        for (const int actor : cast.actors) add_new(numbers, pool_.granted_to(actor));
        return numbers;
    }

    std::string refusal(const Cast& cast, const std::vector<SourceActor>& actors) const {
        std::map<int, std::vector<std::string>> users;
        for (const int actor : cast.actors) {
            for (const int number : pool_.granted_to(actor))
                add_new(users[number], {actors[actor].entry.name});
        }
        std::vector<std::vector<std::string>> groups;
        for (const int number : palettes_of(cast)) groups.push_back(users[number]);
        std::stable_sort(groups.begin(), groups.end(),
                         [](const auto& a, const auto& b) { return a.size() > b.size(); });
        std::vector<std::string> listed;
        std::vector<std::string> to_drop;
        for (const std::vector<std::string>& group : groups) {
            if (listed.size() >= kPaletteCount) add_new(to_drop, group);
            listed.push_back(list_some(group, 3));
        }
        return fmt::format(
            "{}: scene {} needs {} palettes ({}), but sprites have four; drop {}, or give actors "
            "the same `palette` number so that they share one",
            cast.entry.place, quote(cast.entry.name), groups.size(), fmt::join(listed, "; "),
            list_some(to_drop, 5));
    }

    const std::vector<Sitter>& sitters_;
    const NesColours& colours_;
    Sitting sitting_;
    std::vector<std::optional<OpenPalettes>> settled_;  // for those that are painted already
    PalettePool pool_;
};

}  // namespace

Colouring colour_with_own_palettes(const std::vector<Sitter>& sitters,
                                   const std::vector<SourceActor>& actors,
                                   const std::vector<Cast>& casts, const OpenPalettes& given,
                                   const Context& context) {
    for (const Cast& cast : casts) {
        if (cast.entry.palettes.value_or(kOpenPalettes) == kOpenPalettes) continue;
        context.notes.warn(cast.entry.name,
                           "a scene's `palettes` have no effect when actors have their own; fix "
                           "them at the top of the manifest, and give actors a `palette`");
    }
    OwnColouring colouring(sitters, given, context.colours);
    colouring.fit_scenes(casts, actors);
    return colouring.finish(casts);
}

}  // namespace mmc3kit::pipeline
