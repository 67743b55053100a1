#include "emu/inspect/follow/runtime_code.hpp"

#include <string_view>

#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

std::string_view folder_of_file(std::string_view name) {
    return name.substr(0, name.find_last_of("/\\") + 1);
}

}  // namespace

RuntimeCode::RuntimeCode(const Symbols& symbols) : symbols_(symbols) {
    // The runtime's sources share one folder, wherever it is installed.
    const Symbol* landmark = symbols.find("mmc3_nmi_commit");
    if (landmark == nullptr) return;
    const std::vector<SourceLine> lines = symbols.lines_at(landmark->address());
    if (lines.empty()) return;
    const std::string_view folder = folder_of_file(symbols.files()[lines.front().file].name);
    for (const SourceFile& file : symbols.files()) {
        files_.push_back(folder_of_file(file.name) == folder);
    }
}

bool RuntimeCode::contains(CodeAddress code) const {
    if (files_.empty()) return false;
    const auto [place, is_new] = known_.try_emplace(code.key());
    if (is_new) {
        const std::vector<SourceLine> lines = symbols_.lines_at(code);
        place->second = !lines.empty() && files_[lines.front().file];
    }
    return place->second;
}

CodeAddress RuntimeCode::blame(CodeAddress running, const CallStack& calls) const {
    if (!contains(running)) return running;
    const std::span<const Call> stack = calls.calls();
    for (auto call = stack.rbegin(); call->kind == Call::Kind::kJsr; ++call) {
        if (!contains(call->caller)) return call->caller;
    }
    return running;
}

}  // namespace mmc3kit::inspect
