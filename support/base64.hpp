// Reading base64. text.hpp has base64(), which writes it.
#pragma once

#include <optional>
#include <string_view>

#include "support/bytes.hpp"

namespace mmc3kit {

inline constexpr std::string_view kBase64Digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// Nothing for text that is not base64. Spaces and line ends are passed over.
std::optional<Bytes> from_base64(std::string_view text);

}  // namespace mmc3kit
