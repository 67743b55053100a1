// A scratch folder with a sprite in it, in which tests run chrpack as a user would.
#pragma once

#include <string>

#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {

struct Studio {
    Studio() { draw("sprites/hero.png", figure(16, 16, 1)); }

    void draw(const std::string& path, const Image& image) const {
        dir.write(path, encode_png(image));
    }
    /// Runs a script in which `chrpack` is the program under test.
    testing::ProcessResult run(const std::string& script) const {
        return testing::run_shell(
            "PATH=" + testing::shell_quote(testing::tool("chrpack").parent_path().string()) +
                ":$PATH\n" + script,
            dir.path());
    }
    std::string text(const std::string& path) const { return testing::file_text(dir / path); }
    std::string listing() const { return run("LC_ALL=C ls -A | tr '\\n' ' '").out; }
    std::string outputs() const { return listing() + run("cat banks.* | cksum").out; }

    testing::TempDir dir;
};

}  // namespace mmc3kit::pipeline
