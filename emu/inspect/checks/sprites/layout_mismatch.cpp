// layout-mismatch: the ROM's CHR is not what the layout describes. Art has made the comparison.
#include "emu/inspect/art/art.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class LayoutMismatchCheck final : public CopyableCheck<LayoutMismatchCheck> {
public:
    void on_frame_end(CheckContext& context) override {
        if (reported_) return;
        reported_ = true;
        std::uint64_t key = 0;
        for (const LayoutMismatch& mismatch : context.art().mismatches()) {
            Occurrence occurrence{Severity::kError, key++};
            occurrence.subject = mismatch.subject;
            const std::size_t bank = mismatch.banks.empty() ? 0 : mismatch.banks.front();
            occurrence.source = context.symbols().chr_source_at(bank * kChrBankBytes);
            context.report(occurrence, [&] {
                return Wording{mismatch.message,
                               "The game's tables give bank and tile numbers in the file that "
                               "chrpack wrote. In any other CHR they point at the wrong pixels.",
                               mismatch.fix};
            });
        }
    }

private:
    bool reported_ = false;
};

}  // namespace

std::unique_ptr<Check> make_layout_mismatch_check() {
    return std::make_unique<LayoutMismatchCheck>();
}

}  // namespace mmc3kit::inspect
