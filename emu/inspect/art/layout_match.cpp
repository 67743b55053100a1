#include "emu/inspect/art/layout_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>

#include "emu/inspect/text/numbers.hpp"
#include "pipeline/layout/layout.hpp"

namespace mmc3kit::inspect {
namespace {

class LayoutMatcher {
public:
    LayoutMatcher(const pipeline::Layout& layout, const std::string& name,
                  std::span<const std::uint8_t> chr, const Art& art)
        : layout_(layout), name_(name), chr_(chr), art_(art) {
        for (const pipeline::Bank& bank : layout.banks) {
            if (bank.kind == pipeline::Bank::Kind::kPadding) continue;
            for (std::size_t kib = 0; kib < bank.crc32.size(); ++kib) {
                const int number = layout.first_bank + bank.bank + static_cast<int>(kib);
                if (!art.actors_in(number).empty()) checksums_[number] = bank.crc32[kib];
            }
        }
    }

    std::vector<LayoutMismatch> match() {
        find_odd_backgrounds();
        // With CHR RAM the tiles arrive while the game runs, so there is nothing to compare yet.
        if (chr_.empty()) return found_;
        if (checksums_.empty()) {
            find_blank_sprites();
        } else {
            compare_checksums();
        }
        return found_;
    }

private:
    using Banks = std::vector<std::uint16_t>;

    int rom_banks() const { return static_cast<int>(chr_.size() / kChrBankBytes); }

    std::vector<std::uint32_t> actors_in(const Banks& banks) const {
        std::set<std::uint32_t> actors;
        for (const int bank : banks) {
            actors.insert(art_.actors_in(bank).begin(), art_.actors_in(bank).end());
        }
        return {actors.begin(), actors.end()};
    }

    // "banks 3-5 (bat, ghost)"
    std::string describe(const Banks& banks) const {
        return fmt::format("{} {} ({})", banks.size() == 1 ? "bank" : "banks",
                           number_ranges({banks.begin(), banks.end()}),
                           art_.describe_actors(actors_in(banks)));
    }

    void report(const Banks& banks, std::string message, std::string fix) {
        const std::vector<std::uint32_t> actors = actors_in(banks);
        std::string subject = actors.empty() ? "" : art_.actors()[actors.front()].name;
        found_.push_back({std::move(message), std::move(fix), std::move(subject), 0, banks});
    }

    void find_odd_backgrounds() {
        if (layout_.first_bank % 2 == 0) return;
        std::set<std::uint16_t> odd;
        for (const pipeline::Background& background : layout_.backgrounds) {
            odd.insert(static_cast<std::uint16_t>(layout_.first_bank + background.bank));
        }
        for (const pipeline::Map& map : layout_.maps) {
            odd.insert(static_cast<std::uint16_t>(layout_.first_bank + map.bank));
        }
        if (odd.empty()) return;
        const Banks banks(odd.begin(), odd.end());
        report(banks,
               fmt::format("{} is misaligned: it puts 2 KiB backgrounds in odd {}, and R0 and R1 "
                           "drop the lowest bit",
                           name_, describe(banks)),
               "Pack it with an even --first-bank, and link it there.");
    }

    bool matches_at(int bank, std::ptrdiff_t shift) const {
        const std::ptrdiff_t offset = std::ptrdiff_t{bank} * kChrBankBytes + shift;
        return offset >= 0 && offset + kChrBankBytes <= std::ssize(chr_) &&
               pipeline::chr_checksum(chr_.subspan(offset, kChrBankBytes)) == checksums_.at(bank);
    }

    // A distance in bytes at which most of the wrong banks do lie: near by at any byte, as after a
    // stray header, or anywhere at a whole tile.
    std::optional<std::ptrdiff_t> find_shift(const Banks& wrong) const {
        constexpr std::ptrdiff_t kFurthest = 512 * kChrBankBytes;
        for (const int probe : std::set<int>{wrong.front(), wrong.back()}) {
            for (std::ptrdiff_t distance = 1; distance <= kFurthest;
                 distance += distance < kChrBankBytes ? 1 : kTileBytes) {
                for (const std::ptrdiff_t shift : {distance, -distance}) {
                    if (!matches_at(probe, shift)) continue;
                    const auto moved = std::count_if(wrong.begin(), wrong.end(), [&](int bank) {
                        return matches_at(bank, shift);
                    });
                    if (moved * 2 > std::ssize(wrong)) return shift;
                    distance = kFurthest;
                }
            }
        }
        return std::nullopt;
    }

    void report_shift(const Banks& wrong, std::ptrdiff_t shift) {
        const std::string_view way = shift > 0 ? "later" : "earlier";
        if (shift % kChrBankBytes != 0) {
            report(
                wrong,
                fmt::format("the ROM's CHR is misaligned: the tiles of {} lie {} {} than {} says",
                            describe(wrong), counted(std::abs(shift), "byte"), way, name_),
                "Start the pack on a 1 KiB boundary: pad what is linked before it, and check the "
                "PRG size in the header.");
            return;
        }
        const std::ptrdiff_t banks = shift / kChrBankBytes;
        const bool whole = wrong.size() == checksums_.size() && layout_.first_bank + banks >= 0;
        report(wrong,
               fmt::format("the ROM's CHR is shifted: the tiles of {} lie {} KiB {} than {} says",
                           describe(wrong), std::abs(banks), way, name_),
               whole ? fmt::format("Link the pack at bank {}, or pack it with --first-bank {}.",
                                   layout_.first_bank, layout_.first_bank + banks)
                     : "Run chrpack again, then assemble and link again.");
    }

    void report_past_end(const Banks& banks) {
        if (banks.empty()) return;
        report(banks,
               fmt::format("{} puts art in {}, past the end of the ROM's {} KiB of CHR: the layout "
                           "is stale or from another ROM, or the CHR was cut short",
                           name_, describe(banks), rom_banks()),
               "Raise the CHR size in the header and the linker config, or name the right layout "
               "with --layout.");
    }

    void report_different(const Banks& banks, bool all) {
        if (banks.empty()) return;
        report(
            banks,
            fmt::format(
                "the ROM's CHR differs from {} in {}{}: one of them is stale, or the layout "
                "is from another ROM",
                name_, all ? "all of " : "", describe(banks)),
            "Run chrpack, then assemble and link again. ca65 reads an .incbin only when it runs, "
            "so make that object depend on the .chr file.");
    }

    void report_by_place(const Banks& wrong, bool all) {
        const auto past_end = std::lower_bound(wrong.begin(), wrong.end(), rom_banks());
        report_different({wrong.begin(), past_end}, all);
        report_past_end({past_end, wrong.end()});
    }

    void compare_checksums() {
        Banks wrong;
        for (const auto& [bank, checksum] : checksums_) {
            if (!matches_at(bank, 0)) wrong.push_back(static_cast<std::uint16_t>(bank));
        }
        if (wrong.empty()) return;
        if (const auto shift = find_shift(wrong)) {
            report_shift(wrong, *shift);
        } else {
            report_by_place(wrong, wrong.size() == checksums_.size());
        }
    }

    // Without checksums, all that is known is that no frame spends a sprite on nothing.
    void find_blank_sprites() {
        const std::size_t bytes = layout_.sprite_height / 8 * std::size_t{kTileBytes};
        std::set<std::uint16_t> wrong;
        for (const pipeline::Actor& actor : layout_.actors) {
            for (const pipeline::Animation& animation : actor.animations) {
                for (const pipeline::Frame& frame : animation.frames) {
                    for (const pipeline::Sprite& sprite : frame.sprites) {
                        const int tile =
                            (layout_.first_bank + frame.bank) * kTilesPerBank + sprite.tile;
                        if (is_blank(static_cast<std::size_t>(tile) * kTileBytes, bytes)) {
                            wrong.insert(static_cast<std::uint16_t>(tile / kTilesPerBank));
                        }
                    }
                }
            }
        }
        report_by_place({wrong.begin(), wrong.end()}, false);
    }

    bool is_blank(std::size_t offset, std::size_t size) const {
        if (offset + size > chr_.size()) return true;
        const auto bytes = chr_.subspan(offset, size);
        return std::all_of(bytes.begin(), bytes.end(), [](std::uint8_t byte) { return byte == 0; });
    }

    const pipeline::Layout& layout_;
    const std::string& name_;
    std::span<const std::uint8_t> chr_;
    const Art& art_;
    std::map<int, std::uint32_t> checksums_;  // of each KiB that holds art, by its bank in the ROM
    std::vector<LayoutMismatch> found_;
};

}  // namespace

std::vector<LayoutMismatch> match_layout(const pipeline::Layout& layout, const std::string& name,
                                         std::span<const std::uint8_t> chr_rom, const Art& art) {
    return LayoutMatcher(layout, name, chr_rom, art).match();
}

}  // namespace mmc3kit::inspect
