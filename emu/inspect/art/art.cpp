#include "emu/inspect/art/art.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "emu/inspect/art/layout_match.hpp"
#include "pipeline/layout/layout.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kMaxArtBanks = 4096;

// Numbers arrive in ascending order, so a repeat is always the last.
void append_once(std::vector<std::uint32_t>& list, std::uint32_t value) {
    if (list.empty() || list.back() != value) list.push_back(value);
}

Rectangle to_rectangle(const pipeline::Rect& rect) {
    return {rect.x, rect.y, rect.width, rect.height};
}

}  // namespace

void Art::add(const pipeline::Layout& layout, const std::string& name,
              std::span<const std::uint8_t> chr_rom) {
    pack_names_.push_back(name);
    for (const pipeline::Bank& bank : layout.banks) {
        for (int kib = 0; kib < bank.bank_kb; ++kib) {
            bank_to_fill(layout.first_bank + bank.bank + kib);
        }
    }
    add_actors(layout);
    add_backgrounds(layout);
    for (LayoutMismatch& mismatch : match_layout(layout, name, chr_rom, *this)) {
        mismatch.pack = pack_names_.size() - 1;
        mismatches_.push_back(std::move(mismatch));
    }
}

void Art::add_actors(const pipeline::Layout& layout) {
    const int tiles_per_sprite = layout.sprite_height / 8;
    for (const pipeline::Actor& actor : layout.actors) {
        const auto number = static_cast<std::uint32_t>(actors_.size());
        actors_.push_back({printable(actor.name), false, pack_names_.size() - 1, {}, {}});
        std::optional<int> first_phase;
        for (const pipeline::Animation& animation : actor.animations) {
            int index = 0;
            for (const pipeline::Frame& frame : animation.frames) {
                const int bank = layout.first_bank + frame.bank;
                if (!first_phase) first_phase = bank;
                const std::uint32_t id =
                    add_frame({number, printable(animation.name), index++, printable(frame.source),
                               to_rectangle(frame.rect), animation.symbol,
                               actor.bank_frames > 1 ? *first_phase : bank,
                               frame.bank_kb * actor.bank_frames});
                for (const pipeline::Sprite& sprite : frame.sprites) {
                    const int tile = bank * kTilesPerBank + sprite.tile;
                    frames_[id].sprites.push_back(
                        {sprite.x, sprite.y, tile, sprite.palette, sprite.flip_h, sprite.flip_v});
                    for (int half = 0; half < tiles_per_sprite; ++half) mark_tile(tile + half, id);
                }
            }
        }
        if (actor.bank_frames > 1) share_tiles_between_phases(actors_.back(), actor.bank_frames);
    }
}

// An actor with fewer frames than its bank has phases repeats them, in banks that no frame names.
void Art::share_tiles_between_phases(const Actor& actor, int phases) {
    if (actor.frames.empty()) return;
    const ArtFrame& first = frames_[actor.frames.front()];
    const int phase_tiles = first.bank_kb / phases * kTilesPerBank;
    const int first_tile = first.bank * kTilesPerBank;
    const auto is_own = [&](int chr_tile) {
        const auto users = actors_using(chr_tile / kTilesPerBank, chr_tile % kTilesPerBank);
        return !users.empty() && users.back() == first.actor;
    };
    for (int tile = first_tile; tile < first_tile + phase_tiles; ++tile) {
        if (!is_own(tile)) continue;
        const std::uint32_t frame = frames_using(tile / kTilesPerBank, tile % kTilesPerBank).back();
        for (int phase = 1; phase < phases; ++phase) {
            if (!is_own(tile + phase * phase_tiles)) mark_tile(tile + phase * phase_tiles, frame);
        }
    }
}

void Art::add_backgrounds(const pipeline::Layout& layout) {
    const auto add_tiles = [&](const auto& item, const std::vector<std::uint8_t>& tiles) {
        const auto number = static_cast<std::uint32_t>(actors_.size());
        actors_.push_back({printable(item.name), true, pack_names_.size() - 1, {}, {}});
        const int bank = layout.first_bank + item.bank;
        const std::uint32_t id = add_frame({number, "", 0, printable(item.source),
                                            to_rectangle(item.rect), "", bank, item.bank_kb});
        for (const std::uint8_t tile : tiles) {
            mark_tile(bank * kTilesPerBank + tile % (item.bank_kb * kTilesPerBank), id);
        }
    };
    for (const pipeline::Background& item : layout.backgrounds) add_tiles(item, item.tiles);
    for (const pipeline::Map& map : layout.maps) {
        std::vector<std::uint8_t> tiles;
        for (const pipeline::Metatile& metatile : map.metatiles)
            tiles.insert(tiles.end(), metatile.tiles.begin(), metatile.tiles.end());
        add_tiles(map, tiles);
    }
}

std::uint32_t Art::add_frame(ArtFrame frame) {
    const auto id = static_cast<std::uint32_t>(frames_.size());
    actors_[frame.actor].frames.push_back(id);
    frames_.push_back(std::move(frame));
    return id;
}

Art::Bank* Art::bank_to_fill(int bank) {
    if (bank < 0 || bank >= kMaxArtBanks) return nullptr;
    const auto index = static_cast<std::size_t>(bank);
    if (banks_.size() <= index) banks_.resize(index + 1);
    banks_[index].tiles.resize(kTilesPerBank);
    return &banks_[index];
}

void Art::mark_tile(int chr_tile, std::uint32_t frame) {
    Bank* bank = chr_tile < 0 ? nullptr : bank_to_fill(chr_tile / kTilesPerBank);
    if (bank == nullptr) return;
    const std::uint32_t actor = frames_[frame].actor;
    Tile& tile = bank->tiles[chr_tile % kTilesPerBank];
    append_once(tile.frames, frame);
    append_once(tile.actors, actor);
    append_once(bank->actors, actor);

    std::vector<std::uint16_t>& banks = actors_[actor].banks;
    const auto number = static_cast<std::uint16_t>(chr_tile / kTilesPerBank);
    const auto place = std::lower_bound(banks.begin(), banks.end(), number);
    if (place == banks.end() || *place != number) banks.insert(place, number);
}

const Art::Tile* Art::tile_at(int bank, int tile) const {
    if (static_cast<std::size_t>(bank) >= banks_.size()) return nullptr;
    const std::vector<Tile>& tiles = banks_[bank].tiles;
    return static_cast<std::size_t>(tile) < tiles.size() ? &tiles[tile] : nullptr;
}

TileStatus Art::status(int bank, int tile) const {
    const Tile* found = tile_at(bank, tile);
    if (found == nullptr) return TileStatus::kOutside;
    return found->frames.empty() ? TileStatus::kPadding : TileStatus::kUsed;
}

std::span<const std::uint32_t> Art::frames_using(int bank, int tile) const {
    const Tile* found = tile_at(bank, tile);
    if (found == nullptr) return {};
    return found->frames;
}

std::span<const std::uint32_t> Art::actors_using(int bank, int tile) const {
    const Tile* found = tile_at(bank, tile);
    if (found == nullptr) return {};
    return found->actors;
}

std::span<const std::uint32_t> Art::actors_in(int bank) const {
    if (static_cast<std::size_t>(bank) >= banks_.size()) return {};
    return banks_[bank].actors;
}

std::string Art::describe_actors(std::span<const std::uint32_t> actors, std::size_t most) const {
    std::vector<std::string> names;
    for (const std::uint32_t actor : actors.first(std::min(most, actors.size()))) {
        names.push_back(actors_.at(actor).name);
    }
    const std::size_t more = actors.size() - names.size();
    return join(names, ", ") + (more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string Art::describe_tile(int bank, int tile) const {
    const auto users = frames_using(bank, tile);
    if (users.empty()) return status(bank, tile) == TileStatus::kPadding ? "padding" : "";
    const ArtFrame& frame = frames_[users.front()];
    const Actor& actor = actors_[frame.actor];
    if (actor.background) return fmt::format("{} ({})", actor.name, frame.source);
    return fmt::format("{}/{} frame {} ({})", actor.name, frame.animation, frame.index,
                       frame.source);
}

}  // namespace mmc3kit::inspect
