// The values that flags and the manifest write as text. Each parser throws an InputError that
// quotes the text and lists what is allowed; the caller adds the key or flag.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pipeline/manifest/manifest.hpp"

namespace mmc3kit::pipeline {

Size parse_size(std::string_view text);  ///< WxH, or "keep"
Size parse_cell(std::string_view text);  ///< WxH, or "whole"
Point parse_gap(std::string_view text);  ///< N, or XxY
int parse_sprite_height(std::string_view text);
Board parse_board(std::string_view text);
BankSize parse_bank_size(std::string_view text);
SheetOrder parse_order(std::string_view text);
PaletteMode parse_palette_mode(std::string_view text);
bool parse_measured_in_source(std::string_view text);  ///< "fitted" or "source"
bool parse_vivid(std::string_view text);               ///< "nearest" or "vivid"
KeyColour parse_key(std::string_view text);
Pivot parse_pivot(std::string_view text);  ///< A name, or X,Y
/// Text that is an identifier as it stands, as a prefix and a segment must be.
std::string parse_symbol(std::string_view text);
/// The place of `text` among `choices`, whatever its case.
int parse_choice(std::string_view text, const std::vector<std::string>& choices);

std::string size_text(Size size);
std::string colour_text(Rgba colour);  ///< #RRGGBB
std::string order_text(SheetOrder order);
std::string board_text(Board board);

}  // namespace mmc3kit::pipeline
