// Frames made without an emulator: sprites go in, and are evaluated eight to a line.
#pragma once

#include <memory>
#include <vector>

#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::testing {

struct PlacedSprite {
    int x = 0;
    int y = 0;
    int tile = 1;
    int attributes = 0;
    bool blank = false;
};

// Past the 64th, sprites get no entry.
inline std::unique_ptr<inspect::FrameRecord> frame_with(
    std::uint32_t number, const std::vector<PlacedSprite>& sprites = {}) {
    auto frame = std::make_unique<inspect::FrameRecord>();
    frame->number = number;
    frame->cycles = 29780;
    frame->vblank_cycles = 2273;
    frame->lines_drawn = frame->rendered_lines = inspect::kScreenHeight;
    for (inspect::LineRecord& line : frame->lines) line.mask = 0x1E;
    for (std::size_t entry = 0; entry < sprites.size() && entry < inspect::kOamSprites; ++entry) {
        const PlacedSprite& placed = sprites[entry];
        inspect::SpriteRecord& sprite = frame->sprites[entry];
        sprite.x = static_cast<std::uint8_t>(placed.x);
        sprite.y = static_cast<std::uint8_t>(placed.y);
        sprite.tile = static_cast<std::uint8_t>(placed.tile);
        sprite.attributes = static_cast<std::uint8_t>(placed.attributes);
        sprite.pattern_address = static_cast<std::uint16_t>(placed.tile * inspect::kTileBytes);
        sprite.blank = placed.blank;
        for (int y = placed.y + 1; y < placed.y + 9 && y < inspect::kScreenHeight; ++y) {
            inspect::LineRecord& line = frame->lines[y];
            line.sprites_wanted |= std::uint64_t{1} << entry;
            ++sprite.rows_wanted;
            if (line.wanted_count() > inspect::kSpritesPerLine) continue;
            line.sprites_drawn |= std::uint64_t{1} << entry;
            ++sprite.rows_drawn;
        }
    }
    return frame;
}

inline std::vector<PlacedSprite> row_of(int count, int spacing = 12, int y = 100) {
    std::vector<PlacedSprite> sprites;
    sprites.reserve(count);
    for (int index = 0; index < count; ++index) sprites.push_back({index * spacing, y});
    return sprites;
}

inline inspect::Event event_at(inspect::EventKind kind, std::uint32_t frame, int line,
                               int dot = 0) {
    inspect::Event event;
    event.kind = kind;
    event.at = {0, frame, static_cast<std::int16_t>(line), static_cast<std::int16_t>(dot)};
    return event;
}

inline inspect::Event chr_switch(std::uint32_t frame, int line, int slot, int before, int after) {
    inspect::Event event = event_at(inspect::EventKind::kChrSwitch, frame, line);
    event.code = {0xE123, 3};
    event.slot = static_cast<std::uint8_t>(slot);
    event.address = static_cast<std::uint16_t>(slot * inspect::kChrBankBytes);
    event.before = static_cast<std::uint16_t>(before);
    event.after = static_cast<std::uint16_t>(after);
    return event;
}

}  // namespace mmc3kit::testing
