// What a check reports, and the bounded log that folds repeats.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

// An error is wrong on real hardware, a warning can be, and a note is worth knowing.
enum class Severity : std::uint8_t { kNote, kWarning, kError };

std::string_view name_of(Severity severity);  // "note", "warning", "error"

// 256 x 240 pixels as the core draws them.
using FindingPicture = std::vector<std::uint16_t>;

// Everything but `count` and `last` describes the first occurrence.
struct Finding {
    std::string check;
    Severity severity = Severity::kWarning;
    std::string message;  // what happened: one line with no full stop
    std::string why;      // why the hardware cares: whole sentences
    std::string fix;      // how to mend it: whole sentences

    Moment at;
    std::optional<CodeAddress> code;   // the instruction to blame
    std::vector<CodeAddress> callers;  // the JSRs and interrupted instructions, innermost first
    std::string symbol;                // the routine around `code`; empty if unknown
    std::string source;                // "src/main.s:88"; empty if unknown
    std::string subject;               // the actor or variable concerned; empty if none

    std::optional<Rectangle> culprit;  // what to mark in the picture
    // Of frame `at.frame`, set when that frame ends; null past FindingLog::kMaxPictures.
    std::shared_ptr<const FindingPicture> picture;

    // Tells findings of one check and severity apart. It is the same in every run of one ROM, so
    // the findings of several runs can be merged by check, severity and key.
    std::uint64_t key = 0;
    std::uint64_t count = 1;
    Moment last;
};

// Findings in the order in which they first occurred. Only going back in time removes any.
class FindingLog {
public:
    // Past this many of one check and severity, the rest are counted in the last of them.
    static constexpr std::size_t kMaxPerCheck = 16;
    static constexpr std::size_t kMaxPictures = 128;

    std::span<const Finding> all() const { return findings_; }
    std::size_t count(Severity severity) const;
    // Grows with every occurrence, replays included.
    std::uint64_t occurrences() const { return occurrences_; }

    // Counts a repeat and returns its finding, or returns null if this is new. An occurrence no
    // later than the last one counted is a replay after a rewind, and adds nothing to the count.
    const Finding* fold(std::string_view check, Severity severity, std::uint64_t key,
                        const Moment& at);
    const Finding& add(Finding finding);
    // Gives the picture to each finding added since the last call that is of this frame.
    void attach_picture(std::uint32_t frame, std::span<const std::uint16_t> pixels);
    // Drops the findings that began later. Those that remain keep their counts.
    void forget_after(std::uint64_t cycle);
    void clear();

    // All that changes in a finding once it has been made.
    struct Tally {
        std::uint64_t count = 0;
        Moment last;
    };
    std::vector<Tally> tallies() const;
    // Makes it as it was when it gave these.
    void rewind_to(std::span<const Tally> tallies);

private:
    std::vector<Finding> findings_;
    std::size_t pictured_ = 0;  // findings before this one wait for no picture
    std::size_t pictures_ = 0;
    std::uint64_t occurrences_ = 0;
};

}  // namespace mmc3kit::inspect
