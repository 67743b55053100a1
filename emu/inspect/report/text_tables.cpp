#include "emu/inspect/report/text_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

#include "emu/inspect/game/prg_space.hpp"
#include "emu/inspect/report/tile_use.hpp"
#include "emu/inspect/text/columns.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using TextRow = std::vector<std::string>;

std::string range_text(const Range& range) {
    if (range.empty()) return "-";
    return range.spread() == 0 ? std::to_string(range.most)
                               : fmt::format("{}-{}", range.least, range.most);
}

// Rounded down, so that 100% means never hidden.
std::string share_text(double share) { return fmt::format("{}%", std::floor(share * 100 + 1e-9)); }

std::string slots_text(unsigned slots) {
    std::vector<std::string> names;
    for (int slot = 0; slot < kBankSlots; ++slot) {
        if ((slots >> slot & 1) != 0) names.push_back(slot_address(slot));
    }
    if (names.size() > 3) return fmt::format("{} slots", names.size());
    return join(names, " ");
}

std::string ranges_or_none(const std::vector<int>& numbers) {
    return numbers.empty() ? "none" : number_ranges(numbers);
}

class TextTableWriter {
public:
    explicit TextTableWriter(const CheckReport& report)
        : report_(report), history_(report.history), symbols_(report.names.symbols) {}

    std::string write() {
        const RomFacts& rom = report_.rom;
        const std::size_t chr_ram = rom.chr.size() - rom.chr_rom_bytes;
        text_ =
            fmt::format("{}: {}, mapper {}, {} KiB PRG, {} KiB CHR{}, {}\n", printable(rom.name),
                        rom.board, rom.mapper, rom.prg.size() / 1024, rom.chr.size() / 1024,
                        chr_ram == rom.chr.size() ? " RAM" : "", to_upper(rom.region));
        if (history_.frames() == 0) return text_;
        write_banks();
        write_sprites();
        write_irqs();
        write_cpu();
        return std::move(text_);
    }

private:
    static constexpr std::size_t kRowsShown = 8;

    void fact(std::string_view text) { text_ += wrapped(text, "  "); }

    // `alignment` has an l or an r for each column.
    void table(std::string_view alignment, TextRow heading, std::vector<TextRow> rows,
               std::size_t most = kRowsShown) {
        if (rows.empty()) return;
        const std::size_t more = rows.size() > most + 1 ? rows.size() - most : 0;
        rows.resize(rows.size() - more);
        rows.insert(rows.begin(), std::move(heading));
        std::vector<std::size_t> widths(alignment.size());
        for (TextRow& row : rows) {
            for (std::size_t column = 0; column < row.size(); ++column) {
                row[column] = printable(row[column]);
                widths[column] = std::max(widths[column], row[column].size());
            }
        }
        for (const TextRow& row : rows) {
            std::string line = "  ";
            for (std::size_t column = 0; column < row.size(); ++column) {
                line += alignment[column] == 'r'
                            ? fmt::format("  {:>{}}", row[column], widths[column])
                            : fmt::format("  {:<{}}", row[column], widths[column]);
            }
            text_ += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
        }
        if (more > 0) text_ += fmt::format("    and {} more\n", more);
    }

    void write_free_space() {
        const PrgSpace space = measure_prg_space(report_.rom.prg, symbols_);
        std::vector<std::string> parts;
        for (std::size_t first = 0; first < space.banks.size();) {
            const int free = space.banks[first].free_bytes;
            std::vector<int> banks;
            for (; first < space.banks.size() && space.banks[first].free_bytes == free; ++first) {
                banks.push_back(static_cast<int>(first));
            }
            parts.push_back(fmt::format("{}={}", number_ranges(banks), free));
        }
        fact(fmt::format("Free bytes by PRG bank{}: {}", space.exact ? "" : " (estimated)",
                         join(parts, " ")));
    }

    void write_chr_contents() {
        std::vector<TextRow> rows;
        int tiles = 0;
        int unseen = 0;
        for (int bank = 0; bank < std::ssize(history_.banks().chr()); ++bank) {
            const BankUse& use = history_.banks().chr()[bank];
            const TileUse art = tile_use(report_, bank);
            tiles += std::popcount(art.with_art);
            unseen += std::popcount(art.never_drawn);
            const auto actors = report_.names.art.actors_in(bank);
            if (actors.empty() || use.frames_drawn == 0) continue;
            rows.push_back({std::to_string(bank), slots_text(use.slots),
                            with_commas(use.frames_drawn),
                            fmt::format("{}/{}", std::popcount(art.with_art & ~art.never_drawn),
                                        std::popcount(art.with_art)),
                            report_.names.art.describe_actors(actors, 4)});
        }
        fact(fmt::format("Never drawn: {} of {}; whole CHR banks: {}", with_commas(unseen),
                         counted(tiles, "tile"), ranges_or_none(banks_never_drawn(report_))));
        table("rlrrl", {"CHR bank", "slots", "frames drawn", "tiles drawn", "actors"}, rows, 16);
    }

    // Most games switch in one helper, so the line that calls it says more than its own.
    std::string origin_of(const SwitchSite& site) const {
        std::string own = short_source(symbols_.source_at(site.code));
        if (!site.caller) return own;
        const std::string caller = short_source(symbols_.source_at(*site.caller));
        return fmt::format("{}{}from {}", own, own.empty() ? "" : " ",
                           caller.empty() ? symbols_.describe(*site.caller) : caller);
    }

    void write_banks() {
        const BankHistory& banks = history_.banks();
        text_ += "\nBanks\n";
        fact(fmt::format("PRG banks used: {} of {}; {}", ranges_or_none(banks_mapped(banks.prg())),
                         banks.prg().size(), counted(banks.prg_switches(), "switch", "switches")));
        write_free_space();
        fact(fmt::format("CHR banks used: {} of {}; {}", ranges_or_none(banks_mapped(banks.chr())),
                         banks.chr().size(), counted(banks.chr_switches(), "switch", "switches")));
        write_chr_contents();

        std::vector<SwitchSite> sites(banks.sites().begin(), banks.sites().end());
        std::stable_sort(sites.begin(), sites.end(),
                         [](const auto& a, const auto& b) { return a.count > b.count; });
        std::vector<TextRow> rows;
        rows.reserve(sites.size());
        for (const SwitchSite& site : sites) {
            rows.push_back({symbols_.describe(site.code), with_commas(site.count),
                            (site.chr ? "CHR " : "PRG ") + slots_text(site.slots),
                            number_ranges({site.banks.begin(), site.banks.end()}, 3),
                            origin_of(site)});
        }
        table("lrlll", {"switched by", "times", "slots", "banks", ""}, rows, 6);
    }

    void write_visibility() {
        const RunPeaks& peaks = history_.peaks();
        const VisibilityTable& visibility = report_.visibility;
        const bool exact = history_.objects_exact();
        if (visibility.object_count == 0) return;
        fact(fmt::format("{}: up to {} at once; longest hidden {} (best possible {}); load {:.2f}",
                         exact ? "Entities (exact)" : "Objects (an estimate)", peaks.entities.value,
                         counted(peaks.hidden_run.value, "frame"), peaks.best_hidden_run.value,
                         peaks.load));

        std::vector<std::pair<std::string, KindVisibility>> kinds(visibility.kinds.begin(),
                                                                  visibility.kinds.end());
        std::stable_sort(kinds.begin(), kinds.end(), [](const auto& a, const auto& b) {
            return a.second.longest_hidden_run.value > b.second.longest_hidden_run.value;
        });
        std::vector<TextRow> rows;
        for (const auto& [name, kind] : kinds) {
            if (name.empty()) continue;
            rows.push_back({name, with_commas(kind.objects), share_text(kind.share_visible()),
                            share_text(kind.best_share_visible()),
                            std::to_string(kind.longest_hidden_run.value),
                            std::to_string(kind.best_hidden_run)});
        }
        table("lrrrrr", {"actor", "count", "visible", "best", "longest hidden", "best"}, rows);

        rows.clear();
        for (const auto& [object, name, kind] : visibility.objects) {
            if (object.longest_hidden_run == 0 || rows.size() == 5) break;
            rows.push_back(
                {name, share_text(object.share_visible()), share_text(object.best_share_visible()),
                 std::to_string(object.longest_hidden_run), std::to_string(object.best_hidden_run),
                 std::to_string(object.longest_hidden_end)});
        }
        table("lrrrrr", {"worst shown", "visible", "best", "longest hidden", "best", "until frame"},
              rows);
    }

    void write_sprites() {
        const RunPeaks& peaks = history_.peaks();
        text_ += "\nSprites\n";
        if (peaks.sprites_wanted.value == 0) {
            fact("None was on screen");
            return;
        }
        fact(fmt::format(
            "Up to {} on screen, of {} wanted; up to {} sprites per line (frame {}, "
            "line {})",
            peaks.sprites.value, peaks.sprites_wanted.value, peaks.sprites_per_line.value,
            peaks.sprites_per_line.frame, peaks.busiest_line));
        std::vector<int> lines;
        for (int line = 0; line < kScreenHeight; ++line) {
            if (history_.sprites().lines()[line].frames_dropping > 0) lines.push_back(line);
        }
        fact(lines.empty() ? "Dropped sprites: none"
                           : fmt::format("Dropped sprites: up to {} a frame, in {}, on lines {}",
                                         peaks.dropped_sprites.value,
                                         counted(history_.frames_dropping(), "frame"),
                                         number_ranges(lines, 8)));
        write_visibility();
    }

    void write_irqs() {
        const IrqHistory& irq = history_.irq();
        text_ += "\nIRQ\n";
        fact(fmt::format("{} taken, {} from the MMC3; IRQ lines: {}", counted(irq.irqs(), "IRQ"),
                         with_commas(irq.mapper_irqs()), ranges_or_none(irq.lines())));
        if (irq.clocks_per_frame().most > 0) {
            fact("A12 clocks in a rendered frame: " + range_text(irq.clocks_per_frame()));
        }
        std::vector<std::pair<IrqHistory::SplitKey, IrqSplit>> splits(irq.splits().begin(),
                                                                      irq.splits().end());
        std::stable_sort(splits.begin(), splits.end(), [](const auto& a, const auto& b) {
            return a.second.count > b.second.count;
        });
        std::vector<TextRow> rows;
        rows.reserve(splits.size());
        for (const auto& [key, split] : splits) {
            rows.push_back({std::to_string(key.first), range_text(split.asserted_dot),
                            with_commas(split.count), range_text(split.latency),
                            range_text(split.handler_cycles), std::to_string(split.jitter_dots()),
                            symbols_.describe(key.second)});
        }
        table("rrrrrrl",
              {"line", "dot", "IRQs", "latency (cycles)", "handler cycles", "jitter (dots)",
               "handler"},
              rows);
    }

    void write_cpu() {
        const CpuHistory& cpu = history_.cpu();
        const std::uint32_t frames = history_.frames();
        text_ += "\nCPU\n";
        fact(fmt::format("{}{} in {} with the screen on",
                         counted(history_.lag_frames(), "lag frame"),
                         history_.lag_exact() ? "" : " (estimated)",
                         counted(history_.rendered_frames(), "frame")));
        if (!cpu.vblank_used().empty()) {
            fact(fmt::format("Vblank: up to {} of {} cycles (frame {}), {:.0f} on average",
                             with_commas(cpu.vblank_peak().value), with_commas(cpu.vblank_cycles()),
                             cpu.vblank_peak().frame, cpu.vblank_used().mean()));
        }
        std::vector<TextRow> rows;
        for (const std::size_t place : cpu.busiest()) {
            const RoutineTotals& routine = cpu.routines()[place];
            rows.push_back(
                {symbols_.describe(routine.entry), with_commas(routine.self_cycles / frames),
                 fmt::format("{:.1f}%", 100.0 * static_cast<double>(routine.self_cycles) /
                                            static_cast<double>(cpu.cycles())),
                 with_commas(routine.total_cycles / frames),
                 with_commas(routine.total_peak.value)});
        }
        table("lrrrr", {"routine", "cycles a frame", "share", "with calls", "at most"}, rows);
    }

    const CheckReport& report_;
    const RunHistory& history_;
    const Symbols& symbols_;
    std::string text_;
};

}  // namespace

std::string text_tables(const CheckReport& report) { return TextTableWriter(report).write(); }

}  // namespace mmc3kit::inspect
