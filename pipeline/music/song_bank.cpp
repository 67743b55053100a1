#include "pipeline/music/song_bank.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/music/phrases.hpp"

namespace mmc3kit::music {
namespace {

// The bytes of a track, as in asm/include/mmc3/song.inc.
constexpr int kTrackRest = 0x60;
constexpr int kTrackTie = 0x61;
constexpr int kTrackInstrument = 0x62;
constexpr int kTrackPlay = 0x63;
constexpr int kTrackJump = 0x64;
constexpr int kTrackReturn = 0x65;
constexpr int kTrackEnd = 0x66;
constexpr int kTrackLength = 0x80;
constexpr std::size_t kLongestNote = 127;

// Writes notes, and their length and instrument only where the driver does not have them.
struct NoteWriter {
    Listing listing;
    std::size_t length = 0;
    std::string instrument;

    void write(int key, const std::string& steps, std::size_t frames) {
        if (key != kTrackRest && steps != instrument) {
            listing.byte(kTrackInstrument);
            listing.address(instrument = steps);
        }
        for (; frames > 0; frames -= length, key = kTrackTie) {
            if (const std::size_t wanted = std::min(frames, kLongestNote); wanted != length) {
                length = wanted;
                listing.byte(kTrackLength | static_cast<int>(length));
            }
            listing.byte(key);
        }
    }
};

// Takes the first pitch that sounds out of all of them, and gives it as the track's note.
int take_out_key(Steps& steps, int channel) {
    const auto first = std::ranges::find_if_not(steps, &Step::silent);
    if (first == steps.end()) return kTrackRest;
    const int pitch = channel == kNoiseChannel ? first->pitch & 15 : first->pitch;
    const int key = pitch < kNoteCount ? pitch : 0;
    for (Step& step : steps) {
        if (!step.silent()) step.pitch = (step.pitch - key) & 0xFF;
    }
    return key;
}

}  // namespace

/// One channel of a song.
struct SongBank::Part {
    int channel = 0;
    Steps steps;
    std::vector<Onset> onsets;
    std::optional<std::size_t> loop_start;
};

struct SongBank::Note {
    int key = kTrackRest;
    std::string instrument;
    std::size_t frames = 0;
    bool starts_loop = false;
    auto operator<=>(const Note&) const = default;
};

// Keeps only as much of a loop's second round as differs from the first, up to a note.
SongBank::Part SongBank::part_of(const Performance& song, int channel) {
    Part part{.channel = channel};
    for (const Sound& sound : song.channels[channel]) {
        part.steps.push_back(step_of(sound, channel));
        part.onsets.push_back(sound.onset);
    }
    const std::size_t loop = song.loop_frames;
    if (loop == 0) return part;
    std::size_t start = song.frames_heard_once();
    while (start > 0 && part.steps[start - 1] == part.steps[start - 1 + loop]) --start;
    for (std::size_t later = start; later <= song.frames_heard_once(); ++later) {
        if (part.onsets[later] != Onset::kNote && !part.steps[later].silent()) continue;
        start = later;
        break;
    }
    part.loop_start = start;
    part.steps.resize(start + loop);
    return part;
}

std::optional<std::string> SongBank::add(const Performance& song, int channel,
                                         std::size_t most_bytes) {
    const Part part = part_of(song, channel);
    if (std::ranges::all_of(part.steps, &Step::silent)) return "0";
    // A change of volume in mid-note is either a note of its own or part of the instrument.
    const SongBank before = *this;
    std::optional<std::string> smallest;
    for (const Onset least : {Onset::kChange, Onset::kNote}) {
        SongBank tried = before;
        auto label = tried.add_track(part, least, smallest ? listing_.size() - 1 : most_bytes);
        if (!label) continue;
        smallest = std::move(label);
        *this = std::move(tried);
    }
    return smallest;
}

std::optional<std::string> SongBank::add_track(const Part& part, Onset least,
                                               std::size_t most_bytes) {
    const auto notes = notes_of(part, least, most_bytes);
    if (!notes) return std::nullopt;
    std::string label = write_track(*notes, part.loop_start.has_value());
    if (listing_.size() > most_bytes) return std::nullopt;
    return label;
}

std::optional<std::vector<SongBank::Note>> SongBank::notes_of(const Part& part, Onset least,
                                                              std::size_t most_bytes) {
    // The longest come first, since their instruments may serve shorter notes too.
    const auto longer = [](const Steps& a, const Steps& b) {
        return a.size() != b.size() ? a.size() > b.size() : a < b;
    };
    std::map<Steps, std::vector<std::size_t>, decltype(longer)> notes_by_sound;
    std::vector<Note> notes;
    for (std::size_t first = 0, end = 1; first < part.steps.size(); first = end++) {
        while (end < part.steps.size() && part.onsets[end] < least && end != part.loop_start) ++end;
        Steps steps(part.steps.begin() + static_cast<std::ptrdiff_t>(first),
                    part.steps.begin() + static_cast<std::ptrdiff_t>(end));
        const Note note{take_out_key(steps, part.channel), "", end - first,
                        first == part.loop_start};
        if (note.key != kTrackRest) {
            notes_by_sound[std::move(steps)].push_back(notes.size());
        } else if (!notes.empty() && notes.back().key == kTrackRest && !note.starts_loop) {
            notes.back().frames += note.frames;
            continue;
        }
        notes.push_back(note);
    }
    for (const auto& sound : notes_by_sound) {
        auto found = std::ranges::find_if(instruments_, [&](const auto& instrument) {
            return instrument.first.starts_with(sound.first);
        });
        if (found == instruments_.end()) {
            found = instruments_.emplace(found, StepList(sound.first), new_label("steps"));
            listing_.label(found->second);
            found->first.write(listing_);
            if (listing_.size() > most_bytes) return std::nullopt;
        }
        for (const std::size_t note : sound.second) notes[note].instrument = found->second;
    }
    return notes;
}

std::string SongBank::write_track(const std::vector<Note>& notes, bool loops) {
    // The note that starts the loop is like no other, so no phrase holds it.
    std::map<Note, int> numbers;
    std::vector<int> symbols, bytes;
    NoteWriter plain;
    for (const Note& note : notes) {
        symbols.push_back(numbers.emplace(note, numbers.size()).first->second);
        const std::size_t before = plain.listing.size();
        plain.write(note.key, note.instrument, note.frames);
        bytes.push_back(static_cast<int>(plain.listing.size() - before));
    }

    struct Call {
        std::string label;
        std::size_t notes = 0;
        std::size_t last_length = 0;
        std::string last_instrument;
    };
    std::map<std::size_t, Call> calls;
    for (const Phrase& phrase : find_phrases(symbols, bytes)) {
        NoteWriter writer;
        const std::string label = new_label("phrase");
        writer.listing.label(label);
        for (const Note& note : std::span(notes).subspan(phrase.starts[0], phrase.length))
            writer.write(note.key, note.instrument, note.frames);
        writer.listing.byte(kTrackReturn);
        listing_.append(writer.listing);
        for (const std::size_t start : phrase.starts)
            calls[start] = {label, phrase.length, writer.length, writer.instrument};
    }

    NoteWriter writer;
    std::string label = new_label("track");
    writer.listing.label(label);
    for (std::size_t index = 0; index < notes.size();) {
        if (const auto call = calls.find(index); call != calls.end()) {
            writer.listing.byte(kTrackPlay);
            writer.listing.address(call->second.label);
            writer.listing.byte(0);
            writer.length = call->second.last_length;
            if (!call->second.last_instrument.empty())
                writer.instrument = call->second.last_instrument;
            index += call->second.notes;
            continue;
        }
        const Note& note = notes[index++];
        if (note.starts_loop) {
            writer.listing.label(label + "_loop");
            writer.length = 0;
            writer.instrument.clear();
        }
        writer.write(note.key, note.instrument, note.frames);
    }
    writer.listing.byte(loops ? kTrackJump : kTrackEnd);
    if (loops) writer.listing.address(label + "_loop");
    listing_.append(writer.listing);
    return label;
}

std::string SongBank::new_label(const char* kind) {
    return fmt::format("{}_{}_{}", prefix_, kind, ++labels_);
}

}  // namespace mmc3kit::music
