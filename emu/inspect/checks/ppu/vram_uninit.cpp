// vram-uninit: a nametable, attribute, palette or CHR RAM byte that nothing wrote is on screen.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/ppu/palette.hpp"
#include "emu/core/ppu/scroll.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

// A bit for each byte of a memory, in words that match the rows of a nametable.
class UnwrittenBytes {
public:
    UnwrittenBytes() = default;
    explicit UnwrittenBytes(std::size_t bytes) : rows_(bytes / 32, ~0U), count_(bytes) {}

    bool any() const { return count_ != 0; }
    std::uint32_t row_at(std::size_t offset) const {
        return offset / 32 < rows_.size() ? rows_[offset / 32] : 0;
    }
    bool has(std::size_t offset) const { return (row_at(offset) >> offset % 32 & 1) != 0; }
    void write(std::size_t offset) {
        if (!has(offset)) return;
        rows_[offset / 32] &= ~(1U << offset % 32);
        --count_;
    }

private:
    std::vector<std::uint32_t> rows_;
    std::size_t count_ = 0;
};

class VramUninit final : public CopyableCheck<VramUninit> {
public:
    Interests interests() const override {
        return Interests{EventKind::kPpuWrite}.without_scroll_writes();
    }

    void start(CheckContext& context, bool from_power_on) override {
        if (!from_power_on) return;
        const core::Console& console = context.console();
        chr_rom_bytes_ = context.rom().chr.size();
        nametables_ = UnwrittenBytes(console.memory(core::Memory::kNametables).size());
        chr_ram_ = UnwrittenBytes(console.memory(core::Memory::kChr).size() - chr_rom_bytes_);
        palette_ = kAllColours;
    }

    void on_event(CheckContext& context, const Event& write) override {
        if (write.address == 0x2001) {
            const int turned_on = write.value & ~context.console().ppu().mask;
            if (enables_rendering(turned_on)) enabler_ = context.blamed_instruction();
        }
        if (write.address != 0x2007 || is_rendering_at(context, write.at)) return;
        const int address = write.before & 0x3FFF;
        if (core::is_palette_address(address)) {
            palette_ &= ~(1U << (address & (address % 4 == 0 ? 0x0F : 0x1F)));
        } else if (address >= 0x2000) {
            // Where the nametables lie in CHR RAM, $3000-$3EFF is no mirror of them.
            const bool mirror = address < 0x3000 || context.rom().nametable_bytes == 0;
            if (nametables_.any() && mirror) {
                nametables_.write(offset_of(context.console().banks(), address));
            }
        } else if (chr_ram_.any()) {
            const int bank = context.console().banks().chr[address / kChrBankBytes];
            chr_ram_.write(chr_ram_offset(bank, address));
        }
    }

    void on_frame_end(CheckContext& context) override {
        const FrameRecord& frame = context.frame();
        if (frame.rendered_lines == 0) return;
        if (palette_ == 0 && !nametables_.any() && !chr_ram_.any()) return;
        Survey survey{context, frame};
        const bool patterns = chr_ram_.any() && draws_unwritten_tile(frame);
        for (int palette = 0; palette < 8; ++palette) {
            survey.plain[palette] = !may_differ(frame, 4 * palette + 1, 0) &&
                                    !may_differ(frame, 4 * palette + 2, 0) &&
                                    !may_differ(frame, 4 * palette + 3, 0);
        }
        for (int y = static_cast<int>(frame.number % kLineStride); y < kScreenHeight;
             y += kLineStride) {
            const LineRecord& line = frame.lines[y];
            if (!line.rendering()) continue;
            if ((palette_ & 1) != 0) look_at_backdrop(survey, line);
            if (line.shows_background() && is_suspect(frame, line, patterns)) {
                for (int n = 0; n < kTilesPerLine; ++n) look_at_tile(survey, line, n);
            }
            if (!line.shows_sprites() || (palette_ >> 16 == 0 && !patterns)) continue;
            for (const SpriteFetch& sprite : line.fetched_sprites()) {
                if (sprite.x + 8 <= line.first_sprite_x()) continue;
                look_at_pattern(survey, line, sprite.pattern, 4 + (sprite.attributes & 3),
                                frame.sprites[sprite.oam_index].rectangle());
            }
        }
    }

private:
    // Meets every tile in each frame, and each of its rows within seven.
    static constexpr int kLineStride = 7;
    static constexpr int kPageBytes = 0x400;

    enum class Part : std::uint8_t { kTile, kAttribute, kPattern, kColour };

    struct Survey {
        CheckContext& context;
        const FrameRecord& frame;
        std::array<bool, 8> plain{};       // by palette: all its colours are the backdrop's
        std::array<bool, 4> reported{};    // by Part
        std::optional<bool> tiles_differ;  // found when first needed
    };

    static std::size_t offset_of(const BankMap& banks, int address) {
        return banks.nametables[address / kPageBytes % 4] * kPageBytes + address % kPageBytes;
    }

    // Past the end of the RAM for a bank of ROM.
    std::size_t chr_ram_offset(std::size_t bank, int address) const {
        return bank * kChrBankBytes + address % kChrBankBytes - chr_rom_bytes_;
    }

    bool may_differ(const FrameRecord& frame, int entry, int other) const {
        if (((palette_ >> entry | palette_ >> other) & 1) != 0) return true;
        const int one = frame.palette[entry];
        const int two = frame.palette[other];
        return one != two && !(is_black(one) && is_black(two));
    }

    // Bit n is set if a pixel of the row has colour n, from 1 to 3.
    static unsigned colours_in(const PatternFetch& row) {
        return ((row.low & ~row.high) != 0 ? 2 : 0) | ((row.high & ~row.low) != 0 ? 4 : 0) |
               ((row.low & row.high) != 0 ? 8 : 0);
    }

    bool draws_unwritten_tile(const FrameRecord& frame) const {
        return std::ranges::any_of(frame.tiles_drawn, [&](std::size_t tile) {
            const std::size_t offset = tile * kTileBytes - chr_rom_bytes_;
            return (chr_ram_.row_at(offset) >> offset % 32 & 0xFFFF) != 0;
        });
    }

    bool is_suspect(const FrameRecord& frame, const LineRecord& line, bool patterns) const {
        // Around a change of mirroring, the record does not say which page a tile came from.
        for (const int y :
             {std::max(line.line - 1, 0), std::min(line.line + 1, kScreenHeight - 1)}) {
            if (frame.lines[y].banks.nametables != line.banks.nametables) return false;
        }
        if ((palette_ & kBackgroundColours) != 0 || patterns) return true;
        return std::ranges::any_of(std::array{0, kTilesPerLine - 1}, [&](int n) {
            const std::uint16_t address = line.tiles[n].nametable_address;
            const int attribute = core::scroll::attribute_address(address);
            return line.shows_tile(n == 0 ? 1 : n) &&
                   (nametables_.row_at(offset_of(line.banks, address)) |
                    nametables_.row_at(offset_of(line.banks, attribute))) != 0;
        });
    }

    void look_at_backdrop(Survey& survey, const LineRecord& line) const {
        for (int x = 0; x < kScreenWidth && !survey.reported[static_cast<int>(Part::kColour)];
             ++x) {
            if (trace_pixel(line, x).layer != PixelSource::Layer::kBackdrop) continue;
            report(survey, Part::kColour, 0x3F00, line, {x, line.line, 8, 8});
        }
    }

    void look_at_tile(Survey& survey, const LineRecord& line, int n) const {
        if (!line.shows_tile(n)) return;
        const TileFetch& tile = line.tiles[n];
        const Rectangle box{8 * n - line.fine_x, line.line - tile.pattern.address % 8, 8, 8};
        const int attribute = core::scroll::attribute_address(tile.nametable_address);
        const bool any_palette = nametables_.has(offset_of(line.banks, attribute));
        const bool hidden = any_palette
                                ? std::all_of(survey.plain.begin(), survey.plain.begin() + 4,
                                              [](bool plain) { return plain; })
                                : survey.plain[tile.palette];
        if (hidden) return;
        if (nametables_.has(offset_of(line.banks, tile.nametable_address))) {
            if (!survey.tiles_differ) survey.tiles_differ = tiles_differ(survey.context, line);
            if (*survey.tiles_differ) {
                report(survey, Part::kTile, tile.nametable_address, line, box);
                return;
            }
        }
        if (any_palette && palettes_differ(survey.frame, colours_in(tile.pattern))) {
            report(survey, Part::kAttribute, attribute, line, box);
            return;
        }
        look_at_pattern(survey, line, tile.pattern, tile.palette, box);
    }

    void look_at_pattern(Survey& survey, const LineRecord& line, const PatternFetch& row,
                         int palette, const Rectangle& box) const {
        if (chr_ram_.any() && !survey.plain[palette]) {
            const bool low = chr_ram_.has(chr_ram_offset(row.bank, row.address));
            const bool high = chr_ram_.has(chr_ram_offset(row.bank, row.address + 8));
            if ((low && high) || (low && plane_matters(survey.frame, palette, 1, row.high)) ||
                (high && plane_matters(survey.frame, palette, 2, row.low))) {
                report(survey, Part::kPattern, row.address + (low ? 0 : 8), line, box);
                return;
            }
        }
        const unsigned unwritten = colours_in(row) & palette_ >> 4 * palette;
        if (unwritten == 0) return;
        // A sprite may lie behind the background, and either may be covered.
        for (int x = std::max(box.x, 0); x < std::min(box.x + 8, kScreenWidth); ++x) {
            if (survey.reported[static_cast<int>(Part::kColour)]) return;
            const int entry = trace_pixel(line, x).palette_index;
            if (entry / 4 != palette || (unwritten >> entry % 4 & 1) == 0) continue;
            report(survey, Part::kColour, 0x3F00 + entry, line, box);
        }
    }

    // Text of one plane may be shown through a palette that ignores the other. `bit` is 1 for the
    // low plane and 2 for the high.
    bool plane_matters(const FrameRecord& frame, int palette, int bit, int other_plane) const {
        const int first = 4 * palette;
        const bool sprite = palette >= 4;
        return (other_plane != 0xFF && (sprite || may_differ(frame, first + bit, 0))) ||
               (other_plane != 0x00 && may_differ(frame, first + 3, first + 3 - bit));
    }

    bool palettes_differ(const FrameRecord& frame, unsigned colours) const {
        for (int entry = 5; entry < 16; ++entry) {
            if ((colours >> entry % 4 & 1) != 0 && may_differ(frame, entry, entry % 4)) return true;
        }
        return false;
    }

    // Whether it matters which of the background's 256 tiles is shown.
    bool tiles_differ(const CheckContext& context, const LineRecord& line) const {
        const std::span<const std::uint8_t> chr = context.console().memory(core::Memory::kChr);
        const int first_slot = (line.control & 0x10) / 4;
        const auto first = chr.subspan(line.banks.chr[first_slot] * kChrBankBytes, kTileBytes);
        for (int slot = first_slot; slot < first_slot + 4; ++slot) {
            const int bank = line.banks.chr[slot];
            for (int at = 0; at < kChrBankBytes; at += kTileBytes) {
                if (chr_ram_.row_at(chr_ram_offset(bank, at)) != 0 ||
                    !std::ranges::equal(first,
                                        chr.subspan(bank * kChrBankBytes + at, kTileBytes))) {
                    return true;
                }
            }
        }
        return false;
    }

    void report(Survey& survey, Part part, int address, const LineRecord& line,
                const Rectangle& box) const {
        const int index = static_cast<int>(part);
        if (survey.reported[index]) return;
        survey.reported[index] = true;
        const Occurrence occurrence{Severity::kWarning, static_cast<std::uint64_t>(index),
                                    survey.frame.moment_at(line.line, 0), enabler_, box};
        survey.context.report(occurrence, [&] {
            constexpr std::array<std::string_view, 4> kNames{"nametable tile", "attribute byte",
                                                             "CHR RAM byte", "palette entry"};
            constexpr std::array<const char*, 4> kFixes{
                "Fill each nametable that can come into view before turning rendering on.",
                "Write all 1,024 bytes of the nametable: the last 64 choose the palettes.",
                "Upload both planes of each tile before it is shown, and clear the blank ones too.",
                "Write all 32 bytes of the palette before turning rendering on."};
            return Wording{
                fmt::format("{} ${:04X} is on screen at ({}, {}) before anything has written it",
                            kNames[index], address, std::max(box.x, 0), std::max(box.y, 0)),
                "The PPU's memories power on with contents that differ between consoles, and a "
                "flash cartridge leaves its menu in them. Emulators clear them.",
                kFixes[index]};
        });
    }

    UnwrittenBytes nametables_;
    UnwrittenBytes chr_ram_;
    std::uint32_t palette_ = 0;  // the entries that are unwritten, as bits
    std::size_t chr_rom_bytes_ = 0;
    std::optional<CodeAddress> enabler_;  // of rendering
};

}  // namespace

std::unique_ptr<Check> make_vram_uninit_check() { return std::make_unique<VramUninit>(); }

}  // namespace mmc3kit::inspect
