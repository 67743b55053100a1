#include "tools/nesinspect/dap/console_scopes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "emu/inspect/game/prg_space.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/window/model/player.hpp"

namespace mmc3kit::dap {
namespace {

using inspect::CpuRegister;
using inspect::MemorySpace;
using Variables = std::vector<Variable>;

constexpr int kNametableColumns = 32;
constexpr int kNametableBytes = 0x400;

std::int64_t within(std::int64_t number, std::int64_t least, std::int64_t most) {
    if (number >= least && number <= most) return number;
    throw InputError(fmt::format("{} does not fit; this holds {} to {}", number, least, most));
}

Variable hex_row(std::string name, unsigned value, int digits = 2) {
    return {.name = std::move(name), .value = fmt::format("${:0{}X}", value, digits)};
}

Variable number_row(std::string name, std::int64_t value, std::string expression = {}) {
    return {.name = std::move(name),
            .value = std::to_string(value),
            .expression = std::move(expression)};
}

// For rows that only the running console changes.
Variable group_of(std::string name, std::string summary, Variables rows) {
    return {.name = std::move(name),
            .value = std::move(summary),
            .children = [rows = std::move(rows)](const Page&) { return rows; }};
}

Variable cpu_register(window::Player& player, const char* name, const char* expression,
                      CpuRegister which, unsigned value) {
    const bool word = which == CpuRegister::kPc;
    Variable row = hex_row(name, value, word ? 4 : 2);
    row.expression = expression;
    row.assign = [&player, which, word](std::int64_t number) {
        player.session()->set_register(
            which, word ? within(number, 0, 0xFFFF) : within(number, -128, 255) & 0xFF);
    };
    return row;
}

Variables cpu_flags(window::Player& player) {
    const std::uint8_t flags = player.session()->registers().p;
    Variables rows;
    for (const auto& [name, bit] : {std::pair{"N", core::kFlagNegative},
                                    {"V", core::kFlagOverflow},
                                    {"D", core::kFlagDecimal},
                                    {"I", core::kFlagIrqMask},
                                    {"Z", core::kFlagZero},
                                    {"C", core::kFlagCarry}}) {
        rows.push_back(number_row(name, (flags & bit) != 0 ? 1 : 0));
        rows.back().assign = [&player, others = flags & ~bit, mask = bit](std::int64_t number) {
            player.session()->set_register(CpuRegister::kP, others | within(number, 0, 1) * mask);
        };
    }
    return rows;
}

Variable ppu_registers(const core::PpuRegisters& ppu) {
    return group_of(
        "PPU", fmt::format("ctrl ${:02X}, mask ${:02X}", ppu.control, ppu.mask),
        {hex_row("PPUCTRL", ppu.control), hex_row("PPUMASK", ppu.mask),
         hex_row("PPUSTATUS", ppu.status), hex_row("OAMADDR", ppu.oam_address),
         hex_row("v", ppu.v, 4), hex_row("t", ppu.t, 4), number_row("fine x", ppu.fine_x),
         number_row("second write", ppu.second_write ? 1 : 0)});
}

Variable board_registers(const core::Console& console) {
    const core::BoardFacts board = core::board_facts(console.rom());
    const core::BoardRegisters values = console.board_registers();
    Variables rows;
    for (std::size_t index = 0; index < values.size(); ++index) {
        if (board.register_names[index].empty()) continue;
        rows.push_back(hex_row(std::string(board.register_names[index]), values[index]));
        rows.back().board_register = static_cast<int>(index);
    }
    if (const auto mmc3 = console.mmc3(); mmc3 && core::has_mmc3_irq(console.rom().board)) {
        rows.push_back(number_row("IRQ enabled", mmc3->irq_enabled ? 1 : 0));
        rows.push_back(number_row("IRQ latch", mmc3->irq_latch));
        rows.push_back(number_row("IRQ counter", mmc3->irq_counter));
    }
    return group_of("Board", std::string(board.name), std::move(rows));
}

Variable slot_row(const char* chip, int address, int bank, const std::string& contents) {
    return {.name = fmt::format("{} ${:04X}", chip, address),
            .value = fmt::format("bank {}{}{}", bank, contents.empty() ? "" : ": ", contents),
            .slot = static_cast<std::uint16_t>(address)};
}

// `rows` children, each made by `make_row` from its index.
Variable table_of(std::string name, Location location, std::uint32_t size, std::uint32_t rows,
                  std::function<Variable(std::uint32_t, bool)> make_row) {
    return {.name = std::move(name),
            .value = inspect::counted(size, "byte"),
            .location = location,
            .size = size,
            .children =
                [rows, make_row = std::move(make_row)](const Page& page) {
                    Variables children;
                    for (std::uint32_t row = page.first;
                         row < rows && row - page.first < page.count; ++row) {
                        children.push_back(make_row(row, page.hex));
                    }
                    return children;
                },
            .elements = rows};
}

Variable bytes_at(window::Player& player, std::string name, Location first, std::uint32_t size) {
    return table_of(std::move(name), first, size, size,
                    [&player, first](std::uint32_t index, bool) {
                        const std::int64_t address = first.address + index;
                        return byte_variable(player, fmt::format("${:04X}", address),
                                             {first.space, address}, true);
                    });
}

Variable oam_entry(window::Player& player, std::uint32_t index) {
    static constexpr std::array kBytes{"y", "tile", "attributes", "x"};
    const auto bytes = player.session()->console().memory(core::Memory::kOam).subspan(index * 4, 4);
    return {
        .name = fmt::format("[{}]", index),
        .value = fmt::format("tile ${:02X} at {}, {}", bytes[1], bytes[3], bytes[0]),
        .location = Location{MemorySpace::kOam, index * 4},
        .size = 4,
        .children = [&player, index](const Page& page) {
            Variables rows;
            for (std::uint32_t i = 0; i < kBytes.size(); ++i) {
                rows.push_back(byte_variable(player, kBytes[i], {MemorySpace::kOam, index * 4 + i},
                                             page.hex || i == 1 || i == 2));
            }
            return rows;
        }};
}

Variable nametable(window::Player& player, int first) {
    return table_of(
        fmt::format("Nametable ${:04X}", first), {MemorySpace::kPpu, first}, kNametableBytes,
        kNametableBytes / kNametableColumns, [&player, first](std::uint32_t row, bool) {
            const int start = first + static_cast<int>(row) * kNametableColumns;
            Variable line = bytes_at(
                player,
                row < 30 ? fmt::format("row {}", row) : fmt::format("attributes {}", row - 30),
                {MemorySpace::kPpu, start}, kNametableColumns);
            line.value.clear();
            for (int column = 0; column < kNametableColumns; ++column) {
                line.value +=
                    fmt::format("{:02X} ", player.session()->console().peek_ppu(start + column));
            }
            line.value.pop_back();
            return line;
        });
}

}  // namespace

void poke_or_throw(window::Player& player, Location location, std::uint8_t value) {
    if (!player.session()->poke(location.space, location.address, value)) {
        throw InputError(
            fmt::format("${:04X} is not RAM, so it cannot be changed", location.address));
    }
}

Variable byte_variable(window::Player& player, std::string name, Location location, bool hex,
                       bool is_signed) {
    const int byte = peek_space(player.session()->console(), location.space, location.address);
    Variable row = hex ? hex_row(std::move(name), byte)
                       : number_row(std::move(name), is_signed && byte > 127 ? byte - 256 : byte);
    row.location = location;
    row.size = 1;
    row.assign = [&player, location](std::int64_t number) {
        poke_or_throw(player, location, within(number, -128, 255) & 0xFF);
    };
    return row;
}

Variable::Children registers_of(window::Player& player) {
    return [&player](const Page&) {
        const inspect::Session& game = *player.session();
        const core::CpuRegisters cpu = game.registers();
        Variable pc = cpu_register(player, "PC", "pc", CpuRegister::kPc, cpu.pc);
        Variable flags = cpu_register(player, "P", "p", CpuRegister::kP, cpu.p);
        flags.children = [&player](const Page&) { return cpu_flags(player); };
        const inspect::Moment now = game.now();
        return Variables{cpu_register(player, "A", "a", CpuRegister::kA, cpu.a),
                         cpu_register(player, "X", "x", CpuRegister::kX, cpu.x),
                         cpu_register(player, "Y", "y", CpuRegister::kY, cpu.y),
                         cpu_register(player, "SP", "sp", CpuRegister::kS, cpu.s),
                         std::move(pc),
                         std::move(flags),
                         number_row("frame", now.frame, "@frame"),
                         number_row("line", now.line, "@line"),
                         number_row("dot", now.dot, "@dot"),
                         number_row("cycle", static_cast<std::int64_t>(now.cycle), "@cycle"),
                         ppu_registers(game.console().ppu()),
                         board_registers(game.console())};
    };
}

Variable::Children banks_of(window::Player& player) {
    return [&player](const Page&) {
        const inspect::Session& game = *player.session();
        const core::BankMap banks = game.console().banks();
        const inspect::PrgSpace space = measure_prg_space(game.prg_rom(), game.symbols());
        Variables rows;
        for (int slot = 0; slot < std::ssize(banks.prg); ++slot) {
            const int address = 0x8000 + slot * inspect::kPrgBankBytes;
            const int bank = banks.prg[slot];
            const bool listed = bank >= 0 && bank < std::ssize(space.banks);
            rows.push_back(slot_row("PRG", address, bank,
                                    listed ? join(space.banks[bank].segments, ", ") : ""));
            rows.back().location = location_of(game, game.locate(address));
        }
        for (int slot = 0; slot < std::ssize(banks.chr); ++slot) {
            const int address = slot * inspect::kChrBankBytes;
            rows.push_back(slot_row("CHR", address, banks.chr[slot],
                                    game.art().describe_bank(banks.chr[slot])));
            rows.back().location = Location{MemorySpace::kPpu, address};
        }
        return rows;
    };
}

Variable::Children memories_of(window::Player& player) {
    return [&player](const Page&) {
        Variables rows{bytes_at(player, "RAM", {MemorySpace::kCpu, 0}, 0x800)};
        if (player.session()->console().rom().prg_ram_bytes > 0) {
            rows.push_back(bytes_at(player, "PRG RAM", {MemorySpace::kCpu, 0x6000}, 0x2000));
        }
        rows.push_back(
            table_of("OAM", {MemorySpace::kOam, 0}, 256, 64,
                     [&player](std::uint32_t index, bool) { return oam_entry(player, index); }));
        for (int first = 0x2000; first < 0x3000; first += kNametableBytes)
            rows.push_back(nametable(player, first));
        rows.push_back(bytes_at(player, "Palettes", {MemorySpace::kPpu, 0x3F00}, 32));
        return rows;
    };
}

}  // namespace mmc3kit::dap
