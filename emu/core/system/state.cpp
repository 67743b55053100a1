// Save states; docs/core.md gives the layout.
#include <string>

#include "emu/core/state/crc32.hpp"
#include "emu/core/system/machine.hpp"

namespace mmc3kit::core {
namespace {

constexpr std::array<std::uint8_t, 8> kStateMagic = {'M', 'M', 'C', '3', 'K', 'S', 'T', 0x1A};
constexpr std::size_t kStateCrcBytes = 4;
constexpr std::size_t kStatePictureBytes = 2 * kScreenPixels;

struct StateHeader {
    std::array<std::uint8_t, 8> magic = kStateMagic;
    std::uint32_t format = kStateFormat;
    // What ties the state to a ROM.
    std::array<std::uint32_t, 6> cartridge{};
    bool has_picture = false;

    static constexpr std::size_t kBytes = 37;

    void transfer(Archive& archive) { archive(magic, format, cartridge, has_picture); }
};

StateHeader header_for(const Rom& rom, StatePicture picture) {
    const auto word = [](auto value) { return static_cast<std::uint32_t>(value); };
    return {.cartridge = {rom.crc, word(rom.mapper), word(rom.submapper), word(rom.prg_ram_bytes),
                          word(rom.chr_ram_bytes), word(rom.mirroring)},
            .has_picture = picture == StatePicture::kIncluded};
}

StateHeader checked_header(std::span<const std::uint8_t> state, const Rom& rom) {
    const std::size_t magic_bytes = std::min(state.size(), kStateMagic.size());
    if (state.empty() || state.size() > kMaxStateBytes ||
        !std::equal(state.begin(), state.begin() + static_cast<int>(magic_bytes),
                    kStateMagic.begin())) {
        throw Error("this is not a save state of mmc3kit; other emulators' states cannot be read");
    }
    const auto damaged = [] {
        return Error("the save state is damaged or cut short; use another copy");
    };
    if (state.size() < StateHeader::kBytes + kStateCrcBytes) throw damaged();

    StateHeader header;
    Archive front(state);
    header.transfer(front);
    std::uint32_t crc = 0;
    Archive(state.last(kStateCrcBytes))(crc);
    if (crc != crc32(state.first(state.size() - kStateCrcBytes))) throw damaged();
    if (header.format != kStateFormat) {
        throw Error("the save state has format " + std::to_string(header.format) +
                    ", and this version reads format " + std::to_string(kStateFormat) +
                    "; update mmc3kit");
    }
    if (header.cartridge != header_for(rom, {}).cartridge) {
        throw Error(
            "the save state is from another ROM, or another build of this one; load it with the "
            "ROM that it was saved from");
    }
    return header;
}

}  // namespace

void Machine::transfer(Archive& archive) {
    archive.bounded(region, 0, static_cast<int>(Region::kDendy));
    archive.bounded(clock.alignment, 0, Clock::kAlignments - 1);
    clock.timing = timing_of(region);
    // Five years of play, and far from overflowing.
    archive.bounded(now_, 0, Cycle{1} << 48);

    std::uint8_t flags = alu.flags(interrupts.irq_masked);
    archive(alu.pc, alu.a, alu.x, alu.y, alu.s, flags);
    alu.set_flags(flags);
    interrupts.irq_masked = (flags & kFlagIrqMask) != 0;
    archive(interrupts.irq_sampled, interrupts.nmi_line, interrupts.nmi_waiting, interrupts.polled);
    archive(data_bus_, jammed_, oam_dma_wanted_, oam_dma_page_);
    archive.bounded(restart_, 0, static_cast<int>(Restart::kReset));

    cartridge.transfer(archive);
    board->transfer(archive);
    pads.transfer(archive);
    apu.transfer(archive, region, now_);
    ppu.transfer(archive, clock.dots_at_end(now_));
    if (archive.loading()) board->remap();
}

std::vector<std::uint8_t> Machine::save_state(StatePicture picture) {
    catch_up();
    std::vector<std::uint8_t> state;
    Archive archive(state);
    StateHeader header = header_for(cartridge.rom(), picture);
    header.transfer(archive);
    transfer(archive);
    if (header.has_picture) ppu.transfer_picture(archive);
    std::uint32_t crc = crc32(state);
    archive(crc);
    return state;
}

void Machine::load_state(std::span<const std::uint8_t> state) {
    const auto body = [](std::span<const std::uint8_t> whole) {
        return whole.first(whole.size() - kStateCrcBytes).subspan(StateHeader::kBytes);
    };
    const StateHeader header = checked_header(state, cartridge.rom());
    const std::vector<std::uint8_t> present = save_state(StatePicture::kLeftOut);
    Archive archive(body(state));
    try {
        transfer(archive);
        archive.require(archive.unread() == (header.has_picture ? kStatePictureBytes : 0));
    } catch (const Error&) {
        Archive undo(body(present));
        transfer(undo);
        throw;
    }
    if (header.has_picture) ppu.transfer_picture(archive);
    announced_ = false;
    late_pads.reset();
}

}  // namespace mmc3kit::core
