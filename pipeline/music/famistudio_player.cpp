// Lays a song's columns end to end, times their rows, and plays them, the loop twice.
#include <algorithm>
#include <utility>

#include "pipeline/music/famistudio_voice.hpp"

namespace mmc3kit::music::famistudio {
namespace {

constexpr std::size_t kLongestSlideRows = 256;

using NotesByRow = std::map<std::size_t, const Note*>;

// The frames of each row of a column, with FamiStudio's tempo: one, or two before an idle frame.
void add_grooved_rows(const Column& column, std::vector<int>& row_frames) {
    const int shortest = std::ranges::min(column.groove);
    const int idle = column.padding == Column::Padding::kBeginning ? 0
                     : column.padding == Column::Padding::kMiddle  ? shortest / 2
                                                                   : shortest;
    const std::size_t end = row_frames.size() + column.rows;
    for (std::size_t note = 0;; ++note) {
        const int length = column.groove[note % column.groove.size()];
        for (int frame = 0; frame < length; ++frame) {
            if (length != shortest && frame == idle && (note != 0 || frame != 0)) {
                ++row_frames.back();
            } else if (row_frames.size() == end) {
                return;
            } else {
                row_frames.push_back(1);
            }
        }
    }
}

class SongPlayer {
public:
    SongPlayer(const Project& project, const Song& song, FrameBudget& budget)
        : project_(project), song_(song), budget_(budget), speed_(song.speed) {
        for (std::size_t column = 0; column < song.columns.size(); ++column) lay_out(column);
        for (int channel = 0; channel < kChannelCount; ++channel)
            voices_.emplace_back(project, channel);
    }

    Performance play() {
        Performance heard{.name = song_.name};
        play_from(0, heard);
        if (song_.loop_column >= 0) {
            const std::size_t once = heard.frames();
            play_from(loop_row_, heard);
            heard.loop_frames = heard.frames() - once;
        }
        return at_frame_rate(std::move(heard), project_.frame_rate);
    }

private:
    // The rows at which the note that sounds on a channel is released, and stops.
    struct Ends {
        std::optional<std::size_t> release, stop;
    };

    void lay_out(std::size_t number) {
        const Column& column = song_.columns[number];
        const std::size_t first = row_frames_.size();
        if (std::cmp_equal(number, song_.loop_column)) loop_row_ = first;
        budget_.require_room(song_.name, first + column.rows);
        if (song_.tempo == 0) add_grooved_rows(column, row_frames_);
        row_frames_.resize(first + column.rows);
        for (const Lane& lane : song_.lanes) {
            const auto instance = lane.instances.find(number);
            if (instance == lane.instances.end()) continue;
            for (const auto& [row, note] : lane.patterns[instance->second]) {
                if (row >= column.rows) break;
                if (note.speed) speeds_[first + row] = *note.speed;
                if (lane.channel < kChannelCount) notes_[lane.channel][first + row] = &note;
            }
        }
    }

    // With FamiTracker's tempo. The speed carries over into the loop's second round.
    void time_rows_from(std::size_t first) {
        for (std::size_t row = first; row < row_frames_.size(); ++row) {
            if (row == loop_row_) clock_ = clock_at_loop_.value_or(clock_);
            if (row == loop_row_) clock_at_loop_ = clock_;
            if (const auto found = speeds_.find(row); found != speeds_.end())
                speed_ = found->second;
            row_frames_[row] = clock_.frames_of_row(speed_, song_.tempo, project_.frame_rate);
        }
    }

    void play_from(std::size_t first, Performance& heard) {
        if (song_.tempo != 0) time_rows_from(first);
        std::array<Ends, kChannelCount> ends;
        // A note that rings into the loop ends where the one before the loop would.
        for (int channel = 0; channel < kChannelCount; ++channel) {
            for (const auto& [row, note] : notes_[channel]) {
                if (row >= first) break;
                note_ends(*note, row, ends[channel]);
            }
        }
        for (std::size_t row = first; row < row_frames_.size(); ++row) {
            for (int channel = 0; channel < kChannelCount; ++channel)
                voices_[channel].start_row(note_at(notes_[channel], row, ends[channel]));
            for (int frame = 0; frame < row_frames_[row]; ++frame) {
                budget_.spend_frame(song_.name);
                for (int channel = 0; channel < kChannelCount; ++channel)
                    heard.channels[channel].push_back(voices_[channel].next_frame());
            }
        }
    }

    static bool ends_a_note(const Note& note) {
        return note.key == Note::Key::kNote || note.key == Note::Key::kStop;
    }

    // How many frames into its row a note ends a slide, if it does.
    static std::optional<int> ends_pitch_slide(const Note& note) {
        if (!ends_a_note(note) && !note.cut_delay) return std::nullopt;
        return note.delay.value_or(note.cut_delay.value_or(0));
    }

    static std::optional<int> ends_volume_slide(const Note& note) {
        return note.volume ? std::optional(note.delay.value_or(0)) : std::nullopt;
    }

    static void note_ends(const Note& note, std::size_t row, Ends& ends) {
        if (!ends_a_note(note)) return;
        ends = {};
        if (note.release) ends.release = row + *note.release;
        if (note.duration) ends.stop = row + *note.duration;
    }

    std::optional<PlacedNote> note_at(const NotesByRow& notes, std::size_t row, Ends& ends) const {
        const auto found = notes.find(row);
        if (found == notes.end() && row != ends.release && row != ends.stop) return std::nullopt;
        PlacedNote placed{found == notes.end() ? Note{} : *found->second};
        Note& note = placed.note;
        if (ends_a_note(note)) {
            note_ends(note, row, ends);
        } else if (row == ends.stop || row == ends.release) {
            note.key = row == ends.stop ? Note::Key::kStop : Note::Key::kRelease;
        }
        if (note.slide_target) {
            placed.pitch_slide_frames =
                note.cut_delay.value_or(frames_until(notes, row, ends.stop, ends_pitch_slide));
        }
        if (note.volume_target) {
            placed.volume_slide_frames = frames_until(notes, row, std::nullopt, ends_volume_slide);
        }
        return placed;
    }

    // From the note at `row` to the next that `ends_slide`, or to the row `last`.
    int frames_until(const NotesByRow& notes, std::size_t row, std::optional<std::size_t> last,
                     std::optional<int> (*ends_slide)(const Note&)) const {
        std::size_t end = std::min(
            {row + kLongestSlideRows, row_frames_.size(), last.value_or(row_frames_.size())});
        int frames = -notes.at(row)->delay.value_or(0);
        for (auto next = notes.upper_bound(row); next != notes.end() && next->first <= end;
             ++next) {
            const std::optional<int> delay = ends_slide(*next->second);
            if (!delay) continue;
            end = next->first;
            frames += *delay;
        }
        for (; row < end; ++row) frames += row_frames_[row];
        return frames;
    }

    const Project& project_;
    const Song& song_;
    FrameBudget& budget_;
    std::vector<Voice> voices_;
    std::array<NotesByRow, kChannelCount> notes_;
    std::map<std::size_t, int> speeds_;
    std::vector<int> row_frames_;
    std::size_t loop_row_ = 0;
    int speed_;
    RowClock clock_;
    std::optional<RowClock> clock_at_loop_;
};

}  // namespace

std::vector<Performance> perform(const Project& project) {
    FrameBudget budget;
    std::vector<Performance> performances;
    performances.reserve(project.songs.size());
    for (const Song& song : project.songs)
        performances.push_back(SongPlayer(project, song, budget).play());
    return performances;
}

}  // namespace mmc3kit::music::famistudio
