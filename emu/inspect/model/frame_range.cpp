#include "emu/inspect/model/frame_range.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {

FrameRange parse_frame_range(std::string_view text) {
    const auto frame = [&](std::string_view part) {
        const auto number = parse_number(trim(part));
        if (!number || *number >= FrameRange::kOpenEnd) {
            throw InputError(quote(text) + " is no frame or range; write 120, 120-180 or 120-");
        }
        return static_cast<std::uint32_t>(*number);
    };
    const std::size_t dash = text.find('-');
    FrameRange range{frame(text.substr(0, dash))};
    if (dash == std::string_view::npos) {
        range.last = range.first;
    } else if (!trim(text.substr(dash + 1)).empty()) {
        range.last = frame(text.substr(dash + 1));
    }
    if (range.last < range.first) throw InputError("the range " + quote(text) + " runs backwards");
    return range;
}

}  // namespace mmc3kit::inspect
