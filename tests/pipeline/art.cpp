#include "tests/pipeline/art.hpp"

#include <fmt/format.h>

#include <random>

#include "pipeline/report/render.hpp"

namespace mmc3kit::pipeline {
namespace {

int stored_value(const Bytes& chr, int tile, int x, int y) {
    const int low = chr.at(16 * tile + y) >> (7 - x) & 1;
    const int high = chr.at(16 * tile + 8 + y) >> (7 - x) & 1;
    return low + 2 * high;
}

}  // namespace

Rgba nes(int colour) { return usual_colour_tables().front().rgb[colour]; }

Image drawing(const std::vector<std::string>& rows, Three colours) {
    Image image(static_cast<int>(rows[0].size()), static_cast<int>(rows.size()));
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (rows[y].at(x) != '.') image.at(x, y) = nes(colours.at(rows[y][x] - '1'));
        }
    }
    return image;
}

Image noise(int width, int height, unsigned seed, Three colours) {
    std::mt19937 random(seed);
    Image image(width, height);
    for (Rgba& pixel : image.pixels) pixel = nes(colours[random() % 3]);
    return image;
}

Image figure(int width, int height, unsigned seed, Three colours) {
    std::mt19937 random(seed);
    const auto inside = [&](int x, int y) {
        const double across = (2.0 * x + 1 - width) / (width - 2);
        const double down = (2.0 * y + 1 - height) / (height - 2);
        return across * across + down * down <= 1;
    };
    Image image(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const bool rim =
                !inside(x - 1, y) || !inside(x + 1, y) || !inside(x, y - 1) || !inside(x, y + 1);
            const int fill = random() % 4 == 0 ? 2 : 1;
            if (inside(x, y)) image.at(x, y) = nes(colours[rim ? 0 : fill]);
        }
    }
    return image;
}

Image tinted(Rgba body, int side) {
    Image image = figure(side, side, 1);
    const auto lighter = [](int level) { return static_cast<std::uint8_t>((level + 255) / 2); };
    for (Rgba& pixel : image.pixels) {
        if (pixel == nes(0x0F)) pixel = {20, 18, 22, 255};
        if (pixel == nes(0x16)) pixel = body;
        if (pixel == nes(0x27)) pixel = {lighter(body.r), lighter(body.g), lighter(body.b), 255};
    }
    return image;
}

Image placed(const Image& picture, Size canvas, Point at) {
    return picture.crop({-at.x, -at.y, canvas.width, canvas.height});
}

Image enlarged(const Image& picture, int scale) {
    Image image(picture.width * scale, picture.height * scale);
    paste(image, picture, {}, scale);
    return image;
}

Image mirrored(const Image& picture, bool across, bool down) {
    Image image = picture;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x)
            image.at(x, y) =
                picture.at(across ? image.width - 1 - x : x, down ? image.height - 1 - y : y);
    }
    return image;
}

Image sheet_of(const std::vector<Image>& cells, int columns, int margin, int spacing) {
    const Size pitch{cells[0].width + spacing, cells[0].height + spacing};
    const int count = static_cast<int>(cells.size());
    Image sheet(2 * margin + columns * pitch.width - spacing,
                2 * margin + divide_up(count, columns) * pitch.height - spacing);
    for (int i = 0; i < count; ++i)
        paste(sheet, cells[i],
              {margin + i % columns * pitch.width, margin + i / columns * pitch.height});
    return sheet;
}

Image on_ground(Image picture, Rgba ground) {
    for (Rgba& pixel : picture.pixels) pixel = pixel.a == 0 ? ground : pixel;
    return picture;
}

Image solid_strip(int frames, unsigned seed) { return noise(16 * frames, 16, seed); }

Art& Art::add(const std::string& path, const Image& image) {
    files[path] = encode_png(image);
    return *this;
}

Art& Art::add_text(const std::string& path, std::string_view text) {
    files[path] = Bytes(text.begin(), text.end());
    return *this;
}

Project Art::project() const {
    Project made{parse_manifest(manifest)};
    for (const auto& [path, bytes] : files) made.files.push_back({path, bytes});
    return made;
}

Pack Art::pack() {
    notes = {};
    return pack_project(project(), notes);
}

std::string Art::said() const {
    std::string text;
    for (const Note& note : notes.all())
        text += (note.warning ? "warning: " : "") + note_text(note, true) + "\n";
    return text;
}

Pack pack_one(const Image& image, const std::string& manifest) {
    return Art{{}, manifest}.add("a.png", image).pack();
}

const Frame& first_frame(const Pack& pack, std::size_t actor) {
    return pack.layout.actors.at(actor).animations.at(0).frames.at(0);
}

std::vector<Frame> frames_of(const Actor& actor) {
    std::vector<Frame> frames;
    for (const Animation& animation : actor.animations)
        frames.insert(frames.end(), animation.frames.begin(), animation.frames.end());
    return frames;
}

std::string outline_of(const Pack& pack) {
    std::string text;
    for (const Actor& actor : pack.layout.actors) {
        text += (text.empty() ? "" : "; ") + actor.name + ":";
        for (const Animation& animation : actor.animations)
            text += fmt::format(" {}*{}", animation.name, animation.frames.size());
    }
    return text;
}

int used_tiles(const Pack& pack) {
    int tiles = 0;
    for (const Bank& bank : pack.layout.banks) tiles += bank.used_tiles;
    return tiles;
}

Colours decoded(const Pack& pack, const Frame& frame, const std::vector<Palette>& palettes) {
    const int height = pack.layout.sprite_height;
    Colours picture(frame.width, frame.height, kClear);
    for (const Sprite& sprite : frame.sprites) {
        if (sprite.tile % (height / 8) != 0 || sprite.tile >= 64 * frame.bank_kb ||
            frame.bank % frame.bank_kb != 0)
            FAIL("a tile is out of its bank");
        for (int i = 0; i < 8 * height; ++i) {
            const int row = sprite.flip_v ? height - 1 - i / 8 : i / 8;
            const int value = stored_value(pack.chr, 64 * frame.bank + sprite.tile + row / 8,
                                           sprite.flip_h ? 7 - i % 8 : i % 8, row % 8);
            if (value == 0) continue;
            if (!picture.bounds().contains(sprite.x + i % 8, sprite.y + i / 8))
                FAIL("a pixel is out of its frame");
            int& pixel = picture.at(sprite.x + i % 8, sprite.y + i / 8);
            if (pixel == kClear) pixel = palettes.at(sprite.palette)[value - 1];
        }
    }
    return picture;
}

Colours decoded(const Pack& pack, const Frame& frame) {
    return decoded(pack, frame, pack.layout.palettes);
}

Colours decoded(const Pack& pack, const Background& item) {
    Colours picture(8 * item.columns, 8 * item.rows);
    const Bytes attributes = attribute_bytes(item);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const int cell = y / 8 * item.columns + x / 8;
            const int value = stored_value(
                pack.chr, 64 * item.bank + item.tiles[cell] - 128 * item.slot, x % 8, y % 8);
            const int attribute = attributes.at(y / 32 * divide_up(item.columns, 4) + x / 32) >>
                                      (y / 16 % 2 * 4 + x / 16 % 2 * 2) &
                                  3;
            picture.at(x, y) =
                value == 0 ? item.backdrop
                           : item.palettes.at(item.screen ? attribute
                                                          : item.tile_palettes[cell])[value - 1];
        }
    }
    return picture;
}

Colours colours_of(const Image& image) {
    Colours picture(image.width, image.height, kClear);
    for (std::size_t i = 0; i < image.pixels.size(); ++i) {
        for (const int colour : usable_colours()) {
            if (image.pixels[i] == nes(colour)) picture.pixels[i] = colour;
        }
    }
    return picture;
}

}  // namespace mmc3kit::pipeline
