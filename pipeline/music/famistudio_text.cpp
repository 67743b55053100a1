#include <fmt/format.h>

#include <algorithm>

#include "pipeline/music/famistudio.hpp"
#include "pipeline/music/words.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::music::famistudio {
namespace {

constexpr std::size_t kMostAttributes = 256;
constexpr std::size_t kMostLanes = 64;
constexpr int kMostSongColumns = 1024;
constexpr int kLongestNoteRows = 1 << 20;

// The rest of a line: Name="Lead" Length="4". Each is taken once, so that the unknown ones remain.
class Attributes {
public:
    explicit Attributes(std::string_view text) {
        while (!(text = trim(text)).empty()) {
            const std::size_t equals = text.find('=');
            const std::string name(trim(text.substr(0, equals)));
            const std::string_view rest =
                equals == std::string_view::npos ? "" : trim(text.substr(equals + 1));
            // A quote within a value is doubled.
            std::size_t end = rest.find('"', 1);
            while (end != std::string_view::npos && rest.substr(end).starts_with("\"\""))
                end = rest.find('"', end + 2);
            if (!rest.starts_with('"') || end == std::string_view::npos)
                throw InputError(quote(text) + " should have the form Name=\"value\"");
            if (values_.size() == kMostAttributes)
                throw InputError(fmt::format("the line has over {} attributes", kMostAttributes));
            values_[name] = rest.substr(1, end - 1);
            text = rest.substr(end + 1);
        }
    }

    std::optional<std::string> take(const char* name) {
        const auto node = values_.extract(name);
        return node.empty() ? std::nullopt : std::optional(node.mapped());
    }

    std::string text(const char* name) {
        std::optional<std::string> value = take(name);
        if (!value) throw InputError(fmt::format("{}=\"...\" is missing", name));
        return std::move(*value);
    }

    bool flag(const char* name, bool otherwise) {
        const std::string value = to_lower(take(name).value_or(otherwise ? "true" : "false"));
        if (value != "true" && value != "false")
            throw InputError(fmt::format("{} is {}; it must be True or False", name, quote(value)));
        return value == "true";
    }

    int number(const char* name, int least, int most) {
        return number_from(text(name), name, least, most);
    }

    std::optional<int> optional_number(const char* name, int least, int most) {
        return values_.contains(name) ? std::optional(number(name, least, most)) : std::nullopt;
    }

    std::vector<int> numbers(const char* name, char separator, int least, int most) {
        const std::string all = take(name).value_or("");
        std::vector<int> numbers;
        if (all.empty()) return numbers;
        if (std::ranges::count(all, separator) >= kMostListValues)
            throw InputError(fmt::format("{} has over {} numbers", name, kMostListValues));
        for (const std::string_view part : split(all, separator))
            numbers.push_back(number_from(trim(part), name, least, most));
        return numbers;
    }

    const std::map<std::string, std::string>& remaining() const { return values_; }

private:
    std::map<std::string, std::string> values_;
};

int pitch_named(const std::string& name) {
    const std::vector<std::string> scale{"C",  "C#", "D",  "D#", "E",  "F",
                                         "F#", "G",  "G#", "A",  "A#", "B"};
    const auto step = std::ranges::find(scale, to_upper(name.substr(0, name.size() - 1)));
    if (step == scale.end() || name.back() < '0' || name.back() > '7')
        throw InputError(quote(name) + " should be a note from C0 to B7, such as F#3");
    return 12 * (name.back() - '0') + static_cast<int>(step - scale.begin());
}

Envelope envelope_from(Attributes& attributes) {
    Envelope envelope{
        .values = attributes.numbers("Values", ',', -128, 127),
        .loop = attributes.optional_number("Loop", -1, kMostListValues).value_or(-1),
        .release = attributes.optional_number("Release", -1, kMostListValues).value_or(-1),
        .relative = attributes.flag("Relative", false)};
    if (envelope.loop >= std::ssize(envelope.values)) envelope.loop = -1;
    if (envelope.loop < 0 || envelope.release >= std::ssize(envelope.values)) envelope.release = -1;
    return envelope;
}

using Numbering = std::map<std::string, int>;

int number_of(const Numbering& known, const std::string& name, const char* kind) {
    const auto found = known.find(name);
    if (found == known.end())
        throw InputError(fmt::format("no {} above is named {}", kind, quote(name)));
    return found->second;
}

template <class Item>
Item& last_of(std::vector<Item>& items, const char* kind) {
    if (items.empty())
        throw InputError(fmt::format("the line of its {} must come before this one", kind));
    return items.back();
}

class ProjectReader {
public:
    explicit ProjectReader(Omissions& omissions) : omissions_(omissions) {}

    void read_line(std::string_view line) {
        ++line_;
        line = trim(line);
        const std::string_view kind = line.substr(0, line.find_first_of(" \t"));
        if (kind.empty() || kind == "DPCMSample" || kind == "DPCMMapping") return;
        Attributes attributes(line.substr(kind.size()));
        if (kind == "Note") {
            read_note(attributes);
        } else if (kind == "Pattern") {
            patterns_[attributes.text("Name")] = static_cast<int>(lane().patterns.size());
            lane().patterns.emplace_back();
        } else if (kind == "PatternInstance") {
            const int column = attributes.number("Time", 0, kMostSongColumns);
            lane().instances[column] = number_of(patterns_, attributes.text("Pattern"), "Pattern");
        } else if (kind == "Channel") {
            open_lane(attributes.text("Type"));
        } else if (kind == "PatternCustomSettings") {
            const std::size_t column = attributes.number("Time", 0, kMostSongColumns);
            if (column < song().columns.size())
                song().columns[column] = column_from(attributes, "Length");
        } else if (kind == "Song") {
            open_song(attributes);
        } else {
            read_definition(kind, attributes);
        }
    }

    Project finish() { return std::move(project_); }

private:
    Song& song() { return last_of(project_.songs, "Song"); }
    Lane& lane() { return last_of(song().lanes, "Channel"); }

    void read_definition(std::string_view kind, Attributes& attributes) {
        if (kind == "Project") {
            famitracker_tempo_ = attributes.take("TempoMode") == "FamiTracker";
            if (attributes.flag("PAL", false)) project_.frame_rate = 50;
            if (attributes.take("Tuning").value_or("440") != "440")
                omissions_.add("the setting Tuning", line_);
        } else if (kind == "Instrument") {
            if (project_.instruments.size() == kMostListValues * 16)
                throw InputError(
                    fmt::format("a file holds at most {} instruments", kMostListValues * 16));
            instruments_[attributes.text("Name")] = static_cast<int>(project_.instruments.size());
            project_.instruments.emplace_back();
        } else if (kind == "Envelope") {
            const std::vector<std::string> types{"Volume", "Arpeggio", "Pitch", "DutyCycle"};
            const auto type = std::ranges::find(types, attributes.text("Type"));
            if (type != types.end())
                last_of(project_.instruments, "Instrument")[type - types.begin()] =
                    envelope_from(attributes);
        } else if (kind == "Arpeggio") {
            arpeggios_[attributes.text("Name")] = static_cast<int>(project_.arpeggios.size());
            project_.arpeggios.push_back(envelope_from(attributes));
        } else {
            throw InputError(quote(kind) + " is no object of FamiStudio's text export" +
                             spelling_hint(kind, {"Note", "Pattern", "PatternInstance", "Channel",
                                                  "Song", "Instrument", "Envelope"}));
        }
    }

    Column column_from(Attributes& attributes, const char* length) const {
        Column column{.rows = attributes.number(length, 1, 1 << 12)};
        if (famitracker_tempo_) return column;
        const int note_length = attributes.number("NoteLength", 1, 255);
        column.rows *= note_length;
        column.groove = attributes.numbers("Groove", '-', note_length, note_length + 1);
        if (column.groove.empty()) column.groove = {note_length};
        const std::optional<std::string> padding = attributes.take("GroovePaddingMode");
        if (padding == "Beginning") column.padding = Column::Padding::kBeginning;
        if (padding == "End") column.padding = Column::Padding::kEnd;
        return column;
    }

    void open_song(Attributes& attributes) {
        if (project_.songs.size() == kMostSongs)
            throw InputError(fmt::format("a file holds at most {} songs", kMostSongs));
        Song& opened = project_.songs.emplace_back();
        opened.name = attributes.text("Name");
        const int length = attributes.number("Length", 1, kMostSongColumns);
        opened.columns.assign(length, column_from(attributes, "PatternLength"));
        opened.loop_column = std::min(
            attributes.optional_number("LoopPoint", -1, kMostSongColumns).value_or(0), length - 1);
        if (!famitracker_tempo_) return;
        opened.tempo = attributes.number("FamiTrackerTempo", 1, 255);
        opened.speed = attributes.number("FamiTrackerSpeed", 1, 255);
    }

    void open_lane(const std::string& type) {
        if (song().lanes.size() == kMostLanes)
            throw InputError(fmt::format("a song has at most {} channels", kMostLanes));
        const std::vector<std::string> types{"Square1", "Square2", "Triangle", "Noise"};
        song().lanes.push_back(
            {.channel = static_cast<int>(std::ranges::find(types, type) - types.begin())});
        lacked_lane_ = type == "DPCM" ? "the DPCM channel" : "expansion audio";
        patterns_.clear();
    }

    void read_key(Attributes& attributes, Note& note) const {
        const std::string value = attributes.take("Value").value_or("");
        if (value == "Stop") {
            note.key = Note::Key::kStop;
        } else if (value == "Release") {
            note.key = Note::Key::kRelease;
        } else if (!value.empty()) {
            note.key = Note::Key::kNote;
            note.pitch = pitch_named(value);
        }
        if (const auto name = attributes.take("Instrument"))
            note.instrument = number_of(instruments_, *name, "Instrument");
        if (const auto name = attributes.take("Arpeggio"))
            note.arpeggio = number_of(arpeggios_, *name, "Arpeggio");
        if (const auto name = attributes.take("SlideTarget"))
            note.slide_target = pitch_named(*name);
        note.duration = attributes.optional_number("Duration", 0, kLongestNoteRows);
        note.release = attributes.optional_number("Release", 0, kLongestNoteRows);
        note.attack = attributes.flag("Attack", true);
    }

    void read_note(Attributes& attributes) {
        Note note;
        const int row = attributes.number("Time", 0, kLongestNoteRows);
        note.speed = attributes.optional_number("Speed", 1, 255);
        read_key(attributes, note);
        if (lane().channel == kChannelCount) {
            if (note.key == Note::Key::kNote) omissions_.add(lacked_lane_, line_);
        } else {
            note.volume = attributes.optional_number("Volume", 0, kLoudest);
            note.volume_target = attributes.optional_number("VolumeSlideTarget", 0, kLoudest);
            note.vibrato_speed = attributes.optional_number("VibratoSpeed", 0, 12);
            note.vibrato_depth = attributes.optional_number("VibratoDepth", 0, 15);
            note.fine_pitch = attributes.optional_number("FinePitch", -128, 127);
            note.duty = attributes.optional_number("DutyCycle", 0, 7);
            note.delay = attributes.optional_number("NoteDelay", 0, 255);
            note.cut_delay = attributes.optional_number("CutDelay", 0, 255);
            for (const auto& unknown : attributes.remaining())
                omissions_.add("the effect " + quote(unknown.first), line_);
        }
        last_of(lane().patterns, "Pattern")[row] = note;
    }

    Omissions& omissions_;
    Project project_;
    Numbering instruments_, arpeggios_, patterns_;
    std::string lacked_lane_;
    bool famitracker_tempo_ = false;
    int line_ = 0;
};

}  // namespace

bool is_project(std::string_view text) {
    const std::size_t start = text.find_first_not_of(" \t\n");
    return start != std::string_view::npos && text.substr(start).starts_with("Project");
}

Project parse_project(std::string_view text, const std::string& file, Omissions& omissions) {
    ProjectReader reader(omissions);
    for_each_line(text, file, [&](std::string_view line) { reader.read_line(line); });
    Project project = reader.finish();
    if (project.songs.empty()) throw InputError(file + ": has no Song");
    return project;
}

}  // namespace mmc3kit::music::famistudio
