#include "emu/inspect/symbols/listing.hpp"

#include <algorithm>

#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/placement.hpp"

namespace mmc3kit::inspect {
namespace {

// These bound the work that a damaged file can cause.
constexpr std::uint32_t kLongestListedLine = 1024;  // bytes
constexpr std::size_t kLongestImport = 32;
constexpr std::size_t kMostReferences = std::size_t{1} << 20;

constexpr std::uint32_t kLongestInstruction = 3;

std::optional<CodeAddress> listed_start(const DebugFile& file, const Placement& placement,
                                        const DebugFile::Span& span) {
    const DebugFile::Segment& segment = file.segments[span.segment];
    const SegmentPlacement& place = placement.segments[span.segment];
    const std::uint64_t end = std::uint64_t{span.start} + span.size;
    if (!place.runs_in_rom || span.size == 0 || span.size > kLongestListedLine ||
        end > segment.size) {
        return std::nullopt;
    }
    const std::uint32_t offset = *place.prg_offset + span.start;
    const auto pc = static_cast<std::uint16_t>(segment.start + span.start);
    if (pc % kPrgBankBytes != offset % kPrgBankBytes) return std::nullopt;
    return CodeAddress{pc, static_cast<std::int16_t>(offset / kPrgBankBytes)};
}

std::optional<Listing::RamLabel> listed_in_ram(const DebugFile& file, const Placement& placement,
                                               const DebugFile::Name& name, std::uint32_t index) {
    constexpr std::uint32_t kRamEnd = 0x8000;
    if (name.type != DebugFile::Name::Type::kLabel || name.value >= kRamEnd) return std::nullopt;
    const std::uint32_t size = std::min(name.size, kRamEnd - name.value);
    Listing::RamLabel label{index, static_cast<int>(name.value), static_cast<int>(size),
                            static_cast<int>(name.value + size)};
    if (!name.segment) return label;
    if (!placement.segments[*name.segment].runs_in_ram) return std::nullopt;
    const DebugFile::Segment& segment = file.segments[*name.segment];
    label.limit = static_cast<int>(
        std::min<std::uint64_t>(std::uint64_t{segment.start} + segment.size, kRamEnd));
    label.segment = static_cast<int>(*name.segment);
    return label;
}

std::size_t offset_of_reference(const Listing::Reference& reference) {
    return reference.start.prg_offset();
}

}  // namespace

Listing::Listing(const DebugFile& file, const Placement& placement,
                 std::span<const std::optional<std::uint32_t>> indexes) {
    std::size_t spans_tried = 0;
    for (std::size_t id = 0; id < file.symbols.size(); ++id) {
        const DebugFile::Name& name = file.symbols[id];
        const std::size_t defined = name.exported.value_or(id);
        const std::optional<std::uint32_t> index = indexes[defined];
        if (const auto label =
                index ? listed_in_ram(file, placement, name, *index) : std::nullopt) {
            ram_labels_.push_back(*label);
        }
        const DebugFile::Name& target = file.symbols[defined];
        if (!target.segment && target.type == DebugFile::Name::Type::kEquate) continue;
        for (const DebugFile::Id line : name.references) {
            for (const DebugFile::Id id_of_span : file.lines[line].spans) {
                if (++spans_tried > kMostReferences) break;
                const DebugFile::Span& span = file.spans[id_of_span];
                const std::optional<CodeAddress> start = listed_start(file, placement, span);
                if (start && index) {
                    references_.push_back({*start, span.size, *index});
                } else if (start && !span.data && span.size <= kLongestInstruction) {
                    imports_.push_back({*start, name.name.substr(0, kLongestImport)});
                }
            }
        }
    }
    std::ranges::stable_sort(references_, {}, offset_of_reference);
    std::ranges::stable_sort(imports_, {}, &Import::code);
    add_bytes(file, placement);
}

void Listing::add_bytes(const DebugFile& file, const Placement& placement) {
    std::vector<bool> of_a_line(file.spans.size());
    for (const DebugFile::Line& line : file.lines) {
        for (const DebugFile::Id span : line.spans) of_a_line[span] = true;
    }
    for (std::size_t id = 0; id < file.spans.size(); ++id) {
        const DebugFile::Span& span = file.spans[id];
        if (!of_a_line[id] || (!span.data && span.size > kLongestInstruction)) continue;
        const std::optional<CodeAddress> start = listed_start(file, placement, span);
        if (!start) continue;
        const std::size_t first = start->prg_offset();
        if (bytes_.size() < first + span.size) bytes_.resize(first + span.size);
        // A short macro has a span too, beside those of the lines in it.
        for (std::size_t n = 0; n < span.size; ++n) {
            Byte& byte = bytes_[first + n];
            if (span.data) {
                byte = Byte::kData;
            } else if (byte == Byte::kUnknown || (n == 0 && byte == Byte::kOperand)) {
                byte = n == 0 ? Byte::kOpcode : Byte::kOperand;
            }
        }
    }
}

std::vector<Listing::Reference> Listing::references_at(CodeAddress code) const {
    std::vector<Reference> found;
    if (!code.in_rom()) return found;
    const std::size_t offset = code.prg_offset();
    auto next = std::ranges::upper_bound(references_, offset, {}, offset_of_reference);
    while (next != references_.begin()) {
        const Reference& reference = *--next;
        const std::size_t into = offset - reference.start.prg_offset();
        if (into >= kLongestListedLine) break;
        if (into < reference.size) found.push_back(reference);
    }
    return found;
}

std::string_view Listing::import_at(CodeAddress code) const {
    const auto found = std::ranges::lower_bound(imports_, code, {}, &Import::code);
    return found != imports_.end() && found->code == code ? std::string_view(found->name) : "";
}

Listing::Byte Listing::byte_at(CodeAddress code) const {
    const bool listed = code.in_rom() && code.prg_offset() < bytes_.size();
    return listed ? bytes_[code.prg_offset()] : Byte::kUnknown;
}

}  // namespace mmc3kit::inspect
