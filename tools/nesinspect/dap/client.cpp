#include "tools/nesinspect/dap/client.hpp"

#include <fmt/core.h>

#include <cctype>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/dap/framing.hpp"

namespace mmc3kit::dap {
namespace {

std::string percent_decoded(std::string_view text) {
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool escape = text[at] == '%' && at + 2 < text.size();
        const auto byte =
            escape ? parse_number("$" + std::string(text.substr(at + 1, 2))) : std::nullopt;
        decoded += byte ? static_cast<char>(*byte) : text[at];
        if (byte) at += 2;
    }
    return decoded;
}

}  // namespace

void Client::learn(const Fields& arguments) {
    const std::string format = arguments.text_or("pathFormat", "path");
    if (format != "path" && format != "uri") {
        throw InputError("'pathFormat' must be \"path\" or \"uri\"");
    }
    uris_ = format == "uri";
    first_line_ = arguments.flag("linesStartAt1", true) ? 1 : 0;
    first_column_ = arguments.flag("columnsStartAt1", true) ? 1 : 0;
    invalidated_events_ = arguments.flag("supportsInvalidatedEvent");
}

std::uint32_t Client::line_from(const Fields& fields) const {
    return static_cast<std::uint32_t>(fields.integer("line", first_line_) + 1 - first_line_);
}

std::string Client::path_for(const std::filesystem::path& path) const {
    std::error_code ignored;
    std::filesystem::path whole = std::filesystem::absolute(path, ignored).lexically_normal();
    if (!uris_) {
        const std::u8string native = whole.make_preferred().u8string();
        return {native.begin(), native.end()};
    }
    const std::string text = path_text(whole);
    std::string uri = text.starts_with('/') ? "file://" : "file:///";
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        const bool plain = (byte < 0x80 && std::isalnum(byte) != 0) ||
                           std::string_view("/:-._~").find(c) != std::string_view::npos;
        uri += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
    }
    return uri;
}

std::filesystem::path Client::path_from(std::string_view text) const {
    std::string name(text);
    if (text.starts_with("file:/")) {
        text.remove_prefix(text.starts_with("file://") ? 7 : 5);
        if (text.starts_with("localhost/")) text.remove_prefix(9);
        name = percent_decoded(text);
        if (name.size() > 2 && name[0] == '/' && name[2] == ':') name.erase(0, 1);  // "/C:/games"
    }
    if (name.find('\0') != std::string::npos) throw InputError(quote(name) + " is no file's name");
    return path_from_text(name);
}

void Client::send(Object message) { send_(with_header(message.add("seq", ++seq_).text())); }

void Client::send_response(const Request& request, Object response) {
    response.add("type", "response")
        .add("request_seq", request.seq)
        .add("command", request.command);
    send(std::move(response));
    holding_ = false;
    for (Object& message : std::exchange(held_, {})) send(std::move(message));
}

void Client::respond(const Request& request, const Object& body) {
    send_response(request, {{"success", true}, {"body", body}});
}

void Client::refuse(const Request& request, std::string_view text, std::string_view code) {
    // In a format, braces enclose the name of a variable.
    const bool has_braces = text.find('{') != std::string_view::npos;
    Object error{{"id", 1}, {"format", has_braces ? "{_text}" : text}};
    if (has_braces) error.add("variables", Object{{"_text", text}});
    send_response(request, {{"success", false},
                            {"message", code.empty() ? text : code},
                            {"body", Object{{"error", error}}}});
}

void Client::event(std::string_view name, const Object& body) {
    Object message{{"type", "event"}, {"event", name}, {"body", body}};
    if (holding_) {
        held_.push_back(std::move(message));
    } else {
        send(std::move(message));
    }
}

void Client::say(const std::string& line, std::string_view category) {
    event("output", {{"category", category}, {"output", line + "\n"}});
}

}  // namespace mmc3kit::dap
