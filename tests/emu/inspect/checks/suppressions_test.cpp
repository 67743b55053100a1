#include "emu/inspect/checks/suppressions.hpp"

#include "support/error.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::inspect {
namespace {

bool silences_name(const Suppressions& rules, std::string_view check, const std::string& name) {
    return rules.silences(check, {&name, 1}, {});
}

bool silences_address(const Suppressions& rules, std::string_view check, std::uint16_t address) {
    return rules.silences(check, {}, {&address, 1});
}

Suppressions from_flag(std::string_view value) {
    Suppressions rules;
    rules.add(value);
    return rules;
}

std::string refusal_of_file(const std::string& text) {
    Suppressions rules;
    try {
        rules.add_file(text, "quiet.txt");
    } catch (const InputError& error) {
        CHECK(rules.empty());
        return error.what();
    }
    return "accepted";
}

}  // namespace

TEST_CASE("a rule with `in` or a severity covers only that") {
    const Suppressions rules = from_flag("warning ram-uninit: lives in reset, ppu-busy:in draw_*");
    const auto lives = [](Severity severity, const std::string& routine, const std::string& name) {
        return FindingNames{"ram-uninit", severity, routine, name, {routine, name, "reset"}};
    };
    CHECK(rules.silences(lives(Severity::kWarning, "reset", "lives")));
    CHECK(rules.silences(lives(Severity::kNote, "reset", "lives")));
    CHECK_FALSE(rules.silences(lives(Severity::kError, "reset", "lives")));
    CHECK_FALSE(rules.silences(lives(Severity::kWarning, "callee", "lives")));
    CHECK_FALSE(rules.silences(lives(Severity::kWarning, "reset", "score")));
    CHECK(rules.silences({"ppu-busy", Severity::kError, "draw_text"}));
    CHECK_FALSE(rules.silences_all_of("ppu-busy"));
    CHECK_FALSE(from_flag("note color-0d").silences_all_of("color-0d"));
}

TEST_CASE("a finding's own rule silences it, whatever its names hold") {
    const std::string subject = GENERATE(as<std::string>(), "", "lives", "a, b #1", "$10", "0x1",
                                         ":x", "in", std::string(300, 'n'));
    const std::string routine =
        GENERATE(as<std::string>(), "", "sound::update", "in", std::string(300, 'r'));
    Finding finding{.check = "ram-uninit", .symbol = routine, .subject = subject};
    if (!routine.empty()) finding.code = CodeAddress{0xC000, 0};
    Suppressions rules;
    rules.add_file(silencing_rule(finding), "rules");
    CHECK(rules.silences({"ram-uninit", finding.severity, routine, subject, {subject, routine}}));
}

TEST_CASE("a file of rules in format 2 opens") {
    Suppressions rules;
    rules.add_file(testing::file_text(testing::fixture("suppressions-format-2.txt")), "rules");
    CHECK(rules.silences({"ram-uninit", Severity::kWarning, "reset", "lives"}));
    CHECK(rules.silences({"ppu-busy", Severity::kError, "draw_text"}));
    CHECK(rules.silences({"oam-decay", Severity::kNote}));
    CHECK_FALSE(rules.silences({"oam-decay", Severity::kWarning}));
}

TEST_CASE("a file of rules in format 1 opens") {
    Suppressions rules;
    rules.add_file(testing::file_text(testing::fixture("suppressions-format-1.txt")), "rules");
    CHECK(rules.silences_all_of("color-0d"));
    CHECK_FALSE(rules.silences_all_of("ram-uninit"));
    CHECK(silences_name(rules, "ram-uninit", "seed_random"));
    CHECK_FALSE(silences_name(rules, "ram-uninit", "seed_random_too"));
    CHECK_FALSE(silences_name(rules, "ppu-busy", "seed_random"));
    CHECK(silences_name(rules, "cpu-crash", "famitone_update"));
    CHECK(silences_address(rules, "ppu-busy", 0xC1FF));
    CHECK_FALSE(silences_address(rules, "ppu-busy", 0xC200));
}

TEST_CASE("a rule names a symbol by its scope, its last part or its C spelling") {
    for (const char* symbol : {"sound::update", "sound", "update", "s*d::up*", "_update"}) {
        INFO(symbol);
        CHECK(silences_name(from_flag(std::string("bank-race:") + symbol), "bank-race",
                            "sound::update"));
    }
    CHECK_FALSE(silences_name(from_flag("bank-race:date"), "bank-race", "sound::update"));
    CHECK_FALSE(silences_name(from_flag("bank-race:ab*ba"), "bank-race", "aba"));
}

TEST_CASE("a flag takes several rules, capitals and underscores") {
    const Suppressions rules = from_flag("Color_0D, LAG-FRAME");
    CHECK(rules.silences_all_of("color-0d"));
    CHECK(rules.silences_all_of("lag-frame"));
    CHECK_THROWS_AS(from_flag(" , "), InputError);
}

TEST_CASE("a file of rules may have a byte-order mark, CRLF, tabs and UTF-16") {
    const std::string text = "FORMAT\t1\r\n\r\nram-uninit\tnoise\r\n";
    std::string utf16 = "\xFF\xFE";
    for (const char letter : text) utf16 += std::string{letter, '\0'};
    for (const std::string& bytes : {"\xEF\xBB\xBF" + text, utf16}) {
        Suppressions rules;
        rules.add_file(bytes, "rules");
        CHECK(silences_name(rules, "ram-uninit", "noise"));
    }
}

TEST_CASE("a bad rule is named by its line, and nothing is added") {
    CHECK(refusal_of_file("color-0d\nbank-rase\n") ==
          "quiet.txt:2: there is no check named 'bank-rase'; did you mean 'bank-race'?");
    const auto refused_with = [](const std::string& text, std::string_view part) {
        return refusal_of_file(text).find(part) != std::string::npos;
    };
    CHECK(refused_with("format 3\n", "newer"));
    CHECK(refused_with("format\n", "format 2"));
    CHECK(refused_with("*\n", "names no symbol"));
    CHECK(refused_with("ppu-busy:\n", "names no symbol"));
    CHECK(refused_with("ppu-busy:$12345\n", "not an address"));
    CHECK(refused_with("ppu-busy:$2-$1\n", "ends before"));
    CHECK(refused_with("ppu-busy:" + std::string(300, 'x'), "longer than"));
    CHECK(refused_with(std::string(Suppressions::kMaxFileBytes + 1, ' '), "limit"));
    std::string many;
    for (std::size_t n = 0; n <= Suppressions::kMaxRules; ++n) many += "color-0d\n";
    CHECK(refused_with(many, "more than 4096"));
}

}  // namespace mmc3kit::inspect
