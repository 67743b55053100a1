#include "emu/inspect/follow/probes.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <stdexcept>

namespace mmc3kit::inspect {
namespace {

std::uint32_t bit_of_owner(std::vector<Probes::Owner>& owners, Probes::Owner owner) {
    const auto place = std::ranges::find(owners, owner) - owners.begin();
    if (place == 32) throw std::logic_error("the checks have more probes than a mask has bits");
    if (place == std::ssize(owners)) owners.push_back(owner);
    return std::uint32_t{1} << place;
}

CheckSet checks_of_owners(const std::vector<Probes::Owner>& owners, std::uint32_t mask) {
    CheckSet checks = 0;
    for (; mask != 0; mask &= mask - 1) {
        checks |= CheckSet{1} << owners[std::countr_zero(mask)].check;
    }
    return checks;
}

void set_owner_bit(std::uint32_t& mask, std::uint32_t bit, bool wanted) {
    mask = wanted ? mask | bit : mask & ~bit;
}

}  // namespace

void Probes::set_opcode(Owner owner, std::uint8_t opcode, bool wanted) {
    set_owner_bit(table_.opcodes[opcode], bit_of_owner(table_.instruction_owners, owner), wanted);
}

void Probes::set_every_instruction(Owner owner, bool wanted) {
    set_owner_bit(table_.every_instruction, bit_of_owner(table_.instruction_owners, owner), wanted);
}

void Probes::set_registers(Owner owner, std::uint8_t registers) {
    table_.registers[std::countr_zero(bit_of_owner(table_.instruction_owners, owner))] = registers;
    table_.any_registers = 0;
    for (const std::uint8_t wanted : table_.registers) table_.any_registers |= wanted;
}

void Probes::set_addresses(Owner owner, int first, int size, bool wanted) {
    const std::uint32_t bit = bit_of_owner(table_.address_owners, owner);
    if (owner.sees == Sees::kDummyReads) {
        table_.see_dummy_reads |= bit;
    } else {
        table_.see_writes |= bit;
        if (owner.sees == Sees::kAccesses) table_.see_reads |= bit;
    }
    const int end = std::min(first + size, AddressWatch::kAddresses);
    first = std::max(first, 0);
    for (int address = first; address < end; ++address) {
        set_owner_bit(addresses_[address], bit, wanted);
    }
    open_gates(first, end);
}

void Probes::open_gates(int first, int end) {
    const std::uint32_t readers = table_.see_reads | table_.see_dummy_reads;
    for (int address = first; address < end; ++address) {
        const std::uint32_t owners = addresses_[address];
        watch_.set_probed(address, (owners & readers) != 0, owners != 0);
    }
}

CheckSet Probes::checks_for(std::uint8_t opcode) const {
    std::uint32_t owners = table_.opcodes[opcode] | table_.every_instruction;
    if (const std::uint8_t touched = table_.any_registers & traits_[opcode].registers) {
        for (std::size_t n = 0; n < table_.instruction_owners.size(); ++n) {
            if ((table_.registers[n] & touched) != 0) owners |= std::uint32_t{1} << n;
        }
    }
    return checks_of_owners(table_.instruction_owners, owners);
}

CheckSet Probes::checks_for(const core::BusCycle& cycle) const {
    const std::uint32_t seeing = cycle.kind != core::Access::kDummy
                                     ? (cycle.write ? table_.see_writes : table_.see_reads)
                                     : (cycle.write ? 0 : table_.see_dummy_reads);
    return checks_of_owners(table_.address_owners, addresses_[cycle.address] & seeing);
}

Probes::Saved Probes::save() const {
    constexpr int kStride = 64;
    Saved saved{table_, {}};
    for (int address = 0; address < AddressWatch::kAddresses; ++address) {
        const std::uint32_t owners = addresses_[address];
        while (address + kStride < AddressWatch::kAddresses &&
               std::memcmp(&addresses_[address], &addresses_[address + 1],
                           kStride * sizeof owners) == 0) {
            address += kStride;
        }
        while (address + 1 < AddressWatch::kAddresses && addresses_[address + 1] == owners) {
            ++address;
        }
        saved.addresses.push_back({address, owners});
    }
    return saved;
}

void Probes::restore(const Saved& saved) {
    table_ = saved.table;
    std::ranges::fill(addresses_, 0);
    watch_.clear_probed();
    int first = 0;
    for (const Run& run : saved.addresses) {
        if (run.owners != 0) {
            std::fill(addresses_.begin() + first, addresses_.begin() + run.last + 1, run.owners);
            open_gates(first, run.last + 1);
        }
        first = run.last + 1;
    }
}

}  // namespace mmc3kit::inspect
