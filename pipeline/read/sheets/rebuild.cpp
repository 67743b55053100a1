#include "pipeline/read/sheets/rebuild.hpp"

#include <algorithm>

#include "pipeline/read/aseprite/blend.hpp"

namespace mmc3kit::pipeline {
namespace {

Size size_of_layers(const FrameLayers& layers) {
    Size size;
    for (const AsepriteFrame& layer : layers) {
        size = {std::max(size.width, layer.size.width), std::max(size.height, layer.size.height)};
    }
    return size;
}

void draw_layer(const Source& sheet, const AsepriteFrame& layer, int top, Source& onto) {
    const Size size = layer.upright_size();
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const Point from = layer.rotated ? Point{layer.rect.right() - 1 - y, layer.rect.y + x}
                                             : Point{layer.rect.x + x, layer.rect.y + y};
            const Point to{layer.offset.x + x, top + layer.offset.y + y};
            const Rgba pixel = sheet.image.at(from.x, from.y);
            onto.image.at(to.x, to.y) = blend(onto.image.at(to.x, to.y), pixel);
            if (!onto.indices.pixels.empty() && pixel.a >= kOpaqueAlpha) {
                onto.indices.at(to.x, to.y) = sheet.indices.at(from.x, from.y);
            }
        }
    }
}

}  // namespace

std::int64_t rebuilt_pixels(const Timeline& timeline) {
    std::int64_t width = 0;
    std::int64_t height = 0;
    for (const FrameLayers& layers : timeline.frames) {
        for (const AsepriteFrame& layer : layers) {
            width = std::max<std::int64_t>(width, layer.size.width);
            height += layer.size.height;
        }
    }
    return width * height;
}

Source rebuilt_source(const Source& sheet, Timeline timeline, std::string path) {
    Size size;
    for (const FrameLayers& layers : timeline.frames) {
        const Size frame = size_of_layers(layers);
        size = {std::max(size.width, frame.width), size.height + frame.height};
    }
    Source source{.path = std::move(path),
                  .image = Image(size.width, size.height),
                  .has_clear = sheet.has_clear,
                  .sheet = AsepriteSheet{.tags = std::move(timeline.tags)},
                  .file = sheet.path,
                  .first_colour = sheet.first_colour};
    if (!sheet.indices.pixels.empty()) source.indices = {size.width, size.height};
    int top = 0;
    for (const FrameLayers& layers : timeline.frames) {
        Rect drawn;
        for (const AsepriteFrame& layer : layers) {
            draw_layer(sheet, layer, top, source);
            const Size upright = layer.upright_size();
            drawn = enclose(drawn, {layer.offset.x, layer.offset.y, upright.width, upright.height});
        }
        source.sheet->frames.push_back({.name = layers[0].name,
                                        .rect = {drawn.x, top + drawn.y, drawn.width, drawn.height},
                                        .offset = {drawn.x, drawn.y},
                                        .size = size_of_layers(layers),
                                        .ticks = layers[0].ticks,
                                        .in_file = layers[0].rect});
        top += size_of_layers(layers).height;
    }
    return source;
}

}  // namespace mmc3kit::pipeline
