#include "emu/inspect/cc65/linked_module.hpp"

#include "emu/core/cpu/opcodes.hpp"
#include "emu/inspect/cc65/tokens.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// "_foes+9+1", or "$0300".
struct OperandSum {
    std::string symbol;
    std::int64_t offset = 0;
};

std::optional<OperandSum> parse_operand_sum(std::string text) {
    if (text.ends_with(",x") || text.ends_with(",y")) text.resize(text.size() - 2);
    std::erase_if(text, [](char letter) { return letter == '(' || letter == ')'; });
    OperandSum sum;
    for (std::string_view rest = text; !rest.empty();) {
        const bool negative = rest.starts_with('-');
        if (negative || rest.starts_with('+')) rest.remove_prefix(1);
        const std::string_view part = rest.substr(0, rest.find_first_of("+-"));
        rest.remove_prefix(part.size());
        if (const auto number = parse_number(part)) {
            const auto value = static_cast<std::int64_t>(*number & 0xFFFF);
            sum.offset += negative ? -value : value;
        } else if (is_c_word(part) && sum.symbol.empty() && !negative) {
            sum.symbol = part;
        } else {
            return std::nullopt;
        }
    }
    return sum;
}

}  // namespace

std::map<DebugFile::Id, std::vector<const DebugFile::File*>> c_sources_by_module(
    const DebugFile& debug) {
    std::set<DebugFile::Id> with_scopes;
    for (const DebugFile::Scope& scope : debug.scopes) with_scopes.insert(scope.module);
    std::map<DebugFile::Id, std::vector<const DebugFile::File*>> sources;
    for (const DebugFile::File& file : debug.files) {
        if (!to_lower(file.name).ends_with(".c")) continue;
        for (const DebugFile::Id module : file.modules) {
            if (with_scopes.contains(module)) sources[module].push_back(&file);
        }
    }
    return sources;
}

LinkedModule::LinkedModule(const DebugFile& debug, const Placement& placement,
                           std::span<const std::uint8_t> prg, DebugFile::Id module)
    : debug_(debug), placement_(placement), prg_(prg) {
    for (const DebugFile::Scope& scope : debug.scopes) {
        if (scope.module != module) continue;
        if (scope.label) functions_.insert(scope.name);
        if (scope.parent) continue;
        for (const DebugFile::Id id : scope.spans) {
            const DebugFile::Span& span = debug.spans[id];
            boundaries_.emplace(span.segment,
                                debug.segments[span.segment].start + span.start + span.size);
        }
    }
    for (const DebugFile::Name& name : debug.symbols) {
        if (name.type != DebugFile::Name::Type::kLabel || !name.scope || !name.segment ||
            debug.scopes[*name.scope].module != module) {
            continue;
        }
        labels_[{debug.scopes[*name.scope].name, name.name}] = &name;
        boundaries_.emplace(*name.segment, name.value);
    }
}

std::vector<std::string_view> LinkedModule::variable_labels() const {
    std::vector<std::string_view> names;
    for (const auto& [key, label] : labels_) {
        const auto [function, name] = key;
        if (function.empty() && name.starts_with('_') && !functions_.contains(name))
            names.push_back(name);
    }
    return names;
}

const DebugFile::Name* LinkedModule::find(std::string_view function, std::string_view name) const {
    const auto found = labels_.find({function, name});
    if (found != labels_.end()) return found->second;
    return function.empty() ? nullptr : find("", name);
}

CodeAddress LinkedModule::address_of(const DebugFile::Name& label) const {
    CodeAddress address{static_cast<std::uint16_t>(label.value)};
    const SegmentPlacement& place = placement_.segments[*label.segment];
    if (place.runs_in_rom) {
        const std::uint32_t offset = label.value - debug_.segments[*label.segment].start;
        address.bank = static_cast<std::int16_t>((*place.prg_offset + offset) / kPrgBankBytes);
    }
    return address;
}

std::optional<LinkedModule::Label> LinkedModule::label(std::string_view function,
                                                       std::string_view name) const {
    const DebugFile::Name* found = find(function, name);
    if (found == nullptr) return std::nullopt;
    const SegmentPlacement& place = placement_.segments[*found->segment];
    if (!place.runs_in_rom && !place.runs_in_ram) return std::nullopt;
    const auto next = boundaries_.upper_bound({*found->segment, found->value});
    const bool bounded = next != boundaries_.end() && next->first == *found->segment;
    return Label{address_of(*found), bounded ? next->second - found->value : 0};
}

std::optional<LinkedModule::Code> LinkedModule::match(
    std::string_view function, std::span<const CompilerOutput::Instruction> instructions) {
    const DebugFile::Name* entry = find("", function);
    if (entry == nullptr) return std::nullopt;
    const auto segment_offset = placement_.segments[*entry->segment].prg_offset;
    if (!segment_offset) return std::nullopt;
    const std::size_t first =
        *segment_offset + entry->value - debug_.segments[*entry->segment].start;
    const auto byte_at = [&](std::size_t offset) -> std::uint8_t {
        return first + offset < prg_.size() ? prg_[first + offset] : 0;
    };

    Code code{address_of(*entry), {0}};
    for (const CompilerOutput::Instruction& instruction : instructions) {
        const std::uint32_t at = code.offsets.back();
        const core::OpcodeInfo found = core::opcode_info(byte_at(at));
        const std::string& wanted = instruction.mnemonic;
        std::uint32_t length = found.length();
        if (found.mode == core::AddressMode::kRelative && wanted.starts_with('j')) {
            // ca65's jeq and its kin are a branch, or the opposite branch over a JMP.
            if (wanted == "jmp" || wanted == "jsr") return std::nullopt;
            if (found.mnemonic.substr(1) != wanted.substr(1)) length += 3;
        } else if (found.mnemonic != wanted) {
            return std::nullopt;
        } else if (length > 1 && found.mode != core::AddressMode::kRelative) {
            const int value = byte_at(at + 1) | (length == 3 ? byte_at(at + 2) << 8 : 0);
            if (!operand_agrees(function, instruction.operand, value)) return std::nullopt;
        }
        code.offsets.push_back(at + length);
    }
    if (code.offsets.back() != entry->size) return std::nullopt;
    return code;
}

// What cannot be worked out is taken to agree.
bool LinkedModule::operand_agrees(std::string_view function, std::string_view operand,
                                  std::uint16_t value) {
    const bool immediate = operand.starts_with('#');
    const bool high = operand.starts_with("#>");
    operand.remove_prefix(high || operand.starts_with("#<") ? 2 : immediate ? 1 : 0);
    const auto sum = parse_operand_sum(std::string(operand));
    if (!sum) return true;
    std::int64_t wanted = sum->offset;
    if (const DebugFile::Name* own = find(function, sum->symbol)) {
        wanted += own->value;
    } else if (!sum->symbol.empty()) {
        if (immediate) return true;
        wanted += imports_.emplace(sum->symbol, value - sum->offset).first->second;
    }
    return ((high ? wanted >> 8 : wanted) & (immediate ? 0xFF : 0xFFFF)) == value;
}

std::optional<std::uint16_t> LinkedModule::import_value(std::string_view name) const {
    const auto found = imports_.find(name);
    return found == imports_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace mmc3kit::inspect
