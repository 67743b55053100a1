// Text as users save and type it, and text made safe for where it is printed.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/bytes.hpp"

namespace mmc3kit {

// To UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
// and with CRLF or CR line ends. Bytes of a legacy code page pass through, since they are harmless
// in comments. Binary data is an InputError that starts with `name`.
std::string decode_text(ByteView bytes, std::string_view name);

// Calls `read` on each line, and puts "name:line: " before the message of an InputError from it.
void for_each_line(std::string_view text, std::string_view name,
                   const std::function<void(std::string_view)>& read);

// The views point into `text`. A final newline starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
// Splits at runs of spaces and tabs.
std::vector<std::string_view> split_words(std::string_view text);
std::string_view trim(std::string_view text);
std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

// Decimal, or hexadecimal after "$" or "0x". Empty unless the whole text is such a number.
std::optional<std::uint64_t> parse_number(std::string_view text);

/// A finite number that may have a minus sign, a fraction and spaces round it.
std::optional<double> parse_decimal(std::string_view text);

// The candidate that `word` most likely misspells, if any is close.
std::optional<std::string> likely_spelling(std::string_view word,
                                           const std::vector<std::string>& candidates);
// "; did you mean 'ticks'?", or nothing.
std::string spelling_hint(std::string_view word, const std::vector<std::string>& candidates);

// Replaces each byte that is not valid UTF-8 with U+FFFD.
std::string valid_utf8(std::string_view text);
// Valid UTF-8 on one line, with control characters written as \xNN.
std::string printable(std::string_view text);
// printable(), cut to a readable length, in single quotes: for citing bad input in a message.
std::string quote(std::string_view text);
std::string escape_html(std::string_view text);
std::string base64(ByteView bytes);

}  // namespace mmc3kit
