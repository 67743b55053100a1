#include "emu/inspect/debugger/write_target.hpp"

#include <fmt/core.h>

#include <vector>

#include "emu/core/console.hpp"
#include "emu/inspect/language/address_range.hpp"
#include "emu/inspect/symbols/register_names.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::size_t kBytesInOamEntry = 4;

}  // namespace

WriteTarget WriteTarget::oam_entry(int index) {
    return {MemorySpace::kOam, index * kBytesInOamEntry, kBytesInOamEntry};
}

WriteTarget WriteTarget::of_register(int board_register) {
    return {.board_register = board_register};
}

std::optional<WriteTarget> WriteTarget::behind_slot(const core::Console& console,
                                                    std::uint16_t slot_address) {
    if (slot_address >= 0x2000 && slot_address < 0x8000) return std::nullopt;
    const core::BoardWiring wiring = core::board_wiring(console.rom(), console.board_registers());
    const core::SlotWiring& slot = slot_address < 0x2000
                                       ? wiring.chr[slot_address / kChrBankBytes]
                                       : wiring.prg[(slot_address - 0x8000) / kPrgBankBytes];
    if (slot.choice.source == core::kNoRegister) return std::nullopt;
    return of_register(slot.choice.source);
}

std::optional<WriteTarget> parse_video_target(std::string_view text) {
    const std::string word = to_lower(text.substr(0, text.find_first_of(" \t")));
    const std::string_view rest = trim(text.substr(word.size()));
    // A variable may have one of these names, as in "oam + 4".
    if ((word != "ppu" && word != "oam") || rest.empty() ||
        std::string_view("+-[.").find(rest[0]) != std::string_view::npos) {
        return std::nullopt;
    }
    const bool oam = word == "oam";
    const std::vector<std::string_view> ends = split(rest, '-');
    const auto first = parse_number(trim(ends.front()));
    const auto last = parse_number(trim(ends.back()));
    if (ends.size() > 2 || !first || !last || *last > (oam ? 63U : 0x3FFFU)) {
        throw InputError(quote(rest) +
                         (oam ? " is no OAM entry; give one of 0-63, or a range such as 4-7"
                              : " is no address of the PPU; give one of $0000-$3FFF, or a range "
                                "such as $2000-$23BF"));
    }
    if (*last < *first) throw InputError(quote(rest) + " ends before it starts");
    const std::size_t unit = oam ? kBytesInOamEntry : 1;
    return WriteTarget{oam ? MemorySpace::kOam : MemorySpace::kPpu,
                       static_cast<std::size_t>(*first) * unit,
                       static_cast<std::size_t>(*last - *first + 1) * unit};
}

WriteTarget parse_write_target(std::string_view text, const Symbols& symbols) {
    text = trim(text);
    if (const auto video = parse_video_target(text)) return *video;
    if (text.size() == 2 && text[0] == 'R' && text[1] >= '0' && text[1] <= '7' &&
        symbols.find(text) == nullptr) {
        return WriteTarget::of_register(text[1] - '0');
    }
    const AddressRange range = parse_address_range(text, symbols);
    return {MemorySpace::kCpu, range.first.pc, range.last - range.first.pc + std::size_t{1}};
}

std::string describe(const WriteTarget& target, const core::Console& console,
                     const Symbols& symbols) {
    if (const auto index = target.board_register) {
        const auto names = core::board_facts(console.rom()).register_names;
        const bool named = *index >= 0 && *index < core::kMapperRegisters && !names[*index].empty();
        return named ? std::string(names[*index]) : fmt::format("R{}", *index);
    }
    const auto address = static_cast<std::uint16_t>(target.address);
    switch (target.space) {
        case MemorySpace::kCpu:
            if (const auto name = register_name(address); !name.empty() && address < 0x8000) {
                return std::string(name);
            }
            return symbols.describe_variable(address);
        case MemorySpace::kPpu: return fmt::format("PPU ${:04X}", address);
        case MemorySpace::kOam: return fmt::format("OAM entry {}", address / kBytesInOamEntry);
        case MemorySpace::kPalette: return fmt::format("PPU ${:04X}", 0x3F00 + address);
        case MemorySpace::kPrgRom: return fmt::format("PRG ROM ${:05X}", target.address);
        case MemorySpace::kPrgRam: return fmt::format("PRG RAM ${:04X}", target.address);
        case MemorySpace::kChr: break;
    }
    return fmt::format("CHR ${:05X}", target.address);
}

VideoByte video_byte_at(std::uint16_t ppu_address, const core::BankMap& banks) {
    constexpr std::size_t kPage = 0x400;
    const std::size_t address = ppu_address & 0x3FFF;
    if (address < 0x2000) {
        return {core::Memory::kChr, banks.chr[address / kPage] * kPage + address % kPage};
    }
    if (address < 0x3F00) {
        return {core::Memory::kNametables,
                banks.nametables[address / kPage % 4] * kPage + address % kPage};
    }
    // The sprites' palettes share their first colours with the background's.
    return {core::Memory::kPalette, address & (address % 4 == 0 ? 0x0F : 0x1F)};
}

std::optional<WriteTarget> video_write_to(std::uint16_t cpu_address, const core::Console& console) {
    const int port = cpu_address & 0xE007;
    if (port != 0x2004 && port != 0x2007) return std::nullopt;
    const core::PpuRegisters ppu = console.ppu();
    const int line = console.position().line;
    const bool draws =
        (ppu.mask & 0x18) != 0 &&
        (line < kScreenHeight || line == core::timing_of(console.region()).lines - 1);
    if (draws) return std::nullopt;
    if (port == 0x2004) return WriteTarget{MemorySpace::kOam, ppu.oam_address};
    return WriteTarget{MemorySpace::kPpu, ppu.v & std::size_t{0x3FFF}};
}

}  // namespace mmc3kit::inspect
