#include "emu/inspect/debugger/breakpoint.hpp"

#include <algorithm>

#include "emu/inspect/checks/catalog.hpp"
#include "emu/inspect/language/term.hpp"
#include "emu/inspect/model/finding.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr unsigned kMostLinesInAFrame = 312;

// The code of "main.s:88", or of the next line that has any. The file's folders may be left out.
std::vector<CodeAddress> code_of_line(std::string_view file, std::uint64_t line,
                                      const Symbols& symbols) {
    constexpr unsigned kLinesToSkip = 20;
    std::string tail = "/" + std::string(file);
    std::replace(tail.begin(), tail.end(), '\\', '/');
    std::vector<std::size_t> files;
    for (std::size_t i = 0; i < symbols.files().size(); ++i) {
        if (("/" + symbols.files()[i].name).ends_with(tail)) files.push_back(i);
    }
    if (files.empty()) throw InputError("the .dbg file names no source file " + quote(file));
    std::vector<CodeAddress> addresses;
    for (unsigned skip = 0; skip <= kLinesToSkip && addresses.empty() && line < 1U << 31; ++skip) {
        for (const std::size_t index : files) {
            const auto found = symbols.addresses_of(index, line + skip);
            addresses.insert(addresses.end(), found.begin(), found.end());
        }
    }
    if (addresses.empty()) {
        throw InputError(quote(file) + " has no code at or soon after line " +
                         std::to_string(line));
    }
    return addresses;
}

EventKind event_kind_for_breakpoint(std::string_view name) {
    if (const auto kind = event_kind_named(to_lower(name))) return *kind;
    std::vector<std::string> names;
    names.reserve(kEventKinds);
    for (int i = 0; i < kEventKinds; ++i) names.emplace_back(name_of(static_cast<EventKind>(i)));
    throw InputError("no event is named " + quote(name) + "; there are " + join(names, ", "));
}

}  // namespace

Breakpoint::Breakpoint(std::string_view text, const Symbols& symbols) : text_(trim(text)) {
    try {
        if (text_.size() > kMaxExpressionBytes) throw InputError("it is over 256 bytes long");
        parse(symbols);
    } catch (const InputError& error) {
        error_ = error.what();
    }
}

std::string Breakpoint::text_for(CodeAddress address, const Symbols& symbols) {
    for (const std::string& text : {symbols.describe(address), symbols.source_at(address)}) {
        const Breakpoint trial(text, symbols);
        if (trial.error_.empty() && trial.ranges_.size() == 1 && trial.matches_code(address)) {
            return text;
        }
    }
    return hex_address(address);
}

void Breakpoint::parse(const Symbols& symbols) {
    std::string spaced = text_;
    std::replace(spaced.begin(), spaced.end(), '\t', ' ');
    std::string_view place = spaced;
    if (const std::size_t at = to_lower(spaced + " ").find(" if "); at != std::string::npos) {
        try {
            condition_.emplace(place.substr(at + 3), symbols);
        } catch (const ExpressionError& error) {
            throw InputError(error.with_column(at + 3));
        }
        place = trim(place.substr(0, at));
    }
    const std::string verb = to_lower(place.substr(0, place.find(' ')));
    const std::string_view rest = trim(place.substr(verb.size()));

    if (verb == "read" || verb == "write" || verb == "access") {
        kind_ = verb == "read" ? Kind::kRead : verb == "write" ? Kind::kWrite : Kind::kAccess;
        ranges_.push_back(parse_address_range(rest, symbols));
    } else if (verb == "line") {
        kind_ = Kind::kLine;
        const auto line = parse_number(rest);
        if (!line || *line >= kMostLinesInAFrame) {
            throw InputError("'line' needs a line of the frame: 0-261, or 0-311 on PAL");
        }
        line_ = static_cast<int>(*line);
    } else if (verb == "bank") {
        parse_bank_switch(rest);
    } else if (verb == "event") {
        kind_ = Kind::kEvent;
        events_ = {event_kind_for_breakpoint(rest)};
    } else if (verb == "finding") {
        kind_ = Kind::kFinding;
        if (!rest.empty()) check_ = check_named(rest).name;
    } else {
        parse_code(verb == "exec" || verb == "execute" ? rest : place, symbols);
    }
}

void Breakpoint::parse_code(std::string_view place, const Symbols& symbols) {
    const std::size_t colon = place.rfind(':');
    if (colon != std::string_view::npos && !place.starts_with('$')) {
        if (const auto line = parse_number(place.substr(colon + 1))) {
            for (const CodeAddress address : code_of_line(place.substr(0, colon), *line, symbols)) {
                ranges_.push_back({address, address.pc});
            }
            return;
        }
    }
    AddressRange range = parse_address_range(place, symbols);
    if (place.find('-') == std::string_view::npos) range.last = range.first.pc;
    ranges_.push_back(range);
}

void Breakpoint::parse_bank_switch(std::string_view words) {
    kind_ = Kind::kEvent;
    events_ = {EventKind::kPrgSwitch, EventKind::kChrSwitch};
    for (const std::string_view word : split_words(words)) {
        const std::string lower = to_lower(word);
        const auto address = parse_number(word);
        if (lower == "prg" || lower == "chr") {
            events_ = {lower == "prg" ? EventKind::kPrgSwitch : EventKind::kChrSwitch};
        } else if (address && *address < 0x2000 && *address % kChrBankBytes == 0) {
            slot_address_ = *address;
        } else if (address && *address >= 0x8000 && *address <= 0xE000 &&
                   *address % kPrgBankBytes == 0) {
            slot_address_ = *address;
        } else if (lower != "switch") {
            throw InputError(quote(word) + " is not prg, chr, or a slot such as $8000 or $1400");
        }
    }
}

bool Breakpoint::covers(CodeAddress address) const {
    return std::any_of(ranges_.begin(), ranges_.end(),
                       [&](const AddressRange& range) { return range.contains(address); });
}

bool Breakpoint::matches_code(CodeAddress address) const {
    return kind_ == Kind::kExecute && covers(address);
}

bool Breakpoint::matches_access(CodeAddress address, bool write) const {
    return (kind_ == Kind::kAccess || kind_ == (write ? Kind::kWrite : Kind::kRead)) &&
           covers(address);
}

bool Breakpoint::matches_event(const Event& event) const {
    return std::find(events_.begin(), events_.end(), event.kind) != events_.end() &&
           (!slot_address_ || *slot_address_ == event.address);
}

bool Breakpoint::matches_finding(const Finding& finding) const {
    return kind_ == Kind::kFinding &&
           (check_.empty() ? finding.severity != Severity::kNote : check_ == finding.check);
}

bool Breakpoint::condition_holds(const MachineView& machine, CaughtAccess access) const {
    return !condition_ || condition_->evaluate(machine, access) != 0;
}

}  // namespace mmc3kit::inspect
