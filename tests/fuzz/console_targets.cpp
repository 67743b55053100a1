#include <zlib.h>

#include <algorithm>
#include <map>

#include "emu/host/playback.hpp"
#include "tests/fuzz/random_rom.hpp"
#include "tests/fuzz/targets.hpp"
#include "tools/nesinspect/check/checked_run.hpp"

namespace mmc3kit::fuzz {
namespace {

std::shared_ptr<const core::Rom> rom_of(ByteView file) {
    return std::make_shared<const core::Rom>(core::parse_rom(file));
}

void look_everywhere(const core::Console& console) {
    for (int address = 0; address < 0x10000; address += 0x1FF) {
        console.peek(static_cast<std::uint16_t>(address));
        console.peek_ppu(static_cast<std::uint16_t>(address));
    }
    console.banks();
    console.mmc3();
}

// A fuzzer would never hit on the checksum, and so never reach what lies behind it.
void reseal(Bytes& state) {
    const std::size_t end = state.size() - 4;
    const uLong crc = crc32_z(0, state.data(), end);
    for (std::size_t i = 0; i < 4; ++i) state[end + i] = static_cast<std::uint8_t>(crc >> 8 * i);
}

// A state from the middle of a picture.
struct RunningGame {
    std::shared_ptr<const core::Rom> rom;
    Bytes state;
    std::vector<std::size_t> registers;  // the offsets that are not RAM, where any value is sound
};

const RunningGame& running_game(std::uint8_t board, std::uint8_t wiring) {
    static std::map<std::pair<int, int>, RunningGame> games;
    RunningGame& game = games[{board, wiring}];
    if (game.rom) return game;
    game.rom = rom_of(random_rom(board, wiring, {}));
    core::Console console(game.rom);
    for (int frame = 0; frame < 3; ++frame) console.run_frame();
    for (int line = 0; line < 200; ++line) console.run_line();
    console.run_instruction();

    constexpr std::uint8_t kRamMark = 0x67;
    using core::Memory;
    for (const Memory ram : {Memory::kRam, Memory::kPrgRam, Memory::kChr, Memory::kNametables}) {
        for (std::size_t i = 0; i < console.memory(ram).size(); ++i) {
            console.poke_memory(ram, i, kRamMark);
        }
    }
    game.state = console.save_state(core::StatePicture::kLeftOut);
    for (std::size_t i = 0; i < game.state.size(); ++i) {
        if (game.state[i] != kRamMark) game.registers.push_back(i);
    }
    return game;
}

}  // namespace

// The input is the file, or if the header asks for more, repeated up to 128 KiB.
void try_rom(ByteView input) {
    std::shared_ptr<const core::Rom> rom;
    try {
        rom = rom_of(input);
    } catch (const core::Error&) {
        if (input.size() < 16) throw;
        Bytes file(input.begin(), input.end());
        while (file.size() < 128 * kKiB) {
            const std::size_t size = file.size();
            file.resize(2 * size);
            std::copy_n(file.data(), size, file.data() + size);
        }
        rom = rom_of(file);
    }
    core::board_name(*rom);
    core::Console console(rom, {.power_on_seed = input.size()});
    for (int line = 0; line < 4; ++line) console.run_line();
    look_everywhere(console);
    for (int address = 0x6000; address < 0x10000; address += 0x3FF) {
        console.poke(static_cast<std::uint16_t>(address), 1);
        console.poke_ppu(static_cast<std::uint16_t>(address % 0x4000), 1);
    }
}

// Two bytes pick the cartridge. Each three after them pick a byte of its state, and a new value.
void try_state(ByteView input) {
    if (input.size() < 2) return;
    const RunningGame& game = running_game(input[0] % kRandomBoards, input[1] & 0xC1);
    core::Console console(game.rom, {.sample_rate = 8000});
    const Bytes before = console.save_state(core::StatePicture::kLeftOut);
    Bytes state = game.state;
    for (std::size_t i = 2; i + 3 <= input.size(); i += 3) {
        state[game.registers[(input[i] | input[i + 1] << 8) % game.registers.size()]] =
            input[i + 2];
    }
    if (input.size() % 3 == 1) state.resize(4 + state.size() * input.back() / 255);
    reseal(state);
    try {
        console.load_state(state);
    } catch (const core::Error&) {
        require(console.save_state(core::StatePicture::kLeftOut) == before,
                "a state that was refused changed the console");
        throw;
    }
    look_everywhere(console);
    console.run_frame();
    console.run_line();
    console.take_samples();
}

// Three bytes pick the cartridge and the console, and the rest is the program.
void try_play(ByteView input) {
    if (input.size() < 3) return;
    constexpr std::uint32_t kFrames = 5;
    const std::uint8_t choices = input[2];
    cli::Play play{.rom = rom_of(random_rom(input[0], input[1], input.subspan(3)))};
    if ((choices & 1) != 0) play.console.power_on_seed = choices;
    if ((choices & 2) != 0) play.script.resets.insert(3);
    play.console.oam_decay = (choices & 4) != 0;
    play.console.sample_rate = (choices & 8) != 0 ? 8000 : 0;

    const inspect::Annotations names;
    const cli::CheckPlan plan{
        play, names, kFrames, {.starved_frames = 1}, inspect::Expectations(names.symbols, kFrames)};
    const bool makes_page = choices >= 0xF0;
    std::optional<inspect::FrameAlbum> album;
    if (makes_page) album.emplace(kFrames, std::vector<std::uint32_t>{});
    cli::CheckedRun run(plan, play.console, std::move(album));
    while (run.play_frame()) look_everywhere(run.console());
    inspect::CheckReport report = run.report("in.nes");
    report.colours.resize(512);
    inspect::text_report(report, true);
    inspect::json_report(report);
    if (makes_page) inspect::html_report(report);

    if ((choices & 16) == 0) return;
    play.console.dot_by_dot = true;
    core::Console plain(play.rom, play.console);
    for (std::uint32_t frame = 0; frame < kFrames; ++frame) {
        host::apply_input(play.script, plain);
        plain.run_frame();
    }
    require(plain.cpu() == run.console().cpu() && plain.position() == run.console().position() &&
                std::ranges::equal(plain.picture(), run.console().picture()),
            "an inspected run differs from a plain one on the dot path");
}

}  // namespace mmc3kit::fuzz
