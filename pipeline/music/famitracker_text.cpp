#include <fmt/format.h>

#include <algorithm>

#include "pipeline/music/famitracker.hpp"
#include "pipeline/music/words.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::music::famitracker {
namespace {

constexpr std::size_t kMostColumns = 32;
constexpr int kLastByte = 255;

// The words of a line, taken from its left.
class Words {
public:
    explicit Words(std::string_view line) : rest_(trim(line)) {}

    bool done() const { return rest_.empty(); }

    std::string_view next() {
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t"));
        rest_ = trim(rest_.substr(word.size()));
        return word;
    }

    int number(const char* what, int least, int most, int base = 10) {
        return number_from(next(), what, least, most, base);
    }

    void colon() {
        const std::string_view word = next();
        if (word != ":")
            throw InputError("expected ':' " +
                             (word.empty() ? "and more" : "before " + quote(word)));
    }

    std::vector<int> list(const char* what, int least, int most, int base = 10) {
        colon();
        std::vector<int> values;
        while (!done()) {
            if (std::ssize(values) == kMostListValues)
                throw InputError(fmt::format("the list has over {} values", kMostListValues));
            values.push_back(number(what, least, most, base));
        }
        return values;
    }

    std::string name() const {
        const bool quoted = rest_.size() >= 2 && rest_.front() == '"' && rest_.back() == '"';
        return std::string(quoted ? rest_.substr(1, rest_.size() - 2) : rest_);
    }

private:
    std::string_view rest_;
};

void read_key(const std::string& word, Cell& cell) {
    if (word == "...") return;
    if (word == "---") {
        cell.key = Cell::Key::kCut;
    } else if (word == "===") {
        cell.key = Cell::Key::kRelease;
    } else if (word.starts_with("^-")) {
        cell.key = Cell::Key::kEcho;
    } else if (word.size() == 3 && word.ends_with("-#")) {
        cell.key = Cell::Key::kNote;
        cell.note = number_from(word.substr(0, 1), "the noise's pitch", 0, 15, kHex);
    } else {
        constexpr std::string_view kScale = "C D EF G A B";
        constexpr std::string_view kSigns = "B-#";
        const bool whole = word.size() == 3 && word[2] >= '0' && word[2] <= '7';
        const std::size_t step = whole ? kScale.find(word[0]) : std::string_view::npos;
        const std::size_t sign = whole ? kSigns.find(word[1]) : std::string_view::npos;
        if (step == std::string_view::npos || sign == std::string_view::npos) {
            throw InputError((word.empty() ? "the row ends early, where there" : quote(word)) +
                             " should be a note from C-0 to B-7, or one of ... --- ===");
        }
        cell.key = Cell::Key::kNote;
        cell.note =
            std::clamp(12 * (word[2] - '0') + static_cast<int>(step + sign) - 1, 0, kNoteCount - 1);
    }
}

class ModuleReader {
public:
    explicit ModuleReader(Omissions& omissions) : omissions_(omissions) {}

    void read_line(std::string_view line) {
        ++line_;
        Words words(line);
        const std::string command = to_upper(words.next());
        if (command.empty() || command.starts_with('#')) return;
        if (!read_track_line(command, words) && !read_setting(command, words) &&
            !read_definition(command, words) && !is_without_sound(command)) {
            throw InputError(quote(command) + " is no command of FamiTracker's text export" +
                             spelling_hint(command, {"ROW", "PATTERN", "ORDER", "COLUMNS", "TRACK",
                                                     "MACRO", "INST2A03"}));
        }
    }

    Module finish() {
        module_.frame_rate = rate_ != 0 ? rate_ : pal_ ? 50 : kFramesPerSecond;
        return std::move(module_);
    }

private:
    // Remarks, and the samples and instruments of channels whose notes get a warning of their own.
    static bool is_without_sound(const std::string& command) {
        static const std::set<std::string, std::less<>> commands{
            "TITLE",    "AUTHOR",    "COPYRIGHT",    "COMMENT",      "BOOKMARK",        "JSON",
            "DPCMDEF",  "DPCM",      "KEYDPCM",      "EXPANSION",    "N163CHANNELS",    "N163WAVE",
            "MACROS5B", "MACROVRC6", "MACRON163",    "INSTVRC6",     "INSTVRC7",        "INSTFDS",
            "INSTN163", "INSTS5B",   "FDSWAVE",      "PLAYBACKRATE", "USEEXTERNALOPLL", "FDSMOD",
            "FDSMACRO", "OPLLPATCH", "USESURVEYMIX", "LEVELOFFSET"};
        return commands.contains(command);
    }

    bool read_setting(const std::string& command, Words& words) {
        if (command == "MACHINE") {
            pal_ = words.number("MACHINE", 0, 1) == 1;
        } else if (command == "FRAMERATE") {
            const std::string_view word = words.next();
            rate_ = word == "0" ? 0 : number_from(word, "FRAMERATE, unless 0,", 16, 800);
        } else if (command == "VIBRATO") {
            module_.old_vibrato = words.number("VIBRATO", 0, 1) == 0;
        } else if (command == "SPLIT") {
            module_.least_tempo = words.number("SPLIT", 0, kLastByte);
        } else if (command == "TUNING" || command == "DETUNE" || command == "LINEARPITCH") {
            while (!words.done()) {
                if (words.next() != "0") omissions_.add("the setting " + command, line_);
            }
        } else {
            return false;
        }
        return true;
    }

    bool read_definition(const std::string& command, Words& words) {
        if (command == "MACRO") {
            const int type = words.number("the macro's type", 0, kMacroTypeCount - 1);
            Macro& macro = module_.macros[{type, words.number("the macro's number", 0, kLastByte)}];
            macro.line = line_;
            macro.loop = words.number("the macro's loop point", -1, kLastByte);
            macro.release = words.number("the macro's release point", -1, kLastByte);
            macro.mode = words.number("the macro's setting", 0, kLastByte);
            macro.values = words.list("a macro's value", -128, 127);
            if (macro.loop >= std::ssize(macro.values)) macro.loop = -1;
            if (macro.release >= std::ssize(macro.values)) macro.release = -1;
        } else if (command == "INST2A03") {
            auto& macros = module_.instruments[words.number("the instrument", 0, kLastByte)];
            for (int& macro : macros) macro = words.number("a macro's number", -1, kLastByte);
        } else if (command == "GROOVE") {
            std::vector<int>& speeds = module_.grooves[words.number("the groove", 0, kLastByte)];
            words.number("the groove's length", 1, kLastByte);
            speeds = words.list("a groove's speed", 1, kLastByte);
            if (speeds.empty()) throw InputError("the groove has no speeds");
        } else if (command == "USEGROOVE") {
            for (const int track : words.list("a track's number", 1, kMostSongs))
                module_.grooved_tracks.insert(track);
        } else {
            return false;
        }
        return true;
    }

    bool read_track_line(const std::string& command, Words& words) {
        if (command == "ROW") {
            read_row(words);
        } else if (command == "PATTERN") {
            pattern_ = words.number("the pattern", 0, kLastByte, kHex);
        } else if (command == "ORDER") {
            read_order(words);
        } else if (command == "COLUMNS") {
            read_columns(words);
        } else if (command == "TRACK") {
            open_track(words);
        } else {
            return false;
        }
        return true;
    }

    void open_track(Words& words) {
        if (module_.tracks.size() == kMostSongs)
            throw InputError(fmt::format("a file holds at most {} tracks", kMostSongs));
        Track& opened = module_.tracks.emplace_back();
        opened.line = line_;
        opened.rows = words.number("the number of rows", 1, kLastByte + 1);
        opened.speed = words.number("the speed", 0, kLastByte);
        opened.tempo = words.number("the tempo", 0, kLastByte);
        opened.name = words.name();
        pattern_ = -1;
    }

    void read_columns(Words& words) {
        if (module_.tracks.empty() || !module_.tracks.back().effect_columns.empty())
            throw InputError("COLUMNS must come once, after each TRACK");
        std::vector<int> columns = words.list("a channel's number of effects", 1, 4);
        if (columns.size() < kChannelCount || columns.size() > kMostColumns) {
            throw InputError(fmt::format("COLUMNS lists {} channels; a track has {} to {}",
                                         columns.size(), kChannelCount, kMostColumns));
        }
        module_.tracks.back().effect_columns = std::move(columns);
    }

    Track& track() {
        if (module_.tracks.empty() || module_.tracks.back().effect_columns.empty())
            throw InputError("a TRACK and its COLUMNS must come before this line");
        return module_.tracks.back();
    }

    void read_order(Words& words) {
        std::vector<std::vector<int>>& orders = track().orders;
        const std::size_t number = words.number("the order", 0, kLastByte, kHex);
        if (number != orders.size())
            throw InputError(fmt::format("ORDER {:02X} should come next", orders.size()));
        orders.push_back(words.list("a pattern", 0, kLastByte, kHex));
        if (orders.back().size() != track().effect_columns.size()) {
            throw InputError(fmt::format("the order has {} patterns, and COLUMNS lists {} channels",
                                         orders.back().size(), track().effect_columns.size()));
        }
    }

    void read_row(Words& words) {
        Track& open = track();
        if (pattern_ < 0) throw InputError("a PATTERN must come before this line");
        const int row = words.number("the row", 0, kLastByte, kHex);
        for (int channel = 0; channel < std::ssize(open.effect_columns); ++channel) {
            words.colon();
            Cell cell = read_cell(words, open.effect_columns[channel]);
            if (cell.key != Cell::Key::kNone || cell.instrument || cell.volume ||
                !cell.effects.empty()) {
                open.cells[{channel, pattern_, row}] = std::move(cell);
            }
        }
        if (!words.done())
            throw InputError(quote(words.next()) +
                             " comes after the last column that COLUMNS lists");
    }

    Cell read_cell(Words& words, int effect_columns) const {
        Cell cell;
        cell.line = line_;
        read_key(to_upper(words.next()), cell);
        if (const std::string_view word = words.next(); word == "&&") {
            cell.legato = true;
        } else if (word != "..") {
            cell.instrument = number_from(word, "the instrument", 0, kLastByte, kHex);
        }
        if (const std::string_view word = words.next(); word != ".")
            cell.volume = number_from(word, "the volume", 0, kLoudest, kHex);
        for (int column = 0; column < effect_columns; ++column) {
            const std::string word = to_upper(words.next());
            if (word == "...") continue;
            if (word.size() != 3) {
                throw InputError((word.empty() ? "the row ends early, where there" : quote(word)) +
                                 " should be an effect such as 4A3, or ...");
            }
            cell.effects.push_back(
                {word[0], number_from(word.substr(1), "the effect's value", 0, kLastByte, kHex)});
        }
        return cell;
    }

    Omissions& omissions_;
    Module module_;
    int line_ = 0;
    int pattern_ = -1;
    int rate_ = 0;
    bool pal_ = false;
};

}  // namespace

Module parse_module(std::string_view text, const std::string& file, Omissions& omissions) {
    ModuleReader reader(omissions);
    for_each_line(text, file, [&](std::string_view line) { reader.read_line(line); });
    Module module = reader.finish();
    if (module.tracks.empty()) throw InputError(file + ": has no TRACK");
    for (const Track& track : module.tracks) {
        if (track.orders.empty())
            throw InputError(fmt::format("{}:{}: this track has no ORDER", file, track.line));
    }
    return module;
}

}  // namespace mmc3kit::music::famitracker
