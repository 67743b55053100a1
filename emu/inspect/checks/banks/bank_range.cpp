// bank-range: a bank number past the end of the ROM is used.
#include <fmt/format.h>

#include <array>
#include <bit>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class BankRange final : public CopyableCheck<BankRange> {
public:
    Interests interests() const override {
        return Interests{{EventKind::kMapperWrite, EventKind::kPpuWrite, EventKind::kPpuRead},
                         kWatchWrappedBank}
            .without_scroll_writes();
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kMapperWrite || event.address != 0x2007) return;
        const int address = event.before & 0x3FFF;
        if (address >= 0x2000) return;
        if (const std::optional<WrappedBank>& bank = chr_[address / kChrBankBytes].bank) {
            report(context, *bank, "CHR", event.at, std::nullopt, "$2007 reaches it");
        }
    }

    void on_written(CheckContext& context, const Event& write) override {
        if (write.kind != EventKind::kMapperWrite) return;
        for (int slot = 0; slot < 4; ++slot) {
            const std::optional<WrappedBank> bank = context.mapper().wrapped_prg(slot);
            if (bank == prg_[slot]) continue;
            prg_[slot] = bank;
            watch_prg(context, slot, bank.has_value());
        }
        const int line = first_line_after(context.frame(), write.at);
        for (int slot = 0; slot < 8; ++slot) {
            const std::optional<WrappedBank> bank = context.mapper().wrapped_chr(slot);
            if (bank == chr_[slot].bank) continue;
            end_stay(slot, line);
            chr_[slot] = {bank, slot, line};
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.write) return;
        const int slot = access.address / kPrgBankBytes - 4;
        watch_prg(context, slot, false);
        if (!prg_[slot]) return;
        report(context, *prg_[slot], "PRG", context.now(), std::nullopt, "the CPU reads it");
    }

    void on_frame_end(CheckContext& context) override {
        const FrameRecord& frame = context.frame();
        for (int slot = 0; slot < 8; ++slot) {
            end_stay(slot, kScreenHeight);
            chr_[slot].first_line = 0;
        }
        for (const Stay& stay : ended_) {
            if (const auto shown =
                    first_shown_from(frame, stay.slot, stay.first_line, stay.end_line - 1)) {
                report(context, *stay.bank, "CHR", frame.moment_at(shown->line, 0), shown->box,
                       "it is on screen");
            }
        }
        ended_.clear();
    }

private:
    // The lines for which a CHR slot held a wrapped bank.
    struct Stay {
        std::optional<WrappedBank> bank;
        int slot = 0;
        int first_line = 0;
        int end_line = 0;
    };

    static void watch_prg(CheckContext& context, int slot, bool watched) {
        context.watch().set(0x8000 + slot * kPrgBankBytes, kPrgBankBytes, kWatchWrappedBank,
                            watched);
    }

    void end_stay(int slot, int line) {
        chr_[slot].end_line = line;
        if (chr_[slot].bank && chr_[slot].first_line < line) ended_.push_back(chr_[slot]);
    }

    // $FE and $3E name the second-last bank of any ROM. With one upper bit only, a number just
    // past the end has it set too, so there the idiom is taken to cover the last few banks.
    static bool counts_from_the_end(const WrappedBank& bank) {
        constexpr unsigned kLastFew = 4;
        const unsigned top = bank.number > bank.bits ? 0xFF : bank.bits;
        const unsigned from_end = top - (bank.value & top);
        return from_end <
               (top + 1 > 2 * bank.count ? bank.count : std::min(kLastFew, bank.count / 2));
    }

    static void report(CheckContext& context, const WrappedBank& bank, const char* chip,
                       const Moment& at, std::optional<Rectangle> culprit, const char* use) {
        Severity severity = counts_from_the_end(bank) ? Severity::kNote : Severity::kWarning;
        if (!std::has_single_bit(bank.count)) severity = Severity::kError;
        const std::uint64_t key = key_of(bank.writer, bank.bank_register);
        context.report({severity, key, at, bank.writer, culprit}, [&] {
            const std::string name = context.mapper().name_of(bank.bank_register);
            if (severity == Severity::kNote) {
                return Wording{
                    fmt::format("{} = ${:02X} names {} bank {} of {} by its upper bits being ones",
                                name, bank.value, chip, bank.number % bank.count, bank.count),
                    "The chip ignores the address lines that it lacks, so this holds at any size.",
                    "Nothing, if that is the bank that you mean."};
            }
            return Wording{
                fmt::format("{} selects {} bank {} (${:02X}) and {}, but the last is {}", name,
                            chip, bank.number, bank.value, use, bank.count - 1),
                "The chip ignores the address lines that it lacks, so the number wraps to another "
                "bank. A larger chip or a flash cartridge gives a different one.",
                "Take bank numbers from the linker or from chrpack's constants, and see that the "
                "header's sizes are right."};
        });
    }

    std::array<std::optional<WrappedBank>, 4> prg_;
    std::array<Stay, 8> chr_;
    std::vector<Stay> ended_;
};

}  // namespace

std::unique_ptr<Check> make_bank_range_check() { return std::make_unique<BankRange>(); }

}  // namespace mmc3kit::inspect
