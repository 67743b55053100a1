// Who last stored to each byte of RAM. Only instructions that name the byte outright count, which
// leaves out arrays, the stack and loops that clear memory.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

struct Store {
    std::uint64_t cycle = 0;  // when the instruction began
    CodeAddress code;
    std::uint16_t address = 0;
    std::uint8_t handler_depth = 0;
    std::uint8_t before = 0;  // the value that it replaced
};

class StoreLog {
public:
    void add(const Store& store) {
        latest_[store.handler_depth != 0] =
            std::max(latest_[store.handler_depth != 0], store.cycle);
        std::uint16_t& place = places_[store.address];
        if (place == 0) {
            stores_.push_back(store);
            place = static_cast<std::uint16_t>(stores_.size());
        } else {
            stores_[place - 1] = store;
        }
    }
    // Null if there has been none. Valid until the next add().
    const Store* last(std::uint16_t address) const {
        if (address >= kAddresses || places_[address] == 0) return nullptr;
        return &stores_[places_[address] - 1];
    }
    // No store that the log holds, of the main program or else of handlers, is later than this.
    std::uint64_t latest_cycle(bool in_handlers) const { return latest_[in_handlers]; }

    // One for each byte, in no order.
    const std::vector<Store>& all() const { return stores_; }
    void assign(const std::vector<Store>& stores) {
        for (const Store& store : stores_) places_[store.address] = 0;
        stores_.clear();
        latest_ = {};
        for (const Store& store : stores) add(store);
    }

    static constexpr int kAddresses = 0x8000;

private:
    std::vector<Store> stores_;
    std::array<std::uint64_t, 2> latest_{};
    std::vector<std::uint16_t> places_ = std::vector<std::uint16_t>(kAddresses);  // 1 is the first
};

}  // namespace mmc3kit::inspect
