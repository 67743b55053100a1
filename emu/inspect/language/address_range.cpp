#include "emu/inspect/language/address_range.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/evaluation.hpp"
#include "emu/inspect/language/expression.hpp"
#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/parser.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

std::uint16_t checked_address(std::uint64_t address, std::string_view text) {
    if (address > 0xFFFF) throw InputError(quote(text) + " is past $FFFF");
    return static_cast<std::uint16_t>(address);
}

// "foes[1].hp", or any other memory with a name and one address.
std::optional<AddressRange> parse_named_part(std::string_view text, const Names& names) {
    const std::string_view name = text.substr(0, text.find_first_of("[-+ "));
    if (name.empty() || text.substr(name.size()).starts_with('+')) return std::nullopt;
    const bool has_parts = text.find('[') != text.npos || text.find("->") != text.npos;
    if (!has_parts && (name.size() < text.size() || !names.find_c(head_of_name(name), false))) {
        return std::nullopt;
    }
    return fixed_range_of(bind_whole(parse_term(text), names), text);
}

AddressRange parse_one_address(std::string_view text, const Names& names) {
    if (text.empty()) throw InputError("an address is missing; give a name or one such as $0300");
    if (const std::size_t plus = text.find('+'); plus != std::string_view::npos) {
        const auto offset = parse_number(trim(text.substr(plus + 1)));
        if (!offset) throw InputError(quote(text) + " needs a number after the +");
        CodeAddress address = parse_one_address(trim(text.substr(0, plus)), names).first;
        address.pc = checked_address(address.pc + checked_address(*offset, text), text);
        return {address, address.pc};
    }
    if (const auto number = parse_number(text)) {
        const std::uint16_t address = checked_address(*number, text);
        return {{address}, address};
    }
    if (const std::size_t colon = text.find(':'); text[0] == '$' && colon != text.npos) {
        const auto bank = parse_number(text.substr(0, colon));
        const auto pc = parse_number("$" + std::string(text.substr(colon + 1)));
        if (!bank || !pc || *bank > 0x1FFF) {
            throw InputError(quote(text) + " is no bank and address, such as $03:E005");
        }
        const std::uint16_t address = checked_address(*pc, text);
        return {{address, static_cast<std::int16_t>(*bank)}, address};
    }
    const Symbol symbol = names.symbol_named(text);
    const std::uint32_t first = checked_address(static_cast<std::uint32_t>(symbol.value), text);
    const std::uint32_t size =
        symbol.kind == Symbol::Kind::kRoutine ? 1 : std::max(symbol.size, 1U);
    return {symbol.address(), static_cast<std::uint16_t>(std::min(first + size - 1, 0xFFFFU))};
}

}  // namespace

bool AddressRange::contains(CodeAddress address) const {
    constexpr int kRamBytes = 0x800;
    if (first.in_rom()) {  // in whichever slot its bank is
        return address.in_rom() && address.prg_offset() >= first.prg_offset() &&
               address.prg_offset() <= first.prg_offset() + (last - first.pc);
    }
    const auto within = [&](int pc) { return pc >= first.pc && pc <= last; };
    if (address.pc < 0x2000 && within(address.pc % kRamBytes)) return true;
    if (address.pc >= 0x2000 && address.pc < 0x4000 && within(address.pc & 0x2007)) return true;
    return within(address.pc);
}

AddressRange fixed_range_of(const Term& memory, std::string_view text) {
    if (memory.kind != Term::Kind::kRead || memory.local.variable != nullptr ||
        memory.operands[0].kind != Term::Kind::kNumber) {
        throw InputError(quote(text) + " has no fixed address");
    }
    const std::uint32_t first = checked_address(memory.operands[0].number, text);
    const std::uint32_t size = memory.bytes != 0 ? memory.bytes : std::max(memory.type->size, 1U);
    return {banked_address(memory, first),
            static_cast<std::uint16_t>(std::min(first + size - 1, 0xFFFFU))};
}

AddressRange parse_address_range(std::string_view text, const Symbols& symbols) {
    if (text.size() > kMaxExpressionBytes) throw InputError("the address is over 256 bytes long");
    const Names names(symbols, {}, Names::Registers::kYield);
    if (const auto part = parse_named_part(trim(text), names)) return *part;
    const std::size_t dash = text.find('-');
    AddressRange range = parse_one_address(trim(text.substr(0, dash)), names);
    if (dash == std::string_view::npos) return range;
    range.last = parse_one_address(trim(text.substr(dash + 1)), names).last;
    if (range.last < range.first.pc) throw InputError(quote(text) + " ends before it starts");
    return range;
}

}  // namespace mmc3kit::inspect
