#include "emu/inspect/follow/mapper_model.hpp"

namespace mmc3kit::inspect {
namespace {

using core::BoardKind;

constexpr std::uint8_t kMmc1LastBankFixed = 0x0C;

}  // namespace

MapperModel::MapperModel(const core::Rom& rom) : rom_(&rom) {
    const auto numbered = [&](int mapper, int submapper) {
        return rom.mapper == mapper && rom.submapper == submapper;
    };
    // An iNES header cannot tell SEROM, whose 32 KiB are wired straight, from the rest.
    const bool fixed_mmc1 = numbered(1, 5) || (is(BoardKind::kMmc1) && rom.prg.size() == 0x8000 &&
                                               rom.header != core::HeaderKind::kNes2);
    switches_mirroring_ = has_irq() && !is(BoardKind::kTxsrom) && !numbered(4, 2) &&
                          rom.mirroring != core::Mirroring::kFourScreen;
    switches_prg_ = !is(BoardKind::kNrom) && !is(BoardKind::kCnrom) && !numbered(206, 1) &&
                    !fixed_mmc1 && std::ssize(rom.prg) > prg_window_bytes();
    if (is(BoardKind::kMmc1)) values_[kModeRegister] = kMmc1LastBankFixed;
}

void MapperModel::write(Event event, CodeAddress writer) {
    event.code = writer;
    switch (rom_->board) {
        case BoardKind::kNrom: break;
        case BoardKind::kMmc1: write_mmc1(event); break;
        case BoardKind::kCnrom: store(0, event.value, event.code); break;
        case BoardKind::kUxrom:
        case BoardKind::kAxrom: store(6, event.value, event.code); break;
        default: write_mmc3(event); break;
    }
}

void MapperModel::write_mmc3(const Event& event) {
    const Mmc3Port port = port_of(event.address);
    if (port == Mmc3Port::kBankSelect) {
        store(kModeRegister, has_irq() ? event.value : event.value & 7, event.code);
    } else if (port == Mmc3Port::kBankData && written(kModeRegister)) {
        store(values_[kModeRegister] & 7, event.value, event.code);
    } else if (port == Mmc3Port::kMirroring) {
        store(kMirroringRegister, event.value, event.code);
    } else if (port == Mmc3Port::kRamProtect) {
        store(kRamRegister, event.value, event.code);
    }
}

void MapperModel::write_mmc1(const Event& event) {
    const bool straight_after_another = event.at.cycle == mmc1_last_cycle_ + 1;
    mmc1_last_cycle_ = event.at.cycle;
    if ((event.value & 0x80) != 0) {
        mmc1_bits_ = 0;
        values_[kModeRegister] |= kMmc1LastBankFixed;
        return;
    }
    if (straight_after_another) return;
    mmc1_shift_ = mmc1_shift_ >> 1 | (event.value & 1) << 4;
    if (++mmc1_bits_ < 5) return;
    mmc1_bits_ = 0;
    constexpr std::array<int, 4> kByAddress{kModeRegister, 0, 1, 6};
    store(kByAddress[event.address >> 13 & 3], mmc1_shift_, event.code);
}

void MapperModel::store(int mapper_register, std::uint8_t value, CodeAddress writer) {
    // Handlers often write every register in every frame, and are not to blame for that.
    if (written(mapper_register) && values_[mapper_register] == value) return;
    written_ |= 1U << mapper_register;
    values_[mapper_register] = value;
    writers_[mapper_register] = writer;
}

void MapperModel::assume_written(std::uint8_t select) {
    *this = MapperModel(*rom_);
    written_ = ~0U;
    if (has_select()) values_[kModeRegister] = has_irq() ? select : select & 7;
}

std::string MapperModel::name_of(int mapper_register) const {
    switch (mapper_register) {
        case kModeRegister: return has_select() ? "the PRG mode ($8000)" : "the control register";
        case kMirroringRegister: return "the mirroring ($A000)";
        case kRamRegister: return "the RAM enable ($A001)";
        default: break;
    }
    if (has_select()) return "R" + std::to_string(mapper_register);
    return mapper_register == 6 ? "the PRG bank register" : "the CHR bank register";
}

int MapperModel::first_fixed_address() const {
    if (!switches_prg_) return 0x8000;
    if (is(BoardKind::kAxrom)) return 0x10000;
    return has_irq() ? 0xE000 : 0xC000;
}

int MapperModel::prg_window_bytes() const {
    if (has_select()) return kPrgBankBytes;
    return is(BoardKind::kAxrom) ? 0x8000 : 0x4000;
}

std::optional<int> MapperModel::prg_register(int slot) const {
    const std::uint8_t mode = values_[kModeRegister];
    if (!switches_prg_) return std::nullopt;
    bool switched = slot < 2;
    if (has_select()) {
        if (slot == 1) return 7;
        switched = slot == ((mode & 0x40) != 0 ? 2 : 0);
    } else if (is(BoardKind::kMmc1)) {
        switched = (mode & 8) == 0 ? rom_->prg.size() > 0x8000 : (slot < 2) == ((mode & 4) != 0);
    } else if (is(BoardKind::kAxrom)) {
        switched = true;
    }
    return switched ? std::optional(6) : std::nullopt;
}

std::optional<int> MapperModel::chr_register(int slot) const {
    const std::uint8_t mode = values_[kModeRegister];
    if (has_select()) {
        const int place = (mode & 0x80) != 0 ? slot ^ 4 : slot;
        return place < 4 ? place / 2 : place - 2;
    }
    if (is(BoardKind::kMmc1) && (mode & 0x10) != 0) return slot / 4;
    const bool switched = is(BoardKind::kMmc1) || is(BoardKind::kCnrom);
    return switched && rom_->chr.size() > 0x2000 ? std::optional(0) : std::nullopt;
}

std::optional<int> MapperModel::if_unset(std::optional<int> mapper_register) const {
    return mapper_register && !written(*mapper_register) ? mapper_register : std::nullopt;
}

std::optional<int> MapperModel::unset_for_prg(int slot) const {
    if (has_irq() && slot == 2 && !written(kModeRegister)) return kModeRegister;
    return if_unset(prg_register(slot));
}

std::optional<int> MapperModel::unset_for_prg_ram() const {
    if (!has_irq() || rom_->prg_ram_bytes == 0) return std::nullopt;
    return if_unset(kRamRegister);
}

std::optional<int> MapperModel::unset_for_chr(int slot) const {
    return if_unset(chr_register(slot));
}

std::optional<int> MapperModel::unset_for_nametable(int quarter) const {
    if (rom_->mirroring == core::Mirroring::kFourScreen) return std::nullopt;
    if (is(BoardKind::kTxsrom) || is(BoardKind::kNamcot3425)) {
        return unset_for_chr(quarter);
    }
    if (is(BoardKind::kAxrom)) return if_unset(6);
    if (is(BoardKind::kMmc1)) return if_unset(kModeRegister);
    // The first and the last are the same page either way.
    if (!switches_mirroring_ || quarter == 0 || quarter == 3) return std::nullopt;
    return if_unset(kMirroringRegister);
}

std::optional<CodeAddress> MapperModel::chr_writer(int slot) const {
    const std::optional<int> bank_register = chr_register(slot);
    if (!bank_register || writers_[*bank_register] == CodeAddress{}) return std::nullopt;
    return writers_[*bank_register];
}

std::optional<WrappedBank> MapperModel::wrapped(int bank_register, unsigned ignored, unsigned bits,
                                                std::size_t count) const {
    const unsigned value = values_[bank_register];
    const unsigned number = value & ~ignored;
    if (number < count || count == 0) return std::nullopt;
    return WrappedBank{bank_register,   value,
                       number,          static_cast<unsigned>(count),
                       bits & ~ignored, writers_[bank_register]};
}

std::optional<WrappedBank> MapperModel::wrapped_prg(int slot) const {
    const std::optional<int> bank_register = prg_register(slot);
    if (!bank_register) return std::nullopt;
    const std::size_t count = rom_->prg.size() / prg_window_bytes();
    if (has_select()) return wrapped(*bank_register, 0, has_irq() ? 0x3F : 0x0F, count);
    return wrapped(*bank_register, is(BoardKind::kUxrom) ? 0 : 0xF0,
                   is(BoardKind::kMmc1) ? 0x0F : 0x07, count);
}

std::optional<WrappedBank> MapperModel::wrapped_chr(int slot) const {
    const std::optional<int> bank_register = chr_register(slot);
    if (!bank_register) return std::nullopt;
    const std::size_t rom = rom_->chr.size();
    if (is(BoardKind::kCnrom)) return wrapped(0, 0xF0, 0x03, rom / 0x2000);
    if (is(BoardKind::kMmc1)) return wrapped(*bank_register, 0, 0x1F, rom / 0x1000);

    std::size_t bytes = rom != 0 ? rom : rom_->chr_ram_bytes;
    unsigned ignored = 0;
    if (is(BoardKind::kTxsrom)) ignored = 0x80;
    if (is(BoardKind::kNamcot3425)) ignored = 0x20;
    if (is(BoardKind::kTqrom)) {
        ignored = 0x40;
        if ((values_[*bank_register] & ignored) != 0) bytes = rom_->chr_ram_bytes;
    }
    return wrapped(*bank_register, ignored, has_irq() ? 0xFF : 0x3F, bytes / kChrBankBytes);
}

}  // namespace mmc3kit::inspect
