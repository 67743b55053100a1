// The list of checks and their pages. The pages are the sections of docs/checks.md, built in.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace mmc3kit::inspect {

struct CheckInfo {
    std::string_view name;     // "bank-race"
    std::string_view summary;  // when it trips, in one line
};

std::span<const CheckInfo> all_checks();

// Ignores case and takes _ for -. Throws InputError, with the likely spelling, if there is none.
const CheckInfo& check_named(std::string_view name);

// The check's page as plain text.
std::string page_of(const CheckInfo& check);

}  // namespace mmc3kit::inspect
