// Holds the includes to the order that docs/architecture.md gives.
#include <algorithm>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit {
namespace {

// From the row "| `LIBRARY` | `first`, `second` |" under the heading.
std::vector<std::string> documented_order(const std::string& library) {
    const std::string manual = testing::file_text(testing::source_dir() / "docs/architecture.md");
    const std::size_t row = manual.find("\n| `" + library + "` |", manual.find("### Their order"));
    REQUIRE(row != std::string::npos);
    const auto pieces = split(split_lines(std::string_view(manual).substr(row + 1)).front(), '`');
    std::vector<std::string> steps;
    for (std::size_t piece = 3; piece < pieces.size(); piece += 2)
        steps.emplace_back(pieces[piece]);
    return steps;
}

// "read" for read/png.hpp, and "pack" for pack.cpp.
std::string step_of(std::string_view path) {
    return std::string(path.substr(0, path.find_first_of("/.")));
}

}  // namespace

TEST_CASE("a file includes only from its own step and from those before it") {
    const std::string library = GENERATE("pipeline/", "emu/inspect/");
    const std::vector<std::string> order = documented_order(library);
    const std::filesystem::path root = testing::source_dir() / library;
    const std::string opening = "#include \"" + library;

    std::set<std::string> steps;
    std::vector<std::string> backward;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
        if (entry.path().extension() != ".cpp" && entry.path().extension() != ".hpp") continue;
        const std::string file = entry.path().lexically_relative(root).generic_string();
        steps.insert(step_of(file));
        const auto own_place = std::ranges::find(order, step_of(file));
        const std::string text = testing::file_text(entry.path());
        for (const std::string_view line : split_lines(text)) {
            const bool runs_ahead =
                line.starts_with(opening) &&
                std::ranges::find(order, step_of(line.substr(opening.size()))) > own_place;
            if (runs_ahead || line.starts_with("#include \".."))
                backward.push_back(join({file, std::string(line)}, ": "));
        }
    }
    INFO(library << ", by docs/architecture.md");
    CHECK(steps == std::set(order.begin(), order.end()));
    CAPTURE(backward);
    CHECK(backward.empty());
}

}  // namespace mmc3kit
