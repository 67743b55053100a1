#include "emu/host/fm2.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::host {
namespace {

constexpr unsigned kSoftResetCommand = 1;
constexpr unsigned kPowerCommand = 2;

// By the key RAMInitOption. Its other choice is random RAM, which gets the usual pattern.
constexpr std::uint64_t kUsualFceuxRam = 0x00000000FFFFFFFF;
std::uint64_t fceux_ram_pattern(std::string_view option) {
    return option == "1" ? ~std::uint64_t{0} : option == "2" ? 0 : kUsualFceuxRam;
}

class MovieParser {
public:
    void read_line(std::string_view line) {
        line = trim(line);
        if (line.starts_with('|')) {
            read_text_record(line);
        } else if (!line.empty()) {
            const std::string_view key = line.substr(0, line.find_first_of(" \t"));
            read_header(to_lower(key), trim(line.substr(key.size())));
        }
    }

    // A record is the command byte, then a byte for each pad that is plugged in.
    void read_binary_records(ByteView bytes) {
        const std::size_t size = 1U + (plugged_[0] ? 1 : 0) + (plugged_[1] ? 1 : 0);
        const std::uint64_t records = length_.value_or((bytes.size() + size - 1) / size);
        if (records > bytes.size() / size) {
            throw InputError("the movie is cut short; save it again");
        }
        for (std::size_t at = 0; at < records * size;) {
            const unsigned command = bytes[at++];
            Pads pads{};
            for (std::size_t port = 0; port < pads.size(); ++port) {
                if (plugged_[port]) pads[port] = bytes[at++];
            }
            add_frame(command, pads);
        }
    }

    InputScript finish() {
        hold({}, false);
        return std::move(script_);
    }

private:
    void read_header(const std::string& key, std::string_view value) {
        if (frames_ > 0) throw InputError("expected a record such as '|0|R......A|||'");
        const bool is_on = value != "0" && value != "false";
        if (key == "version" && value != "3") {
            throw InputError(fmt::format("only version 3 movies are read, not {}", quote(value)));
        }
        if (key == "savestate") {
            throw InputError("this movie starts from a save state; record one from power-on");
        }
        if (key == "saveram" && !value.empty()) {
            throw InputError(
                "this movie starts from a battery save of its own, which cannot be loaded; record "
                "one from power-on, or remove this line and give the save with --battery");
        }
        if ((key == "fourscore" || key == "port2" || key == "fds") && is_on) {
            throw InputError("only movies for a cartridge and two standard pads can be played");
        }
        if (key == "port0" || key == "port1") {
            if (is_on && value != "1") throw InputError("only standard pads can be played");
            plugged_[key == "port0" ? 0 : 1] = is_on;
        }
        if (key == "palflag" && is_on) script_.region = core::Region::kPal;
        if (key == "raminitoption") script_.ram_pattern = fceux_ram_pattern(value);
        if (key == "length") length_ = parse_number(value);
    }

    void read_text_record(std::string_view line) {
        constexpr std::size_t kLongestRecord = 256;
        const auto fields = split(line.substr(1, kLongestRecord), '|');
        const auto command = parse_number(trim(fields[0]));
        if (!command || fields.size() < 3) {
            throw InputError("expected a record such as '|0|R......A|||'");
        }
        if (length_ && frames_ >= *length_) return;
        add_frame(static_cast<unsigned>(*command), {read_pad(fields[1]), read_pad(fields[2])});
    }

    // "RLDUTSBA": any character but a space or a dot is a held button.
    static std::uint8_t read_pad(std::string_view field) {
        if (!field.empty() && field.size() != 8) {
            throw InputError(
                fmt::format("a pad takes 8 characters, as in 'R......A', not {}", quote(field)));
        }
        unsigned buttons = 0;
        for (const char c : field) buttons = buttons << 1 | (c != '.' && c != ' ' ? 1U : 0U);
        return static_cast<std::uint8_t>(buttons);
    }

    void add_frame(unsigned command, Pads pads) {
        // Each frame may cost a map entry, and a binary record is as little as one byte.
        constexpr std::uint32_t kMostMovieFrames = 2'000'000;
        if (frames_ == kMostMovieFrames) {
            throw InputError(fmt::format("a movie may hold {} frames at most", kMostMovieFrames));
        }
        if ((command & kSoftResetCommand) != 0) script_.resets.insert(frames_);
        if ((command & kPowerCommand) != 0 && frames_ > 0) script_.power_cycles.insert(frames_);
        hold(pads, (command & (kSoftResetCommand | kPowerCommand)) != 0);
        ++frames_;
    }

    // A frame of FCEUX's starts at line 240, so a game that polls sees its buttons a line
    // before our frame starts. One that is about to be restarted never does.
    void hold(Pads pads, bool restarts) {
        if (!restarts && frames_ > 0 && script_.pads_at(frames_) != pads) {
            script_.late_changes[frames_ - 1] = pads;
        }
        script_.hold(frames_, pads);
    }

    InputScript script_{.starts_as_fceux = true, .ram_pattern = kUsualFceuxRam};
    std::array<bool, 2> plugged_{true, true};
    std::optional<std::uint64_t> length_;
    std::uint32_t frames_ = 0;
};

// Where the '|' that opens a binary input log stands, or npos in a text movie.
std::size_t binary_log_start(std::string_view raw) {
    const std::size_t log = raw.find("\n|");
    const std::string_view header = raw.substr(0, log);
    const bool is_binary =
        header.find("\nbinary 1") != raw.npos || header.find("\nbinary true") != raw.npos;
    return is_binary && log != raw.npos ? log + 1 : raw.npos;
}

}  // namespace

bool is_fm2(ByteView bytes) {
    // "version" is always a movie's first word. Marks and UTF-16's zeros are no letters.
    std::string letters;
    for (const char c : as_text(bytes.first(std::min<std::size_t>(bytes.size(), 64)))) {
        if (c > ' ' && c < 0x7F) letters += c;
    }
    return to_lower(letters).starts_with("version");
}

InputScript parse_fm2(ByteView bytes, std::string_view name) {
    const std::size_t log = binary_log_start(as_text(bytes));
    MovieParser parser;
    for_each_line(decode_text(bytes.first(std::min(log, bytes.size())), name), name,
                  [&](std::string_view line) { parser.read_line(line); });
    try {
        if (log < bytes.size()) parser.read_binary_records(bytes.subspan(log + 1));
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name, error.what()));
    }
    return parser.finish();
}

}  // namespace mmc3kit::host
