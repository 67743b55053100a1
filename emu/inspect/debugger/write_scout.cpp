#include "emu/inspect/debugger/write_scout.hpp"

#include <algorithm>

#include "emu/core/console.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::size_t kCpuAddresses = 0x10000;
constexpr std::uint16_t kOamDmaPort = 0x4014;

constexpr bool is_cartridge_ram(std::size_t address) {
    return address >= 0x6000 && address < 0x8000;
}

}  // namespace

WriteScout::WriteScout(const core::Console& console, const WriteTarget& target, bool changes_only)
    : console_(console), target_(target), changes_only_(changes_only), watched_(kCpuAddresses) {
    const std::size_t end = target.board_register ? 0 : size_of(console, target.space);
    for (std::size_t address = target.address; address < end && target.covers(address); ++address) {
        if (const auto byte = ram_byte_at(target.space, address)) cpu_bytes_.insert(*byte);
        if (const auto byte = video_byte_in(target.space, address)) video_bytes_.insert(*byte);
    }
    for (std::size_t address = 0; address < kCpuAddresses; ++address) {
        bool wanted = false;
        if (target.board_register) {
            wanted = address >= 0x4020;
        } else if (!video_bytes_.empty()) {
            const bool oam = target.space == MemorySpace::kOam;
            wanted = (address & 0xE007) == (oam ? 0x2004 : 0x2007) || address == kOamDmaPort;
        } else if (const auto byte = ram_byte_at(MemorySpace::kCpu, address)) {
            wanted = cpu_bytes_.contains(*byte);
        }
        if (wanted) watched_[address] = core::kWatchWritesOnly;
    }
    economies_.no_oam_dma_writes = watched_[0x2004] == 0;
}

bool WriteScout::can_be_written() const {
    if (const auto index = target_.board_register) {
        return *index >= 0 && *index < core::kMapperRegisters &&
               !core::board_facts(console_.rom()).register_names[*index].empty();
    }
    return !cpu_bytes_.empty() || !video_bytes_.empty();
}

std::optional<std::uint16_t> WriteScout::ram_byte_at(MemorySpace space, std::size_t address) const {
    const std::size_t cartridge_bytes = console_.memory(core::Memory::kPrgRam).size();
    if (space == MemorySpace::kPrgRam) {
        address = 0x6000 + address % 0x2000;
    } else if (space != MemorySpace::kCpu) {
        return std::nullopt;
    }
    if (address < 0x2000) {
        address %= 0x800;
    } else if (address < 0x4000) {
        address &= 0x2007;
    } else if (is_cartridge_ram(address) && cartridge_bytes != 0) {
        address = 0x6000 + (address - 0x6000) % cartridge_bytes;
    }
    return static_cast<std::uint16_t>(address);
}

std::optional<VideoByte> WriteScout::video_byte_in(MemorySpace space, std::size_t address) const {
    std::optional<VideoByte> byte;
    if (space == MemorySpace::kOam) byte = {core::Memory::kOam, address};
    if (space == MemorySpace::kChr) byte = {core::Memory::kChr, address};
    if (space == MemorySpace::kPpu) byte = video_byte_at(address, console_.banks());
    if (space == MemorySpace::kPalette) byte = video_byte_at(0x3F00 + address, console_.banks());
    const bool rom =
        byte && byte->memory == core::Memory::kChr && byte->offset < console_.rom().chr.size();
    if (!byte || rom || byte->offset >= console_.memory(byte->memory).size()) return std::nullopt;
    return byte;
}

Bookmark WriteScout::bookmark() const {
    const std::uint64_t cycle = console_.position().cycle;
    return {cycle, frame_start_.frames_done, cycle != frame_start_.cycle};
}

bool WriteScout::note(const FoundWrite& write) {
    if (changes_only_ && write.old_value == write.value) return false;
    found_ = write;
    return true;
}

void WriteScout::on_access(const core::BusCycle& cycle) {
    if (!cycle.write) return;
    if (target_.board_register) {
        registers_before_ = console_.board_registers();
    } else if (!video_bytes_.empty()) {
        on_video_write(cycle);
    } else {
        const bool cartridge =
            is_cartridge_ram(cycle.address) && !console_.memory(core::Memory::kPrgRam).empty();
        if (cartridge && !console_.prg_ram_writable(cycle.address)) return;
        const bool dma = cycle.kind == core::Access::kDma;
        FoundWrite write{.by = dma ? FoundWrite::By::kOamDma : FoundWrite::By::kInstruction,
                         .at = bookmark(),
                         .target = {MemorySpace::kCpu, cycle.address},
                         .value = cycle.value};
        if (cartridge || cycle.address < 0x2000) write.old_value = console_.peek(cycle.address);
        note(write);
    }
}

void WriteScout::on_video_write(const core::BusCycle& cycle) {
    if (cycle.address == kOamDmaPort) {
        dma_start_ = bookmark();
        dma_source_ = cycle.value * std::size_t{0x100};
        return;
    }
    const bool dma = cycle.kind == core::Access::kDma;
    const std::size_t source = dma ? dma_source_++ : 0;
    const auto landing = video_write_to(cycle.address, console_);
    const auto byte = landing ? video_byte_in(landing->space, landing->address) : std::nullopt;
    if (!byte || !video_bytes_.contains(*byte)) return;

    // Neither memory keeps all eight bits everywhere.
    const int kept = byte->memory == core::Memory::kPalette                        ? 0x3F
                     : byte->memory == core::Memory::kOam && byte->offset % 4 == 2 ? 0xE3
                                                                                   : 0xFF;
    FoundWrite write{.at = bookmark(),
                     .target = *landing,
                     .value = static_cast<std::uint8_t>(cycle.value & kept),
                     .old_value = peek_space(console_, landing->space, landing->address)};
    // A DMA that began before this stretch has an unknown source.
    if (dma) write.by = FoundWrite::By::kOamDma;
    if (dma && dma_start_.mid_frame) {
        write.at = dma_start_;
        write.source = WriteTarget{MemorySpace::kCpu, source};
        if (found_ && found_->source && found_->at == write.at) {
            write.source->address = found_->source->address;
            write.source->size = source - write.source->address + 1;
        }
    }
    note(write);
}

void WriteScout::on_written(const core::BusCycle& cycle) {
    if (!target_.board_register || !console_.is_board_register(cycle.address)) return;
    const int index = *target_.board_register;
    if (console_.last_register_write().target != index) return;
    note({.at = bookmark(),
          .target = target_,
          .value = console_.board_registers()[index],
          .old_value = registers_before_[index]});
}

void WriteScout::on_interrupt(core::Interrupt kind, std::uint16_t /*from*/) {
    constexpr std::uint64_t kEntryCycles = 7;
    if (kind == core::Interrupt::kPowerOn) {
        const bool battery = console_.rom().battery && !cpu_bytes_.empty() &&
                             std::ranges::all_of(cpu_bytes_, is_cartridge_ram);
        if (!battery) found_ = {.by = FoundWrite::By::kPowerOn, .at = bookmark()};
    } else if (kind != core::Interrupt::kBrk && found_ &&
               found_->by == FoundWrite::By::kInstruction &&
               found_->at.cycle + kEntryCycles > bookmark().cycle) {
        found_->by = FoundWrite::By::kInterrupt;
        found_->at = bookmark();
    }
}

void WriteScout::on_edit(MemorySpace space, std::size_t address, std::uint8_t value) {
    const auto ram = ram_byte_at(space, address);
    const auto video = video_byte_in(space, address);
    if (!(ram && cpu_bytes_.contains(*ram)) && !(video && video_bytes_.contains(*video))) return;
    note({.by = FoundWrite::By::kUser,
          .at = bookmark(),
          .target = {space, address},
          .value = value,
          .old_value = peek_space(console_, space, address)});
}

}  // namespace mmc3kit::inspect
