#include "emu/inspect/symbols/debug_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using DebugId = DebugFile::Id;

// One line of the file: a keyword, then KEY=VALUE pairs with commas between.
class DebugRecord {
public:
    explicit DebugRecord(std::string_view file_name) : file_name_(file_name) {}

    void read(std::string_view line, std::size_t line_number) {
        line_number_ = line_number;
        fields_.clear();
        const std::size_t gap = std::min(line.find_first_of("\t "), line.size());
        keyword_ = line.substr(0, gap);
        line.remove_prefix(std::min(line.find_first_not_of("\t ", gap), line.size()));
        while (!line.empty()) {
            const std::size_t equals = line.find('=');
            if (equals == std::string_view::npos || fields_.size() == kMaxFields) {
                fail("it is not a list of KEY=VALUE");
            }
            const std::string_view key = line.substr(0, equals);
            line.remove_prefix(equals + 1);
            const std::size_t length = value_length(line);
            fields_.emplace_back(key, line.substr(0, length));
            line.remove_prefix(std::min(length + 1, line.size()));
        }
    }

    std::string_view keyword() const { return keyword_; }

    std::optional<std::string_view> field(std::string_view key) const {
        for (const auto& [name, value] : fields_) {
            if (name == key) return value;
        }
        return std::nullopt;
    }

    std::optional<std::uint32_t> optional_number(std::string_view key) const {
        const auto value = field(key);
        if (!value) return std::nullopt;
        return to_number(*value, key);
    }

    // ld65 writes -1 for what it left out, such as the constant that an @label follows.
    std::optional<DebugId> optional_id(std::string_view key) const {
        const auto id = optional_number(key);
        return id == UINT32_MAX ? std::nullopt : id;
    }

    std::uint32_t number(std::string_view key) const {
        const auto value = optional_number(key);
        if (!value) fail(fmt::format("it has no {}", key));
        return *value;
    }

    // Control characters are replaced, since names end up on terminals.
    std::string text(std::string_view key) const {
        const std::string_view value = field(key).value_or("\"\"");
        if (value.size() < 2 || value.front() != '"') fail(fmt::format("its {} is no string", key));
        if (value.size() > DebugFile::kMaxNameBytes + 2) {
            fail(fmt::format("its {} is longer than {} bytes", key, DebugFile::kMaxNameBytes));
        }
        std::string result(value.substr(1, value.size() - 2));
        std::replace_if(
            result.begin(), result.end(), [](unsigned char c) { return c < 0x20 || c == 0x7F; },
            '?');
        return result;
    }

    std::vector<DebugId> ids(std::string_view key) const {
        std::vector<DebugId> result;
        for (std::string_view rest = field(key).value_or(""); !rest.empty();) {
            const std::size_t length = std::min(rest.find('+'), rest.size());
            result.push_back(to_number(rest.substr(0, length), key));
            rest.remove_prefix(std::min(length + 1, rest.size()));
        }
        return result;
    }

    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError(fmt::format("{}:{}: this line is damaged: {}; link the ROM again",
                                     file_name_, line_number_, problem));
    }

private:
    static constexpr std::size_t kMaxFields = 32;

    // ld65 escapes nothing, so a string ends at the first quote that a comma or the end follows.
    std::size_t value_length(std::string_view rest) const {
        if (!rest.starts_with('"')) return std::min(rest.find(','), rest.size());
        const std::size_t close = rest.find("\",", 1);
        if (close != std::string_view::npos) return close + 1;
        if (rest.size() < 2 || !rest.ends_with('"')) fail("a string is not closed");
        return rest.size();
    }

    // Negative constants are written as 64-bit numbers; their low half is kept.
    std::uint32_t to_number(std::string_view text, std::string_view key) const {
        const bool hex = text.starts_with("0x");
        if (hex) text.remove_prefix(2);
        std::uint64_t value = 0;
        const auto parsed =
            std::from_chars(text.data(), text.data() + text.size(), value, hex ? 16 : 10);
        if (parsed.ec != std::errc() || parsed.ptr != text.data() + text.size()) {
            fail(fmt::format("its {} is no number", key));
        }
        return static_cast<std::uint32_t>(value);
    }

    std::string_view file_name_;
    std::size_t line_number_ = 0;
    std::string_view keyword_;
    std::vector<std::pair<std::string_view, std::string_view>> fields_;
};

class DebugFileParser {
public:
    explicit DebugFileParser(std::string_view file_name) : name_(file_name), record_(file_name) {}

    DebugFile parse(std::string_view bytes) {
        check_size(bytes);
        const std::string decoded = decode(bytes);
        std::string_view text = decoded;
        check_outline(text);
        for (std::size_t number = 1; !text.empty(); ++number) {
            std::string_view line = text.substr(0, text.find('\n'));
            text.remove_prefix(line.size() + 1);
            if (line.empty()) continue;
            record_.read(line, number);
            add_record();
        }
        check_counts();
        check_references();
        return std::move(file_);
    }

private:
    struct Counts {
        std::size_t symbols = 0;
        std::size_t segments = 0;
        std::size_t types = 0;
    };

    [[noreturn]] void fail_cut_short(std::string_view detail) const {
        throw InputError(fmt::format("{} is cut short: {}; link the ROM again", name_, detail));
    }

    [[noreturn]] void fail_other_kind() const {
        throw InputError(fmt::format(
            "{} is not an ld65 debug file; make one with `ca65 -g` and `ld65 --dbgfile`, or give "
            "another tool's labels to --symbols",
            name_));
    }

    std::string decode(std::string_view bytes) const {
        try {
            return decode_text(as_bytes(bytes), name_);
        } catch (const InputError&) {
            if (!bytes.starts_with("version")) fail_other_kind();
            throw;
        }
    }

    void check_size(std::string_view text) const {
        if (text.size() > DebugFile::kMaxBytes) {
            throw InputError(fmt::format("{} is larger than the limit of {} MiB for a debug file",
                                         name_, DebugFile::kMaxBytes >> 20));
        }
    }

    void check_outline(std::string_view text) const {
        constexpr std::string_view kOpening = "version";
        if (text.empty()) fail_cut_short("it is empty");
        if (!kOpening.starts_with(text.substr(0, kOpening.size()))) fail_other_kind();
        if (!text.ends_with('\n')) fail_cut_short("it ends in the middle of a line");
    }

    // ld65 numbers each kind of record in order, so a gap means that lines were lost.
    template <class Record>
    void append(std::vector<Record>& records, Record record) {
        if (record_.number("id") != records.size()) {
            record_.fail(fmt::format("{} {} was due here", record_.keyword(), records.size()));
        }
        records.push_back(std::move(record));
    }

    void add_record() {
        const DebugRecord& r = record_;
        const std::string_view keyword = r.keyword();
        if (keyword == "line") {
            add_line();
        } else if (keyword == "span") {
            append(file_.spans, {r.number("seg"), r.number("start"), r.number("size"),
                                 r.field("type").has_value()});
        } else if (keyword == "sym") {
            add_symbol();
        } else if (keyword == "scope") {
            append(file_.scopes, {r.text("name"), r.number("mod"), r.optional_id("parent"),
                                  r.optional_id("sym"), r.ids("span")});
        } else if (keyword == "seg") {
            append(file_.segments, {r.text("name"), r.number("start"), r.number("size"),
                                    r.text("oname"), r.optional_number("ooffs").value_or(0)});
        } else if (keyword == "file") {
            append(file_.files, {r.text("name"), r.number("size"), r.ids("mod")});
        } else if (keyword == "csym") {
            file_.c_symbols.push_back({r.text("name"), r.optional_id("sym")});
        } else if (keyword == "mod" && r.field("lib")) {
            file_.library_modules.push_back(r.number("id"));
        } else if (keyword == "type") {
            ++types_;
        } else if (keyword == "info") {
            promised_ = Counts{r.number("sym"), r.number("seg"), r.number("type")};
        } else if (keyword == "version" && r.number("major") != 2) {
            throw InputError(
                fmt::format("{} has debug format {}, and only format 2 (cc65 2.14 on) is read",
                            name_, r.number("major")));
        }
    }

    void add_line() {
        using Type = DebugFile::Line::Type;
        const std::uint32_t type = record_.optional_number("type").value_or(0);
        append(file_.lines, {record_.number("file"), record_.number("line"),
                             type == 0   ? Type::kAssembly
                             : type == 1 ? Type::kC
                                         : Type::kMacro,
                             record_.optional_number("count").value_or(0), record_.ids("span")});
    }

    void add_symbol() {
        using Type = DebugFile::Name::Type;
        const DebugRecord& r = record_;
        const std::string_view type = r.field("type").value_or("");
        append(file_.symbols,
               {r.text("name"),
                type == "lab"   ? Type::kLabel
                : type == "imp" ? Type::kImport
                                : Type::kEquate,
                r.optional_number("val").value_or(0), r.optional_number("size").value_or(0),
                r.optional_id("seg"), r.optional_id("scope"), r.optional_id("parent"),
                r.optional_id("exp"), r.ids("ref")});
    }

    // Segments, symbols and types come last, so a file that was cut lacks some of them.
    void check_counts() const {
        if (!promised_) fail_cut_short("it has no info line");
        const auto check = [&](std::size_t found, std::size_t promised, std::string_view what) {
            if (found < promised) {
                fail_cut_short(fmt::format("it holds {} of its {} {}", found, promised, what));
            }
        };
        check(file_.segments.size(), promised_->segments, "segments");
        check(file_.symbols.size(), promised_->symbols, "symbols");
        check(types_, promised_->types, "types");
    }

    void require(bool holds, std::string_view what) const {
        if (holds) return;
        throw InputError(fmt::format(
            "{} is damaged: it refers to a {} that it does not hold; link the ROM again", name_,
            what));
    }

    void check_references() const {
        const auto within = [](std::optional<DebugId> id, const auto& records) {
            return !id || *id < records.size();
        };
        const auto all_within = [](const std::vector<DebugId>& ids, const auto& records) {
            return std::all_of(ids.begin(), ids.end(),
                               [&](DebugId id) { return id < records.size(); });
        };
        for (const auto& line : file_.lines) {
            require(within(line.file, file_.files), "source file");
            require(all_within(line.spans, file_.spans), "span");
        }
        for (const auto& span : file_.spans) {
            require(within(span.segment, file_.segments), "segment");
        }
        for (const auto& scope : file_.scopes) {
            require(within(scope.parent, file_.scopes), "scope");
            require(within(scope.label, file_.symbols), "symbol");
            require(all_within(scope.spans, file_.spans), "span");
        }
        for (const auto& symbol : file_.symbols) {
            require(within(symbol.segment, file_.segments), "segment");
            require(within(symbol.scope, file_.scopes), "scope");
            require(within(symbol.parent, file_.symbols), "symbol");
            require(within(symbol.exported, file_.symbols), "symbol");
            require(all_within(symbol.references, file_.lines), "line");
        }
        for (const auto& name : file_.c_symbols) {
            require(within(name.symbol, file_.symbols), "symbol");
        }
    }

    std::string_view name_;
    DebugRecord record_;
    DebugFile file_;
    std::optional<Counts> promised_;
    std::size_t types_ = 0;
};

}  // namespace

DebugFile parse_debug_file(std::string_view text, std::string_view file_name) {
    return DebugFileParser(file_name).parse(text);
}

}  // namespace mmc3kit::inspect
