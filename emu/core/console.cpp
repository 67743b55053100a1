#include "emu/core/console.hpp"

#include <string>
#include <utility>

#include "emu/core/system/machine.hpp"

namespace mmc3kit::core {

Console::Console(std::shared_ptr<const Rom> rom, const Options& options)
    : machine_(std::make_unique<Machine>(std::move(rom), options)) {}
Console::Console(Console&& other) noexcept = default;
Console& Console::operator=(Console&& other) noexcept = default;
Console::~Console() = default;

const Rom& Console::rom() const { return machine_->cartridge.rom(); }
Region Console::region() const { return machine_->region; }
Mmc3Revision Console::mmc3_revision() const { return machine_->revision; }

bool Console::run_frame() { return machine_->run(Machine::Goal::kFrame); }
bool Console::run_line() { return machine_->run(Machine::Goal::kLine); }
bool Console::run_instruction() { return machine_->run(Machine::Goal::kInstruction); }
void Console::stop() { machine_->stop(); }

void Console::press_reset() { machine_->press_reset(); }
void Console::power_cycle() { machine_->power_on(); }
void Console::set_pad(int port, std::uint8_t buttons) { machine_->pads.hold(port, buttons); }
void Console::set_late_pads(std::array<std::uint8_t, 2> buttons) { machine_->late_pads = buttons; }
void Console::observe(Observer* observer) { machine_->observe(observer); }

std::span<const std::uint16_t> Console::picture() const { return machine_->ppu.picture(); }
std::span<const std::int16_t> Console::take_samples() { return machine_->apu.take_samples(); }

Position Console::position() const { return machine_->position(); }

CpuRegisters Console::cpu() const {
    const Alu& alu = machine_->alu;
    return {alu.pc, alu.a, alu.x, alu.y, alu.s, alu.flags(machine_->interrupts.irq_masked)};
}

bool Console::jammed() const { return machine_->jammed(); }
std::uint8_t Console::irq_sources() const { return machine_->irq_sources(); }
PpuRegisters Console::ppu() const { return machine_->ppu.registers(); }
std::optional<Mmc3Registers> Console::mmc3() const { return machine_->board->mmc3_registers(); }
BankMap Console::banks() const { return machine_->cartridge.banks(); }

BoardRegisters Console::board_registers() const { return machine_->board->registers(); }
RegisterWrite Console::last_register_write() const { return machine_->board->last_write(); }

bool Console::is_board_register(std::uint16_t address) const {
    return machine_->is_board_register(address);
}

int Console::prg_bank_at(std::uint16_t address) const {
    return address < 0x8000 ? -1 : machine_->cartridge.banks().prg[address >> 13 & 3];
}

bool Console::prg_ram_readable(std::uint16_t address) const {
    return is_prg_ram(address) && machine_->board->ram_readable(address);
}

bool Console::prg_ram_writable(std::uint16_t address) const {
    return is_prg_ram(address) && machine_->board->ram_writable(address);
}

std::uint8_t Console::peek(std::uint16_t address) const { return machine_->peek(address); }

std::uint8_t Console::peek_ppu(std::uint16_t address) const {
    return is_palette_address(address) ? machine_->ppu.palette().ram[address & 0x1F]
                                       : machine_->cartridge.read_ppu(address);
}

std::span<const std::uint8_t> Console::memory(Memory which) const {
    const Cartridge& cartridge = machine_->cartridge;
    switch (which) {
        case Memory::kPrgRom: return cartridge.prg;
        case Memory::kPrgRam: return cartridge.prg_ram;
        case Memory::kChr: return cartridge.chr;
        case Memory::kNametables: return cartridge.nametable_ram;
        case Memory::kOam: return machine_->ppu.oam().bytes();
        case Memory::kPalette: return machine_->ppu.palette().ram;
        case Memory::kRam: break;
    }
    return cartridge.ram;
}

bool Console::poke(std::uint16_t address, std::uint8_t value) {
    const Cartridge& cartridge = machine_->cartridge;
    if (address < 0x2000) return poke_memory(Memory::kRam, address % cartridge.ram.size(), value);
    return is_prg_ram(address) && !cartridge.prg_ram.empty() &&
           poke_memory(Memory::kPrgRam, cartridge.prg_ram_offset(address), value);
}

bool Console::poke_ppu(std::uint16_t address, std::uint8_t value) {
    return is_palette_address(address) ? poke_memory(Memory::kPalette, address & 0x1F, value)
                                       : machine_->cartridge.write_ppu(address, value);
}

bool Console::poke_memory(Memory which, std::size_t offset, std::uint8_t value) {
    if (offset >= memory(which).size()) return false;
    Cartridge& cartridge = machine_->cartridge;
    ++cartridge.video_edition;
    switch (which) {
        case Memory::kRam: cartridge.ram[offset] = value; break;
        case Memory::kPrgRam: cartridge.prg_ram[offset] = value; break;
        case Memory::kNametables: cartridge.nametable_ram[offset] = value; break;
        case Memory::kOam: machine_->ppu.oam().write(offset, value); break;
        case Memory::kPalette:
            machine_->ppu.palette().write(static_cast<int>(offset), value);
            break;
        case Memory::kChr:
            if (offset < rom().chr.size()) return false;
            cartridge.chr_ram[offset - rom().chr.size()] = value;
            break;
        case Memory::kPrgRom: return false;
    }
    return true;
}

void Console::set_cpu(const CpuRegisters& registers) { machine_->set_registers(registers); }

std::span<const std::uint8_t> Console::battery_ram() const {
    return rom().battery ? memory(Memory::kPrgRam) : std::span<const std::uint8_t>();
}

void Console::load_battery_ram(std::span<const std::uint8_t> bytes) {
    if (bytes.size() != battery_ram().size()) {
        throw Error("the battery save has " + std::to_string(bytes.size()) +
                    " bytes, and this cartridge keeps " + std::to_string(battery_ram().size()) +
                    "; name the save that belongs to this ROM");
    }
    std::ranges::copy(bytes, machine_->cartridge.prg_ram.begin());
}

std::span<const std::uint8_t> Console::flash() const { return machine_->cartridge.flash; }

void Console::load_flash(std::span<const std::uint8_t> bytes) {
    if (bytes.size() != flash().size()) {
        throw Error("the flash save has " + std::to_string(bytes.size()) +
                    " bytes, and this cartridge's flash has " + std::to_string(flash().size()) +
                    "; name the save that belongs to this ROM");
    }
    std::ranges::copy(bytes, machine_->cartridge.flash.begin());
}

std::vector<std::uint8_t> Console::save_state(StatePicture picture) const {
    return machine_->save_state(picture);
}

void Console::load_state(std::span<const std::uint8_t> state) { machine_->load_state(state); }

}  // namespace mmc3kit::core
