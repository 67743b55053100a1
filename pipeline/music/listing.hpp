// Data for ca65, and how many bytes it makes.
#pragma once

#include <string>
#include <string_view>

#include "support/bytes.hpp"

namespace mmc3kit::music {

class Listing {
public:
    void label(std::string_view name);
    void byte(int value);
    void address(std::string_view expression);
    void append(const Listing& other);

    std::size_t size() const { return size_; }
    std::string text() const { return text_ + (bytes_on_line_ > 0 ? "\n" : ""); }

private:
    void end_line();

    std::string text_;
    std::size_t size_ = 0;
    int bytes_on_line_ = 0;
};

}  // namespace mmc3kit::music
