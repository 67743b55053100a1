// rom-write: a store is meant for a variable that lies in ROM.
//
// On most boards any address of the ROM is also a register, and some programs reach registers by a
// label. So where a store could be meant for one, it is a mistake only once the program reads the
// label back.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/follow/compiled_c.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/follow/stored_code.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class RomWrite final : public CopyableCheck<RomWrite> {
public:
    Interests interests() const override { return {{}, kWatchWrites}; }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.address < 0x8000 || context.rom().flash) return;
        if (access.write) {
            on_store(context, access);
        } else if (access.kind == core::Access::kData || access.kind == core::Access::kOperand) {
            on_read(context, access);
        }
    }

private:
    enum class Meant : std::uint8_t { kRegister, kUnknown, kVariable };

    struct LostStore {
        CodeAddress code;
        CodeAddress target;
        std::uint16_t operand = 0;
        std::uint8_t value = 0;
        bool named = false;
    };

    static constexpr std::size_t kMostFollowed = 32;

    // The first two addresses of each 8 KiB, by which manuals name the registers.
    static bool is_usual_register(std::uint16_t address) { return address % kPrgBankBytes < 2; }

    static bool has_registers_at(const CheckContext& context, std::uint16_t address) {
        return context.rom().board != core::BoardKind::kNrom &&
               context.console().is_board_register(address);
    }

    static const Symbol* label_stored_to(const CheckContext& context,
                                         const DecodedInstruction& store, CodeAddress target) {
        const Symbols& symbols = context.symbols();
        if (store.indirect()) return symbols.routine_at(target);
        // A file of labels cannot say what an instruction names, only what lies at its operand.
        const Symbol* label = symbols.listing() != nullptr
                                  ? label_in_operand(symbols, store)
                                  : symbols.label_at(context.locate(store.operand));
        return label != nullptr && label->address().in_rom() ? label : nullptr;
    }

    // An MMC1's register takes five stores, with shifts between them, or one with bit 7 set.
    static bool could_be_serial(const CheckContext& context, const DecodedInstruction& store,
                                std::uint8_t value) {
        const auto belongs = [&](CodeAddress code) {
            const DecodedInstruction other = decode_instruction(context.console(), code);
            return core::is_among(other.operation, "lsr ror") ||
                   (other.writes && other.operand == store.operand);
        };
        return value >= 0x80 || belongs(context.previous_instruction()) ||
               belongs({store.next_pc()});
    }

    static Meant what_is_meant(const CheckContext& context, const DecodedInstruction& store,
                               const LostStore& lost) {
        const Listing* listing = context.symbols().listing();
        const bool usual = is_usual_register(lost.target.pc);
        if (!lost.named) {
            // With no names, only a read of the very same operand tells.
            return listing == nullptr && !store.indirect() && !is_usual_register(store.operand)
                       ? Meant::kUnknown
                       : Meant::kRegister;
        }
        const bool sure_of_name = listing != nullptr && !store.indirect();
        if (usual && !sure_of_name) return Meant::kRegister;
        if (!has_registers_at(context, lost.target.pc)) return Meant::kVariable;
        if (context.mapper().has_select() && !usual) return Meant::kVariable;
        // Adding 1 to $FF is the short way to reset an MMC1.
        const bool resets = context.rom().board == core::BoardKind::kMmc1 &&
                            context.console().peek(lost.target.pc) >= 0x80;
        if (store.reads) return resets ? Meant::kRegister : Meant::kVariable;
        const bool stray = context.rom().board == core::BoardKind::kMmc1 && sure_of_name &&
                           !usual && !could_be_serial(context, store, lost.value);
        return stray ? Meant::kVariable : Meant::kUnknown;
    }

    void on_store(CheckContext& context, const core::BusCycle& access) {
        const std::uint32_t site = context.instruction().key();
        std::uint32_t& known = register_sites_[context.instruction().pc % register_sites_.size()];
        if (known == site) return;
        const bool same = context.console().peek(access.address) == access.value;
        if (same && context.mapper().facts().latch != core::kNoRegister) return;  // a bank table

        const DecodedInstruction& store = context.running();
        LostStore lost{context.blamed_instruction(), context.locate(access.address), store.operand,
                       access.value};
        lost.code = outside_c_library(context.symbols(), context.calls(), lost.code);
        lost.named = label_stored_to(context, store, lost.target) != nullptr;
        const Meant meant = what_is_meant(context, store, lost);
        if (meant == Meant::kVariable) {
            report(context, lost, true);
        } else if (meant == Meant::kUnknown) {
            follow(context, lost, !same);
        } else if (store.direct()) {
            known = site;
        }
    }

    void follow(CheckContext& context, const LostStore& lost, bool differs) {
        std::erase_if(followed_,
                      [&](const LostStore& old) { return old.target.pc == lost.target.pc; });
        const bool wanted = differs && followed_.size() < kMostFollowed;
        if (wanted) followed_.push_back(lost);
        context.probe().accesses(lost.target.pc, 1, wanted);
    }

    void on_read(CheckContext& context, const core::BusCycle& access) const {
        const auto lost =
            std::ranges::find(followed_, context.locate(access.address), &LostStore::target);
        if (lost == followed_.end()) return;
        const Listing* listing = context.symbols().listing();
        const DecodedInstruction& load = context.running();
        if (access.kind == core::Access::kOperand) {
            // Code that patches itself.
            if (listing != nullptr && lost->named) report(context, *lost, false);
            return;
        }
        if (load.writes || load.indirect() || load.operand != lost->operand) return;
        if (listing != nullptr && label_in_operand(context.symbols(), load) == nullptr) return;
        // A table of banks is read before it is written. bus-conflict judges one that is wrong.
        const DecodedInstruction next = decode_instruction(context.console(), {load.next_pc()});
        if (next.writes && next.operand == load.operand) return;
        report(context, *lost, false);
    }

    static void report(CheckContext& context, const LostStore& lost, bool running) {
        Occurrence occurrence{Severity::kWarning, key_of(lost.code), context.now(), lost.code};
        occurrence.variable = lost.target.pc;
        occurrence.on_call_stack = running;
        const Symbols& symbols = context.symbols();
        if (const Symbol* label = symbols.routine_at(lost.target)) occurrence.subject = label->name;
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("${:02X} is stored to {}, which is in ROM and keeps its ${:02X}{}",
                            lost.value, symbols.describe(lost.target),
                            stored_byte(context.rom().prg, lost.target),
                            has_registers_at(context, lost.target.pc)
                                ? "; the mapper takes the write instead"
                                : ""),
                "A store cannot change ROM. On a board with a mapper it reaches a register, and "
                "may switch a bank or the IRQ.",
                "Reserve the variable in BSS or ZEROPAGE, and give it its first value at reset. In "
                "C, do not store to what is const, and give the DATA segment a `run` area in RAM."};
        });
    }

    std::vector<LostStore> followed_;
    // By part of its address, the key of an instruction that is known to write a register.
    std::array<std::uint32_t, 128> register_sites_{};
};

}  // namespace

std::unique_ptr<Check> make_rom_write_check() { return std::make_unique<RomWrite>(); }

}  // namespace mmc3kit::inspect
