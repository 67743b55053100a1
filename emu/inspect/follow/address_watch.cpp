#include "emu/inspect/follow/address_watch.hpp"

#include <algorithm>
#include <cstring>

namespace mmc3kit::inspect {

void AddressWatch::set(int first, int size, WatchReason reason, bool watched) {
    // Eight at a time: a game may switch a watched 8 KiB window many times in a frame.
    constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101;
    const std::uint64_t added = watched ? reason * kEachByte : 0;
    const std::uint64_t kept = ~(reason * kEachByte);
    const int end = std::min(first + size, kAddresses);
    int address = first;
    for (; address + 8 <= end; address += 8) {
        std::uint64_t eight = 0;
        std::memcpy(&eight, &reasons_[address], sizeof eight);
        eight = (eight & kept) | added;
        std::memcpy(&reasons_[address], &eight, sizeof eight);
        std::uint64_t probed = 0;
        std::memcpy(&probed, &probed_[address], sizeof probed);
        eight |= probed;
        std::memcpy(&gates_[address], &eight, sizeof eight);
    }
    for (; address < end; ++address) {
        reasons_[address] = static_cast<std::uint8_t>((reasons_[address] & kept) | added);
        gates_[address] = reasons_[address] | probed_[address];
    }
}

void AddressWatch::clear_probed() {
    probed_ = {};
    gates_ = reasons_;
}

std::vector<AddressWatch::Run> AddressWatch::pack() const {
    constexpr int kStride = 64;
    std::vector<Run> runs;
    for (int address = 0; address < kAddresses; ++address) {
        while (address + kStride < kAddresses &&
               std::memcmp(&reasons_[address], &reasons_[address + 1], kStride) == 0) {
            address += kStride;
        }
        const std::uint8_t reasons = reasons_[address];
        while (address + 1 < kAddresses && reasons_[address + 1] == reasons) ++address;
        runs.push_back({static_cast<std::uint16_t>(address), reasons});
    }
    return runs;
}

void AddressWatch::unpack(const std::vector<Run>& runs) {
    int first = 0;
    for (const Run& run : runs) {
        std::fill(reasons_.begin() + first, reasons_.begin() + run.last + 1, run.reasons);
        first = run.last + 1;
    }
    // Taking no reason away still renews the gates.
    set(0, kAddresses, WatchReason{}, false);
}

}  // namespace mmc3kit::inspect
