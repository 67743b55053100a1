#include "tools/nesinspect/window/status_file.hpp"

#include <nlohmann/json.hpp>

#include "emu/inspect/text/json_writer.hpp"
#include "support/files.hpp"
#include "tools/nesinspect/window/inspector.hpp"

namespace mmc3kit::window {
namespace {

using StatusJson = nlohmann::json;

void add_game_status(StatusJson& root, const Ui& ui) {
    inspect::Session& session = ui.session();
    const inspect::Moment now = session.now();
    root["running"] = session.running();
    root["replaying"] = session.replaying();
    root["frames"] = session.frames_done();
    root["scanline"] = now.line;
    root["dot"] = now.dot;
    root["pc"] = session.next_code().pc;
    root["symbol"] = session.symbols().describe(session.next_code());
    root["stopped_at"] = session.stop_reason();
    root["stop"] = session.last_stop().text;
    root["cycle"] = now.cycle;
    root["calls"] = StatusJson::array();
    for (const inspect::StackFrame& frame : session.stack_frames()) {
        root["calls"].push_back(
            {{"name", frame.name},
             {"at", frame.source ? ui.place_of(frame.code) : hex_address(frame.code)}});
    }

    const int y = ui.line();
    root["banks"] = {{"line", y},
                     {"prg", session.frame_showing(y).lines[y].banks.prg},
                     {"chr", session.frame_showing(y).lines[y].banks.chr}};
    root["watches"] = StatusJson::object();
    for (const inspect::Watch& watch : session.watches()) {
        root["watches"][watch.text()] = watch.read(session);
    }
    root["breakpoints"] = StatusJson::array();
    for (const inspect::Breakpoint& breakpoint : session.breakpoints()) {
        root["breakpoints"].push_back(breakpoint.text());
    }
    root["findings"] = StatusJson::object();
    for (const inspect::Finding& finding : session.findings()) {
        root["findings"].emplace(finding.check, finding.at.frame);
    }
    root["pixel"] = StatusJson::object();
    if (ui.picked) {
        root["pixel"]["What"] = ui.picked->headline;
        for (const auto& [name, value] : ui.picked->facts) root["pixel"][name] = value;
    }
}

}  // namespace

std::string status_json(Inspector& inspector, bool sound, int inputs) {
    const Ui& ui = inspector.ui();
    StatusJson root;
    root["format"] = kStatusFormat;
    root["inputs"] = inputs;
    root["rom"] = path_text(ui.player.rom_path());
    root["loads"] = ui.player.loads();
    root["recording"] = ui.player.recording();
    root["notice"] = ui.player.notice().text;
    root["sound"] = sound;
    root["view"] = ui.settings.view;
    root["dialog"] = inspector.open_dialog();
    root["typing"] = ImGui::GetIO().WantTextInput;
    root["cut_off"] = ui.cut_off;
    root["places"] = StatusJson::object();
    for (const auto& [name, box] : ui.marks) {
        root["places"][name] = {static_cast<int>(box.corner.x), static_cast<int>(box.corner.y),
                                static_cast<int>(box.size.x), static_cast<int>(box.size.y)};
    }
    if (ui.player.session() != nullptr) add_game_status(root, ui);
    return inspect::json_text(root, inspect::JsonStyle::kCompact) + "\n";
}

}  // namespace mmc3kit::window
