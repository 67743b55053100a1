#include "pipeline/read/aseprite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "pipeline/layout/image.hpp"
#include "pipeline/layout/json_fields.hpp"
#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

int sheet_number(const JsonField& object, std::string_view key) {
    return object[key].integer(0, kMaxImageSide);
}

AsepriteFrame read_sheet_frame(const JsonField& field, std::string name) {
    if (field.boolean_or("rotated", false)) field.refuse("is rotated; export without rotation");
    const JsonField rect = field["frame"];
    AsepriteFrame frame{std::move(name),
                        {sheet_number(rect, "x"), sheet_number(rect, "y"), sheet_number(rect, "w"),
                         sheet_number(rect, "h")}};
    if (const auto place = field.find("spriteSourceSize")) {
        frame.offset = {sheet_number(*place, "x"), sheet_number(*place, "y")};
    }
    // Inner padding makes a frame larger than the sprite that it came from.
    frame.size = {std::max(1, frame.offset.x + frame.rect.width),
                  std::max(1, frame.offset.y + frame.rect.height)};
    if (const auto size = field.find("sourceSize")) {
        frame.size = {std::max(frame.size.width, sheet_number(*size, "w")),
                      std::max(frame.size.height, sheet_number(*size, "h"))};
    }
    if (std::max(frame.size.width, frame.size.height) > kMaxImageSide) field.refuse("is too large");
    if (const auto duration = field.find("duration")) {
        frame.ticks = std::clamp((duration->integer(0, 1 << 24) * 60 + 500) / 1000, 1, 255);
    }
    return frame;
}

/// Tags count frames in their order, which a tool that rewrites JSON may change in the hash form.
/// Aseprite's usual names, which differ only by the frame's number, tell the true one.
void restore_frame_order(std::vector<AsepriteFrame>& frames) {
    std::vector<std::pair<int, AsepriteFrame>> numbered;
    for (const AsepriteFrame& frame : frames) {
        const NameParts name = parse_file_name(frame.name);
        if (!name.number || name.words != parse_file_name(frames[0].name).words) return;
        numbered.emplace_back(*name.number, frame);
    }
    std::stable_sort(numbered.begin(), numbered.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    for (std::size_t i = 0; i < frames.size(); ++i) frames[i] = std::move(numbered[i].second);
}

AsepriteTag read_sheet_tag(const JsonField& field, int frame_count) {
    AsepriteTag tag{field["name"].text()};
    const int from = field["from"].integer(0, frame_count - 1);
    const int to = field["to"].integer(from, frame_count - 1);
    for (int frame = from; frame <= to; ++frame) tag.frames.push_back(frame);
    const std::string direction = to_lower(field.text_or("direction", "forward"));
    if (direction.ends_with("reverse")) std::reverse(tag.frames.begin(), tag.frames.end());
    if (direction.starts_with("pingpong")) {
        for (int i = to - from - 1; i > 0; --i) tag.frames.push_back(tag.frames[i]);
    }
    // Aseprite writes a count of repeats only for a tag that ends.
    tag.loop = !field.find("repeat");
    return tag;
}

}  // namespace

bool looks_like_aseprite(ByteView bytes) {
    std::string start;  // without the zero bytes of UTF-16
    std::copy_if(bytes.begin(), bytes.begin() + std::min(bytes.size(), 64 * kKiB),
                 std::back_inserter(start), [](std::uint8_t byte) { return byte != 0; });
    const auto has = [&](std::string_view word) { return start.find(word) != std::string::npos; };
    return has("\"frames\"") && (has("\"frame\"") || has("\"meta\"") || start.size() < 200) &&
           !has("\"sprite_height\"");
}

AsepriteSheet parse_aseprite(std::string_view text, std::string_view file_name) {
    if (text.size() > kMaxSheetJsonBytes) {
        throw InputError(fmt::format("{}: is over the {} MiB that a sheet's JSON may have",
                                     file_name, kMaxSheetJsonBytes / kMiB));
    }
    const JsonField root = JsonField::parse(text, file_name);
    const JsonField frames = root["frames"];
    AsepriteSheet sheet;
    if (frames.is_object()) {
        for (auto& [name, field] : frames.members()) {
            sheet.frames.push_back(read_sheet_frame(field, std::move(name)));
        }
        restore_frame_order(sheet.frames);
    } else {
        for (const JsonField& field : frames.items()) {
            sheet.frames.push_back(read_sheet_frame(field, field.text_or("filename", "")));
        }
    }
    if (sheet.frames.empty() || sheet.frames.size() > kMaxSheetFrames) {
        frames.refuse(fmt::format("must have 1 to {} frames", kMaxSheetFrames));
    }
    const auto meta = root.find("meta");
    if (meta) sheet.image = tidy_path(meta->text_or("image", ""));
    if (const auto tags = meta ? meta->find("frameTags") : std::nullopt) {
        std::size_t tagged = 0;
        for (const JsonField& field : tags->items()) {
            sheet.tags.push_back(read_sheet_tag(field, static_cast<int>(sheet.frames.size())));
            tagged += sheet.tags.back().frames.size();
            if (tagged > kMaxSheetFrames) {
                tags->refuse(fmt::format("must hold at most {} frames", kMaxSheetFrames));
            }
        }
    }
    return sheet;
}

}  // namespace mmc3kit::pipeline
