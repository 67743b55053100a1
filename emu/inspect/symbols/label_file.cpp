#include "emu/inspect/symbols/label_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using LabelSpace = ListedLabel::Space;
using ParsedLabel = std::optional<ListedLabel>;

std::optional<std::uint32_t> bare_hex(std::string_view digits) {
    const auto number = parse_number(fmt::format("${}", trim(digits)));
    if (!number || *number > UINT32_MAX) return std::nullopt;
    return static_cast<std::uint32_t>(*number);
}

// Reads one line of any of the formats. An empty result is a line that names nothing.
class LabelLineReader {
public:
    explicit LabelLineReader(std::optional<std::uint32_t> page) : page_(page) {}

    ParsedLabel read(std::string_view line) {
        // FCEUX continues a comment on lines that start with a backslash.
        if (line.empty() || line.starts_with("//") ||
            std::string_view(";#\\\x1A").find(line.front()) != std::string_view::npos) {
            return std::nullopt;
        }
        if (format_ == nullptr) format_ = &format_of(line);
        line_ = line;
        return (this->*format_->read)();
    }

private:
    struct Format {
        ParsedLabel (LabelLineReader::*read)() const;
        std::string_view example;
    };

    static const Format& format_of(std::string_view line) {
        static constexpr Format kMesen{&LabelLineReader::read_mesen, "NesPrgRom:1F3A:name"};
        static constexpr Format kFceux{&LabelLineReader::read_fceux, "$C123#name#comment"};
        static constexpr Format kVice{&LabelLineReader::read_vice, "al 00C123 .name"};
        static constexpr Format kNesasm{&LabelLineReader::read_nesasm, "name = $C123"};
        const std::vector<std::string_view> words = split_words(line);
        const std::vector<std::string_view> fields = split(line, ':');
        if (line.starts_with('$')) return kFceux;
        if (words.size() > 2 && words[1] != "=" && is_vice_label(words.front())) return kVice;
        if (is_vice_command(words)) return kVice;
        if (fields.size() > 2 && bare_hex(fields[1].substr(0, fields[1].find('-')))) return kMesen;
        if (line.find('=') != std::string_view::npos) return kNesasm;
        throw InputError(fmt::format(
            "{} is not a label; the forms are '{}' (.mlb), '{}' (.nl), '{}' (ld65 -Ln) and '{}' "
            "(.fns)",
            quote(line), kMesen.example, kFceux.example, kVice.example, kNesasm.example));
    }

    static bool is_vice_label(std::string_view word) {
        return to_lower(word) == "al" || to_lower(word) == "add_label";
    }

    // Assemblers put breakpoints in the same file.
    static bool is_vice_command(const std::vector<std::string_view>& words) {
        static constexpr std::array<std::string_view, 7> kCommands{"break", "bk", "watch",    "w",
                                                                   "trace", "tr", "condition"};
        return words.size() > 1 && words[1] != "=" &&
               std::ranges::find(kCommands, to_lower(words.front())) != kCommands.end();
    }

    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError(fmt::format("{} {}; a line of this file should read like '{}'",
                                     quote(line_), problem, format_->example));
    }

    std::uint32_t hex(std::string_view digits) const {
        const auto number = bare_hex(digits);
        if (!number) fail(fmt::format("has {} where a hexadecimal number is due", quote(digits)));
        return *number;
    }

    ParsedLabel named(std::string_view name, ListedLabel label) const {
        name = trim(name);
        if (name.empty()) return std::nullopt;  // a comment alone
        if (name.size() > kMaxLabelNameBytes) {
            fail(fmt::format("has a name of more than {} bytes", kMaxLabelNameBytes));
        }
        label.name = printable(name);
        if (label.space == LabelSpace::kCpu && label.value > 0xFFFF) {
            label.space = LabelSpace::kNumber;
        }
        return label;
    }

    // Mesen 1 has a letter for each kind of memory, and Mesen 2 a word.
    ParsedLabel read_mesen() const {
        const std::vector<std::string_view> fields = split(line_, ':');
        if (fields.size() < 3) fail("lacks a kind of memory, an address or a name");
        const std::size_t dash = fields[1].find('-');
        ListedLabel label{.value = hex(fields[1].substr(0, dash))};
        if (dash != std::string_view::npos) {
            const std::uint32_t last = hex(fields[1].substr(dash + 1));
            if (last < label.value) fail("has a range that ends before it starts");
            label.size = std::min(last - label.value, 0xFFFFU) + 1;
        }
        const std::string kind = to_lower(trim(fields[0]));
        if (kind == "p" || kind == "nesprgrom") {
            label.space = LabelSpace::kPrgOffset;
        } else if (kind == "s" || kind == "w" || kind == "nessaveram" || kind == "nesworkram") {
            if (label.value >= 0x2000) label.space = LabelSpace::kNumber;  // in a further bank
            label.value = 0x6000 + label.value % 0x2000;
        } else if (kind != "r" && kind != "g" && kind != "nesinternalram" && kind != "nesmemory" &&
                   kind != "register") {
            if (!kind.starts_with("nes")) fail("is about no memory of the NES");
            return std::nullopt;  // the PPU's memories
        }
        return named(fields[2], std::move(label));
    }

    ParsedLabel read_fceux() const {
        const std::vector<std::string_view> fields = split(line_, '#');
        if (!line_.starts_with('$') || fields.size() < 2) fail("lacks an address or a name");
        const std::string_view place = fields[0].substr(1);
        const std::size_t slash = place.find('/');
        ListedLabel label{.value = hex(place.substr(0, slash))};
        if (slash != std::string_view::npos) label.size = hex(place.substr(slash + 1));
        if (page_ && label.value >= 0x8000 && label.value <= 0xFFFF) {
            label.space = LabelSpace::kCpuInPage;
            label.page = *page_;
        }
        return named(fields[1], std::move(label));
    }

    ParsedLabel read_vice() const {
        const std::vector<std::string_view> words = split_words(line_);
        if (is_vice_command(words)) return std::nullopt;
        if (words.size() != 3 || !is_vice_label(words[0])) fail("is not a label");
        std::string_view address = words[1];
        if (to_lower(address.substr(0, 2)) == "c:") address.remove_prefix(2);
        if (address.starts_with('$')) address.remove_prefix(1);
        // ld65 writes a negative constant with 16 digits.
        if (address.size() > 8) address.remove_prefix(address.size() - 8);
        return named(words[2].substr(words[2].starts_with('.') ? 1 : 0), {.value = hex(address)});
    }

    ParsedLabel read_nesasm() const {
        const std::string_view text = line_.substr(0, line_.find(';'));
        const std::size_t equals = text.find('=');
        const std::string_view name = trim(text.substr(0, equals));
        if (equals == std::string_view::npos || split_words(name).size() != 1) {
            fail("is not one name and its address");
        }
        const auto value = parse_number(trim(text.substr(equals + 1)));
        if (!value || *value > UINT32_MAX) fail("has no address after its '='");
        return named(name, {.value = static_cast<std::uint32_t>(*value)});
    }

    std::optional<std::uint32_t> page_;
    const Format* format_ = nullptr;
    std::string_view line_;
};

}  // namespace

std::optional<std::uint32_t> name_list_page(std::string_view file_name) {
    const std::string lower = to_lower(file_name);
    const std::vector<std::string_view> parts = split(lower, '.');
    if (parts.size() < 3 || parts.back() != "nl") return std::nullopt;
    const std::string_view digits = parts[parts.size() - 2];
    return digits.size() <= 4 ? bare_hex(digits) : std::nullopt;
}

std::vector<ListedLabel> parse_label_file(ByteView bytes, std::string_view file_name) {
    LabelLineReader reader(name_list_page(file_name));
    std::vector<ListedLabel> labels;
    for_each_line(decode_text(bytes, file_name), file_name, [&](std::string_view line) {
        ParsedLabel label = reader.read(trim(line));
        if (!label) return;
        if (labels.size() == kMaxListedLabels) {
            throw InputError(
                fmt::format("there are more than the limit of {} labels; leave out "
                            "the local ones",
                            kMaxListedLabels));
        }
        labels.push_back(std::move(*label));
    });
    return labels;
}

}  // namespace mmc3kit::inspect
