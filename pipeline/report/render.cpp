#include "pipeline/report/render.hpp"

#include <algorithm>

#include "pipeline/cover/pattern.hpp"
#include "pipeline/report/unpack.hpp"

namespace mmc3kit::pipeline {
namespace {

/// The palette of each tile of the file, or null for one that nothing draws.
std::vector<const Palette*> palettes_of_tiles(const Pack& pack) {
    const Layout& layout = pack.layout;
    std::vector<const Palette*> palettes(pack.chr.size() / kTileBytes);
    for (const Actor& actor : layout.actors) {
        const std::vector<Palette>& own = palettes_for(layout, actor);
        for (const Animation& animation : actor.animations) {
            for (const Frame& frame : animation.frames) {
                const int first = actor.bank_frames > 1 ? animation.frames[0].bank : frame.bank;
                for (const Sprite& sprite : frame.sprites) {
                    for (int phase = 0; phase < actor.bank_frames; ++phase) {
                        const int tile =
                            (first + phase * frame.bank_kb) * kTilesPerKib + sprite.tile;
                        std::fill_n(palettes.begin() + tile, layout.sprite_height / 8,
                                    &own[sprite.palette]);
                    }
                }
            }
        }
    }
    for (const Background& item : layout.backgrounds) {
        for (std::size_t i = 0; i < item.tiles.size(); ++i) {
            palettes[(item.bank - 2 * item.slot) * kTilesPerKib + item.tiles[i]] =
                &item.palettes[item.tile_palettes[i]];
        }
    }
    for (const Map& map : layout.maps) {
        for (const Metatile& metatile : map.metatiles) {
            for (const int tile : metatile.tiles) {
                palettes[(map.bank - 2 * map.slot) * kTilesPerKib + tile] =
                    &map.palettes[metatile.palette];
            }
        }
    }
    return palettes;
}

Image render_tiles(const Pack& pack, int tile, int height, const Palette& palette,
                   Flips flips = 0) {
    Image image(8, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < 8; ++x) {
            const int value = chr_value(pack.chr, tile, (flips & kFlipH) != 0 ? 7 - x : x,
                                        (flips & kFlipV) != 0 ? height - 1 - y : y);
            if (value != 0) image.at(x, y) = pack.colours.rgb[palette[value - 1]];
        }
    }
    return image;
}

/// `pixel_of(column, row, x, y)` gives a pixel of a metatile.
template <class PixelOf>
Image thinned_map(Size metatiles, int longest, PixelOf pixel_of) {
    const Size size{metatiles.width * kMetatileSide, metatiles.height * kMetatileSide};
    const int step = divide_up(std::max(size.width, size.height), longest);
    Image image(divide_up(size.width, step), divide_up(size.height, step));
    for (int y = 0; y < size.height; y += step) {
        for (int x = 0; x < size.width; x += step) {
            image.at(x / step, y / step) = pixel_of(x / kMetatileSide, y / kMetatileSide,
                                                    x % kMetatileSide, y % kMetatileSide);
        }
    }
    return image;
}

Rgba metatile_pixel(const Pack& pack, const Map& map, const Metatile& metatile, int x, int y) {
    const int tile = (map.bank - 2 * map.slot) * kTilesPerKib + metatile.tiles[y / 8 * 2 + x / 8];
    const int value = chr_value(pack.chr, tile, x % 8, y % 8);
    return pack.colours.rgb[value == 0 ? map.backdrop : map.palettes[metatile.palette][value - 1]];
}

}  // namespace

void paste(Image& target, const Image& picture, Point at, int zoom) {
    for (int y = 0; y < picture.height * zoom; ++y) {
        for (int x = 0; x < picture.width * zoom; ++x) {
            const Rgba pixel = picture.at(x / zoom, y / zoom);
            if (pixel.a != 0 && target.bounds().contains(at.x + x, at.y + y))
                target.at(at.x + x, at.y + y) = pixel;
        }
    }
}

Image render_frame(const Pack& pack, const Actor& actor, const Frame& frame) {
    const std::vector<Palette>& palettes = palettes_for(pack.layout, actor);
    Image image(frame.width, frame.height);
    std::for_each(frame.sprites.rbegin(), frame.sprites.rend(), [&](const Sprite& sprite) {
        const Flips flips = (sprite.flip_h ? kFlipH : 0) | (sprite.flip_v ? kFlipV : 0);
        paste(image,
              render_tiles(pack, frame.bank * kTilesPerKib + sprite.tile, pack.layout.sprite_height,
                           palettes[sprite.palette], flips),
              {sprite.x, sprite.y});
    });
    return image;
}

Rect stage_of(std::span<const Frame> frames) {
    Rect stage;
    for (const Frame& frame : frames)
        stage = enclose(stage, {-frame.pivot.x, -frame.pivot.y, frame.width, frame.height});
    return stage;
}

Image render_frame(const Pack& pack, const Actor& actor, const Frame& frame, const Rect& stage) {
    return render_frame(pack, actor, frame)
        .crop({stage.x + frame.pivot.x, stage.y + frame.pivot.y, stage.width, stage.height});
}

Image render_background(const Pack& pack, const Background& item) {
    Image image(8 * item.columns, 8 * item.rows, pack.colours.rgb[item.backdrop]);
    for (int i = 0; i < std::ssize(item.tiles); ++i) {
        const int tile = (item.bank - 2 * item.slot) * kTilesPerKib + item.tiles[i];
        paste(image, render_tiles(pack, tile, 8, item.palettes[item.tile_palettes[i]]),
              {8 * (i % item.columns), 8 * (i / item.columns)});
    }
    return image;
}

Image render_map(const Pack& pack, const Map& map, int longest) {
    return thinned_map({map.columns, map.rows}, longest, [&](int column, int row, int x, int y) {
        return metatile_pixel(pack, map, map.at(column, row), x, y);
    });
}

Image render_map_source(const SourceFrame& blocks, int longest) {
    const Raster<int>& cells = blocks.source->map_art->cells;
    return thinned_map(cells.size(), longest, [&](int column, int row, int x, int y) {
        return blocks.source->image.at(x, cells.at(column, row) * kMetatileSide + y);
    });
}

Image render_metatiles(const Pack& pack, const Map& map) {
    const int count = static_cast<int>(map.metatiles.size());
    const Size size{std::min(count, kSheetColumns), divide_up(count, kSheetColumns)};
    return thinned_map(size, kMaxImageSide, [&](int column, int row, int x, int y) {
        const int number = row * kSheetColumns + column;
        return number < count ? metatile_pixel(pack, map, map.metatiles[number], x, y) : Rgba{};
    });
}

std::vector<std::pair<const Bank*, Image>> render_banks(const Pack& pack) {
    const std::vector<const Palette*> palettes = palettes_of_tiles(pack);
    std::vector<std::pair<const Bank*, Image>> images;
    for (const Bank& bank : pack.layout.banks) {
        if (bank.kind == Bank::Kind::kPadding) continue;
        Image image(8 * kSheetColumns, 8 * bank.bank_kb * kTilesPerKib / kSheetColumns);
        const int height = bank.kind == Bank::Kind::kSprites ? pack.layout.sprite_height : 8;
        for (int i = 0; i < bank.used_tiles; ++i) {
            const int tile = bank.bank * kTilesPerKib + i;
            if (palettes[tile] != nullptr)
                paste(image, render_tiles(pack, tile, 8, *palettes[tile]),
                      place_in_sheet(i, height));
        }
        images.emplace_back(&bank, std::move(image));
    }
    return images;
}

Image render_source(const SourceFrame& frame, int longest) {
    const int step = divide_up(std::max(frame.size.width, frame.size.height), longest);
    Image image(divide_up(frame.size.width, step), divide_up(frame.size.height, step));
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const Point at{frame.rect.x + x * step - frame.offset.x,
                           frame.rect.y + y * step - frame.offset.y};
            if (!frame.rect.contains(at.x, at.y)) continue;
            if (const Rgba pixel = frame.source->image.at(at.x, at.y); pixel != frame.key)
                image.at(x, y) = pixel;
        }
    }
    return image;
}

}  // namespace mmc3kit::pipeline
