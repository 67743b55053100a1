// Assertions on a running game, so that authors can test it: "score >= 100 @ 600".
//
//     TEST [@ WHEN]
//
// TEST is a comparison, or several, in the language of docs/expressions.md.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/history/run_history.hpp"
#include "emu/inspect/model/frame_range.hpp"
#include "emu/inspect/model/running_call.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

struct Term;

struct Expectation {
    enum class Operator : std::uint8_t { kEqual, kUnequal, kLess, kAtMost, kMore, kAtLeast };

    std::string text;    // as it was written
    std::string source;  // "game.expect:4" if it came from a file
    std::string what;    // the first of `parts`

    // These five describe a test of one figure or one place against a constant.
    std::string figure;   // if empty, memory is read
    CodeAddress address;  // with a bank for a label in ROM
    int bytes = 1;
    Operator comparison = Operator::kEqual;
    std::int64_t value = 0;  // if it is negative, memory is read as signed

    FrameRange frames;
    bool once_is_enough = false;

    // A side of a comparison that can vary, whose value a result therefore gives.
    struct Part {
        std::string text;
        std::shared_ptr<const Term> term;
    };
    std::shared_ptr<const Term> test = {};
    std::vector<Part> parts = {};
    std::vector<std::string> warnings = {};  // of forms that can be read two ways
};

struct ExpectationResult {
    Expectation expectation;
    bool passed = false;
    // The frame that settled it, or else the last that was looked at, and what was there.
    std::uint32_t frame = 0;
    std::optional<std::int64_t> actual;
    std::string only_with;  // the flags of the console on which it failed, if not the main run's
    // One for each part; `actual` is the first. Empty for a figure that does not apply.
    std::vector<std::optional<std::int64_t>> values = {};
    std::string unreadable = {};  // why a local of C had no value, if it never had one

    // "expected score >= 100 @ 600, but score was 40 at frame 600"
    std::string describe() const;
};

class Expectations {
public:
    static constexpr int kFormat = 1;
    static constexpr std::size_t kMaxFileBytes = 1 << 20;
    static constexpr std::size_t kMaxExpectations = 4096;

    using Peek = std::function<std::uint8_t(CodeAddress)>;
    using Calls = std::function<std::vector<RunningCall>()>;

    // For a run of `frames`. `symbols` must outlive this.
    Expectations(const Symbols& symbols, std::uint32_t frames);

    // Throws InputError for bad grammar, an unknown name, or a frame that the run never reaches.
    void add(std::string_view text);
    // One a line, with `#` comments and an optional first line `format 1`.
    void add_file(std::string_view bytes, std::string_view file_name);

    // After each frame has been added to the history.
    void judge(const RunHistory& history, const Peek& peek);
    // With the calls in which C's locals are looked for. A frame at whose end a local has no value
    // is passed over.
    void judge(const RunHistory& history, const Peek& peek, const Calls& calls);

    std::span<const ExpectationResult> results() const { return results_; }

private:
    const Symbols& symbols_;
    std::uint32_t frames_;
    std::vector<ExpectationResult> results_;
};

// As Expectations::add, for a run of `frames`.
Expectation parse_expectation(std::string_view text, const Symbols& symbols, std::uint32_t frames);

}  // namespace mmc3kit::inspect
