#include "emu/inspect/text/json_writer.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace mmc3kit::inspect {

std::string json_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : valid_utf8(text)) {
        if (c == '"' || c == '\\') quoted += '\\';
        if (static_cast<unsigned char>(c) < 0x20) {
            quoted += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            quoted += c;
        }
    }
    return quoted + '"';
}

}  // namespace mmc3kit::inspect
