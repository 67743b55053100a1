// The list of boards. docs/architecture.md says how to add one.
#pragma once

#include <cstdint>

// One line for each: its BoardKind, and the function in its own file that gives its BoardType.
// Users may have stored a BoardKind as a number, so a new board goes at the end.
#define MMC3KIT_BOARDS(BOARD)            \
    BOARD(kNrom, nrom_board)             \
    BOARD(kMmc1, mmc1_board)             \
    BOARD(kUxrom, uxrom_board)           \
    BOARD(kCnrom, cnrom_board)           \
    BOARD(kAxrom, axrom_board)           \
    BOARD(kMmc3, mmc3_board)             \
    BOARD(kMmc6, mmc6_board)             \
    BOARD(kTxsrom, txsrom_board)         \
    BOARD(kTqrom, tqrom_board)           \
    BOARD(kNamco108, namco108_board)     \
    BOARD(kNamcot3425, namcot3425_board) \
    BOARD(kAction53, action53_board)     \
    BOARD(kUnrom512, unrom512_board)     \
    BOARD(kGxrom, gxrom_board)           \
    BOARD(kGtrom, gtrom_board)           \
    BOARD(kNtd8, ntd8_board)

namespace mmc3kit::core {

#define MMC3KIT_ENUMERATOR(kind, function) kind,
enum class BoardKind : std::uint8_t { MMC3KIT_BOARDS(MMC3KIT_ENUMERATOR) };
#undef MMC3KIT_ENUMERATOR

// Boards with the MMC3's modes and IRQ, and those with at least its eight bank registers. They are
// listed here to be constant expressions; a test holds them to what the boards have.
constexpr bool has_mmc3_irq(BoardKind board) {
    return board == BoardKind::kMmc3 || board == BoardKind::kMmc6 || board == BoardKind::kTxsrom ||
           board == BoardKind::kTqrom;
}
constexpr bool has_mmc3_banks(BoardKind board) {
    return has_mmc3_irq(board) || board == BoardKind::kNamco108 || board == BoardKind::kNamcot3425;
}

}  // namespace mmc3kit::core
