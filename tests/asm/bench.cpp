#include "tests/asm/bench.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>

#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::testing {
namespace {

constexpr std::uint64_t kPatienceCycles = 1'000'000;
constexpr int kJsrCycles = 6;

struct Driver {
    core::Rom rom;
    inspect::Symbols symbols;
};

const Driver& load_driver(const Build& build) {
    static std::map<std::string, Driver> loaded;
    if (!loaded.contains(build.name)) {
        auto path = test_rom(std::string("driver-") + build.name);
        core::Rom rom = core::parse_rom(file_bytes(path));
        const auto debug =
            inspect::parse_debug_file(file_text(path.replace_extension(".dbg")), "driver");
        inspect::Symbols symbols(debug, rom.prg_file_offset, rom.prg.size());
        loaded.emplace(build.name, Driver{std::move(rom), std::move(symbols)});
    }
    return loaded.at(build.name);
}

std::shared_ptr<const core::Rom> rom_with(const Build& build, const Tables& tables,
                                          const std::function<void(core::Rom&)>& change_rom) {
    auto rom = std::make_shared<core::Rom>(load_driver(build).rom);
    std::ranges::copy(tables.bytes(), rom->prg.begin() + (Tables::kStart - 0x8000));
    if (change_rom) change_rom(*rom);
    return rom;
}

}  // namespace

Bench::Bench(const Build& build, const Tables& tables, const core::Options& options,
             const std::function<void(core::Rom&)>& change_rom)
    : symbols_(&load_driver(build).symbols),
      console_(rom_with(build, tables, change_rom), options),
      nmi_(address("mmc3_nmi")),
      irq_(address("mmc3_irq")) {
    run_to("main");
}

int Bench::address(std::string_view symbol) const {
    const inspect::Symbol* found = symbols_->find(symbol);
    if (found == nullptr) throw std::invalid_argument("no symbol " + std::string(symbol));
    return found->value;
}

int Bench::get(std::string_view symbol, int index) const {
    return console_.peek(address(symbol) + index);
}

void Bench::set(std::string_view symbol, int index, int value) {
    if (!console_.poke(address(symbol) + index, value & 0xFF)) {
        throw std::invalid_argument(std::string(symbol) + " is not in RAM");
    }
}

void Bench::set_word(std::string_view symbol, int value) {
    set(symbol, 0, value);
    set(symbol, 1, value >> 8);
}

void Bench::run_to(std::string_view label) {
    const int target = address(label);
    const std::uint64_t limit = console_.position().cycle + kPatienceCycles;
    while (console_.cpu().pc != target) {
        console_.run_instruction();
        if (console_.position().cycle > limit) {
            throw std::runtime_error("never reached " + std::string(label));
        }
    }
}

void Bench::step_in_main_thread() {
    const std::uint64_t start = console_.position().cycle;
    const core::CpuRegisters before = console_.cpu();
    console_.run_instruction();
    const int pc = console_.cpu().pc;
    if (pc != nmi_ && pc != irq_) return;
    while (console_.cpu().s != before.s && console_.position().cycle < start + kPatienceCycles) {
        console_.run_instruction();
    }
    handler_cycles_ += console_.position().cycle - start;
}

Returned Bench::call(std::string_view routine, const Arguments& arguments,
                     const std::function<void()>& after_each_instruction) {
    run_to("main");
    core::CpuRegisters cpu = console_.cpu();
    const int idle = cpu.pc;
    console_.poke(0x100 + cpu.s--, (idle - 1) >> 8);
    console_.poke(0x100 + cpu.s--, (idle - 1) & 0xFF);
    cpu.pc = address(routine);
    cpu.a = arguments.a & 0xFF;
    cpu.x = arguments.x & 0xFF;
    cpu.y = arguments.y & 0xFF;
    cpu.p = (cpu.p & ~core::kFlagCarry) | (arguments.carry ? core::kFlagCarry : 0);
    console_.set_cpu(cpu);

    handler_cycles_ = 0;
    const std::uint64_t start = console_.position().cycle;
    while (console_.cpu().pc != idle) {
        step_in_main_thread();
        if (after_each_instruction) after_each_instruction();
        if (console_.position().cycle > start + kPatienceCycles) {
            throw std::runtime_error(std::string(routine) + " never returned");
        }
    }
    cpu = console_.cpu();
    const auto cycles = static_cast<int>(console_.position().cycle - start - handler_cycles_);
    return {{cpu.a, cpu.x, cpu.y, (cpu.p & core::kFlagCarry) != 0}, cycles + kJsrCycles};
}

void Bench::jump(std::string_view routine) {
    run_to("main");
    core::CpuRegisters cpu = console_.cpu();
    cpu.pc = address(routine);
    console_.set_cpu(cpu);
}

int Bench::spawn(int animation, int x, int y, std::string_view routine, int entity) {
    set("spawn_type", 1);
    set_word("spawn_x", x);
    set_word("spawn_y", y);
    const Returned result = call(routine, address_in_ay(animation, entity));
    return result.carry ? -1 : result.x;
}

int Bench::x_of(int entity) const {
    return static_cast<std::int16_t>(get("entity_x_high", entity) << 8 | get("entity_x", entity));
}

int Bench::y_of(int entity) const {
    return static_cast<std::int16_t>(get("entity_y_high", entity) << 8 | get("entity_y", entity));
}

int Bench::frame_of(int entity) const {
    return get("entity_frame_high", entity) << 8 | get("entity_frame_low", entity);
}

std::vector<OamEntry> Bench::drawn() const {
    std::vector<OamEntry> entries(get("oam_used"));
    int at = address("oam_buffer");
    for (OamEntry& entry : entries) {
        entry = {console_.peek(at), console_.peek(at + 1), console_.peek(at + 2) & 0xE3,
                 console_.peek(at + 3)};
        at += 4;
    }
    return entries;
}

std::string Bench::nametable_text(int address, int length) const {
    std::string text;
    for (int tile = 0; tile < length; ++tile)
        text += static_cast<char>(console_.peek_ppu(address + tile));
    return text;
}

}  // namespace mmc3kit::testing
