#include <fmt/core.h>

#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kTextPlace = 0x20E4;
constexpr int kTextZeros = 0x80;

int add_text(Tables& tables, const std::string& text) {
    std::vector<int> bytes(text.begin(), text.end());
    bytes.push_back(0);
    return tables.add_bytes(bytes);
}

Returned print_at(Bench& bench, int place, const char* routine, const Arguments& arguments) {
    bench.set_word("vram_address", place);
    return bench.call(routine, arguments);
}

void turn_screen_on(Bench& bench) {
    bench.call("screen_on");
    bench.call("frame_end");
}

std::string number_in_field(std::uint32_t number, int width, bool zeros) {
    const std::string digits = std::to_string(number);
    if (width == 0) return std::to_string(number);
    if (std::ssize(digits) > width) return std::string(width, '9');
    return std::string(width - digits.size(), zeros ? '0' : ' ') + digits;
}

}  // namespace

TEST_CASE("text goes to its place in lines, with the screen on or off") {
    const Build build = GENERATE(kTlrom, kTlsrom);
    const bool screen_on = GENERATE(false, true);
    const int place = kTextPlace + GENERATE(0, 0x800);
    Tables tables(build.sprite_height);
    const int text = add_text(tables, "One\n\nthree, 3");
    const int more = add_text(tables, "!");
    const int empty = add_text(tables, "");
    Bench bench(build, tables);
    bench.set("mirroring", 1);
    if (screen_on) turn_screen_on(bench);
    CHECK_FALSE(print_at(bench, place, "text_print", address_in_ay(text)).carry);
    CHECK_FALSE(bench.call("text_print", address_in_ay(empty)).carry);
    CHECK_FALSE(bench.call("text_print", address_in_ay(more)).carry);
    bench.call("frame_end");
    CHECK(bench.nametable_text(place, 4) == std::string("One\0", 4));
    CHECK(bench.nametable_text(place + 32, 1) == std::string(1, '\0'));
    CHECK(bench.nametable_text(place + 64, 9) == "three, 3!");
    CHECK(bench.nametable_text(place ^ 0x800, 1) == std::string(1, '\0'));
}

TEST_CASE("text that the queue cannot take whole is refused, unless the screen is off") {
    Tables tables(8);
    const std::string line(23, 'x');  // three of them cost the whole budget
    const int fits = add_text(tables, line + '\n' + line + '\n' + line + '\n');
    const int too_long = add_text(tables, line + '\n' + line + "\ny" + line);
    std::string page;
    for (char row = 'a'; row < 'u'; ++row) page += std::string(28, row) + '\n';
    const int whole_page = add_text(tables, page);
    Bench bench(kTlrom, tables);
    CHECK_FALSE(print_at(bench, 0x2400, "text_print", address_in_ay(whole_page)).carry);
    CHECK(bench.nametable_text(0x2400 + 19 * 32, 28) == std::string(28, 't'));

    turn_screen_on(bench);
    for (const int text : {too_long, whole_page}) {
        CHECK(print_at(bench, kTextPlace, "text_print", address_in_ay(text)).carry);
        CHECK(bench.get_word("vram_address") == kTextPlace);
    }
    CHECK_FALSE(bench.call("text_print", address_in_ay(fits)).carry);
    bench.call("frame_end");
    CHECK(bench.nametable_text(kTextPlace + 64, 23) == line);
}

TEST_CASE("a font shows capitals for the small letters that it lacks, and spaces for the rest") {
    Tables tables(8);
    const int text = add_text(tables, "Bb 1{\t");
    const int with_space = add_text(tables, "01 AB");
    const int without_space = add_text(tables, "-bB");
    Bench bench(kTlrom, tables);
    const auto tiles_after = [&](const char* font, const Arguments& arguments) {
        bench.call(font, arguments);
        print_at(bench, kTextPlace, "text_print", address_in_ay(text));
        return bench.nametable_text(kTextPlace, 6);
    };
    CHECK(tiles_after("text_font_ascii", {.a = 96, .x = ' '}) == "Bb 1{ ");
    CHECK(tiles_after("text_font_listed", address_in_ay(with_space, '0')) == "442122");
    CHECK(tiles_after("text_font_listed", address_in_ay(without_space, '0')) == "210000");
    CHECK(tiles_after("text_font_ascii", {.a = 64, .x = '!'}) == "CC!2!!");
}

TEST_CASE("numbers are printed at the right of their field") {
    Dice dice(4);
    std::vector<std::uint32_t> numbers{0, 65535, 65536, 0xFFFFFFFF};
    for (std::uint64_t power = 10; power < 0xFFFFFFFF; power *= 10) {
        numbers.push_back(power - 1);
        numbers.push_back(power);
        for (int count = 0; count < 8; ++count)
            numbers.push_back(dice.between(0, static_cast<int>(power)) * 4U + count);
    }
    Tables tables(8);
    const int first = tables.add_bytes({});
    for (const std::uint32_t number : numbers)
        tables.add_words({static_cast<int>(number & 0xFFFF), static_cast<int>(number >> 16)});
    Bench bench(kTlrom, tables);
    for (int index = 0; index < std::ssize(numbers); ++index) {
        const std::uint32_t number = numbers[index];
        for (int width = 0; width <= 10; ++width) {
            const bool zeros = dice.one_in(2);
            const bool word = number <= 0xFFFF && dice.one_in(2);
            print_at(bench, kTextPlace, word ? "text_print_number" : "text_print_long",
                     address_in_ay(word ? static_cast<int>(number) : first + 4 * index,
                                   width + (zeros ? kTextZeros : 0)));
            REQUIRE(bench.nametable_text(kTextPlace, bench.get_word("vram_address") - kTextPlace) ==
                    number_in_field(number, width, zeros));
        }
    }
}

TEST_CASE("print the cycles of text", "[.figures]") {
    Tables tables(8);
    const int one = add_text(tables, "A");
    const int eleven = add_text(tables, "ABCDEFGHIJK");
    const int nines = tables.add_words({3'999'999'999 & 0xFFFF, 3'999'999'999 >> 16});
    Bench bench(kTlrom, tables);
    turn_screen_on(bench);
    bench.call("text_font_ascii", {.a = 96, .x = ' '});
    const auto cycles = [&](const char* routine, int argument) {
        return print_at(bench, kTextPlace, routine, address_in_ay(argument)).cycles;
    };
    fmt::print("1 character {}, ", cycles("text_print", one));
    fmt::print("11 {}, ", cycles("text_print", eleven));
    fmt::print("59999 {}, ", cycles("text_print_number", 59999));
    fmt::print("3999999999 {}\n", cycles("text_print_long", nines));
}

}  // namespace mmc3kit::testing
