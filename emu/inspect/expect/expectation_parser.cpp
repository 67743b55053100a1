#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/expect/expectations.hpp"
#include "emu/inspect/expect/short_forms.hpp"
#include "emu/inspect/expect/slips.hpp"
#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/evaluation.hpp"
#include "emu/inspect/language/parser.hpp"
#include "emu/inspect/language/two_readings.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

std::vector<std::string> figure_names() {
    std::vector<std::string> names;
    for (const Figure& figure : RunHistory(0, 0).figures()) names.emplace_back(figure.name);
    return names;
}

// The @ that starts the frames, or the end. Where a name is due, an @ starts that name.
std::size_t start_of_when(std::string_view text) {
    std::size_t at = text.find_first_of("=!<>");
    while ((at = text.find('@', at)) != std::string_view::npos) {
        const char before = trim(text.substr(0, at)).back();
        const bool name_follows = at + 1 < text.size() && is_name_letter(text[at + 1]);
        if (!name_follows || is_name_letter(before) ||
            std::string_view(")]}").find(before) != text.npos)
            return at;
        ++at;
    }
    return text.size();
}

void read_frames(std::string_view text, std::uint32_t frames, Expectation& result) {
    if (frames == 0) throw InputError("the run has no frames");
    if (text.starts_with("any")) {
        result.once_is_enough = true;
        text = trim(text.substr(3));
        if (text.empty()) return;
    }
    if (text == "all") return;
    if (text == "end") {
        result.frames = {frames - 1, frames - 1};
        return;
    }
    result.frames = parse_frame_range(text);
    const FrameRange& range = result.frames;
    const std::uint32_t furthest = range.last == FrameRange::kOpenEnd ? range.first : range.last;
    if (furthest >= frames) {
        throw InputError(fmt::format(
            "frames count from 0, so this run ends with frame {}; give --frames {} or more",
            frames - 1, furthest + 1));
    }
}

void collect_parts(const Term& term, std::string_view text, const std::shared_ptr<const Term>& root,
                   std::vector<Expectation::Part>& parts) {
    if (term.is_logic() || term.is_comparison()) {
        for (const Term& operand : term.operands) collect_parts(operand, text, root, parts);
        return;
    }
    const std::string written = printable(term.text_in(text));
    if (term.kind != Term::Kind::kNumber &&
        std::ranges::find(parts, written, &Expectation::Part::text) == parts.end()) {
        parts.push_back({written, {root, &term}});
    }
}

Expectation::Operator operator_of(const Term& comparison) {
    switch (comparison.kind) {
        case Term::Kind::kUnequal: return Expectation::Operator::kUnequal;
        case Term::Kind::kLess: return Expectation::Operator::kLess;
        case Term::Kind::kAtMost: return Expectation::Operator::kAtMost;
        case Term::Kind::kGreater: return Expectation::Operator::kMore;
        case Term::Kind::kAtLeast: return Expectation::Operator::kAtLeast;
        default: return Expectation::Operator::kEqual;
    }
}

void describe_plain_test(const Term& test, Expectation& result) {
    if (!test.is_comparison() || test.operands[1].kind != Term::Kind::kNumber) return;
    const Term& left = test.operands[0];
    result.comparison = operator_of(test);
    result.value = test.operands[1].number;
    if (left.kind == Term::Kind::kFigure) {
        result.figure = figure_names()[left.number];
    } else if (left.kind == Term::Kind::kRead && left.operands[0].kind == Term::Kind::kNumber &&
               left.local.variable == nullptr) {
        result.address = banked_address(left, left.operands[0].number);
        result.bytes = left.bytes;
    }
}

void read_test(std::string_view text, const Names& names, Expectation& result) {
    Term written = parse_term(text);
    if (!written.is_comparison() && !written.is_logic()) {
        throw ExpressionError(written.end,
                              "a comparison is missing; write it like 'score >= 100 @ 599'");
    }
    if (written.is_comparison() && !written.in_brackets)
        result.warnings = expand_short_forms(written, text, names);
    refuse_rom_labels(written, names);
    result.test = std::make_shared<const Term>(bind_names(written, names));
    refuse_foregone_tests(*result.test);
    for (const std::string& warning : two_readings(written, text, names))
        result.warnings.push_back(warning);
    for (std::string& warning : result.warnings) {
        warning = fmt::format("in {}, {}", quote(result.text), printable(warning));
    }

    collect_parts(*result.test, text, result.test, result.parts);
    result.what = result.parts.front().text;
    describe_plain_test(*result.test, result);
}

}  // namespace

Expectation parse_expectation(std::string_view text, const Symbols& symbols, std::uint32_t frames) {
    text = trim(text);
    Expectation result{.text = printable(text)};
    const std::size_t at = start_of_when(text);
    try {
        read_test(text.substr(0, at), Names(symbols, figure_names()), result);
        read_frames(at == text.size() ? "end" : to_lower(trim(text.substr(at + 1))), frames,
                    result);
    } catch (const ExpressionError& error) {
        throw InputError(error.with_caret(text));
    } catch (const InputError& error) {
        throw InputError(ExpressionError(at, error.what()).with_caret(text));
    }
    return result;
}

}  // namespace mmc3kit::inspect
