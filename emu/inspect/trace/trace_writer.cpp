#include "emu/inspect/trace/trace_writer.hpp"

#include <fmt/format.h>

#include <iterator>

#include "emu/inspect/objects/geometry.hpp"
#include "emu/inspect/text/json_writer.hpp"

namespace mmc3kit::inspect {
namespace {

template <class... Values>
void append_to(std::string& text, fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(text), format, std::forward<Values>(values)...);
}

std::string string_or_null(std::string_view text) {
    return text.empty() ? "null" : json_string(text);
}

std::vector<int> entry_list(std::uint64_t entries) {
    std::vector<int> list;
    for_each_entry(entries, [&](int entry) { list.push_back(entry); });
    return list;
}

}  // namespace

TraceWriter::TraceWriter(TraceFilter filter, const Annotations& names, Sink sink)
    : filter_(std::move(filter)), names_(names), sink_(std::move(sink)) {}

void TraceWriter::add(const FrameRecord& frame, const ObjectTracker& objects,
                      std::span<const Finding> findings) {
    const auto fresh = findings.subspan(std::min(findings_seen_, findings.size()));
    findings_seen_ = findings.size();
    text_.clear();
    const bool wanted = filter_.wants_frame(frame.number);
    for (const Event& event : frame.events) {
        if (wanted && filter_.wants_kind(static_cast<int>(event.kind))) write_event(event);
    }
    for (const Finding& finding : fresh) {
        if (filter_.wants_kind(TraceFilter::kFinding) && filter_.wants_frame(finding.at.frame)) {
            write_finding(finding);
        }
    }
    if (wanted && filter_.wants_kind(TraceFilter::kLine)) write_lines(frame);
    if (wanted && filter_.wants_kind(TraceFilter::kSprite)) write_sprites(frame, objects);
    if (wanted && filter_.wants_kind(TraceFilter::kObject)) write_objects(frame, objects);
    if (wanted && filter_.wants_kind(TraceFilter::kFrame)) write_frame(frame, objects);
    if (!text_.empty()) sink_(text_);
}

void TraceWriter::write_moment(std::string_view kind, const Moment& at) {
    append_to(text_, R"({{"kind":"{}","frame":{},"scanline":{},"dot":{},"cycle":{})", kind,
              at.frame, at.line, at.dot, at.cycle);
}

void TraceWriter::write_code(CodeAddress code) {
    const auto [entry, added] = code_fields_.try_emplace(code.key());
    if (added) {
        const Symbols& symbols = names_.symbols;
        entry->second = fmt::format(
            R"(,"pc":{},"prg_bank":{},"symbol":{},"source":{})", code.pc,
            code.in_rom() ? std::to_string(code.bank) : "null",
            string_or_null(symbols.routine_at(code) != nullptr ? symbols.describe(code) : ""),
            string_or_null(symbols.source_at(code)));
    }
    text_ += entry->second;
}

void TraceWriter::write_event(const Event& event) {
    write_moment(name_of(event.kind), event.at);
    write_event_fields(event);
    if (event.has_code()) write_code(event.code);
    text_ += "}\n";
}

void TraceWriter::write_event_fields(const Event& event) {
    const auto has = [&](IrqSource source) { return (event.value & source) != 0; };
    switch (event.kind) {
        case EventKind::kReset:
            append_to(text_, R"(,"handler":{},"power_on":{})", event.address, event.value != 0);
            break;
        case EventKind::kNmi:
        case EventKind::kBrk: append_to(text_, R"(,"handler":{})", event.address); break;
        case EventKind::kIrq:
            append_to(text_, R"(,"handler":{},"mapper":{},"apu_frame":{},"dmc":{})", event.address,
                      has(kIrqMapper), has(kIrqApuFrame), has(kIrqDmc));
            break;
        case EventKind::kReturn:
            append_to(text_, R"(,"from":"{}")", name_of(static_cast<EventKind>(event.value)));
            break;
        case EventKind::kA12Clock:
            append_to(text_, R"(,"before":{},"counter":{},"latch":{})", event.before, event.after,
                      event.value);
            break;
        case EventKind::kIrqAssert: append_to(text_, R"(,"latch":{})", event.value); break;
        case EventKind::kIrqAck:
        case EventKind::kSpriteZeroHit: break;
        case EventKind::kPrgSwitch:
        case EventKind::kChrSwitch:
            append_to(text_, R"(,"address":{},"before":{},"bank":{})", event.address, event.before,
                      event.after);
            append_to(text_, R"(,"caller":{})",
                      event.caller ? json_string(names_.symbols.describe(*event.caller)) : "null");
            if (event.kind == EventKind::kChrSwitch) {
                append_to(text_, R"(,"actors":{})",
                          string_or_null(names_.art.describe_bank(event.after)));
            }
            break;
        case EventKind::kPpuWrite:
            append_to(text_, R"(,"address":{},"value":{},"vram_address":{},"toggle":{})",
                      event.address, event.value, event.before, event.slot);
            break;
        case EventKind::kOamDma:
            append_to(text_, R"(,"page":{},"oam_address":{})", event.value, event.before);
            break;
        case EventKind::kPadRead: append_to(text_, R"(,"address":{})", event.address); break;
        case EventKind::kJam: append_to(text_, R"(,"opcode":{})", event.value); break;
        default: append_to(text_, R"(,"address":{},"value":{})", event.address, event.value); break;
    }
}

void TraceWriter::write_finding(const Finding& finding) {
    write_moment("finding", finding.at);
    append_to(text_, R"(,"check":{},"severity":"{}","message":{})", json_string(finding.check),
              name_of(finding.severity), json_string(finding.message));
    if (finding.code) write_code(*finding.code);
    text_ += "}\n";
}

void TraceWriter::write_lines(const FrameRecord& frame) {
    for (int line = 0; line < frame.lines_drawn; ++line) {
        const LineRecord& record = frame.lines[line];
        append_to(text_,
                  R"({{"kind":"line","frame":{},"scanline":{},"prg":[{}],"chr":[{}],"control":{},)"
                  R"("mask":{},"scroll_x":{},"scroll_y":{},"sprites_wanted":{},"dropped":[{}]}})"
                  "\n",
                  frame.number, line, fmt::join(record.banks.prg, ","),
                  fmt::join(record.banks.chr, ","), record.control, record.mask, record.scroll_x,
                  record.scroll_y, record.wanted_count(),
                  fmt::join(entry_list(record.sprites_dropped()), ","));
    }
}

void TraceWriter::write_sprites(const FrameRecord& frame, const ObjectTracker& objects) {
    for (int entry = 0; entry < kOamSprites; ++entry) {
        const SpriteRecord& sprite = frame.sprites[entry];
        if (sprite.rows_wanted == 0) continue;
        const TrackedObject* owner = objects.owner_of(entry);
        append_to(
            text_,
            R"({{"kind":"sprite","frame":{},"entry":{},"x":{},"y":{},"tile":{},)"
            R"("attributes":{},"height":{},"bank":{},"rows_wanted":{},"rows_drawn":{},"object":{},)"
            R"("art":{}}})"
            "\n",
            frame.number, entry, sprite.x, sprite.y, sprite.tile, sprite.attributes, sprite.height,
            sprite.bank, sprite.rows_wanted, sprite.rows_drawn,
            owner != nullptr ? std::to_string(owner->id) : "null",
            string_or_null(names_.art.describe_tile(sprite.bank, sprite.tile_in_bank())));
    }
}

void TraceWriter::write_objects(const FrameRecord& frame, const ObjectTracker& objects) {
    for (const TrackedObject& object : objects.objects()) {
        append_to(
            text_,
            R"({{"kind":"object","frame":{},"id":{},"entity":{},"actor":{},)"
            R"("box":[{},{},{},{}],"entries":[{}],"rows_wanted":{},"rows_drawn":{},)"
            R"("hidden":{},"hidden_run":{}}})"
            "\n",
            frame.number, object.id, object.entity >= 0 ? std::to_string(object.entity) : "null",
            string_or_null(objects.kind_of(object)), object.box.x, object.box.y, object.box.width,
            object.box.height, fmt::join(entry_list(object.oam_entries), ","), object.rows_wanted,
            object.rows_drawn, object.hidden, object.hidden_run);
    }
}

void TraceWriter::write_frame(const FrameRecord& frame, const ObjectTracker& objects) {
    const SceneLoad& load = objects.load();
    append_to(
        text_,
        R"({{"kind":"frame","frame":{},"format":{},"cycle":{},"cycles":{},"rendered_lines":{},)"
        R"("lag":{},"vblank_cycles":{},"entities":{},"sprites_wanted":{},)"
        R"("sprites_on_busiest_line":{},"hidden_objects":{},"load":{:.3f}}})"
        "\n",
        frame.number, kTraceFormat, frame.first_cycle, frame.cycles, frame.rendered_lines,
        frame.lag, frame.vblank_cycles_used, load.entities, load.sprites_wanted,
        load.sprites_on_busiest_line, load.hidden_objects, load.load);
}

}  // namespace mmc3kit::inspect
