// What chrpack's layouts say about a ROM's CHR: whose pictures lie in which bank and tile.
//
// Banks are 1 KiB and count from the start of CHR ROM, so each layout's first_bank is added in.
// A tile is 0-63 within its bank. Art without a layout is empty and still answers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::pipeline {
struct Layout;
}

namespace mmc3kit::inspect {

inline constexpr int kTilesPerBank = kChrBankBytes / kTileBytes;

// An actor, or a background, which has one nameless animation of one frame.
struct Actor {
    std::string name;
    bool background = false;
    std::size_t pack = 0;               // which layout, in the order added
    std::vector<std::uint16_t> banks;   // all that hold its tiles, ascending
    std::vector<std::uint32_t> frames;  // into Art::frames()
};

struct ArtSprite {
    int x = 0;  // from the frame's top left
    int y = 0;
    int chr_tile = 0;  // bank * kTilesPerBank + tile; the upper tile of an 8x16 sprite
    int palette = 0;
    bool flip_h = false;
    bool flip_v = false;
};

struct ArtFrame {
    std::uint32_t actor = 0;  // into Art::actors()
    std::string animation;
    int index = 0;       // within the animation
    std::string source;  // the PNG, relative to the sprites folder
    Rectangle rect;      // within that PNG
    std::string symbol;  // the label of its animation in the tables; may be empty
    // It is drawn rightly from these KiB: its own bank, or all that it animates through.
    int bank = 0;
    int bank_kb = 1;
    std::vector<ArtSprite> sprites;

    bool lies_in(int chr_bank) const { return chr_bank >= bank && chr_bank < bank + bank_kb; }
};

enum class TileStatus : std::uint8_t {
    kOutside,  // no layout covers the bank
    kPadding,  // a layout covers it, and nothing uses the tile
    kUsed,
};

// One way in which the ROM's CHR is not what a layout describes.
struct LayoutMismatch {
    std::string message;  // one line with no full stop; names the layout and the actors
    std::string fix;
    std::string subject;  // the first actor concerned; may be empty
    std::size_t pack = 0;
    std::vector<std::uint16_t> banks;  // those concerned
};

class Art {
public:
    // Adds a layout and compares it with the CHR ROM, which is empty on boards with only CHR RAM.
    // `name` is the layout's file name, for messages.
    void add(const pipeline::Layout& layout, const std::string& name,
             std::span<const std::uint8_t> chr_rom);

    bool empty() const { return pack_names_.empty(); }
    std::span<const std::string> pack_names() const { return pack_names_; }
    std::span<const Actor> actors() const { return actors_; }
    std::span<const ArtFrame> frames() const { return frames_; }
    std::span<const LayoutMismatch> mismatches() const { return mismatches_; }

    // These take any numbers, and cost a table look-up.
    TileStatus status(int bank, int tile) const;
    std::span<const std::uint32_t> frames_using(int bank, int tile) const;  // into frames()
    std::span<const std::uint32_t> actors_using(int bank, int tile) const;  // into actors()
    std::span<const std::uint32_t> actors_in(int bank) const;               // into actors()

    // "bat, ghost, slime"; past `most` names, "bat, ghost and 3 more". Empty if there are none.
    std::string describe_actors(std::span<const std::uint32_t> actors, std::size_t most = 6) const;
    std::string describe_bank(int bank) const { return describe_actors(actors_in(bank)); }
    // "bat/fly frame 2 (bat/fly.png)" for the first frame that uses the tile, "padding", or empty.
    std::string describe_tile(int bank, int tile) const;

private:
    struct Tile {
        std::vector<std::uint32_t> frames;
        std::vector<std::uint32_t> actors;
    };
    struct Bank {
        std::vector<std::uint32_t> actors;
        std::vector<Tile> tiles;  // kTilesPerBank of them if a layout covers it
    };

    const Tile* tile_at(int bank, int tile) const;
    Bank* bank_to_fill(int bank);
    void mark_tile(int chr_tile, std::uint32_t frame);
    std::uint32_t add_frame(ArtFrame frame);
    void add_actors(const pipeline::Layout& layout);
    void share_tiles_between_phases(const Actor& actor, int phases);
    void add_backgrounds(const pipeline::Layout& layout);

    std::vector<std::string> pack_names_;
    std::vector<Actor> actors_;
    std::vector<ArtFrame> frames_;
    std::vector<Bank> banks_;
    std::vector<LayoutMismatch> mismatches_;
};

}  // namespace mmc3kit::inspect
