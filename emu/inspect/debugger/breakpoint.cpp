#include "emu/inspect/debugger/breakpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/checks/catalog.hpp"
#include "emu/inspect/debugger/side_entries.hpp"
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
                                      const Symbols& symbols, std::uint32_t& line_found) {
    constexpr unsigned kLinesToSkip = 20;
    std::string tail = "/" + std::string(file);
    std::replace(tail.begin(), tail.end(), '\\', '/');
    std::vector<std::size_t> files;
    for (std::size_t i = 0; i < symbols.files().size(); ++i) {
        std::string name = "/" + symbols.files()[i].name;
        std::replace(name.begin(), name.end(), '\\', '/');
        if (name.ends_with(tail)) files.push_back(i);
    }
    const auto exact = std::ranges::find(symbols.files(), file, &SourceFile::name);
    if (exact != symbols.files().end()) {
        std::erase_if(files, [&](std::size_t i) { return symbols.files()[i].name != file; });
    }
    if (files.empty()) throw InputError("the .dbg file names no source file " + quote(file));
    std::vector<CodeAddress> addresses;
    for (unsigned skip = 0; skip <= kLinesToSkip && addresses.empty() && line < 1U << 31; ++skip) {
        line_found = line + skip;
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

// Where " if " stands in the text, or npos.
std::size_t condition_word_in(std::string_view text) {
    std::string spaced = to_lower(text) + " ";
    std::replace(spaced.begin(), spaced.end(), '\t', ' ');
    return spaced.find(" if ");
}

// Gives the first word in lower case, and leaves the rest.
std::string take_verb(std::string_view& text) {
    std::string verb = to_lower(text.substr(0, text.find_first_of(" \t")));
    text = trim(text.substr(verb.size()));
    return verb;
}

}  // namespace

BreakpointSpec BreakpointSpec::from_text(std::string_view text) {
    BreakpointSpec spec;
    std::size_t end = text.size();
    for (std::size_t at = text.find(';'); at != text.npos; at = text.find(';', at + 1)) {
        std::string_view rest = trim(text.substr(at + 1));
        const std::string verb = take_verb(rest);
        if (verb != "hits" && verb != "log") continue;  // a file's name can have one
        end = std::min(end, at);
        if (verb == "log") {
            spec.log_message = rest.empty() ? "hit" : rest;
            break;
        }
        rest = trim(rest.substr(0, rest.find(';')));
        spec.hit_condition = rest.empty() ? " " : rest;
    }
    text = text.substr(0, end);
    const std::size_t at = condition_word_in(text);
    spec.place = trim(text.substr(0, at));
    if (at != text.npos) {
        const std::string_view condition = trim(text.substr(at + 3));
        spec.condition = condition.empty() ? " " : condition;  // which is an error
    }
    return spec;
}

std::string BreakpointSpec::text() const {
    return place + (condition.empty() ? "" : " if " + condition) +
           (hit_condition.empty() ? "" : "; hits " + hit_condition) +
           (log_message.empty() ? "" : "; log " + log_message);
}

Breakpoint::Breakpoint(std::string_view text, const Symbols& symbols)
    : Breakpoint(text, symbols, Art()) {}

Breakpoint::Breakpoint(std::string_view text, const Symbols& symbols, const Art& art)
    : text_(trim(text)) {
    parse(BreakpointSpec::from_text(text_), symbols, art);
}

Breakpoint::Breakpoint(const BreakpointSpec& spec, const Symbols& symbols, const Art& art)
    : text_(spec.text()) {
    parse(spec, symbols, art);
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

void Breakpoint::parse(const BreakpointSpec& spec, const Symbols& symbols, const Art& art) {
    constexpr std::size_t kMaxTextBytes = 4096;
    try {
        if (text_.size() > kMaxTextBytes) throw InputError("it is over 4096 bytes long");
        parse_place(trim(spec.place), symbols, art);
        if (!spec.condition.empty()) condition_ = compile(spec.condition, symbols);
        if (!spec.hit_condition.empty()) parse_hit_condition(trim(spec.hit_condition));
        if (!spec.log_message.empty()) parse_message(spec.log_message, symbols);
    } catch (const InputError& error) {
        error_ = error.what();
    }
}

Expression Breakpoint::compile(std::string_view text, const Symbols& symbols) const {
    try {
        const bool at_code = kind_ == Kind::kExecute && !ranges_.empty();
        return {text, symbols, at_code ? std::optional(ranges_.front().first) : std::nullopt};
    } catch (const ExpressionError& error) {
        // The column counts in the whole line.
        const std::size_t after_place = std::min(condition_word_in(text_), text_.find(';'));
        const std::size_t at = text_.find(text, after_place == text_.npos ? 0 : after_place + 3);
        throw InputError(error.with_column(std::min(at, text_.size())));
    }
}

void Breakpoint::parse_place(std::string_view place, const Symbols& symbols, const Art& art) {
    std::string_view rest = place;
    const std::string verb = take_verb(rest);
    if (verb == "write") {
        parse_write(rest, symbols);
    } else if (verb == "read" || verb == "access") {
        if (parse_video_target(rest)) throw InputError("only 'write' can watch the PPU and OAM");
        kind_ = verb == "read" ? Kind::kRead : Kind::kAccess;
        ranges_.push_back(parse_address_range(rest, symbols));
    } else if (verb == "line") {
        parse_line(rest);
    } else if (verb == "bank") {
        parse_bank_switch(rest, symbols, art);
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

void Breakpoint::parse_write(std::string_view place, const Symbols& symbols) {
    std::string_view entries = place;
    const bool shadow = take_verb(entries) == "shadow";
    const auto video = parse_video_target(shadow ? "oam " + std::string(entries) : place);
    if (video) {
        kind_ = shadow ? Kind::kShadowWrite : Kind::kVideoWrite;
        video_ = *video;
    } else {
        kind_ = Kind::kWrite;
        ranges_.push_back(parse_address_range(place, symbols));
    }
}

void Breakpoint::parse_line(std::string_view words) {
    const auto line = parse_number(take_verb(words));
    if (!line || *line >= kMostLinesInAFrame) {
        throw InputError("'line' needs a line of the frame: 0-261, or 0-311 on PAL");
    }
    kind_ = Kind::kLine;
    line_ = static_cast<int>(*line);
    if (words.empty()) return;
    const auto dot = take_verb(words) == "dot" ? parse_number(words) : std::nullopt;
    if (!dot || *dot >= kDotsPerLine) {
        throw InputError("after the line comes a dot from 0 to 340, as in 'line 100 dot 256'");
    }
    kind_ = Kind::kDot;
    dot_ = static_cast<int>(*dot);
}

void Breakpoint::parse_code(std::string_view place, const Symbols& symbols) {
    const std::size_t colon = place.rfind(':');
    if (colon != std::string_view::npos && !place.starts_with('$')) {
        if (const auto line = parse_number(place.substr(colon + 1))) {
            std::uint32_t found = 0;
            for (const CodeAddress address :
                 code_of_line(place.substr(0, colon), *line, symbols, found)) {
                ranges_.push_back({address, address.pc});
            }
            source_line_ = found;
            return;
        }
    }
    AddressRange range = parse_address_range(place, symbols);
    if (place.find('-') == std::string_view::npos) range.last = range.first.pc;
    ranges_.push_back(range);
}

void Breakpoint::parse_bank_switch(std::string_view words, const Symbols& symbols, const Art& art) {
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
        } else if (address) {
            throw InputError(quote(word) +
                             " is not prg, chr, a name, or a slot such as $8000 or $1400; for a "
                             "bank's number, write 'bank prg if value == 3'");
        } else if (lower != "switch") {
            name_banks(word, symbols, art);
        }
    }
    if (prg_banks_.empty() && chr_banks_.empty()) return;
    std::erase_if(events_, [&](EventKind kind) {
        const bool prg = kind == EventKind::kPrgSwitch;
        return (prg ? prg_banks_ : chr_banks_).empty() ||
               (slot_address_ && (*slot_address_ >= 0x8000) != prg);
    });
    if (events_.empty()) {
        throw InputError(prg_banks_.empty() ? "that name is of a CHR bank, and the slot is PRG's"
                                            : "that name is of a PRG bank, and the slot is CHR's");
    }
}

void Breakpoint::name_banks(std::string_view name, const Symbols& symbols, const Art& art) {
    const std::size_t named = prg_banks_.size() + chr_banks_.size();
    std::vector<std::string> names;
    for (const SegmentPiece& piece : symbols.segments()) {
        if (piece.name == name) prg_banks_.push_back(piece.start.bank);
        names.push_back(piece.name);
    }
    for (const Actor& actor : art.actors()) {
        if (actor.name == name) {
            chr_banks_.insert(chr_banks_.end(), actor.banks.begin(), actor.banks.end());
        }
        names.push_back(actor.name);
    }
    if (prg_banks_.size() + chr_banks_.size() > named) return;
    const Symbol* label = symbols.find(name);
    if (label == nullptr || !label->address().in_rom()) {
        throw InputError(quote(name) +
                         " is not prg, chr, a slot such as $8000, or the name of a segment, a "
                         "label in ROM, an actor or a background" +
                         spelling_hint(name, names));
    }
    prg_banks_.push_back(label->bank);
}

void Breakpoint::parse_hit_condition(std::string_view text) {
    const std::string_view sign = text.substr(0, text.find_first_not_of("<>=%"));
    const auto count = parse_number(trim(text.substr(sign.size())));
    const std::uint64_t n = count && *count < UINT32_MAX ? *count : UINT64_MAX;
    if (n != UINT64_MAX && (sign == ">" || sign == ">=")) {
        first_hit_ = n + (sign == ">" ? 1 : 0);
    } else if (n != UINT64_MAX && n > 0 && (sign == "<" || sign == "<=")) {
        last_hit_ = n - (sign == "<" ? 1 : 0);
    } else if (n != UINT64_MAX && n > 0 && (sign.empty() || sign == "=" || sign == "==")) {
        first_hit_ = last_hit_ = n;
    } else if (n != UINT64_MAX && n > 0 && sign == "%") {
        every_hit_ = n;
    } else {
        throw InputError(quote(text) +
                         " is no count of hits; write 5 for the fifth, >= 5 for all from the "
                         "fifth on, or % 5 for every fifth");
    }
}

void Breakpoint::parse_message(std::string_view text, const Symbols& symbols) {
    for (std::size_t open = text.find('{'); open != text.npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == text.npos) throw InputError("a { in the message has no }");
        std::string_view value = text.substr(open + 1, close - open - 1);
        const bool hexadecimal = value.ends_with(":x");
        if (hexadecimal) value.remove_suffix(2);
        message_.push_back(
            {std::string(text.substr(0, open)), compile(value, symbols), hexadecimal});
        text.remove_prefix(close + 1);
    }
    message_.push_back({std::string(text)});
}

std::string Breakpoint::log_text(const MachineView& machine, CaughtAccess access) const {
    std::string text;
    for (const MessagePart& part : message_) {
        text += part.text;
        if (!part.value) continue;
        const auto value = part.value->try_to_evaluate(machine, access);
        text += !value                            ? "<no value>"
                : part.hexadecimal && *value >= 0 ? fmt::format("${:02X}", *value)
                                                  : std::to_string(*value);
    }
    return text;
}

bool Breakpoint::hit_condition_holds() const {
    return hits >= first_hit_ && hits <= last_hit_ && hits % every_hit_ == 0;
}

bool Breakpoint::watches_memory() const {
    return (kind_ >= Kind::kRead && kind_ <= Kind::kAccess) || kind_ == Kind::kShadowWrite ||
           (kind_ == Kind::kVideoWrite && video_.space == MemorySpace::kOam);
}

bool Breakpoint::covers(CodeAddress address) const {
    return std::any_of(ranges_.begin(), ranges_.end(),
                       [&](const AddressRange& range) { return range.contains(address); });
}

bool Breakpoint::matches_code(CodeAddress address) const {
    return kind_ == Kind::kExecute && covers(address);
}

bool Breakpoint::matches_code(CodeAddress address, CodeAddress previous) const {
    if (matches_code(address)) return true;
    return side_entries_ && std::ranges::any_of(*side_entries_, [&](const AddressRange& entry) {
               return address == CodeAddress{entry.last, entry.first.bank} &&
                      (previous == address || !entry.contains(previous));
           });
}

void Breakpoint::find_side_entries(const MachineView& machine, const Symbols& symbols) {
    if (!source_line_ || side_entries_) return;
    side_entries_.emplace();
    for (const AddressRange& range : ranges_) {
        for (const CodeAddress entry : side_entries_of(range.first, machine, symbols)) {
            side_entries_->push_back({range.first, entry.pc});
        }
    }
}

bool Breakpoint::matches_access(CodeAddress address, bool write) const {
    return (kind_ == Kind::kAccess || kind_ == (write ? Kind::kWrite : Kind::kRead)) &&
           covers(address);
}

bool Breakpoint::matches_beam(Moment after, Moment until, int lines_per_frame) const {
    if (kind_ != Kind::kDot || line_ >= lines_per_frame) return false;
    const std::pair wanted(line_, dot_);
    const std::pair<int, int> from(after.line, after.dot);
    const std::pair<int, int> to(until.line, until.dot);
    return from <= to ? from < wanted && wanted <= to : from < wanted || wanted <= to;
}

bool Breakpoint::matches_video_write(const WriteTarget& written, const core::BankMap& banks) const {
    if (kind_ != Kind::kVideoWrite || written.space != video_.space) return false;
    if (video_.covers(written.address)) return true;
    if (written.space != MemorySpace::kPpu || written.address < 0x2000) return false;
    const VideoByte byte = video_byte_at(written.address, banks);
    const bool palette = byte.memory == core::Memory::kPalette;
    const std::size_t stride = palette ? 0x10 : 0x400;
    for (std::size_t mirror = (palette ? 0x3F00 : 0x2000) + written.address % stride;
         mirror < 0x4000; mirror += stride) {
        if (video_.covers(mirror) && video_byte_at(mirror, banks) == byte) return true;
    }
    return false;
}

bool Breakpoint::matches_shadow_write(std::uint8_t offset_in_page) const {
    return kind_ == Kind::kShadowWrite && video_.covers(offset_in_page);
}

bool Breakpoint::matches_event(const Event& event) const {
    if (std::ranges::find(events_, event.kind) == events_.end()) return false;
    const auto& banks = event.kind == EventKind::kPrgSwitch ? prg_banks_ : chr_banks_;
    return (!slot_address_ || *slot_address_ == event.address) &&
           (banks.empty() || std::ranges::find(banks, event.after) != banks.end());
}

bool Breakpoint::matches_finding(const Finding& finding) const {
    if (kind_ != Kind::kFinding) return false;
    if (wanted_finding) return wanted_finding(finding);
    return check_.empty() ? finding.severity != Severity::kNote : check_ == finding.check;
}

bool Breakpoint::condition_holds(const MachineView& machine, CaughtAccess access) const {
    return !condition_ || condition_->evaluate(machine, access) != 0;
}

}  // namespace mmc3kit::inspect
