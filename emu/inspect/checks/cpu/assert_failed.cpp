// assert-failed: C's assert fails, or abort is called, in a game on the runtime.
#include <fmt/format.h>

#include <utility>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

class AssertFailed final : public CopyableCheck<AssertFailed> {
public:
    Interests interests() const override { return {{}, kWatchTracked}; }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        const Symbol* failed = context.symbols().find("mmc3_assert_failed");
        const Symbol* file = context.symbols().find("mmc3_assert_file");
        const Symbol* line = context.symbols().find("mmc3_assert_line");
        if (failed == nullptr || file == nullptr || line == nullptr) return;
        const Symbol* entry = context.symbols().find("__afailed");
        contract_ = Contract{(entry != nullptr ? entry : failed)->address().pc,
                             failed->address().pc, file->address().pc, line->address().pc};
        for (const std::uint16_t address : {contract_->entry, contract_->failed})
            context.watch().set(address, 1, kWatchTracked, true);
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (!contract_ || access.kind != core::Access::kOpcode) return;
        // The call stack would miss a call that the compiler has made a jump.
        if (access.address == contract_->entry) call_ = context.previous_instruction();
        if (access.address != contract_->failed) return;
        const int line = peek_word(context.console(), contract_->line);
        const std::uint16_t file = peek_word(context.console(), contract_->file);
        Occurrence occurrence = context.here(Severity::kError);
        occurrence.code =
            std::exchange(call_, std::nullopt).value_or(context.previous_instruction());
        context.report(occurrence, [&] {
            return Wording{
                line == 0 ? "the game called abort"
                          : fmt::format("the assertion at {}:{} failed",
                                        file_name_at(context, file), line),
                "The game has found its own state wrong. It stops here, with a grey picture.",
                "Put a breakpoint on mmc3_assert_failed in the window, and rewind from there."};
        });
    }

private:
    // The addresses of docs/runtime.md, "Failed assertions".
    struct Contract {
        std::uint16_t entry = 0;  // what cc65's assert calls
        std::uint16_t failed = 0;
        std::uint16_t file = 0;
        std::uint16_t line = 0;
    };

    static constexpr std::size_t kLongestPath = 1024;

    // Without its folders, which are those of the machine that built the game.
    static std::string file_name_at(const CheckContext& context, std::uint16_t address) {
        std::string path;
        while (path.size() < kLongestPath && context.console().peek(address) != 0)
            path += static_cast<char>(context.console().peek(address++));
        return printable(path.substr(path.find_last_of("/\\") + 1));
    }

    std::optional<Contract> contract_;
    std::optional<CodeAddress> call_;
};

}  // namespace

std::unique_ptr<Check> make_assert_failed_check() { return std::make_unique<AssertFailed>(); }

}  // namespace mmc3kit::inspect
