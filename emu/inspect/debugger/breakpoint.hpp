// A reason to stop, written as one line of text so that it outlives a rebuild:
//
//     nmi                main.s:88        write player_x if value > 200
//     line 100 dot 256   bank chr $1400   finding bank-race
//     write ppu $2043    bank BANK2       hurt_hero; hits 3; log {hearts} left
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/debugger/write_target.hpp"
#include "emu/inspect/language/address_range.hpp"
#include "emu/inspect/language/expression.hpp"
#include "emu/inspect/model/event.hpp"

namespace mmc3kit::inspect {

class Art;
struct Finding;

// A breakpoint's text in its parts, for a front end that has a field for each.
struct BreakpointSpec {
    std::string place;          // "main.c:88", "write foes[1].hp", "finding"
    std::string condition;      // an expression
    std::string hit_condition;  // "5" for the fifth hit only, ">= 5", "% 5"
    std::string log_message;    // "hp is {hp}, at {x:x}"; with one, it never stops

    static BreakpointSpec from_text(std::string_view text);
    std::string text() const;
};

class Breakpoint {
public:
    enum class Kind : std::uint8_t {
        kExecute,
        kRead,
        kWrite,
        kAccess,
        kLine,
        kEvent,
        kFinding,
        kDot,
        kVideoWrite,   // of the PPU's memory or OAM
        kShadowWrite,  // of an entry in the page that OAM DMA copies
    };

    // Never throws: one whose symbol the latest build has lost keeps its error(), and never hits.
    // The Art gives CHR banks their names.
    Breakpoint(std::string_view text, const Symbols& symbols);
    Breakpoint(std::string_view text, const Symbols& symbols, const Art& art);
    Breakpoint(const BreakpointSpec& spec, const Symbols& symbols, const Art& art);
    // A text for the code there that is likely to find it again after a rebuild.
    static std::string text_for(CodeAddress address, const Symbols& symbols);

    const std::string& text() const { return text_; }
    const std::string& error() const { return error_; }
    Kind kind() const { return kind_; }
    // The code at which it stops, or the addresses that it watches.
    std::span<const AddressRange> ranges() const { return ranges_; }
    // Of "main.c:88": that line, or the next that has code.
    std::optional<std::uint32_t> source_line() const { return source_line_; }
    // Of forms that can be read two ways.
    std::vector<std::string> warnings() const {
        return condition_ ? condition_->warnings() : std::vector<std::string>();
    }
    bool watches_memory() const;
    bool armed() const { return enabled && error_.empty(); }
    // Needs the ROM, so a Session calls it. Only the first call does anything.
    void find_side_entries(const MachineView& machine, const Symbols& symbols);

    // These leave out `enabled` and the condition.
    bool matches_code(CodeAddress address) const;
    // Also where the optimiser jumps into its line of C, once find_side_entries() has been called.
    bool matches_code(CodeAddress address, CodeAddress previous) const;
    bool matches_access(CodeAddress address, bool write) const;
    bool matches_line(int line) const { return kind_ == Kind::kLine && line == line_; }
    // The beam reached its dot after one moment and by another, less than a frame later.
    bool matches_beam(Moment after, Moment until, int lines_per_frame) const;
    bool matches_video_write(const WriteTarget& written, const core::BankMap& banks) const;
    bool matches_shadow_write(std::uint8_t offset_in_page) const;
    bool matches_event(const Event& event) const;
    bool matches_finding(const Finding& finding) const;
    bool condition_holds(const MachineView& machine, CaughtAccess access = {}) const;
    // With `hits` as it is now.
    bool hit_condition_holds() const;

    bool logs() const { return !message_.empty(); }
    std::string log_text(const MachineView& machine, CaughtAccess access = {}) const;

    bool enabled = true;
    std::uint64_t hits = 0;
    int id = 0;  // a front end's own, which Stop and LogLine give back
    // If it is set, it alone chooses the findings at which a `finding` breakpoint stops.
    std::function<bool(const Finding&)> wanted_finding;

private:
    struct MessagePart {
        std::string text;
        std::optional<Expression> value;  // after the text
        bool hexadecimal = false;
    };

    void parse(const BreakpointSpec& spec, const Symbols& symbols, const Art& art);
    void parse_place(std::string_view place, const Symbols& symbols, const Art& art);
    void parse_write(std::string_view place, const Symbols& symbols);
    void parse_line(std::string_view words);
    void parse_code(std::string_view place, const Symbols& symbols);
    void parse_bank_switch(std::string_view words, const Symbols& symbols, const Art& art);
    void name_banks(std::string_view name, const Symbols& symbols, const Art& art);
    void parse_hit_condition(std::string_view text);
    void parse_message(std::string_view text, const Symbols& symbols);
    Expression compile(std::string_view text, const Symbols& symbols) const;
    bool covers(CodeAddress address) const;

    std::string text_;
    std::string error_;
    Kind kind_ = Kind::kExecute;
    std::vector<AddressRange> ranges_;
    std::optional<std::uint32_t> source_line_;
    // Each from the start of the line to another address at which it can begin.
    std::optional<std::vector<AddressRange>> side_entries_;
    WriteTarget video_;
    int line_ = 0;
    int dot_ = 0;
    std::vector<EventKind> events_;
    std::optional<std::uint16_t> slot_address_;
    std::vector<std::uint16_t> prg_banks_;  // both are empty for any bank
    std::vector<std::uint16_t> chr_banks_;
    std::string check_;  // empty for any
    std::optional<Expression> condition_;
    std::uint64_t first_hit_ = 0;
    std::uint64_t last_hit_ = UINT64_MAX;
    std::uint64_t every_hit_ = 1;
    std::vector<MessagePart> message_;
};

}  // namespace mmc3kit::inspect
