// open-bus: a value that nothing put on the bus is used.
#include <fmt/format.h>

#include <array>
#include <string>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/suspect_values.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class OpenBus final : public CopyableCheck<OpenBus> {
public:
    Interests interests() const override {
        Interests wanted = interrupt_interests();
        wanted.watches = kWatchDevice;
        return wanted;
    }

    void start(CheckContext& context, bool /*from_power_on*/) override { look_at_pads(context); }

    void on_event(CheckContext& context, const Event& event) override {
        values_.on_event(context, event);
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        judge(context, values_.on_instruction(context, instruction));
        // An unpressed button settles this comparison alone, but a pressed one would not.
        constexpr int kOpcodeCmpImmediate = 0xC9;
        if (instruction.opcode == kOpcodeCmpImmediate && values_.followed(instruction)) {
            const Mark mark = values_.of_register(SuspectValues::kA);
            const bool branches =
                opcode_traits(context.console().peek(instruction.next_pc())).mode ==
                core::AddressMode::kRelative;
            if (mark.bits == kUndrivenPadBits && branches) {
                judge(context, SuspectUse{SuspectUse::Kind::kBranch, mark});
            }
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        const bool in_ram = access.address < 0x2000 ||
                            (access.address >= 0x6000 && values_.of_byte(access.address));
        if (in_ram) {
            judge(context, values_.on_access(context, access));
        } else if (!access.write && access.kind == core::Access::kData) {
            on_device_read(context, access);
        }
    }

    void on_frame_end(CheckContext& context) override {
        values_.drop_if(context, [&](const Reading& read, Mark::Tag /*tag*/) {
            return context.frame().number > read.occurrence.at.frame;
        });
        if (context.frame().number % kFramesBetweenLooks == 0) look_at_pads(context);
    }

private:
    static constexpr std::uint8_t kUndrivenPadBits = 0xE0;
    // One instruction reads the pad for ever, and does the same with each bit. A few looks will do.
    static constexpr int kPadReadsForEachLook = 128;
    static constexpr int kLooksAtEachRead = 16;
    static constexpr std::uint32_t kFramesBetweenLooks = 32;
    static constexpr std::size_t kMostReadings = 32;

    struct Reading {
        Occurrence occurrence;
        CodeAddress code;
        std::uint16_t address = 0;
        int handler_depth = 0;
        bool stored = false;
    };

    static bool is_pad(std::uint16_t address) { return address == 0x4016 || address == 0x4017; }

    static bool nothing_answers(const CheckContext& context, std::uint16_t address) {
        if (address < 0x4000) {
            const int index = address & 7;
            return index != 2 && index != 4 && index != 7;
        }
        if (address < 0x6000) return address != 0x4015;
        const core::Console& console = context.console();
        if (address >= 0x8000 || console.prg_ram_readable(address)) return false;
        // While either half of the MMC6's RAM is readable, the other gives zero.
        const bool zero = context.mapper().is_mmc6() && console.prg_ram_readable(address ^ 0x200);
        // A register that was never written is mapper-uninit's to report.
        return !zero && !context.mapper().unset_for_prg_ram();
    }

    void look_at_pads(CheckContext& context) {
        looks_ = {};
        pad_reads_ = 0;
        context.probe().accesses(0x4016, 2, true);
    }

    void on_device_read(CheckContext& context, const core::BusCycle& access) {
        const bool pad = is_pad(access.address);
        if (!pad && !nothing_answers(context, access.address)) return;
        const CodeAddress code = context.instruction();
        // A CPU that has run wild is cpu-crash's to report.
        if (code.pc >= 0x0800 && code.pc < 0x6000) return;
        if (pad) {
            if (++pad_reads_ == kPadReadsForEachLook) context.probe().accesses(0x4016, 2, false);
            std::uint8_t& looks = looks_[code.pc % looks_.size()];
            if (looks == kLooksAtEachRead) return;
            ++looks;
        }
        // The pointer of an indirect jump is cpu-crash's.
        if (!context.running().reads) return;
        Mark::Tag tag = values_.tag_where([&](const Reading& read) { return read.code == code; });
        if (tag == 0) {
            if (values_.causes() == kMostReadings) return;
            tag = values_.add({for_later(context, Severity::kWarning), code, access.address,
                               context.calls().handler_depth()});
        }
        const std::uint8_t bits = pad ? kUndrivenPadBits : 0xFF;
        judge(context, values_.mark_read(context, access, {tag, bits}));
    }

    void judge(CheckContext& context, const SuspectValues::Use& use) {
        Reading* read = use ? values_.find(use->mark) : nullptr;
        if (read == nullptr) return;
        // What a handler leaves in a register is interrupt-registers' to report.
        if (!read->stored && context.calls().handler_depth() < read->handler_depth) return;
        // A pad's byte may be put aside whole, and masked later.
        if (is_pad(read->address) && use->kind == SuspectUse::Kind::kStored) {
            read->stored = true;
            return;
        }
        Occurrence occurrence = read->occurrence;
        occurrence.variable = read->address;
        context.report(occurrence, [&] {
            Wording wording = wording_for(context, read->address);
            wording.message += fmt::format(", and at {} the value {}",
                                           context.symbols().describe(context.instruction()),
                                           describe(*use, context.symbols()));
            return wording;
        });
        values_.drop(context, use->mark.tag);
    }

    static Wording wording_for(const CheckContext& context, std::uint16_t address) {
        constexpr const char* kWhy =
            "Where nothing drives the bus, a read gives what was last on it. Flash cartridges, "
            "clones and emulators differ in that.";
        const std::string name = describe_register(address);
        if (is_pad(address)) {
            return {fmt::format("the top three bits of {} are not masked off", name), kWhy,
                    "Keep only the pad's own bits, with LSR or with AND #3."};
        }
        if (address <= 0x4014) {
            return {fmt::format("{} is read, though it can only be written", name), kWhy,
                    "Keep a copy in RAM of what you write to the register, and read the copy."};
        }
        if (address >= 0x6000 && context.rom().prg_ram_bytes != 0) {
            return {fmt::format("{} is read while the cartridge's RAM is disabled",
                                describe_byte(context.symbols(), address)),
                    kWhy, "Enable the RAM first: on the MMC3, with $80 in $A001."};
        }
        return {fmt::format("{} is read, where there is no memory", name), kWhy,
                "Look for a missing # before a number, a bad pointer, or an index that passes the "
                "end of its table."};
    }

    Suspects<Reading> values_;
    std::array<std::uint8_t, 61> looks_{};  // by the instruction's address
    int pad_reads_ = 0;
};

}  // namespace

std::unique_ptr<Check> make_open_bus_check() { return std::make_unique<OpenBus>(); }

}  // namespace mmc3kit::inspect
