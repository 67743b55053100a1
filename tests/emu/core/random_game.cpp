#include "tests/emu/core/random_game.hpp"

#include <random>

#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

class GameWriter {
public:
    explicit GameWriter(std::uint32_t seed) : random_(seed) {}

    int below(int limit) { return static_cast<int>(random_() % limit); }
    int byte() { return below(256); }
    int one_of(std::initializer_list<int> choices) {
        return choices.begin()[below(static_cast<int>(choices.size()))];
    }

    void set_up(Program& code) {
        code.warm_up().aim_ppu(0x3F00);
        for (int n = 0; n < 32; ++n) code.write(0x2007, byte());
        // Sprites bunch in a band, so that lines overflow.
        const int band = one_of({16, 60, 256});
        for (int n = 0; n < 256; ++n) {
            code.write(0x0200 + n, n % 4 == 0 ? 100 + below(band) : byte());
        }
        // Sprite 0 lies at an edge as often as not.
        code.write(0x0200, one_of({0, 30, 100, 238}))
            .write(0x0203, one_of({0, 250, byte(), byte()}));
        code.write(0x4014, 2).write(0x4015, 0x1F).write(0x2001, 0x1E).write(0x2000, 0x88);
    }

    void act(Program& code) {
        switch (below(16)) {
            case 0: code.write(0x2000, below(2) == 0 ? byte() | 0x80 : 0x88); break;
            case 1: code.write(0x2001, below(3) == 0 ? byte() : 0x1E); break;
            case 2: code.write(0x2003 + below(5), byte()); break;
            case 3: code.aim_ppu(one_of({0x3F00, 0x0FE0, byte() << 8}) + below(32)); break;
            case 4: code.copy(one_of({0x2002, 0x2004, 0x2007, 0x4015, 0x4016}), log()); break;
            case 5: code.write(0x8000, byte()).write(0x8001, byte()); break;
            case 6: code.write(0xC000, below(one_of({3, 20, 256}))).write(0xE001, 0); break;
            case 7: code.write(one_of({0xA000, 0xA001, 0xC001, 0xE000, 0xE001}), byte()); break;
            case 8:
            case 9: code.write(0x4000 + below(0x14), byte()); break;
            case 10: code.write(one_of({0x4015, 0x4016, 0x4017}), byte() | below(2) * 0x1F); break;
            case 11: code.write(0x2003, below(4) == 0 ? byte() : 0).write(0x4014, 2); break;
            case 12: code.absolute(0xEE, one_of({0x2000, 0x2007, 0x4015, 0x6000, 0x8001})); break;
            case 13: code.raw({one_of({0x58, 0x58, 0x78, 0xEA})}); break;
            case 14: code.raw({0x08, 0x78, 0xE6, 0x00, 0x28}); break;
            default: code.write(0x2005, byte()).write(0x2005, byte());
        }
    }

    // What raster effects do: the same few accesses again and again, all along the lines.
    void raster_effect(Program& code) {
        code.raw({0xA0, 1 + below(40)});
        const std::size_t top = code.bytes.size();
        for (int n = below(3); n >= 0; --n) {
            switch (below(9)) {
                case 0: code.absolute(0x8C, 0x2005); break;
                case 1: code.absolute(0x8C, 0x2006); break;
                case 2: code.write(0x2000, 0x80 | byte()); break;
                case 3: code.write(0x2001, byte() | one_of({0, 0x18, 0x18, 0x18})); break;
                case 4: code.write(0x8000, below(6)).absolute(0x8C, 0x8001); break;
                case 5: code.absolute(0x8C, one_of({0x2003, 0x2004, 0x2007, 0xA000})); break;
                default: sum_up(code, one_of({0x2002, 0x2002, 0x2002, 0x2004, 0x4016}));
            }
            if (below(2) == 0) code.wait(1 + below(20));
        }
        code.raw({0x88});
        branch_back(code, 0xD0, top);
        code.write(0x2001, 0x1E);
    }

    // Waits for a flag of $2002 to change, or else for the next NMI.
    void poll(Program& code) {
        const int flags = one_of({0x20, 0x40, 0x40, 0x60, 0x80, 0x1F});
        const int leave = one_of({0xD0, 0xD0, 0xF0});
        const bool counts = below(3) == 0;  // such a loop cannot be skipped
        code.write(0x2000, 0x80 | byte()).raw({0xA6, 0x01});
        const std::size_t top = code.bytes.size();
        if (counts) code.raw({0xE6, 0x05});
        code.absolute(0xAD, one_of({0x2002, 0x2002, 0x3FFA}));
        code.raw({0x29, flags, leave, 0x04, 0xE4, 0x01});
        branch_back(code, 0xF0, top);
        sum_up(code, 0x2002);
    }

    void pass_time(Program& code, int pace) {
        code.wait(1 + below(pace));
        if (below(3) == 0) code.raw({0x24, 0x00});
        // Loops that wait for the next interrupt, or for a flag, with one that must end them.
        if (pace == 255 && below(12) == 0) {
            code.write(0x2000, 0x80 | byte());
            if (below(2) == 0) {
                code.raw({0xA5, 0x01, 0xC5, 0x01, 0xF0, 0xFC});
            } else {
                code.raw({0xA5, 0x01, 0x2C, 0x02, 0x20, 0x70, 0x04, 0xC5, 0x01, 0xF0, 0xF7});
            }
        }
    }

    // Counts itself, and notes where it broke in.
    Program handler(int counter) {
        Program code;
        code.raw({0x48, 0x8A, 0x48, 0xE6, counter, 0xBA, 0xBD, 0x04, 0x01, 0x45, 0x03, 0x85, 0x03});
        code.write(0xE000, 0).write(0xE001, 0).absolute(0x2C, 0x4015).write(0x4010, byte() & 0x7F);
        return code.raw({0x68, 0xAA, 0x68});
    }

private:
    static void sum_up(Program& code, int address) {
        code.absolute(0xAD, address).raw({0x65, 0x04, 0x85, 0x04});
    }
    static void branch_back(Program& code, int opcode, std::size_t target) {
        code.raw({opcode, static_cast<int>(target) - static_cast<int>(code.bytes.size()) - 2});
    }
    int log() { return 0x0300 + byte(); }

    std::mt19937 random_;
};

}  // namespace

RandomGame random_game(std::uint32_t seed) {
    GameWriter writer(seed);
    RomPlan plan{.mapper = writer.one_of({4, 4, 4, 118, 119, 206}), .prg_kib = 32, .chr_kib = 16};
    plan.chr_ram_shift = plan.mapper == 119 ? 7 : 0;
    writer.set_up(plan.main);
    const auto loop = static_cast<int>(RomPlan::kMain + plan.main.bytes.size());
    const int pace = writer.one_of({8, 60, 255, 255});
    const int polls = writer.one_of({0, 2, 10, 40});  // in a hundred acts
    const int effects = writer.one_of({0, 5, 25});
    for (int n = 0; n < 200 && RomPlan::kMain + plan.main.bytes.size() < RomPlan::kNmi - 200; ++n) {
        writer.act(plan.main);
        if (writer.below(100) < polls) writer.poll(plan.main);
        if (writer.below(100) < effects) writer.raster_effect(plan.main);
        writer.pass_time(plan.main, pace);
    }
    plan.main.absolute(0x4C, loop);
    plan.nmi = writer.handler(1);
    plan.irq = writer.handler(2);

    core::Rom rom = core::parse_rom(plan.file());
    for (std::uint8_t& byte : rom.chr) byte = writer.byte() & writer.byte();
    // Samples play from $C000.
    for (std::size_t n = 0; n < 0x6000; ++n) rom.prg[n] = writer.byte();
    return {std::make_shared<const core::Rom>(std::move(rom)),
            {.region = static_cast<core::Region>(writer.one_of({0, 0, 0, 1, 2})),
             .mmc3_revision = static_cast<core::Mmc3Revision>(writer.below(2)),
             .power_on_seed = seed,
             .oam_decay = writer.below(4) == 0,
             .sample_rate = 44'100}};
}

}  // namespace mmc3kit::testing
