// What scripts and games read from the programs: flags, JSON keys and generated names.
#include <map>
#include <nlohmann/json.hpp>
#include <regex>
#include <set>
#include <sstream>

#include "support/files.hpp"
#include "tests/common/catch.hpp"
#include "tests/released/frozen.hpp"

namespace mmc3kit::testing {
namespace {

using Json = nlohmann::json;
// The types that each key holds somewhere, by paths such as "/findings/*/check".
using KeyTypes = std::map<std::string, std::set<std::string>>;

void collect_keys(const Json& value, const std::string& path, KeyTypes& keys) {
    std::set<std::string>& types = keys[path];
    if (!value.is_null()) types.insert(value.type_name());
    if (!value.is_structured()) return;
    for (const auto& item : value.items()) {
        collect_keys(item.value(), path + "/" + (value.is_array() ? "*" : item.key()), keys);
    }
}

KeyTypes keys_of_document(const std::filesystem::path& file) {
    KeyTypes keys;
    collect_keys(Json::parse(file_text(file)), "", keys);
    return keys;
}

KeyTypes keys_of_trace(const std::filesystem::path& file) {
    KeyTypes keys;
    std::istringstream lines(file_text(file));
    for (std::string line; std::getline(lines, line);) {
        const Json event = Json::parse(line);
        collect_keys(event, event.at("kind"), keys);
    }
    return keys;
}

void check_keys_remain(const KeyTypes& released, const KeyTypes& today) {
    REQUIRE(released.size() > 50);
    for (const auto& [path, types] : released) {
        INFO(path);
        CHECK(today.contains(path));
        if (!types.empty() && today.contains(path)) CHECK(today.at(path) == types);
    }
}

std::set<std::string> matches_in(const std::string& text, const std::string& pattern) {
    const std::regex expression(pattern);
    return {std::sregex_token_iterator(text.begin(), text.end(), expression), {}};
}

void check_matches_remain(const std::filesystem::path& released, const std::filesystem::path& today,
                          const std::string& pattern) {
    const std::set<std::string> wanted = matches_in(file_text(released), pattern);
    const std::set<std::string> found = matches_in(file_text(today), pattern);
    REQUIRE(wanted.size() > 3);
    for (const std::string& match : wanted) {
        INFO(today.filename() << " lacks " << match);
        CHECK(found.contains(match));
    }
}

const std::string kGeneratedName =
    R"(\b_?((anim|actor|scene|background|ANIM|BACKGROUND|CHR)_\w+|sprite_palettes))";
// The constants that the art and the manifest decide, and not the packing.
const std::string kAnimationConstant = R"((ANIM_\w+|\w+_FIRST_TILE) = \d+)";

}  // namespace

TEST_CASE("every released flag is still offered") {
    std::istringstream lines(file_text(frozen("flags.txt")));
    for (std::string line; std::getline(lines, line);) {
        const std::string command = line.substr(0, line.find(" -"));
        const ProcessResult help = run_shell("./" + command + " --help", tool(""));
        require_success(help);
        const std::set<std::string> offered = matches_in(help.out, R"( --?[a-z][-\w]*)");
        for (const std::string& flag : matches_in(line, R"( --?[a-z][-\w]*)")) {
            INFO(command << flag);
            CHECK(offered.contains(flag));
        }
    }
}

TEST_CASE("chrpack still gives the released starter every name and layout key") {
    const TempDir out;
    require_success(
        run_tool("chrpack",
                 {path_text(frozen("starter/sprites")), "-o", "banks.chr", "--sprite-size", "8x16"},
                 out.path()));
    for (const std::string name : {"banks.inc", "banks.h", "banks.s"}) {
        check_matches_remain(frozen("tables/" + name), out / name, kGeneratedName);
    }
    check_matches_remain(frozen("tables/banks.inc"), out / "banks.inc", kAnimationConstant);
    check_keys_remain(keys_of_document(frozen("tables/banks.layout.json")),
                      keys_of_document(out / "banks.layout.json"));
}

TEST_CASE("a manifest from the released chrpack init gives the same animations") {
    const TempDir out;
    for (const std::string name : {"bat.png", "hero_idle.png", "hero_walk.png", "slime.png"}) {
        out.write("sprites/" + name, file_bytes(frozen("starter/sprites/" + name)));
    }
    out.write("sprites/chrpack.toml", file_bytes(frozen("stored/inferred.toml")));
    require_success(run_tool("chrpack", {"sprites", "-o", "banks.chr"}, out.path()));
    check_matches_remain(frozen("stored/inferred.inc"), out / "banks.inc", kAnimationConstant);
}

TEST_CASE("every key of a released report and trace still appears, with its type") {
    const FrozenProject project("starter");
    // The tutorial's mistake, so that there are findings.
    project.folder.write(
        "src/main.s",
        std::regex_replace(file_text(frozen("starter/src/main.s")), std::regex("\nframe:"),
                           "$&\nlda #3\nsta $$8000\nlda #31\nsta $$8001"));
    project.use_frozen_tables("starter", "src/main.s");
    project.build_with_cmake();
    const ProcessResult result =
        run_shell(shell_quote(path_text(tool("nesinspect"))) +
                      " check build/starter.nes --json report.json --trace trace.jsonl "
                      "--trace-kinds all " +
                      file_text(frozen("stored/report.flags")),
                  project.folder.path());
    INFO(result.err);
    REQUIRE(result.status == 1);
    check_keys_remain(keys_of_document(frozen("stored/report.json")),
                      keys_of_document(project.folder / "report.json"));
    check_keys_remain(keys_of_trace(frozen("stored/trace.jsonl")),
                      keys_of_trace(project.folder / "trace.jsonl"));
}

}  // namespace mmc3kit::testing
