#include "pipeline/viewer/volumes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <string>
#include <utility>

#include "pipeline/notes.hpp"
#include "pipeline/write/records.hpp"
#include "pipeline/write/sprite_pages.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kVolumeAddress = 0x8000;
constexpr std::size_t kCardLine = 28;
constexpr std::size_t kCardLinks = 4;
constexpr std::size_t kLinkBytes = 3;
constexpr std::size_t kSpritePageBytes = 4 * SpritePages::kColumnBytes;

// The font has ASCII's capitals. `right` is never cut.
std::string card_line(const std::string& left, const std::string& right = {}) {
    std::string line = to_upper(left);
    std::erase_if(line, [](unsigned char c) { return c >= 0x80 && c < 0xC0; });
    std::ranges::replace_if(line, [](unsigned char c) { return c < ' ' || c > '_'; }, '?');
    std::ranges::replace(line, '_', ' ');
    line.resize(std::min(line.size(), kCardLine - right.size() - (right.empty() ? 0 : 1)));
    line.resize(kCardLine - right.size(), ' ');
    return line + right;
}

/// The most that any frame of an animation takes.
struct AnimationBulk {
    explicit AnimationBulk(const std::vector<FrameRecord>& records) {
        for (const FrameRecord& record : records) {
            sprites = std::max(sprites, static_cast<int>(record.frame->sprites.size()));
            width = std::max(width, record.box.width);
            const Rect& box = record.box;
            cached = cached &&
                     (box.empty() || (std::max(box.width, box.height) <= 24 && box.contains(0, 0)));
        }
        cached = cached && sprites <= 4;
    }

    // As many as the runtime draws with no lag, and no more than three times what OAM holds.
    int largest_crowd() const {
        constexpr int kMostSprites = 3 * 64;
        const int in_time = !cached ? 16 : sprites > 1 ? 32 : 64;
        return std::clamp(kMostSprites / std::max(sprites, 1) - 1, 1, in_time);
    }
    // A pinned hero must leave room for another like it, on its lines and in OAM.
    bool can_be_pinned() const { return width <= 24 && sprites <= 12; }

    int sprites = 0;
    int width = 0;
    bool cached = true;  // as entities.inc has it: the runtime then draws it at half the cost
};

class VolumeWriter {
public:
    VolumeWriter(const Layout& layout, std::uint8_t font_bank)
        : layout_(layout), volumes_{{.bytes = {font_bank}}} {}

    std::vector<Bytes> write() {
        for (const Actor& actor : layout_.actors) {
            cards_.emplace_back();
            for (const Animation& animation : actor.animations) add(actor, animation);
        }
        link_cards();
        std::vector<Bytes> finished;
        finished.reserve(volumes_.size());
        for (Volume& volume : volumes_) finished.push_back(with_pages(std::move(volume)));
        return finished;
    }

private:
    struct Volume {
        Bytes bytes;
        SpritePages pages;
        std::map<Bytes, std::size_t> palettes;  // and where they lie
        std::size_t last_card = 0;

        bool overflows() const {
            return bytes.size() + pages.count() * kSpritePageBytes > kVolumeBytes;
        }
    };
    struct CardPlace {
        std::size_t volume = 0;
        std::size_t offset = 0;
    };

    static std::size_t page_offset(std::size_t page) {
        return kVolumeBytes - (page + 1) * kSpritePageBytes;
    }

    template <class... Values>
    static void append(Bytes& bytes, Values... values) {
        (bytes.push_back(static_cast<std::uint8_t>(values)), ...);
    }
    static void append_address(Bytes& bytes, std::size_t offset) {
        append(bytes, kVolumeAddress + offset, (kVolumeAddress + offset) >> 8);
    }

    void add(const Actor& actor, const Animation& animation) {
        Volume grown = with_animation(volumes_.back(), actor, animation);
        if (grown.overflows()) {
            volumes_.emplace_back();
            grown = with_animation({}, actor, animation);
        }
        if (grown.overflows()) {
            throw Failure(fmt::format(
                "--rom: the {} frames of {}'s animation {} need more than the viewer's {} KiB for "
                "one animation; part it with `frames` or `region` in the manifest",
                animation.frames.size(), quote(actor.name), quote(animation.name),
                kVolumeBytes / kKiB));
        }
        cards_.back().push_back({volumes_.size() - 1, grown.last_card});
        volumes_.back() = std::move(grown);
    }

    Volume with_animation(Volume volume, const Actor& actor, const Animation& animation) const {
        const std::vector<FrameRecord> records = records_of(layout_, actor, animation);
        const AnimationBulk bulk(records);
        Bytes& bytes = volume.bytes;
        const Bytes colours = palette_bytes(palettes_for(layout_, actor));
        const auto [palettes, added] = volume.palettes.try_emplace(colours, bytes.size());
        if (added) bytes.insert(bytes.end(), colours.begin(), colours.end());

        volume.last_card = bytes.size();
        bytes.resize(bytes.size() + kCardLinks * kLinkBytes);
        append_address(bytes, palettes->second);
        append(bytes, bulk.largest_crowd(), bulk.can_be_pinned());
        std::ranges::copy(card_text(actor, animation, bulk), std::back_inserter(bytes));
        const std::size_t first_record = bytes.size();
        for (std::size_t n = 0; n < records.size(); ++n) {
            const Frame& frame = *records[n].frame;
            const std::size_t next = (n + 1) % records.size();
            // What plays once in a game starts again here, after a pause.
            constexpr int kPause = 40;
            const bool phased = actor.bank_frames > 1;
            const int pause = next == 0 && !animation.loop && !phased ? kPause : 0;
            const int ticks = next == n && !phased ? 0 : std::min(frame.ticks + pause, 255);
            append(bytes, layout_.first_bank + frame.bank, bank_kind(actor, frame), ticks);
            append_address(bytes, first_record + next * kFrameRecordBytes);
            append_sprites(volume, records[n]);
            for (const Rect& box : {records[n].box, records[n].hitbox}) {
                append(bytes, box.x, box.y, box.width, box.height);
            }
        }
        return volume;
    }

    static void append_sprites(Volume& volume, const FrameRecord& record) {
        const std::vector<Sprite>& sprites = record.frame->sprites;
        if (sprites.empty()) {
            append(volume.bytes, 0, 0, 0);
        } else if (sprites.size() == 1) {
            append(volume.bytes, 1, sprites[0].tile, oam_attributes(sprites[0]));
        } else {
            const SpritePages::Place place = volume.pages.add(record);
            append(volume.bytes, sprites.size(), (kVolumeAddress + page_offset(place.page)) >> 8,
                   place.index);
        }
    }

    std::string card_text(const Actor& actor, const Animation& animation,
                          const AnimationBulk& bulk) const {
        const Frame& first = animation.frames.front();
        return card_line(actor.name, fmt::format("{}/{}", cards_.size(), layout_.actors.size())) +
               card_line(animation.name,
                         fmt::format("{}/{}", cards_.back().size() + 1, actor.animations.size())) +
               card_line(fmt::format("{}X{} {} {}", first.width, first.height,
                                     count_of(animation.frames.size(), "frame"),
                                     count_of(bulk.sprites, "sprite")));
    }

    void link_cards() {
        const auto around = [](const auto& list, std::size_t at, std::size_t step) {
            return &list[(at + step) % list.size()];
        };
        for (std::size_t actor = 0; actor < cards_.size(); ++actor) {
            const std::vector<CardPlace>& own = cards_[actor];
            for (std::size_t n = 0; n < own.size(); ++n) {
                Bytes links;
                for (const CardPlace& target :
                     {around(cards_, actor, 1)->front(),
                      around(cards_, actor, cards_.size() - 1)->front(), *around(own, n, 1),
                      *around(own, n, own.size() - 1)}) {
                    append(links, target.volume);
                    append_address(links, target.offset);
                }
                std::ranges::copy(links, volumes_[own[n].volume].bytes.begin() + own[n].offset);
            }
        }
    }

    static Bytes with_pages(Volume volume) {
        volume.bytes.resize(kVolumeBytes, 0xFF);
        for (std::size_t page = 0; page < volume.pages.count(); ++page) {
            auto place = volume.bytes.begin() + page_offset(page);
            for (const Bytes& column : volume.pages.page(page)) {
                std::ranges::copy(column, place);
                place += SpritePages::kColumnBytes;
            }
        }
        return std::move(volume.bytes);
    }

    const Layout& layout_;
    std::vector<Volume> volumes_;
    std::vector<std::vector<CardPlace>> cards_;  // by actor and animation
};

}  // namespace

std::vector<Bytes> viewer_volumes(const Layout& layout, std::uint8_t font_bank) {
    return VolumeWriter(layout, font_bank).write();
}

}  // namespace mmc3kit::pipeline
