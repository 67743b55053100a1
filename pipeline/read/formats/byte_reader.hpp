// Reads the little-endian fields of a binary file, and refuses to read past their end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/bytes.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {

class ByteReader {
public:
    /// `kind` is what messages call the file, such as "a BMP", and must outlive the reader.
    ByteReader(ByteView bytes, std::string_view kind) : rest_(bytes), kind_(kind) {}

    ByteView rest() const { return rest_; }

    ByteView take(std::size_t count) {
        if (count > rest_.size()) {
            throw InputError("is " + std::string(kind_) +
                             " that is cut off; copy or save it again");
        }
        const ByteView taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }
    /// A reader of the next `count` bytes alone.
    ByteReader part(std::size_t count) { return {take(count), kind_}; }

    std::uint32_t number(std::size_t bytes) {
        const ByteView field = take(bytes);
        std::uint32_t value = 0;
        for (std::size_t i = bytes; i-- > 0;) value = value << 8 | field[i];
        return value;
    }
    std::uint8_t u8() { return take(1)[0]; }
    int u16() { return static_cast<int>(number(2)); }
    int i16() { return static_cast<std::int16_t>(number(2)); }
    std::uint32_t u32() { return number(4); }
    std::int32_t i32() { return static_cast<std::int32_t>(number(4)); }

    [[noreturn]] void refuse(std::string_view damage) const {
        throw InputError("is " + std::string(kind_) + " that is damaged (" + std::string(damage) +
                         "); save it again");
    }

private:
    ByteView rest_;
    std::string_view kind_;
};

}  // namespace mmc3kit::pipeline
