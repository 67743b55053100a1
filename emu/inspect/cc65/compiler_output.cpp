#include "emu/inspect/cc65/compiler_output.hpp"

#include <algorithm>
#include <utility>

#include "emu/inspect/cc65/tokens.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

class CompilerOutputParser {
public:
    CompilerOutput parse(std::string_view text) {
        for (const std::string_view line : split_lines(text)) read_line(line);
        return std::move(out_);
    }

private:
    static std::int64_t number(std::string_view text) {
        text = trim(text);
        const bool negative = text.starts_with('-');
        const auto value = parse_number(text.substr(negative ? 1 : 0)).value_or(0) & UINT32_MAX;
        return negative ? -static_cast<std::int64_t>(value) : static_cast<std::int64_t>(value);
    }

    void read_line(std::string_view line) {
        const std::size_t colon = line.find(':');
        if (colon != line.npos && is_c_word(line.substr(0, colon))) {
            labels_.emplace_back(line.substr(0, colon));
            line.remove_prefix(colon + 1);
        }
        line = trim(line);
        if (line.empty() || line.starts_with(';')) return;
        const std::string_view word = line.substr(0, line.find_first_of(" \t"));
        const std::string_view rest = trim(line.substr(word.size()));
        if (word.starts_with('.')) {
            read_directive(word, rest);
        } else if (function_ != nullptr && word.size() == 3) {
            function_->code.push_back({std::exchange(labels_, {}), to_lower(word),
                                       std::string(trim(rest.substr(0, rest.find(';')))), line_});
        }
    }

    void read_directive(std::string_view word, std::string_view rest) {
        const std::vector<std::string_view> fields = split(rest, ',');
        if (fields.empty() && word != ".endproc") return;
        if (word == ".proc") {
            function_ = &out_.functions[std::string(rest.substr(0, rest.find(':')))];
            line_ = 0;
        } else if (word == ".endproc") {
            function_ = nullptr;
        } else if (word == ".dbg") {
            read_debug_note(fields);
        } else if (word == ".res") {
            add_data(static_cast<std::uint32_t>(number(fields[0])), {});
        } else if (word == ".dword") {
            add_data(4 * fields.size(), fields);
        } else if (word == ".byte" || word == ".word" || word == ".addr" || word == ".faraddr") {
            add_data((word == ".byte" ? 1 : word == ".faraddr" ? 3 : 2) * fields.size(), {});
        }
    }

    // line, "main.c", 12    or    sym, "i", "00", auto, -2
    void read_debug_note(const std::vector<std::string_view>& fields) {
        if (fields[0] == "line" && fields.size() >= 3) line_ = number(fields.back());
        if (fields[0] != "sym" || fields.size() < 5 || function_ == nullptr) return;
        const std::string_view storage = trim(fields[3]);
        std::string name(trim(fields[1]));
        std::erase(name, '"');
        if (storage == "auto" || storage == "register") {
            function_->locals[name] = {storage == "register", number(fields.back())};
        }
    }

    void add_data(std::size_t size, const std::vector<std::string_view>& longs) {
        constexpr std::size_t kLongsKept = 4;
        auto& data = function_ != nullptr ? function_->data : out_.data;
        for (std::string& label : labels_) data.push_back({std::move(label), 0, {}});
        labels_.clear();
        if (data.empty()) return;
        data.back().size += static_cast<std::uint32_t>(size);
        for (const std::string_view value : longs) {
            if (data.back().longs.size() == kLongsKept) break;
            data.back().longs.push_back(static_cast<std::uint32_t>(number(value)));
        }
    }

    CompilerOutput out_;
    CompilerOutput::Function* function_ = nullptr;
    std::vector<std::string> labels_;  // that wait for an instruction or for data
    std::size_t line_ = 0;
};

}  // namespace

CompilerOutput parse_compiler_output(std::string_view text) {
    return CompilerOutputParser().parse(text);
}

}  // namespace mmc3kit::inspect
