#include "emu/inspect/cc65/compiled_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "emu/inspect/cc65/tokens.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::uint32_t kAnswerMark = 0x4D4D4333;
constexpr std::string_view kLayoutSamples =
    "struct mmc3kit_bits { unsigned a : 3; char b; }; enum mmc3kit_enum { mmc3kit_zero };"
    "static const unsigned long mmc3kit_layout[] = "
    "{sizeof(struct mmc3kit_bits), sizeof(enum mmc3kit_enum)};\n";

std::string output_or_refusal(const Compiler::Result& result) {
    if (result.succeeded) return result.output;
    const auto lines = split_lines(result.messages);
    const auto error = std::ranges::find_if(
        lines, [](std::string_view line) { return line.find("Warning") == line.npos; });
    throw InputError("cc65 refuses it: " + printable(error == lines.end() ? "" : *error));
}

// Numbered labels are made in the order of the source. Strings are no variables.
void order_function_data(CompilerOutput& output) {
    for (auto& [name, function] : output.functions) {
        std::erase_if(function.data, [](const auto& data) { return data.label.starts_with('S'); });
        std::ranges::stable_sort(function.data, {}, [](const CompilerOutput::Data& data) {
            return parse_number("$" + data.label.substr(1)).value_or(0);
        });
    }
}

// The line of "unit.c(12): Error: ..." or "unit.c:12: Error: ...".
std::optional<std::size_t> line_of_compiler_error(std::string_view message) {
    const std::size_t error = message.find(": Error");
    if (error == message.npos) return std::nullopt;
    std::string_view place = message.substr(0, error);
    if (place.ends_with(')')) place.remove_suffix(1);
    return parse_number(place.substr(place.find_last_of("(:") + 1));
}

// A question that cc65 refuses is left out, and has no answer.
CompilerOutput put_questions(const Compiler& compiler, const std::vector<std::string>& tokens,
                             const std::vector<Declarations::Question>& questions) {
    constexpr int kMostTries = 12;
    std::set<std::size_t> refused;
    for (int tries = 1;; ++tries) {
        std::string text(kLayoutSamples);
        std::map<std::size_t, std::size_t> question_on_line;
        std::size_t lines = 1;
        for (std::size_t token = 0, next = 0; token <= tokens.size(); ++token, ++lines) {
            for (; next < questions.size() && questions[next].before_token <= token; ++next) {
                if (refused.contains(next)) continue;
                question_on_line[++lines] = next;
                text +=
                    fmt::format("static const long mmc3kit_{0}[] = {{{1}L, {0}L, (long)({2})}};\n",
                                next, kAnswerMark, questions[next].expression);
            }
            if (token < tokens.size()) text += tokens[token] + "\n";
        }
        const Compiler::Result result = compiler.compile(text);
        const std::size_t refused_before = refused.size();
        for (const std::string_view message : split_lines(result.messages)) {
            const auto asked = question_on_line.find(line_of_compiler_error(message).value_or(0));
            if (asked != question_on_line.end()) refused.insert(asked->second);
        }
        if (result.succeeded || refused.size() == refused_before || tries == kMostTries) {
            return parse_compiler_output(output_or_refusal(result));
        }
    }
}

void read_answers(const std::vector<CompilerOutput::Data>& pieces, CompiledUnit& unit) {
    std::size_t others = 0;
    for (const CompilerOutput::Data& data : pieces) {
        const auto& longs = data.longs;
        if (longs.size() == 3 && longs[0] == kAnswerMark && longs[1] < unit.answers.size()) {
            unit.answers[longs[1]] = static_cast<std::int32_t>(longs[2]);
            unit.data_before[longs[1]] = others;
        } else if (data.label == "_mmc3kit_layout" && longs.size() == 2) {
            unit.close_bit_fields = longs[0] == 2;
            unit.small_enums = longs[1] == 1;
        } else {
            ++others;
        }
    }
}

}  // namespace

CompiledUnit compile_unit(const Compiler& compiler, const std::filesystem::path& source) {
    const std::vector<std::string> tokens =
        c_tokens(output_or_refusal(compiler.preprocess(source)));
    CompiledUnit unit;
    unit.output =
        parse_compiler_output(output_or_refusal(compiler.compile(join(tokens, "\n") + "\n")));
    order_function_data(unit.output);
    unit.declarations = parse_declarations(tokens);

    CompilerOutput answered = put_questions(compiler, tokens, unit.declarations.questions);
    order_function_data(answered);
    unit.answers.resize(unit.declarations.questions.size());
    unit.data_before.resize(unit.answers.size());
    read_answers(answered.data, unit);
    for (const auto& [name, function] : answered.functions) read_answers(function.data, unit);
    return unit;
}

}  // namespace mmc3kit::inspect
