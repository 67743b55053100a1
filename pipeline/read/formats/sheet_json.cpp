// The JSON of Aseprite and of TexturePacker, in the hash and the array form, and Phaser's atlas of
// several pages.
#include <fmt/format.h>

#include <algorithm>

#include "pipeline/layout/json_fields.hpp"
#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/sheets/timeline.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

int sheet_number(const JsonField& object, std::string_view key) {
    return object[key].integer(0, kMaxImageSide);
}

AsepriteFrame read_sheet_frame(const JsonField& field, std::string name) {
    const JsonField rect = field["frame"];
    AsepriteFrame frame{std::move(name),
                        {sheet_number(rect, "x"), sheet_number(rect, "y"), sheet_number(rect, "w"),
                         sheet_number(rect, "h")}};
    // The size that is given is the upright one.
    frame.rotated = field.boolean_or("rotated", false);
    if (frame.rotated) std::swap(frame.rect.width, frame.rect.height);
    if (const auto place = field.find("spriteSourceSize")) {
        frame.offset = {sheet_number(*place, "x"), sheet_number(*place, "y")};
    }
    if (const auto size = field.find("sourceSize")) {
        frame.size = {sheet_number(*size, "w"), sheet_number(*size, "h")};
    }
    if (!settle_frame_size(frame)) field.refuse("is too large");
    if (const auto duration = field.find("duration")) {
        frame.ticks = ticks_of(duration->integer(0, 1 << 24));
    }
    return frame;
}

/// Tags count frames in their order, which a tool that rewrites JSON may change in the hash form.
/// Aseprite's usual names, which differ only by the frame's number, tell the true one.
void restore_frame_order(std::vector<AsepriteFrame>& frames) {
    std::vector<std::pair<int, AsepriteFrame>> numbered;
    const Words words = parse_file_name(frames[0].name).words;
    for (const AsepriteFrame& frame : frames) {
        const NameParts name = parse_file_name(frame.name);
        if (!name.number || name.words != words) return;
        numbered.emplace_back(*name.number, frame);
    }
    // Equal numbers are those of several sprites or layers, whose order counts.
    std::ranges::sort(numbered, {}, &std::pair<int, AsepriteFrame>::first);
    if (std::ranges::adjacent_find(numbered, {}, &std::pair<int, AsepriteFrame>::first) !=
        numbered.end()) {
        return;
    }
    for (std::size_t i = 0; i < frames.size(); ++i) frames[i] = std::move(numbered[i].second);
}

SheetPage read_sheet_page(const JsonField& frames, const std::string& image) {
    SheetPage page{tidy_path(image)};
    if (frames.is_object()) {
        for (auto& [name, field] : frames.members()) {
            page.frames.push_back(read_sheet_frame(field, std::move(name)));
        }
    } else {
        for (const JsonField& field : frames.items()) {
            page.frames.push_back(read_sheet_frame(field, field.text_or("filename", "")));
        }
    }
    if (page.frames.empty() || page.frames.size() > kMaxSheetFrames) {
        frames.refuse(fmt::format("must have 1 to {} frames", kMaxSheetFrames));
    }
    if (frames.is_object()) restore_frame_order(page.frames);
    return page;
}

/// Aseprite writes the count as text, and other programs as a number.
int read_passes(const JsonField& field) {
    constexpr int kMostPasses = 65'535;
    if (!field.is_text()) return field.integer(0, kMostPasses);
    const auto count = parse_number(trim(field.text()));
    if (!count || *count > kMostPasses) field.refuse("must be a count of repeats");
    return static_cast<int>(*count);
}

std::vector<ListedTag> read_sheet_tags(const JsonField& list) {
    std::vector<ListedTag> tags;
    int tagged = 0;
    for (const JsonField& field : list.items(0, kMaxSheetTags)) {
        ListedTag tag{field["name"].text(), field["from"].integer(0, kMaxSheetFrames - 1)};
        tag.to = field["to"].integer(tag.from, kMaxSheetFrames - 1);
        const std::string direction = to_lower(field.text_or("direction", "forward"));
        tag.reverse = direction.ends_with("reverse");
        tag.ping_pong = direction.starts_with("ping");
        if (const auto repeat = field.find("repeat")) tag.passes = read_passes(*repeat);
        tagged += tag.length();
        if (tagged > kMaxSheetFrames) {
            list.refuse(fmt::format("must hold at most {} frames", kMaxSheetFrames));
        }
        tags.push_back(std::move(tag));
    }
    return tags;
}

void read_sheet_meta(const JsonField& meta, SheetDescription& description) {
    if (const auto tags = meta.find("frameTags")) description.tags = read_sheet_tags(*tags);
    if (const auto layers = meta.find("layers"); layers && !layers->is_object()) {
        for (const JsonField& layer : layers->items()) {
            if (layer.is_object()) description.layers.push_back(layer.text_or("name", ""));
        }
    }
    const auto app = meta.find("app");
    description.from_editor =
        !description.tags.empty() ||
        (app && app->is_text() && to_lower(app->text()).find("piskel") != std::string::npos);
    description.numbered_page = meta.find("related_multi_packs").has_value();
}

SheetDescription describe_json(std::string_view text, std::string_view file_name) {
    const JsonField root = JsonField::parse(text, file_name);
    SheetDescription description;
    const auto meta = root.find("meta");
    if (const auto pages = root.find("frames") ? std::nullopt : root.find("textures")) {
        for (const JsonField& page : pages->items(1)) {
            description.pages.push_back(read_sheet_page(page["frames"], page.text_or("image", "")));
        }
        return description;
    }
    description.pages = {read_sheet_page(root["frames"], meta ? meta->text_or("image", "") : "")};
    if (meta) read_sheet_meta(*meta, description);
    if (description.pages[0].frames[0].ticks > 0) description.from_editor = true;
    return description;
}

}  // namespace

bool looks_like_aseprite(ByteView bytes) {
    const std::string start = text_start(bytes);
    const auto has = [&](std::string_view word) { return start.find(word) != std::string::npos; };
    return has("\"frames\"") && (has("\"frame\"") || has("\"meta\"") || start.size() < 200) &&
           !has("\"sprite_height\"");
}

AsepriteSheet parse_aseprite(std::string_view text, std::string_view file_name) {
    bool legacy = false;
    const SheetDescription description =
        describe_json(description_text(as_bytes(text), file_name, legacy), file_name);
    const SheetPage& page = description.pages[0];
    try {
        Notes unsaid;
        const Timeline all = description.from_editor
                                 ? join_timelines(find_timelines(description, page, "", unsaid))
                                 : listed_timeline(page);
        AsepriteSheet sheet{page.image, {}, all.tags};
        for (const auto& layers : all.frames) sheet.frames.push_back(layers[0]);
        return sheet;
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", file_name, error.what()));
    }
}

SourceFormat sheet_json_format() {
    return {.extensions = {".json"}, .recognises = looks_like_aseprite, .describe = describe_json};
}

}  // namespace mmc3kit::pipeline
