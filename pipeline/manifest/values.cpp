#include "pipeline/manifest/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

std::vector<std::string> board_names() { return {"mmc3", "txsrom", "txsrom-256", "tqrom"}; }
std::vector<std::string> order_names() { return {"rows", "columns", "single", "actors"}; }

std::optional<Point> parse_pair(std::string_view text, char separator) {
    std::string plain = to_lower(text);
    if (const auto times = plain.find("\u00D7"); times != std::string::npos) {
        plain.replace(times, 2, "x");
    }
    const auto parts = split(plain, separator);
    if (parts.size() != 2) return std::nullopt;
    const auto x = parse_number(trim(parts[0]));
    const auto y = parse_number(trim(parts[1]));
    if (!x || !y || *x > kMaxImageSide || *y > kMaxImageSide) return std::nullopt;
    return Point{static_cast<int>(*x), static_cast<int>(*y)};
}

Size parse_size_or(std::string_view text, std::string_view unbounded) {
    if (to_lower(trim(text)) == unbounded) return kUnbounded;
    const auto pair = parse_pair(text, 'x');
    if (!pair || pair->x == 0 || pair->y == 0) {
        throw InputError(
            fmt::format("{} is no size; give WxH, such as 16x16, or '{}'", quote(text), unbounded));
    }
    return {pair->x, pair->y};
}

}  // namespace

int parse_choice(std::string_view text, const std::vector<std::string>& choices) {
    const auto found = std::find(choices.begin(), choices.end(), to_lower(trim(text)));
    if (found == choices.end()) {
        throw InputError(fmt::format("{} is not one of {}{}", quote(text), join(choices, ", "),
                                     spelling_hint(text, choices)));
    }
    return static_cast<int>(found - choices.begin());
}

Size parse_size(std::string_view text) { return parse_size_or(text, "keep"); }
Size parse_cell(std::string_view text) { return parse_size_or(text, "whole"); }

Point parse_gap(std::string_view text) {
    if (const auto pair = parse_pair(text, 'x')) return *pair;
    if (const auto pair = parse_pair(fmt::format("{0},{0}", text), ',')) return *pair;
    throw InputError(fmt::format("{} is no number of pixels; give N or XxY", quote(text)));
}

int parse_sprite_height(std::string_view text) {
    return parse_choice(text, {"8x8", "8x16"}) == 0 ? 8 : 16;
}

Board parse_board(std::string_view text) {
    return static_cast<Board>(parse_choice(text, board_names()));
}

BankSize parse_bank_size(std::string_view text) {
    return static_cast<BankSize>(parse_choice(text, {"auto", "1k", "2k"}));
}

SheetOrder parse_order(std::string_view text) {
    return static_cast<SheetOrder>(parse_choice(text, order_names()));
}

PaletteMode parse_palette_mode(std::string_view text) {
    return static_cast<PaletteMode>(parse_choice(text, {"shared", "own"}));
}

bool parse_measured_in_source(std::string_view text) {
    return parse_choice(text, {"fitted", "source"}) == 1;
}

bool parse_vivid(std::string_view text) { return parse_choice(text, {"nearest", "vivid"}) == 1; }

KeyColour parse_key(std::string_view text) {
    std::string word = to_lower(trim(text));
    if (word == "auto") return {};
    if (word == "none") return {KeyColour::Mode::kNone, {}};
    if (word.starts_with('#')) word.erase(0, 1);
    const auto rgb = parse_number("$" + word);
    if (!rgb || word.size() != 6) {
        throw InputError(fmt::format("{} is no colour; give auto, none or #RRGGBB", quote(text)));
    }
    const auto byte = [&](int shift) { return static_cast<std::uint8_t>(*rgb >> shift); };
    return {KeyColour::Mode::kColour, {byte(16), byte(8), byte(0), 255}};
}

Pivot parse_pivot(std::string_view text) {
    if (const auto pair = parse_pair(text, ',')) return {Pivot::Kind::kPoint, *pair};
    if (to_lower(text) == "centre") return {};
    return {static_cast<Pivot::Kind>(parse_choice(text, {"center", "bottom", "top-left"})), {}};
}

std::string parse_symbol(std::string_view text) {
    const auto legal = [](unsigned char c) { return c < 128 && (std::isalnum(c) || c == '_'); };
    const bool starts_with_digit = !text.empty() && text[0] >= '0' && text[0] <= '9';
    if (text.size() > 24 || starts_with_digit || !std::all_of(text.begin(), text.end(), legal)) {
        throw InputError(fmt::format(
            "{} is no identifier; use up to 24 letters, digits and _, with a letter first",
            quote(text)));
    }
    return std::string(text);
}

std::string size_text(Size size) { return fmt::format("{}x{}", size.width, size.height); }

std::string colour_text(Rgba colour) {
    return fmt::format("#{:02X}{:02X}{:02X}", colour.r, colour.g, colour.b);
}

std::string order_text(SheetOrder order) { return order_names()[static_cast<int>(order)]; }
std::string board_text(Board board) { return board_names()[static_cast<int>(board)]; }

}  // namespace mmc3kit::pipeline
