#include "emu/inspect/follow/mapper_model.hpp"

#include "emu/core/boards/board.hpp"

namespace mmc3kit::inspect {

MapperModel::MapperModel(const core::Rom& rom)
    : rom_(&rom),
      facts_(core::board_facts(rom)),
      values_(facts_.usual_registers),
      wiring_(core::board_wiring(rom, values_)) {}

void MapperModel::follow(const core::RegisterWrite& write, CodeAddress writer) {
    // On another console, a write whose target was never chosen lands elsewhere.
    if (write.target == core::kNoRegister || if_unset(write.chosen_by)) return;
    std::uint8_t& value = values_[write.target];
    const std::uint8_t before = value;
    value = (before & ~write.bits) | (write.value & write.bits);
    if (write.bits == 0xFF) {
        written_ |= 1U << write.target;
        // Handlers often write every register in every frame, and are not to blame for that.
        std::optional<CodeAddress>& blamed = writers_[write.target];
        if (value != before || !blamed) blamed = writer;
    }
    if (value != before) wiring_ = core::board_wiring(*rom_, values_);
}

void MapperModel::assume_written(const core::BoardRegisters& registers) {
    *this = MapperModel(*rom_);
    written_ = ~0U;
    values_ = registers;
    wiring_ = core::board_wiring(*rom_, values_);
}

void MapperModel::write(Event event, CodeAddress writer) {
    core::Cartridge cartridge({std::shared_ptr<void>(), rom_});  // shares no ownership
    const std::unique_ptr<core::Board> board = core::make_board(cartridge);
    if (own_board_.empty()) {
        core::PowerOn unseeded(std::nullopt);
        board->power_on(unseeded);
    } else {
        core::Archive stored{std::span<const std::uint8_t>(own_board_)};
        board->transfer(stored);
    }
    board->remap();
    board->take_write(event.address, event.value, static_cast<core::Cycle>(event.at.cycle));
    own_board_.clear();
    core::Archive storing(own_board_);
    board->transfer(storing);
    follow(board->last_write(), writer);
}

void MapperModel::assume_written(std::uint8_t select) {
    assume_written(core::BoardRegisters(facts_.usual_registers));
    if (has_select()) write({.address = 0x8000, .value = select}, {});
}

std::string MapperModel::name_of(int mapper_register) const {
    return std::string(facts_.register_names.at(mapper_register));
}

int MapperModel::first_fixed_address() const {
    return facts_.outer_prg_bytes != 0 ? 0x10000 : facts_.first_fixed_address;
}

std::optional<int> MapperModel::if_unset(int mapper_register) const {
    if (mapper_register == core::kNoRegister || written(mapper_register)) return std::nullopt;
    return mapper_register;
}

std::optional<int> MapperModel::unset_for(const core::SlotWiring& slot) const {
    const std::optional<int> source = if_unset(slot.choice.source);
    return source ? source : if_unset(slot.also);
}

std::optional<int> MapperModel::unset_for_prg(int slot) const {
    return unset_for(wiring_.prg[slot]);
}
std::optional<int> MapperModel::unset_for_prg_ram() const {
    return if_unset(wiring_.prg_ram_enable);
}
std::optional<int> MapperModel::unset_for_chr(int slot) const {
    return unset_for(wiring_.chr[slot]);
}

std::optional<int> MapperModel::unset_for_nametable(int quarter) const {
    return unset_for(wiring_.nametables[quarter]);
}

std::optional<CodeAddress> MapperModel::chr_writer(int slot) const {
    const int source = wiring_.chr[slot].choice.source;
    return source == core::kNoRegister ? std::nullopt : writers_[source];
}

std::optional<WrappedBank> MapperModel::wrapped(const core::BankChoice& choice) const {
    if (choice.number < choice.count || choice.count == 0) return std::nullopt;
    // A loaded state brings numbers for which nobody can be blamed.
    if (!writers_[choice.source]) return std::nullopt;
    return WrappedBank{choice.source, values_[choice.source],  choice.number, choice.count,
                       choice.bits,   *writers_[choice.source]};
}

std::optional<WrappedBank> MapperModel::wrapped_prg(int slot) const {
    return wrapped(wiring_.prg[slot].choice);
}

std::optional<WrappedBank> MapperModel::wrapped_chr(int slot) const {
    return wrapped(wiring_.chr[slot].choice);
}

}  // namespace mmc3kit::inspect
