// What the editor may ask of one loaded game: its stack, its variables and their places.
//
// Frames and variables are known to the editor by numbers, which hold until forget(). None is used
// twice, so a request that comes too late gets an error rather than another variable.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "emu/inspect/debugger/stack_frames.hpp"
#include "emu/inspect/debugger/write_target.hpp"
#include "emu/inspect/language/values.hpp"
#include "tools/nesinspect/dap/source_map.hpp"
#include "tools/nesinspect/dap/variable.hpp"

namespace mmc3kit::dap {

class StateView {
public:
    // All must outlive it, and so must the game that the player holds now. `last_number` is the
    // highest that the editor has been given.
    StateView(const Client& client, window::Player& player, const SourceMap& sources,
              int& last_number)
        : client_(client), player_(player), sources_(sources), last_number_(last_number) {}

    // Call when the game has moved.
    void forget();

    // Each takes the arguments of its request, and gives the body of the response.
    Object stack_trace(const Fields& arguments);
    Object scopes(const Fields& arguments);
    Object variables(const Fields& arguments);
    Object evaluate(const Fields& arguments);
    Object set_variable(const Fields& arguments);
    Object set_expression(const Fields& arguments);
    Object data_breakpoint_info(const Fields& arguments);

    // As set_expression(), for the console; the value is under "result".
    Object assign(std::string_view target, std::string_view value, const Fields& arguments);
    // Of `name`, which is a child of `variablesReference` or else an expression in `frameId`.
    inspect::WriteTarget write_target(const std::string& name, const Fields& arguments);

private:
    struct Container {
        Variable::Children children;
        bool indexed = false;
        inspect::CallIndex call;
    };

    std::vector<inspect::StackFrame> current_frames() const;
    inspect::CallIndex call_of(const Fields& arguments) const;
    const Container& container_of(const Fields& arguments) const;
    int remember(Container container);
    Variable named(const std::string& name, const Fields& arguments) const;
    Object describe(const Variable& variable, const char* value_key, inspect::CallIndex call);
    void store(const Variable& target, std::string_view value, inspect::CallIndex call);

    const Client& client_;
    window::Player& player_;
    const SourceMap& sources_;
    int& last_number_;
    std::map<std::size_t, int> frame_ids_;  // by depth, the innermost being 0
    std::map<int, Container> containers_;
};

}  // namespace mmc3kit::dap
