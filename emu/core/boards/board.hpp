// A cartridge's logic: registers in, bank mapping out.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "emu/core/boards/scanline_counter.hpp"
#include "emu/core/boards/wiring.hpp"
#include "emu/core/cartridge/cartridge.hpp"

namespace mmc3kit::core {

class Board {
public:
    explicit Board(Cartridge& cartridge)
        : cartridge_(cartridge), facts_(board_facts(cartridge.rom())) {}
    virtual ~Board() = default;

    // Neither maps anything: remap() follows.
    virtual void power_on(PowerOn& unknown) = 0;
    virtual void transfer(Archive& archive) = 0;
    virtual void remap() = 0;

    // Whether write() is wanted at that address of $4020-$7FFF too, where no RAM may then be.
    virtual bool has_low_register_at(std::uint16_t /*address*/) const { return false; }
    // $8000-$FFFF. Sets `last_write_` if a register takes the value.
    virtual void write(std::uint16_t address, std::uint8_t value, Cycle now) = 0;
    // False only if the write can change neither what the PPU fetches nor the IRQ, so that the PPU
    // need not catch up first.
    virtual bool concerns_ppu(std::uint16_t /*address*/, std::uint8_t /*value*/) const {
        return true;
    }

    // What the bus calls: write(), after which last_write() tells of this write alone.
    void take_write(std::uint16_t address, std::uint8_t value, Cycle now) {
        last_write_.target = kNoRegister;
        write(address, value, now);
    }
    const RegisterWrite& last_write() const { return last_write_; }
    virtual BoardRegisters registers() const { return {}; }
    const BoardFacts& facts() const { return facts_; }

    // $6000-$7FFF. The bus asks only where the cartridge has no page.
    virtual bool ram_readable(std::uint16_t /*address*/) const { return has_ram(); }
    virtual bool ram_writable(std::uint16_t address) const { return ram_readable(address); }
    // Empty for open bus.
    virtual std::optional<std::uint8_t> read_ram(std::uint16_t address) const;

    virtual ScanlineCounter* counter() { return nullptr; }
    virtual std::optional<Mmc3Registers> mmc3_registers() const { return std::nullopt; }

protected:
    bool has_ram() const { return !cartridge_.prg_ram.empty(); }
    // Maps PRG ROM, CHR and the nametables as the board's wiring says.
    void map_as_wired();
    // PRG ROM alone, which lets the PPU keep the tiles that it has looked up.
    void map_prg_as_wired();

    Cartridge& cartridge_;
    const BoardFacts facts_;
    RegisterWrite last_write_;
};

std::unique_ptr<Board> make_board(Cartridge& cartridge);

}  // namespace mmc3kit::core
