#include "emu/inspect/text/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "emu/inspect/text/json_string.hpp"

namespace mmc3kit::inspect {
namespace {

std::string dumped(const nlohmann::ordered_json& value, int indent = -1) {
    return value.dump(indent, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

void write_records(const nlohmann::ordered_json& value, std::size_t depth, std::string& text) {
    const bool holds_records = value.is_array() && !value.empty() && value.front().is_object();
    if (!holds_records && (!value.is_object() || value.empty() || depth > 1)) {
        text += dumped(value);
        return;
    }
    text += holds_records ? '[' : '{';
    for (auto item = value.begin(); item != value.end(); ++item) {
        text += (item == value.begin() ? "\n" : ",\n") + std::string(depth + 1, ' ');
        if (!holds_records) text += json_string(item.key()) + ": ";
        write_records(item.value(), depth + 1, text);
    }
    text += '\n' + std::string(depth, ' ') + (holds_records ? ']' : '}');
}

std::string without_angle_brackets(std::string_view json) {
    std::string text;
    for (const char c : json) {
        if (c == '<' || c == '>') {
            text += c == '<' ? "\\u003c" : "\\u003e";
        } else {
            text += c;
        }
    }
    return text;
}

}  // namespace

std::string json_text(const nlohmann::ordered_json& document, JsonStyle style) {
    switch (style) {
        case JsonStyle::kCompact: return dumped(document);
        case JsonStyle::kIndented: return dumped(document, 2);
        case JsonStyle::kInScript: return without_angle_brackets(dumped(document));
        case JsonStyle::kRecords: break;
    }
    std::string text;
    write_records(document, 0, text);
    return text;
}

JsonLine& JsonLine::add_members(std::string_view unended_line) {
    if (unended_line.empty()) return *this;
    text_ += std::exchange(separator_, ',');
    text_ += unended_line.substr(1);
    return *this;
}

void JsonLine::end() { text_ += separator_ == '{' ? "{}\n" : "}\n"; }

void JsonLine::write_key(std::string_view key) {
    text_ += std::exchange(separator_, ',');
    text_ += '"';
    text_ += key;
    text_ += "\":";
}

void JsonLine::write(std::string_view text) {
    const auto needs_no_escape = [](char c) {
        return c >= ' ' && c <= '~' && c != '"' && c != '\\';
    };
    if (!std::ranges::all_of(text, needs_no_escape)) {
        text_ += json_string(text);
        return;
    }
    text_ += '"';
    text_ += text;
    text_ += '"';
}

void JsonLine::write(Thousandths number) {
    fmt::format_to(std::back_inserter(text_), "{:.3f}", number.value);
}

void JsonLine::write_signed(std::int64_t number) {
    const fmt::format_int digits(number);
    text_.append(digits.data(), digits.size());
}

void JsonLine::write_unsigned(std::uint64_t number) {
    const fmt::format_int digits(number);
    text_.append(digits.data(), digits.size());
}

}  // namespace mmc3kit::inspect
