// The commands are those of the SST39SF040's data sheet. Each is over at once, so a game that polls
// for the end finds it at its first read.
#include "emu/core/boards/flash_board.hpp"

#include <algorithm>

namespace mmc3kit::core {
namespace {

// A command is known by the chip's A14-A0.
constexpr std::size_t kFlashCommandLines = 0x7FFF;
constexpr std::size_t kFlashCommandAddress = 0x5555;
constexpr std::size_t kFlashSecondKeyAddress = 0x2AAA;

enum FlashCommand : std::uint8_t {
    kFlashFirstKey = 0xAA,
    kFlashSecondKey = 0x55,
    kFlashProgram = 0xA0,
    kFlashErase = 0x80,
    kFlashEraseSector = 0x30,
    kFlashEraseChip = 0x10,
    kFlashShowId = 0x90,
    kFlashHideId = 0xF0,
};

}  // namespace

void FlashBoard::power_on(PowerOn& unknown) {
    DiscreteBoard::power_on(unknown);
    step_ = Step::kLocked;
    shows_id_ = false;
}

void FlashBoard::transfer(Archive& archive) {
    DiscreteBoard::transfer(archive);
    archive.bounded(step_, 0, static_cast<int>(Step::kErase));
    archive(shows_id_);
}

void FlashBoard::remap() {
    cartridge_.show_flash_id(shows_id_);
    DiscreteBoard::remap();
}

void FlashBoard::write(std::uint16_t address, std::uint8_t value, Cycle now) {
    if (facts_.latch_at(address)) {
        DiscreteBoard::write(address, value, now);
    } else if (address >= 0x8000 && !cartridge_.flash.empty()) {
        const std::size_t bank = cartridge_.banks().prg[address / kPrgBankBytes % 4];
        step_ = take_command(bank * kPrgBankBytes + address % kPrgBankBytes, value);
        cartridge_.show_flash_id(shows_id_);
    }
}

// Any write that does not fit the command locks the chip again.
FlashBoard::Step FlashBoard::take_command(std::size_t offset, std::uint8_t value) {
    const auto is = [&](FlashCommand command, std::size_t at = kFlashCommandAddress) {
        return value == command && (offset & kFlashCommandLines) == at;
    };
    const std::span<std::uint8_t> flash = cartridge_.flash;
    if (value == kFlashHideId && step_ != Step::kProgram) shows_id_ = false;
    switch (step_) {
        case Step::kLocked:
            if (is(kFlashFirstKey)) return Step::kHalfUnlocked;
            break;
        case Step::kHalfUnlocked:
            if (is(kFlashSecondKey, kFlashSecondKeyAddress)) return Step::kUnlocked;
            break;
        case Step::kUnlocked:
            if (is(kFlashProgram)) return Step::kProgram;
            if (is(kFlashErase)) return Step::kEraseLocked;
            if (is(kFlashShowId)) shows_id_ = true;
            break;
        case Step::kProgram:
            flash[offset] &= value;  // only an erase can set a bit
            break;
        case Step::kEraseLocked:
            if (is(kFlashFirstKey)) return Step::kEraseHalfUnlocked;
            break;
        case Step::kEraseHalfUnlocked:
            if (is(kFlashSecondKey, kFlashSecondKeyAddress)) return Step::kErase;
            break;
        case Step::kErase:
            if (is(kFlashEraseChip)) std::ranges::fill(flash, 0xFF);
            if (value == kFlashEraseSector) {
                const std::size_t sector = offset - offset % kFlashSectorBytes;
                std::ranges::fill(flash.subspan(sector, kFlashSectorBytes), 0xFF);
            }
            break;
    }
    return Step::kLocked;
}

}  // namespace mmc3kit::core
