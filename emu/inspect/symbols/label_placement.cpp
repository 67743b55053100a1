#include "emu/inspect/symbols/label_placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "emu/inspect/symbols/label_match.hpp"
#include "emu/inspect/symbols/made_up_names.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

class LabelPlacer {
public:
    LabelPlacer(std::span<const ListedLabel> listed, const RomSurvey& rom)
        : listed_(listed), rom_(rom) {}

    LabelPlacement place() {
        if (auto evidence = outside_rom()) return {.mismatch = std::move(evidence)};
        survey_list();
        for (const ListedLabel& label : listed_) result_.labels.push_back({symbol_for(label)});
        for (PlacedLabel& label : result_.labels) label.reach = reach_of(label.symbol);
        // In Mesen a later name for a place replaces an earlier one, as asm6f's lists need.
        if (!slot_votes_.empty()) std::ranges::reverse(result_.labels);
        std::ranges::stable_sort(result_.labels, {},
                                 [](const PlacedLabel& label) { return rank_of(label.symbol); });
        result_.mismatch = label_mismatch(result_.labels, rom_);
        return std::move(result_);
    }

private:
    using Space = ListedLabel::Space;
    using Places = std::vector<CodeAddress>;

    static constexpr std::uint32_t kRomStart = 0x10000;  // as positions count

    static std::uint32_t position_of(CodeAddress place) {
        return place.in_rom() ? kRomStart + static_cast<std::uint32_t>(place.prg_offset())
                              : place.pc;
    }

    // ld65 lists what it defines for each segment, as in __CODE_SIZE__.
    static bool is_linkers(std::string_view name) {
        return name.starts_with("__") && name.ends_with("__");
    }

    // Lists do not tell constants from variables, but constants are mostly in capitals.
    static int rank_of(const Symbol& symbol) {
        if (symbol.local) return 3;
        return symbol.size > 0 ? 0 : to_upper(symbol.name) == symbol.name ? 2 : 1;
    }

    std::optional<std::string> outside_rom() const {
        for (const ListedLabel& label : listed_) {
            const std::uint32_t bank =
                label.space == Space::kPrgOffset ? label.value / kPrgBankBytes : label.page * 2;
            const bool banked =
                label.space == Space::kPrgOffset || label.space == Space::kCpuInPage;
            if (banked && std::cmp_greater_equal(bank, rom_.banks())) {
                return fmt::format("{} lies outside this ROM's {} KiB of PRG", label.name,
                                   rom_.banks() * kPrgBankBytes / 1024);
            }
        }
        return std::nullopt;
    }

    void survey_list() {
        for (const ListedLabel& label : listed_) {
            names_.insert(label.name);
            if (label.space == Space::kPrgOffset) {
                const auto bank = static_cast<std::int16_t>(label.value / kPrgBankBytes);
                auto& votes = slot_votes_[bank];
                for (int slot = 0; slot < RomSurvey::kSlots; ++slot) {
                    const CodeAddress place{RomSurvey::address_in(slot, label.value), bank};
                    constexpr int kOwnWeight = 4;  // other banks may mean another bank's label
                    if (rom_.is_named(place.pc))
                        votes[slot] += rom_.is_named_by_own_bank(place) ? kOwnWeight : 1;
                }
            } else if (!is_linkers(label.name)) {
                names_at_[{label.page, label.value}].insert(label.name);
            }
        }
        from_c_ = names_.contains("_main");
    }

    Symbol symbol_for(const ListedLabel& label) {
        Symbol symbol{.name = label.name, .value = static_cast<std::int32_t>(label.value)};
        symbol.local = label.name.starts_with('@') || is_made_up(label.name, from_c_);
        if (const std::string_view plain = without_c_underscore(label.name);
            from_c_ && !names_.contains(plain)) {
            symbol.name = plain;
        }
        if (label.space == Space::kNumber || is_linkers(label.name)) return symbol;

        const std::optional<CodeAddress> place = place_of(label);
        if (!place) {
            if (label.value >= 0x8000 && !symbol.local) ++result_.without_bank;
            return symbol;
        }
        symbol.value = place->pc;
        symbol.bank = place->bank;
        symbol.size = label.size;
        symbol.kind = !place->in_rom()                             ? Symbol::Kind::kVariable
                      : rom_.is_called(place->pc) && !symbol.local ? Symbol::Kind::kRoutine
                                                                   : Symbol::Kind::kLabel;
        if (!symbol.local) boundaries_.insert(position_of(*place));
        return symbol;
    }

    std::optional<CodeAddress> place_of(const ListedLabel& label) {
        if (label.space == Space::kPrgOffset) {
            const auto bank = static_cast<std::int16_t>(label.value / kPrgBankBytes);
            return CodeAddress{RomSurvey::address_in(slot_for(bank), label.value), bank};
        }
        const auto address = static_cast<std::uint16_t>(label.value);
        if (address < 0x8000) return CodeAddress{address};

        const auto [entry, added] = chosen_.try_emplace({label.page, label.value});
        if (added) entry->second = choose(candidates_for(label), label);
        return entry->second;
    }

    int slot_for(int bank) const {
        const std::array<int, RomSurvey::kSlots>& votes = slot_votes_.at(bank);
        const auto merit = [&](int slot) {
            return std::tuple(rom_.may_be_at(bank, slot), votes[slot], slot % 2 == bank % 2, slot);
        };
        return std::ranges::max({0, 1, 2, 3}, {}, merit);
    }

    Places candidates_for(const ListedLabel& label) const {
        const bool paged = label.space == Space::kCpuInPage;
        const auto address = static_cast<std::uint16_t>(label.value);
        const int slot = RomSurvey::slot_of(address);
        const int first = paged ? static_cast<int>(label.page) * 2 : 0;
        const int end = paged ? std::min(first + 2, rom_.banks()) : rom_.banks();
        Places places;
        for (int bank = first; bank < end; ++bank) {
            if (rom_.may_be_at(bank, slot)) {
                places.push_back({address, static_cast<std::int16_t>(bank)});
            }
        }
        if (paged && places.empty()) {
            places.push_back(
                {address, static_cast<std::int16_t>(std::min(first + slot % 2, end - 1))});
        }
        return places;
    }

    template <class Holds>
    static Places narrowed(const Places& places, Holds holds) {
        Places kept;
        std::ranges::copy_if(places, std::back_inserter(kept), holds);
        return kept.empty() ? places : kept;
    }

    std::optional<CodeAddress> choose(Places places, const ListedLabel& label) {
        places = narrowed(places, [&](CodeAddress place) { return !rom_.is_filler(place); });
        Places likely = places;
        // Of two names for one address, nothing tells which is in which bank.
        if (names_at_[{label.page, label.value}].size() == 1) {
            likely =
                narrowed(likely, [&](CodeAddress at) { return rom_.is_named_by_own_bank(at); });
            if (rom_.is_called(static_cast<std::uint16_t>(label.value))) {
                likely =
                    narrowed(likely, [&](CodeAddress at) { return rom_.could_start_routine(at); });
            }
        }
        if (likely.size() == 1) return likely.front();
        // The label before must not lend its name to what may be this one's code.
        if (!label.name.starts_with('@') && !is_made_up(label.name, from_c_)) {
            for (const CodeAddress place : places) {
                if (boundaries_.size() < kMaxListedLabels * 4)
                    boundaries_.insert(position_of(place));
            }
        }
        return std::nullopt;
    }

    // A list of exports alone leaves most routines out.
    std::uint32_t bytes_to_next_routine(CodeAddress place, std::uint32_t most) const {
        for (std::uint32_t bytes = 1; bytes < most; ++bytes) {
            ++place.pc;
            if (rom_.is_called(place.pc) && rom_.could_start_routine(place)) return bytes;
        }
        return most;
    }

    // To the next label. A list may be sparse, so a variable takes no more than a page.
    std::uint32_t reach_of(const Symbol& symbol) const {
        if (symbol.kind == Symbol::Kind::kConstant || symbol.local) return 0;
        const std::uint32_t first = position_of(symbol.address());
        const bool in_rom = first >= kRomStart;
        const std::uint32_t area = in_rom || first >= 0x2000 ? kPrgBankBytes
                                   : first < 0x100           ? 0x100
                                                             : 0x800;
        const std::uint32_t room = area - first % area;
        if (symbol.size > 0) return std::min(symbol.size, room);
        const auto next = boundaries_.upper_bound(first);
        const std::uint32_t gap = next == boundaries_.end() ? UINT32_MAX : *next - first;
        if (in_rom) return bytes_to_next_routine(symbol.address(), std::min(gap, room));
        const bool is_register = first >= 0x2000 && first < 0x6000;
        return gap <= std::min(room, 0x100U) && !is_register ? gap : 1;
    }

    using PagedAddress = std::pair<std::uint32_t, std::uint32_t>;

    std::span<const ListedLabel> listed_;
    const RomSurvey& rom_;
    std::set<std::string_view> names_;
    std::map<PagedAddress, std::set<std::string_view>> names_at_;
    std::map<PagedAddress, std::optional<CodeAddress>> chosen_;
    std::map<int, std::array<int, RomSurvey::kSlots>> slot_votes_;  // by bank
    std::set<std::uint32_t> boundaries_;                            // positions
    bool from_c_ = false;
    LabelPlacement result_;
};

}  // namespace

LabelPlacement place_labels(std::span<const ListedLabel> listed, const RomSurvey& rom) {
    return LabelPlacer(listed, rom).place();
}

}  // namespace mmc3kit::inspect
