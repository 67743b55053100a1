// The tracks of the songs that lie together, and the instruments that they share.
#pragma once

#include <optional>

#include "pipeline/music/steps.hpp"

namespace mmc3kit::music {

class SongBank {
public:
    /// Every label starts with `prefix`.
    explicit SongBank(std::string prefix) : prefix_(std::move(prefix)) {}

    /// Adds one channel of a song, and gives its track's label, or "0" if it is silent. Gives
    /// nothing, and changes nothing, if the bank would grow beyond `most_bytes`.
    std::optional<std::string> add(const Performance& song, int channel, std::size_t most_bytes);
    void add_other(const Listing& data) { listing_.append(data); }
    const Listing& listing() const { return listing_; }

private:
    struct Part;
    struct Note;

    static Part part_of(const Performance& song, int channel);
    std::optional<std::string> add_track(const Part& part, Onset least, std::size_t most_bytes);
    std::optional<std::vector<Note>> notes_of(const Part& part, Onset least,
                                              std::size_t most_bytes);
    std::string write_track(const std::vector<Note>& notes, bool loops);
    std::string new_label(const char* kind);

    std::string prefix_;
    int labels_ = 0;
    std::vector<std::pair<StepList, std::string>> instruments_;
    Listing listing_;
};

}  // namespace mmc3kit::music
