// A folder often holds one piece of art twice: a source beside its export, or a preview beside a
// sheet. The file whose format comes first in the list is used, and the other is passed over with
// a note. docs/sources.md has the rules.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {

/// Whether a file's name says what it shows, as "walk" and "3" do not.
bool names_a_thing(std::string_view path);

/// Judges the files of one format against the sources of the formats before it.
class Doubles {
public:
    /// `earlier` must stay as it is while this is in use.
    Doubles(const std::vector<Source>& earlier, Notes& notes);

    /// Whether a file is passed over for its name alone, and so need not be decoded.
    bool by_name(const std::string& path);

    /// For each of `sources`, whether it is passed over for what it holds.
    std::vector<bool> by_content(const std::vector<const Source*>& sources);

private:
    using WordSet = std::set<std::string>;

    bool pass_over_for(const std::string& path, const Source& used);
    bool pass_over_in_doubt(const std::string& path, const std::string& reason);
    const Source* export_of_a_tag(const Source& source) const;
    const Source* sheet_of_its_actor(const Source& source) const;

    std::vector<const Source*> earlier_;
    Notes& notes_;
    std::map<WordSet, const Source*> by_path_words_;
    std::map<WordSet, const Source*> by_name_words_;
};

}  // namespace mmc3kit::pipeline
