// Compares the names that the .inc files declare with those of the C headers.
#include <fmt/core.h>

#include <map>
#include <regex>
#include <set>

#include "tests/asm/hand_build.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::testing {
namespace {

using NameSet = std::set<std::string>;

// Where C does the same thing under another name, or takes a variable as that function's argument.
std::map<std::string, std::string> other_c_forms() {
    return {{"far_call", "FAR_CALL"},
            {"spawn_type", "entity_spawn"},
            {"spawn_x", "entity_spawn"},
            {"spawn_y", "entity_spawn"},
            {"spawn_group", "crowd_spawn"},
            {"spawn_speed", "crowd_spawn"},
            {"sprite_x", "metasprite_draw"},
            {"sprite_y", "metasprite_draw"},
            {"sprite_flags", "metasprite_draw"},
            {"vram_address", "vram_reserve"},
            {"vram_buffer", "vram_reserve"},
            {"VRAM_AT", "vram_reserve"},
            {"MMC3_HOOK", "MMC3_C_HOOK"},
            {"MMC3_CHECK_HOOK", "MMC3_C_HOOK"}};
}

// What has no meaning in C: its start-up, a way to pass an address, and the includes' own workings.
NameSet assembly_only() { return {"main", "c_start", "LOAD_AY", "MMC3_DEFAULT"}; }

std::string without_comments(const std::string& text, const char* comment) {
    return std::regex_replace(text, std::regex(comment), "");
}

// song.inc and chr.inc are notations for data, which the assembler turns into bytes.
std::string declarations(const std::string& extension) {
    std::string text;
    for (const auto& file :
         std::filesystem::recursive_directory_iterator(source_dir() / "asm/include")) {
        const std::filesystem::path& path = file.path();
        if (path.extension() != extension || path.stem() == "song" || path.stem() == "chr")
            continue;
        text += without_comments(file_text(path), extension == ".h" ? R"(/\*[^]*?\*/)" : ";.*");
    }
    return text;
}

// Every word in the first group of each match.
NameSet words_in(const std::string& text, const char* pattern) {
    NameSet words;
    const std::regex lines(pattern, std::regex::multiline);
    const std::regex word(R"([A-Za-z_]\w*)");
    for (std::sregex_iterator line(text.begin(), text.end(), lines), end; line != end; ++line) {
        for (std::sregex_iterator found((*line)[1].first, (*line)[1].second, word); found != end;
             ++found) {
            words.insert(found->str());
        }
    }
    return words;
}

NameSet assembly_constants(const std::string& text) {
    NameSet names = words_in(text, R"(^(\w+) *=)");
    std::erase_if(names, [](const std::string& name) { return name.ends_with("_INC"); });
    names.merge(words_in(text, R"(^MMC3_DEFAULT (\w+))"));
    return names;
}

std::string include_all(const char* line, const std::string& extension) {
    std::string text = fmt::format(fmt::runtime(line), "mmc3" + extension);
    const std::string first = file_text(source_dir() / "asm/include" / ("mmc3" + extension));
    for (const auto& file :
         std::filesystem::directory_iterator(source_dir() / "asm/include/mmc3")) {
        const std::filesystem::path& path = file.path();
        const std::string name = "mmc3/" + path.filename().string();
        if (path.extension() != extension || path.stem() == "song" || path.stem() == "chr")
            continue;
        if (first.find(name) == std::string::npos) text += fmt::format(fmt::runtime(line), name);
    }
    return text;
}

}  // namespace

TEST_CASE("every name in the .inc files has a C form") {
    const std::string assembly = declarations(".inc");
    NameSet names = assembly_constants(assembly);
    names.merge(words_in(assembly, R"(^\.global(?:zp)? (.*))"));
    names.merge(words_in(assembly, R"(^\.(?:macro|define) (\w+))"));
    names.merge(words_in(assembly, R"(^ +(\w+) +\.(?:byte|word|addr))"));  // fields of records
    REQUIRE(names.size() > 200);

    const NameSet in_c = words_in(declarations(".h"), "(.+)");
    const auto renamed = other_c_forms();
    for (const std::string& name : names) {
        INFO(name);
        const auto other = renamed.find(name);
        CHECK((assembly_only().contains(name) ||
               in_c.contains(other == renamed.end() ? name : other->second)));
    }
}

// One program for each file, since no game can link all of the runtime at once.
TEST_CASE("every routine and variable of the .inc files links under its C name") {
    const auto renamed = other_c_forms();
    int linked = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(source_dir() / "asm/include/mmc3")) {
        if (file.path().extension() != ".inc") continue;
        std::string addresses;
        for (const std::string& name : words_in(without_comments(file_text(file.path()), ";.*"),
                                                R"(^\.global(?:zp)? (.*))")) {
            if (renamed.contains(name) || assembly_only().contains(name)) continue;
            addresses += fmt::format("(const void*)&{},\n", name);
            ++linked;
        }
        if (addresses.empty()) continue;
        const ProcessResult result =
            build_by_hand(file.path().stem() == "zone" ? "zone-16" : "citizen", "all.c",
                          include_all("#include <{}>\n", ".h") + "const void* const all[] = {\n" +
                              addresses + "};\nvoid main(void) {}\n");
        INFO(file.path().filename() << ": " << result.err);
        CHECK(result.status == 0);
    }
    CHECK(linked > 100);
}

TEST_CASE("every constant has the same value in C") {
    // The assembler prints each value as a condition for the C preprocessor.
    std::string program = include_all("#include <{}>\n", ".h") +
                          "#undef MMC3_REGISTER\n#define MMC3_REGISTER(address) address\n";
    std::string assembly = include_all(".include \"{}\"\n", ".inc");
    for (const std::string& name : assembly_constants(declarations(".inc"))) {
        assembly += fmt::format(
            ".out .sprintf(\"#if {0} != %d\", {0})\n.out \"#error {0}\"\n.out \"#endif\"\n", name);
    }
    const ProcessResult values =
        build_by_hand("citizen", "values.s", assembly + ".code\nmain: rts\n");
    REQUIRE(values.status == 0);
    const ProcessResult result =
        build_by_hand("citizen", "values.c", program + values.err + "void main(void) {}\n");
    INFO(result.err);
    CHECK(result.status == 0);
}

}  // namespace mmc3kit::testing
