#include "tools/nesinspect/dap/adapter.hpp"

#include <map>
#include <optional>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/dap/console_commands.hpp"
#include "tools/nesinspect/dap/debuggee.hpp"
#include "tools/nesinspect/dap/findings.hpp"
#include "tools/nesinspect/dap/framing.hpp"

namespace mmc3kit::dap {
namespace {

using inspect::Session;
using inspect::Step;

// The protocol has a word of its own for this refusal.
class NotStopped : public InputError {
public:
    NotStopped() : InputError("the game is running; pause it first") {}
};

Object capabilities() {
    Object all{{"exceptionBreakpointFilters", Breakpoints::exception_filters()}};
    for (const char* name : {"supportsConfigurationDoneRequest",
                             "supportsFunctionBreakpoints",
                             "supportsConditionalBreakpoints",
                             "supportsHitConditionalBreakpoints",
                             "supportsLogPoints",
                             "supportsInstructionBreakpoints",
                             "supportsDataBreakpoints",
                             "supportsDataBreakpointBytes",
                             "supportsExceptionInfoRequest",
                             "supportsStepBack",
                             "supportsSteppingGranularity",
                             "supportsDelayedStackTraceLoading",
                             "supportsEvaluateForHovers",
                             "supportsSetVariable",
                             "supportsSetExpression",
                             "supportsValueFormattingOptions",
                             "supportsReadMemoryRequest",
                             "supportsWriteMemoryRequest",
                             "supportsDisassembleRequest",
                             "supportsRestartRequest",
                             "supportsTerminateRequest"}) {
        all.add(name, true);
    }
    return all;
}

void require_our_thread(const Fields& arguments) {
    if (arguments.has("threadId") && arguments.integer("threadId") != kThreadId) {
        throw InputError("the console has one thread, whose id is 1");
    }
}

}  // namespace

class Adapter::Conversation {
public:
    explicit Conversation(AdapterOptions options)
        : options_(std::move(options)), client_(options_.send) {}

    void receive(std::string_view bytes) {
        reader_.add(bytes);
        while (!finished_ && answer_next()) {
        }
    }

    void turn() {
        if (debuggee_ && !debuggee_->turn()) terminate();
    }

    bool idle() const { return !debuggee_ || debuggee_->idle(); }
    bool finished() const { return finished_; }

    bool end_game() {
        if (debuggee_ && !debuggee_->player().finish()) {
            client_.say("The game was not saved: " + debuggee_->player().notice().text,
                        "important");
            saved_ = false;
        }
        debuggee_.reset();
        return saved_;
    }

private:
    using Handler = std::function<Object(const Fields&)>;

    // False once no whole message is left.
    bool answer_next() {
        Request request;
        try {
            const std::optional<std::string> body = reader_.next();
            if (!body) return false;
            const Fields message = Fields::parse(*body);
            request.seq = message.integer("seq");
            if (message.text("type") != "request") throw InputError("'type' must be \"request\"");
            request.command = message.text("command");
            request.arguments = message.object("arguments");
            client_.begin_request();
            client_.respond(request, handler_of(request.command)(request.arguments));
        } catch (const NotStopped& error) {
            client_.refuse(request, error.what(), "notStopped");
        } catch (const InputError& error) {
            client_.refuse(request, error.what());
            // An editor shows no response to a request that it cannot tell.
            if (request.seq == 0) client_.say(std::string("error: ") + error.what(), "stderr");
        }
        return true;
    }

    const Handler& handler_of(const std::string& command) const {
        const auto found = handlers_.find(command);
        if (found == handlers_.end())
            throw InputError("nesinspect has no request named " + quote(command));
        if (!initialized_ && command != "initialize" && command != "disconnect") {
            throw InputError("'initialize' must be the first request");
        }
        return found->second;
    }

    std::map<std::string, Handler> all_handlers() {
        const auto own = [this](Object (Conversation::*method)(const Fields&)) -> Handler {
            return std::bind_front(method, this);
        };
        const auto of_breakpoints =
            [this](Object (Breakpoints::*method)(const Fields&)) -> Handler {
            return std::bind_front(method, &breakpoints_);
        };
        const auto of_state = [this](Object (StateView::*method)(const Fields&)) -> Handler {
            return [this, method](const Fields& arguments) {
                return (loaded().state().*method)(arguments);
            };
        };
        const auto editing = [this](Handler handler) -> Handler {
            return [this, edit = std::move(handler)](const Fields& arguments) {
                Object body = edit(arguments);
                note_edit();
                return body;
            };
        };
        const auto without_body = [](std::function<void(const Fields&)> action) -> Handler {
            return [act = std::move(action)](const Fields& arguments) {
                act(arguments);
                return Object();
            };
        };
        const auto stepping = [&](Step kind) {
            return without_body([this, kind](const Fields& arguments) {
                const bool by_source = arguments.text_or("granularity") != "instruction";
                stopped(arguments).run([&](Session& game) { game.step(kind, by_source); });
            });
        };
        return {
            {"initialize", own(&Conversation::initialize)},
            {"launch", own(&Conversation::launch)},
            {"configurationDone", own(&Conversation::configuration_done)},
            {"restart", own(&Conversation::restart)},
            {"terminate", without_body([this](const Fields&) { terminate(); })},
            {"disconnect", without_body([this](const Fields&) {
                 if (debuggee_) terminate();
                 finished_ = true;
             })},
            {"setBreakpoints", of_breakpoints(&Breakpoints::set_in_source)},
            {"setFunctionBreakpoints", of_breakpoints(&Breakpoints::set_on_functions)},
            {"setInstructionBreakpoints", of_breakpoints(&Breakpoints::set_on_instructions)},
            {"setDataBreakpoints", of_breakpoints(&Breakpoints::set_on_data)},
            {"setExceptionBreakpoints", of_breakpoints(&Breakpoints::set_on_findings)},
            {"dataBreakpointInfo", of_state(&StateView::data_breakpoint_info)},
            {"threads",
             [](const Fields&) {
                 return Object{
                     {"threads", std::vector{Object{{"id", kThreadId}, {"name", "6502"}}}}};
             }},
            {"pause",
             without_body([this](const Fields& arguments) { started(arguments).pause(); })},
            {"continue", own(&Conversation::resume)},
            {"next", stepping(Step::kOver)},
            {"stepIn", stepping(Step::kInto)},
            {"stepOut", stepping(Step::kOut)},
            {"stepBack", own(&Conversation::step_back)},
            {"reverseContinue", without_body([this](const Fields& arguments) {
                 stopped(arguments).run([](Session& game) { game.run_back(); });
             })},
            {"stackTrace",
             [this](const Fields& arguments) {
                 return stopped(arguments).state().stack_trace(arguments);
             }},
            {"exceptionInfo", own(&Conversation::describe_exception)},
            {"scopes", of_state(&StateView::scopes)},
            {"variables", of_state(&StateView::variables)},
            {"evaluate", own(&Conversation::evaluate)},
            {"setVariable", editing(of_state(&StateView::set_variable))},
            {"setExpression", editing(of_state(&StateView::set_expression))},
            {"readMemory",
             [this](const Fields& arguments) { return read_memory(loaded().game(), arguments); }},
            {"writeMemory", editing([this](const Fields& arguments) {
                 return write_memory(loaded().player(), arguments);
             })},
            {"disassemble",
             [this](const Fields& arguments) {
                 return disassemble(loaded().game(), loaded().sources(), arguments);
             }},
            {"whoWrote", without_body([this](const Fields& arguments) {
                 go_to_write(stopped(arguments), arguments.text("name"), arguments);
             })},
            {"nextFrame",
             without_body([this](const Fields& arguments) { run_one_frame(stopped(arguments)); })},
            {"previousFrame", without_body([this](const Fields& arguments) {
                 go_back_one_frame(stopped(arguments));
             })},
        };
    }

    Debuggee& loaded() {
        if (!debuggee_)
            throw InputError(launch_ ? "the game has ended" : "no game has been launched");
        return *debuggee_;
    }

    Debuggee& started(const Fields& arguments) {
        require_our_thread(arguments);
        if (!loaded().started()) throw InputError("the game starts after 'configurationDone'");
        return loaded();
    }

    Debuggee& stopped(const Fields& arguments) {
        if (!started(arguments).stopped()) throw NotStopped();
        return loaded();
    }

    // The editor may set breakpoints from now on. The game starts once it has sent both `launch`
    // and `configurationDone`, in either order.
    Object initialize(const Fields& arguments) {
        if (initialized_) throw InputError("'initialize' may be sent only once");
        client_.learn(arguments);
        initialized_ = true;
        client_.event("initialized");
        return capabilities();
    }

    Launch read_launch(const Fields& arguments) const {
        const std::filesystem::path folder = client_.path_from(arguments.text_or("cwd"));
        const auto file = [&](const char* key) {
            const std::string name = arguments.text_or(key);
            return name.empty() ? std::filesystem::path() : folder / client_.path_from(name);
        };
        Launch launch{.game = {.rom = file("program"), .input = file("input"), .for_editor = true},
                      .stop_on_entry = arguments.flag("stopOnEntry"),
                      .window = arguments.flag("window", true),
                      .debugging = !arguments.flag("noDebug")};
        if (launch.game.rom.empty()) throw InputError("'program' must name the .nes file");
        for (const std::string& rules : arguments.texts("ignore"))
            launch.game.suppressions.add(rules);
        if (!options_.only_rom.empty()) {
            launch.game.rom = options_.only_rom;
            launch.game.input.clear();
        }
        return launch;
    }

    void load(const Launch& launch) {
        if (debuggee_) {
            debuggee_->restart(launch);
        } else {
            debuggee_.emplace(launch, client_, breakpoints_, options_.open_window, last_number_);
            if (configured_) debuggee_->start();
        }
        launch_ = launch;
    }

    Object launch(const Fields& arguments) {
        if (debuggee_)
            throw InputError("a game has been launched already; 'restart' loads another");
        load(read_launch(arguments));
        return {};
    }

    Object configuration_done(const Fields&) {
        if (!std::exchange(configured_, true) && debuggee_) debuggee_->start();
        return {};
    }

    Object restart(const Fields& arguments) {
        if (!launch_) throw InputError("no game has been launched");
        // VS Code may send the configuration as it was before its extension named the program.
        const Fields latest = arguments.object("arguments");
        load(latest.has("program") ? read_launch(latest) : Launch(*launch_));
        return {};
    }

    void terminate() {
        if (debuggee_)
            client_.event("exited", {{"exitCode", end_game() ? kExitSuccess : kExitBadInput}});
        client_.event("terminated");
    }

    Object resume(const Fields& arguments) {
        if (started(arguments).stopped()) loaded().run([](Session& game) { game.resume(); });
        return {{"allThreadsContinued", true}};
    }

    Object step_back(const Fields& arguments) {
        const bool by_source = arguments.text_or("granularity") != "instruction";
        stopped(arguments).run([&](Session& game) {
            game.step_back(by_source ? Step::kOver : Step::kInto, by_source);
        });
        return {};
    }

    Object describe_exception(const Fields& arguments) {
        const std::optional<inspect::Finding> finding =
            stopped(arguments).game().last_stop().finding;
        if (!finding) throw InputError("the game has not stopped at a finding");
        return exception_info(*finding);
    }

    Object evaluate(const Fields& arguments) {
        if (arguments.text_or("context") != "repl") return loaded().state().evaluate(arguments);
        ConsoleAnswer answer = answer_console(started({}), arguments);
        if (answer.assigned) note_edit();
        return std::move(answer.body);
    }

    // One byte may show in several places.
    void note_edit() {
        loaded().edited();
        if (client_.takes_invalidated_events())
            client_.event("invalidated", {{"areas", std::vector{"variables"}}});
    }

    AdapterOptions options_;
    Client client_;
    MessageReader reader_;
    Breakpoints breakpoints_{client_};
    std::map<std::string, Handler> handlers_ = all_handlers();
    int last_number_ = 0;
    std::optional<Launch> launch_;
    std::optional<Debuggee> debuggee_;
    bool initialized_ = false;
    bool configured_ = false;
    bool finished_ = false;
    bool saved_ = true;
};

Adapter::Adapter(AdapterOptions options)
    : conversation_(std::make_unique<Conversation>(std::move(options))) {}

Adapter::~Adapter() = default;

void Adapter::receive(std::string_view bytes) { conversation_->receive(bytes); }

void Adapter::turn() { conversation_->turn(); }

bool Adapter::idle() const { return conversation_->idle(); }

bool Adapter::finished() const { return conversation_->finished(); }

bool Adapter::finish() { return conversation_->end_game(); }

}  // namespace mmc3kit::dap
