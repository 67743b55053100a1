// The debugger's values against those that the C program itself computes.
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/language/values.hpp"
#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/c/game.hpp"

namespace mmc3kit::inspect {
namespace {

std::vector<std::string> words_of_options(std::string_view options) {
    const auto words = split_words(options);
    return {words.begin(), words.end()};
}

std::optional<std::int64_t> promised_by_name(const std::string& name) {
    if (name.starts_with("is_")) return std::stol(name.substr(3));
    if (name.starts_with("minus_")) return -std::stol(name.substr(6));
    return std::nullopt;
}

}  // namespace

TEST_CASE("each expression has the value that C gives it") {
    const std::string options = GENERATE("", "-O", "-Oirs", "-Oirs -Cl", "-r -Cl -j --all-cdecl");
    CAPTURE(options);
    const CGame game(words_of_options(options));
    const auto session = game.open_at("says");
    REQUIRE(session->add_breakpoint("finished").empty());
    const Values values(session->symbols(), *session);
    int compared = 0;
    for (; values.function_name() == "says"; ++compared) {
        std::string text;
        for (auto at = values.evaluate("text").number.value(); session->peek(at) != 0; ++at) {
            text += static_cast<char>(session->peek(at));
        }
        CAPTURE(text);
        const Value seen = values.evaluate(text, session->calls().size() - 2);
        CAPTURE(seen.text);
        CHECK(seen.number.value_or(INT64_MIN) == values.evaluate("value").number.value());
        session->resume();
        REQUIRE(run_c_until_stopped(*session));
    }
    CHECK(compared == 80);
}

TEST_CASE("at no instruction and in no call does a local show a wrong value") {
    const std::string options = GENERATE("", "-O", "-Oirs", "-Oirs -Cl", "-r -Cl -j --all-cdecl");
    CAPTURE(options);
    const CGame game(words_of_options(options));
    const auto session = game.open_at("check_locals");
    const Values values(session->symbols(), *session);
    std::set<std::string> seen;
    std::map<CodeAddress, int> visits;
    while (values.function_name() != "finished") {
        for (std::size_t call = 0; call < session->calls().size(); ++call) {
            for (const Value& local : values.locals(call)) {
                const auto promised = promised_by_name(local.name);
                if (!promised || !local.available) continue;
                seen.insert(values.function_name(call) + "::" + local.name);
                if (local.number == promised) continue;
                FAIL(local.name << " is " << local.text << " at "
                                << session->symbols().describe(session->next_code()));
            }
        }
        // The wait for NMI is long, and always the same.
        if (session->symbols().describe(session->next_code()).starts_with("wait_for_nmi") &&
            ++visits[session->next_code()] == 2) {
            session->run_to(session->symbols().find("nmi")->address());
        } else {
            session->step(Step::kInto);
        }
        REQUIRE(run_c_until_stopped(*session));
    }
    for (const CFunction& function : session->symbols().c_program()->functions) {
        for (const CVariable& variable : function.variables) {
            CAPTURE(function.name, variable.name);
            const bool shared = function.name == "alike" && options.starts_with("-O");
            if (promised_by_name(variable.name) && function.name != "finished" && !shared) {
                CHECK(seen.contains(function.name + "::" + variable.name));
            }
        }
    }
}

}  // namespace mmc3kit::inspect
