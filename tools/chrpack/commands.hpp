// chrpack's command and its subcommands.
#pragma once

#include "pipeline/read/project.hpp"
#include "tools/common/command.hpp"

namespace mmc3kit::cli {

Command pack_command();
Command init_command();
Command unpack_command();
Command music_command();

/// The flags that say how images are cut and sized, which `init` takes too.
void add_sheet_options(Command& command, pipeline::ProjectRequest& request);
/// Those that say how the art is coloured, banked and named.
void add_packing_options(Command& command, pipeline::ProjectRequest& request);

}  // namespace mmc3kit::cli
