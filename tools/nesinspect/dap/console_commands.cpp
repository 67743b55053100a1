#include "tools/nesinspect/dap/console_commands.hpp"

#include "emu/inspect/checks/catalog.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::dap {
namespace {

constexpr const char* kConsoleHelp =
    "EXPRESSION       its value, as in foes[1].hp\n"
    "NAME = VALUE     changes a variable\n"
    ".who PLACE       goes back to the last write of a variable, $0300, ppu $2043, oam 5 or R6\n"
    ".frame, .back    one frame on, and one frame back\n"
    ".reset           presses the reset button\n"
    ".explain CHECK   what a check finds, and how to mend it";

// In a watch a single = compares. Whoever types one here means to assign.
std::size_t assignment_sign(std::string_view text) {
    const std::size_t at = text.find('=');
    const bool compares = at == 0 || at == text.npos || text.substr(at, 2) == "==" ||
                          std::string_view("!<>").find(text[at - 1]) != std::string_view::npos;
    return compares ? text.npos : at;
}

std::string perform_command(Debuggee& debuggee, std::string_view text, const Fields& arguments) {
    const std::string_view word = split_words(text).front();
    const std::string_view rest = trim(text.substr(word.size()));
    if (word == ".help") return kConsoleHelp;
    if (word == ".explain") return inspect::page_of(inspect::check_named(rest));
    if (word == ".reset") {
        debuggee.game().press_reset();
        return "Reset is pressed as the next frame begins.";
    }
    if (word == ".who") {
        go_to_write(debuggee, std::string(rest), arguments);
    } else if (word == ".frame") {
        run_one_frame(debuggee);
    } else if (word == ".back") {
        go_back_one_frame(debuggee);
    } else {
        throw InputError(quote(word) + " is no command; .help lists them");
    }
    return {};
}

}  // namespace

ConsoleAnswer answer_console(Debuggee& debuggee, const Fields& arguments) {
    const std::string text(trim(arguments.text("expression")));
    if (text.starts_with('.')) {
        return {
            {{"result", perform_command(debuggee, text, arguments)}, {"variablesReference", 0}}};
    }
    const std::size_t sign = assignment_sign(text);
    if (sign == text.npos) return {debuggee.state().evaluate(arguments)};
    return {debuggee.state().assign(text.substr(0, sign), text.substr(sign + 1), arguments), true};
}

void go_to_write(Debuggee& debuggee, const std::string& name, const Fields& arguments) {
    const inspect::WriteTarget target = debuggee.state().write_target(name, arguments);
    const bool changes_only = arguments.flag("changesOnly");
    debuggee.run([&](inspect::Session& game) { game.who_wrote(target, changes_only); }, true);
}

void run_one_frame(Debuggee& debuggee) {
    debuggee.run([](inspect::Session& game) { game.step(inspect::Step::kFrame); }, true);
}

void go_back_one_frame(Debuggee& debuggee) {
    debuggee.run([](inspect::Session& game) { game.step_back(inspect::Step::kFrame); }, true);
}

}  // namespace mmc3kit::dap
