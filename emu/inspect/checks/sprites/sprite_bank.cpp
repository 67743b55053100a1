// sprite-bank: a sprite is drawn from a bank that does not hold its actor, or from padding.
//
// The runtime says what each entity is meant to show. For any other sprite the layout is the only
// witness: its tiles may be arranged as a frame of another bank and as none of this one, or its
// bank may change beneath it to one whose tile is in another palette.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/objects/object_tracker.hpp"

namespace mmc3kit::inspect {
namespace {

class SpriteBank final : public CopyableCheck<SpriteBank> {
public:
    void on_frame_end(CheckContext& context) override {
        const Art& art = context.art();
        if (art.empty()) return;
        const FrameRecord& frame = context.frame();
        std::array<Sighting, kOamSprites> seen{};
        searches_left_ = kSearchesPerFrame;
        for (int y = 0; y < kScreenHeight; ++y) {
            const LineRecord& line = frame.lines[y];
            if (!line.shows_sprites()) continue;
            for (const SpriteFetch& fetch : line.fetched_sprites()) {
                Sighting& last = seen[fetch.oam_index];
                if (last.bank == fetch.pattern.bank) continue;
                const SpriteRecord& sprite = frame.sprites[fetch.oam_index];
                const int tile = tile_in_bank(fetch.pattern) & (sprite.height == 16 ? ~1 : ~0);
                const Sighting now{fetch.pattern.bank, tile, fetch.oam_index, y, sprite};
                judge(context, now, last.bank >= 0 ? &last : same_sprite_last_frame(now));
                last = now;
            }
        }
        last_frame_ = seen;
    }

private:
    static constexpr int kSearchesPerFrame = 2;

    struct Sighting {
        int bank = -1;
        int tile = 0;
        int oam_index = 0;
        int line = 0;
        SpriteRecord sprite;
    };

    const Sighting* same_sprite_last_frame(const Sighting& now) const {
        const auto same = [&](const Sighting& then) {
            return then.bank >= 0 && then.sprite.tile == now.sprite.tile &&
                   then.sprite.attributes == now.sprite.attributes &&
                   std::abs(then.sprite.x - now.sprite.x) <= 8 &&
                   std::abs(then.sprite.y - now.sprite.y) <= 8;
        };
        if (same(last_frame_[now.oam_index])) return &last_frame_[now.oam_index];
        const auto* const found =
            std::find_if(last_frame_.data(), last_frame_.data() + kOamSprites, same);
        return found == last_frame_.data() + kOamSprites ? nullptr : found;
    }

    void judge(CheckContext& context, const Sighting& now, const Sighting* before) {
        const Art& art = context.art();
        const TrackedObject* owner = context.objects().owner_of(now.oam_index);
        if (owner != nullptr && owner->entity >= 0 && owner->art_frame >= 0) {
            const ArtFrame& meant = art.frames()[owner->art_frame];
            if (!meant.lies_in(now.bank) ||
                art.status(now.bank, now.tile) == TileStatus::kPadding) {
                report(context, Severity::kError, now, &meant, owner->box);
            }
            return;
        }
        const TileStatus status = art.status(now.bank, now.tile);
        const ArtFrame* meant = nullptr;
        if (before != nullptr && before->bank != now.bank && !frame_in_palette(art, now)) {
            meant = frame_in_palette(art, *before);
            if (meant != nullptr && meant->lies_in(now.bank)) meant = nullptr;
        }
        if (meant == nullptr && status != TileStatus::kOutside)
            meant = frame_of_another_bank(context, now);
        if (meant != nullptr || status == TileStatus::kPadding) {
            report(context, Severity::kWarning, now, meant, now.sprite.rectangle());
        }
    }

    // A frame that uses the sprite's tile in the sprite's palette.
    static const ArtFrame* frame_in_palette(const Art& art, const Sighting& seen) {
        for (const std::uint32_t index : art.frames_using(seen.bank, seen.tile)) {
            for (const ArtSprite& piece : art.frames()[index].sprites) {
                if (piece.chr_tile % kTilesPerBank == seen.tile &&
                    piece.palette == (seen.sprite.attributes & 3)) {
                    return &art.frames()[index];
                }
            }
        }
        return nullptr;
    }

    // The most sprites of the frame that OAM holds in their places around the one seen.
    static std::size_t pieces_in_place(const FrameRecord& frame, const ArtFrame& art_frame,
                                       const Sighting& seen) {
        const auto flips_of = [](const ArtSprite& piece) {
            return (piece.flip_h ? 0x40 : 0) | (piece.flip_v ? 0x80 : 0);
        };
        std::size_t most = 0;
        for (const ArtSprite& anchor : art_frame.sprites) {
            if (anchor.chr_tile % kTilesPerBank != seen.tile) continue;
            const int flips = (seen.sprite.attributes & 0xC0) ^ flips_of(anchor);
            const auto in_place = [&](const ArtSprite& piece) {
                const int x = seen.sprite.x + (piece.x - anchor.x) * ((flips & 0x40) != 0 ? -1 : 1);
                const int y = seen.sprite.y + (piece.y - anchor.y) * ((flips & 0x80) != 0 ? -1 : 1);
                return std::any_of(
                    frame.sprites.begin(), frame.sprites.end(), [&](const SpriteRecord& other) {
                        return other.x == x && other.y == y &&
                               other.tile_in_bank() == piece.chr_tile % kTilesPerBank &&
                               (other.attributes & 0xC0) == (flips ^ flips_of(piece));
                    });
            };
            most = std::max<std::size_t>(
                most, std::count_if(art_frame.sprites.begin(), art_frame.sprites.end(), in_place));
        }
        return most;
    }

    // A whole frame from elsewhere that the sprites form, if nothing here accounts for as many.
    const ArtFrame* frame_of_another_bank(CheckContext& context, const Sighting& seen) {
        const Art& art = context.art();
        std::size_t best_here = 1;
        for (const std::uint32_t index : art.frames_using(seen.bank, seen.tile)) {
            const ArtFrame& candidate = art.frames()[index];
            const std::size_t found = pieces_in_place(context.frame(), candidate, seen);
            if (found == candidate.sprites.size()) return nullptr;
            best_here = std::max(best_here, found);
        }
        if (searches_left_ == 0) return nullptr;
        --searches_left_;
        const int banks = static_cast<int>(context.rom().chr.size() / kChrBankBytes);
        for (int bank = 0; bank < banks; ++bank) {
            for (const std::uint32_t index : art.frames_using(bank, seen.tile)) {
                const ArtFrame& candidate = art.frames()[index];
                if (candidate.sprites.size() > best_here && !candidate.lies_in(seen.bank) &&
                    pieces_in_place(context.frame(), candidate, seen) == candidate.sprites.size()) {
                    return &candidate;
                }
            }
        }
        return nullptr;
    }

    // The slot may have been switched again further down the picture.
    static std::optional<CodeAddress> switcher_of(CheckContext& context, int slot,
                                                  const Sighting& seen) {
        if (context.console().banks().chr[slot] == seen.bank)
            return context.mapper().chr_writer(slot);
        std::optional<CodeAddress> switcher;
        for (const Event& event : context.frame().events) {
            if (event.kind == EventKind::kChrSwitch && event.slot == slot &&
                event.after == seen.bank) {
                switcher = event.code;
            }
        }
        return switcher;
    }

    static void report(CheckContext& context, Severity severity, const Sighting& seen,
                       const ArtFrame* meant, const Rectangle& box) {
        const Art& art = context.art();
        const int slot = seen.sprite.pattern_address / kChrBankBytes;
        const std::optional<CodeAddress> switcher = switcher_of(context, slot, seen);
        Occurrence occurrence{severity,
                              meant != nullptr ? meant->actor : std::uint64_t{1} << 32 | seen.bank,
                              context.frame().moment_at(seen.line, seen.sprite.x), switcher, box};
        if (meant != nullptr) occurrence.actor = static_cast<int>(meant->actor);
        context.report(occurrence, [&] {
            const std::string holders = art.describe_bank(seen.bank);
            const bool padding = art.status(seen.bank, seen.tile) == TileStatus::kPadding;
            std::string message = fmt::format(
                "{} is drawn on line {} from {}bank {} at ${:04X}, which holds {}",
                meant != nullptr
                    ? fmt::format("{} (sprite {})", art.actors()[meant->actor].name, seen.oam_index)
                    : fmt::format("sprite {}", seen.oam_index),
                seen.line, padding ? fmt::format("padding, tile {} of ", seen.tile) : "", seen.bank,
                slot * kChrBankBytes, holders.empty() ? "no actor" : holders);
            if (meant != nullptr) message += fmt::format("; its frame is in bank {}", meant->bank);
            return Wording{
                message,
                "A sprite names a tile in a slot, and shows whichever bank is there when "
                "its line is drawn.",
                "Switch the slot in the same NMI as the OAM that needs it, and only once "
                "nothing on screen uses the old bank."};
        });
    }

    std::array<Sighting, kOamSprites> last_frame_{};
    int searches_left_ = 0;
};

}  // namespace

std::unique_ptr<Check> make_sprite_bank_check() { return std::make_unique<SpriteBank>(); }

}  // namespace mmc3kit::inspect
