#include "tools/nesinspect/dap/memory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "emu/inspect/debugger/disassembly.hpp"
#include "support/base64.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/dap/source_map.hpp"
#include "tools/nesinspect/window/model/player.hpp"

namespace mmc3kit::dap {
namespace {

using inspect::CodeAddress;
using inspect::MemorySpace;

constexpr std::int64_t kMostBanks = 0x2000;
constexpr std::int64_t kMostInstructions = 0x10000;
constexpr std::int64_t kLargestCount = std::int64_t{1} << 53;  // that JSON holds exactly

Location moved(Location location, std::int64_t bytes) {
    location.address += bytes;
    return location;
}

std::uint8_t byte_at(const inspect::Timeline& game, const Location& location) {
    return location.on_bus() ? game.peek_banked(location.code())
                             : peek_space(game.console(), location.space, location.address);
}

Object describe_instruction(const inspect::Timeline& game, const SourceMap& sources,
                            const inspect::Instruction& instruction, std::int16_t bank) {
    std::string bytes;
    for (int i = 0; i < instruction.length; ++i) {
        bytes += fmt::format("{}{:02X}", i == 0 ? "" : " ", instruction.bytes[i]);
    }
    const std::string operand = operand_text(instruction, game, game.symbols());
    Object row{{"address", reference_to({MemorySpace::kCpu, instruction.address.pc, bank})},
               {"instructionBytes", bytes},
               {"instruction", trim(fmt::format("{} {}", instruction.mnemonic, operand))}};
    if (const inspect::Symbol* label = game.symbols().label_at(instruction.address)) {
        row.add("symbol", label->name);
    }
    if (const auto line = sources.line_at(instruction.address)) {
        sources.add_place(row, *line, "location");
    }
    return row;
}

}  // namespace

Location location_of(const inspect::Timeline& game, CodeAddress address) {
    const core::Rom& rom = game.console().rom();
    const core::BoardFacts board = core::board_facts(rom);
    const bool fixed = address.pc >= board.first_fixed_address && board.outer_prg_bytes == 0 &&
                       game.locate(address.pc) == address;
    return {MemorySpace::kCpu, address.pc, fixed ? CodeAddress::kNoBank : address.bank};
}

std::string reference_to(const Location& location) {
    const std::int64_t number = (static_cast<std::int64_t>(location.space) << 32) +
                                (std::int64_t{location.bank + 1} << 16) + location.address;
    // Editors take -1 for "no address".
    return number < 0 ? "-1" : fmt::format("0x{:04X}", number);
}

Location location_from(const Fields& fields, const char* key) {
    const std::string text = fields.text(key);
    const auto number = parse_number(text);
    const std::uint64_t space = number.value_or(0) >> 32;
    const std::uint32_t rest = number.value_or(0) & 0xFFFFFFFF;
    if (!number || space > static_cast<std::uint64_t>(MemorySpace::kChr)) {
        throw InputError(quote(text) + " is no memory reference; one is a number such as 0x0300");
    }
    const std::int64_t sum = rest + fields.integer_or_zero("offset", -kLargestCount, kLargestCount);
    const bool banked =
        space == 0 && sum > 0xFFFF && sum >> 16 <= kMostBanks && (sum & 0x8000) != 0;
    if (!banked) return {static_cast<MemorySpace>(space), sum};
    return {MemorySpace::kCpu, sum & 0xFFFF, static_cast<std::int16_t>((sum >> 16) - 1)};
}

void require_editable(const window::Player& player) {
    if (player.recording()) {
        throw InputError("an input script cannot hold a change; stop the window's recording first");
    }
}

Object read_memory(const inspect::Timeline& game, const Fields& arguments) {
    const Location first = location_from(arguments, "memoryReference");
    const std::int64_t count = arguments.integer("count", 0, kLargestCount);
    Object body{{"address", reference_to(first)}};
    if (first.address < 0) return body.add("unreadableBytes", std::min(count, -first.address));

    const auto size = static_cast<std::int64_t>(size_of(game.console(), first.space));
    Bytes bytes(std::clamp<std::int64_t>(size - first.address, 0, count));
    for (std::int64_t i = 0; i < std::ssize(bytes); ++i) bytes[i] = byte_at(game, moved(first, i));
    if (std::ssize(bytes) < count) body.add("unreadableBytes", count - std::ssize(bytes));
    return body.add("data", base64(bytes));
}

Object write_memory(window::Player& player, const Fields& arguments) {
    const Location first = location_from(arguments, "memoryReference");
    const bool allow_partial = arguments.flag("allowPartial");
    const auto bytes = from_base64(arguments.text("data"));
    if (!bytes) throw InputError("'data' must be base64");
    require_editable(player);
    inspect::Session& game = *player.session();
    Bytes old;
    for (const std::uint8_t byte : *bytes) {
        const Location at = moved(first, std::ssize(old));
        const std::uint8_t before = at.address < 0 ? 0 : byte_at(game, at);
        if (at.address < 0 || !game.poke(at.space, at.address, byte)) break;
        old.push_back(before);
    }
    if (old.size() < bytes->size() && !allow_partial) {
        // Backwards, since the bytes may have run into their own mirror.
        for (auto i = std::ssize(old) - 1; i >= 0; --i)
            game.poke(first.space, first.address + i, old[i]);
        throw InputError(reference_to(moved(first, std::ssize(old))) +
                         " is not RAM, so nothing was changed");
    }
    return {{"bytesWritten", old.size()}};
}

Object disassemble(const inspect::Timeline& game, const SourceMap& sources,
                   const Fields& arguments) {
    const Location start = location_from(arguments, "memoryReference");
    const std::int64_t first =
        arguments.integer_or_zero("instructionOffset", -kMostInstructions, kMostInstructions);
    const std::int64_t end = first + arguments.integer("instructionCount", 0, kMostInstructions);
    if (start.space != MemorySpace::kCpu) throw InputError("only the CPU's memory holds code");

    std::vector<inspect::Instruction> listing;
    const bool banked = start.code().in_rom();
    if (start.on_bus()) {
        const CodeAddress anchor = banked ? start.code() : game.locate(start.code().pc);
        listing = disassemble_around(game, game.symbols(), anchor,
                                     static_cast<int>(std::max<std::int64_t>(-first, 0)),
                                     static_cast<int>(std::max<std::int64_t>(end, 1)));
        // What lies beside a switched bank is not known.
        std::erase_if(listing, [&](const inspect::Instruction& instruction) {
            return banked && (instruction.address.pc ^ anchor.pc) >= inspect::kPrgBankBytes;
        });
    }
    const std::int64_t before = std::count_if(
        listing.begin(), listing.end(),
        [&](const auto& instruction) { return instruction.address.pc < start.address; });
    // The editor counts on getting as many as it asked for, at rising addresses.
    const std::int64_t low = listing.empty() ? start.address : listing.front().address.pc;
    const std::int64_t high =
        listing.empty() ? low : listing.back().address.pc + listing.back().length;
    std::vector<Object> rows;
    for (std::int64_t index = before + first; index < before + end; ++index) {
        if (index >= 0 && index < std::ssize(listing)) {
            rows.push_back(describe_instruction(game, sources, listing[index], start.bank));
            continue;
        }
        const std::int64_t address = index < 0 ? low + index : high + index - std::ssize(listing);
        rows.push_back({{"address", reference_to({MemorySpace::kCpu, address, start.bank})},
                        {"instruction", "??"},
                        {"presentationHint", "invalid"}});
    }
    return {{"instructions", rows}};
}

}  // namespace mmc3kit::dap
