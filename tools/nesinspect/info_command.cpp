#include "tools/nesinspect/info_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "emu/host/core_files.hpp"
#include "emu/host/names.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/play_options.hpp"

namespace mmc3kit::cli {
namespace {

struct InfoOptions {
    std::filesystem::path rom;
    inspect::AnnotationPaths annotations;
};

void print_fact(std::string_view name, const std::string& value) {
    fmt::print("  {:<12}{}\n", name, value);
}

std::string memory_size(std::size_t bytes) {
    if (bytes == 0) return "none";
    return bytes % kKiB == 0 ? fmt::format("{} KiB", bytes / kKiB) : fmt::format("{} bytes", bytes);
}

std::string rom_size(std::size_t bytes, std::size_t bank_bytes) {
    if (bytes == 0) return "none";
    return fmt::format("{}, {} x {}", memory_size(bytes), bytes / bank_bytes,
                       memory_size(bank_bytes));
}

std::string header_text(core::HeaderKind header) {
    switch (header) {
        case core::HeaderKind::kNes2: return "NES 2.0";
        case core::HeaderKind::kInesWithJunk: return "iNES, with junk in bytes 7-15 (ignored)";
        case core::HeaderKind::kInes: break;
    }
    return "iNES";
}

std::string mirroring_text(const core::Rom& rom) {
    switch (core::board_facts(rom).mirroring) {
        case core::MirroringSource::kChrBanks: return "set by the CHR banks";
        case core::MirroringSource::kRegister: return "set by the mapper";
        case core::MirroringSource::kSoldered: break;
    }
    if (core::has_fixed_screens(rom)) return "four-screen";
    if (rom.mirroring == core::Mirroring::kFourScreen) return "four-screen, in two sets";
    return rom.mirroring == core::Mirroring::kVertical ? "vertical" : "horizontal";
}

void print_header(const core::Console& console) {
    const core::Rom& rom = console.rom();
    print_fact("Header", header_text(rom.header));
    const std::string submapper =
        rom.header == core::HeaderKind::kNes2 ? fmt::format(", submapper {}", rom.submapper) : "";
    print_fact("Board",
               fmt::format("{}, mapper {}{}", core::board_name(rom), rom.mapper, submapper));
    if (core::has_mmc3_irq(rom.board)) {
        print_fact("IRQ", host::name_of(console.mmc3_revision()) + " revision");
    }
    print_fact("Region",
               rom.region == core::Region::kDendy ? "Dendy" : to_upper(host::name_of(rom.region)));
    print_fact("Mirroring", mirroring_text(rom));
    print_fact("PRG ROM", rom_size(rom.prg.size(), core::kPrgBankBytes) +
                              (rom.flash ? ", in flash that the game can rewrite" : ""));
    print_fact("PRG RAM", memory_size(rom.prg_ram_bytes) + (rom.battery ? ", with battery" : ""));
    print_fact("CHR ROM", rom_size(rom.chr.size(), core::kChrBankBytes));
    const std::string screens =
        fmt::format(", of which the last {} hold the nametables", memory_size(rom.nametable_bytes));
    print_fact("CHR RAM",
               memory_size(rom.chr_ram_bytes) + (rom.nametable_bytes != 0 ? screens : ""));
    if (!rom.trainer.empty()) print_fact("Trainer", "512 bytes at $7000");
    if (rom.trailing_bytes > 0) {
        print_fact("Trailing", fmt::format("{} bytes (ignored)", rom.trailing_bytes));
    }
    print_fact("CRC-32", fmt::format("{:08X}", rom.crc));
}

void print_vectors(const core::Console& console, const inspect::Symbols& symbols) {
    fmt::print("\nVectors, with the banks of power-on\n");
    std::uint16_t vector = 0xFFFA;
    for (const std::string_view name : {"NMI", "Reset", "IRQ"}) {
        const auto pc =
            static_cast<std::uint16_t>(console.peek(vector) | console.peek(vector + 1) << 8);
        const inspect::CodeAddress target{pc, static_cast<std::int16_t>(console.prg_bank_at(pc))};
        std::string text = fmt::format(
            "${:04X} {}", pc,
            target.in_rom() ? fmt::format("in bank {}", target.bank) : std::string("outside ROM"));
        if (symbols.routine_at(target) != nullptr) {
            text += "  " + printable(symbols.describe(target));
        }
        print_fact(name, text);
        vector += 2;
    }
}

// Without a debug file, long runs of $00 or $FF are taken to be the linker's fill.
std::size_t bytes_besides_fill(ByteView bank) {
    constexpr std::ptrdiff_t kShortestFill = 32;
    std::size_t used = 0;
    for (auto run = bank.begin(); run != bank.end();) {
        const auto end = std::find_if(run, bank.end(), [&](std::uint8_t b) { return b != *run; });
        if (end - run < kShortestFill || (*run != 0x00 && *run != 0xFF)) used += end - run;
        run = end;
    }
    return used;
}

struct BankUse {
    std::size_t used = 0;
    std::string contents;
};

// Neighbouring banks that are empty share a row.
void print_bank_rows(const std::vector<BankUse>& banks, std::size_t capacity) {
    for (std::size_t first = 0; first < banks.size(); ++first) {
        const BankUse& bank = banks[first];
        if (bank.used > 0 || !bank.contents.empty()) {
            fmt::print("  {:<9}{:>6}{:>6}{}{}\n", first, bank.used,
                       capacity - std::min(bank.used, capacity), bank.contents.empty() ? "" : "  ",
                       printable(bank.contents));
            continue;
        }
        const std::size_t start = first;
        while (first + 1 < banks.size() && banks[first + 1].used == 0 &&
               banks[first + 1].contents.empty()) {
            ++first;
        }
        fmt::print("  {:<9}{:>6}\n",
                   start == first ? std::to_string(start) : fmt::format("{}-{}", start, first),
                   "empty");
    }
}

BankUse use_by_segments(std::vector<inspect::SegmentPiece> pieces) {
    constexpr std::size_t kMostNamed = 3;
    std::ranges::stable_sort(pieces, std::greater(), &inspect::SegmentPiece::size);
    BankUse bank;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        bank.used += pieces[i].size;
        if (i < kMostNamed) bank.contents += (i > 0 ? ", " : "") + pieces[i].name;
    }
    if (pieces.size() > kMostNamed) {
        bank.contents += fmt::format(" and {} more", pieces.size() - kMostNamed);
    }
    return bank;
}

void print_prg_use(const core::Rom& rom, const inspect::Symbols& symbols) {
    std::vector<std::vector<inspect::SegmentPiece>> pieces(rom.prg.size() / core::kPrgBankBytes);
    for (const inspect::SegmentPiece& piece : symbols.segments()) {
        if (piece.start.in_rom() && piece.start.bank < std::ssize(pieces)) {
            pieces[piece.start.bank].push_back(piece);
        }
    }
    const bool is_estimate = symbols.segments().empty();
    std::vector<BankUse> banks(pieces.size());
    for (std::size_t i = 0; i < banks.size(); ++i) {
        const ByteView bytes =
            ByteView(rom.prg).subspan(i * core::kPrgBankBytes, core::kPrgBankBytes);
        banks[i] = is_estimate ? BankUse{bytes_besides_fill(bytes)} : use_by_segments(pieces[i]);
    }
    fmt::print("\nPRG bank     used  free  {}\n", is_estimate
                                                      ? "bytes, taking runs of $00 or $FF as free"
                                                      : "bytes, and the largest segments");
    print_bank_rows(banks, core::kPrgBankBytes);
}

void print_chr_use(const core::Rom& rom, const inspect::Art& art) {
    if (rom.chr.empty()) return;
    std::vector<BankUse> banks(rom.chr.size() / core::kChrBankBytes);
    for (int bank = 0; bank < std::ssize(banks); ++bank) {
        for (int tile = 0; tile < inspect::kTilesPerBank; ++tile) {
            const ByteView bytes = ByteView(rom.chr).subspan(
                bank * core::kChrBankBytes + tile * inspect::kTileBytes, inspect::kTileBytes);
            const bool is_blank = std::ranges::count(bytes, 0x00) == inspect::kTileBytes ||
                                  std::ranges::count(bytes, 0xFF) == inspect::kTileBytes;
            const inspect::TileStatus status = art.status(bank, tile);
            if (status == inspect::TileStatus::kUsed ||
                (status == inspect::TileStatus::kOutside && !is_blank)) {
                ++banks[bank].used;
            }
        }
        banks[bank].contents = art.describe_bank(bank);
    }
    fmt::print("\nCHR bank     used  free  {}\n",
               art.empty() ? "tiles, taking blank ones as free" : "tiles, and actors");
    print_bank_rows(banks, inspect::kTilesPerBank);
}

int print_info(const InfoOptions& options) {
    const core::Console console(host::load_rom(options.rom));
    const core::Rom& rom = console.rom();
    const inspect::Annotations names =
        inspect::load_annotations(options.rom, inspect::contents_of(rom), options.annotations);
    for (const std::string& warning : names.warnings) {
        fmt::print(stderr, "nesinspect: warning: {}\n", warning);
    }
    for (const inspect::LayoutMismatch& mismatch : names.art.mismatches()) {
        fmt::print(stderr, "nesinspect: warning: {}\n", mismatch.message);
    }
    fmt::print("{}\n", printable(path_text(options.rom)));
    print_header(console);
    print_vectors(console, names.symbols);
    print_prg_use(rom, names.symbols);
    print_chr_use(rom, names.art);
    return kExitSuccess;
}

}  // namespace

Command info_command() {
    Command command{.name = "info",
                    .summary = "Show a ROM's header, board, vectors and bank use",
                    .example = "nesinspect info game.nes"};
    const auto options = std::make_shared<InfoOptions>();
    command.argument("ROM", "An iNES or NES 2.0 file", options->rom);
    add_annotation_options(command, options->annotations.dbg, options->annotations.layouts,
                           options->annotations.symbols);
    command.run = [options] { return print_info(*options); };
    return command;
}

}  // namespace mmc3kit::cli
