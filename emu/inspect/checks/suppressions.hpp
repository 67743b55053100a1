// Which findings the author has chosen not to see.
//
// A rule is CHECK, CHECK:SYMBOL or *:SYMBOL. The symbol is a routine (the one at fault or any that
// called it), a variable or an actor, and `*` in it stands for any text. For ROMs without symbols,
// $C123 or $C100-$C1FF names the instruction's address, or the RAM that ram-uninit reports.
//
// `CHECK: in ROUTINE` and `CHECK: NAME in ROUTINE` are narrower: they do not cover what the routine
// calls. A rule that starts with `warning` or `note` silences nothing graver.
//
// A file holds one rule a line, with `#` comments and an optional first line `format 2`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/model/finding.hpp"

namespace mmc3kit::inspect {

// All that a finding goes by.
struct FindingNames {
    std::string_view check;
    Severity severity = Severity::kError;
    std::string routine;             // the one at fault
    std::string subject;             // its variable or actor
    std::vector<std::string> names;  // those two, and the callers
    std::vector<std::uint16_t> addresses;
};

// The narrowest rule that silences the finding, and still does after edits elsewhere if the
// finding has names.
std::string silencing_rule(const Finding& finding);

class Suppressions {
public:
    static constexpr int kFormat = 2;
    static constexpr std::size_t kMaxFileBytes = 1 << 20;
    static constexpr std::size_t kMaxRules = 4096;

    // A flag's value: rules with commas between. Throws InputError, with the likely spelling.
    void add(std::string_view rules);
    // A file's bytes, in any encoding that support/text.hpp takes. Throws InputError naming the
    // line, and then adds nothing.
    void add_file(std::string_view bytes, std::string_view file_name);

    bool empty() const { return rules_.empty(); }
    // Whether any rule could apply to the check.
    bool mentions(std::string_view check) const;
    bool silences_all_of(std::string_view check) const;
    bool silences(const FindingNames& finding) const;
    // `names` and `addresses` are all that the finding goes by.
    bool silences(std::string_view check, std::span<const std::string> names,
                  std::span<const std::uint16_t> addresses) const;

private:
    struct Rule {
        std::string check;    // empty for every check
        std::string symbol;   // empty for everywhere, or if it is a range of addresses
        std::string routine;  // if set, `symbol` must be the subject
        Severity gravest = Severity::kError;
        std::optional<std::uint16_t> first_address;
        std::uint16_t last_address = 0;

        bool covers(const FindingNames& finding) const;
    };

    static Rule parse_rule(std::string_view text);

    std::vector<Rule> rules_;
};

}  // namespace mmc3kit::inspect
