#include "tools/nesinspect/explain_command.hpp"

#include <fmt/format.h>

#include <memory>

#include "emu/inspect/checks/catalog.hpp"
#include "support/error.hpp"

namespace mmc3kit::cli {

Command explain_command() {
    Command command{.name = "explain",
                    .summary = "Say what a check finds, why it matters and how to mend it",
                    .example = "nesinspect explain bank-race"};
    const auto name = std::make_shared<std::optional<std::string>>();
    command.argument("CHECK", "The check's name; without it, all are listed", *name).required =
        false;
    command.run = [name] {
        if (name->has_value()) {
            fmt::print("{}", inspect::page_of(inspect::check_named(**name)));
            return kExitSuccess;
        }
        for (const inspect::CheckInfo& check : inspect::all_checks()) {
            fmt::print("{:18} {}\n", check.name, check.summary);
        }
        return kExitSuccess;
    };
    return command;
}

}  // namespace mmc3kit::cli
