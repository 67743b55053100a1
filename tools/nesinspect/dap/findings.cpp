#include "tools/nesinspect/dap/findings.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace mmc3kit::dap {
namespace {

Json text_or_null(const std::string& text) { return text.empty() ? Json(nullptr) : Json(text); }

}  // namespace

bool has_just_begun(const inspect::Finding& finding, inspect::Moment now) {
    constexpr std::uint64_t kLongestInstruction = 8;
    return now.cycle <= finding.at.cycle + kLongestInstruction;
}

std::optional<inspect::SourceLine> line_of(const inspect::Finding& finding,
                                           const inspect::Symbols& symbols,
                                           const SourceMap& sources) {
    if (finding.code) return sources.line_at(*finding.code);
    // One in the art has only the text of its line.
    const auto number =
        parse_number(std::string_view(finding.source).substr(finding.source.rfind(':') + 1));
    for (std::size_t file = 0; number && file < symbols.files().size(); ++file) {
        const inspect::SourceLine line{file, static_cast<std::uint32_t>(*number)};
        if (symbols.describe(line) == finding.source && sources.can_show(line)) return line;
    }
    return std::nullopt;
}

Object finding_output(const inspect::Finding& finding, const inspect::Symbols& symbols,
                      const SourceMap& sources) {
    std::vector<Object> callers;
    callers.reserve(finding.callers.size());
    for (const inspect::CodeAddress caller : finding.callers) {
        callers.push_back({{"symbol", symbols.describe(caller)},
                           {"source", text_or_null(symbols.source_at(caller))}});
    }
    const Object data{{"check", finding.check},     {"severity", name_of(finding.severity)},
                      {"message", finding.message}, {"fix", finding.fix},
                      {"frame", finding.at.frame},  {"source", text_or_null(finding.source)},
                      {"callers", callers}};
    Object body{{"category", finding.severity == inspect::Severity::kError ? "stderr" : "console"},
                {"output", fmt::format("frame {}: {}: {} [{}]\n", finding.at.frame,
                                       name_of(finding.severity), finding.message, finding.check)},
                {"data", Object{{"finding", data}}}};
    if (const auto line = line_of(finding, symbols, sources)) sources.add_place(body, *line);
    return body;
}

Object exception_info(const inspect::Finding& finding) {
    return {
        {"exceptionId", finding.check},
        {"description",
         fmt::format("{}.\nWhy: {}\nFix: {}", finding.message, finding.why, finding.fix)},
        {"breakMode", "always"},
        {"details", Object{{"message", finding.message}, {"typeName", name_of(finding.severity)}}}};
}

}  // namespace mmc3kit::dap
