// Ways of running that must not differ in anything.
#include <algorithm>
#include <thread>

#include "tests/common/catch.hpp"
#include "tests/emu/core/random_game.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kGameFrames = 12;

// Folds all that it is told into one number for each kind of news.
class Witness : public core::Observer {
public:
    explicit Witness(const core::Console& console) : console_(console) {}

    const std::uint8_t* watched_addresses() const override { return watched_.data(); }
    const core::Economies* economies() const override { return &does_without; }
    void on_instruction(std::uint16_t pc, std::uint8_t opcode, std::uint64_t cycle) override {
        ++instructions;
        fold(0, pc, opcode, cycle, console_.cpu().a, console_.cpu().p);
    }
    void on_access(const core::BusCycle& cycle) override {
        fold(1, cycle.address, cycle.value, cycle.kind, cycle.write, console_.position().cycle);
        if (!cycle.write || cycle.kind == core::Access::kDma) return;
        fold(6, cycle.address, cycle.value, console_.position().cycle, console_.cpu().pc);
        if (cycle.address >= 0x2000 && cycle.address < 0x4000) fold(6, console_.ppu().v, lines);
    }
    void on_interrupt(core::Interrupt kind, std::uint16_t from) override {
        const core::Position at = console_.position();
        fold(2, kind, from, at.cycle, at.line, at.dot);
        if (kind == core::Interrupt::kIrq) ++irqs;
    }
    void on_line_drawn(const core::LineFetches& line) override {
        fold(3, line.line, line.mask, line.vram_address, line.sprites_wanted, line.sprite_count);
        fold(3, line.control, line.fine_x, line.irq_enabled, line.banks.nametables[1]);
        for (const int bank : line.banks.prg) fold(3, bank);
        for (const int bank : line.banks.chr) fold(3, bank);
        for (const core::TileFetch& tile : line.tiles) {
            fold(3, tile.nametable_address, tile.pattern.bank, tile.pattern.low, tile.palette);
            fold(3, tile.pattern.address, tile.pattern.high);
        }
        for (int n = 0; n < line.sprite_count; ++n) {
            fold(3, line.sprites[n].oam_index, line.sprites[n].pattern.address, line.sprites[n].x);
        }
        ++lines;
    }
    void on_counter_clock(const core::CounterClock& clock) override {
        fold(4, clock.at.cycle, clock.at.line, clock.at.dot, clock.after.irq_counter);
    }
    void on_sprite_zero_hit(core::Position at) override { fold(5, at.cycle, at.line, at.dot); }

    core::Economies does_without;
    // No economy may change those from the third on.
    std::vector<std::uint64_t> digests = std::vector<std::uint64_t>(7);
    int instructions = 0;
    int irqs = 0;
    int lines = 0;

private:
    template <class... Values>
    void fold(int kind, Values... values) {
        std::uint64_t digest = digests[kind];
        ((digest = digest * 1'000'003 + static_cast<std::uint64_t>(values)), ...);
        digests[kind] = digest;
    }

    const core::Console& console_;
    // The zero page and all from the PPU up, but only writes to the ROM.
    std::vector<std::uint8_t> watched_ = [] {
        std::vector<std::uint8_t> watched(0x10000, core::kWatchWritesOnly);
        std::fill_n(watched.begin(), 0x100, 2);
        std::fill_n(watched.begin() + 0x2000, 0x6000, 2);
        return watched;
    }();
};

template <class Range>
std::ptrdiff_t first_difference(const Range& left, const Range& right) {
    if (std::ranges::equal(left, right)) return -1;
    return std::ranges::mismatch(left, right).in1 - left.begin();
}

void require_same(core::Console& left, core::Console& right) {
    CAPTURE(left.position().frame);
    REQUIRE(left.position().cycle == right.position().cycle);
    REQUIRE(first_difference(left.picture(), right.picture()) == -1);
    REQUIRE(first_difference(left.take_samples(), right.take_samples()) == -1);
    REQUIRE(first_difference(left.save_state(core::StatePicture::kLeftOut),
                             right.save_state(core::StatePicture::kLeftOut)) == -1);
}

core::Console dot_by_dot(RandomGame game) {
    game.options.dot_by_dot = true;
    return core::Console(game.rom, game.options);
}

TEST_CASE("the fast paths equal the dot path in pixels, sound and state") {
    // In the last, turning rendering on in the middle of a fetch raises an IRQ.
    const RandomGame game = random_game(GENERATE(range(0U, 40U), 1021U));
    CAPTURE(*game.options.power_on_seed);
    core::Console fast(game.rom, game.options);
    core::Console slow = dot_by_dot(game);
    for (int frame = 0; frame < kGameFrames; ++frame) {
        fast.run_frame();
        slow.run_frame();
        require_same(fast, slow);
    }
}

TEST_CASE("both paths tell an observer the same, to the cycle, and observing changes nothing") {
    int irqs = 0;
    for (std::uint32_t seed = 100; seed < 108; ++seed) {
        CAPTURE(seed);
        const RandomGame game = random_game(seed);
        core::Console plain(game.rom, game.options);
        core::Console fast(game.rom, game.options);
        core::Console slow = dot_by_dot(game);
        Witness of_fast(fast);
        Witness of_slow(slow);
        fast.observe(&of_fast);
        slow.observe(&of_slow);
        for (int frame = 0; frame < kGameFrames; ++frame) {
            for (core::Console* console : {&plain, &fast, &slow}) console->run_frame();
            REQUIRE(of_fast.digests == of_slow.digests);
            require_same(plain, fast);
        }
        CHECK(of_fast.lines == kGameFrames * core::kScreenHeight);
        irqs += of_fast.irqs;
    }
    CHECK(irqs > 100);
}

TEST_CASE("an observer with every economy still hears of all writes, interrupts and lines") {
    int without_counter = 0;  // only there is the scroll written ahead of an observed PPU
    int heard = 0;
    int run = 0;
    for (std::uint32_t seed = 120; seed < 136; ++seed) {
        CAPTURE(seed);
        const RandomGame game = random_game(seed);
        core::Console fast(game.rom, game.options);
        core::Console slow = dot_by_dot(game);
        Witness of_fast(fast);
        Witness of_slow(slow);
        of_fast.does_without = {.no_line_starts = true,
                                .late_ppu = true,
                                .no_repeats = true,
                                .no_oam_dma_writes = true};
        fast.observe(&of_fast);
        slow.observe(&of_slow);
        for (int frame = 0; frame < kGameFrames; ++frame) {
            fast.run_frame();
            slow.run_frame();
            REQUIRE(std::vector(of_fast.digests.begin() + 2, of_fast.digests.end()) ==
                    std::vector(of_slow.digests.begin() + 2, of_slow.digests.end()));
            require_same(fast, slow);
        }
        if (game.rom->mapper == 206) ++without_counter;
        heard += of_fast.instructions;
        run += of_slow.instructions;
    }
    CHECK(heard < run);
    CHECK(without_counter > 0);
}

TEST_CASE("stepping by line or instruction equals running by frame") {
    const RandomGame game = random_game(GENERATE(range(200U, 206U)));
    core::Console whole(game.rom, game.options);
    core::Console stepped(game.rom, game.options);
    for (std::uint32_t frame = 0; frame < 6; ++frame) {
        whole.run_frame();
        while (stepped.position().frame == frame) {
            if (stepped.position().line % 4 == 0 && stepped.position().line < 230) {
                stepped.run_line();
            } else {
                stepped.run_instruction();
            }
        }
        require_same(whole, stepped);
    }
}

TEST_CASE("save, load and run equals run") {
    const RandomGame game = random_game(GENERATE(range(300U, 312U)));
    core::Console original(game.rom, game.options);
    for (std::uint64_t n = 0; n < 700 + *game.options.power_on_seed * 37 % 600; ++n) {
        original.run_line();
    }
    for (int n = 0; n < 9; ++n) original.run_instruction();
    original.take_samples();

    // The state brings its own region, revision and alignment.
    core::Console copy(game.rom, {.oam_decay = game.options.oam_decay, .sample_rate = 44'100});
    copy.load_state(original.save_state());
    require_same(original, copy);
    for (int frame = 0; frame < 4; ++frame) {
        original.run_frame();
        copy.run_frame();
        require_same(original, copy);
    }
}

TEST_CASE("a console that keeps no sound runs as one that does") {
    RandomGame game = random_game(GENERATE(range(400U, 406U)));
    core::Console loud(game.rom, game.options);
    game.options.sample_rate = 0;
    core::Console mute(game.rom, game.options);
    for (int frame = 0; frame < kGameFrames; ++frame) {
        loud.run_frame();
        mute.run_frame();
    }
    CHECK(mute.take_samples().empty());
    CHECK(loud.position() == mute.position());
    CHECK(std::ranges::equal(loud.memory(core::Memory::kRam), mute.memory(core::Memory::kRam)));
}

TEST_CASE("consoles on separate threads share a ROM and nothing else") {
    const RandomGame game = random_game(500);
    const auto play = [&game](std::vector<std::uint8_t>& state) {
        core::Console console(game.rom, game.options);
        for (int frame = 0; frame < kGameFrames; ++frame) console.run_frame();
        state = console.save_state();
    };
    std::vector<std::vector<std::uint8_t>> states(4);
    play(states[0]);
    std::vector<std::thread> threads;
    for (std::size_t n = 1; n < states.size(); ++n) threads.emplace_back(play, std::ref(states[n]));
    for (std::thread& thread : threads) thread.join();
    CHECK(std::ranges::count(states, states[0]) == 4);
}

}  // namespace
}  // namespace mmc3kit::testing
