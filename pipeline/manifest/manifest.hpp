// What the user asks for, in chrpack.toml or by flags. docs/manifest.md describes every key.
// An empty optional leaves the choice to a weaker setting, and in the end to inference.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/layout/image.hpp"
#include "pipeline/layout/layout.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kManifestFormat = 1;
inline constexpr std::string_view kManifestName = "chrpack.toml";
inline constexpr std::size_t kMaxManifestBytes = std::size_t{1} << 20;
inline constexpr int kMaxManifestDepth = 16;
inline constexpr int kDefaultTicks = 6;
inline constexpr Size kDefaultSize{16, 16};
/// As a size it means "keep", and as a cell "the whole image".
inline constexpr Size kUnbounded{};

enum class Board { kMmc3, kTxsrom, kTxsrom256, kTqrom };
enum class BankSize { kAuto, kOneKib, kTwoKib };
enum class PaletteMode { kShared, kOwn };
enum class SheetOrder { kRows, kColumns, kSingle, kActors };

struct KeyColour {
    enum class Mode { kAuto, kNone, kColour };
    Mode mode = Mode::kAuto;
    Rgba colour;
};

struct Pivot {
    enum class Kind { kCenter, kBottom, kPoint };
    Kind kind = Kind::kCenter;
    Point point;
};

/// Four palettes whose entries may be left open.
inline constexpr int kOpenColour = -1;
using OpenPalette = std::array<int, 3>;
inline constexpr OpenPalette kOpenPalette{kOpenColour, kOpenColour, kOpenColour};
using OpenPalettes = std::array<OpenPalette, kPaletteCount>;
inline constexpr OpenPalettes kOpenPalettes{kOpenPalette, kOpenPalette, kOpenPalette, kOpenPalette};

/// The palettes that something may use.
using PaletteMask = std::bitset<kPaletteCount>;
inline constexpr PaletteMask kAnyPalette{0b1111};

struct PackSettings {
    std::optional<int> sprite_height;
    std::optional<Board> board;
    std::optional<int> first_bank;
    std::optional<std::string> prefix;
    std::optional<std::string> segment;
    std::optional<bool> strict;
    std::optional<PaletteMode> palette_mode;

    /// These settings, with their gaps filled from `weaker`.
    PackSettings over(const PackSettings& weaker) const;
};

/// What may be set for one actor or for all.
struct ActorSettings {
    std::optional<Size> size;
    std::optional<Size> cell;
    std::optional<Point> margin;
    std::optional<Point> spacing;
    std::optional<SheetOrder> order;
    std::optional<int> ticks;
    std::optional<bool> loop;
    std::optional<Pivot> pivot;
    std::optional<int> layers;
    std::optional<bool> vivid;
    std::optional<KeyColour> key;
    std::optional<bool> keep_indices;
    std::optional<BankSize> bank_size;
    std::optional<bool> share_bank;
    std::optional<bool> measured_in_source;  ///< What a pivot's and a hitbox's numbers count.
    std::optional<Size> max_size;            ///< For frames that are larger than the typical one.

    ActorSettings over(const ActorSettings& weaker) const;
};

struct AnimationEntry {
    std::string name;
    std::string place;  ///< "chrpack.toml:12", to start a message.
    std::vector<std::string> sources;
    std::vector<int> frames;
    std::optional<int> row;
    std::optional<int> column;
    std::vector<int> ticks;  ///< None, one for all frames, or one for each.
    std::optional<bool> loop;

    bool picks_frames() const { return !sources.empty() || !frames.empty() || row || column; }
};

struct ActorEntry {
    std::string name;
    std::string place;
    std::vector<std::string> sources;
    std::vector<std::string> exclude;
    bool excluded = false;
    ActorSettings settings;
    std::optional<Rect> region;
    std::optional<Rect> hitbox;
    PaletteMask palettes = kAnyPalette;
    std::optional<int> bank;
    std::string bank_group;  ///< Not empty if it animates by bank switch.
    std::vector<AnimationEntry> animations;
};

struct BackgroundEntry {
    std::string name;
    std::string place;
    std::string source;
    std::optional<bool> screen;
    std::optional<Rect> region;
    Size cell{8, 8};
    std::optional<int> first_tile;
    std::string share;
    OpenPalettes fixed_palettes = kOpenPalettes;
    PaletteMask palettes = kAnyPalette;
    std::optional<int> backdrop;
    bool keep_indices = false;
    std::optional<int> bank;
    std::optional<int> nametable;
    std::string segment;
    /// For a source of NEXXT's: the files with its tiles and palettes, and which set of each.
    std::string chr;
    std::string pal;
    std::optional<int> tile_set;
    std::optional<int> palette_set;
    bool lossy = false;
    bool vivid = false;
};

/// Its art is fitted as a screen's is. The lists name layers, classes, properties or masks.
struct MapEntry : BackgroundEntry {
    std::optional<std::vector<std::string>> walls;
    std::vector<std::string> flags;
    std::vector<std::string> hide;
};

struct SceneEntry {
    std::string name;
    std::string place;
    std::vector<std::string> actors;
    std::optional<OpenPalettes> palettes;  ///< Its own.
};

struct Manifest {
    PackSettings pack;
    ActorSettings defaults;
    OpenPalettes palettes = kOpenPalettes;
    std::string nes_palette;
    std::vector<std::string> exclude;
    std::vector<ActorEntry> actors;
    std::vector<BackgroundEntry> backgrounds;
    std::vector<SceneEntry> scenes;
    std::vector<MapEntry> maps;
};

/// Throws one InputError that lists every fault as `file_name:line: ...`. Takes a BOM, CRLF,
/// UTF-16, and single backslashes in paths.
Manifest parse_manifest(std::string_view text, std::string_view file_name = kManifestName);

}  // namespace mmc3kit::pipeline
