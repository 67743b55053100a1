// The editor at the other end: how it counts lines and writes paths, and the messages sent to it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/nesinspect/dap/json.hpp"

namespace mmc3kit::dap {

struct Request {
    std::int64_t seq = 0;  // 0 and no command, if the message was too bad to tell
    std::string command;
    Fields arguments;
};

class Client {
public:
    using Send = std::function<void(std::string_view bytes)>;

    explicit Client(Send send) : send_(std::move(send)) {}

    // From the arguments of `initialize`.
    void learn(const Fields& arguments);
    bool takes_invalidated_events() const { return invalidated_events_; }

    // Ours count from 1.
    std::int64_t line_for(std::uint32_t line) const { return std::int64_t{line} - 1 + first_line_; }
    std::uint32_t line_from(const Fields& fields) const;
    int first_column() const { return first_column_; }
    std::string path_for(const std::filesystem::path& path) const;
    std::filesystem::path path_from(std::string_view text) const;

    // Events wait from here until the response, which the protocol puts before what it causes.
    void begin_request() { holding_ = true; }
    void respond(const Request& request, const Object& body);
    // `code` is for programs, as "notStopped" is; without one, the text stands in its place.
    void refuse(const Request& request, std::string_view text, std::string_view code = {});
    void event(std::string_view name, const Object& body = {});
    // A line for the debug console.
    void say(const std::string& line, std::string_view category = "console");

private:
    void send(Object message);
    void send_response(const Request& request, Object response);

    Send send_;
    std::int64_t seq_ = 0;
    bool holding_ = false;
    std::vector<Object> held_;
    int first_line_ = 1;
    int first_column_ = 1;
    bool uris_ = false;
    bool invalidated_events_ = false;
};

}  // namespace mmc3kit::dap
