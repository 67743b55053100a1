#include "emu/inspect/cc65/untyped_globals.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "emu/inspect/cc65/linked_module.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {

void add_untyped_globals(CProgram& program, const DebugFile& debug,
                         std::span<const std::uint8_t> prg, std::size_t prg_file_offset) {
    // Each is a pass over all the symbols.
    constexpr int kMostModules = 1024;
    std::set<std::pair<std::string, CodeAddress>> known;
    for (const CVariable& global : program.globals) known.emplace(global.name, global.address);
    std::set<std::string> imported;
    for (const DebugFile::Name& name : debug.symbols) {
        if (name.type == DebugFile::Name::Type::kImport) imported.insert(name.name);
    }
    const Placement placement = place_segments(debug, prg_file_offset, prg.size());
    int modules = 0;
    for (const auto& [id, sources] : c_sources_by_module(debug)) {
        if (std::ranges::count(debug.library_modules, id) != 0) continue;
        if (++modules > kMostModules) break;
        const LinkedModule module(debug, placement, prg, id);
        const std::string& path = sources[0]->name;
        for (const std::string_view name : module.variable_labels()) {
            const auto label = module.label("", name);
            if (!label || known.contains({std::string(name.substr(1)), label->address})) continue;
            program.globals.push_back({.name = std::string(name.substr(1)),
                                       .type = static_cast<CTypeId>(program.types.size()),
                                       .storage = CVariable::Storage::kStatic,
                                       .address = label->address,
                                       .file = printable(path.substr(path.find_last_of("/\\") + 1)),
                                       .is_private = !imported.contains(std::string(name))});
            program.types.push_back({.size = std::min(label->size, 0x10000U)});
        }
    }
}

}  // namespace mmc3kit::inspect
