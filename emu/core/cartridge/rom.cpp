#include "emu/core/cartridge/rom.hpp"

#include <algorithm>
#include <string_view>

#include "emu/core/boards/board_type.hpp"
#include "emu/core/cartridge/ines.hpp"
#include "emu/core/state/crc32.hpp"

namespace mmc3kit::core {
namespace {

using FileBytes = std::span<const std::uint8_t>;

// More than any of the boards can address, and few enough for a bank to fit 16 bits.
constexpr std::size_t kMaxChipBytes = std::size_t{16} << 20;
constexpr std::size_t kMaxRamBytes = std::size_t{512} << 10;

bool starts_with(FileBytes file, std::string_view magic) {
    return file.size() >= magic.size() &&
           std::equal(magic.begin(), magic.end(), file.begin(), [](char wanted, std::uint8_t got) {
               return static_cast<std::uint8_t>(wanted) == got;
           });
}

void require_header(FileBytes file) {
    if (file.size() > kMaxRomFileBytes) {
        throw Error("the file is over 64 MiB, which no NES ROM is; name the .nes file");
    }
    if (starts_with(file, "PK\x03\x04") || starts_with(file, "7z\xBC\xAF") ||
        starts_with(file, "\x1F\x8B")) {
        throw Error("this is an archive, not a ROM; unpack it and name the .nes file");
    }
    if (file.empty()) throw Error("the file is empty; build the ROM again");
    if (!has_ines_magic(file)) {
        throw Error(
            "this is not an iNES ROM: it does not start with \"NES\" and $1A; name a .nes file, "
            "and check that the linker puts the header first");
    }
    if (file.size() < kInesHeaderBytes) {
        throw Error("the ROM is truncated inside its 16-byte header; build or copy it again");
    }
}

void require_chips(const InesHeader& header, std::size_t file_bytes) {
    if (header.prg_bytes == 0) {
        throw Error("the header gives no PRG ROM; byte 4 must count its 16 KiB banks");
    }
    if (file_bytes < header.file_bytes()) {
        throw Error("the ROM is truncated: its header promises " +
                    std::to_string(header.prg_bytes) + " bytes of PRG and " +
                    std::to_string(header.chr_bytes) + " of CHR, " +
                    std::to_string(header.file_bytes()) + " in all, and the file has " +
                    std::to_string(file_bytes) +
                    "; build or copy it again, or mend bytes 4 and 5 of the header");
    }
    if (std::max(header.prg_bytes, header.chr_bytes) > kMaxChipBytes) {
        throw Error(
            "the header gives over 16 MiB of PRG or CHR, which the board cannot address; mend "
            "bytes 4, 5 and 9");
    }
}

std::vector<std::uint8_t> whole_banks(FileBytes chip, std::size_t bank_bytes) {
    std::vector<std::uint8_t> banks(chip.begin(), chip.end());
    const std::size_t part = chip.size() % bank_bytes;
    while (banks.size() % bank_bytes != 0) banks.push_back(banks[banks.size() - part]);
    return banks;
}

void size_ram(Rom& rom, const InesHeader& header) {
    // iNES cannot say "none", and ROMs count on finding 8 KiB.
    rom.prg_ram_bytes = header.kind == HeaderKind::kNes2
                            ? std::min(header.prg_ram_bytes, kMaxRamBytes)
                            : std::clamp(header.prg_ram_bytes, kUsualRamBytes, 4 * kUsualRamBytes);
    if (rom.prg_ram_bytes == 0 && (rom.battery || !rom.trainer.empty())) {
        rom.prg_ram_bytes = kUsualRamBytes;
    }
    rom.chr_ram_bytes = std::min(header.chr_ram_bytes, kMaxRamBytes);
    if (rom.chr_ram_bytes == 0 && rom.chr.empty()) rom.chr_ram_bytes = kUsualRamBytes;
    rom.chr_ram_bytes = (rom.chr_ram_bytes + kChrBankBytes - 1) / kChrBankBytes * kChrBankBytes;
}

}  // namespace

Rom parse_rom(std::span<const std::uint8_t> file) {
    require_header(file);
    const InesHeader header(file.first<kInesHeaderBytes>());
    Rom rom{.header = header.kind,
            .mapper = header.mapper,
            .submapper = header.submapper,
            .board = board_for(header.mapper, header.submapper),
            .region = header.region,
            .mirroring = header.four_screens ? Mirroring::kFourScreen
                         : header.vertical   ? Mirroring::kVertical
                                             : Mirroring::kHorizontal,
            .battery = header.battery};
    require_chips(header, file.size());

    rom.prg_file_offset = header.prg_offset();
    rom.chr_file_offset = header.chr_offset();
    rom.trailing_bytes = file.size() - header.file_bytes();
    const FileBytes trainer = file.subspan(kInesHeaderBytes, header.trainer_bytes);
    rom.trainer.assign(trainer.begin(), trainer.end());
    rom.prg = whole_banks(file.subspan(rom.prg_file_offset, header.prg_bytes), kPrgBankBytes);
    rom.chr = whole_banks(file.subspan(rom.chr_file_offset, header.chr_bytes), kChrBankBytes);
    rom.crc = crc32(file.subspan(rom.prg_file_offset, header.prg_bytes + header.chr_bytes));
    size_ram(rom, header);
    if (const auto read_header = board_type(rom.board).read_header) read_header(rom, header);
    return rom;
}

}  // namespace mmc3kit::core
