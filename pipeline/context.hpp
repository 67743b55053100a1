// What the stages from fitting on share: the colour table, and where their remarks go.
#pragma once

#include <string>

#include "pipeline/nes/nes_colours.hpp"
#include "pipeline/notes.hpp"
#include "pipeline/slice/sheet.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {

/// Where --strict finds something lost.
class Losses {
public:
    explicit Losses(bool strict) : strict_(strict) {}

    /// `pixel` counts from the frame's top left.
    void add(const SourceFrame& frame, Point pixel, const std::string& what);
    /// Throws Failure if there are any.
    void raise() const { faults_.raise<Failure>(); }
    bool wanted() const { return strict_; }

private:
    bool strict_;
    Faults faults_;
};

/// What every stage may need besides its input.
struct Context {
    const NesColours& colours;
    Notes& notes;
    Losses& losses;
    const Progress& progress;
};

}  // namespace mmc3kit::pipeline
