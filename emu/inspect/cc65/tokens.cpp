#include "emu/inspect/cc65/tokens.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

bool is_c_word_letter(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

std::size_t c_literal_length(std::string_view text, std::size_t opening) {
    std::size_t at = opening + 1;
    while (at < text.size() && text[at] != text[opening]) at += text[at] == '\\' ? 2 : 1;
    return std::min(at + 1, text.size());
}

std::size_t c_token_length(std::string_view text) {
    static constexpr std::array<std::string_view, 22> kOperators{
        "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==",
        "!=",  "&&",  "||",  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="};
    const auto is_digit_at = [&](std::size_t at) {
        return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) != 0;
    };
    if (text[0] == '#') return std::min(text.find('\n'), text.size());
    if (text[0] == '"' || text[0] == '\'') return c_literal_length(text, 0);
    if (text.starts_with("L\"") || text.starts_with("L'")) return c_literal_length(text, 1);
    const bool number = is_digit_at(text[0] == '.' ? 1 : 0);
    std::size_t length = 0;
    for (; length < text.size(); ++length) {
        const char letter = text[length];
        const bool exponent_sign = number && (letter == '+' || letter == '-') &&
                                   (text[length - 1] == 'e' || text[length - 1] == 'E');
        if (!is_c_word_letter(letter) && (!number || letter != '.') && !exponent_sign) break;
    }
    if (length > 0) return length;
    const auto found = std::ranges::find_if(
        kOperators, [&](std::string_view spelling) { return text.starts_with(spelling); });
    return found == kOperators.end() ? 1 : found->size();
}

}  // namespace

std::vector<std::string> c_tokens(std::string_view preprocessed) {
    std::vector<std::string> tokens;
    bool in_pragma = false;
    for (std::string_view rest = preprocessed;;) {
        rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n\f\v"), rest.size()));
        if (rest.empty()) return tokens;
        std::string token(rest.substr(0, c_token_length(rest)));
        rest.remove_prefix(token.size());
        // cc65 leaves a line end where a string was continued.
        std::erase_if(token, [](char letter) { return letter == '\n' || letter == '\r'; });
        if (in_pragma) {
            tokens.back() += token;
            in_pragma = token != ")";
        } else if (token[0] != '#' ||
                   trim(std::string_view(token).substr(1)).starts_with("pragma")) {
            in_pragma = token == "_Pragma";
            tokens.push_back(std::move(token));
        }
    }
}

bool is_c_pragma(std::string_view token) {
    return token.starts_with('#') || token.starts_with("_Pragma(");
}

bool is_c_word(std::string_view token) {
    return !token.empty() && std::isdigit(static_cast<unsigned char>(token[0])) == 0 &&
           std::ranges::all_of(token, is_c_word_letter);
}

}  // namespace mmc3kit::inspect
