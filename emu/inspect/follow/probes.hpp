// What each check has asked to see for the time being: opcodes, every instruction, or the bus
// cycles at some addresses. What nobody has asked for costs nothing.
//
//     context.probe().opcode(kOpcodeTxs, true);     // Check::on_instruction()
//     context.probe().writes(0x0100, 0x20, true);   // Check::on_access()
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "emu/core/observer.hpp"
#include "emu/inspect/follow/address_watch.hpp"
#include "emu/inspect/follow/instruction.hpp"

namespace mmc3kit::inspect {

// Bit n is the check at place n of the list.
using CheckSet = std::uint64_t;

class Probes {
public:
    enum class Sees : std::uint8_t { kWrites, kAccesses, kDummyReads };

    struct Owner {
        std::uint8_t check = 0;
        std::uint8_t set = 0;
        Sees sees = Sees::kAccesses;

        bool operator==(const Owner&) const = default;
    };
    // In each mask, bit n stands for owner n, in the order in which they first asked.
    struct Table {
        std::vector<Owner> instruction_owners;
        std::vector<Owner> address_owners;
        std::array<std::uint32_t, 256> opcodes{};
        std::uint32_t every_instruction = 0;
        std::array<std::uint8_t, 32> registers{};  // RegisterBits, for each owner
        std::uint8_t any_registers = 0;
        std::uint32_t see_writes = 0;
        std::uint32_t see_reads = 0;
        std::uint32_t see_dummy_reads = 0;
    };
    struct Run {
        int last = 0;
        std::uint32_t owners = 0;
    };
    struct Saved {
        Table table;
        std::vector<Run> addresses;
    };

    explicit Probes(AddressWatch& watch) : watch_(watch) {}

    void set_opcode(Owner owner, std::uint8_t opcode, bool wanted);
    void set_every_instruction(Owner owner, bool wanted);
    void set_registers(Owner owner, std::uint8_t registers);
    void set_addresses(Owner owner, int first, int size, bool wanted);

    bool wants(std::uint8_t opcode) const {
        return (table_.opcodes[opcode] | table_.every_instruction |
                (table_.any_registers & traits_[opcode].registers)) != 0;
    }
    CheckSet checks_for(std::uint8_t opcode) const;
    CheckSet checks_for(const core::BusCycle& cycle) const;

    Saved save() const;
    void restore(const Saved& saved);
    void clear() { restore({}); }

private:
    void open_gates(int first, int end);

    AddressWatch& watch_;
    const std::array<OpcodeTraits, 256>& traits_ = all_opcode_traits();
    Table table_;
    std::vector<std::uint32_t> addresses_ = std::vector<std::uint32_t>(AddressWatch::kAddresses);
};

// One check's switches. A mirror of an address is another address.
class Probe {
public:
    Probe(Probes& probes, int check, int set)
        : probes_(probes),
          owner_{static_cast<std::uint8_t>(check), static_cast<std::uint8_t>(set)} {}

    void opcode(std::uint8_t opcode, bool wanted) { probes_.set_opcode(owner_, opcode, wanted); }
    void every_instruction(bool wanted) { probes_.set_every_instruction(owner_, wanted); }
    // The instructions that read or change any of these RegisterBits, in place of the last choice.
    void registers(std::uint8_t registers) { probes_.set_registers(owner_, registers); }

    // Neither of these two sees dummy cycles.
    void writes(int first, int size, bool wanted) {
        probes_.set_addresses(seeing(Probes::Sees::kWrites), first, size, wanted);
    }
    void accesses(int first, int size, bool wanted) {
        probes_.set_addresses(seeing(Probes::Sees::kAccesses), first, size, wanted);
    }
    void dummy_reads(int first, int size, bool wanted) {
        probes_.set_addresses(seeing(Probes::Sees::kDummyReads), first, size, wanted);
    }

private:
    Probes::Owner seeing(Probes::Sees sees) const { return {owner_.check, owner_.set, sees}; }

    Probes& probes_;
    Probes::Owner owner_;
};

}  // namespace mmc3kit::inspect
