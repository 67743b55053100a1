// The JSON of the protocol: objects to send, and checked access to those received.
// Only json.cpp compiles the JSON library.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mmc3kit::dap {

class Object;

// One value, already as text.
class Json {
public:
    Json(const char* text) : Json(std::string_view(text)) {}
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(std::string_view text);
    Json(const Object& object);
    Json(std::nullptr_t) : text_("null") {}
    template <std::integral Number>
    Json(Number number) {
        if constexpr (std::same_as<Number, bool>) {
            text_ = number ? "true" : "false";
        } else {
            text_ = std::to_string(number);
        }
    }
    template <class Item>
    Json(const std::vector<Item>& items) : text_("[") {
        for (const Item& item : items) text_ += (text_.size() > 1 ? "," : "") + Json(item).text_;
        text_ += ']';
    }

    const std::string& text() const { return text_; }

private:
    std::string text_;
};

class Object {
public:
    Object() = default;
    Object(std::initializer_list<std::pair<std::string_view, Json>> members);

    // The key is written as it is.
    Object& add(std::string_view key, const Json& value);
    std::string text() const { return '{' + members_ + '}'; }

private:
    std::string members_;
};

// An object that was received. Null counts as absent. A member of the wrong type, or one that is
// needed and absent, is an InputError that names it.
class Fields {
public:
    static constexpr std::int64_t kLargest = std::numeric_limits<std::int32_t>::max();

    Fields() = default;
    // Throws InputError unless the text is a JSON object.
    static Fields parse(std::string_view text);

    bool has(const char* key) const { return find(key) != nullptr; }
    std::string text(const char* key) const;
    std::string text_or(const char* key, std::string_view otherwise = {}) const;
    std::int64_t integer(const char* key, std::int64_t least = 0,
                         std::int64_t most = kLargest) const;
    std::int64_t integer_or_zero(const char* key, std::int64_t least = 0,
                                 std::int64_t most = kLargest) const;
    bool flag(const char* key, bool otherwise = false) const;
    // These three are empty if the member is absent.
    Fields object(const char* key) const;
    std::vector<Fields> objects(const char* key) const;
    std::vector<std::string> texts(const char* key) const;

private:
    explicit Fields(std::shared_ptr<const nlohmann::json> value) : value_(std::move(value)) {}
    const nlohmann::json* find(const char* key) const;

    std::shared_ptr<const nlohmann::json> value_;  // keeps the whole message alive
};

}  // namespace mmc3kit::dap
