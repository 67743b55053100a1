// Why each CPU address needs a closer look. Nearly all need none, so an inspection costs the
// console one load and one test for each bus cycle.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace mmc3kit::inspect {

enum WatchReason : std::uint8_t {
    kWatchWrites = 1 << 0,       // the mapper, or tracked data: the core skips reads for this one
    kWatchDevice = 1 << 1,       // a register, open bus, locked cartridge RAM or the stack's end
    kWatchUnwritten = 1 << 2,    // RAM that nothing has written
    kWatchUnsetBank = 1 << 3,    // mapped by a register that was never written
    kWatchWrappedBank = 1 << 4,  // mapped by a bank number past the end
    kWatchTracked = 1 << 5,      // data whose reads the object tracker follows
    kWatchTrackedCode = 1 << 6,  // code that it follows
    kWatchHooked = 1 << 7,       // everywhere, while a debugger listens
};

class AddressWatch {
public:
    static constexpr int kAddresses = 0x10000;

    // Neighbouring addresses with the same reasons.
    struct Run {
        std::uint16_t last = 0;
        std::uint8_t reasons = 0;
    };

    // What the core tests: the reasons, and what lets it through for the checks' probes.
    const std::uint8_t* data() const { return gates_.data(); }
    std::uint8_t reasons(std::uint16_t address) const { return reasons_[address]; }
    void set(int first, int size, WatchReason reason, bool watched);

    // For Probes, which keep their own record of who is to be told.
    void set_probed(int address, bool reads, bool writes) {
        probed_[address] = reads ? kWatchHooked : writes ? kWatchWrites : 0;
        gates_[address] = reasons_[address] | probed_[address];
    }
    void clear_probed();

    // For snapshots.
    std::vector<Run> pack() const;
    void unpack(const std::vector<Run>& runs);

private:
    std::array<std::uint8_t, kAddresses> reasons_{};
    std::array<std::uint8_t, kAddresses> probed_{};
    std::array<std::uint8_t, kAddresses> gates_{};
};

}  // namespace mmc3kit::inspect
