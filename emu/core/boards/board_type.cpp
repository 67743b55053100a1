#include "emu/core/boards/board_type.hpp"

#include <set>
#include <string>

namespace mmc3kit::core {
namespace {

#define MMC3KIT_KIND(kind, function) BoardKind::kind,
constexpr std::array kBoardKinds = {MMC3KIT_BOARDS(MMC3KIT_KIND)};
#undef MMC3KIT_KIND

std::string list_of_mappers() {
    std::set<int> mappers;
    for (const BoardKind kind : kBoardKinds) mappers.insert(board_type(kind).mapper);
    std::string list;
    for (const int mapper : mappers) {
        if (!list.empty()) list += mapper == *mappers.rbegin() ? " and " : ", ";
        list += std::to_string(mapper);
    }
    return list;
}

}  // namespace

BoardType board_type(BoardKind kind) {
    switch (kind) {
#define MMC3KIT_CASE(kind, function) \
    case BoardKind::kind: return function();
        MMC3KIT_BOARDS(MMC3KIT_CASE)
#undef MMC3KIT_CASE
    }
    throw Error("the Rom names no board that the core has; make it with parse_rom()");
}

BoardKind board_for(int mapper, int submapper) {
    std::optional<BoardKind> usual;
    for (const BoardKind kind : kBoardKinds) {
        const BoardType type = board_type(kind);
        if (type.mapper != mapper) continue;
        if (type.submapper == submapper) return kind;
        if (!type.submapper) usual = kind;
    }
    if (usual) return *usual;
    throw Error("mapper " + std::to_string(mapper) + " is not supported; the mappers are " +
                list_of_mappers() + ", so check bytes 6 to 8 of the header");
}

BoardFacts board_facts(const Rom& rom) {
    BoardFacts facts = board_type(rom.board).facts(rom);
    if (rom.mirroring == Mirroring::kFourScreen) facts.mirroring = MirroringSource::kSoldered;
    return facts;
}

BoardWiring board_wiring(const Rom& rom, const BoardRegisters& registers) {
    BoardWiring wiring;
    wiring.set_prg(0, 4, 0);
    wiring.set_chr(0, 8, 0);
    wiring.mirror(rom.mirroring);
    if (const auto wire = board_type(rom.board).wire) wire(wiring, rom, registers);
    if (has_fixed_screens(rom)) wiring.mirror(rom.mirroring);
    return wiring;
}

void wire_32k_of_prg(BoardWiring& wiring, const Rom& rom, int source, int bank, int bits) {
    if (rom.prg.size() <= 0x8000) return;
    wiring.set_prg(0, 4, bank,
                   {source, low_bits(bank, 8), low_bits(bits, 8), banks_in(rom.prg, 0x8000)});
}

void wire_8k_of_chr(BoardWiring& wiring, const Rom& rom, int source, int bank, int bits) {
    const std::size_t bytes = rom.chr.empty() ? rom.chr_ram_bytes : rom.chr.size();
    if (bytes <= 0x2000) return;
    const auto count = static_cast<std::uint16_t>(bytes / 0x2000);
    wiring.set_chr(0, 8, bank, {source, low_bits(bank, 8), low_bits(bits, 8), count});
}

std::string board_name(const Rom& rom) { return std::string(board_facts(rom).name); }

std::unique_ptr<Board> make_board(Cartridge& cartridge) {
    return board_type(cartridge.rom().board).make(cartridge);
}

}  // namespace mmc3kit::core
