// A reason to stop, written as one line of text so that it outlives a rebuild:
//
//     nmi          main.s:88        write player_x if value > 200
//     line 100     bank chr $1400   finding bank-race
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/language/address_range.hpp"
#include "emu/inspect/language/expression.hpp"
#include "emu/inspect/model/event.hpp"

namespace mmc3kit::inspect {

struct Finding;

class Breakpoint {
public:
    enum class Kind : std::uint8_t { kExecute, kRead, kWrite, kAccess, kLine, kEvent, kFinding };

    // Never throws: one whose symbol the latest build has lost keeps its error(), and never hits.
    Breakpoint(std::string_view text, const Symbols& symbols);
    // A text for the code there that is likely to find it again after a rebuild.
    static std::string text_for(CodeAddress address, const Symbols& symbols);

    const std::string& text() const { return text_; }
    const std::string& error() const { return error_; }
    // Of forms that can be read two ways.
    std::vector<std::string> warnings() const {
        return condition_ ? condition_->warnings() : std::vector<std::string>();
    }
    bool watches_memory() const { return kind_ >= Kind::kRead && kind_ <= Kind::kAccess; }
    bool armed() const { return enabled && error_.empty(); }

    // These leave out `enabled` and the condition.
    bool matches_code(CodeAddress address) const;
    bool matches_access(CodeAddress address, bool write) const;
    bool matches_line(int line) const { return kind_ == Kind::kLine && line == line_; }
    bool matches_event(const Event& event) const;
    bool matches_finding(const Finding& finding) const;
    bool condition_holds(const MachineView& machine, CaughtAccess access = {}) const;

    bool enabled = true;
    std::uint64_t hits = 0;

private:
    void parse(const Symbols& symbols);
    void parse_code(std::string_view place, const Symbols& symbols);
    void parse_bank_switch(std::string_view words);
    bool covers(CodeAddress address) const;

    std::string text_;
    std::string error_;
    Kind kind_ = Kind::kExecute;
    std::vector<AddressRange> ranges_;
    int line_ = 0;
    std::vector<EventKind> events_;
    std::optional<std::uint16_t> slot_address_;
    std::string check_;  // empty for any
    std::optional<Expression> condition_;
};

}  // namespace mmc3kit::inspect
