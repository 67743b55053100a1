// The layout: where chrpack put every tile, and under which names. docs/layout.md gives the JSON.
//
// Banks count KiB from the start of the .chr file; add `first_bank` for the number that the mapper
// takes. Tiles count 16 bytes from the start of their bank. A layout that parse_layout returns is
// sound: every tile, palette and name that it refers to exists.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/layout/geometry.hpp"
#include "pipeline/layout/map.hpp"
#include "pipeline/layout/sizes.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kLayoutFormat = 1;
/// In the first line of a layout that chrpack wrote.
inline constexpr std::string_view kLayoutMark = R"("generator": "chrpack")";
inline constexpr std::size_t kMaxLayoutBytes = std::size_t{32} << 20;
inline constexpr int kTilesPerKib = 64;
inline constexpr int kSpriteSlots = 4;  ///< R2-R5
inline constexpr int kPaletteCount = 4;

/// The NES colours of pixel values 1, 2 and 3.
using Palette = std::array<std::uint8_t, 3>;

/// One hardware sprite. `x` and `y` count from the frame's top left, and may be negative.
struct Sprite {
    int x = 0;
    int y = 0;
    int tile = 0;  ///< Even in 8x16 mode, where it is the upper of two.
    int palette = 0;
    bool flip_h = false;
    bool flip_v = false;
    bool operator==(const Sprite&) const = default;
};

struct Frame {
    std::string source;  ///< The PNG, relative to the sprites folder, with forward slashes.
    Rect rect;           ///< Within `source`.
    int width = 0;       ///< After fitting, untrimmed.
    int height = 0;
    Point pivot;
    int ticks = 0;  ///< Video frames for which it is shown.
    int bank = 0;
    int bank_kb = 1;
    std::vector<Sprite> sprites;  ///< Earlier ones are in front.
    Rect hitbox;                  ///< From its top left.
    bool operator==(const Frame&) const = default;
};

struct Animation {
    std::string name;
    std::vector<Frame> frames;
    bool loop = true;
    std::string symbol;  ///< Its label in the assembly tables.
    bool operator==(const Animation&) const = default;
};

struct Actor {
    std::string name;
    std::vector<Animation> animations;
    /// Above 1, it animates by bank switch: this many banks in a row, from that of its first frame,
    /// hold its art at the same tile numbers, and a sprite is right in any of them.
    int bank_frames = 1;
    /// If any, its sprites' `palette` counts in these, which are loaded when it appears.
    std::vector<Palette> palettes;
    bool operator==(const Actor&) const = default;
};

/// A tile set or a screen. Its tile numbers are the PPU's: 0-127 come from R0 and 128-255 from R1.
struct Background {
    std::string name;
    std::string source;
    Rect rect;
    bool screen = false;  ///< A screen has attributes; a tile set keeps its tiles in order.
    int bank = 0;         ///< Even.
    int bank_kb = 2;      ///< 4 when `bank` is for R0 and `bank + 2` for R1.
    int slot = 0;         ///< Where `bank` goes: 0 for R0, 1 for R1.
    int columns = 0;
    int rows = 0;
    std::vector<std::uint8_t> tiles;          ///< `columns` x `rows` tile numbers.
    std::vector<std::uint8_t> tile_palettes;  ///< The palette of each of those.
    std::uint8_t backdrop = 0x0F;             ///< The colour of pixel value 0.
    std::vector<Palette> palettes;
    std::string segment;  ///< Of its tables; empty for the pack's.
    Size cell{8,
              8};  ///< In a tile set, the tiles of each such block are in a row, with one palette.
    bool operator==(const Background&) const = default;
};

struct Scene {
    std::string name;
    std::vector<std::string> actors;
    /// The KiB in R2-R5, or -1 for a free slot. A 2 KiB bank fills two neighbours.
    std::array<int, kSpriteSlots> slots{-1, -1, -1, -1};
    std::vector<Palette> palettes;  ///< If any, they replace the layout's while it is shown.
    bool operator==(const Scene&) const = default;
};

/// One KiB or two of the file. A layout's banks are in order and cover the whole file.
struct Bank {
    enum class Kind { kSprites, kBackground, kPadding };

    int bank = 0;
    int bank_kb = 1;
    Kind kind = Kind::kSprites;
    int used_tiles = 0;                ///< Tiles from this number on are padding.
    std::vector<std::uint32_t> crc32;  ///< chr_checksum of each KiB.
    std::vector<std::string> names;    ///< The actors or backgrounds with art in it.
    bool operator==(const Bank&) const = default;
};

struct Layout {
    int first_bank = 0;  ///< Where the file starts in CHR ROM, in KiB.
    int sprite_height = 8;
    std::string prefix;              ///< Starts every symbol of the tables.
    std::string segment = "RODATA";  ///< Of the tables.
    std::vector<Palette> palettes;
    std::vector<Actor> actors;
    std::vector<Background> backgrounds;
    std::vector<Scene> scenes;
    std::vector<Bank> banks;  ///< Empty in a layout that another program wrote without them.
    std::vector<Map> maps;
    bool operator==(const Layout&) const = default;
};

/// Throws InputError, which starts with `file_name`, for text that is no sound layout or is of a
/// newer format. Takes a BOM and UTF-16; ignores keys that it does not know.
Layout parse_layout(std::string_view text, std::string_view file_name = "layout");

/// The same layout gives the same text.
std::string layout_json(const Layout& layout);

/// CRC-32, as in zip and PNG.
std::uint32_t chr_checksum(std::span<const std::uint8_t> bytes);

/// The bank that holds KiB `kib` of the file, or null.
const Bank* find_bank(const Layout& layout, int kib);

/// The actor of that name, or null.
const Actor* find_actor(const Layout& layout, std::string_view name);

/// The palettes with which an actor is meant to be seen: its own, else those of the first scene
/// that names it and has its own, else the layout's.
const std::vector<Palette>& palettes_for(const Layout& layout, const Actor& actor);

/// The actors' own palettes, each once, in the order of their first use.
std::vector<Palette> own_palettes(const Layout& layout);

/// The palette of each cell of a tile set, in reading order.
std::vector<std::uint8_t> cell_palettes(const Background& background);

/// The attribute table of a screen: one byte for each 4x4 tiles, in rows.
std::vector<std::uint8_t> attribute_bytes(const Background& background);

}  // namespace mmc3kit::pipeline
