#include "tools/nesinspect/dap/dap_command.hpp"
#include "tools/nesinspect/window_command.hpp"

int main(int argc, char** argv) {
    using namespace mmc3kit::cli;
    Command program = window_command(mmc3kit::window::run);
    program.subcommands.push_back(dap_command(mmc3kit::window::open_beside_editor, [] {}));
    return run_program(program, argc, argv);
}
