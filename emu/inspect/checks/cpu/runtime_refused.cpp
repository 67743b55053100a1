// runtime-refused: the runtime leaves out a split, or refuses a call, frame after frame.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/follow/instruction.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "emu/inspect/text/numbers.hpp"

namespace mmc3kit::inspect {
namespace {

enum class Request : std::uint8_t { kSplits, kVram, kText, kDraw, kSpawn, kPlay, kHold, kEffect };

// Each but the first sets carry when it refuses.
constexpr std::array<std::pair<const char*, Request>, 13> kRequestingRoutines = {{
    {"frame_end", Request::kSplits},
    {"vram_reserve", Request::kVram},
    {"text_print", Request::kText},
    {"metasprite_draw", Request::kDraw},
    {"entity_spawn", Request::kSpawn},
    {"entity_spawn_pinned", Request::kSpawn},
    {"entity_spawn_evicting", Request::kSpawn},
    {"entity_play", Request::kPlay},
    {"slot_hold", Request::kHold},
    {"actor_hold", Request::kHold},
    {"zone_hold", Request::kHold},
    {"zone_hold_actor", Request::kHold},
    {"effect_play", Request::kEffect},
}};

// The runtime's routines and variables that a ROM has linked.
struct RefusingRuntime {
    struct Routine {
        CodeAddress entry;
        const char* name = "";
        Request request = Request::kVram;
    };

    explicit RefusingRuntime(const Symbols& symbols)
        : vram_address(address_of(symbols, "vram_address")),
          split_count(address_of(symbols, "split_count")),
          split_line(address_of(symbols, "split_line")),
          split_flags(address_of(symbols, "split_flags")),
          slot_holds(address_of(symbols, "slot_holds")),
          entity_type(address_of(symbols, "entity_type")),
          oam_used(address_of(symbols, "oam_used")) {
        const RuntimeCode code(symbols);
        for (const auto& [name, request] : kRequestingRoutines) {
            // A game that does not include a routine's header may use its name for another.
            const Symbol* symbol = symbols.find(name);
            if (symbol != nullptr && symbol->address().in_rom() &&
                (symbols.lines_at(symbol->address()).empty() || code.contains(symbol->address()))) {
                routines.push_back({symbol->address(), name, request});
            }
        }
    }

    static std::optional<std::uint16_t> address_of(const Symbols& symbols, const char* name) {
        const Symbol* symbol = symbols.find(name);
        return symbol != nullptr ? std::optional(symbol->address().pc) : std::nullopt;
    }

    std::optional<std::uint16_t> vram_address;
    std::optional<std::uint16_t> split_count;
    std::optional<std::uint16_t> split_line;
    std::optional<std::uint16_t> split_flags;
    std::optional<std::uint16_t> slot_holds;
    std::optional<std::uint16_t> entity_type;
    std::optional<std::uint16_t> oam_used;
    std::vector<Routine> routines;
};

class RuntimeRefused final : public CopyableCheck<RuntimeRefused> {
public:
    void start(CheckContext& context, bool /*from_power_on*/) override {
        if (context.symbols().find("mmc3_frame_ready") == nullptr) return;
        runtime_ = std::make_shared<const RefusingRuntime>(context.symbols());
        for (const RefusingRuntime::Routine& routine : runtime_->routines) {
            context.probe().accesses(routine.entry.pc, 1, true);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind != core::Access::kOpcode) return;
        const auto routine = std::ranges::find(runtime_->routines, context.instruction(),
                                               &RefusingRuntime::Routine::entry);
        if (routine == runtime_->routines.end()) return;
        if (routine->request == Request::kSplits) {
            judge_splits(context);
        } else if (!call_) {
            begin_call(context, *routine);
        }
    }

    // An RTS, while a call is open.
    void on_instruction(CheckContext& context, const DecodedInstruction& rts) override {
        if (!call_ || context.calls().calls().size() > call_->depth) return;
        const OpenCall call = *std::exchange(call_, std::nullopt);
        context.probe().opcode(kOpcodeRts, false);
        if (context.calls().calls().size() < call.depth) return;
        if ((rts.cpu.p & core::kFlagCarry) != 0) {
            on_refusal(context, call, rts.cpu.a);
            return;
        }
        std::erase_if(streaks_, [&](const Streak& streak) {
            return std::ranges::find(streak.subjects, call.subject) != streak.subjects.end();
        });
    }

private:
    static constexpr int kFramesRefused = 30;
    static constexpr std::uint32_t kLongestPause = 60;  // frames between two refusals
    static constexpr std::size_t kMostSubjects = 64;
    // As in tables.inc and entities.inc.
    static constexpr int kSpritesInFrame = 5;  // the offset of Frame::count
    static constexpr int kRefusedNoSlot = 2;
    static constexpr int kRefusedNoPalette = 3;

    struct OpenCall {
        RefusingRuntime::Routine routine;
        CodeAddress site;
        std::size_t depth = 0;
        std::uint16_t subject = 0;  // the address in VRAM, or that of the frame, actor or effect
        std::uint8_t length = 0;
    };

    // The refusals at one place since any of what it asked for was last granted.
    struct Streak {
        CodeAddress site;
        int frames = 0;
        std::uint32_t last_frame = 0;
        std::vector<std::uint16_t> subjects;
    };

    static std::uint8_t peek(const CheckContext& context, std::optional<std::uint16_t> address,
                             int index = 0) {
        return address ? context.console().peek(*address + index) : 0;
    }

    void begin_call(CheckContext& context, const RefusingRuntime::Routine& routine) {
        const core::CpuRegisters cpu = context.running().cpu;
        OpenCall call{routine, context.blamed_instruction(), context.calls().calls().size(),
                      static_cast<std::uint16_t>(cpu.a | cpu.y << 8), cpu.a};
        if (routine.request == Request::kVram || routine.request == Request::kText) {
            call.subject = (peek(context, runtime_->vram_address) |
                            peek(context, runtime_->vram_address, 1) << 8) &
                           0x3FFF;
        }
        // A run of no bytes, or an animation for a free entity, loses nothing.
        if (routine.request == Request::kVram && cpu.a == 0) return;
        if (routine.request == Request::kPlay && peek(context, runtime_->entity_type, cpu.x) == 0) {
            return;
        }
        call_ = call;
        context.probe().opcode(kOpcodeRts, true);
    }

    void on_refusal(CheckContext& context, const OpenCall& call, int reason) {
        // A full pool is how a game's crowd finds its size.
        if (call.routine.request == Request::kSpawn && reason != kRefusedNoSlot &&
            reason != kRefusedNoPalette) {
            return;
        }
        const std::uint32_t frame = context.now().frame;
        std::erase_if(streaks_,
                      [&](const Streak& old) { return frame > old.last_frame + kLongestPause; });
        auto streak = std::ranges::find(streaks_, call.site, &Streak::site);
        if (streak == streaks_.end()) streak = streaks_.insert(streak, {call.site});
        if (std::ranges::find(streak->subjects, call.subject) == streak->subjects.end()) {
            if (streak->subjects.size() == kMostSubjects) streak->subjects.clear();
            streak->subjects.push_back(call.subject);
        }
        if (streak->frames != 0 && streak->last_frame == frame) return;
        streak->last_frame = frame;
        streak->frames = std::min(streak->frames + 1, kFramesRefused);
        if (streak->frames == kFramesRefused) report_call(context, call, reason);
    }

    bool all_slots_held(const CheckContext& context) const {
        constexpr int kSlots = 4;
        for (int slot = 0; slot < kSlots; ++slot) {
            if (peek(context, runtime_->slot_holds, slot) == 0) return false;
        }
        return true;
    }

    // chrpack's tables have a second label for C, with an underscore that no author writes.
    static std::string name_of_subject(const CheckContext& context, std::uint16_t address) {
        const CodeAddress place = context.locate(address);
        const std::string name = context.symbols().describe(place);
        const Symbol* plain =
            name.starts_with('_') ? context.symbols().find(name.substr(1)) : nullptr;
        return plain != nullptr && plain->address() == place ? name.substr(1) : name;
    }

    // A refusal that ends when some entity dies may be the game's design, and is only a note.
    void report_call(CheckContext& context, const OpenCall& call, int reason) const {
        constexpr const char* kPlanScenes =
            "Name what appears together in a scene and call scene_load, or release a hold.";
        const std::string subject = name_of_subject(context, call.subject);
        Severity severity = all_slots_held(context) ? Severity::kWarning : Severity::kNote;
        std::string what = fmt::format("{} for {}", call.routine.name, subject);
        const char* cause = "its bank finds no slot, or its palettes no room";
        const char* fix = kPlanScenes;
        switch (call.routine.request) {
            case Request::kVram:
            case Request::kText:
                severity = Severity::kWarning;
                what = call.routine.request == Request::kText
                           ? fmt::format("text for VRAM at ${:04X}", call.subject)
                           : fmt::format("a VRAM write of {} to ${:04X}",
                                         counted(call.length, "byte"), call.subject);
                cause = "the queue has no room for it";
                fix =
                    "Queue less in each frame: take turns, split a long run, or write only what "
                    "has changed. Try what was refused again first in the next frame.";
                break;
            case Request::kDraw:
                if (peek(context, runtime_->oam_used) +
                        context.console().peek(call.subject + kSpritesInFrame) >
                    kOamSprites) {
                    severity = Severity::kNote;
                    cause = "OAM is full";
                    fix = "Draw it earlier in the frame, or draw fewer sprites.";
                } else {
                    severity = Severity::kWarning;
                    cause = "its bank is in no slot, or its palettes find no room";
                    fix = "Load its bank first, with slot_hold, actor_hold or scene_load.";
                }
                break;
            case Request::kSpawn:
                if (reason == kRefusedNoPalette) severity = Severity::kWarning;
                cause = reason == kRefusedNoPalette ? "all four palettes are taken"
                                                    : "its bank finds no slot";
                break;
            case Request::kEffect:
                severity = Severity::kNote;
                cause = "the queue of effects is full";
                fix = "Start each effect once, and not in every frame.";
                break;
            default: break;
        }
        Occurrence occurrence{severity, key_of(call.site), context.now(), call.site};
        occurrence.on_call_stack = true;
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("the runtime has refused {} in {} frames, and never granted it: {}",
                            what, kFramesRefused, cause),
                "A routine that refuses changes nothing. It says so only with the carry flag, or "
                "in C with its result.",
                fix};
        });
    }

    // The rules are those of splits.inc.
    void judge_splits(CheckContext& context) {
        constexpr int kFirstLine = 3;
        constexpr int kLeastGap = 4;
        constexpr int kParked = 0xFF;
        if (!runtime_->split_line || !runtime_->split_flags || !context.rendering()) return;
        const int room = std::clamp(*runtime_->split_flags - *runtime_->split_line, 0, 0xFF);
        const int count = std::min<int>(peek(context, runtime_->split_count), room + 1);
        split_frames_.resize(count);
        std::optional<int> above;
        for (int split = 0; split < count; ++split) {
            const int line = peek(context, runtime_->split_line, split);
            const bool in_range = line >= kFirstLine && line < kScreenHeight;
            const bool taken = split < room && in_range && (!above || line >= *above + kLeastGap);
            if (taken) above = line;
            int& frames = split_frames_[split];
            const bool dropped = !taken && (split == room || line != kParked);
            frames = dropped ? std::min(frames + 1, kFramesRefused) : 0;
            if (frames < kFramesRefused) continue;
            report_split(context, split, [&] {
                if (split == room) return fmt::format("MMC3_MAX_SPLITS is {}", room);
                if (!in_range) return fmt::format("its line, {}, is outside 3-239", line);
                return fmt::format("its line, {}, is not at least {} below the split at line {}",
                                   line, kLeastGap, above.value_or(0));
            });
        }
    }

    static void report_split(CheckContext& context, int split,
                             const std::function<std::string()>& cause) {
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.key = key_of({}, split);
        occurrence.subject = "split_line";
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("the runtime has left out split {} for {} frames: {}", split,
                            kFramesRefused, cause()),
                "The handler of one split must end before the next begins, so frame_end leaves out "
                "a split that it could not make on time.",
                "Keep the lines ascending, within 3-239 and at least 4 apart. To turn a split off, "
                "lower split_count or set its line to 255."};
        });
    }

    std::shared_ptr<const RefusingRuntime> runtime_;
    std::optional<OpenCall> call_;  // the outermost
    std::vector<Streak> streaks_;
    std::vector<int> split_frames_;  // for which each has been left out
};

}  // namespace

std::unique_ptr<Check> make_runtime_refused_check() { return std::make_unique<RuntimeRefused>(); }

}  // namespace mmc3kit::inspect
