// Save records, with the power cut at every cycle of a write.
#include <fmt/core.h>

#include <algorithm>

#include "tests/asm/bench.hpp"
#include "tests/asm/hand_build.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kSaveCopies = 0x7900;  // clear of the driver's variables
constexpr int kSaveData = 0x7700;
constexpr int kSaveHeader = 6;
constexpr int kSaveEmpty = 1;
constexpr int kSaveNewer = 2;

// A game with a record of `room` bytes, in any of its versions.
class SavingGame {
public:
    explicit SavingGame(int room) : room_(room), bench_(kTkrom) {}

    Bytes battery() { return peek(kSaveCopies, 2 * (kSaveHeader + room_)); }
    void set_battery(const Bytes& bytes) { poke(kSaveCopies, bytes); }

    Returned call(const char* routine, const Bytes& data, int version = 1) {
        return bench_.call(routine, prepare(data, version));
    }
    // What save_read leaves in `size` bytes of $EE, or nothing if it refuses.
    Bytes read(int size, int version = 1) {
        return call("save_read", Bytes(size, 0xEE), version).carry ? Bytes{}
                                                                   : peek(kSaveData, size);
    }

    // Every state that the battery RAM passes through. Only a write changes it, and no instruction
    // of the routine writes there twice, so a cut in any cycle leaves one of these. The byte being
    // written may also be left with any value; two are tried.
    std::vector<Bytes> cuts_of(const char* routine, const Bytes& data) {
        WriteLog log(battery());
        const Arguments arguments = prepare(data, 1);
        bench_.call(routine, arguments, [&] { log.note(battery()); });
        return log.states;
    }

    Bench& bench() { return bench_; }

private:
    struct WriteLog {
        explicit WriteLog(const Bytes& first) : states{first} {}
        void note(const Bytes& now) {
            const Bytes before = states.back();
            if (now == before) return;
            const auto changed = std::ranges::mismatch(now, before).in1 - now.begin();
            for (const int garbage : {now[changed] ^ 0x10, 0xFF}) {
                states.push_back(before);
                states.back()[changed] = garbage;
            }
            states.push_back(now);
        }
        std::vector<Bytes> states;
    };

    Arguments prepare(const Bytes& data, int version) {
        constexpr int kRecord = 0x76F0;
        int at = kRecord;
        for (const int word :
             {kSaveCopies, kSaveData, static_cast<int>(data.size()), room_, version}) {
            bench_.console().poke(at++, word & 0xFF);
            bench_.console().poke(at++, word >> 8);
        }
        poke(kSaveData, data);
        return address_in_ay(kRecord);
    }
    Bytes peek(int address, int size) {
        const auto ram = bench_.console().battery_ram().subspan(address - 0x6000, size);
        return {ram.begin(), ram.end()};
    }
    void poke(int address, const Bytes& bytes) {
        for (const std::uint8_t byte : bytes) bench_.console().poke(address++, byte);
    }

    int room_;
    Bench bench_;
};

Bytes save_noise(int size, unsigned seed) {
    Dice dice(seed);
    Bytes bytes(size);
    for (std::uint8_t& byte : bytes) byte = dice.between(0, 255);
    return bytes;
}

}  // namespace

TEST_CASE("a record of any size is read as it was written") {
    const int size = GENERATE(1, 250, 251, 253, 256, 257, 512);
    SavingGame game(512);
    game.set_battery(save_noise(1036, size));
    CHECK(game.call("save_read", Bytes(size)).a == kSaveEmpty);
    CHECK_FALSE(game.call("save_write", save_noise(size, 1)).carry);
    CHECK(game.read(size) == save_noise(size, 1));

    Bytes battery = game.battery();
    battery[kSaveHeader + size - 1] ^= 1;
    game.set_battery(battery);
    CHECK(game.read(size) == save_noise(size, 1));
    game.call("save_erase", Bytes(size));
    CHECK(game.read(size).empty());
}

TEST_CASE(
    "a power cut at any cycle of a write, and of the next, leaves the old record or the new") {
    SavingGame game(4);
    game.set_battery(save_noise(20, 9));
    if (GENERATE(false, true)) game.call("save_write", {1, 2, 3});
    const auto cut_everywhere = [&](const Bytes& battery, const char* routine, const Bytes& data) {
        game.set_battery(battery);
        const Bytes before = game.read(3);
        const Bytes after = routine == std::string("save_erase") ? Bytes{} : data;
        const std::vector<Bytes> cuts = game.cuts_of(routine, data);
        bool is_new = false;
        for (const Bytes& cut : cuts) {
            game.set_battery(cut);
            const Bytes found = game.read(3);
            is_new = found == after;
            if (!is_new) REQUIRE(found == before);
        }
        REQUIRE(is_new);
        return cuts;
    };
    const std::vector<Bytes> cuts = cut_everywhere(game.battery(), "save_write", {4, 5, 6});
    REQUIRE(cuts.size() > 30);
    for (const Bytes& cut : cuts) {
        cut_everywhere(cut, "save_write", {7, 8, 9});
        cut_everywhere(cut, "save_erase", {0});
    }
}

TEST_CASE("damage to one copy loses nothing, and damage to both is noticed") {
    SavingGame game(3);
    game.call("save_write", {1, 2, 3});
    const Bytes whole = game.battery();
    const std::size_t copy_size = whole.size() / 2;
    for (std::size_t bit = 0; bit < whole.size() * 8; ++bit) {
        Bytes damaged = whole;
        damaged[bit / 8] ^= 1 << bit % 8;
        game.set_battery(damaged);
        REQUIRE(game.read(3) == Bytes{1, 2, 3});
        damaged[(bit / 8 + copy_size) % whole.size()] ^= 1 << bit % 8;
        game.set_battery(damaged);
        REQUIRE(game.read(3).empty());
    }
}

TEST_CASE(
    "a later version reads an earlier one's record, and an earlier one leaves a later's alone") {
    SavingGame game(8);
    game.call("save_write", {1, 2}, 1);
    CHECK(game.read(3, 2) == Bytes{1, 2, 0xEE});
    CHECK(game.bench().get("save_version") == 1);
    game.call("save_write", {4, 5, 6}, 2);
    CHECK(game.call("save_read", Bytes(2), 1).a == kSaveNewer);
    CHECK(game.call("save_write", {7, 8}, 1).carry);
    CHECK(game.read(3, 2) == Bytes{4, 5, 6});
    CHECK(game.read(1, 3) == Bytes{4});
}

TEST_CASE("a stored record of the first layout opens, and is what a write gives") {
    const Bytes stored = file_bytes(fixture("save-record-format-1.bin"));
    SavingGame game(8);
    game.set_battery(stored);
    CHECK(game.read(5, 2) == Bytes{'s', 'a', 'v', 'e', 'd'});
    game.set_battery(Bytes(stored.size()));
    game.call("save_write", {'s', 'a', 'v', 'e', 'd'}, 2);
    CHECK(game.battery() == stored);
}

TEST_CASE("a record that cannot be kept stops the build") {
    const auto build = [](const char* driver, int size) {
        return build_by_hand(
            driver, "game.s",
            fmt::format(
                ".include \"mmc3/save.inc\"\nSAVE_RECORD best, $300, {}, 1, 8\n.code\nmain: rts\n",
                size));
    };
    CHECK(build("tkrom", 8).status == 0);
    CHECK_THAT(build("tkrom", 9).err, has_text("from 1 to the room"));
    CHECK_THAT(build("tsrom", 8).err, has_text("a board with a battery"));
    CHECK(build_by_hand("citizen", "game.c",
                        "#include <mmc3/save.h>\nlong best;\nSAVE_RECORD(save, best, 1, 3);\nvoid "
                        "main(void) {}\n")
              .status != 0);
}

TEST_CASE("print the cycles of saving", "[.figures]") {
    for (const int size : {1, 101}) {
        SavingGame game(size);
        game.call("save_write", Bytes(size));
        fmt::print("{} bytes: write {}, ", size, game.call("save_write", Bytes(size)).cycles);
        fmt::print("read {}\n", game.call("save_read", Bytes(size)).cycles);
    }
}

}  // namespace mmc3kit::testing
