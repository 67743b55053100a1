// Cuts a stream of bytes into the protocol's messages: a header with Content-Length, and a body.
//
// After a header that cannot be used, nothing tells where its body ends. All is then passed over
// up to the next Content-Length, so one bad message costs no other.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace mmc3kit::dap {

inline constexpr std::size_t kMaxHeaderBytes = 1024;
inline constexpr std::size_t kMaxMessageBytes = 1 << 20;

class MessageReader {
public:
    void add(std::string_view bytes);
    // The next body, once it has arrived whole. Throws InputError, once for each bad header.
    std::optional<std::string> next();

private:
    bool find_header();
    bool read_header();

    std::string buffer_;
    std::size_t start_ = 0;              // what lies before it has been read
    std::optional<std::size_t> length_;  // of the body whose header has been read
    bool lost_ = false;
};

std::string with_header(std::string_view body);

}  // namespace mmc3kit::dap
