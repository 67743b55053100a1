// A folder that holds `Idle` and `Run` is an actor. That tells what the words alone cannot: its
// `Double Jump` is an animation and no actor `double`, and the folder `Duck` is a duck.
#pragma once

#include <map>
#include <set>

#include "pipeline/slice/path_reading.hpp"

namespace mmc3kit::pipeline {

class ActorFolders {
public:
    explicit ActorFolders(const std::vector<PathReading>& readings);

    /// Gives the file its actor or its animation, if its surroundings say other than its words do.
    bool settle(PathReading& reading) const;

    /// Some file in it is named for an animation alone.
    bool holds_animations(const std::string& folder) const;

private:
    /// The files of a folder, and its folders of numbered frames.
    struct Contents {
        std::set<Words> names;
        std::set<Words> animations;  // the names that are those of animations alone
        std::set<int> heights;       // of their frames
        std::map<Words, int> prefixes;
        bool animation_files = false;
        bool plainly_actor = false;
    };

    const Contents& contents_of(const Words& folders) const;
    bool is_lone_noun(const Words& home, const Words& name) const;
    bool is_animation_of_folder(const Words& home, const Words& name, const PathReading& reading,
                                bool is_folder) const;
    bool is_in_noun_folder(const Words& home) const;

    std::map<std::string, Contents> folders_;
};

}  // namespace mmc3kit::pipeline
