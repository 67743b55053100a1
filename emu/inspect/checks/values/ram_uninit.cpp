// ram-uninit: RAM is read before it is written. The AddressWatch itself holds which bytes are not.
// The value is followed for a few frames, since some uses of noise do no harm.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/harmless_noise.hpp"
#include "emu/inspect/checks/suspect_values.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class RamUninit final : public CopyableCheck<RamUninit> {
public:
    Interests interests() const override {
        Interests wanted = interrupt_interests();
        wanted.events |= Interests{EventKind::kOamDma}.events;
        wanted.watches = kWatchUnwritten;
        return wanted;
    }

    void start(CheckContext& context, bool from_power_on) override {
        const core::Rom& cartridge = context.rom();
        const bool volatile_cartridge_ram = cartridge.prg_ram_bytes != 0 && !cartridge.battery;
        context.watch().set(0, 0x2000, kWatchUnwritten, from_power_on);
        context.watch().set(0x6000, 0x2000, kWatchUnwritten,
                            from_power_on && volatile_cartridge_ram);
        if (!cartridge.trainer.empty()) context.watch().set(0x7000, 0x200, kWatchUnwritten, false);
    }

    void on_event(CheckContext& context, const Event& event) override {
        values_.on_event(context, event);
        if (event.kind == EventKind::kNmi) starting_up_ = false;
        if (event.kind == EventKind::kReset) starting_up_ = true;
        if (event.kind == EventKind::kOamDma) {
            dma_began_ = event.at;
            dma_page_ = event.value;
        }
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        const Mark replaced = values_.of_byte(instruction.address);
        judge(context, values_.on_instruction(context, instruction), replaced);
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if ((context.watch().reasons(access.address) & kWatchUnwritten) != 0) {
            on_unwritten(context, access);
        } else {
            on_followed(context, access);
        }
    }

    void on_frame_end(CheckContext& context) override {
        values_.drop_if(context, [&](const Reading& read, Mark::Tag /*tag*/) {
            if (context.frame().number < read.history.last_frame()) return false;
            report_all(context, read, read.history.likely());
            return true;
        });
    }

private:
    static constexpr std::size_t kMostReadings = 32;

    // The bytes that one instruction has read, while their values are followed.
    struct Reading {
        Occurrence occurrence;
        CodeAddress code;
        NoiseHistory history;
        std::vector<std::pair<std::uint16_t, Moment>> bytes;
    };

    void on_unwritten(CheckContext& context, const core::BusCycle& access) {
        const bool cartridge = access.address >= 0x6000;
        const core::Console& console = context.console();
        if (access.write) {
            const bool lands = !cartridge || console.prg_ram_writable(access.address) ||
                               context.mapper().unset_for_prg_ram();
            if (lands) mark_written(context, access.address);
            return;
        }
        // Running it is cpu-crash's to report.
        if (access.kind <= core::Access::kOperand) return;
        if (access.kind == core::Access::kDma && in_parked_sprite(context, access.address)) return;
        if (!cartridge || console.prg_ram_readable(access.address)) {
            on_unwritten_read(context, access);
        }
    }

    void on_followed(CheckContext& context, const core::BusCycle& access) {
        const Mark replaced = values_.of_byte(access.address);
        judge(context, values_.on_access(context, access), replaced);
        if (!access.write || values_.of_byte(access.address)) return;
        const Mark::Tag tag = values_.tag_where(
            [&](const Reading& read) { return read.bytes.front().first == access.address; });
        if (Reading* read = values_.find(tag)) {
            read->history.add_write(access.value);
            if (read->history.proven() != NoisePurpose::kNone) {
                settle(context, tag, read->history.proven());
            }
        }
    }

    // Many games write only the Y of the sprites that they do not use.
    static bool in_parked_sprite(CheckContext& context, std::uint16_t address) {
        const auto y_address = static_cast<std::uint16_t>(address & ~3);
        return (context.watch().reasons(y_address) & kWatchUnwritten) == 0 &&
               context.console().peek(y_address) >= kScreenHeight;
    }

    static void mark_written(CheckContext& context, int address) {
        const int first = address & 0xE000;
        const int size =
            first == 0
                ? 0x800
                : static_cast<int>(std::min<std::size_t>(context.rom().prg_ram_bytes, 0x2000));
        for (int mirror = address % size; mirror < 0x2000; mirror += size) {
            context.watch().set(first + mirror, 1, kWatchUnwritten, false);
        }
    }

    void on_unwritten_read(CheckContext& context, const core::BusCycle& access) {
        const std::uint16_t address = ram_home(access.address);
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.variable = address;
        // The core may report a DMA's reads all at once.
        if (access.kind == core::Access::kDma && address >> 8 == dma_page_)
            occurrence.at = dma_began_;
        // A silenced routine must not hide the same byte from the rest of the game.
        if (context.silenced(occurrence)) return;
        mark_written(context, access.address);

        const DecodedInstruction& running = context.running();
        const bool as_operand = access.kind == core::Access::kData && running.reads &&
                                running.address == access.address;
        if (const std::optional<NoisePurpose> known =
                as_operand ? known_purpose(context, address) : NoisePurpose::kNone) {
            report(context, std::move(occurrence), *known, access.kind);
            return;
        }
        Mark::Tag tag =
            values_.tag_where([&](const Reading& read) { return read.code == running.code; });
        if (tag == 0) {
            tag = values_.add({for_later(context, Severity::kWarning), running.code,
                               NoiseHistory(occurrence.at.frame, starting_up_)});
            context.probe().writes(address, 1, true);
        }
        values_.find(tag)->bytes.emplace_back(address, occurrence.at);
        values_.mark_byte(context, address, {tag, 0xFF});
        judged_cycle_ = 0;  // the instruction is followed anew
        judge(context, values_.mark_read(context, access, {tag, 0xFF}), Mark{tag, 0xFF});
    }

    // Empty if the value must be followed to tell.
    std::optional<NoisePurpose> known_purpose(CheckContext& context, std::uint16_t address) {
        const DecodedInstruction& running = context.running();
        const auto judged = judged_.find(running.code.key());
        if (judged != judged_.end()) return judged->second;
        if (is_named_for_seeding(context, address)) return NoisePurpose::kSeed;
        // The high byte of a count is seldom reached.
        const bool after_branch =
            opcode_traits(context.console().peek(context.previous_instruction().pc)).mode ==
            core::AddressMode::kRelative;
        if (running.operation == core::op("inc") && after_branch && is_count(address - 1)) {
            return NoisePurpose::kFrameCount;
        }
        if (values_.causes() >= kMostReadings) return NoisePurpose::kNone;
        return std::nullopt;
    }

    static bool is_named_for_seeding(const CheckContext& context, std::uint16_t address) {
        const Symbols& symbols = context.symbols();
        return std::ranges::any_of(
            std::array{symbols.variable_at(address), symbols.routine_at(context.instruction())},
            [](const Symbol* named) { return named != nullptr && names_a_seed(named->name); });
    }

    bool is_count(int address) const {
        return std::ranges::find(counts_, address) != counts_.end() ||
               values_.tag_where([&](const Reading& read) {
                   return read.bytes.front().first == address && read.history.has_counted();
               }) != 0;
    }

    // `replaced` is the mark that was on the byte that the instruction stores to.
    void judge(CheckContext& context, const SuspectValues::Use& use, Mark replaced) {
        const DecodedInstruction& running = context.running();
        if (values_.followed(running) &&
            std::exchange(judged_cycle_, running.cycle) != running.cycle) {
            add_to_histories(context, running, use, replaced);
        }
        Reading* read = use ? values_.find(use->mark) : nullptr;
        if (read == nullptr) return;
        if (use->kind == SuspectUse::Kind::kStored) {
            if (is_named_for_seeding(context, use->address)) {
                settle(context, use->mark.tag, NoisePurpose::kSeed);
            }
        } else if (use->kind != SuspectUse::Kind::kBranch && use->mark.bits == 0xFF) {
            // A few bits of a frame count may well choose a picture. The whole byte is no count.
            settle(context, use->mark.tag, NoisePurpose::kNone);
        }
    }

    void add_to_histories(CheckContext& context, const DecodedInstruction& running,
                          const SuspectValues::Use& use, Mark replaced) {
        const auto is = [&](std::string_view names) {
            return core::is_among(running.operation, names);
        };
        const auto which = is("cpx stx inx")   ? SuspectValues::kX
                           : is("cpy sty iny") ? SuspectValues::kY
                                               : SuspectValues::kA;
        const bool from_register = is("sta stx sty inx iny adc sbc eor cmp cpx cpy");
        const Mark held = from_register ? values_.of_register_before(which) : Mark{};
        const Mark operand = values_.of_operand();
        const bool stored = use && use->kind == SuspectUse::Kind::kStored;
        NoiseHistory::Meeting meeting{.both_operands = held && operand,
                                      .stored_over_noise = stored && replaced};
        if (!held) {
            meeting.other = std::array{running.cpu.a, running.cpu.x, running.cpu.y}[which];
        } else if (!operand) {
            meeting.other = running.reads ? context.console().peek(running.address)
                                          : static_cast<std::uint8_t>(running.operand);
        }
        std::array<Mark::Tag, 3> tags{held ? held.tag : 0, operand ? operand.tag : 0,
                                      meeting.stored_over_noise ? replaced.tag : 0};
        std::ranges::sort(tags);
        for (std::size_t n = 0; n < tags.size(); ++n) {
            Reading* read = n > 0 && tags[n] == tags[n - 1] ? nullptr : values_.find(tags[n]);
            if (read == nullptr) continue;
            read->history.add(context, running, meeting);
            if (read->history.proven() != NoisePurpose::kNone) {
                settle(context, tags[n], read->history.proven());
            }
        }
    }

    void settle(CheckContext& context, Mark::Tag tag, NoisePurpose purpose) {
        report_all(context, *values_.find(tag), purpose);
        values_.drop(context, tag);
    }

    void report_all(CheckContext& context, const Reading& read, NoisePurpose purpose) {
        judged_[read.code.key()] = purpose;
        const std::uint16_t first = read.bytes.front().first;
        if (purpose == NoisePurpose::kFrameCount) counts_.push_back(first);
        context.probe().writes(first, 1, false);
        Occurrence occurrence = read.occurrence;
        for (const auto& [address, at] : read.bytes) {
            occurrence.variable = address;
            occurrence.at = at;
            report(context, occurrence, purpose, core::Access::kData);
        }
    }

    static void report(CheckContext& context, Occurrence occurrence, NoisePurpose purpose,
                       core::Access kind) {
        if (purpose != NoisePurpose::kNone) occurrence.severity = Severity::kNote;
        context.report(occurrence, [&] {
            constexpr std::array kExcuses{"", ", to seed random numbers", ", to count frames",
                                          ", to look for a warm-boot signature"};
            const char* verb = kind == core::Access::kDma     ? "copied by OAM DMA"
                               : kind == core::Access::kStack ? "pulled from the stack"
                                                              : "read";
            return Wording{fmt::format("{} is {} before anything has written it{}",
                                       describe_byte(context.symbols(), *occurrence.variable), verb,
                                       kExcuses[static_cast<std::size_t>(purpose)]),
                           "RAM powers on with contents that differ from console to console and "
                           "from day to day. Most emulators clear it.",
                           purpose == NoisePurpose::kNone
                               ? "Clear all RAM at reset, or give this variable a value first."
                               : "Nothing, if every value will do, zero included."};
        });
    }

    Suspects<Reading> values_;
    std::map<std::uint32_t, NoisePurpose> judged_;  // by the key of the instruction that read
    std::vector<std::uint16_t> counts_;             // bytes that count frames
    std::uint64_t judged_cycle_ = 0;
    Moment dma_began_;
    int dma_page_ = -1;
    bool starting_up_ = true;
};

}  // namespace

std::unique_ptr<Check> make_ram_uninit_check() { return std::make_unique<RamUninit>(); }

}  // namespace mmc3kit::inspect
