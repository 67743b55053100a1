// Checked reading of a JSON document. Each accessor throws InputError with the file's name and the
// path to the value, such as `a.json: actors[2].name must be text`. The JSON library stays behind
// this header.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mmc3kit::pipeline {

inline constexpr int kMaxJsonDepth = 32;
inline constexpr int kMaxJsonValues = 2'000'000;

class JsonField {
public:
    /// Takes a BOM and UTF-16. Refuses text past kMaxJsonDepth or kMaxJsonValues.
    static JsonField parse(std::string_view text, std::string_view file_name);

    bool is_null() const;
    bool is_object() const;
    bool is_text() const;

    /// The member, unless it is absent or null.
    std::optional<JsonField> find(std::string_view key) const;
    JsonField operator[](std::string_view key) const;
    /// An array's items, of which there must be between `fewest` and `most`.
    std::vector<JsonField> items(int fewest = 0, int most = kMaxJsonValues) const;
    /// An object's members in the order of the text.
    std::vector<std::pair<std::string, JsonField>> members() const;

    std::int64_t wide_integer(std::int64_t lowest, std::int64_t highest) const;
    int integer(int lowest, int highest) const {
        return static_cast<int>(wide_integer(lowest, highest));
    }
    bool boolean() const;
    std::string text() const;
    /// Text, a number or a boolean, as text. Nothing for any other value.
    std::optional<std::string> scalar_text() const;

    int integer_or(std::string_view key, int fallback, int lowest, int highest) const;
    bool boolean_or(std::string_view key, bool fallback) const;
    std::string text_or(std::string_view key, std::string_view fallback) const;

    [[noreturn]] void refuse(std::string_view complaint) const;

    struct Node;

private:
    JsonField(std::shared_ptr<const Node> root, const Node& node)
        : root_(std::move(root)), node_(&node) {}

    std::shared_ptr<const Node> root_;  // Its key is the file's name.
    const Node* node_;
};

/// `text` as a JSON string; bytes that are no UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace mmc3kit::pipeline
