#include "tools/chrpack/commands.hpp"

int main(int argc, char** argv) {
    namespace cli = mmc3kit::cli;
    cli::Command program = cli::pack_command();
    program.subcommands = {cli::init_command(), cli::unpack_command(), cli::music_command()};
    return cli::run_program(program, argc, argv);
}
