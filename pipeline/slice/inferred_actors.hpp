// Sorts planned images into actors, by their names and by what they show.
#pragma once

#include <set>
#include <vector>

#include "pipeline/slice/grouping.hpp"
#include "pipeline/slice/sheet.hpp"

namespace mmc3kit::pipeline {

/// For the images that the manifest does not claim. Makes each cell of a sheet of different things
/// an actor, unless the manifest speaks of that sheet as one.
std::vector<FileGroup> infer_actors(std::vector<SheetPlan>& plans, const Manifest& manifest,
                                    Notes& notes, Faults& faults);

/// For the images of one entry, whose groups become its animations.
std::vector<FileGroup> group_own_files(const std::vector<SheetPlan>& plans, const ActorEntry& entry,
                                       Faults& faults);

/// Warns where one entry's `source` takes files from an actor that is found by its name.
/// `claims` has the files of each entry, and `groups` index `plans`.
void tell_of_parted_actors(const std::vector<Source>& sources,
                           const std::vector<ActorEntry>& entries,
                           const std::vector<std::set<const Source*>>& claims,
                           const std::vector<FileGroup>& groups,
                           const std::vector<SheetPlan>& plans, Notes& notes);

}  // namespace mmc3kit::pipeline
