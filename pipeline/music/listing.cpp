#include "pipeline/music/listing.hpp"

#include <fmt/format.h>

namespace mmc3kit::music {

void Listing::label(std::string_view name) {
    end_line();
    text_ += fmt::format("{}:\n", name);
}

void Listing::byte(int value) {
    constexpr int kBytesOnLine = 16;
    text_ += fmt::format("{}${:02X}", bytes_on_line_ == 0 ? "    .byte " : ", ", value & 0xFF);
    ++size_;
    if (++bytes_on_line_ == kBytesOnLine) end_line();
}

void Listing::address(std::string_view expression) {
    end_line();
    text_ += fmt::format("    .addr {}\n", expression);
    size_ += 2;
}

void Listing::append(const Listing& other) {
    end_line();
    text_ += other.text();
    size_ += other.size_;
}

void Listing::end_line() {
    if (bytes_on_line_ > 0) text_ += '\n';
    bytes_on_line_ = 0;
}

}  // namespace mmc3kit::music
