// All the JSON that nesinspect writes becomes text here. Bytes that are no UTF-8 become U+FFFD.
#pragma once

#include <concepts>
#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>

namespace mmc3kit::inspect {

enum class JsonStyle : std::uint8_t {
    kCompact,
    kIndented,  // a line for each value
    // Indents the outer levels and gives each record within them one line, so that a report can
    // be read and compared, and a long timeline stays small.
    kRecords,
    kInScript,  // compact, and with no angle bracket that could end a page's script element
};

// Without a final newline.
std::string json_text(const nlohmann::ordered_json& document, JsonStyle style);

// Appends one flat object as a line of JSON Lines. It builds no document, since a trace has
// millions of lines.
//
//     JsonLine(text).add("kind", "nmi").add("frame", 3).end();
class JsonLine {
public:
    struct Thousandths {
        double value;
    };

    explicit JsonLine(std::string& text) : text_(text) {}

    // A key is written as it is. A value is a number, a bool, text, or an optional or range of
    // them.
    template <class Value>
    JsonLine& add(std::string_view key, const Value& value) {
        write_key(key);
        write(value);
        return *this;
    }
    // Null for empty text.
    JsonLine& add_or_null(std::string_view key, std::string_view text) {
        return add(key, text.empty() ? std::nullopt : std::optional(text));
    }
    // The members of another line that has not been ended, so that they need be made only once.
    JsonLine& add_members(std::string_view unended_line);
    void end();

private:
    void write_key(std::string_view key);
    void write(std::string_view text);
    void write(Thousandths number);
    void write_signed(std::int64_t number);
    void write_unsigned(std::uint64_t number);

    template <std::integral Number>
    void write(Number number) {
        if constexpr (std::same_as<Number, bool>) {
            text_ += number ? "true" : "false";
        } else if constexpr (std::signed_integral<Number>) {
            write_signed(number);
        } else {
            write_unsigned(number);
        }
    }
    template <class Value>
    void write(const std::optional<Value>& value) {
        if (value) return write(*value);
        text_ += "null";
    }
    template <std::ranges::range Values>
        requires(!std::convertible_to<const Values&, std::string_view>)
    void write(const Values& values) {
        text_ += '[';
        for (const auto& value : values) {
            if (text_.back() != '[') text_ += ',';
            write(value);
        }
        text_ += ']';
    }

    std::string& text_;
    char separator_ = '{';
};

}  // namespace mmc3kit::inspect
