// The code as its author wrote it.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/code_rows.hpp"

namespace mmc3kit::window {
namespace {

using inspect::CodeAddress;
using inspect::SourceLine;

class SourcePanel final : public Panel {
public:
    void draw(Ui& ui) override {
        inspect::Session& session = ui.session();
        const inspect::Symbols& symbols = session.symbols();
        if (symbols.files().empty()) {
            return paragraph(
                "There is no source to show. Assemble with ca65 -g, link with ld65 "
                "--dbgfile game.dbg, and keep that file beside the ROM.",
                color::kDim);
        }
        ui.source_in_view = true;
        TableOptions options;
        options.titles = options.stripes = false;
        const std::pair key(ui.code_moves, ui.code_cursor ? 0 : session.now().cycle + 1);
        const CodeAddress running = running_code(session);
        const auto targets = symbols.lines_at(ui.code_cursor.value_or(running));
        if (std::exchange(followed_, key) != key && !targets.empty()) {
            file_ = static_cast<int>(targets.front().file);
            options.scroll_to = static_cast<int>(targets.front().line) - 1;
        }
        std::vector<std::string> names;
        for (const inspect::SourceFile& file : symbols.files()) names.push_back(file.name);
        choose("##file", file_, names, 200);
        if (symbols.files()[file_].changed)
            label("Changed since the build: lines may be off.", color::kOrange);
        const auto lines = session.sources().lines(file_);
        if (lines.empty()) return paragraph("This file was not found.", color::kDim);

        const auto current = symbols.lines_at(running);
        const auto holds = [&](const std::vector<SourceLine>& all, std::uint32_t number) {
            return std::any_of(all.begin(), all.end(), [&](const SourceLine& line) {
                return static_cast<int>(line.file) == file_ && line.line == number;
            });
        };
        table(
            "source", {{"", 2}, {"", 4}, {"", 20, true}}, static_cast<int>(lines.size()),
            [&](Row& row) {
                const std::uint32_t number = row.index() + 1;
                if (holds(current, number)) row.highlight(kCurrentRow);
                if (ui.code_cursor && holds(targets, number)) row.highlight();
                draw_line(ui, row, lines[row.index()], holds(current, number));
            },
            options);
    }

    std::string remark(Ui& /*ui*/) const override { return "steps go by source line"; }

private:
    // Inside one of cc65's helpers, the line that called it is the one to show.
    static CodeAddress running_code(const inspect::Session& session) {
        for (const inspect::StackFrame& frame : session.stack_frames()) {
            if (frame.origin != inspect::CodeOrigin::kNoSource) return frame.code;
            if (frame.entered_by != inspect::Call::Kind::kJsr) break;
        }
        return session.next_code();
    }

    void draw_line(Ui& ui, Row& row, std::string_view text, bool current) const {
        inspect::Session& session = ui.session();
        const auto code = session.symbols().addresses_of(file_, row.index() + 1);
        const bool breaks = std::any_of(code.begin(), code.end(), [&](CodeAddress address) {
            return session.breaks_at(address);
        });
        const auto place = [&] {
            return fmt::format("{}:{}", session.symbols().files()[file_].name, row.index() + 1);
        };
        if (!code.empty() && row.hovered() && right_clicked())
            ui.menu.offer_code(code.front(), place());
        if (code.empty()) {
            row.cell();
        } else if (draw_margin(row, breaks, current)) {
            session.toggle_breakpoint(code.front(), place());
        } else if (row.clicked()) {
            ui.code_cursor = code.front();
        }
        row.cell(fmt::format("{:4}", row.index() + 1), color::kDim);
        const Box box = row.cell();
        const std::string_view name = session.symbols().files()[file_].name;
        const bool c = name.ends_with(".c") || name.ends_with(".h");
        const std::size_t comment = std::min(text.find(c ? "//" : ";"), text.size());
        const ImVec2 at = box.corner + ImVec2(0, 1);
        draw_text_within(at, box.size.x, text.substr(0, comment));
        draw_text_within(at + ImVec2(comment * char_width(), 0),
                         box.size.x - comment * char_width(), text.substr(comment), color::kDim);
    }

    int file_ = 0;
    std::pair<int, std::uint64_t> followed_{-1, 0};
};

}  // namespace

std::unique_ptr<Panel> make_source_panel() { return std::make_unique<SourcePanel>(); }

}  // namespace mmc3kit::window
