// The two DMA units, after the NESdev wiki's "DMA". Each halts the CPU on a read, which the CPU
// then repeats in every cycle that DMA does not use.
#include <utility>

#include "emu/core/system/machine.hpp"

namespace mmc3kit::core {
namespace {

constexpr bool selects_2a03_registers(std::uint16_t address) {
    return (address & 0xFFE0) == 0x4000;
}

}  // namespace

// Called before a read cycle. True if it held that cycle up.
bool Machine::halt_for_dma(std::uint16_t halted_at) {
    const auto sample_wanted = [this] { return apu.next_dma(now_ + 1) == now_ + 1; };
    const bool copies_oam = std::exchange(oam_dma_wanted_, false);
    if (!copies_oam && !sample_wanted()) return false;
    plan();

    const Cycle first = now_ + 1;
    int oam_bytes_done = copies_oam ? 0 : 256;
    int oam_byte = -1;      // read, and not yet written
    int sample_waited = 0;  // cycles since its halt; it may read after two
    for (;;) {
        if (now_ >= first && !is_get_cycle(now_) && sample_waited == 0) {
            oam_bytes_done += copy_oam_at_once(oam_bytes_done, halted_at);
        }
        // A stop in the cycle after the halt still calls the transfer off.
        const bool sample = sample_waited >= 2 || sample_wanted();
        if (!sample && oam_bytes_done == 256) break;
        ++now_;
        const bool get = is_get_cycle(now_);
        if (get && sample_waited >= 2) {
            const std::uint8_t byte = dma_read(apu.dma_address(), halted_at);
            apu.receive_dma(byte, now_);
            sample_waited = 0;
            plan();
            end_cycle();
            continue;
        }
        sample_waited = sample ? sample_waited + 1 : 0;
        if (get && oam_bytes_done < 256 && now_ != first) {
            oam_byte = dma_read(oam_dma_page_ << 8 | oam_bytes_done, halted_at);
            end_cycle();
        } else if (!get && oam_byte >= 0) {
            write_cycle(0x2004, std::exchange(oam_byte, -1), Access::kDma);
            ++oam_bytes_done;
        } else if (region == Region::kPal && now_ != first) {
            end_cycle();  // the 2A07 does not repeat the read
        } else {
            read_cycle(halted_at, Access::kDummy);
        }
    }
    return true;
}

// The 2A03's registers are selected by the halted CPU's address, and chosen among by DMA's.
std::uint8_t Machine::dma_read(std::uint16_t address, std::uint16_t halted_at) {
    std::uint8_t value = read_outside(address);
    const std::uint16_t port = 0x4000 | (address & 0x1F);
    if (selects_2a03_registers(halted_at) && port >= 0x4015 && port <= 0x4017) {
        value = read_port(port);
    }
    if (watches(address, false)) report({address, value, Access::kDma, false});
    return value;
}

// The usual case: plain memory is copied in vblank. Returns the number of bytes that fitted before
// the deadline.
int Machine::copy_oam_at_once(int first_byte, std::uint16_t halted_at) {
    const std::uint8_t* page = cartridge.cpu_read_pages[oam_dma_page_ >> 3];
    const auto count =
        static_cast<int>(std::min<Cycle>(256 - first_byte, (deadline_ - now_ - 1) / 2));
    if (count < 2 || page == nullptr || selects_2a03_registers(halted_at) ||
        (observer_ != nullptr && !economies_->no_oam_dma_writes)) {
        return 0;
    }
    const Cycle end = now_ + 2 * count;
    ppu.run_to(clock.dots_at_end(now_));
    if (!ppu.stays_idle_until(clock.dots_at_end(end))) return 0;

    const std::span bytes(page + (oam_dma_page_ & 7) * 256 + first_byte, count);
    for (int n = 0; observer_ != nullptr && n < count; ++n) {
        const std::uint16_t address = oam_dma_page_ << 8 | (first_byte + n);
        if (watches(address, false)) report({address, bytes[n], Access::kDma, false});
    }
    now_ = end - 1;
    end_cycle();
    now_ = end;
    ppu.run_to(clock.dots_at_write(end));
    ppu.write_oam_bytes(bytes);
    data_bus_ = bytes.back();
    end_cycle();
    return count;
}

}  // namespace mmc3kit::core
