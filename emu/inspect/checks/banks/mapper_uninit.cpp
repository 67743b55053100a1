// mapper-uninit: a fetch, an access or a visible pixel depends on a register never written.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/both_mirrorings.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

// Where all 32 KiB are switched at once, the CPU runs the bank whose reset vector it took. Which
// bank that is does not matter if each vector leads to an instruction that can start a program.
bool starts_itself_in_any_bank(const CheckContext& context) {
    constexpr std::size_t kWholeBank = 0x8000;
    // SEI, CLD, LDA #, LDX #, LDY #, JMP, and INC of a bank table's byte
    constexpr std::array kOpeners{0x78, 0xD8, 0xA9, 0xA2, 0xA0, 0x4C, 0xEE};
    if (context.mapper().prg_window_bytes() != kWholeBank) return false;
    const std::span<const std::uint8_t> prg = context.rom().prg;
    for (std::size_t start = 0; start + kWholeBank <= prg.size(); start += kWholeBank) {
        const std::size_t vector = prg[start + 0x7FFC] | prg[start + 0x7FFD] << 8;
        if (vector < kWholeBank) return false;
        if (std::ranges::count(kOpeners, prg[start + vector - kWholeBank]) == 0) return false;
    }
    return true;
}

// The register that moves all of the CHR RAM at once, if there is one. While it is left alone, the
// tiles are drawn from the bank that they were written to, whichever that is.
std::optional<int> sole_chr_ram_register(const CheckContext& context) {
    const auto& slots = context.mapper().wiring().chr;
    const int source = slots.front().choice.source;
    if (!context.rom().chr.empty() || source != slots.back().choice.source) return std::nullopt;
    return source;
}

class MapperUninit final : public CopyableCheck<MapperUninit> {
public:
    Interests interests() const override {
        return {{EventKind::kMapperWrite, EventKind::kPpuWrite, EventKind::kPpuRead},
                kWatchUnsetBank};
    }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        const MapperModel& mapper = context.mapper();
        if (mapper.has_mirroring_register() && !mapper.written(kMirroringRegister)) {
            nametables_.emplace_back();
        }
        starts_itself_ = starts_itself_in_any_bank(context);
        follow_mapping(context, 0);
    }

    void on_event(CheckContext& context, const Event& event) override {
        const MapperModel& mapper = context.mapper();
        if (event.kind != EventKind::kMapperWrite) {
            if (event.address == 0x2007) on_vram_access(context, event);
            if (event.address == 0x2006) buffered_read_.reset();
            if (event.address == 0x2001 && !context.rendering())
                screen_enabler_ = context.blamed_instruction();
        } else if (mapper.has_select() && port_of(event.address) == Mmc3Port::kBankData &&
                   !mapper.written(kModeRegister)) {
            context.report(context.here(Severity::kError), [] {
                return Wording{"$8001 is written before any $8000, so it may fill any register",
                               kWhy, "Write the register's number to $8000 first."};
            });
        }
    }

    void on_written(CheckContext& context, const Event& write) override {
        if (write.kind != EventKind::kMapperWrite) return;
        if (!settled_) follow_mapping(context, first_line_after(context.frame(), write.at));
        if (context.mapper().written(kMirroringRegister)) judge_nametable_writes(context);
        if (early_upload_) judge_early_upload(context);
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        const int window = access.address / kPrgBankBytes - kFirstWindow;
        const bool ram = window == 0;
        if (!ram && access.write) return;
        // Boards that fix no bank start from a stub in each.
        const bool harmless = !ram && same_in_every_bank(context, access.address, 1);
        const bool from_stub = harmless || access.kind == core::Access::kVector;
        if (from_stub && !context.mapper().has_select()) return;
        const int unset = cpu_windows_[window].value_or(kModeRegister);
        // Once a frame is enough, and keeps a ROM that lives there fast.
        if (!harmless && access.kind != core::Access::kDma)
            watch_window(context, window, std::nullopt);
        // Most chips do power on with the RAM usable, and a wrong sample byte is only a click.
        const bool mild = ram || harmless || access.kind == core::Access::kDma;
        Occurrence occurrence = context.here(mild ? Severity::kWarning : Severity::kError);
        occurrence.key = kCpuKey + unset;
        const char* verb = access.kind == core::Access::kOpcode ? "the CPU runs"
                           : access.kind == core::Access::kDma  ? "DMA reads"
                           : access.write                       ? "the CPU writes"
                                                                : "the CPU reads";
        if (!report(context, occurrence, unset,
                    [&] { return fmt::format("{} ${:04X}", verb, access.address); })) {
            watch_window(context, window, unset);
        }
    }

    void on_frame_end(CheckContext& context) override {
        if (!nametables_written_this_frame_ || context.frame().rendered_lines > 0) {
            judge_nametable_writes(context);
        }
        nametables_written_this_frame_ = false;
        for (int slot = 0; slot < 8; ++slot) judge_patterns(context, slot);
        judge_shown_nametables(context);
        chr_slots_ = {};
        quarters_ = {};
        if (context.mapper().written(kMirroringRegister)) nametables_.clear();
        follow_mapping(context, 0);
    }

private:
    static constexpr int kFirstWindow = 0x6000 / kPrgBankBytes;
    enum Key : std::uint64_t {
        kCpuKey = 0x10,
        kVramKey = 0x20,
        kPatternKey = 0x30,
        kNametableKey = 0x40
    };

    // The lines of this frame for which something hung on an unset register.
    struct Exposure {
        std::optional<int> unset;
        int first_line = 0;
        int end_line = 0;

        void update(std::optional<int> now_unset, int line) {
            if (now_unset && !unset) *this = {now_unset, line, kScreenHeight};
            // The line being drawn counts for neither side.
            if (!now_unset && unset) end_line = std::min(end_line, std::max(line - 1, 0));
        }
    };

    struct BufferedRead {
        int unset = 0;
        int address = 0;
    };

    void watch_window(CheckContext& context, int window, std::optional<int> unset) {
        if (unset.has_value() != cpu_windows_[window].has_value()) {
            context.watch().set((kFirstWindow + window) * kPrgBankBytes, kPrgBankBytes,
                                kWatchUnsetBank, unset.has_value());
        }
        cpu_windows_[window] = unset;
    }

    void follow_mapping(CheckContext& context, int line) {
        const MapperModel& mapper = context.mapper();
        bool any_unset = mapper.unset_for_prg_ram().has_value();
        watch_window(context, 0, mapper.unset_for_prg_ram());
        for (int slot = 0; slot < 4; ++slot) {
            watch_window(context, slot + 1,
                         starts_itself_ ? std::nullopt : mapper.unset_for_prg(slot));
            quarters_[slot].update(mapper.unset_for_nametable(slot), line);
            any_unset = any_unset || cpu_windows_[slot + 1] || quarters_[slot].unset;
        }
        for (int slot = 0; slot < 8; ++slot) {
            chr_slots_[slot].update(mapper.unset_for_chr(slot), line);
            any_unset = any_unset || chr_slots_[slot].unset;
        }
        // MMC1's modes bring other registers into play; the MMC3's only move them about.
        settled_ = !any_unset && mapper.has_select();
    }

    void on_vram_access(CheckContext& context, const Event& event) {
        const int address = event.before & 0x3FFF;
        const bool write = event.kind == EventKind::kPpuWrite;
        // A read gives the byte that the one before fetched; many are made only to be thrown away.
        const std::optional<BufferedRead> buffered = std::exchange(buffered_read_, std::nullopt);
        if (buffered && !write) report_vram(context, buffered->unset, "reads", buffered->address);
        if (address >= 0x3F00) {
            if (write) colours_written_ |= 1U << (address & (address % 4 == 0 ? 0x0F : 0x1F));
            return;
        }
        const MapperModel& mapper = context.mapper();
        const bool pattern = address < 0x2000;
        const std::optional<int> unset = pattern ? mapper.unset_for_chr(address / kChrBankBytes)
                                                 : mapper.unset_for_nametable(address >> 10 & 3);
        if (!pattern && !nametables_.empty() && !mapper.written(kMirroringRegister)) {
            if (write) {
                nametables_[0].write(address, event.value);
                nametables_written_this_frame_ = true;
                if (unset && !doubtful_write_) doubtful_write_ = event;
                return;
            }
            if (!nametables_[0].differ_at(address)) return;
        }
        if (!unset || (pattern && write && context.rom().chr_ram_bytes == 0)) return;
        if (pattern && unset == sole_chr_ram_register(context)) {
            if (write && !early_upload_) early_upload_ = event;
        } else if (write) {
            report_vram(context, *unset, "writes", address);
        } else {
            buffered_read_ = {*unset, address};
        }
    }

    // Only a warning, as what goes into some bank of RAM may well be read from the same one.
    static void report_vram(CheckContext& context, int unset, const char* verb, int address) {
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.key = kVramKey + unset;
        report(context, occurrence, unset,
               [&] { return fmt::format("$2007 {} PPU ${:04X}", verb, address); });
    }

    // The first write to the bank register may switch away from what was uploaded before it.
    void judge_early_upload(CheckContext& context) {
        if (context.mapper().unset_for_chr(0)) return;
        const Event upload = *std::exchange(early_upload_, std::nullopt);
        const int source = context.mapper().wiring().chr.front().choice.source;
        if (source == core::kNoRegister) return;
        report(context, {Severity::kWarning, kVramKey + source, upload.at, upload.code}, source,
               [&] { return fmt::format("$2007 writes PPU ${:04X}", upload.before & 0x3FFF); });
    }

    // Games often turn rendering on behind a black palette, and set their banks before fading in.
    bool blacked_out(const FrameRecord& frame, std::uint32_t colours) const {
        return (colours & ~colours_written_) == 0 && look_alike(frame, colours);
    }

    // Once an upload is over, since clearing all four nametables alike depends on nothing.
    void judge_nametable_writes(CheckContext& context) {
        if (doubtful_write_ && nametables_[0].differ()) {
            report(context,
                   {Severity::kWarning, kVramKey + kMirroringRegister, doubtful_write_->at,
                    doubtful_write_->code},
                   kMirroringRegister, [&] {
                       return fmt::format("$2007 writes PPU ${:04X}",
                                          doubtful_write_->before & 0x3FFF);
                   });
        }
        doubtful_write_.reset();
    }

    static bool tile_differs_between_banks(const CheckContext& context, const PatternFetch& row) {
        const std::span<const std::uint8_t> chr = context.console().memory(core::Memory::kChr);
        const auto shown = chr.subspan(std::size_t{kTileBytes} * chr_tile_of(row), kTileBytes);
        for (std::size_t first = std::size_t{kTileBytes} * tile_in_bank(row); first < chr.size();
             first += kChrBankBytes) {
            if (!std::ranges::equal(shown, chr.subspan(first, kTileBytes))) return true;
        }
        return false;
    }

    void judge_patterns(CheckContext& context, int slot) const {
        const Exposure& exposure = chr_slots_[slot];
        if (!exposure.unset || exposure.unset == sole_chr_ram_register(context)) return;
        const FrameRecord& frame = context.frame();
        const auto shown =
            first_shown_from(frame, slot, exposure.first_line, exposure.end_line - 1);
        if (!shown || blacked_out(frame, shown->oam_index < 0 ? kBackgroundColours : kAllColours))
            return;
        const bool differs =
            !context.rom().chr.empty() && tile_differs_between_banks(context, shown->pattern);
        report(context,
               {differs ? Severity::kError : Severity::kWarning, kPatternKey + *exposure.unset,
                frame.moment_at(shown->line, 0), screen_enabler_, shown->box},
               *exposure.unset, [&] {
                   return fmt::format("{} is drawn from PPU ${:04X}",
                                      shown->oam_index < 0
                                          ? "the background"
                                          : fmt::format("sprite {}", shown->oam_index),
                                      shown->pattern.address & ~0xF);
               });
    }

    void judge_shown_nametables(CheckContext& context) const {
        if (std::none_of(quarters_.begin(), quarters_.end(),
                         [](const Exposure& e) { return e.unset; })) {
            return;
        }
        const FrameRecord& frame = context.frame();
        if (blacked_out(frame, kBackgroundColours)) return;
        std::optional<Occurrence> worst;
        int worst_address = 0;
        for (int y = 0; y < kScreenHeight && (!worst || worst->severity != Severity::kError); ++y) {
            for (int n = 0; n < kTilesPerLine; ++n) {
                const int address = frame.lines[y].tiles[n].nametable_address;
                const Exposure& exposure = quarters_[address >> 10 & 3];
                if (!exposure.unset || y < exposure.first_line || y >= exposure.end_line ||
                    !frame.lines[y].shows_tile(n)) {
                    continue;
                }
                const bool differs = !nametables_.empty() && nametables_[0].differ_at(address);
                if (worst && !differs) continue;
                worst = {differs ? Severity::kError : Severity::kWarning,
                         kNametableKey + *exposure.unset, frame.moment_at(y, 0), screen_enabler_,
                         tile_rectangle(frame, y, n)};
                worst_address = address;
                if (differs) break;
            }
        }
        if (!worst) return;
        report(context, *worst, *quarters_[worst_address >> 10 & 3].unset, [&] {
            return fmt::format("the nametable at ${:04X} is on screen", worst_address & 0x2C00);
        });
    }

    template <class Deed>
    static bool report(CheckContext& context, const Occurrence& occurrence, int unset, Deed deed) {
        return context.report(occurrence, [&] {
            const std::string name = context.mapper().name_of(unset);
            return Wording{fmt::format("{}, but {} was never written", deed(), name), kWhy,
                           context.mapper().has_irq()
                               ? "At reset, from $E000-$FFFF, write R0-R7 through $8000 and $8001, "
                                 "then $A000 and $A001."
                               : fmt::format("Write {} at reset.", name)};
        });
    }

    static constexpr const char* kWhy =
        "A mapper's registers hold anything at power-on. Emulators start them with convenient "
        "values, so the fault shows only on a cartridge, and not on every one.";

    std::array<std::optional<int>, 5> cpu_windows_;  // $6000 to $E000: the unset register
    std::array<Exposure, 8> chr_slots_;
    std::array<Exposure, 4> quarters_;
    bool settled_ = false;
    bool starts_itself_ = false;
    std::optional<Event> early_upload_;  // the first write to CHR RAM through an unset bank
    std::uint32_t colours_written_ = 0;  // bit n is palette entry n
    std::optional<BufferedRead> buffered_read_;
    std::optional<CodeAddress> screen_enabler_;

    std::vector<BothMirrorings> nametables_;  // at most one; on the heap to keep snapshots small
    std::optional<Event> doubtful_write_;
    bool nametables_written_this_frame_ = false;
};

}  // namespace

std::unique_ptr<Check> make_mapper_uninit_check() { return std::make_unique<MapperUninit>(); }

}  // namespace mmc3kit::inspect
