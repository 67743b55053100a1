// The debug console: expressions, assignments, and commands for what the protocol has no word for.
#pragma once

#include "tools/nesinspect/dap/debuggee.hpp"

namespace mmc3kit::dap {

struct ConsoleAnswer {
    Object body;  // of the response to `evaluate`
    bool assigned = false;
};

// Throws InputError.
ConsoleAnswer answer_console(Debuggee& debuggee, const Fields& arguments);

// These three are requests of our own as well.
void go_to_write(Debuggee& debuggee, const std::string& name, const Fields& arguments);
void run_one_frame(Debuggee& debuggee);
void go_back_one_frame(Debuggee& debuggee);

}  // namespace mmc3kit::dap
