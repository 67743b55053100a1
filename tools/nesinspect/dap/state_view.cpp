#include "tools/nesinspect/dap/state_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/dap/console_scopes.hpp"
#include "tools/nesinspect/dap/findings.hpp"
#include "tools/nesinspect/dap/game_scopes.hpp"
#include "tools/nesinspect/window/model/player.hpp"

namespace mmc3kit::dap {
namespace {

using inspect::StackFrame;

bool wants_hex(const Fields& arguments) { return arguments.object("format").flag("hex"); }

std::string frame_title(const StackFrame& frame) {
    switch (frame.entered_by) {
        case inspect::Call::Kind::kNmi: return frame.name + " [NMI]";
        case inspect::Call::Kind::kIrq: return frame.name + " [IRQ]";
        case inspect::Call::Kind::kBrk: return frame.name + " [BRK]";
        default: return frame.name;
    }
}

// As a breakpoint's text has it, without the verb. Empty if there is nothing to watch.
std::string watched_place(const Variable& variable) {
    if (variable.slot) return fmt::format("bank ${:04X}", *variable.slot);
    if (!variable.location || variable.size == 0) return {};
    const std::int64_t first = variable.location->address;
    const std::int64_t last = first + variable.size - 1;
    switch (variable.location->space) {
        case inspect::MemorySpace::kCpu:
            return fmt::format("{}-${:04X}", inspect::hex_address(variable.location->code()), last);
        case inspect::MemorySpace::kPpu: return fmt::format("ppu ${:04X}-${:04X}", first, last);
        case inspect::MemorySpace::kOam: return fmt::format("oam {}-{}", first / 4, last / 4);
        default: return {};
    }
}

// If so, a breakpoint can go by that name, and finds the variable again after a rebuild.
bool expression_names_bytes(const Variable& variable, const inspect::Symbols& symbols) {
    if (variable.local || variable.expression.empty() || !variable.location) return false;
    try {
        const inspect::AddressRange range = parse_address_range(variable.expression, symbols);
        return range.first.pc == variable.location->address &&
               range.last + 1U == range.first.pc + variable.size;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

void StateView::forget() {
    frame_ids_.clear();
    containers_.clear();
}

// A finding stops the console after the instruction at fault, or at the end of the frame. The
// editor shows the innermost frame, so that is put at the line to mend.
std::vector<StackFrame> StateView::current_frames() const {
    inspect::Session& game = *player_.session();
    std::vector<StackFrame> frames = game.stack_frames();
    for (StackFrame& frame : frames) {
        if (!frame.source || !sources_.can_show(*frame.source))
            frame.source = sources_.line_at(frame.code);
    }
    const std::optional<inspect::Finding> finding = game.last_stop().finding;
    if (!finding) return frames;
    const auto line = line_of(*finding, game.symbols(), sources_);
    const auto blamed_call =
        std::find_if(frames.begin() + 1, frames.end(),
                     [&](const StackFrame& frame) { return frame.code == finding->code; });
    const bool just_now = finding->code && has_just_begun(*finding, game.now());
    if (just_now && blamed_call != frames.end()) {
        frames.erase(frames.begin(), blamed_call);
    } else if (just_now && game.symbols().routine_at(*finding->code) ==
                               game.symbols().routine_at(frames.front().code)) {
        frames.front().code = *finding->code;
        frames.front().source = line;
    } else if (finding->code || line) {
        frames.insert(
            frames.begin(),
            {.name = fmt::format("{} [{}]", finding->symbol.empty() ? "finding" : finding->symbol,
                                 finding->check),
             .code = finding->code.value_or(game.next_code()),
             .source = line,
             .call = StackFrame::kNoCall});
    }
    return frames;
}

Object StateView::stack_trace(const Fields& arguments) {
    const std::vector<StackFrame> frames = current_frames();
    const auto first = static_cast<std::size_t>(arguments.integer_or_zero("startFrame"));
    const auto levels = static_cast<std::size_t>(arguments.integer_or_zero("levels"));
    std::vector<Object> rows;
    for (std::size_t depth = first; depth < frames.size() && (levels == 0 || rows.size() < levels);
         ++depth) {
        const StackFrame& frame = frames[depth];
        int& id = frame_ids_[depth];
        if (id == 0) id = ++last_number_;
        Object row{{"id", id},
                   {"name", frame_title(frame)},
                   {"instructionPointerReference",
                    reference_to(location_of(*player_.session(), frame.code))}};
        if (frame.source) {
            sources_.add_place(row, *frame.source);
        } else {
            row.add("line", 0).add("column", 0);
        }
        if (frame.internal) row.add("presentationHint", "subtle");
        rows.push_back(std::move(row));
    }
    return {{"stackFrames", rows}, {"totalFrames", frames.size()}};
}

inspect::CallIndex StateView::call_of(const Fields& arguments) const {
    if (!arguments.has("frameId")) return std::nullopt;
    const std::int64_t wanted = arguments.integer("frameId");
    const std::vector<StackFrame> frames = current_frames();
    for (const auto& [depth, id] : frame_ids_) {
        if (id == wanted && depth < frames.size()) return frames[depth].call;
    }
    throw InputError(
        fmt::format("there is no frame {}; frames last only while the game stands still", wanted));
}

const StateView::Container& StateView::container_of(const Fields& arguments) const {
    const auto found = containers_.find(static_cast<int>(arguments.integer("variablesReference")));
    if (found == containers_.end()) {
        throw InputError(
            "there is no such 'variablesReference'; they last only while the game stands still");
    }
    return found->second;
}

int StateView::remember(Container container) {
    containers_.emplace(++last_number_, std::move(container));
    return last_number_;
}

Object StateView::scopes(const Fields& arguments) {
    arguments.integer("frameId");
    const inspect::CallIndex call = call_of(arguments);
    std::vector<Object> rows;
    const auto add_scope = [&](const char* name, Variable::Children children) -> Object& {
        return rows.emplace_back(
            Object{{"name", name},
                   {"variablesReference", remember({std::move(children), false, call})},
                   {"expensive", false}});
    };
    const inspect::Session& game = *player_.session();
    if (call && !inspect::Values(game.symbols(), game).function_name(call).empty()) {
        add_scope("Locals", locals_of(player_, call)).add("presentationHint", "locals");
    }
    if (!game.symbols().empty()) add_scope("Globals", globals_of(player_));
    add_scope("Registers", registers_of(player_)).add("presentationHint", "registers");
    add_scope("Banks", banks_of(player_));
    add_scope("Entities", entities_of(player_));
    add_scope("Memory", memories_of(player_));
    return {{"scopes", rows}};
}

Object StateView::describe(const Variable& variable, const char* value_key,
                           inspect::CallIndex call) {
    Object row{
        {value_key, variable.value},
        {"variablesReference",
         variable.children ? remember({variable.children, variable.elements > 0, call}) : 0}};
    if (!variable.type.empty()) row.add("type", variable.type);
    if (variable.elements > 0) row.add("indexedVariables", variable.elements);
    if (variable.location) row.add("memoryReference", reference_to(*variable.location));
    return row;
}

Object StateView::variables(const Fields& arguments) {
    const Container& container = container_of(arguments);
    const std::string filter = arguments.text_or("filter");
    const auto count = static_cast<std::uint32_t>(arguments.integer_or_zero("count"));
    const Page page{static_cast<std::uint32_t>(arguments.integer_or_zero("start")),
                    count == 0 ? UINT32_MAX : count, wants_hex(arguments)};
    std::vector<Variable> children;
    if (filter != (container.indexed ? "named" : "indexed")) {
        children = container.children(container.indexed ? page : Page{.hex = page.hex});
    }
    std::vector<Object> rows;
    for (std::size_t i = container.indexed ? 0 : page.first;
         i < children.size() && rows.size() < page.count; ++i) {
        const Variable& child = children[i];
        Object& row =
            rows.emplace_back(describe(child, "value", container.call)).add("name", child.name);
        if (!child.expression.empty()) row.add("evaluateName", child.expression);
        if (!child.assign) {
            row.add("presentationHint", Object{{"attributes", std::vector{"readOnly"}}});
        }
    }
    return {{"variables", rows}};
}

Object StateView::evaluate(const Fields& arguments) {
    const inspect::CallIndex call = call_of(arguments);
    return describe(
        evaluate_variable(player_, arguments.text("expression"), call, wants_hex(arguments)),
        "result", call);
}

Variable StateView::named(const std::string& name, const Fields& arguments) const {
    const bool hex = wants_hex(arguments);
    if (arguments.integer_or_zero("variablesReference") == 0) {
        return evaluate_variable(player_, name, call_of(arguments), hex);
    }
    for (Variable& child : container_of(arguments).children({.hex = hex})) {
        if (child.name == name) return std::move(child);
    }
    throw InputError("nothing there is named " + quote(name));
}

void StateView::store(const Variable& target, std::string_view value, inspect::CallIndex call) {
    if (!target.assign) {
        throw InputError(quote(target.name) +
                         " cannot be changed; only numbers in RAM and the CPU's registers can");
    }
    require_editable(player_);
    target.assign(evaluate_number(player_, value, call));
}

Object StateView::set_variable(const Fields& arguments) {
    const std::string name = arguments.text("name");
    const inspect::CallIndex call = container_of(arguments).call;
    const Variable before = named(name, arguments);
    store(before, arguments.text("value"), call);
    return describe(named(name, arguments), "value", call);
}

Object StateView::set_expression(const Fields& arguments) {
    const std::string target = arguments.text("expression");
    const inspect::CallIndex call = call_of(arguments);
    store(evaluate_variable(player_, target, call, false), arguments.text("value"), call);
    return describe(evaluate_variable(player_, target, call, wants_hex(arguments)), "value", call);
}

Object StateView::assign(std::string_view target, std::string_view value, const Fields& arguments) {
    const inspect::CallIndex call = call_of(arguments);
    store(evaluate_variable(player_, target, call, false), value, call);
    return describe(evaluate_variable(player_, target, call, wants_hex(arguments)), "result", call);
}

inspect::WriteTarget StateView::write_target(const std::string& name, const Fields& arguments) {
    const inspect::Session& game = *player_.session();
    const bool typed = arguments.integer_or_zero("variablesReference") == 0;
    Variable variable;
    try {
        variable = named(name, arguments);
    } catch (const InputError&) {
        if (!typed) throw;
    }
    if (variable.board_register) return inspect::WriteTarget::of_register(*variable.board_register);
    if (variable.slot) {
        const auto target = inspect::WriteTarget::behind_slot(game.console(), *variable.slot);
        if (!target)
            throw InputError("the bank at " + quote(name) + " is fixed, so no write chose it");
        return *target;
    }
    if (variable.location) {
        return {variable.location->space, static_cast<std::size_t>(variable.location->address),
                std::max<std::size_t>(variable.size, 1)};
    }
    if (!typed) throw InputError(quote(name) + " is not in memory, so nothing wrote it");
    return inspect::parse_write_target(name, game.symbols());
}

Object StateView::data_breakpoint_info(const Fields& arguments) {
    const std::string name = arguments.text("name");
    const std::int64_t bytes = arguments.integer_or_zero("bytes", 1, 0x10000);
    Variable variable;
    try {
        if (arguments.flag("asAddress")) {
            variable = {.location = location_from(arguments, "name"), .size = 1};
        } else if (arguments.integer_or_zero("variablesReference") != 0) {
            variable = named(name, arguments);
        } else {
            const inspect::WriteTarget target = write_target(name, arguments);
            variable = {
                .expression = name,
                .location = Location{target.space, static_cast<std::int64_t>(target.address)},
                .size = target.board_register ? 0 : static_cast<std::uint32_t>(target.size)};
        }
    } catch (const InputError& error) {
        return {{"dataId", nullptr}, {"description", error.what()}};
    }
    if (bytes != 0) variable.size = static_cast<std::uint32_t>(bytes);
    const std::string place = watched_place(variable);
    if (place.empty())
        return {{"dataId", nullptr}, {"description", quote(name) + " is not in memory"}};
    const bool by_name = expression_names_bytes(variable, player_.session()->symbols());
    const bool readable = !variable.slot && variable.location->on_bus();
    std::string title = variable.expression.empty() ? name : variable.expression;
    if (title.starts_with("::")) title.erase(0, 2);
    return {{"dataId", by_name ? variable.expression : place},
            {"description", by_name ? title : fmt::format("{} ({})", title, place)},
            {"accessTypes",
             readable ? std::vector{"write", "read", "readWrite"} : std::vector{"write"}},
            {"canPersist", by_name || !readable}};
}

}  // namespace mmc3kit::dap
