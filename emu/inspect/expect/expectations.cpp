#include "emu/inspect/expect/expectations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/c/local_place.hpp"
#include "emu/inspect/language/evaluation.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

class RunInputs final : public TermInputs {
public:
    RunInputs(const RunHistory& history, const Expectations::Peek& peek,
              const Expectations::Calls& calls)
        : history_(history), peek_(peek), calls_(calls) {}

    std::uint8_t byte_at(CodeAddress address) const override { return peek_(address); }
    std::int64_t value_of(const Term& leaf) const override {
        return static_cast<std::int64_t>(figure(leaf).value_or(0));
    }
    std::vector<RunningCall> calls() const override { return calls_(); }
    // False if it needs a figure that does not apply to this ROM.
    bool can_give(const Term& term) const {
        if (term.kind == Term::Kind::kFigure) return figure(term).has_value();
        return std::ranges::all_of(term.operands,
                                   [&](const Term& operand) { return can_give(operand); });
    }

private:
    std::optional<std::uint64_t> figure(const Term& leaf) const {
        return history_.figures()[leaf.number].value;
    }

    const RunHistory& history_;
    const Expectations::Peek& peek_;
    const Expectations::Calls& calls_;
};

// Changes nothing if it throws Unreadable.
void judge_frame(const RunInputs& inputs, ExpectationResult& result) {
    const Expectation& expectation = result.expectation;
    std::vector<std::optional<std::int64_t>> values(expectation.parts.size());
    for (std::size_t part = 0; part < values.size(); ++part) {
        const Term& term = *expectation.parts[part].term;
        if (inputs.can_give(term)) values[part] = evaluate(term, inputs);
    }
    const bool applies = std::ranges::count(values, std::optional<std::int64_t>()) == 0;
    result.passed = applies && evaluate(*expectation.test, inputs) != 0;
    result.actual = applies ? values.front() : std::nullopt;
    result.values = std::move(values);
}

}  // namespace

std::string ExpectationResult::describe() const {
    if (!unreadable.empty()) {
        return fmt::format("expected {}, but a local had no value at frame {}: {}",
                           expectation.text, frame, unreadable);
    }
    std::string seen = fmt::format("{} was {}", expectation.what, actual.value_or(0));
    std::string_view missing = expectation.what;
    for (std::size_t part = 1; part < values.size(); ++part) {
        const std::string& text = expectation.parts[part].text;
        seen += fmt::format("{} {} was {}", part + 1 < values.size() ? "," : " and", text,
                            values[part].value_or(0));
        if (values[0] && !values[part]) missing = text;
    }
    if (!actual) {
        return fmt::format("expected {}, but {} does not apply to this ROM", expectation.text,
                           missing);
    }
    if (passed) return fmt::format("{}: {} at frame {}", expectation.text, seen, frame);
    return fmt::format("expected {}, but {}{} at frame {}{}", expectation.text,
                       expectation.once_is_enough ? "it never held; " : "", seen, frame,
                       only_with.empty() ? "" : " with " + only_with);
}

Expectations::Expectations(const Symbols& symbols, std::uint32_t frames)
    : symbols_(symbols), frames_(frames) {}

void Expectations::add(std::string_view text) {
    if (results_.size() == kMaxExpectations) {
        throw InputError(fmt::format("there are more than {} expectations", kMaxExpectations));
    }
    results_.push_back({parse_expectation(text, symbols_, frames_)});
}

void Expectations::add_file(std::string_view bytes, std::string_view file_name) {
    int line_number = 0;
    for_each_line(decode_text(as_bytes(bytes), file_name), file_name, [&](std::string_view line) {
        ++line_number;
        line = trim(line.substr(0, line.find('#')));
        if (line.empty()) return;
        const auto words = split_words(line);
        const auto format = words.size() == 2 && to_lower(words[0]) == "format"
                                ? parse_number(words[1])
                                : std::nullopt;
        if (!format) {
            add(line);
            Expectation& added = results_.back().expectation;
            added.source = fmt::format("{}:{}", file_name, line_number);
            for (std::string& warning : added.warnings) warning.insert(0, added.source + ": ");
        } else if (*format != kFormat) {
            throw InputError(fmt::format("this is format {}, and this nesinspect reads format {}",
                                         *format, kFormat));
        }
    });
}

void Expectations::judge(const RunHistory& history, const Peek& peek) {
    judge(history, peek, [] { return std::vector<RunningCall>(); });
}

void Expectations::judge(const RunHistory& history, const Peek& peek, const Calls& calls) {
    const std::uint32_t frame = history.frames() - 1;
    const RunInputs inputs(history, peek, calls);
    for (ExpectationResult& result : results_) {
        const Expectation& expectation = result.expectation;
        const bool settled = result.actual && result.passed == expectation.once_is_enough;
        if (settled || !expectation.frames.contains(frame)) continue;
        try {
            judge_frame(inputs, result);
            result.unreadable.clear();
        } catch (const Unreadable& reason) {
            if (result.actual) continue;
            result.unreadable = reason.what();
        }
        result.frame = frame;
    }
}

}  // namespace mmc3kit::inspect
