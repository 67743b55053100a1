#include "pipeline/layout/json_fields.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {

// The library's own tree either sorts an object's members or takes quadratic time to keep their
// order, and the order of an Aseprite hash is the order of its frames.
struct JsonField::Node {
    enum class Kind { kNull, kBoolean, kNumber, kText, kArray, kObject };

    Kind kind = Kind::kNull;
    double number = 0;
    std::string key;
    std::string text;
    std::vector<Node> children;
};

namespace {

using JsonNode = JsonField::Node;
using JsonKind = JsonNode::Kind;

class JsonTreeBuilder final : public nlohmann::json_sax<nlohmann::json> {
public:
    explicit JsonTreeBuilder(JsonNode& root) : root_(root) {}

    bool null() override { return add(JsonKind::kNull); }
    bool boolean(bool value) override { return add(JsonKind::kBoolean, value ? 1 : 0); }
    bool number_integer(std::int64_t value) override {
        return add(JsonKind::kNumber, static_cast<double>(value));
    }
    bool number_unsigned(std::uint64_t value) override {
        return add(JsonKind::kNumber, static_cast<double>(value));
    }
    bool number_float(double value, const std::string&) override {
        return add(JsonKind::kNumber, value);
    }
    bool string(std::string& value) override { return add(JsonKind::kText, 0, std::move(value)); }
    bool binary(binary_t&) override { return false; }
    bool start_object(std::size_t) override { return add(JsonKind::kObject); }
    bool start_array(std::size_t) override { return add(JsonKind::kArray); }
    bool end_object() override { return end_array(); }
    bool end_array() override {
        open_.pop_back();
        return true;
    }
    bool key(std::string& value) override {
        key_ = std::move(value);
        return true;
    }
    bool parse_error(std::size_t, const std::string&,
                     const nlohmann::json::exception& error) override {
        std::string_view reason = error.what();
        reason.remove_prefix(reason.find("] ") + 2);
        refuse("is cut short or is not JSON: " + printable(reason.substr(0, 200)));
    }

private:
    bool add(JsonKind kind, double number = 0, std::string text = {}) {
        if (++values_ > kMaxJsonValues) refuse(fmt::format("has over {} values", kMaxJsonValues));
        JsonNode& node = open_.empty() ? root_ : open_.back()->children.emplace_back();
        if (!open_.empty()) node.key = std::exchange(key_, {});
        node.kind = kind;
        node.number = number;
        node.text = std::move(text);
        if (kind == JsonKind::kArray || kind == JsonKind::kObject) open_.push_back(&node);
        if (open_.size() > kMaxJsonDepth) refuse(fmt::format("nests over {} deep", kMaxJsonDepth));
        return true;
    }
    [[noreturn]] void refuse(std::string_view complaint) const {
        throw InputError(fmt::format("{}: {}", root_.key, complaint));
    }

    JsonNode& root_;
    std::vector<JsonNode*> open_;
    std::string key_;
    int values_ = 0;
};

/// Paths are needed only for errors, so they are searched for rather than kept.
std::optional<std::string> json_path(const JsonNode& from, const JsonNode* to) {
    if (&from == to) return "";
    for (std::size_t i = 0; i < from.children.size(); ++i) {
        const JsonNode& child = from.children[i];
        if (const auto rest = json_path(child, to)) {
            return from.kind == JsonKind::kArray
                       ? fmt::format("[{}]{}", i, *rest)
                       : fmt::format(".{}{}", printable(child.key.substr(0, 80)), *rest);
        }
    }
    return std::nullopt;
}

}  // namespace

JsonField JsonField::parse(std::string_view text, std::string_view file_name) {
    const auto root = std::make_shared<Node>();
    root->key = file_name;
    JsonTreeBuilder builder(*root);
    nlohmann::json::sax_parse(valid_utf8(decode_text(as_bytes(text), file_name)), &builder);
    return {root, *root};
}

bool JsonField::is_null() const { return node_->kind == JsonKind::kNull; }
bool JsonField::is_object() const { return node_->kind == JsonKind::kObject; }
bool JsonField::is_text() const { return node_->kind == JsonKind::kText; }

std::optional<JsonField> JsonField::find(std::string_view key) const {
    if (!is_object()) refuse("must be an object");
    for (const Node& child : node_->children) {
        if (child.key == key && child.kind != JsonKind::kNull) return JsonField(root_, child);
    }
    return std::nullopt;
}

JsonField JsonField::operator[](std::string_view key) const {
    if (auto field = find(key)) return std::move(*field);
    refuse(fmt::format("lacks \"{}\"", key));
}

std::vector<JsonField> JsonField::items(int fewest, int most) const {
    if (node_->kind != JsonKind::kArray) refuse("must be an array");
    const auto count = std::ssize(node_->children);
    if (count < fewest || count > most) {
        refuse(fewest == most ? fmt::format("must have {} items", most)
                              : fmt::format("must have {} to {} items", fewest, most));
    }
    std::vector<JsonField> fields;
    fields.reserve(count);
    for (const Node& child : node_->children) fields.push_back({root_, child});
    return fields;
}

std::vector<std::pair<std::string, JsonField>> JsonField::members() const {
    if (!is_object()) refuse("must be an object");
    std::vector<std::pair<std::string, JsonField>> fields;
    fields.reserve(node_->children.size());
    for (const Node& child : node_->children) {
        fields.emplace_back(child.key, JsonField(root_, child));
    }
    return fields;
}

std::int64_t JsonField::wide_integer(std::int64_t lowest, std::int64_t highest) const {
    const double number = node_->number;
    if (node_->kind != JsonKind::kNumber || number != std::floor(number) ||
        number < static_cast<double>(lowest) || number > static_cast<double>(highest)) {
        refuse(fmt::format("must be a whole number from {} to {}", lowest, highest));
    }
    return static_cast<std::int64_t>(number);
}

bool JsonField::boolean() const {
    if (node_->kind != JsonKind::kBoolean) refuse("must be true or false");
    return node_->number != 0;
}

std::string JsonField::text() const {
    if (node_->kind != JsonKind::kText) refuse("must be text");
    return node_->text;
}

std::optional<std::string> JsonField::scalar_text() const {
    if (node_->kind == JsonKind::kNumber) return fmt::format("{}", node_->number);
    if (node_->kind == JsonKind::kBoolean) return fmt::format("{}", boolean());
    return is_text() ? std::optional(node_->text) : std::nullopt;
}

int JsonField::integer_or(std::string_view key, int fallback, int lowest, int highest) const {
    const auto field = find(key);
    return field ? field->integer(lowest, highest) : fallback;
}

bool JsonField::boolean_or(std::string_view key, bool fallback) const {
    const auto field = find(key);
    return field ? field->boolean() : fallback;
}

std::string JsonField::text_or(std::string_view key, std::string_view fallback) const {
    const auto field = find(key);
    return field ? field->text() : std::string(fallback);
}

void JsonField::refuse(std::string_view complaint) const {
    std::string path = json_path(*root_, node_).value_or("");
    if (path.starts_with('.')) path.erase(0, 1);
    throw InputError(
        fmt::format("{}: {} {}", root_->key, path.empty() ? "the top level" : path, complaint));
}

std::string json_string(std::string_view text) { return nlohmann::json(valid_utf8(text)).dump(); }

}  // namespace mmc3kit::pipeline
