#include "pipeline/read/nexxt/nexxt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>
#include <memory>

#include "pipeline/nes/nes_colours.hpp"
#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/nexxt/file_choice.hpp"
#include "pipeline/read/nexxt/session.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr Size kNametableSize{32, 30};
constexpr std::size_t kNametableTiles = std::size_t{kNametableSize.width} * kNametableSize.height;
constexpr std::array<std::uint8_t, 4> kGreyRamp{kNesBlack, 0x00, 0x10, kNesWhite};
constexpr int kForbiddenBlack = 0x0D;

[[noreturn]] void refuse_nexxt(const ArtFile& file, std::string_view complaint) {
    throw InputError(fmt::format("{}: {}", printable(file.path), complaint));
}

/// A .nam is a nametable, with or without its attributes. A .map is one of any size, and ends in
/// its width and height.
PpuMap parse_map(const ArtFile& file) {
    ByteView bytes = file.bytes;
    Size size = kNametableSize;
    const bool sized = has_extension(file.path, ".map");
    if (sized && bytes.size() >= 4) {
        const ByteView end = bytes.last(4);
        size = {end[0] | end[1] << 8, end[2] | end[3] << 8};
        bytes = bytes.first(bytes.size() - 4);
    }
    const std::size_t tiles = static_cast<std::size_t>(size.width) * size.height;
    if (tiles == 0 || (bytes.size() != tiles + PpuMap::attribute_count(size) &&
                       (sized || bytes.size() != kNametableTiles))) {
        refuse_nexxt(
            file, sized ? "is no map of NEXXT's: its length does not agree with the size at its end"
                        : fmt::format("has {} bytes, and a nametable has 1024, or 960 without "
                                      "attributes; save it whole and without compression",
                                      bytes.size()));
    }
    if (std::max(size.width, size.height) > kMaxSessionMapSide)
        refuse_nexxt(file, fmt::format("has over {} tiles a side; split it", kMaxSessionMapSide));
    PpuMap map{{size.width, size.height}, Bytes(PpuMap::attribute_count(size))};
    std::ranges::copy(bytes.first(tiles), map.tiles.pixels.begin());
    std::ranges::copy(bytes.subspan(tiles), map.attributes.begin());
    return map;
}

/// Sixteen to a row as in NEXXT, or as many as leave no row unfilled.
PpuMap tiles_in_order(int count, const BackgroundEntry& entry) {
    int columns = std::min(count, 16);
    while (count % columns != 0 && !entry.region && entry.cell == Size{8, 8}) --columns;
    const Size size{columns, divide_up(count, columns)};
    PpuMap map{{size.width, size.height}, Bytes(PpuMap::attribute_count(size))};
    for (std::size_t i = 0; i < map.tiles.pixels.size(); ++i) map.tiles.pixels[i] = i;
    return map;
}

/// Up to `length` bytes of the set that `key` picks.
Bytes set_of(const ArtFile& file, ByteView all, std::size_t length, int number,
             std::string_view key) {
    if (number * length >= all.size()) {
        refuse_nexxt(file,
                     fmt::format("has {}, so `{}` cannot be {}",
                                 count_of((all.size() + length - 1) / length, "set"), key, number));
    }
    const ByteView rest = all.subspan(number * length);
    const ByteView set = rest.first(std::min(length, rest.size()));
    return {set.begin(), set.end()};
}

Image picture_of(const PpuArt& art) {
    const ColourTable& colours = usual_colour_tables().front();
    Image image(8 * art.map.tiles.width, 8 * art.map.tiles.height);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const std::size_t row =
                art.map.tiles.at(x / 8, y / 8) * std::size_t{kTileBytes} + y % 8;
            const int bit = 7 - x % 8;
            const int value = (art.chr[row] >> bit & 1) | (art.chr[row + 8] >> bit & 1) << 1;
            const int entry = value == 0 ? 0 : 4 * art.map.palette_at(x / 8, y / 8) + value;
            image.at(x, y) = colours.rgb[art.palettes[entry]];
        }
    }
    return image;
}

class NexxtReader {
public:
    NexxtReader(const std::vector<ArtFile>& files, Notes& notes) : files_(files), notes_(notes) {}

    Source read(const BackgroundEntry& entry, const NexxtFiles& names) {
        const ArtFile& file = file_at(names.source);
        const Session* session = has_extension(file.path, ".nss") ? &session_in(file) : nullptr;
        const bool only_tiles = has_extension(file.path, ".chr");
        if (only_tiles && entry.screen == true)
            refuse_nexxt(
                file, "holds only tiles; for a screen, give a .nam as `source` and this as `chr`");
        PpuArt art{entry.name, entry.screen.value_or(!only_tiles)};
        art.chr = tiles_for(entry, names.chr.empty() ? file : file_at(names.chr));
        if (art.screen) {
            art.map = session != nullptr ? session->map : parse_map(file);
            if (std::ranges::max(art.map.tiles.pixels) * std::size_t{kTileBytes} >= art.chr.size())
                notes_.warn(file.path,
                            "uses more tiles than its .chr has, and those are blank; name another "
                            "with `chr`");
        } else {
            art.map = tiles_in_order(static_cast<int>(art.chr.size() / kTileBytes), entry);
            const int palette = std::countr_zero(entry.palettes.to_ulong());
            std::ranges::fill(art.map.attributes, palette * 0x55);
        }
        art.chr.resize(kPatternTableBytes);
        const bool stored = session != nullptr || !names.pal.empty();
        art.palettes = colours_for(entry, names.pal.empty() ? file : file_at(names.pal), stored);
        art.has_palettes = stored || art.screen;
        if (!stored && entry.fixed_palettes == kOpenPalettes && (art.screen || entry.share.empty()))
            notes_.warn(file.path,
                        "has no palettes, and is packed in greys; give `pal` or `palettes`");
        tell_of_guess(file, names.chr, entry.chr, "chr");
        tell_of_guess(file, names.pal, entry.pal, "pal");
        try {
            budget_.take(64 * std::ssize(art.map.tiles.pixels), file.bytes.size());
        } catch (const UnfitFile& error) {
            refuse_nexxt(file, error.what());
        }
        Source source{file.path, picture_of(art)};
        source.ppu_art = std::make_shared<const PpuArt>(std::move(art));
        return source;
    }

private:
    const ArtFile& file_at(const std::string& path) const {
        const ArtFile& file = *std::ranges::find(files_, path, &ArtFile::path);
        if (!file.fault.empty()) throw InputError(file.fault);
        if (file.bytes.empty() || as_text(file.bytes).starts_with("version https://git-lfs")) {
            try {
                refuse_content(file.bytes, "art");
            } catch (const InputError& error) {
                refuse_nexxt(file, error.what());
            }
        }
        return file;
    }

    const Session& session_in(const ArtFile& file) {
        if (!sessions_.contains(&file))
            sessions_[&file] = parse_session(file.bytes, printable(file.path));
        return sessions_[&file];
    }

    void tell_of_guess(const ArtFile& file, const std::string& taken, const std::string& asked,
                       std::string_view key) {
        if (asked.empty() && !taken.empty() &&
            without_extension(taken) != without_extension(file.path))
            notes_.assume(file.path,
                          fmt::format("takes {}, the only one beside it (`{}` names another)",
                                      printable(taken), key));
    }

    /// The set that was open at saving may have been open for the sprites.
    int shown_set(const ArtFile& file, int shown, std::string_view kind, std::string_view key) {
        if (shown != 0) {
            notes_.warn(file.path, fmt::format("was saved with {} {:c} shown, and takes that; "
                                               "settle it with `{} = {}`, or 0 for A",
                                               kind, 'A' + shown, key, shown));
        }
        return shown;
    }

    Bytes tiles_for(const BackgroundEntry& entry, const ArtFile& file) {
        if (has_extension(file.path, ".nss")) {
            const Session& session = session_in(file);
            const int set = entry.tile_set
                                ? *entry.tile_set
                                : shown_set(file, session.shown_tile_set, "tile set", "tile_set");
            Bytes tiles = set_of(file, session.chr, kPatternTableBytes, set, "tile_set");
            tiles.resize(kPatternTableBytes);
            return tiles;
        }
        if (file.bytes.size() % kTileBytes != 0)
            refuse_nexxt(
                file,
                fmt::format(
                    "has {} bytes, which are no whole tiles of 16; save it without compression",
                    file.bytes.size()));
        if (!entry.tile_set && file.bytes.size() > kPatternTableBytes)
            notes_.warn(file.path,
                        "has over 256 tiles, and the first 256 are taken; settle it with `tile_set "
                        "= 0`, or 1 for the next");
        return set_of(file, file.bytes, kPatternTableBytes, entry.tile_set.value_or(0), "tile_set");
    }

    Bytes stored_palettes(const BackgroundEntry& entry, const ArtFile& file) {
        if (has_extension(file.path, ".nss")) {
            const Session& session = session_in(file);
            const int set = entry.palette_set ? *entry.palette_set
                                              : shown_set(file, session.shown_palette_set,
                                                          "palette set", "palette_set");
            return set_of(file, session.palettes, kPaletteSetBytes, set, "palette_set");
        }
        if (file.bytes.size() % kPaletteSetBytes != 0 || file.bytes.size() > 4 * kPaletteSetBytes) {
            refuse_nexxt(file, fmt::format("has {} bytes, and a set of palettes has 16; a table of "
                                           "RGB colours belongs in `nes_palette`",
                                           file.bytes.size()));
        }
        return set_of(file, file.bytes, kPaletteSetBytes, entry.palette_set.value_or(0),
                      "palette_set");
    }

    Bytes colours_for(const BackgroundEntry& entry, const ArtFile& file, bool stored) {
        Bytes colours;
        if (stored) colours = stored_palettes(entry, file);
        while (colours.size() < kPaletteSetBytes) colours.push_back(kGreyRamp[colours.size() % 4]);
        colours[0] = entry.backdrop.value_or(colours[0]);
        for (std::size_t i = 0; i < kPaletteSetBytes; ++i) {
            if (i % 4 == 0) {
                colours[i] = colours[0];
            } else if (const int given = entry.fixed_palettes[i / 4][i % 4 - 1];
                       given != kOpenColour) {
                colours[i] = given;
            }
            if (colours[i] >= kNesColourCount)
                refuse_nexxt(
                    file, fmt::format("has the colour ${:02X}, and the last is $3F", colours[i]));
        }
        if (std::ranges::count(colours, kForbiddenBlack) > 0)
            notes_.warn(file.path,
                        "has the colour $0D, which upsets televisions, and gets $0F for it");
        std::ranges::replace(colours, kForbiddenBlack, kNesBlack);
        return colours;
    }

    const std::vector<ArtFile>& files_;
    Notes& notes_;
    PixelBudget budget_;
    std::map<const ArtFile*, Session> sessions_;
};

}  // namespace

std::vector<Source> nexxt_sources(const std::vector<ArtFile>& files, const Manifest& manifest,
                                  Notes& notes, Faults& faults) {
    if (manifest.backgrounds.empty()) return {};
    std::vector<std::string> paths(files.size());
    std::ranges::transform(files, paths.begin(), &ArtFile::path);
    NexxtReader reader(files, notes);
    std::vector<Source> sources;
    for (const BackgroundEntry& entry : manifest.backgrounds) {
        try {
            if (const auto names = nexxt_files_of(entry, manifest, paths))
                sources.push_back(reader.read(entry, *names));
        } catch (const InputError& error) {
            faults.add(error.what());
        }
    }
    return sources;
}

}  // namespace mmc3kit::pipeline
