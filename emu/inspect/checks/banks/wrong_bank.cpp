// wrong-bank: code or data is reached through a window that holds another bank than was meant.
//
// What was meant is known from the label that an instruction names, or from the bank that was there
// when a call or an interrupt began. Nothing is wrong where both banks hold the same.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/follow/stored_code.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kPrgWindows = 4;

int prg_window_of(std::uint16_t address) { return address / kPrgBankBytes % kPrgWindows; }

// What the symbols say of the ways into each bank. It never changes.
struct BankEntrances {
    BankEntrances(const Symbols& symbols, std::span<const std::uint8_t> prg);

    // By CodeAddress::key(): the jumps and indexed reads that name a label outside their own bank,
    // each with the label's place in Symbols::all().
    std::unordered_map<std::uint32_t, std::uint32_t> named;
    // By address: the labels that a jump may be meant for, when its target is only a number. With
    // a listing they are those whose address the program takes.
    std::multimap<std::uint16_t, std::uint32_t> reachable;
    std::set<CodeAddress> tables;  // the labels that those reads name
    std::vector<bool> labelled;    // by bank

private:
    void add_line(const Symbols& symbols, std::span<const std::uint8_t> prg,
                  const Listing::Reference& use);
};

BankEntrances::BankEntrances(const Symbols& symbols, std::span<const std::uint8_t> prg)
    : labelled(prg.size() / kPrgBankBytes) {
    for (std::uint32_t index = 0; index < symbols.all().size(); ++index) {
        const CodeAddress label = symbols.all()[index].address();
        if (!label.in_rom() || label.bank >= std::ssize(labelled)) continue;
        labelled[label.bank] = true;
        if (symbols.listing() == nullptr) reachable.emplace(label.pc, index);
    }
    if (symbols.listing() == nullptr) return;
    for (const Listing::Reference& use : symbols.listing()->references()) {
        if (symbols.all()[use.symbol].address().in_rom()) add_line(symbols, prg, use);
    }
}

void BankEntrances::add_line(const Symbols& symbols, std::span<const std::uint8_t> prg,
                             const Listing::Reference& use) {
    const Symbol& label = symbols.all()[use.symbol];
    bool address_taken = false;
    for (std::uint32_t done = 0; done < use.size; ++done) {
        const CodeAddress code = stored_after(use.start, static_cast<int>(done));
        const Listing::Byte byte = symbols.listing()->byte_at(code);
        if (byte == Listing::Byte::kOperand) continue;
        const DecodedInstruction instruction = decode_stored(prg, code);
        // ca65 does not mark .lobytes and .hibytes as data, so a short line of them looks like
        // code.
        const bool in_operand =
            instruction.length == use.size && std::abs(instruction.address - label.value) < 0x100;
        const bool short_table = use.size <= 3 && !in_operand;
        if (byte != Listing::Byte::kOpcode || instruction.mode == core::AddressMode::kImmediate ||
            short_table) {
            address_taken = true;
            continue;
        }
        const bool jumps = instruction.opcode == kOpcodeJsr || instruction.opcode == kOpcodeJmp;
        const bool looks_up = instruction.reads && instruction.indexed() && instruction.length == 3;
        if ((jumps || looks_up) && code.bank != label.bank &&
            prg_window_of(instruction.operand) == prg_window_of(label.address().pc) &&
            label_in_operand(symbols, instruction) == &label) {
            named.emplace(code.key(), use.symbol);
            if (looks_up) tables.insert(label.address());
        }
    }
    if (address_taken) reachable.emplace(label.address().pc, use.symbol);
}

class WrongBank final : public CopyableCheck<WrongBank> {
public:
    Interests interests() const override {
        return {EventKind::kPrgSwitch, EventKind::kMapperWrite, EventKind::kNmi, EventKind::kIrq,
                EventKind::kReset};
    }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        // An MMC1 with 32 KiB need not switch, but can.
        if (context.mapper().facts().first_fixed_address == 0x8000 &&
            context.rom().board != core::BoardKind::kMmc1) {
            return;
        }
        const Symbols& symbols = context.symbols();
        entrances_ = std::make_shared<const BankEntrances>(symbols, context.rom().prg);
        context.probe().opcode(kOpcodeRti, true);
        for (const int opcode : {kOpcodeJsr, kOpcodeJmpIndirect}) {
            context.probe().opcode(opcode, true);
        }
        context.probe().opcode(kOpcodeRts, !entrances_->reachable.empty());
        context.probe().opcode(kOpcodeJmp,
                               symbols.listing() == nullptr && !entrances_->reachable.empty());
        for (const auto& [site, index] : entrances_->named) {
            const CodeAddress label = symbols.all()[index].address();
            if (context.locate(label.pc) != label) watch_named(context, prg_window_of(label.pc));
        }
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (!entrances_) return;
        const bool in_main = context.calls().handler_depth() == 0;
        switch (event.kind) {
            case EventKind::kPrgSwitch:
                watch_named(context, event.slot);
                context.probe().opcode(kOpcodeRts, true);
                windows_[event.slot].switched_by = event.caller.value_or(event.code);
                windows_[event.slot].written_by = event.code;
                if (in_main) windows_[event.slot].chosen_by_main = true;
                break;
            case EventKind::kMapperWrite:
                if (in_main) drop_suspicions(context);
                break;
            case EventKind::kReset: drop_suspicions(context); break;
            default:
                if (context.calls().handler_depth() != 1) break;
                for (int n = 0; n < kPrgWindows; ++n) windows_[n].interrupted = bank_in(context, n);
        }
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        if (instruction.opcode == kOpcodeRts || instruction.opcode == kOpcodeRti) {
            on_leaving(context, instruction);
        } else if (instruction.address >= 0x8000 && !stays_in_window(instruction) &&
                   !entrances_->named.contains(instruction.code.key())) {
            const bool computed = instruction.opcode == kOpcodeJmpIndirect;
            on_unnamed_jump(context, context.locate(instruction.address), computed);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind == core::Access::kOpcode) {
            const auto named = entrances_->named.find(context.instruction().key());
            if (named != entrances_->named.end()) {
                on_named(context, context.symbols().all()[named->second]);
            }
        }
        if (!access.write && context.calls().handler_depth() == 0 &&
            (access.kind == core::Access::kOpcode || access.kind == core::Access::kData)) {
            on_use_after_handler(context, access);
        }
    }

    void on_frame_end(CheckContext& context) override { drop_suspicions(context); }

private:
    enum Variant : std::uint8_t { kNamed, kUnnamed, kReturned, kTakenAway };

    struct Window {
        bool named_watched = false;
        CodeAddress switched_by;  // the call of the routine that holds written_by, if any
        CodeAddress written_by;
        bool chosen_by_main = false;
        std::int16_t interrupted = 0;            // the bank when the outermost handler began
        std::optional<std::int16_t> taken_away;  // the main program's, which a handler has replaced
    };

    static constexpr int kWholeRoutine = 64;  // instructions
    static constexpr const char* kWhy =
        "An address in a switched window reaches whichever bank is mapped there at that moment. "
        "The assembler and the linker do not check that it is the right one.";
    static constexpr const char* kMapFirst =
        "Map the bank first, or go through a routine in the fixed bank that does.";
    static constexpr const char* kRestoreInHandler =
        "Store the bank in a shadow variable before every switch. End each handler that switches "
        "by mapping the bank that the shadow held when it began.";

    static std::int16_t bank_in(const CheckContext& context, int window) {
        return context.locate(0x8000 + window * kPrgBankBytes).bank;
    }

    static bool stays_in_window(const DecodedInstruction& jump) {
        return jump.code.pc / kPrgBankBytes == jump.address / kPrgBankBytes;
    }

    // A window that holds what its labels need, and is never switched, costs nothing.
    void watch_named(CheckContext& context, int window) {
        if (std::exchange(windows_[window].named_watched, true)) return;
        for (const auto& [site, index] : entrances_->named) {
            if (prg_window_of(context.symbols().all()[index].address().pc) == window) {
                context.probe().accesses(static_cast<std::uint16_t>(site), 1, true);
            }
        }
    }

    // In another scope or module, as when each bank has its own copy of a routine.
    static bool has_namesake(const Symbols& symbols, const Symbol& label, CodeAddress place) {
        const auto last_part = [](std::string_view name) {
            return name.substr(name.find_last_of(':') + 1);
        };
        return std::ranges::any_of(symbols.all(), [&](const Symbol& other) {
            return other.address() == place && last_part(other.name) == last_part(label.name);
        });
    }

    static std::string instead(const CheckContext& context, CodeAddress reached) {
        const Symbols& symbols = context.symbols();
        std::string text = fmt::format("bank {} is mapped at ${:04X}", reached.bank,
                                       reached.pc / kPrgBankBytes * kPrgBankBytes);
        if (symbols.routine_at(reached) != nullptr) {
            text += fmt::format(", with {} there", symbols.describe(reached));
        }
        // On these boards the number that the author writes counts larger banks.
        if (!context.mapper().has_select()) text += " (banks are counted in 8 KiB)";
        return text;
    }

    static void report_label(CheckContext& context, Severity severity, Variant variant,
                             std::string_view what, const Symbol& label, CodeAddress reached) {
        Occurrence occurrence = context.here(severity, variant);
        occurrence.subject = label.name;
        context.report(occurrence, [&] {
            return Wording{fmt::format("{} {}, which is in bank {}, but {}", what, label.name,
                                       label.bank, instead(context, reached)),
                           kWhy, kMapFirst};
        });
    }

    void on_named(CheckContext& context, const Symbol& label) const {
        if (context.locate(label.address().pc).bank == label.bank) return;
        const std::span<const std::uint8_t> prg = context.rom().prg;
        const DecodedInstruction& instruction = context.running();
        const CodeAddress reached = context.locate(instruction.address);
        const CodeAddress meant = stored_after(label.address(), instruction.address - label.value);
        if (!reached.in_rom()) return;
        const Symbol* there = context.symbols().label_at(context.locate(label.address().pc));
        if (instruction.reads) {
            // Banks often hold a table each at one address, and the code names any one of them.
            // It does not then read another of them by a name of its own.
            const bool stands_in =
                there != nullptr && (!entrances_->tables.contains(there->address()) ||
                                     has_namesake(context.symbols(), label, there->address()));
            if (!stands_in && stored_byte(prg, meant) != stored_byte(prg, reached)) {
                report_label(context, Severity::kWarning, kNamed, "this reads", label, reached);
            }
            return;
        }
        if (instructions_alike(prg, meant, reached, kWholeRoutine) == kWholeRoutine) return;
        if (there != nullptr && has_namesake(context.symbols(), label, there->address())) return;
        // Each bank may open with a table of jumps to its own routines.
        const bool tables =
            stored_byte(prg, meant) == kOpcodeJmp && stored_byte(prg, reached) == kOpcodeJmp;
        report_label(context, tables ? Severity::kWarning : Severity::kError, kNamed,
                     instruction.opcode == kOpcodeJsr ? "this calls" : "this jumps to", label,
                     reached);
    }

    static bool is_padding(std::span<const std::uint8_t> prg, CodeAddress code) {
        constexpr int kSureOfPadding = 16;  // bytes
        const std::uint8_t first = stored_byte(prg, code);
        if (first != 0x00 && first != 0xFF) return false;
        for (int n = 1; n < kSureOfPadding; ++n) {
            if (stored_byte(prg, stored_after(code, n)) != first) return false;
        }
        return true;
    }

    // The label of another bank that the jump was probably meant for.
    const Symbol* label_meant(const CheckContext& context, CodeAddress reached) const {
        const Symbol* meant = nullptr;
        const auto [first, last] = entrances_->reachable.equal_range(reached.pc);
        for (auto entry = first; entry != last; ++entry) {
            const Symbol& label = context.symbols().all()[entry->second];
            if (label.bank == reached.bank) return nullptr;
            if (meant == nullptr) meant = &label;
        }
        const bool differs =
            meant != nullptr && instructions_alike(context.rom().prg, meant->address(), reached,
                                                   kWholeRoutine) != kWholeRoutine;
        return differs ? meant : nullptr;
    }

    void on_unnamed_jump(CheckContext& context, CodeAddress reached, bool computed) const {
        if (reached.pc >= context.mapper().first_fixed_address()) return;
        const Listing* listing = context.symbols().listing();
        const Listing::Byte byte =
            listing != nullptr ? listing->byte_at(reached) : Listing::Byte::kUnknown;
        const bool empty = is_padding(context.rom().prg, reached);
        const bool no_code = empty || byte == Listing::Byte::kOperand;
        const bool in_doubt =
            (computed || listing == nullptr) && (no_code || entrances_->labelled[reached.bank]);
        if (const Symbol* label = in_doubt ? label_meant(context, reached) : nullptr) {
            report_label(context, no_code ? Severity::kError : Severity::kWarning, kUnnamed,
                         "this goes to the address of", *label, reached);
        } else if (empty) {
            context.report(context.here(Severity::kError, kUnnamed), [&] {
                return Wording{
                    fmt::format("this goes to ${:04X}, where bank {} is mapped and holds nothing",
                                reached.pc, reached.bank),
                    kWhy, kMapFirst};
            });
        }
    }

    void on_leaving(CheckContext& context, const DecodedInstruction& leaving) {
        const Call& call = context.calls().calls().back();
        const bool rti = leaving.opcode == kOpcodeRti;
        const bool returns = call.kind != Call::Kind::kReset && call.is_interrupt() == rti &&
                             call.stack_pointer == leaving.cpu.s;
        if (returns && rti && context.calls().handler_depth() == 1) suspect_windows(context);
        if (returns && context.locate(call.caller.pc) == call.caller) return;

        const auto pulled = [&](int n) {
            return context.console().peek(0x100 + (leaving.cpu.s + n + (rti ? 1 : 0)) % 0x100);
        };
        const CodeAddress reached = context.locate((pulled(1) | pulled(2) << 8) + (rti ? 0 : 1));
        if (!reached.in_rom()) return;
        if (returns) {
            on_return_to_another_bank(context, call, reached);
        } else if (!rti && leaving.cpu.s + 2 == call.stack_pointer) {
            on_unnamed_jump(context, reached, true);  // an address that was pushed
        }
    }

    void on_return_to_another_bank(CheckContext& context, const Call& call,
                                   CodeAddress reached) const {
        constexpr int kMostInlineBytes = 16;
        constexpr int kAlikeByDesign = 4;  // instructions
        const int further = reached.pc - call.caller.pc;
        if (further < 0 || further > kMostInlineBytes) return;
        const std::span<const std::uint8_t> prg = context.rom().prg;
        if (instructions_alike(prg, stored_after(call.caller, further), reached, kAlikeByDesign) ==
            kAlikeByDesign) {
            return;
        }
        // Each bank may make the same call at the same address, and then go its own way.
        if (!call.is_interrupt() &&
            instructions_alike(prg, call.caller, context.locate(call.caller.pc), 1) == 1) {
            return;
        }
        const Window& window = windows_[prg_window_of(reached.pc)];
        const CodeAddress switcher =
            window.switched_by == call.caller ? window.written_by : window.switched_by;
        Occurrence occurrence = context.here(Severity::kError, kReturned);
        occurrence.code = call.is_interrupt() ? switcher : call.caller;
        occurrence.key = key_of(*occurrence.code, kReturned);
        context.report(occurrence, [&] {
            const Symbols& symbols = context.symbols();
            return Wording{fmt::format("{} returns to {} in bank {}, but {}; {} switched it",
                                       !call.is_interrupt() ? symbols.describe(call.entry)
                                       : call.kind == Call::Kind::kNmi ? "the NMI handler"
                                                                       : "the IRQ handler",
                                       symbols.describe(call.caller), call.caller.bank,
                                       instead(context, reached), symbols.describe(switcher)),
                           kWhy,
                           call.is_interrupt()
                               ? kRestoreInHandler
                               : "Map the caller's bank again before returning to it."};
        });
    }

    // A handler may be the one that switches for the main program. It is not, if the main program
    // chose the last bank itself, and is not now waiting.
    void suspect_windows(CheckContext& context) {
        for (int n = 0; n < kPrgWindows; ++n) {
            Window& window = windows_[n];
            if (window.interrupted == bank_in(context, n)) continue;
            if (!std::exchange(window.chosen_by_main, false)) continue;
            if (in_waiting_loop(context.console(), context.calls().calls().back().caller.pc))
                continue;
            window.taken_away = window.interrupted;
            context.probe(1).accesses(0x8000 + n * kPrgBankBytes, kPrgBankBytes, true);
        }
    }

    void drop_suspicions(CheckContext& context) {
        for (int n = 0; n < kPrgWindows; ++n) {
            if (!std::exchange(windows_[n].taken_away, std::nullopt)) continue;
            context.probe(1).accesses(0x8000 + n * kPrgBankBytes, kPrgBankBytes, false);
        }
    }

    void on_use_after_handler(CheckContext& context, const core::BusCycle& access) {
        const Window window = windows_[prg_window_of(access.address)];
        if (!window.taken_away) return;
        const CodeAddress meant{access.address, *window.taken_away};
        if (stored_byte(context.rom().prg, meant) == access.value) return;
        drop_suspicions(context);
        // Code that runs on in the other bank has been judged as a return or a jump.
        if (access.kind != core::Access::kData) return;
        if (prg_window_of(context.instruction().pc) == prg_window_of(access.address)) return;
        const Occurrence occurrence{Severity::kWarning, key_of(window.switched_by, kTakenAway),
                                    context.now(), window.switched_by};
        context.report(occurrence, [&] {
            const Symbols& symbols = context.symbols();
            return Wording{
                fmt::format("{} reads {} of bank {}, but a handler has returned, and {}",
                            symbols.describe(context.instruction()), symbols.describe(meant),
                            meant.bank, instead(context, context.locate(access.address))),
                kWhy, kRestoreInHandler};
        });
    }

    std::shared_ptr<const BankEntrances> entrances_;  // null on a board that switches no PRG
    std::array<Window, kPrgWindows> windows_{};
};

}  // namespace

std::unique_ptr<Check> make_wrong_bank_check() { return std::make_unique<WrongBank>(); }

}  // namespace mmc3kit::inspect
