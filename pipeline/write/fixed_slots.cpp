// This is graph colouring with four colours. The search backtracks, and always settles the thing
// with the fewest slots left.
#include "pipeline/write/fixed_slots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include "pipeline/notes.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {
namespace {

template <class Key>
class SlotSearch {
public:
    void add(const Key& key, int width, int preferred) {
        things_.try_emplace(key, Thing{width, preferred});
    }

    void keep_apart(const std::set<Key>& keys) {
        for (const Key& key : keys) {
            for (const Key& other : keys) {
                if (other != key) things_.at(key).rivals.push_back(&things_.at(other));
            }
        }
    }

    /// Throws Failure with `complaint` if it finds no slots.
    std::map<Key, int> run(const std::string& complaint) {
        if (!settle_rest()) throw Failure(complaint);
        std::map<Key, int> slots;
        for (const auto& [key, thing] : things_)
            slots[key] = thing.rivals.empty() ? thing.preferred : std::countr_zero(thing.taken);
        return slots;
    }

private:
    static constexpr int kMostSteps = 20'000;

    struct Thing {
        int width;
        int preferred;
        std::vector<const Thing*> rivals;
        unsigned taken = 0;  // a bit for each slot

        /// The preferred first.
        std::vector<unsigned> free_places() const {
            unsigned busy = 0;
            for (const Thing* rival : rivals) busy |= rival->taken;
            std::vector<unsigned> places;
            for (int step = 0; step < kSpriteSlots; step += width) {
                const unsigned place = ((1U << width) - 1) << (preferred + step) % kSpriteSlots;
                if ((place & busy) == 0) places.push_back(place);
            }
            return places;
        }
    };

    bool settle_rest() {
        Thing* next = nullptr;
        std::vector<unsigned> places;
        for (auto& [key, thing] : things_) {
            if (thing.taken != 0 || thing.rivals.empty()) continue;
            std::vector<unsigned> own = thing.free_places();
            if (next != nullptr && own.size() >= places.size()) continue;
            next = &thing;
            places = std::move(own);
        }
        if (next == nullptr) return true;
        for (const unsigned place : places) {
            next->taken = place;
            if (++steps_ <= kMostSteps && settle_rest()) return true;
        }
        next->taken = 0;
        return false;
    }

    std::map<Key, Thing> things_;
    int steps_ = 0;
};

/// All the banks of an actor that animates by bank switch take turns in the slot of the first.
int slot_bank(const Actor& actor, const Animation& animation, const Frame& frame) {
    return actor.bank_frames > 1 ? animation.frames[0].bank : frame.bank;
}

}  // namespace

FixedSlots::FixedSlots(const Layout& layout) {
    SlotSearch<int> banks;
    SlotSearch<Palette> palettes;
    int count = 0;
    for (const Palette& palette : own_palettes(layout))
        palettes.add(palette, 1, count++ % kPaletteCount);
    std::map<int, int> kib_of_bank;
    std::map<std::string, std::set<int>> banks_of_actor;
    for (const Actor& actor : layout.actors) {
        palettes.keep_apart({actor.palettes.begin(), actor.palettes.end()});
        for (const Animation& animation : actor.animations) {
            for (const Frame& frame : animation.frames) {
                const int bank = slot_bank(actor, animation, frame);
                banks.add(bank, frame.bank_kb, (layout.first_bank + bank) % kSpriteSlots);
                banks_of_actor[actor.name].insert(bank);
                kib_of_bank[bank] = frame.bank_kb;
            }
        }
    }
    std::vector<std::string> scenes;
    for (const Scene& scene : layout.scenes) {
        std::set<int> its_banks;
        std::set<Palette> its_palettes;
        for (const std::string& name : scene.actors) {
            its_banks.insert(banks_of_actor[name].begin(), banks_of_actor[name].end());
            const std::vector<Palette>& own = find_actor(layout, name)->palettes;
            its_palettes.insert(own.begin(), own.end());
        }
        banks.keep_apart(its_banks);
        palettes.keep_apart(its_palettes);
        scenes.push_back(scene.name);
    }
    const auto complaint = [&](std::string_view thing, std::string_view remedy) {
        return fmt::format(
            "--neslib: a metasprite's numbers are fixed, so each {} must keep one of four slots, "
            "and no choice was found that suits {}; {}",
            thing,
            scenes.empty() ? "every actor" : "all the scenes (" + list_some(scenes, 12) + ")",
            remedy);
    };
    of_bank_ = banks.run(complaint("bank",
                                   "drop from one scene an actor that several share, or name its "
                                   "images again as a second actor"));
    of_palette_ =
        palettes.run(complaint("palette", "use --palettes shared, or put fewer actors in a scene"));

    std::set<int> filled;
    for (const auto& [bank, slot] : of_bank_) {
        for (int i = 0; i < kib_of_bank[bank]; ++i)
            all_banks_fit_ = filled.insert(slot + i).second && all_banks_fit_;
    }
}

int FixedSlots::bank_slot(const Actor& actor, const Animation& animation,
                          const Frame& frame) const {
    return of_bank_.at(slot_bank(actor, animation, frame));
}

int FixedSlots::palette_slot(const Actor& actor, int palette) const {
    return actor.palettes.empty() ? palette : of_palette_.at(actor.palettes[palette]);
}

}  // namespace mmc3kit::pipeline
