#include "emu/inspect/debugger/pixel_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/objects/object_tracker.hpp"

namespace mmc3kit::inspect {
namespace {

void add_pixel_fact(PixelReport& report, const char* name, std::string value) {
    if (!value.empty()) report.facts.push_back({name, std::move(value)});
}

// Frames share tiles, so the owner's own frame, or at least its actor, settles whose this is.
void add_art_facts(PixelReport& report, const Art& art, const TrackedObject* owner) {
    const int bank = report.chr_tile / kTilesPerBank;
    const int tile = report.chr_tile % kTilesPerBank;
    const auto frames = art.frames_using(bank, tile);
    const int meant = owner != nullptr ? owner->actor : -1;
    const auto likeness = [&](std::uint32_t index) {
        return owner != nullptr && static_cast<int>(index) == owner->art_frame ? 2
               : static_cast<int>(art.frames()[index].actor) == meant          ? 1
                                                                               : 0;
    };
    const auto best = std::max_element(frames.begin(), frames.end(),
                                       [&](auto a, auto b) { return likeness(a) < likeness(b); });
    if (best != frames.end()) {
        const ArtFrame& frame = art.frames()[*best];
        const Actor& actor = art.actors()[frame.actor];
        add_pixel_fact(report, actor.background ? "Picture" : "Actor", actor.name);
        if (!actor.background) {
            add_pixel_fact(report, "Animation",
                           fmt::format("{}, frame {}", frame.animation, frame.index));
        }
        add_pixel_fact(report, "Source", frame.source);
        if (!actor.background) {
            add_pixel_fact(report, "Region",
                           fmt::format("{}x{} at {}, {}", frame.rect.width, frame.rect.height,
                                       frame.rect.x, frame.rect.y));
        }
        if (const auto users = art.actors_using(bank, tile); users.size() > 1) {
            add_pixel_fact(report, "Shared by", art.describe_actors(users));
        }
    } else if (art.status(bank, tile) == TileStatus::kPadding) {
        add_pixel_fact(report, "Actor", "none: this tile is padding");
    }
    if (meant >= 0 && (best == frames.end() || likeness(*best) == 0)) {
        add_pixel_fact(report, "Meant to be", art.actors()[meant].name);
    }
}

void add_chr_facts(PixelReport& report, const FrameRecord& frame, int address) {
    const int bank = report.chr_tile / kTilesPerBank;
    add_pixel_fact(report, "Slot", fmt::format("${:04X}", address / kChrBankBytes * kChrBankBytes));
    add_pixel_fact(report, "Bank",
                   bank < frame.chr_rom_banks
                       ? fmt::format("{0} (${0:02X})", bank)
                       : fmt::format("{} of CHR RAM", bank - frame.chr_rom_banks));
    add_pixel_fact(report, "Tile",
                   fmt::format("${:02X}; {} of its bank", address / kTileBytes & 0xFF,
                               report.chr_tile % kTilesPerBank));
}

void report_sprite(PixelReport& report, const FrameRecord& frame, int index,
                   const PatternFetch* fetched, const Art& art, const ObjectTracker* objects) {
    const SpriteRecord& sprite = frame.sprites[index];
    const int address = fetched != nullptr ? fetched->address : sprite.pattern_address;
    const int bank = fetched != nullptr ? fetched->bank : sprite.bank;
    const int tile = address % kChrBankBytes / kTileBytes;
    report.headline = fmt::format("Sprite {}{}", index, fetched != nullptr ? "" : ", dropped");
    report.oam_index = index;
    report.chr_tile = bank * kTilesPerBank + (sprite.height == 16 ? tile & ~1 : tile);
    report.palette = 4 + (sprite.attributes & 3);
    report.box = sprite.rectangle();

    const TrackedObject* owner = objects != nullptr ? objects->owner_of(index) : nullptr;
    add_art_facts(report, art, owner);
    if (owner != nullptr) add_pixel_fact(report, "Object", objects->name_of(*owner));
    add_chr_facts(report, frame, address);
    add_pixel_fact(report, "OAM",
                   fmt::format("x {}, y {}{}{}{}", sprite.x, sprite.y,
                               (sprite.attributes & 0x40) != 0 ? ", H flip" : "",
                               (sprite.attributes & 0x80) != 0 ? ", V flip" : "",
                               (sprite.attributes & 0x20) != 0 ? ", behind" : ""));
}

// The first of `entries` whose eight columns hold x, or -1.
int sprite_over(const FrameRecord& frame, std::uint64_t entries, int x) {
    for (; entries != 0; entries &= entries - 1) {
        const int index = std::countr_zero(entries);
        const SpriteRecord& sprite = frame.sprites[index];
        if (!sprite.blank && x >= sprite.x && x < sprite.x + 8) return index;
    }
    return -1;
}

}  // namespace

std::string PixelReport::value_of(std::string_view name) const {
    for (const Fact& fact : facts) {
        if (fact.name == name) return fact.value;
    }
    return {};
}

PixelReport report_pixel(const FrameRecord& frame, int x, int y, const Art& art,
                         const ObjectTracker* objects) {
    PixelReport report;
    report.frame = frame.number;
    report.x = x;
    report.y = y;
    const LineRecord& line = frame.lines[y];
    const PixelSource source = trace_pixel(frame, x, y);
    const int dropped = sprite_over(frame, line.sprites_dropped(), x);

    if (source.layer == PixelSource::Layer::kSprite) {
        report_sprite(report, frame, source.sprite->oam_index, &source.sprite->pattern, art,
                      objects);
    } else if (dropped >= 0) {
        report_sprite(report, frame, dropped, nullptr, art, objects);
        add_pixel_fact(
            report, "Why",
            fmt::format("{} sprites want this line; the first 8 are drawn", line.wanted_count()));
        return report;
    } else if (source.tile) {
        const TileFetch& tile = *source.tile;
        report.headline = "Background";
        report.chr_tile = chr_tile_of(tile.pattern);
        report.palette = tile.palette;
        report.box = {(x + line.fine_x) / 8 * 8 - line.fine_x, y - tile.pattern.address % 8, 8, 8};
        add_art_facts(report, art, nullptr);
        add_chr_facts(report, frame, tile.pattern.address);
        report.nametable_address = tile.nametable_address;
        add_pixel_fact(report, "Nametable",
                       fmt::format("${:04X}: column {}, row {}", tile.nametable_address,
                                   tile.nametable_address % 32, tile.nametable_address / 32 % 32));
        if (source.sprite) {
            add_pixel_fact(report, "Covers", fmt::format("sprite {}", source.sprite->oam_index));
        }
    } else {
        report.headline = "Backdrop";
        report.box = {x, y, 1, 1};
    }
    add_pixel_fact(report, "Colour",
                   fmt::format("${:02X} from $3F{:02X}", frame.palette[source.palette_index] & 0x3F,
                               source.palette_index));
    return report;
}

}  // namespace mmc3kit::inspect
