#include "emu/inspect/checks/waiting_loop.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <set>

#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/follow/instruction.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kStepsToSettle = 96;
constexpr int kStepsToLearn = 192;  // and as many again, which must bring nothing new
constexpr std::uint8_t kVblankFlag = 0x80;

template <class Item>
bool insert_sorted(std::vector<Item>& items, Item item) {
    const auto place = std::ranges::lower_bound(items, item);
    if (place != items.end() && *place == item) return false;
    items.insert(place, item);
    return true;
}

bool is_pad_read(const core::BusCycle& access) {
    return !access.write && (access.address & 0xFFFE) == 0x4016;
}

// Waiting code may tint the screen or make a noise.
bool is_work(const core::BusCycle& access) {
    if (!access.write) return is_pad_read(access);
    const bool sound = access.address >= 0x4000 && access.address < 0x4014;
    return !DryRun::is_ram(access.address) && access.address != 0x2001 && !sound;
}

// As the carry into a counter's high byte does, which comes too seldom to have been seen.
bool only_counts_and_rejoins(const core::Console& console, const WaitingLoop& loop,
                             std::uint16_t pc) {
    const DecodedInstruction instruction = decode_instruction(console, {pc});
    return core::is_among(instruction.operation, "inc inx iny") &&
           loop.contains(instruction.next_pc());
}

void find_exits(const core::Console& console, WaitingLoop& loop) {
    for (const std::uint16_t pc : loop.code) {
        const DecodedInstruction branch = decode_instruction(console, {pc});
        if (branch.mode != core::AddressMode::kRelative) continue;
        for (const std::uint16_t next : {branch.address, branch.next_pc()}) {
            if (!loop.contains(next) && !only_counts_and_rejoins(console, loop, next)) {
                insert_sorted(loop.exits, next);
            }
        }
    }
}

std::optional<WaitingLoop> follow_loop(const core::Console& console, bool passes_vblanks) {
    DryRun run(console);
    run.inputs.passing_status = passes_vblanks ? kVblankFlag : 0;
    for (int n = 0; n < kStepsToSettle; ++n) {
        run.step();
        if (std::ranges::any_of(run.accesses(), is_work)) return std::nullopt;
    }

    WaitingLoop loop{.passes_vblanks = passes_vblanks};
    std::vector<std::uint16_t> changed;
    for (int n = 0; n < 2 * kStepsToLearn; ++n) {
        const std::uint16_t pc = run.registers().pc;
        if (insert_sorted(loop.code, pc) && n >= kStepsToLearn) return std::nullopt;
        const int changes = run.changes();
        run.step();
        for (const core::BusCycle& access : run.accesses()) {
            if (is_work(access)) return std::nullopt;
            if (access.write) {
                if (run.changes() != changes) insert_sorted(changed, access.address);
            } else if (access.kind == core::Access::kOperand) {
                insert_sorted(loop.values, access.value);
            } else if (loop.input_at(access.address) == nullptr) {
                insert_sorted(loop.values, access.value);
                loop.inputs.push_back({access.address, pc});
            }
        }
    }
    // One that keeps a count of frames is a main loop.
    if (passes_vblanks && !changed.empty()) return std::nullopt;
    std::erase_if(loop.inputs, [&](const LoopInput& input) {
        return std::ranges::binary_search(changed, input.address);
    });
    find_exits(console, loop);
    return loop;
}

bool reaches_exit(const WaitingLoop& loop, DryRun run) {
    // Enough for a round that reads $2002 until a passing flag shows.
    for (std::size_t n = 0; n < 8 * loop.code.size(); ++n) {
        run.step();
        if (std::ranges::binary_search(loop.exits, run.registers().pc)) return true;
    }
    return false;
}

// Calls `visit` with each instruction. False if there may be more, behind a pointer or in a bank.
template <class Visit>
bool visit_handler(const core::Console& console, bool nmi, Visit visit) {
    constexpr std::size_t kMostInstructions = 8192;
    const std::uint16_t vector = nmi ? 0xFFFA : 0xFFFE;
    std::vector<std::uint16_t> left{peek_word(console, vector)};
    std::set<std::uint16_t> seen;
    bool whole = true;
    while (!left.empty() && seen.size() < kMostInstructions) {
        const std::uint16_t pc = left.back();
        left.pop_back();
        if (!seen.insert(pc).second) continue;
        const DecodedInstruction instruction = decode_instruction(console, {pc});
        visit(instruction);
        const int operation = instruction.operation;
        const bool jumps = operation == core::op("jmp");
        const bool jumps_by_rts = operation == core::op("pha") &&
                                  opcode_traits(console.peek(pc + 1)).operation == core::op("rts");
        if ((jumps && instruction.indirect()) || jumps_by_rts || pc < 0x8000 ||
            (instruction.writes && instruction.operand >= 0x8000 &&
             (!console.mmc3() || instruction.operand < 0xA000))) {
            whole = false;
        }
        if (jumps || operation == core::op("jsr") ||
            instruction.mode == core::AddressMode::kRelative) {
            left.push_back(instruction.address);
        }
        if (!jumps && !core::is_among(operation, "rts rti brk jam")) {
            left.push_back(instruction.next_pc());
        }
    }
    return whole && left.empty();
}

class CodeLookout final : public core::Observer {
public:
    explicit CodeLookout(std::span<const std::uint16_t> code) {
        for (const std::uint16_t pc : code) watched_[pc] = kWatched;
        economies_.no_line_starts = true;
        economies_.late_ppu = economies_.no_repeats = true;
    }

    const std::uint8_t* watched_addresses() const override { return watched_.data(); }
    const core::Economies* economies() const override { return &economies_; }
    void on_access(const core::BusCycle& cycle) override {
        if (cycle.kind == core::Access::kOpcode) reached = true;
    }

    bool reached = false;

private:
    static constexpr std::uint8_t kWatched = 2 * core::kWatchWritesOnly;

    std::vector<std::uint8_t> watched_ = std::vector<std::uint8_t>(0x10000);
    core::Economies economies_;
};

}  // namespace

std::optional<WaitingLoop> WaitingLoop::find(const core::Console& console) {
    std::optional<WaitingLoop> inner = follow_loop(console, false);
    if (!inner || inner->input_at(0x2002) == nullptr) return inner;
    // A wait for vblank may be only a part of a wait for a variable.
    std::optional<WaitingLoop> outer = follow_loop(console, true);
    const bool encloses = outer && outer->code.size() > inner->code.size() &&
                          std::ranges::includes(outer->code, inner->code);
    return encloses ? outer : inner;
}

bool WaitingLoop::contains(std::uint16_t pc) const { return std::ranges::binary_search(code, pc); }

const LoopInput* WaitingLoop::input_at(std::uint16_t address) const {
    const auto found = std::ranges::find(inputs, address, &LoopInput::address);
    return found != inputs.end() ? &*found : nullptr;
}

bool WaitingLoop::only_skips_blocks(const core::Console& console) const {
    constexpr int kLongestBlock = 64;  // instructions
    return std::ranges::all_of(exits, [&](std::uint16_t pc) {
        for (int n = 0; n < kLongestBlock && !contains(pc); ++n) {
            const DecodedInstruction instruction = decode_instruction(console, {pc});
            if (core::is_among(instruction.operation, "jmp rts rti")) return false;
            pc = instruction.next_pc();
        }
        return contains(pc);
    });
}

bool WaitingLoop::is_left_with(const core::Console& console, const DryRun::Inputs& other) const {
    DryRun run(console);
    run.inputs = other;
    return reaches_exit(*this, run);
}

std::vector<LoopInput> WaitingLoop::awaited_variables(const core::Console& console) const {
    constexpr std::size_t kMostInputs = 16;
    DryRun start(console);
    start.inputs.passing_status = passes_vblanks ? kVblankFlag : 0;
    const core::Alu& cpu = start.registers();
    std::vector<std::uint8_t> guesses{0x01, 0xFF, 0x00, cpu.a, cpu.x, cpu.y};
    guesses.insert(guesses.end(), values.begin(), values.end());

    std::vector<LoopInput> awaited;
    for (const LoopInput& input : std::span(inputs).first(std::min(inputs.size(), kMostInputs))) {
        if (!DryRun::is_ram(input.address)) continue;
        const bool ends_wait = std::ranges::any_of(guesses, [&](std::uint8_t guess) {
            DryRun run = start;
            run.poke(input.address, guess);
            return reaches_exit(*this, run);
        });
        if (ends_wait) awaited.push_back(input);
    }
    return awaited;
}

bool WaitingLoop::handler_changes(const core::Console& console, bool nmi,
                                  std::uint16_t variable) const {
    constexpr int kRuns = 4;
    constexpr int kMostSteps = 10'000;  // about a frame
    DryRun run(console);
    run.inputs.passing_status = 0xE0;
    const std::uint8_t before = run.peek(variable);
    for (int n = 0; n < kRuns; ++n) {
        const std::uint8_t stack_pointer = run.registers().s;
        run.interrupt(nmi);
        for (int steps = 0; run.registers().s != stack_pointer || !contains(run.registers().pc);
             ++steps) {
            if (steps == kMostSteps) return false;
            run.step();
        }
        if (run.peek(variable) != before) return true;
    }
    return false;
}

Answer handler_may_store(const core::Console& console, bool nmi, std::uint16_t variable) {
    Answer answer = Answer::kNo;
    const bool whole = visit_handler(console, nmi, [&](const DecodedInstruction& instruction) {
        if (!instruction.writes) return;
        const int offset = variable - instruction.operand;
        if (instruction.direct() && offset == 0) {
            answer = Answer::kYes;
        } else if (instruction.indirect() ||
                   (instruction.indexed() && offset >= 0 && offset < 0x100)) {
            answer = std::max(answer, Answer::kMaybe);
        }
    });
    return whole ? answer : std::max(answer, Answer::kMaybe);
}

bool handler_reads_pad(const core::Console& console, bool nmi) {
    bool reads = false;
    visit_handler(console, nmi, [&](const DecodedInstruction& instruction) {
        if (instruction.reads && instruction.operand == 0x4016) reads = true;
    });
    return reads;
}

std::optional<int> frames_until(const core::Console& console, std::span<const std::uint16_t> code,
                                int frames) {
    constexpr int kFramesPerPress = 8;
    CodeLookout lookout(code);
    // The ROM is only borrowed, since `console` outlives the copy.
    core::Console copy(std::shared_ptr<const core::Rom>(std::shared_ptr<void>(), &console.rom()));
    copy.load_state(console.save_state(core::StatePicture::kLeftOut));
    copy.observe(&lookout);
    for (int frame = 0; frame < frames; ++frame) {
        const int press = frame / kFramesPerPress;
        const auto buttons = static_cast<std::uint8_t>(press % 2 == 0 ? 0 : 1 << press / 2 % 8);
        copy.set_pad(0, buttons);
        copy.set_pad(1, buttons);
        copy.run_frame();
        if (lookout.reached) return frame + 1;
    }
    return std::nullopt;
}

}  // namespace mmc3kit::inspect
