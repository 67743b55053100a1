#include "tools/nesinspect/dap/framing.hpp"

#include <algorithm>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::dap {
namespace {

constexpr std::string_view kLengthField = "content-length:";

std::size_t body_length(std::string_view digits) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
        throw InputError("Content-Length is " + quote(digits) + ", which is no number of bytes");
    }
    const auto length = parse_number(digits);
    if (!length || *length > kMaxMessageBytes) {
        throw InputError("a message of " + quote(digits) + " bytes is over the limit of " +
                         std::to_string(kMaxMessageBytes));
    }
    return static_cast<std::size_t>(*length);
}

}  // namespace

void MessageReader::add(std::string_view bytes) {
    buffer_.erase(0, std::exchange(start_, 0));
    buffer_ += bytes;
}

std::optional<std::string> MessageReader::next() {
    if (lost_ && !find_header()) return std::nullopt;
    try {
        if (!length_ && !read_header()) return std::nullopt;
    } catch (const InputError&) {
        lost_ = true;
        ++start_;
        throw;
    }
    if (buffer_.size() - start_ < *length_) return std::nullopt;
    std::string body = buffer_.substr(start_, *length_);
    start_ += body.size();
    length_.reset();
    return body;
}

bool MessageReader::find_header() {
    for (; start_ + kLengthField.size() <= buffer_.size(); ++start_) {
        if (buffer_[start_] != 'C' && buffer_[start_] != 'c') continue;
        if (to_lower(buffer_.substr(start_, kLengthField.size())) == kLengthField) {
            lost_ = false;
            return true;
        }
    }
    return false;
}

bool MessageReader::read_header() {
    // Some clients end a body with a line break that they do not count.
    start_ = std::min(buffer_.find_first_not_of("\r\n", start_), buffer_.size());
    const std::string_view header = std::string_view(buffer_).substr(start_, kMaxHeaderBytes);
    std::optional<std::size_t> length;
    for (std::size_t at = 0, end = 0; (end = header.find('\n', at)) != header.npos; at = end + 1) {
        std::string_view line = header.substr(at, end - at);
        if (line.ends_with('\r')) line.remove_suffix(1);
        if (line.empty()) {
            if (!length) throw InputError("a message's header has no Content-Length");
            length_ = length;
            start_ += end + 1;
            return true;
        }
        const std::string field = to_lower(line);
        const std::size_t name_end =
            field.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-");
        if (field.starts_with(kLengthField)) {
            length = body_length(trim(line.substr(kLengthField.size())));
        } else if (name_end == field.npos || field[name_end] != ':' ||
                   field.find(kLengthField) != field.npos) {
            throw InputError(quote(line) + " is no header; a message starts with Content-Length");
        }
    }
    if (header.size() < kMaxHeaderBytes) return false;
    throw InputError("a message's header is over " + std::to_string(kMaxHeaderBytes) + " bytes");
}

std::string with_header(std::string_view body) {
    return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

}  // namespace mmc3kit::dap
