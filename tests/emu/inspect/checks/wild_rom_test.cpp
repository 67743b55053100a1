// Programs that write anything to any register at any time, on every board.
#include <algorithm>
#include <array>
#include <random>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/run/inspection.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::inspect {
namespace {

std::vector<std::uint8_t> wild_bank(std::mt19937& random) {
    constexpr auto kRegisters = std::to_array<std::uint16_t>(
        {0x2000, 0x2001, 0x2001, 0x2003, 0x2004, 0x2005, 0x2006, 0x2007,
         0x4015, 0x4016, 0x4017, 0x6000, 0x7200, 0x8000, 0x8001, 0xA000,
         0xA001, 0xC000, 0xC001, 0xE000, 0xE001, 0xE001, 0x0200, 0x0203});
    constexpr auto kOneByte =
        std::to_array<std::uint8_t>({0x58, 0x58, 0x78, 0x48, 0x68, 0x9A, 0xAA});
    const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
    std::vector<std::uint8_t> code;
    const auto add = [&](std::uint8_t opcode, std::uint16_t address) {
        code.insert(code.end(), {opcode, static_cast<std::uint8_t>(address),
                                 static_cast<std::uint8_t>(address >> 8)});
    };
    while (code.size() < 0x1F00) {
        code.insert(code.end(), {0xA9, byte()});  // LDA #
        const std::uint16_t target =
            random() % 128 == 0 ? 0x4014 : kRegisters[random() % kRegisters.size()];
        add(random() % 8 == 0 ? 0xEE : 0x8D, target);  // INC or STA
        code.push_back(kOneByte[random() % kOneByte.size()]);
        if (random() % 16 == 0) add(0x20, 0xE000 + code.size() + 3);  // JSR to the next
        if (random() % 4 == 0)
            code.insert(code.end(), {0xA0, byte(), 0x88, 0xD0, 0xFD});  // a delay
    }
    add(0x4C, 0xE000);
    code.resize(0x2000 - 6, 0xEA);
    code.insert(code.end(), {0x00, 0xE0, 0x00, 0xE0, 0x00, 0xE0});
    return code;
}

std::shared_ptr<const core::Rom> wild_rom(int mapper, std::mt19937& random) {
    const std::uint8_t chr_banks = mapper == 119 ? 2 : random() % 4;
    std::vector<std::uint8_t> file{
        'N',      'E', 'S', 0x1A, mapper == 0 || mapper == 3 ? std::uint8_t{2} : std::uint8_t{4},
        chr_banks};
    file.push_back((mapper & 0x0F) << 4 | (random() & 0x0B));
    file.push_back(mapper & 0xF0);
    file.resize(16);
    const std::vector<std::uint8_t> bank = wild_bank(random);
    for (int n = 2 * file[4]; n > 0; --n) file.insert(file.end(), bank.begin(), bank.end());
    for (int n = 0; n < chr_banks * 0x2000; ++n) file.push_back(random());
    return std::make_shared<const core::Rom>(core::parse_rom(file));
}

}  // namespace

TEST_CASE("a wild program runs the same when inspected, and its records stay sound") {
    const int mapper = GENERATE(0, 1, 2, 3, 4, 7, 95, 118, 119, 206);
    const int region = GENERATE(0, 1, 2);
    INFO("mapper " << mapper << ", region " << region);
    std::mt19937 random(mapper * 3 + region);
    const std::shared_ptr<const core::Rom> rom = wild_rom(mapper, random);
    const core::Options options{.region = static_cast<core::Region>(region),
                                .power_on_seed = random()};
    core::Console plain(rom, options);
    core::Console watched(rom, options);
    const Symbols symbols;
    const Art art;
    Inspection inspection(watched, symbols, art);

    for (int frame = 0; frame < 12; ++frame) {
        for (core::Console* console : {&plain, &watched}) {
            if (frame == 8) console->press_reset();
            console->run_frame();
        }
        REQUIRE((watched.save_state() == plain.save_state()));
        const FrameRecord& record = inspection.last_frame();
        CHECK(std::ranges::all_of(
            record.events, [&](const Event& event) { return event.at.frame == record.number; }));
        if (frame == 5) inspection.restore(inspection.snapshot());
    }
    CHECK(inspection.findings().all().size() > 1);
}

}  // namespace mmc3kit::inspect
