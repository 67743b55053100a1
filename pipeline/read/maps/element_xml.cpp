#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "pipeline/read/maps/element.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {
namespace {

class TiledXml {
public:
    TiledXml(std::string_view text, std::string_view file_name)
        : text_(text), file_name_(file_name) {}

    TiledElement read() {
        pugi::xml_document document;
        const pugi::xml_parse_result result = document.load_buffer(
            text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
        if (!result) {
            throw InputError(fmt::format("{}: is cut short or is not XML: {}",
                                         place_at(result.offset), result.description()));
        }
        return convert(document.document_element(), 0);
    }

private:
    /// Offsets come in order, so that the lines are counted once.
    std::string place_at(std::ptrdiff_t offset) {
        const auto end = std::clamp(offset, counted_, std::ssize(text_));
        line_ += std::count(text_.begin() + counted_, text_.begin() + end, '\n');
        counted_ = end;
        return fmt::format("{}:{}", file_name_, line_);
    }

    TiledElement convert(pugi::xml_node node, int depth) {
        TiledElement element{node.name(), place_at(node.offset_debug())};
        if (depth > kMaxTiledDepth)
            element.refuse(fmt::format("nests over {} deep", kMaxTiledDepth));
        if (++elements_ > kMaxTiledElements)
            element.refuse(fmt::format("has over {} elements; split it", kMaxTiledElements));
        for (const pugi::xml_attribute attribute : node.attributes())
            element.attributes.emplace(attribute.name(), attribute.value());
        const bool holds_cells = element.kind == "data" || element.kind == "chunk";
        for (const pugi::xml_node child : node.children()) {
            if (child.type() != pugi::node_element) {
                element.content += child.value();
            } else if (holds_cells && child.name() == std::string_view("tile")) {
                element.content += fmt::format("{},", child.attribute("gid").as_string("0"));
            } else {
                element.children.push_back(convert(child, depth + 1));
            }
        }
        return element;
    }

    std::string_view text_;
    std::string_view file_name_;
    std::ptrdiff_t counted_ = 0;
    std::ptrdiff_t line_ = 1;
    int elements_ = 0;
};

}  // namespace

TiledElement parse_tiled_xml(std::string_view text, std::string_view file_name) {
    return TiledXml(text, file_name).read();
}

}  // namespace mmc3kit::pipeline
