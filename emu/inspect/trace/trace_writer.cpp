#include "emu/inspect/trace/trace_writer.hpp"

#include <array>
#include <optional>

#include "emu/inspect/objects/geometry.hpp"
#include "emu/inspect/text/json_writer.hpp"

namespace mmc3kit::inspect {
namespace {

std::optional<int> null_if_negative(int number) {
    return number < 0 ? std::nullopt : std::optional(number);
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

JsonLine TraceWriter::start_line(std::string_view kind, const Moment& at) {
    JsonLine line(text_);
    line.add("kind", kind).add("frame", at.frame).add("scanline", at.line);
    return line.add("dot", at.dot).add("cycle", at.cycle);
}

void TraceWriter::add_code(JsonLine& line, CodeAddress code) {
    const auto [entry, added] = code_fields_.try_emplace(code.key());
    if (added) {
        const Symbols& symbols = names_.symbols;
        JsonLine(entry->second)
            .add("pc", code.pc)
            .add("prg_bank", null_if_negative(code.bank))
            .add_or_null("symbol",
                         symbols.routine_at(code) != nullptr ? symbols.describe(code) : "")
            .add_or_null("source", symbols.source_at(code));
    }
    line.add_members(entry->second);
}

void TraceWriter::write_event(const Event& event) {
    JsonLine line = start_line(name_of(event.kind), event.at);
    add_event_fields(line, event);
    if (event.has_code()) add_code(line, event.code);
    line.end();
}

void TraceWriter::add_event_fields(JsonLine& line, const Event& event) const {
    const auto has = [&](IrqSource source) { return (event.value & source) != 0; };
    switch (event.kind) {
        case EventKind::kReset:
            line.add("handler", event.address).add("power_on", event.value != 0);
            break;
        case EventKind::kNmi:
        case EventKind::kBrk: line.add("handler", event.address); break;
        case EventKind::kIrq:
            line.add("handler", event.address).add("mapper", has(kIrqMapper));
            line.add("apu_frame", has(kIrqApuFrame)).add("dmc", has(kIrqDmc));
            break;
        case EventKind::kReturn:
            line.add("from", name_of(static_cast<EventKind>(event.value)));
            break;
        case EventKind::kA12Clock:
            line.add("before", event.before).add("counter", event.after).add("latch", event.value);
            break;
        case EventKind::kIrqAssert: line.add("latch", event.value); break;
        case EventKind::kIrqAck:
        case EventKind::kSpriteZeroHit: break;
        case EventKind::kPrgSwitch:
        case EventKind::kChrSwitch:
            line.add("address", event.address).add("before", event.before).add("bank", event.after);
            line.add_or_null("caller", event.caller ? names_.symbols.describe(*event.caller) : "");
            if (event.kind == EventKind::kChrSwitch) {
                line.add_or_null("actors", names_.art.describe_bank(event.after));
            }
            break;
        case EventKind::kPpuWrite:
            line.add("address", event.address).add("value", event.value);
            line.add("vram_address", event.before).add("toggle", event.slot);
            break;
        case EventKind::kOamDma:
            line.add("page", event.value).add("oam_address", event.before);
            break;
        case EventKind::kPadRead: line.add("address", event.address); break;
        case EventKind::kJam: line.add("opcode", event.value); break;
        case EventKind::kMapperWrite:
        case EventKind::kPpuRead:
        case EventKind::kApuWrite:
            line.add("address", event.address).add("value", event.value);
            break;
    }
}

void TraceWriter::write_finding(const Finding& finding) {
    JsonLine line = start_line("finding", finding.at);
    line.add("check", finding.check).add("severity", name_of(finding.severity));
    line.add("message", finding.message);
    if (finding.code) add_code(line, *finding.code);
    line.end();
}

void TraceWriter::write_lines(const FrameRecord& frame) {
    for (int line = 0; line < frame.lines_drawn; ++line) {
        const LineRecord& record = frame.lines[line];
        JsonLine(text_)
            .add("kind", "line")
            .add("frame", frame.number)
            .add("scanline", line)
            .add("prg", record.banks.prg)
            .add("chr", record.banks.chr)
            .add("control", record.control)
            .add("mask", record.mask)
            .add("scroll_x", record.scroll_x)
            .add("scroll_y", record.scroll_y)
            .add("sprites_wanted", record.wanted_count())
            .add("dropped", entry_list(record.sprites_dropped()))
            .end();
    }
}

void TraceWriter::write_sprites(const FrameRecord& frame, const ObjectTracker& objects) {
    for (int entry = 0; entry < kOamSprites; ++entry) {
        const SpriteRecord& sprite = frame.sprites[entry];
        if (sprite.rows_wanted == 0) continue;
        const TrackedObject* owner = objects.owner_of(entry);
        JsonLine(text_)
            .add("kind", "sprite")
            .add("frame", frame.number)
            .add("entry", entry)
            .add("x", sprite.x)
            .add("y", sprite.y)
            .add("tile", sprite.tile)
            .add("attributes", sprite.attributes)
            .add("height", sprite.height)
            .add("bank", sprite.bank)
            .add("rows_wanted", sprite.rows_wanted)
            .add("rows_drawn", sprite.rows_drawn)
            .add("object", owner != nullptr ? std::optional(owner->id) : std::nullopt)
            .add_or_null("art", names_.art.describe_tile(sprite.bank, sprite.tile_in_bank()))
            .end();
    }
}

void TraceWriter::write_objects(const FrameRecord& frame, const ObjectTracker& objects) {
    for (const TrackedObject& object : objects.objects()) {
        const Rectangle& box = object.box;
        JsonLine(text_)
            .add("kind", "object")
            .add("frame", frame.number)
            .add("id", object.id)
            .add("entity", null_if_negative(object.entity))
            .add_or_null("actor", objects.kind_of(object))
            .add("box", std::array{box.x, box.y, box.width, box.height})
            .add("entries", entry_list(object.oam_entries))
            .add("rows_wanted", object.rows_wanted)
            .add("rows_drawn", object.rows_drawn)
            .add("hidden", object.hidden)
            .add("hidden_run", object.hidden_run)
            .add("blank", object.blank)
            .end();
    }
}

void TraceWriter::write_frame(const FrameRecord& frame, const ObjectTracker& objects) {
    const SceneLoad& load = objects.load();
    JsonLine(text_)
        .add("kind", "frame")
        .add("frame", frame.number)
        .add("format", kTraceFormat)
        .add("cycle", frame.first_cycle)
        .add("cycles", frame.cycles)
        .add("rendered_lines", frame.rendered_lines)
        .add("lag", frame.lag)
        .add("vblank_cycles", frame.vblank_cycles_used)
        .add("entities", load.entities)
        .add("sprites_wanted", load.sprites_wanted)
        .add("sprites_on_busiest_line", load.sprites_on_busiest_line)
        .add("hidden_objects", load.hidden_objects)
        .add("load", JsonLine::Thousandths{load.load})
        .end();
}

}  // namespace mmc3kit::inspect
