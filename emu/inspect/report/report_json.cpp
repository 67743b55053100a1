#include "emu/inspect/report/report_json.hpp"

#include <bit>
#include <cmath>
#include <nlohmann/json.hpp>

#include "emu/inspect/game/prg_space.hpp"
#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/report/tile_use.hpp"
#include "emu/inspect/text/json_writer.hpp"

namespace mmc3kit::inspect {
namespace {

using ReportJson = nlohmann::ordered_json;

template <class Value>
ReportJson or_null(const std::optional<Value>& value) {
    return value ? ReportJson(*value) : ReportJson();
}

ReportJson or_null(const std::string& text) {
    return text.empty() ? ReportJson() : ReportJson(text);
}

double rounded(double value) { return std::round(value * 1000) / 1000; }

ReportJson range_json(const Range& range) {
    if (range.empty()) return nullptr;
    return {{"min", range.least}, {"max", range.most}, {"mean", rounded(range.mean())}};
}

ReportJson slots_json(unsigned slots) {
    ReportJson addresses = ReportJson::array();
    for (int slot = 0; slot < kBankSlots; ++slot) {
        if ((slots >> slot & 1) != 0) addresses.push_back(slot_address(slot));
    }
    return addresses;
}

ReportJson box_json(const Rectangle& box) { return {box.x, box.y, box.width, box.height}; }

ReportJson power_on_json(const PowerOn& power_on) {
    return {{"seed", or_null(power_on.seed)}, {"mmc3_revision", or_null(power_on.revision)}};
}

class JsonReportBuilder {
public:
    explicit JsonReportBuilder(const CheckReport& report)
        : report_(report), history_(report.history), symbols_(report.names.symbols) {}

    ReportJson build() const {
        return {{"format", kReportFormat},
                {"passed", report_.passed()},
                {"findings", list(report_.findings, &JsonReportBuilder::finding)},
                {"summary", summary()},
                {"rom", rom()},
                {"warnings", report_.input_warnings()},
                {"expectations", list(report_.expectations, &JsonReportBuilder::expectation)},
                {"seeds", seeds()},
                {"monkey", monkey()},
                {"banks", banks()},
                {"sprites", sprites()},
                {"irq", irq()},
                {"cpu", cpu()}};
    }

private:
    template <class Items, class Method>
    ReportJson list(const Items& items, Method method) const {
        ReportJson array = ReportJson::array();
        for (const auto& item : items) array.push_back((this->*method)(item));
        return array;
    }

    ReportJson code(const CodeAddress& address) const {
        const bool named = symbols_.routine_at(address) != nullptr;
        return {{"pc", address.pc},
                {"prg_bank", address.in_rom() ? ReportJson(address.bank) : ReportJson()},
                {"symbol", or_null(named ? symbols_.describe(address) : "")},
                {"source", or_null(symbols_.source_at(address))}};
    }

    ReportJson macro_lines(const Finding& finding) const {
        ReportJson lines = ReportJson::array();
        if (!finding.code) return lines;
        for (const SourceLine& line : symbols_.lines_at(*finding.code)) {
            if (line.kind == SourceLine::Kind::kMacro) lines.push_back(symbols_.describe(line));
        }
        return lines;
    }

    ReportJson finding(const ReportedFinding& reported) const {
        const Finding& found = reported.finding;
        const auto& box = found.culprit;
        const bool in_rom = found.code && found.code->in_rom();
        return {
            {"check", found.check},
            {"severity", name_of(found.severity)},
            {"message", found.message},
            {"count", found.count},
            {"frame", found.at.frame},
            {"scanline", found.at.line},
            {"dot", found.at.dot},
            {"pc", found.code ? ReportJson(found.code->pc) : ReportJson()},
            {"prg_bank", in_rom ? ReportJson(found.code->bank) : ReportJson()},
            {"source", or_null(found.source)},
            {"symbol", or_null(found.symbol)},
            {"subject", or_null(found.subject)},
            {"why", found.why},
            {"fix", found.fix},
            {"last_frame", found.last.frame},
            {"macros", macro_lines(found)},
            {"callers", list(found.callers, &JsonReportBuilder::code)},
            {"culprit", box ? box_json(*box) : ReportJson()},
            {"only_with", reported.only_with ? power_on_json(*reported.only_with) : ReportJson()}};
    }

    ReportJson summary() const {
        ReportJson figures = ReportJson::object();
        for (const Figure& figure : history_.figures()) {
            figures[std::string(figure.name)] = or_null(figure.value);
        }
        figures["visibility_exact"] = history_.objects_exact();
        figures["lag_exact"] = history_.lag_exact();
        return figures;
    }

    ReportJson rom() const {
        const RomFacts& facts = report_.rom;
        const auto layouts = report_.names.art.pack_names();
        return {{"name", facts.name},
                {"board", facts.board},
                {"mapper", facts.mapper},
                {"region", facts.region},
                {"prg_bytes", facts.prg.size()},
                {"chr_rom_bytes", facts.chr_rom_bytes},
                {"chr_ram_bytes", facts.chr.size() - facts.chr_rom_bytes},
                {"lines_per_frame", history_.lines_per_frame()},
                {"vblank_line", history_.vblank_line()},
                {"power_on", power_on_json(report_.power_on)},
                {"symbols", symbols_.all().size()},
                {"layouts", std::vector<std::string>(layouts.begin(), layouts.end())}};
    }

    ReportJson expectation(const ExpectationResult& result) const {
        return {{"expect", result.expectation.text},
                {"passed", result.passed},
                {"frame", result.frame},
                {"actual", or_null(result.actual)},
                {"source", or_null(result.expectation.source)},
                {"message", result.describe()}};
    }

    ReportJson seed_run(const SeedRun& run) const {
        ReportJson json = power_on_json(run.power_on);
        json["first_different_frame"] = or_null(run.first_different_frame);
        json["different_frames"] = run.different_frames;
        return json;
    }

    ReportJson seeds() const {
        if (report_.seed_runs.empty()) return nullptr;
        const SeedRun* first = report_.first_difference();
        return {{"first_different_frame",
                 first != nullptr ? or_null(first->first_different_frame) : ReportJson()},
                {"culprit", report_.difference ? box_json(report_.difference->box) : ReportJson()},
                {"runs", list(report_.seed_runs, &JsonReportBuilder::seed_run)}};
    }

    ReportJson monkey() const {
        if (!report_.monkey) return nullptr;
        return {{"seed", report_.monkey->seed},
                {"script", or_null(report_.monkey->script)},
                {"replay", or_null(report_.monkey->replay)}};
    }

    ReportJson prg_banks(const PrgSpace& space) const {
        ReportJson banks = ReportJson::array();
        const auto uses = history_.banks().prg();
        for (std::size_t bank = 0; bank < std::min(uses.size(), space.banks.size()); ++bank) {
            banks.push_back({{"bank", bank},
                             {"frames_mapped", uses[bank].frames_mapped},
                             {"slots", slots_json(uses[bank].slots)},
                             {"free_bytes", space.banks[bank].free_bytes},
                             {"largest_gap", space.banks[bank].largest_gap},
                             {"segments", space.banks[bank].segments}});
        }
        return banks;
    }

    ReportJson chr_banks() const {
        const Art& art = report_.names.art;
        ReportJson banks = ReportJson::array();
        int bank = 0;
        for (const BankUse& use : history_.banks().chr()) {
            ReportJson actors = ReportJson::array();
            for (const std::uint32_t actor : art.actors_in(bank)) {
                actors.push_back(art.actors()[actor].name);
            }
            const TileUse tiles = tile_use(report_, bank);
            banks.push_back(
                {{"bank", bank},
                 {"ram", std::size_t{kChrBankBytes} * bank >= report_.rom.chr_rom_bytes},
                 {"actors", std::move(actors)},
                 {"frames_mapped", use.frames_mapped},
                 {"frames_drawn", use.frames_drawn},
                 {"slots", slots_json(use.slots)},
                 {"tiles", std::popcount(tiles.with_art)},
                 {"tiles_never_drawn", tiles.never_drawn_list()}});
            ++bank;
        }
        return banks;
    }

    ReportJson site(const SwitchSite& switching) const {
        ReportJson json = code(switching.code);
        json.update({{"caller", switching.caller ? code(*switching.caller) : ReportJson()},
                     {"kind", switching.chr ? "chr" : "prg"},
                     {"slots", slots_json(switching.slots)},
                     {"banks", switching.banks},
                     {"count", switching.count},
                     {"while_drawing", switching.while_drawing},
                     {"frame", switching.first.frame},
                     {"scanline", switching.first.line}});
        return json;
    }

    ReportJson pattern(const SlotPattern& of_frame) const {
        ReportJson numbers = ReportJson::array({of_frame.first_bank});
        for (const SlotSwitch& change : of_frame.switches) {
            numbers.insert(numbers.end(), {change.line, change.bank, change.site});
        }
        return numbers;
    }

    ReportJson timelines() const {
        ReportJson slots = ReportJson::array();
        for (int slot = 0; slot < kBankSlots; ++slot) {
            const SlotTimeline& timeline = history_.banks().timeline(slot);
            ReportJson runs = ReportJson::array();
            for (const SlotTimeline::Run& run : timeline.runs()) {
                runs.insert(runs.end(), {run.frame, run.pattern});
            }
            slots.push_back({{"kind", slot < kPrgSlots ? "prg" : "chr"},
                             {"slot", slot_address(slot)},
                             {"frame_step", timeline.frame_step()},
                             {"patterns", list(timeline.patterns(), &JsonReportBuilder::pattern)},
                             {"runs", std::move(runs)}});
        }
        return slots;
    }

    ReportJson banks() const {
        const PrgSpace space = measure_prg_space(report_.rom.prg, symbols_);
        return {{"prg_used", banks_mapped(history_.banks().prg())},
                {"chr_used", banks_mapped(history_.banks().chr())},
                {"chr_never_drawn", banks_never_drawn(report_)},
                {"free_space_exact", space.exact},
                {"prg", prg_banks(space)},
                {"chr", chr_banks()},
                {"switches", list(history_.banks().sites(), &JsonReportBuilder::site)},
                {"timeline", timelines()}};
    }

    ReportJson object(const ObjectLife& life) const {
        const TrackedObject& seen = life.object;
        return {{"id", seen.id},
                {"name", life.name},
                {"actor", or_null(life.kind)},
                {"entity", seen.entity >= 0 ? ReportJson(seen.entity) : ReportJson()},
                {"pinned", seen.pinned},
                {"first_frame", seen.first_frame},
                {"frames_on_screen", seen.frames_on_screen},
                {"share_visible", rounded(seen.share_visible())},
                {"best_share_visible", rounded(seen.best_share_visible())},
                {"longest_hidden_frames", seen.longest_hidden_run},
                {"best_hidden_frames", seen.best_hidden_run},
                {"hidden_until_frame",
                 seen.longest_hidden_run > 0 ? ReportJson(seen.longest_hidden_end) : ReportJson()}};
    }

    ReportJson actor(const std::pair<const std::string, KindVisibility>& entry) const {
        const KindVisibility& kind = entry.second;
        return {{"actor", or_null(entry.first)},
                {"objects", kind.objects},
                {"frames_on_screen", kind.frames_on_screen},
                {"share_visible", rounded(kind.share_visible())},
                {"best_share_visible", rounded(kind.best_share_visible())},
                {"longest_hidden_frames", kind.longest_hidden_run.value},
                {"best_hidden_frames", kind.best_hidden_run}};
    }

    ReportJson sprites() const {
        ReportJson lines = ReportJson::array();
        for (int line = 0; line < kScreenHeight; ++line) {
            const LineLoad& load = history_.sprites().lines()[line];
            if (load.most_wanted == 0) continue;
            lines.push_back({{"scanline", line},
                             {"max_wanted", load.most_wanted},
                             {"wanted", load.sprites_wanted},
                             {"dropped", load.sprites_dropped},
                             {"frames_dropping", load.frames_dropping}});
        }
        return {{"exact", history_.objects_exact()},
                {"peak_load", rounded(history_.peaks().load)},
                {"lines", std::move(lines)},
                {"actors", list(report_.visibility.kinds, &JsonReportBuilder::actor)},
                {"object_count", report_.visibility.object_count},
                {"objects", list(report_.visibility.objects, &JsonReportBuilder::object)}};
    }

    ReportJson split(const std::pair<const IrqHistory::SplitKey, IrqSplit>& entry) const {
        const IrqSplit& irqs = entry.second;
        return {{"scanline", entry.first.first},
                {"handler", code(entry.first.second)},
                {"count", irqs.count},
                {"first_frame", irqs.first_frame},
                {"dot", range_json(irqs.asserted_dot)},
                {"latency_cycles", range_json(irqs.latency)},
                {"acknowledged_cycles", range_json(irqs.acknowledgement)},
                {"handler_cycles", range_json(irqs.handler_cycles)},
                {"jitter_dots", irqs.jitter_dots()}};
    }

    ReportJson irq() const {
        const IrqHistory& irqs = history_.irq();
        return {{"mapper_irqs", irqs.mapper_irqs()},
                {"lines", irqs.lines()},
                {"clocks_per_frame", range_json(irqs.clocks_per_frame())},
                {"splits", list(irqs.splits(), &JsonReportBuilder::split)}};
    }

    ReportJson routine(std::size_t place) const {
        const RoutineTotals& totals = history_.cpu().routines()[place];
        const auto per_frame = [&](std::uint64_t total) {
            return rounded(static_cast<double>(total) / history_.frames());
        };
        ReportJson json = code(totals.entry);
        json.update({{"calls", totals.calls},
                     {"self_cycles_per_frame", per_frame(totals.self_cycles)},
                     {"total_cycles_per_frame", per_frame(totals.total_cycles)},
                     {"max_self_cycles", totals.self_peak.value},
                     {"max_total_cycles", totals.total_peak.value},
                     {"max_frame", totals.total_peak.frame}});
        return json;
    }

    ReportJson cpu() const {
        const CpuHistory& cpu = history_.cpu();
        const bool uploaded = !cpu.vblank_used().empty();
        return {{"cycles", cpu.cycles()},
                {"vblank",
                 {{"budget_cycles", cpu.vblank_cycles()},
                  {"used_cycles", range_json(cpu.vblank_used())},
                  {"max_frame", uploaded ? ReportJson(cpu.vblank_peak().frame) : ReportJson()},
                  {"overruns", cpu.vblank_overruns()}}},
                {"routines", list(cpu.busiest(), &JsonReportBuilder::routine)}};
    }

    const CheckReport& report_;
    const RunHistory& history_;
    const Symbols& symbols_;
};

}  // namespace

nlohmann::ordered_json report_as_json(const CheckReport& report) {
    return JsonReportBuilder(report).build();
}

std::string json_report(const CheckReport& report) {
    return json_text(report_as_json(report), JsonStyle::kRecords) + '\n';
}

}  // namespace mmc3kit::inspect
