// A <TextureAtlas> of <SubTexture> elements, as Starling, Sparrow and Kenney have it, or of
// <sprite> elements, which is TexturePacker's generic XML.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/formats/format.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

/// The attributes of an entry, in one of the two dialects.
struct AtlasDialect {
    const char* name;
    const char* width;
    const char* height;
    const char* offset_x;
    const char* offset_y;
    int offset_sign;
    const char* full_width;
    const char* full_height;
    const char* rotated;
};

constexpr AtlasDialect kStarlingDialect{"name", "width",      "height",      "frameX", "frameY",
                                        -1,     "frameWidth", "frameHeight", "rotated"};
constexpr AtlasDialect kGenericDialect{"n", "w", "h", "oX", "oY", 1, "oW", "oH", "r"};

class AtlasXml {
public:
    AtlasXml(std::string_view text, std::string_view file_name)
        : text_(text), file_name_(file_name) {}

    SheetPage read() const {
        pugi::xml_document document;
        const pugi::xml_parse_result result = document.load_buffer(
            text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
        if (!result) {
            refuse(result.offset,
                   fmt::format("is cut short or is not XML: {}", result.description()));
        }
        const pugi::xml_node atlas = document.find_node(
            [](pugi::xml_node node) { return node.name() == std::string_view("TextureAtlas"); });
        SheetPage page{tidy_path(atlas.attribute("imagePath").value())};
        for (const pugi::xml_node entry : atlas.children()) {
            const std::string_view kind = entry.name();
            if (kind != "SubTexture" && kind != "sprite") continue;
            if (page.frames.size() == kMaxSheetFrames) {
                refuse(entry.offset_debug(), fmt::format("has over {} entries", kMaxSheetFrames));
            }
            page.frames.push_back(
                read_entry(entry, kind == "sprite" ? kGenericDialect : kStarlingDialect));
        }
        if (page.frames.empty()) {
            refuse(atlas.offset_debug(), "has no <SubTexture> or <sprite> in a <TextureAtlas>");
        }
        return page;
    }

private:
    AsepriteFrame read_entry(pugi::xml_node entry, const AtlasDialect& dialect) const {
        const auto required = [&](const char* key) {
            if (!entry.attribute(key)) {
                refuse(entry.offset_debug(), fmt::format("<{}> lacks `{}`", entry.name(), key));
            }
            return number(entry, key, 0);
        };
        const auto offset = [&](const char* key) {
            // A picture that starts outside its frame is moved into it.
            return std::max(0, dialect.offset_sign * number(entry, key, -kMaxImageSide));
        };
        // The size that is given is the stored one.
        AsepriteFrame frame{
            .name = entry.attribute(dialect.name).value(),
            .rect = {required("x"), required("y"), required(dialect.width),
                     required(dialect.height)},
            .offset = {offset(dialect.offset_x), offset(dialect.offset_y)},
            .size = {number(entry, dialect.full_width, 0), number(entry, dialect.full_height, 0)},
            .rotated = entry.attribute(dialect.rotated).as_bool()};
        if (!settle_frame_size(frame)) refuse(entry.offset_debug(), "the frame is too large");
        return frame;
    }

    /// 0 if it is absent. Animation programs write fractions, which are rounded.
    int number(pugi::xml_node entry, const char* key, int lowest) const {
        const std::string_view text = trim(entry.attribute(key).as_string("0"));
        const std::optional<double> value = parse_decimal(text);
        if (!value || *value < lowest || *value > kMaxImageSide) {
            refuse(entry.offset_debug(), fmt::format("`{}` must be a number from {} to {}, not {}",
                                                     key, lowest, kMaxImageSide, quote(text)));
        }
        return static_cast<int>(std::lround(*value));
    }

    [[noreturn]] void refuse(std::ptrdiff_t offset, std::string_view complaint) const {
        const auto line =
            1 + std::ranges::count(text_.substr(0, std::max<std::ptrdiff_t>(offset, 0)), '\n');
        throw InputError(fmt::format("{}:{}: {}", file_name_, line, complaint));
    }

    std::string_view text_;
    std::string_view file_name_;
};

bool looks_like_xml_atlas(ByteView bytes) {
    return text_start(bytes).find("<TextureAtlas") != std::string::npos;
}

SheetDescription describe_xml(std::string_view text, std::string_view file_name) {
    return {.pages = {AtlasXml(text, file_name).read()}};
}

}  // namespace

SourceFormat atlas_xml_format() {
    return {.extensions = {".xml"},
            .recognises = looks_like_xml_atlas,
            .describe = describe_xml,
            .yields_to_settings = true};
}

}  // namespace mmc3kit::pipeline
