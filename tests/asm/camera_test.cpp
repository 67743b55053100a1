// The camera, on random walks in which every pixel of every frame is compared with the map.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "tests/asm/hand_build.hpp"
#include "tests/asm/test_map.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kQueueUnits = 84;
constexpr int kCameraUnits = 71;
constexpr int kBarBank = 12;
constexpr int kBlankSpriteBank = 20;
constexpr int kBackdrop = 0x0F;

using Pair = std::array<int, 2>;

int bar_address(int column, int row) { return 0x2380 + column + row % 2 * 32 + row / 2 * 0x400; }

struct Walk {
    Build build = kCameraLarge;
    int columns = 128;
    int rows = 128;
    bool bar = true;
    core::Options options{};
    unsigned seed = 1;
};

// A game with a camera, beside a model of what it should show.
class Viewer {
public:
    explicit Viewer(const Walk& walk)
        : walk_(walk),
          dice_(walk.seed),
          map_(random_map(dice_, walk.columns, walk.rows)),
          bench_(make_bench()),
          top_(walk.bar ? 32 : 8),
          bottom_(walk.bar ? 240 : 232) {
        bench_.call("background_use", address_in_ay(background_));
        for (int entry = 0; entry < 16; ++entry)
            bench_.set("palette_buffer", entry, TestMap::colour(entry));
    }

    Bench& bench() { return bench_; }
    Dice& dice() { return dice_; }
    int sprite() const { return sprite_; }
    Pair camera() const { return camera_; }
    Pair middle() const { return {128, (top_ + bottom_) / 2}; }

    void start(int x, int y) {
        bench_.set_word("world_x", x);
        bench_.set_word("world_y", y);
        bench_.call("camera_start", {.a = walk_.bar ? 1 : 0});
        if (walk_.bar) bench_.call("camera_bar_draw", address_in_ay(background_));
        bench_.call("screen_on");
        camera_ = {};
        expect_move({x - middle()[0], y - middle()[1]}, 100'000);
    }

    // Moves the model, and returns how far it went.
    Pair expect_move(Pair wanted, int most = 4) {
        const Pair start{0, top_};
        const Pair room{walk_.columns * 16 - 256, walk_.rows * 16 - (bottom_ - top_)};
        Pair moved{};
        for (const int axis : {0, 1}) {
            const int to =
                camera_.at(axis) + std::clamp(wanted.at(axis), -most, most) + start.at(axis);
            const int kept =
                room.at(axis) < 0 ? room.at(axis) / 2 : std::clamp(to, 0, room.at(axis));
            moved.at(axis) = kept - start.at(axis) - camera_.at(axis);
            camera_.at(axis) += moved.at(axis);
        }
        return moved;
    }

    Pair last_move() const {
        return {static_cast<std::int8_t>(bench_.get("camera_dx")),
                static_cast<std::int8_t>(bench_.get("camera_dy"))};
    }

    int move(Pair step) {
        const int cycles = bench_.call("camera_move", {.a = step[0], .y = step[1]}).cycles;
        REQUIRE(last_move() == expect_move(step));
        return cycles;
    }

    // Ends the frame, and compares its picture. The next frame's work starts in time for its NMI.
    void show(int lag_frames = 0) {
        bench_.call("entities_draw_cheap");
        bench_.call("frame_end");
        bench_.jump("busy_until_told");
        for (int frame = 0; frame <= lag_frames; ++frame) {
            bench_.console().run_frame();
            const std::string wrong = first_wrong_line();
            INFO("camera at " << camera_[0] << ", " << camera_[1] << ": " << wrong);
            REQUIRE(wrong.empty());
        }
        bench_.set("told", 1);
        bench_.run_to("main");
    }

    bool shows_map() { return first_wrong_line().empty(); }

private:
    Bench make_bench() {
        Tables tables(walk_.build.sprite_height);
        sprite_ = tables.add_frame(grid_frame(1, 1, walk_.build.sprite_height, kBlankSpriteBank));
        for (int& tile : bar_tiles_) tile = dice_.between(0, 255);
        for (int& byte : bar_attributes_) byte = dice_.between(0, 255);
        const std::vector<int> parts{tables.add_bytes(std::vector<int>(16)),
                                     tables.add_bytes(bar_tiles_),
                                     tables.add_bytes(bar_attributes_)};
        background_ = tables.add_bytes({kBarBank, 2, 32, 4});
        tables.add_words(parts);
        return bench_with_map(walk_.build, tables, map_, walk_.options, [&](core::Rom& rom) {
            for (int byte = 0; byte < 16 * 0x400; ++byte) rom.chr[byte] = dice_.between(0, 255);
            tile_rows_.resize(std::size_t{16} * 64 * 8 * 4);
            for (std::size_t row = 0; row < tile_rows_.size(); ++row) {
                const std::uint8_t* planes = &rom.chr[row / 32 * 16 + row % 8];
                for (int x = 0; x < 8; ++x) {
                    const int value = (planes[0] >> (7 - x) & 1) | (planes[8] >> (7 - x) & 1) << 1;
                    tile_rows_[row].at(x) =
                        TestMap::colour(static_cast<int>(row / 8 % 4) * 4 + value);
                }
            }
        });
    }

    void put_tile(std::uint16_t* pixels, int bank, int tile, int palette, int y) const {
        std::memcpy(pixels, tile_rows_[((bank * 64 + tile) * 4 + palette) * 8 + y % 8].data(), 16);
    }

    std::string first_wrong_line() {
        const std::uint16_t* picture = bench_.console().picture().data();
        std::array<std::uint16_t, 272> pixels{};
        for (int line = 0; line < 240; ++line, picture += 256) {
            std::uint16_t* expected = pixels.data();
            if (walk_.bar && line < top_) {
                for (int column = 0; column < 32; ++column) {
                    const int shift = line / 16 * 4 + (column & 2);
                    put_tile(expected + column * 8, kBarBank, bar_tiles_[line / 8 * 32 + column],
                             bar_attributes_[column / 4] >> shift & 3, line);
                }
            } else if (line < top_ + (walk_.bar ? 1 : 0) || line >= bottom_) {
                pixels.fill(kBackdrop);
            } else {
                const int y = camera_[1] + line;
                for (int column = 0; column < 34; ++column) {
                    const TestMetatile& metatile = map_.at((camera_[0] >> 4) + column / 2, y >> 4);
                    put_tile(expected + column * 8, map_.bank,
                             metatile.tiles[(y & 8) / 4 + column % 2], metatile.palette, y & 7);
                }
                expected += camera_[0] & 15;
            }
            if (std::memcmp(picture, expected, 512) == 0) continue;
            const auto x = std::mismatch(picture, picture + 256, expected).first - picture;
            return fmt::format("wrong from line {}, x {}", line, x);
        }
        return {};
    }

    Walk walk_;
    Dice dice_;
    TestMap map_;
    std::vector<int> bar_tiles_ = std::vector<int>(128);
    std::vector<int> bar_attributes_ = std::vector<int>(8);
    std::vector<std::array<std::uint16_t, 8>> tile_rows_;  // by tile, palette and line
    int sprite_ = 0;
    int background_ = 0;
    Bench bench_;
    int top_;
    int bottom_;
    Pair camera_{};
};

// Straight runs, creeping, and shaking to and fro on one axis while the other runs at full speed.
class Steps {
public:
    Pair next(Dice& dice) {
        if (--left_ <= 0) {
            left_ = dice.between(1, 50);
            shaking_ = dice.between(0, 5);
            const int most = dice.one_in(4) ? 1 : 7;
            step_ = {dice.between(-most, most), dice.between(-most, most)};
        }
        if (shaking_ < 2 && !dice.one_in(8)) step_.at(shaking_) *= -1;
        return step_;
    }

private:
    Pair step_{};
    int left_ = 0;
    int shaking_ = 0;
};

void check_walk(const Walk& walk, int frames) {
    INFO(fmt::format(
        "{}, {}x{}, bar {}, region {}, seed {}", walk.build.name, walk.columns, walk.rows, walk.bar,
        static_cast<int>(walk.options.region.value_or(core::Region::kNtsc)), walk.seed));
    Viewer viewer(walk);
    Dice& dice = viewer.dice();
    for (int count = 0; count < 12; ++count)
        viewer.bench().spawn(viewer.sprite(), dice.between(0, 255), dice.between(0, 239));
    Steps steps;
    for (int frame = 0; frame < frames; ++frame) {
        if (frame % 150 == 0) {
            viewer.start(dice.between(-50, walk.columns * 16 + 50),
                         dice.between(-50, walk.rows * 16 + 50));
        }
        if (!dice.one_in(30)) viewer.move(steps.next(dice));
        viewer.show(dice.one_in(40) ? 1 : 0);
    }
}

// When the PPU's registers are written.
struct PpuWrites : core::Observer {
    explicit PpuWrites(const core::Console& watched) : console(&watched) {
        for (int address = 0x2000; address < 0x2008; ++address) addresses[address] = 1;
    }
    const std::uint8_t* watched_addresses() const override { return addresses.data(); }
    void on_access(const core::BusCycle& cycle) override {
        const core::Position at = console->position();
        if (!cycle.write) return;
        if (at.line < 240) {
            if (cycle.address == 0x2006) second_address = !second_address;
            if (cycle.address == 0x2005) second_address = !second_address;
            if (cycle.address == 0x2001 || (cycle.address == 0x2006 && !second_address)) {
                auto& [first, last] = cycle.address == 0x2001 ? mask_dots : address_dots;
                first = std::min<int>(first, at.dot);
                last = std::max<int>(last, at.dot);
            }
        } else if (cycle.address != 0x2001) {
            last_in_vblank = std::max<int>(last_in_vblank, at.line * 341 + at.dot);
        }
    }

    const core::Console* console;
    std::vector<std::uint8_t> addresses = std::vector<std::uint8_t>(0x10000);
    bool second_address = false;
    Pair mask_dots{341, 0};
    Pair address_dots{341, 0};
    int last_in_vblank = 0;
};

}  // namespace

TEST_CASE("every pixel is right on a random walk, on both revisions and in every region") {
    const bool bar = GENERATE(false, true);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    const auto revision = GENERATE(core::Mmc3Revision::kNew, core::Mmc3Revision::kOld);
    const unsigned seed =
        static_cast<unsigned>(region) * 4 + static_cast<unsigned>(revision) * 2 + (bar ? 1 : 0);
    check_walk({.bar = bar,
                .options = {.region = region, .mmc3_revision = revision, .power_on_seed = seed},
                .seed = seed},
               150);
}

TEST_CASE("every pixel is right on maps of every size, and one smaller than the view is centred") {
    const bool bar = GENERATE(false, true);
    const auto [build, columns, rows] =
        GENERATE(std::tuple{kCameraSmall, 1, 1}, std::tuple{kCameraSmall, 11, 40},
                 std::tuple{kCameraSmall, 40, 9}, std::tuple{kCameraSmall, 16, 14},
                 std::tuple{kCameraSmall, 17, 15}, std::tuple{kCameraLarge, 256, 40},
                 std::tuple{kCameraLarge, 40, 256});
    check_walk({.build = build, .columns = columns, .rows = rows, .bar = bar},
               columns == 1 ? 3 : 80);
}

TEST_CASE("every pixel is right on long walks", "[.sweep]") {
    const bool bar = GENERATE(false, true);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    for (unsigned seed = 100; seed < 106; ++seed) {
        const auto revision = seed % 2 == 0 ? core::Mmc3Revision::kNew : core::Mmc3Revision::kOld;
        const int size = std::array{128, 240, 35}.at(seed % 3);
        check_walk({size == 35 ? kCameraSmall : kCameraLarge,
                    size,
                    size,
                    bar,
                    {.region = region, .mmc3_revision = revision, .power_on_seed = seed},
                    seed},
                   3000);
    }
}

TEST_CASE("the ring's end is passed on every line, with writes that fall between the lines") {
    const bool bar = GENERATE(false, true);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal);
    Viewer viewer({.bar = bar, .options = {.region = region}});
    viewer.start(2048, 2048);  // the far corner
    PpuWrites writes(viewer.bench().console());
    viewer.show();
    viewer.bench().console().observe(&writes);
    for (int frame = 0; frame < (bar ? 230 : 20); ++frame) {
        viewer.move({-3, -1});
        viewer.show(frame < 4 ? 10 : 0);
    }
    INFO(fmt::format("bar {}, region {}: address at dots {}-{}, mask at {}-{}", bar,
                     static_cast<int>(region), writes.address_dots[0], writes.address_dots[1],
                     writes.mask_dots[0], writes.mask_dots[1]));
    CHECK(writes.address_dots[0] >= 260);
    CHECK(writes.address_dots[1] <= 305);  // which leaves room for a DMC fetch before dot 320
    CHECK(writes.mask_dots[0] >= 260);
    CHECK(writes.mask_dots[1] <= 325);
}

TEST_CASE(
    "the camera, a full queue and a new palette end within vblank, with the DMC at its fastest") {
    Viewer viewer({.bar = GENERATE(false, true)});
    Bench& bench = viewer.bench();
    viewer.start(300, 1000);
    viewer.show();
    PpuWrites writes(bench.console());
    bench.console().observe(&writes);
    bench.call("play_fastest_sample");
    int least_room = kQueueUnits;
    for (int frame = 0; frame < 400; ++frame) {
        const int shake = frame % 2 == 0 ? 4 : -4;  // across a row's edge, while columns come
        viewer.move(frame < 5 ? Pair{} : Pair{4, frame > 330 ? 4 : frame % 61 == 0 ? 4 : shake});
        least_room = std::min(least_room, kQueueUnits - bench.get("mmc3_vram_units"));
        bench.set_word("vram_address", bar_address(0, 0));
        for (int length = frame % 3 == 0 ? 1 : 64; length > 0;) {
            if (bench.call("vram_reserve", {.a = length}).carry) --length;
        }
        bench.set("palette_dirty", 1);
        bench.call("frame_end");
    }
    INFO("line " << writes.last_in_vblank / 341 << ", dot " << writes.last_in_vblank % 341);
    CHECK(least_room == kQueueUnits - kCameraUnits);
    CHECK(writes.last_in_vblank < 261 * 341);
}

TEST_CASE("the camera holds its part of the queue only while it is being moved") {
    Viewer viewer({});
    Bench& bench = viewer.bench();
    const auto reserve = [&](int units) {
        bench.set_word("vram_address", bar_address(0, 0));
        return !bench.call("vram_reserve", {.a = units - 5}).carry;
    };
    viewer.start(1000, 1000);
    viewer.move({1, 1});
    bench.call("camera_move", {.a = 1, .y = 1});
    CHECK(viewer.last_move() == Pair{});  // the second in a frame
    bench.call("frame_end");

    CHECK_FALSE(reserve(kQueueUnits - kCameraUnits + 1));
    CHECK(reserve(kQueueUnits - kCameraUnits));
    viewer.move({1, 0});
    CHECK(reserve(30));
    bench.call("frame_end");
    bench.call("frame_end");

    CHECK(reserve(60));
    bench.call("camera_move", {.a = 1, .y = 1});
    CHECK(viewer.last_move() == Pair{});
    bench.call("frame_end");
    viewer.move({1, 1});
}

TEST_CASE("the camera tracks a hero within its slack, and all entities keep their places") {
    Viewer viewer({.columns = 40, .rows = 40, .bar = GENERATE(false, true)});
    const Pair slack = GENERATE(Pair{0, 0}, Pair{20, 9});
    Bench& bench = viewer.bench();
    Dice& dice = viewer.dice();
    bench.set("camera_slack_x", slack[0]);
    bench.set("camera_slack_y", slack[1]);
    viewer.start(320, 320);
    std::vector<Pair> places{{320, 320}};
    for (int count = 0; count < 10; ++count)
        places.push_back({dice.between(0, 639), dice.between(0, 639)});
    for (int entity = 0; entity < std::ssize(places); ++entity) {
        bench.set_word("world_x", places[entity][0]);
        bench.set_word("world_y", places[entity][1]);
        bench.call("world_to_screen");
        REQUIRE(bench.spawn(viewer.sprite(), bench.get_word("world_x"), bench.get_word("world_y"),
                            entity == 0 ? "entity_spawn_pinned" : "entity_spawn") == entity);
    }

    Steps steps;
    for (int frame = 0; frame < 300; ++frame) {
        const int followed = frame < 200 ? 0 : 1 + frame / 25 % 10;
        const Pair step = followed == 0 ? steps.next(dice) : Pair{};
        bench.call("entity_add_x", {step[0], 0});
        bench.call("entity_add_y", {step[1], 0});
        Pair wanted{};
        for (const int axis : {0, 1}) {
            places[0].at(axis) += step.at(axis);
            const int off =
                places[followed].at(axis) - viewer.camera().at(axis) - viewer.middle().at(axis);
            wanted.at(axis) = off - std::clamp(off, -slack.at(axis), slack.at(axis));
        }
        bench.call("camera_track", {.x = followed});
        const Pair moved = viewer.last_move();
        REQUIRE(moved == viewer.expect_move(wanted));
        bench.call("entities_move", {.a = moved[0], .y = moved[1]});
        for (int entity = followed == 0 ? 0 : 1; entity < std::ssize(places); ++entity) {
            bench.call("world_locate", {.x = entity});
            REQUIRE(Pair{static_cast<std::int16_t>(bench.get_word("world_x")),
                         static_cast<std::int16_t>(bench.get_word("world_y"))} == places[entity]);
        }
        bench.call("frame_end");
    }
    viewer.show();
}

TEST_CASE("the bar is filled and printed into, and a stopped camera leaves a plain picture") {
    Viewer viewer({});
    Bench& bench = viewer.bench();
    viewer.start(500, 500);
    bench.call("camera_bar_fill", {.a = 2, .x = '.'});
    for (int row = 0; row < 4; ++row) {
        CHECK(bench.nametable_text(bar_address(0, row), 32) == std::string(32, '.'));
        CHECK(bench.nametable_text(0x23F8 + row / 2 * 0x400, 8) == std::string(8, '\x0A'));
    }
    viewer.move({4, 4});
    bench.call("frame_end");

    bench.call("camera_stop");
    CHECK(bench.get("ppu_mask") == 0);
    CHECK(bench.get_word("camera_y") == 0);
    CHECK(bench.get("mmc3_vram_units") == 0);
    bench.call("nametable_fill", {.a = 1});
    bench.call("screen_on");
    bench.call("camera_move", {.a = 1, .y = 1});
    CHECK(viewer.last_move() == Pair{});
    bench.call("frame_end");
    bench.console().run_frame();
    const auto picture = bench.console().picture();
    CHECK(std::equal(picture.begin() + 8 * 256, picture.end(), picture.begin()));
}

TEST_CASE("the picture in which the camera is stopped is still whole") {
    Viewer viewer({.bar = GENERATE(false, true)});
    viewer.start(500, 500);
    viewer.show();
    viewer.bench().call("camera_stop");
    CHECK(viewer.shows_map());
}

TEST_CASE("the camera beside splits, or on mapper 118, is a link error that says why") {
    const std::string game = ".include \"mmc3/camera.inc\"\n.code\nmain: jsr camera_start\n";
    CHECK(build_by_hand("tsrom", "game.s", game).status == 0);
    const ProcessResult splits = build_by_hand("tsrom", "game.s", game + "lda split_count\n");
    CHECK(splits.status != 0);
    CHECK_THAT(splits.err, Catch::Contains("neither splits nor ON_IRQ"));
    const ProcessResult board = build_by_hand("tlsrom", "game.s", game);
    CHECK(board.status != 0);
    CHECK_THAT(board.err, Catch::Contains("Use BOARD TLROM"));
}

TEST_CASE("a move takes about its cycles from the frame's budget") {
    Viewer viewer({});
    viewer.start(1000, 1000);
    Steps steps;
    for (int frame = 0; frame < 150; ++frame) {
        viewer.bench().set_word("mmc3_budget", 20'000);
        const int cycles = viewer.move(steps.next(viewer.dice()));
        const int paid = 20'000 - viewer.bench().get_word("mmc3_budget");
        REQUIRE(paid >= cycles);
        REQUIRE(paid < cycles + 1000);
        viewer.bench().call("frame_end");
    }
}

TEST_CASE("print the cycles of the camera", "[.figures]") {
    for (const int speed : {0, 1, 2, 4, -1}) {
        Viewer viewer({});
        viewer.start(300, 300);
        int sum = 0;
        int worst = 0;
        int units = 0;
        Steps steps;
        const int frames = speed < 0 ? 4000 : 320;
        for (int frame = 0; frame < frames; ++frame) {
            const Pair diagonal{speed, frame % 80 == 0 ? 0 : speed};  // in every phase
            const int cycles = viewer.move(speed < 0 ? steps.next(viewer.dice()) : diagonal);
            sum += cycles;
            worst = std::max(worst, cycles);
            units = std::max(units, viewer.bench().get("mmc3_vram_units"));
            viewer.bench().call("frame_end");
        }
        fmt::print("camera_move, {}: mean {}, worst {}, {} units\n",
                   speed < 0 ? "at random" : fmt::format("{} a frame", speed), sum / frames, worst,
                   units);
    }

    Viewer viewer({});
    Bench& bench = viewer.bench();
    viewer.start(1000, 1000);
    bench.spawn_pinned(0, viewer.sprite(), 128, 136);
    for (const char* routine : {"world_locate", "world_to_screen", "world_from_screen",
                                "world_flags", "world_walls", "camera_follow", "camera_track"}) {
        bench.call("frame_end");
        fmt::print("{}: {}\n", routine, bench.call(routine).cycles);
    }
    fmt::print("world_slide: {}\n", bench.call("world_slide", {.a = 1, .y = 1}).cycles);
    fmt::print("camera_start: {}\n", bench.call("camera_start", {.a = 1}).cycles);
}

}  // namespace mmc3kit::testing
