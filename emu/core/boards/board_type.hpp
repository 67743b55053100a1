// All that is known of one kind of board. Its own file fills this in, and nothing else decodes it.
#pragma once

#include <memory>
#include <optional>

#include "emu/core/boards/board.hpp"
#include "emu/core/boards/board_kind.hpp"
#include "emu/core/boards/wiring.hpp"
#include "emu/core/cartridge/ines.hpp"

namespace mmc3kit::core {

struct BoardType {
    int mapper = 0;
    std::optional<int> submapper;  // if the others are another board

    // Mends what the header leaves unsaid or says in this board's own way. May throw Error.
    void (*read_header)(Rom& rom, const InesHeader& header) = nullptr;
    BoardFacts (*facts)(const Rom& rom) = nullptr;
    // Changes what differs from NROM, as which `wiring` starts.
    void (*wire)(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) = nullptr;
    std::unique_ptr<Board> (*make)(Cartridge& cartridge) = nullptr;
};

#define MMC3KIT_DECLARE(kind, function) BoardType function();
MMC3KIT_BOARDS(MMC3KIT_DECLARE)
#undef MMC3KIT_DECLARE

BoardType board_type(BoardKind kind);
// Throws Error, which lists the mappers that there are.
BoardKind board_for(int mapper, int submapper);

// For BoardType::make.
template <class Logic>
std::unique_ptr<Board> make_logic(Cartridge& cartridge) {
    return std::make_unique<Logic>(cartridge);
}

// On mappers 2, 3, 7 and 30. With neither the header does not say, and the write wins.
inline constexpr int kNoBusConflictSubmapper = 1;
inline constexpr int kBusConflictSubmapper = 2;

constexpr std::uint8_t low_bits(int value, int count) { return value & ((1 << count) - 1); }

// For BoardType::read_header, where a header that gives no CHR means more than the usual 8 KiB.
inline void assume_chr_ram(Rom& rom, const InesHeader& header, std::size_t bytes) {
    if (rom.chr.empty() && header.chr_ram_bytes == 0) rom.chr_ram_bytes = bytes;
}

// For BankChoice::count.
inline std::uint16_t banks_in(const std::vector<std::uint8_t>& chip, std::size_t bank_bytes) {
    return static_cast<std::uint16_t>(chip.size() / bank_bytes);
}

// Each wires a window that takes a whole bank, unless the chip has only the one. `bits` is the
// mask of `bank` that reaches the chip on the usual board.
void wire_32k_of_prg(BoardWiring& wiring, const Rom& rom, int source, int bank, int bits);
void wire_8k_of_chr(BoardWiring& wiring, const Rom& rom, int source, int bank, int bits);

}  // namespace mmc3kit::core
