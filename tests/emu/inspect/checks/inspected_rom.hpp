// One of the checks' ROMs in a console, with its symbols and an Inspection.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/run/inspection.hpp"

namespace mmc3kit::testing {

// `name` is CHECK/CASE.
std::shared_ptr<const core::Rom> load_check_rom(const std::string& name);

struct InspectedRom {
    // The ROMs of sprite-bank and layout-mismatch get the layout that sprite-bank.s describes.
    explicit InspectedRom(const std::string& name, const core::Options& options = {},
                          const inspect::InspectionOptions& inspection_options = {});

    void run(int frames);
    std::span<const inspect::Finding> findings() const { return inspection.findings().all(); }
    // One line each.
    std::string describe_findings() const;

    core::Console console;
    inspect::Annotations annotations;
    inspect::Inspection inspection;
};

}  // namespace mmc3kit::testing
