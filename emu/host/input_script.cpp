#include "emu/host/input_script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "emu/host/fm2.hpp"
#include "emu/host/names.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::host {
namespace {

constexpr std::size_t kLongestScriptLine = 1024;

// Word processors and web pages put in no-break spaces and dashes, and people space out "a + b".
std::string plain_line(std::string_view line) {
    std::string plain = to_lower(line);
    using Swap = std::pair<std::string_view, std::string_view>;
    for (const auto& [from, to] : {Swap{"\u00A0", " "}, Swap{"\u2013", "-"}, Swap{"\u2212", "-"},
                                   Swap{"\t", " "}, Swap{" +", "+"}, Swap{"+ ", "+"}}) {
        for (std::size_t at = plain.find(from); at != plain.npos; at = plain.find(from)) {
            plain.replace(at, from.size(), to);
        }
    }
    return plain;
}

std::uint8_t parse_buttons(std::string_view text) {
    if (text == "-") return 0;
    unsigned buttons = 0;
    for (const std::string_view name : split(text, '+')) {
        const auto* found = std::find(kButtonNames.begin(), kButtonNames.end(), name);
        if (found == kButtonNames.end()) {
            std::vector<std::string> known(kButtonNames.begin(), kButtonNames.end());
            const std::string listed = join(known, ", ");
            known.emplace_back("reset");
            throw InputError(fmt::format("unknown button {} (join {} with '+', or write '-'){}",
                                         quote(name), listed,
                                         name.size() > 1 ? spelling_hint(name, known) : ""));
        }
        buttons |= 1U << (found - kButtonNames.begin());
    }
    return static_cast<std::uint8_t>(buttons);
}

class ScriptParser {
public:
    void read_line(std::string_view line) {
        line = trim(line.substr(0, line.find('#')));
        if (line.size() > kLongestScriptLine) {
            throw InputError(
                fmt::format("the line is longer than {} characters; is this an input script?",
                            kLongestScriptLine));
        }
        const std::string plain = plain_line(line);
        const Words words = split_words(plain);
        if (words.empty()) return;
        if (const auto frame = parse_number(words[0])) {
            read_step(*frame, words);
        } else {
            read_setting(words);
        }
    }

    InputScript finish() { return std::move(script_); }

private:
    using Words = std::vector<std::string_view>;

    void read_step(std::uint64_t number, const Words& words) {
        if (number > kMaxFrame) {
            throw InputError(fmt::format("frame {} is past the limit of {}", number, kMaxFrame));
        }
        const auto frame = static_cast<std::uint32_t>(number);
        if (last_frame_ && frame < *last_frame_) {
            throw InputError(fmt::format("frame {} comes after frame {}; put the lines in order",
                                         frame, *last_frame_));
        }
        last_frame_ = frame;
        const bool late = words.size() > 2 && words[1] == "late";
        const std::size_t first_pad = late ? 2 : 1;
        if (words.size() < 2 || words.size() > first_pad + 2) {
            throw InputError("expected FRAME PAD1 [PAD2], as in '200 a+left' or '210 -'");
        }
        if (words.size() == 2 && words[1] == "reset") {
            script_.resets.insert(frame);
        } else if (words.size() == 2 && words[1] == "power") {
            script_.power_cycles.insert(frame);
        } else {
            (late ? script_.late_changes : script_.changes)[frame] = {
                parse_buttons(words[first_pad]),
                parse_buttons(words.size() > first_pad + 1 ? words.back() : "-")};
        }
    }

    void read_setting(const Words& words) {
        const std::vector<std::string> keys{"format",    "seed",     "region", "mmc3-revision",
                                            "oam-decay", "start-up", "ram"};
        const std::string_view key = words[0];
        if (std::count(keys.begin(), keys.end(), key) == 0) {
            throw InputError(fmt::format("{} is not a frame number, as in '120 start'{}",
                                         quote(key), spelling_hint(key, keys)));
        }
        if (last_frame_) throw InputError(fmt::format("move '{}' above the first frame", key));
        if (words.size() != 2) throw InputError(fmt::format("'{}' takes one value", key));
        const std::string_view value = words[1];
        if (key == "region") {
            script_.region = region_named(value);
        } else if (key == "mmc3-revision") {
            script_.mmc3_revision = mmc3_revision_named(value);
        } else if (key == "oam-decay") {
            if (value != "on" && value != "off") throw InputError("'oam-decay' takes on or off");
            script_.oam_decay = value == "on";
        } else if (key == "start-up") {
            if (value != "console" && value != "fceux") {
                throw InputError("'start-up' takes console or fceux");
            }
            script_.starts_as_fceux = value == "fceux";
        } else if (const auto number = parse_number(value); !number) {
            throw InputError(fmt::format("'{}' takes a whole number, not {}", key, quote(value)));
        } else if (key == "seed") {
            script_.seed = number;
        } else if (key == "ram") {
            script_.ram_pattern = *number;
        } else if (*number == 0 || *number > kInputScriptFormat) {
            throw InputError(fmt::format("this version reads format {}, not {}; update mmc3kit",
                                         kInputScriptFormat, *number));
        }
    }

    InputScript script_;
    std::optional<std::uint32_t> last_frame_;
};

}  // namespace

Pads InputScript::pads_at(std::uint32_t frame) const {
    const auto later = changes.upper_bound(frame);
    return later == changes.begin() ? Pads{} : std::prev(later)->second;
}

void InputScript::hold(std::uint32_t frame, Pads pads) {
    changes.erase(frame);
    if (pads_at(frame) != pads) changes[frame] = pads;
}

void InputScript::cut_at(std::uint32_t frame) {
    changes.erase(changes.lower_bound(frame), changes.end());
    late_changes.erase(late_changes.lower_bound(frame), late_changes.end());
    resets.erase(resets.lower_bound(frame), resets.end());
    power_cycles.erase(power_cycles.lower_bound(frame), power_cycles.end());
}

InputScript parse_input_script(ByteView bytes, std::string_view name) {
    if (is_fm2(bytes)) return parse_fm2(bytes, name);
    ScriptParser parser;
    for_each_line(decode_text(bytes, name), name,
                  [&](std::string_view line) { parser.read_line(line); });
    return parser.finish();
}

InputScript load_input_script(const std::filesystem::path& path) {
    return parse_input_script(read_file(path, kMaxInputScriptBytes, "an input script"),
                              path_text(path));
}

std::string format_buttons(std::uint8_t buttons) {
    std::vector<std::string> names;
    for (std::size_t bit = 0; bit < kButtonNames.size(); ++bit) {
        if ((buttons >> bit & 1) != 0) names.emplace_back(kButtonNames[bit]);
    }
    return names.empty() ? "-" : join(names, "+");
}

std::string format_input_script(const InputScript& script) {
    const bool from_movie =
        script.starts_as_fceux || script.ram_pattern != 0 || !script.late_changes.empty();
    std::string text = fmt::format("format {}\n", from_movie ? kInputScriptFormat : 1);
    if (script.seed) text += fmt::format("seed {}\n", *script.seed);
    if (script.region) text += fmt::format("region {}\n", name_of(*script.region));
    if (script.mmc3_revision) {
        text += fmt::format("mmc3-revision {}\n", name_of(*script.mmc3_revision));
    }
    if (script.oam_decay) text += "oam-decay on\n";
    if (script.starts_as_fceux) text += "start-up fceux\n";
    if (script.ram_pattern != 0) text += fmt::format("ram ${:016X}\n", script.ram_pattern);
    std::multimap<std::uint32_t, std::string> steps;
    for (const std::uint32_t frame : script.power_cycles) steps.emplace(frame, "power");
    for (const std::uint32_t frame : script.resets) steps.emplace(frame, "reset");
    const auto both = [](Pads pads) {
        return format_buttons(pads[0]) + (pads[1] != 0 ? " " + format_buttons(pads[1]) : "");
    };
    for (const auto& [frame, pads] : script.changes) steps.emplace(frame, both(pads));
    for (const auto& [frame, pads] : script.late_changes)
        steps.emplace(frame, "late " + both(pads));
    for (const auto& [frame, step] : steps) text += fmt::format("{} {}\n", frame, step);
    return text;
}

}  // namespace mmc3kit::host
