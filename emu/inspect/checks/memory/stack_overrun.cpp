// stack-overrun: the CPU's stack, or the one that cc65 keeps for C, overwrites other data.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/follow/c_stack.hpp"
#include "emu/inspect/follow/compiled_c.hpp"
#include "emu/inspect/follow/instruction.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "emu/inspect/symbols/variables.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// Follows which bytes of page 1 were last written by a push.
class CpuStackWatch {
public:
    static constexpr int kPage = 0x100;

    static void start(CheckContext& context) {
        context.probe().accesses(kPage, kPage, true);
        context.probe().opcode(kOpcodeTxs, true);
        context.probe().opcode(kOpcodeTsx, true);
    }

    void on_instruction(const DecodedInstruction& instruction) {
        if (instruction.opcode == kOpcodeTsx) {
            frames_since_tsx_ = 0;
            return;
        }
        frames_since_txs_ = 0;
        if (borrowed_from_ && instruction.cpu.x >= *borrowed_from_) {
            borrowed_from_.reset();
        } else if (!borrowed_from_ && instruction.cpu.x < instruction.cpu.s) {
            borrowed_from_ = instruction.cpu.s;
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) {
        Byte& byte = bytes_[access.address % kPage];
        if (access.kind == core::Access::kStack) {
            if (access.write) {
                on_push(context, access, byte);
            } else if (!std::exchange(byte.on_stack, false) && byte.stored) {
                on_read(context, access, byte);  // a queue that is read by pulling
            }
            return;
        }
        // Arguments and return addresses are reached with an index that TSX gave.
        const DecodedInstruction& instruction = context.running();
        const bool in_stack = access.address % kPage > instruction.cpu.s;
        // Timed code reads through (zp,x) only to spend six cycles.
        const bool delays = instruction.mode == core::AddressMode::kIndirectX && !access.write;
        if (access.kind == core::Access::kDma || delays ||
            (in_stack && !instruction.direct() && frames_since_tsx_ < kRecentFrames)) {
            return;
        }
        if (access.write) {
            // Clearing all RAM makes no variable of a byte.
            const bool is_data = instruction.direct() || (access.value != 0 && !in_stack);
            byte = {.value = access.value, .is_data = is_data || byte.is_data, .stored = is_data};
        } else if (byte.pushed && in_stack && !byte.is_data && instruction.direct() &&
                   context.symbols().variable_at(access.address) == nullptr) {
            return;  // code that knows how deep it is
        } else {
            on_read(context, access, byte);
            byte.is_data = true;
        }
    }

    // The top of the stack is busy and is seldom data, so it is watched only in some frames.
    void on_frame_end(CheckContext& context) {
        constexpr int kSurveyEvery = 8;  // frames
        frames_since_tsx_ = std::min(frames_since_tsx_ + 1, kRecentFrames);
        frames_since_txs_ = std::min(frames_since_txs_ + 1, kRecentFrames);
        if (frames_since_txs_ == kRecentFrames) borrowed_from_.reset();
        frame_ = (frame_ + 1) % kSurveyEvery;
        if (frame_ == 0) {
            for (Byte& byte : bytes_) byte.pushes = 0;
            context.probe().accesses(kPage, kPage, true);
        } else if (frame_ == 1) {
            for (int n = 0; n < kPage; ++n) {
                if (bytes_[n].is_data || bytes_[n].pushes == 0) continue;
                bytes_[n] = {};
                context.probe().accesses(kPage + n, 1, false);
            }
        }
    }

private:
    static constexpr int kOpcodeTsx = 0xBA;
    static constexpr int kRecentFrames = 2;

    struct Byte {
        std::uint8_t value = 0;  // as last written, but for pushes
        bool is_data = false;
        bool stored = false;    // as data, and not by pushing
        bool pushed = false;    // since it was last written otherwise
        bool on_stack = false;  // and not yet pulled
        std::uint8_t pushes = 0;
        std::uint8_t calls = 0;
        CodeAddress pusher;
    };

    static bool is_plain_push(const DecodedInstruction& instruction) {
        return instruction.operation == core::op("pha") || instruction.operation == core::op("php");
    }

    void on_push(const CheckContext& context, const core::BusCycle& access, Byte& byte) const {
        if (borrowed_from_ && is_plain_push(context.running())) {
            byte = {.value = access.value, .is_data = true};
            return;
        }
        byte.on_stack = byte.pushed = true;
        byte.pushes = 1;
        byte.pusher = context.instruction();
        byte.calls = static_cast<std::uint8_t>(context.calls().calls().size() - 1);
    }

    static void on_read(CheckContext& context, const core::BusCycle& access, const Byte& byte) {
        if (!byte.pushed || access.value == byte.value) return;
        // A CPU that has crashed, and runs where there is no code, reads anything.
        const std::uint16_t pc = context.instruction().pc;
        if ((pc >= 0x800 && pc < 0x6000) || (pc / kPage == 1 && !byte.stored)) return;
        const Symbols& symbols = context.symbols();
        const bool named = symbols.variable_at(access.address) != nullptr;
        // Otherwise the read may be the one that has strayed.
        if (!byte.is_data && !named && !context.running().direct()) return;
        Occurrence occurrence{Severity::kError, 0, context.now(), byte.pusher};
        occurrence.variable = access.address;
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("the CPU's stack grew to {}, {} deep, and overwrote {}, which {} then "
                            "read",
                            counted(2 * kPage - access.address, "byte"),
                            counted(byte.calls, "call"), symbols.describe_variable(access.address),
                            symbols.describe(context.blamed_instruction())),
                "The stack grows down from $01FF into whatever else is kept in that page. An "
                "interrupt adds its own bytes at the deepest point.",
                "Move the data out of page 1 or make it smaller, or nest fewer calls and pushes."};
        });
    }

    std::array<Byte, kPage> bytes_{};
    int frame_ = 0;
    int frames_since_tsx_ = kRecentFrames;
    int frames_since_txs_ = kRecentFrames;
    // What S was, while it is pointed lower to fill a buffer by pushing.
    std::optional<std::uint8_t> borrowed_from_;
};

// C's stack grows down from the address that start-up gives its pointer. It may take the variable
// that lies there, or else all the room above the last variable.
class CStackWatch {
public:
    static constexpr int kProbe = 1;

    void start(CheckContext& context) {
        pointer_ = likely_c_stack_pointer(context.symbols(), context.rom().prg);
        if (!pointer_) return;
        is_stack_ = context.calls().c_stack_address() || c_stack_pointer_in_code(context.rom().prg);
        variables_ = std::make_shared<const Variables>(context.symbols());
        context.probe(kProbe).writes(*pointer_ + 1, 1, true);
        context.probe(kProbe).opcode(kOpcodeStaIndirectY, true);
    }

    void on_store(CheckContext& context, const DecodedInstruction& store) {
        if (!area_) return;
        const Area area = *area_;
        const int pointer = pointer_value(context);
        const bool own = store.operand == *pointer_;
        const bool below = store.address >= pointer && store.address < area.bottom;
        if (own && store.address < area.top) is_stack_ = true;
        // A handler may find the pointer with one byte moved.
        if (below && (own || context.calls().handler_depth() == area.handler_depth)) {
            report_outside(context, area, store.address, pointer, area.bottom);
        } else if (own && store.address >= area.top && is_stack_) {
            report_outside(context, area, store.address, store.address, store.address + 1);
        } else if (store.address >= pointer && store.address < area.top - kShallow &&
                   (own || context.calls().handler_depth() == area.handler_depth) &&
                   store.cpu.a != context.console().peek(store.address)) {
            overwritten_[store.address] = {game_code(context), area.top};
            context.probe(kProbe).accesses(store.address, 1, true);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) {
        if (!pointer_) return;
        if (access.write && (access.address == *pointer_ || access.address == *pointer_ + 1)) {
            on_pointer_write(context, access);
            return;
        }
        const auto found = overwritten_.find(access.address);
        if (found == overwritten_.end() || access.kind != core::Access::kData) return;
        const DecodedInstruction& instruction = context.running();
        if (instruction.indirect()) return;
        // A program may look through its own stack, to see how much of it is used.
        if (!access.write && (instruction.direct() || variables_->at(access.address) == nullptr)) {
            report_read(context, access.address, found->second);
        }
        overwritten_.erase(found);
        context.probe(kProbe).accesses(access.address, 1, false);
    }

    static constexpr int kOpcodeStaIndirectY = 0x91;

private:
    // Every program goes this deep all the time, so that following it would cost too much.
    static constexpr int kShallow = 24;
    static constexpr std::size_t kMostAreas = 8;
    static constexpr const char* kWhy =
        "cc65 keeps arguments and local variables on a stack of its own, and checks neither end of "
        "it.";
    static constexpr const char* kFix =
        "Make large local arrays static, or give the stack more room: on the runtime, define a "
        "larger MMC3_C_STACK. If it moves further in every frame, a routine in assembly does not "
        "remove its arguments, or differs from its prototype.";

    struct Area {
        int bottom = 0;
        int top = 0;
        int handler_depth = 0;
    };
    struct Overwrite {
        CodeAddress code;
        int top = 0;
    };

    int pointer_value(const CheckContext& context) const {
        return peek_word(context.console(), *pointer_);
    }

    static CodeAddress game_code(const CheckContext& context) {
        return outside_c_library(context.symbols(), context.calls(), context.blamed_instruction());
    }

    // As a constant, perhaps before the pointer's other half was stored.
    static bool was_just_loaded(const CheckContext& context, std::uint16_t pc, std::uint8_t value) {
        for (const int back : {2, 4, 6}) {
            const DecodedInstruction load =
                decode_instruction(context.console(), {static_cast<std::uint16_t>(pc - back)});
            if (load.mode == core::AddressMode::kImmediate && load.operand == value &&
                core::is_among(load.operation, "lda ldx ldy")) {
                return true;
            }
        }
        return false;
    }

    // Arithmetic moves the pointer within its area. A value that is simply loaded starts an area,
    // or goes back to one.
    void on_pointer_write(CheckContext& context, const core::BusCycle& access) {
        constexpr int kBetweenHalves = 16;  // cycles
        const bool high = access.address != *pointer_;
        const DecodedInstruction& store = context.running();
        if (!high) {
            context.probe(kProbe).writes(*pointer_, 1, false);
            if (store.cycle > set_at_ + kBetweenHalves) return;
        }
        if (store.reads) return;
        if (!store.direct()) {
            area_.reset();
            return;
        }
        const DecodedInstruction load =
            decode_instruction(context.console(), context.previous_instruction());
        if (load.operation == core::op("adc") || load.operation == core::op("sbc")) return;
        const int other = pointer_value(context);
        const int value =
            high ? (other & 0xFF) | access.value << 8 : (other & 0xFF00) | access.value;
        if (high) {
            set_at_ = store.cycle;
            constant_ = was_just_loaded(context, store.code.pc, access.value);
            context.probe(kProbe).writes(*pointer_, 1, true);
        } else if (constant_ && area_ && area_->top == other && !areas_.empty()) {
            areas_.pop_back();  // it was made from half of the value
        }
        enter_area(context, value);
    }

    void enter_area(const CheckContext& context, int pointer) {
        area_.reset();
        if (!constant_) {
            for (const Area& known : areas_) {
                if (pointer >= known.bottom && pointer <= known.top) area_ = known;
            }
            return;
        }
        const bool in_cartridge = pointer > 0x6000 && pointer <= 0x8000;
        if (!in_cartridge && (pointer <= 0x200 || pointer > 0x800)) return;
        Area area{in_cartridge ? 0x6000 : 0x200, pointer, context.calls().handler_depth()};
        for (int address = pointer - 1; address >= area.bottom; --address) {
            const Variable* variable = variables_->at(address);
            if (variable == nullptr || address >= variable->declared_end) continue;
            area.bottom = address == pointer - 1 ? variable->first : address + 1;
            break;
        }
        std::erase_if(areas_, [&](const Area& known) { return known.top == area.top; });
        if (areas_.size() == kMostAreas) areas_.erase(areas_.begin());
        area_ = areas_.emplace_back(area);
    }

    // The variables that have a byte in first..end - 1, from the last to the first.
    std::vector<std::string> names_in(const CheckContext& context, int first, int end) const {
        constexpr std::size_t kMostNames = 6;
        std::vector<std::string> names;
        const Variable* previous = nullptr;
        for (int address = end - 1; address >= first && names.size() <= kMostNames; --address) {
            const Variable* variable = variables_->at(address);
            if (variable == nullptr || variable == std::exchange(previous, variable)) continue;
            names.push_back(names.size() < kMostNames
                                ? context.symbols().all()[variable->symbol].name
                                : "more");
        }
        return names;
    }

    void report_outside(CheckContext& context, const Area& area, std::uint16_t address, int first,
                        int end) const {
        const Variable* hit = variables_->at(address);
        // Below $0200 lie the CPU's stack and the zero page, and from $0800 their mirrors.
        const bool damage = hit != nullptr || address < 0x200 || address >= area.top;
        Occurrence occurrence = context.here(damage ? Severity::kError : Severity::kWarning);
        occurrence.code = game_code(context);
        occurrence.key = address < area.top ? 1 : 2;
        occurrence.variable = address;
        context.report(occurrence, [&] {
            std::string message = fmt::format(
                "C's stack has left its {} at ${:04X}-${:04X}, {}, and a store hit {}",
                counted(area.top - area.bottom, "byte"), area.bottom, area.top - 1,
                address < area.top ? "going " + counted(area.bottom - first, "byte") + " below"
                                   : "since more was removed than was pushed",
                context.symbols().describe_variable(address));
            const std::vector<std::string> names = names_in(context, first, end);
            if (names.size() > (hit != nullptr ? 1U : 0U)) {
                message += "; it now covers " + join(names, ", ");
            }
            return Wording{message, kWhy, kFix};
        });
    }

    static void report_read(CheckContext& context, std::uint16_t address, Overwrite overwrite) {
        // With an index, it may be the read that has strayed.
        const Severity severity =
            context.running().direct() ? Severity::kError : Severity::kWarning;
        Occurrence occurrence{severity, 1, context.now(), overwrite.code};
        occurrence.variable = address;
        context.report(occurrence, [&] {
            return Wording{fmt::format("C's stack grew to {} and overwrote {}, which {} then read",
                                       counted(overwrite.top - address, "byte"),
                                       context.symbols().describe_variable(address),
                                       context.symbols().describe(context.blamed_instruction())),
                           kWhy, kFix};
        });
    }

    std::optional<std::uint8_t> pointer_;
    std::shared_ptr<const Variables> variables_;
    bool is_stack_ = false;  // and not some other pointer that is called sp
    std::vector<Area> areas_;
    std::optional<Area> area_;
    std::uint64_t set_at_ = 0;
    bool constant_ = false;
    // Where no symbol marks the stack's end, a read by a fixed address shows that it was passed.
    std::map<std::uint16_t, Overwrite> overwritten_;
};

class StackOverrun final : public CopyableCheck<StackOverrun> {
public:
    void start(CheckContext& context, bool /*from_power_on*/) override {
        CpuStackWatch::start(context);
        c_stack_.start(context);
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        if (instruction.opcode == CStackWatch::kOpcodeStaIndirectY) {
            c_stack_.on_store(context, instruction);
        } else {
            cpu_stack_.on_instruction(instruction);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.address / CpuStackWatch::kPage == 1) {
            cpu_stack_.on_access(context, access);
        } else {
            c_stack_.on_access(context, access);
        }
    }

    void on_frame_end(CheckContext& context) override { cpu_stack_.on_frame_end(context); }

private:
    CpuStackWatch cpu_stack_;
    CStackWatch c_stack_;
};

}  // namespace

std::unique_ptr<Check> make_stack_overrun_check() { return std::make_unique<StackOverrun>(); }

}  // namespace mmc3kit::inspect
