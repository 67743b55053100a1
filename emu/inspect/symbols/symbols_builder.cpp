// Turns the records of a debug file into the sorted tables that Symbols searches.
#include <algorithm>
#include <memory>
#include <set>
#include <tuple>

#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/made_up_names.hpp"
#include "emu/inspect/symbols/placement.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

class SymbolsBuilder {
public:
    SymbolsBuilder(Symbols& symbols, const DebugFile& file, std::size_t prg_file_offset,
                   std::size_t prg_bytes)
        : out_(symbols),
          file_(file),
          placement_(place_segments(file, prg_file_offset, prg_bytes)),
          prg_bytes_(static_cast<std::uint32_t>(prg_bytes)) {}

    void build() {
        add_files();
        add_segments();
        add_lines();
        survey_scopes();
        for (Id id = 0; id < file_.symbols.size(); ++id) add_symbol(id);
        index_names();
        index_labels();
        index_procs();
        out_.listing_ = std::make_shared<const Listing>(file_, placement_, indexes_);
    }

private:
    using Id = DebugFile::Id;
    using Extent = Symbols::Extent;

    static constexpr std::size_t kMaxScopeDepth = 16;
    static constexpr std::size_t kMaxFullNameBytes = 256;
    static constexpr std::size_t kMaxSegmentPieces = 1 << 16;

    struct Label {
        Extent extent;  // as far as it could reach
        int rank = 0;   // the lowest names an address that has several labels
    };

    // The positions of `size` bytes at `offset` in a segment, cut to the segment.
    std::optional<Extent> extent_in(Id segment, std::uint32_t offset, std::uint32_t size) const {
        const DebugFile::Segment& record = file_.segments[segment];
        const SegmentPlacement& place = placement_.segments[segment];
        if (offset >= record.size || !(place.runs_in_rom || place.runs_in_ram)) return std::nullopt;
        size = std::min(size, record.size - offset);
        if (place.runs_in_rom) {
            const std::uint32_t first = Symbols::kRomPosition + *place.prg_offset + offset;
            return Extent{first, first + size};
        }
        if (offset >= 0x8000 - record.start) return std::nullopt;
        const std::uint32_t first = record.start + offset;
        return Extent{first, first + std::min(size, 0x8000 - first)};
    }

    std::optional<Extent> extent_of(Id span) const {
        const DebugFile::Span& record = file_.spans[span];
        return extent_in(record.segment, record.start, record.size);
    }

    static std::int16_t bank_at(std::uint32_t position) {
        if (position < Symbols::kRomPosition) return CodeAddress::kNoBank;
        return static_cast<std::int16_t>((position - Symbols::kRomPosition) / kPrgBankBytes);
    }

    void add_files() {
        for (const DebugFile::File& file : file_.files) {
            out_.files_.push_back({file.name, {}, false});
            out_.file_sizes_.push_back(file.size);
        }
    }

    void add_segments() {
        for (Id id = 0; id < file_.segments.size(); ++id) {
            const DebugFile::Segment& segment = file_.segments[id];
            const SegmentPlacement& place = placement_.segments[id];
            if (!place.prg_offset) continue;
            for (std::uint32_t done = 0;
                 done < segment.size && out_.segments_.size() < kMaxSegmentPieces;) {
                const std::uint32_t offset = *place.prg_offset + done;
                const std::uint32_t in_bank = offset % kPrgBankBytes;
                const std::uint32_t size = std::min(segment.size - done, kPrgBankBytes - in_bank);
                const std::uint32_t slot = place.runs_in_rom ? segment.start + done : 0x8000;
                const CodeAddress start{static_cast<std::uint16_t>((slot & 0xE000) | in_bank),
                                        bank_at(Symbols::kRomPosition + offset)};
                out_.segments_.push_back({segment.name.substr(0, kMaxFullNameBytes), start, size});
                done += size;
            }
        }
        std::sort(out_.segments_.begin(), out_.segments_.end(), [](const auto& a, const auto& b) {
            return a.start.prg_offset() < b.start.prg_offset();
        });
    }

    void add_lines() {
        using Type = DebugFile::Line::Type;
        std::set<Id> c_files;
        for (const DebugFile::Line& line : file_.lines) {
            if (line.type == Type::kC) c_files.insert(line.file);
            const SourceLine::Kind kind = line.type == Type::kC       ? SourceLine::Kind::kC
                                          : line.type == Type::kMacro ? SourceLine::Kind::kMacro
                                                                      : SourceLine::Kind::kAssembly;
            for (const Id id : line.spans) {
                const DebugFile::Span& span = file_.spans[id];
                if (const auto base = placement_.segments[span.segment].chr_offset) {
                    out_.chr_lines_.push_back({.first = *base + span.start,
                                               .end = *base + span.start + span.size,
                                               .depth = line.macro_depth,
                                               .line = {line.file, line.number, kind}});
                }
                const auto extent = extent_of(id);
                if (!extent) continue;
                const auto pc =
                    static_cast<std::uint16_t>(file_.segments[span.segment].start + span.start);
                out_.lines_.push_back({extent->first,
                                       extent->end,
                                       0,
                                       line.macro_depth,
                                       {pc, bank_at(extent->first)},
                                       {line.file, line.number, kind}});
            }
        }
        std::stable_sort(out_.lines_.begin(), out_.lines_.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
        std::uint32_t furthest = 0;
        for (auto& line : out_.lines_) line.furthest_end = furthest = std::max(furthest, line.end);
        for (const Id id : c_files) {
            c_modules_.insert(file_.files[id].modules.begin(), file_.files[id].modules.end());
        }
    }

    void survey_scopes() {
        for (Id id = 0; id < file_.scopes.size(); ++id) {
            const DebugFile::Scope& scope = file_.scopes[id];
            if (scope.label) proc_scopes_[*scope.label] = id;
            if (scope.parent) continue;
            for (const Id span : scope.spans) {
                if (const auto extent = extent_of(span)) module_ends_.insert(extent->end);
            }
        }
        for (const DebugFile::CName& name : file_.c_symbols) {
            if (name.symbol) c_names_[*name.symbol] = name.name;
        }
    }

    bool in_c_module(std::optional<Id> scope) const {
        return scope && c_modules_.contains(file_.scopes[*scope].module);
    }

    static std::string plain_name(std::string_view name, bool from_c) {
        if (from_c) name = without_c_underscore(name);
        return std::string(name.substr(0, kMaxFullNameBytes));
    }

    std::string with_scopes(std::string name, std::optional<Id> scope) const {
        const bool from_c = in_c_module(scope);
        for (std::size_t depth = 0;
             scope && depth < kMaxScopeDepth && name.size() < kMaxFullNameBytes; ++depth) {
            const DebugFile::Scope& record = file_.scopes[*scope];
            if (!record.name.empty()) name.insert(0, plain_name(record.name, from_c) + "::");
            scope = record.parent;
        }
        return name;
    }

    void name_symbol(Id id, Symbol& symbol) const {
        const DebugFile::Name& record = file_.symbols[id];
        const DebugFile::Name& named = record.parent ? file_.symbols[*record.parent] : record;
        const bool from_c = in_c_module(named.scope);
        const auto c_name = c_names_.find(id);
        std::string name = c_name != c_names_.end() ? plain_name(c_name->second, false)
                                                    : plain_name(named.name, from_c);
        symbol.local = record.parent || name.starts_with('@') || is_made_up(name, from_c);
        if (record.parent) name += "::" + plain_name(record.name, false);
        symbol.name = with_scopes(std::move(name), named.scope);
    }

    bool ends_its_segment(const DebugFile::Name& record) const {
        if (!record.segment) return false;
        const DebugFile::Segment& segment = file_.segments[*record.segment];
        return record.value == std::uint64_t{segment.start} + segment.size;
    }

    // From the label to the end of its segment.
    std::optional<Extent> reach_of(Id id) const {
        const DebugFile::Name& record = file_.symbols[id];
        if (record.segment) {
            const std::uint32_t start = file_.segments[*record.segment].start;
            if (record.value < start) return std::nullopt;
            if (!ends_its_segment(record)) {
                return extent_in(*record.segment, record.value - start, UINT32_MAX);
            }
            // It names whatever the linker put next, as code strung from several segments has it.
            const SegmentPlacement& place = placement_.segments[*record.segment];
            if (!place.runs_in_rom || record.value % kPrgBankBytes == 0) return std::nullopt;
            const std::uint32_t offset = *place.prg_offset + record.value - start;
            if (offset >= prg_bytes_) return std::nullopt;
            return Extent{Symbols::kRomPosition + offset, Symbols::kRomPosition + offset + 1};
        }
        if (record.type != DebugFile::Name::Type::kLabel) return std::nullopt;
        if (record.value < 0x8000) {
            const std::uint32_t size = std::clamp(record.size, 1U, 0x8000 - record.value);
            return Extent{record.value, record.value + size};
        }
        // After .org a label has no segment. A .proc still has its bytes, and $E000 has one bank.
        const auto proc = proc_scopes_.find(id);
        if (proc != proc_scopes_.end() && !file_.scopes[proc->second].spans.empty()) {
            return extent_of(file_.scopes[proc->second].spans.front());
        }
        if (record.size > 0 && record.value >= 0xE000 && record.value <= 0xFFFF &&
            prg_bytes_ >= kPrgBankBytes) {
            const std::uint32_t end = Symbols::kRomPosition + prg_bytes_;
            return Extent{end - (0x10000 - record.value), end};
        }
        return std::nullopt;
    }

    void add_symbol(Id id) {
        const DebugFile::Name& record = file_.symbols[id];
        indexes_.emplace_back();
        if (record.type == DebugFile::Name::Type::kImport) return;
        const auto index = static_cast<std::uint32_t>(out_.symbols_.size());
        indexes_.back() = index;
        Symbol& symbol = out_.symbols_.emplace_back();
        name_symbol(id, symbol);
        symbol.value = static_cast<std::int32_t>(record.value);
        symbol.size = record.size;

        auto reach = reach_of(id);
        if (!reach) return;
        reach->symbol = index;
        symbol.bank = bank_at(reach->first);
        symbol.kind = symbol.address().in_rom() ? Symbol::Kind::kLabel : Symbol::Kind::kVariable;
        if (const auto proc = proc_scopes_.find(id); proc != proc_scopes_.end()) {
            symbol.kind = Symbol::Kind::kRoutine;
            add_proc(file_.scopes[proc->second], *reach);
        }
        const bool alias = record.type == DebugFile::Name::Type::kEquate || !record.segment ||
                           ends_its_segment(record);
        const int rank = symbol.kind == Symbol::Kind::kRoutine ? 0
                         : symbol.local                        ? 4
                         : alias                               ? 3
                         : record.size == 0                    ? 2
                                                               : 1;
        labels_.push_back({*reach, rank});
    }

    void add_proc(const DebugFile::Scope& scope, Extent reach) {
        if (out_.entries_.size() <= reach.first) out_.entries_.resize(reach.first + 1);
        out_.entries_[reach.first] = true;
        for (const Id span : scope.spans) {
            const auto extent = extent_of(span);
            if (extent && extent->first == reach.first) {
                procs_.push_back({extent->first, extent->end, reach.symbol});
            }
        }
    }

    // Where several modules use one name, what has an address beats a constant.
    void index_names() {
        for (std::uint32_t index = 0; index < out_.symbols_.size(); ++index) {
            const Symbol& symbol = out_.symbols_[index];
            const auto [entry, added] = out_.by_name_.emplace(symbol.name, index);
            if (!added && out_.symbols_[entry->second].kind == Symbol::Kind::kConstant) {
                entry->second = index;
            }
        }
    }

    void index_labels() {
        std::sort(labels_.begin(), labels_.end(), [](const Label& a, const Label& b) {
            return std::tie(a.extent.first, a.rank, a.extent.symbol) <
                   std::tie(b.extent.first, b.rank, b.extent.symbol);
        });
        std::vector<Extent>& owners = out_.owners_;
        for (const auto& [extent, rank] : labels_) {
            if (!out_.labels_.empty() && out_.labels_.back().first == extent.first) continue;
            out_.labels_.push_back({extent.first, extent.first + 1, extent.symbol});
            if (out_.symbols_[extent.symbol].local) continue;
            // An alias inside a variable names one byte, and the rest stays the variable's.
            if (!owners.empty() && owners.back().end > extent.first) {
                if (rank == 3) continue;
                owners.back().end = extent.first;
            }
            owners.push_back(extent);
            const auto module_end = module_ends_.upper_bound(extent.first);
            if (module_end != module_ends_.end()) {
                owners.back().end = std::min(extent.end, *module_end);
            }
        }
        for (const Extent& owner : owners) {
            Symbol& symbol = out_.symbols_[owner.symbol];
            if (symbol.size == 0 && symbol.kind == Symbol::Kind::kVariable) {
                symbol.size = owner.end - owner.first;
            }
        }
    }

    // Flattens nested .procs, so that the innermost owns each byte.
    void index_procs() {
        std::sort(procs_.begin(), procs_.end(), [](const Extent& a, const Extent& b) {
            return std::tie(a.first, b.end) < std::tie(b.first, a.end);
        });
        std::vector<Extent> open;
        std::uint32_t done = 0;
        const auto advance_to = [&](std::uint32_t position) {
            for (; !open.empty(); open.pop_back()) {
                const std::uint32_t end = std::min(open.back().end, position);
                if (end > done) out_.procs_.push_back({done, end, open.back().symbol});
                done = std::max(done, end);
                if (open.back().end > position) break;
            }
            done = position;
        };
        for (const Extent& proc : procs_) {
            advance_to(proc.first);
            open.push_back(proc);
        }
        advance_to(UINT32_MAX);
    }

    Symbols& out_;
    const DebugFile& file_;
    Placement placement_;
    std::uint32_t prg_bytes_;
    std::set<Id> c_modules_;
    std::map<Id, std::string> c_names_;  // by symbol
    std::map<Id, Id> proc_scopes_;       // by symbol
    std::set<std::uint32_t> module_ends_;
    std::vector<std::optional<std::uint32_t>> indexes_;  // into Symbols::all(), by symbol
    std::vector<Label> labels_;
    std::vector<Extent> procs_;
};

Symbols::Symbols(const DebugFile& file, std::size_t prg_file_offset, std::size_t prg_bytes) {
    SymbolsBuilder(*this, file, prg_file_offset, prg_bytes).build();
}

}  // namespace mmc3kit::inspect
