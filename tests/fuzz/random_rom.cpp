#include "tests/fuzz/random_rom.hpp"

#include <algorithm>
#include <array>

namespace mmc3kit::fuzz {
namespace {

// The same 8 KiB is in every bank, so that the program outlives its own bank switches.
constexpr std::size_t kProgramBytes = 8 * kKiB;
constexpr std::size_t kMostSteps = 256;  // of each routine; five bytes each at most

constexpr std::array<std::uint16_t, 32> kRegisters{
    0x2000, 0x2001, 0x2002, 0x2003, 0x2004, 0x2005, 0x2006, 0x2007, 0x4000, 0x4001, 0x4002,
    0x4003, 0x4008, 0x400B, 0x400E, 0x400F, 0x4010, 0x4013, 0x4014, 0x4015, 0x4016, 0x4017,
    0x6000, 0x7200, 0x8000, 0x8001, 0xA000, 0xA001, 0xC000, 0xC001, 0xE000, 0xE001};

void emit(Bytes& code, std::initializer_list<int> bytes) {
    for (const int byte : bytes) code.push_back(static_cast<std::uint8_t>(byte));
}

void emit_steps(Bytes& code, ByteView steps) {
    for (std::size_t i = 0; i + 3 <= std::min(steps.size(), 3 * kMostSteps); i += 3) {
        const int first = steps[i + 1], second = steps[i + 2];
        const int address = kRegisters[first % kRegisters.size()];
        switch (steps[i] % 8) {
            case 0: emit(code, {0xAD, address, address >> 8}); break;      // lda register
            case 1: emit(code, {0xA2, first, 0xCA, 0xD0, 0xFD}); break;    // a wait
            case 2: emit(code, {0xA9, second, 0x8D, first, 0x02}); break;  // a byte of sprites
            case 3: emit(code, {first, second, steps[i] / 8 * 8}); break;
            default: emit(code, {0xA9, second, 0x8D, address, address >> 8});
        }
    }
}

Bytes random_program(ByteView steps) {
    constexpr int kOrigin = 0xE000;
    const std::size_t quarter = steps.size() / 12 * 3;
    Bytes code;
    const auto here = [&] { return kOrigin + static_cast<int>(code.size()); };
    // Waits for the PPU; then NMI, rendering and IRQs on.
    emit(code, {0x2C, 0x02, 0x20, 0x10, 0xFB, 0x2C, 0x02, 0x20, 0x10, 0xFB});
    emit(code, {0xA9, 0x40, 0x8D, 0x17, 0x40, 0xA9, 0x88, 0x8D, 0x00, 0x20});
    emit(code, {0xA9, 0x1E, 0x8D, 0x01, 0x20, 0x58});
    emit_steps(code, steps.first(quarter));
    const int loop = here();
    emit_steps(code, steps.subspan(quarter, quarter));
    emit(code, {0x4C, loop, loop >> 8});
    const int nmi = here();
    emit_steps(code, steps.subspan(2 * quarter, quarter));
    emit(code, {0x40});
    const int irq = here();
    emit_steps(code, steps.subspan(3 * quarter));
    emit(code, {0x40});
    code.resize(kProgramBytes - 6, 0xEA);
    emit(code, {nmi, nmi >> 8, kOrigin, kOrigin >> 8, irq, irq >> 8});
    return code;
}

}  // namespace

Bytes random_rom(std::uint8_t board, std::uint8_t wiring, ByteView steps) {
    struct Board {
        int mapper, submapper;
    };
    constexpr std::array<Board, kRandomBoards> kBoards{{{4, 0},
                                                        {4, 4},
                                                        {4, 1},
                                                        {118, 0},
                                                        {119, 0},
                                                        {206, 0},
                                                        {95, 0},
                                                        {0, 0},
                                                        {1, 0},
                                                        {2, 0},
                                                        {3, 0},
                                                        {7, 0},
                                                        {28, 0},
                                                        {30, 0},
                                                        {66, 0},
                                                        {111, 0},
                                                        {113, 0}}};
    const auto [mapper, submapper] = kBoards[board % kBoards.size()];
    const int chr_units = mapper == 111 ? 0 : wiring & 3;  // of 8 KiB; with none, it has CHR RAM
    const int prg_units = 2 + (wiring >> 2 & 1);
    const int flags = (wiring >> 3 & 1) | (wiring >> 4 & 1) << 3 | (wiring >> 5 & 1) << 1;
    Bytes file;
    emit(file, {'N', 'E', 'S', 0x1A, prg_units, chr_units, mapper << 4 | flags, (mapper & 0xF0) | 8,
                submapper << 4, 0, (flags & 2) != 0 ? 0x70 : 0x07,
                chr_units == 0 || mapper == 119 ? 7 : 0, wiring >> 6, 0, 0, 0});
    const Bytes program = random_program(steps);
    for (int i = 0; i < 2 * prg_units; ++i) file.insert(file.end(), program.begin(), program.end());
    for (int i = 0; i < chr_units; ++i) file.insert(file.end(), program.begin(), program.end());
    return file;
}

}  // namespace mmc3kit::fuzz
