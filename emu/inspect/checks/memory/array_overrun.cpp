// array-overrun: an indexed store passes the end of its variable, into another.
//
// Loops that clear or copy a block of variables do that on purpose, and only their whole reach
// tells them from a slip. So the stores past an end are gathered into a spill, which is judged when
// over.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/follow/c_stack.hpp"
#include "emu/inspect/follow/compiled_c.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/follow/stored_code.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "emu/inspect/symbols/variables.hpp"
#include "emu/inspect/text/numbers.hpp"

namespace mmc3kit::inspect {
namespace {

// A routine of cc65's library that stores where a word on C's stack points.
struct StoringRoutine {
    enum class Length : std::uint8_t { kFixed, kInAx, kOfString };

    std::string_view name;
    Length length = Length::kFixed;
    int bytes = 0;          // if fixed; these routines add Y to the address
    int address_depth = 0;  // bytes into the stack
    bool fills = false;
};

constexpr std::array kStoringRoutines = {
    StoringRoutine{"staspidx", StoringRoutine::Length::kFixed, 1},
    StoringRoutine{"staxspidx", StoringRoutine::Length::kFixed, 2},
    StoringRoutine{"steaxspidx", StoringRoutine::Length::kFixed, 4},
    StoringRoutine{"_memset", StoringRoutine::Length::kInAx, 0, 2, true},
    StoringRoutine{"__bzero", StoringRoutine::Length::kInAx, 0, 0, true},
    StoringRoutine{"___bzero", StoringRoutine::Length::kInAx, 0, 0, true},
    StoringRoutine{"_memcpy", StoringRoutine::Length::kInAx, 0, 2},
    StoringRoutine{"_memmove", StoringRoutine::Length::kInAx, 0, 2},
    StoringRoutine{"_strncpy", StoringRoutine::Length::kInAx, 0, 2},
    StoringRoutine{"_strcpy", StoringRoutine::Length::kOfString}};

// What the ROM and its symbols say of each store. Copies of the check share it, since it does not
// depend on the past.
class StoreSites {
public:
    struct Site {
        const Variable* array = nullptr;  // that the code names
        bool any_pointer = false;         // it names none, and stores wherever a pointer leads
        bool compiled = false;
    };

    explicit StoreSites(const CheckContext& context)
        : variables(context.symbols()),
          c_stack(likely_c_stack_pointer(context.symbols(), context.rom().prg)) {}

    const Site& of(const CheckContext& context, const DecodedInstruction& store) {
        const auto [site, is_new] = sites_.try_emplace(store.code.key());
        if (is_new) site->second = survey(context, store);
        return site->second;
    }

    // One or two bytes with an index are the first of several like them, as the two pads are.
    static bool is_array(const Variable* variable) {
        return variable != nullptr && !variable->marker && variable->size() > 2;
    }

    Variables variables;
    std::optional<std::uint8_t> c_stack;
    std::vector<std::pair<CodeAddress, StoringRoutine>> routines;
    // By CodeAddress::key(), where the debug file names only the calls to them.
    std::unordered_map<std::uint32_t, StoringRoutine> library_calls;

private:
    const Variable* variable_of(const Symbols& symbols, const Symbol* label) const {
        if (label == nullptr) return nullptr;
        return variables.of_symbol(static_cast<std::uint32_t>(label - symbols.all().data()));
    }

    Site survey(const CheckContext& context, const DecodedInstruction& store) const {
        const Symbols& symbols = context.symbols();
        // Code in RAM may change its own operands.
        if (!store.code.in_rom() || is_c_library(symbols, store.code)) return {};
        Site site{.compiled = is_compiled_c(symbols, store.code)};
        if (store.indirect() || !store.writes) {
            if (store.writes && store.operand == c_stack) return {};
            site.array = variable_of(symbols, array_of_c_store(symbols, context.rom().prg, store));
            // A list of labels does not tell the game from cc65's library, which copies whole
            // blocks.
            site.any_pointer = site.array == nullptr && (symbols.listing() != nullptr || !c_stack);
        } else if (symbols.listing() != nullptr) {
            site.array = variable_of(symbols, label_in_operand(symbols, store));
        } else if (const Variable* variable = variables.at(store.operand);
                   variable != nullptr && variable->first == store.operand) {
            site.array = variable;
        }
        const bool has_bytes = site.array != nullptr && site.array->size() > 0;
        if (!(site.compiled && has_bytes) && !is_array(site.array)) site.array = nullptr;
        return site;
    }

    std::unordered_map<std::uint32_t, Site> sites_;  // by CodeAddress::key()
};

class ArrayOverrun final : public CopyableCheck<ArrayOverrun> {
public:
    void start(CheckContext& context, bool /*from_power_on*/) override {
        if (context.symbols().empty()) return;
        sites_ = std::make_shared<StoreSites>(context);
        if (sites_->variables.all().empty()) return;
        for (int opcode = 0; opcode < 0x100; ++opcode) {
            const OpcodeTraits& traits = opcode_traits(static_cast<std::uint8_t>(opcode));
            if (traits.writes && traits.indexed()) context.probe().opcode(traits.opcode, true);
        }
        if (!sites_->c_stack) return;
        for (const StoringRoutine& routine : kStoringRoutines) {
            const Symbol* label = context.symbols().find(routine.name);
            if (label == nullptr || !label->address().in_rom()) continue;
            sites_->routines.emplace_back(label->address(), routine);
            context.probe().accesses(label->address().pc, 1, true);
        }
        if (context.symbols().listing() == nullptr) return;
        for (const Listing::Import& import : context.symbols().listing()->imports()) {
            const auto* routine =
                std::ranges::find(kStoringRoutines, import.name, &StoringRoutine::name);
            if (routine == kStoringRoutines.end()) continue;
            const DecodedInstruction call = decode_stored(context.rom().prg, import.code);
            if (call.length != 3) continue;
            sites_->library_calls.emplace(call.code.key(), *routine);
            context.probe().accesses(call.operand, 1, true);
        }
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& store) override {
        if (store.address >= 0x8000) return;
        const StoreSites::Site& site = sites_->of(context, store);
        const Variable* array =
            site.any_pointer ? array_behind_pointer(context, store) : site.array;
        if (array == nullptr || store.address < array->end) return;

        Spill& spill = spill_of(context, store, *array, site.compiled);
        const std::uint8_t value = store.operation == core::op("stx")   ? store.cpu.x
                                   : store.operation == core::op("sty") ? store.cpu.y
                                                                        : store.cpu.a;
        spill.fills = spill.fills && !store.reads && value == spill.value.value_or(value);
        spill.changes = spill.changes || value != context.console().peek(store.address);
        spill.value = value;
        spill.by_any_pointer = site.any_pointer;
        spill.lowest = std::min<int>(spill.lowest, store.address);
        spill.highest = std::max<int>(spill.highest, store.address);
        spill.last = store.address;
        spill.last_cycle = store.cycle;
        ++spill.stores;
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind != core::Access::kOpcode) return;
        const auto call = sites_->library_calls.find(context.previous_instruction().key());
        if (call != sites_->library_calls.end()) on_library_store(context, call->second);
        for (const auto& [entry, routine] : sites_->routines) {
            if (entry == context.instruction()) on_library_store(context, routine);
        }
    }

    void on_frame_end(CheckContext& context) override {
        std::erase_if(spills_, [&](const Spill& spill) {
            const bool over = context.now().cycle > spill.last_cycle + kLongestStep;
            if (over) judge(context, spill);
            return over;
        });
    }

private:
    struct Spill {
        CodeAddress store;
        Occurrence occurrence;
        Variable array;
        bool compiled = false;
        int lowest = 0;
        int highest = 0;
        int last = 0;
        std::uint64_t last_cycle = 0;
        int stores = 0;
        bool fills = true;  // every store had one value
        bool changes = false;
        std::optional<std::uint8_t> value;
        bool by_any_pointer = false;
    };

    // The last store of an instruction that goes through a pointer.
    struct Walk {
        CodeAddress store;
        CodeAddress caller;
        int base = 0;
        int address = 0;
        int began = 0;  // the address of the first of the stores that led here step by step
    };

    // Between two stores of one loop.
    static constexpr int kLongestStride = 4;    // bytes
    static constexpr int kLongestStep = 8'000;  // cycles, an interrupt's among them
    static constexpr int kLoopBytes = 12;       // on each side of its store
    static constexpr std::size_t kMostSpills = 64;

    const Variable* array_behind_pointer(const CheckContext& context,
                                         const DecodedInstruction& store) {
        Walk& walk = walks_[store.code.pc % walks_.size()];
        const CodeAddress caller = context.calls().calls().back().caller;
        const int step = store.address - walk.address;
        const bool goes_on = walk.store == store.code && walk.caller == caller && step > 0 &&
                             step <= kLongestStride &&
                             (store.base == walk.base || store.base - walk.base == step);
        // A pointer to a page's start often leaves the low byte of any address to Y.
        const Variable* at_base = sites_->variables.at(store.base);
        const bool points_at_it =
            at_base != nullptr && at_base->first == store.base && store.base % 0x100 != 0;
        const int began = goes_on ? walk.began : points_at_it ? store.base : store.address;
        walk = {store.code, caller, store.base, store.address, began};
        const Variable* array = sites_->variables.at(began);
        if (!StoreSites::is_array(array) || !array->holds(began)) return nullptr;
        if (store.address < array->end) return nullptr;
        // A clear that goes page by page takes up its last page wherever that begins.
        if (began % 0x100 == 0 && began != array->first) return nullptr;
        return sites_->variables.has_marker_at(array->first) ? nullptr : array;
    }

    Spill& spill_of(CheckContext& context, const DecodedInstruction& store, const Variable& array,
                    bool compiled) {
        auto old = std::ranges::find(spills_, store.code, &Spill::store);
        if (old != spills_.end() && old->array.first == array.first && store.address != old->last &&
            std::abs(store.address - old->last) <= kLongestStride &&
            store.cycle <= old->last_cycle + kLongestStep) {
            return *old;
        }
        if (old == spills_.end() && spills_.size() == kMostSpills) old = spills_.begin();
        if (old != spills_.end()) {
            judge(context, *old);
            spills_.erase(old);
        }
        return spills_.emplace_back(Spill{store.code, for_later(context, Severity::kWarning), array,
                                          compiled, store.address, store.address});
    }

    void on_library_store(CheckContext& context, const StoringRoutine& routine) {
        const core::Console& console = context.console();
        const DecodedInstruction call = decode_instruction(console, context.previous_instruction());
        if (call.address != context.instruction().pc || call.length != 3) return;
        const core::CpuRegisters cpu = context.running().cpu;
        int first =
            peek_word(console, peek_word(console, *sites_->c_stack) + routine.address_depth);
        int bytes = cpu.a | cpu.x << 8;
        const Variable* array = sites_->variables.at(first);
        if (routine.length == StoringRoutine::Length::kFixed) {
            first += cpu.y;
            bytes = routine.bytes;
            array = sites_->of(context, call).array;
        } else {
            if (routine.length == StoringRoutine::Length::kOfString) {
                const int text = bytes;
                for (bytes = 1; bytes < 0x800 && console.peek(text + bytes - 1) != 0;) ++bytes;
            }
            if (array == nullptr || !array->holds(first)) return;
            if (sites_->variables.has_marker_at(array->first)) return;
        }
        if (array == nullptr || bytes == 0 || first + bytes <= array->end) return;
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.code = call.code;
        occurrence.key = key_of(call.code);
        const int lowest = std::max(first, array->end);
        judge(context, {.store = call.code,
                        .occurrence = occurrence,
                        .array = *array,
                        .compiled = true,
                        .lowest = lowest,
                        .highest = first + bytes - 1,
                        .stores = first + bytes - lowest,
                        .fills = routine.fills,
                        .changes = true});
    }

    // As in `cpx #last - first`.
    static bool bound_names_a_label(const CheckContext& context, const Spill& spill) {
        const Symbols& symbols = context.symbols();
        if (symbols.listing() == nullptr) return false;
        for (int offset = -kLoopBytes; offset <= kLoopBytes; ++offset) {
            const CodeAddress code = stored_after(spill.store, offset);
            if (symbols.listing()->byte_at(code) != Listing::Byte::kOpcode ||
                decode_stored(context.rom().prg, code).mode != core::AddressMode::kImmediate) {
                continue;
            }
            for (const Listing::Reference& use : symbols.listing()->references_at(code)) {
                const int label = symbols.all()[use.symbol].value;
                if (use.size == 2 && label > spill.array.end && label <= spill.highest + 1) {
                    return true;
                }
            }
        }
        return false;
    }

    // As in `ldx #player_2 - player_1`, away from the store, where it would be a loop's bound.
    static bool is_chosen_by_its_offset(const Symbols& symbols, const Spill& spill,
                                        const Variable& other) {
        const Listing* listing = symbols.listing();
        if (listing == nullptr || spill.compiled || other.size() != spill.array.size())
            return false;
        return std::ranges::any_of(listing->references(), [&](const Listing::Reference& use) {
            if (use.symbol != other.symbol || use.size != 2) return false;
            if (std::abs(use.start.pc - spill.store.pc) <= kLoopBytes) return false;
            return std::ranges::any_of(listing->references_at(use.start), [&](const auto& beside) {
                return beside.size == 2 && beside.symbol == spill.array.symbol;
            });
        });
    }

    bool is_on_purpose(const CheckContext& context, const Spill& spill, int others) const {
        constexpr int kMostOfAPage = 192;
        const int end = spill.highest + 1;
        const int excess = end - spill.array.end;
        const bool sweeps = spill.lowest < spill.array.end + kLongestStride;
        if (spill.fills && !spill.changes) return true;
        if (!sweeps) return false;
        // A clear that goes page by page, where a page happens to begin with this array.
        if (spill.fills && spill.by_any_pointer && spill.array.first % 0x100 == 0) return true;
        if (spill.fills && others > 1 && end - spill.array.first >= kMostOfAPage) return true;
        if (spill.compiled) return false;
        if (bound_names_a_label(context, spill)) return true;
        if (spill.stores == 1) return false;
        if (sites_->variables.has_marker_at(end)) return true;
        const Variable* last = sites_->variables.at(spill.highest);
        if (last != nullptr && last->end - spill.highest > kLongestStride) return false;
        return others >= (spill.fills && excess >= spill.array.size() ? 2 : 4);
    }

    void judge(CheckContext& context, const Spill& spill) const {
        const Variable* victim = nullptr;
        int hit = 0;
        int others = 0;
        for (int address = std::min(spill.highest, 0x7FFF); address >= spill.lowest; --address) {
            const Variable* variable = sites_->variables.at(address);
            if (variable == nullptr) continue;
            if (variable != victim) ++others;
            victim = variable;
            hit = address;
        }
        if (victim == nullptr || is_on_purpose(context, spill, others)) return;

        const Symbols& symbols = context.symbols();
        if (others == 1 && is_chosen_by_its_offset(symbols, spill, *victim)) return;
        const std::string& name = symbols.all()[spill.array.symbol].name;
        Occurrence occurrence = spill.occurrence;
        if (occurrence.at.frame != context.now().frame) occurrence.at = context.now();
        occurrence.variable = static_cast<std::uint16_t>(hit);
        occurrence.subject = name;
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("a store to {0}+{1} passes the end of {0}, which has {2}, into {3}{4}",
                            name, hit - spill.array.first, counted(spill.array.size(), "byte"),
                            symbols.all()[victim->symbol].name,
                            others > 1 ? fmt::format(" and {} more", others - 1) : ""),
                "Nothing checks an index. The store changes whatever the linker put next, so the "
                "symptom moves when variables are added.",
                "Keep the index below the size; a loop that counts down starts at the size less 1. "
                "If the variables are one block, put a label of its own before the first, and "
                "store through that."};
        });
    }

    std::shared_ptr<StoreSites> sites_;
    std::vector<Spill> spills_;
    std::array<Walk, 31> walks_{};  // by part of the instruction's address
};

}  // namespace

std::unique_ptr<Check> make_array_overrun_check() { return std::make_unique<ArrayOverrun>(); }

}  // namespace mmc3kit::inspect
