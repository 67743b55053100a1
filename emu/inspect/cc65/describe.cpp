#include "emu/inspect/cc65/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "emu/inspect/cc65/function_variables.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// Two types are one if they are spelt alike and lead to the same types.
void merge_equal_c_types(CProgram& program) {
    for (bool merged = true; merged;) {
        std::vector<CType> kept;
        std::multimap<std::string, CTypeId> by_name;
        std::vector<CTypeId> new_ids;
        for (const CType& type : program.types) {
            const auto [first, end] = by_name.equal_range(type.name);
            auto same =
                std::find_if(first, end, [&](const auto& one) { return kept[one.second] == type; });
            if (same == end) {
                same = by_name.emplace(type.name, static_cast<CTypeId>(kept.size()));
                kept.push_back(type);
            }
            new_ids.push_back(same->second);
        }
        merged = kept.size() < program.types.size();
        program.types = std::move(kept);
        for (CType& type : program.types) {
            type.target = new_ids[type.target];
            for (CMember& member : type.members) member.type = new_ids[member.type];
        }
        for (CVariable& global : program.globals) global.type = new_ids[global.type];
        for (CFunction& function : program.functions) {
            for (CVariable& variable : function.variables) variable.type = new_ids[variable.type];
        }
    }
}

class CDescriber {
public:
    CDescriber(const DebugFile& debug, std::span<const std::uint8_t> prg,
               std::size_t prg_file_offset, const Compiler& compiler)
        : debug_(debug),
          prg_(prg),
          compiler_(compiler),
          placement_(place_segments(debug, prg_file_offset, prg.size())),
          symbols_(debug, prg_file_offset, prg.size()) {
        for (const DebugFile::Name& name : debug.symbols) {
            if (name.type == DebugFile::Name::Type::kImport && name.exported) {
                exports_[name.name] = &debug.symbols[*name.exported];
            }
        }
        for (const DebugFile::Name& name : debug.symbols) {
            if (name.type != DebugFile::Name::Type::kImport && name.scope &&
                !debug.scopes[*name.scope].parent) {
                exports_.emplace(name.name, &name);
            }
        }
    }

    CDescription describe() {
        for (const auto& [module, sources] : c_sources_by_module(debug_))
            add_module(module, sources);
        auto& globals = out_.program.globals;
        for (const CVariable& global : globals) {
            const auto declared = declared_.find(global.name);
            if (declared != declared_.end() &&
                (!global.is_private || global.address == declared->second.address)) {
                declared_.erase(declared);
            }
        }
        for (auto& [name, declared] : declared_) globals.push_back(std::move(declared));
        std::ranges::stable_sort(globals, {}, &CVariable::name);
        merge_equal_c_types(out_.program);
        return std::move(out_);
    }

private:
    using Written = Declarations::Variable;

    // One of them was compiled, and includes the others.
    void add_module(DebugFile::Id id, const std::vector<const DebugFile::File*>& sources) {
        std::string first_problem;
        for (const DebugFile::File* source : sources) {
            try {
                return add_file(LinkedModule(debug_, placement_, prg_, id), *source);
            } catch (const InputError& error) {
                if (first_problem.empty()) first_problem = error.what();
            }
        }
        // An archive such as cc65's own was built elsewhere, and with other options.
        if (std::ranges::count(debug_.library_modules, id) != 0) return;
        out_.warnings.push_back(
            fmt::format("{} gets no types: {}", printable(sources[0]->name), first_problem));
    }

    void add_file(LinkedModule module, const DebugFile::File& source) {
        std::string portable = source.name;
        std::ranges::replace(portable, '\\', '/');
        const std::filesystem::path path = path_from_text(portable);
        std::error_code error;
        const std::uintmax_t size = std::filesystem::file_size(path, error);
        if (error) throw InputError("it is not there; run this in the folder where cc65 was run");
        if (size != source.size) throw InputError("it has changed since the ROM was linked");

        const CompiledUnit unit = compile_unit(compiler_, path);
        std::map<std::string_view, LinkedModule::Code> codes;
        for (const auto& [label, function] : unit.output.functions) {
            if (auto code = module.match(label, function.code)) codes[label] = std::move(*code);
        }
        if (codes.size() != unit.output.functions.size() ||
            codes.size() != module.function_count()) {
            throw InputError(
                "it compiles to other code than the ROM holds; give the options that "
                "cc65 was given, after --");
        }

        ++out_.files;
        const std::string file = printable(path_text(path.filename()));
        TypeLayout types(unit, out_.program.types);
        for (const Written& global : unit.declarations.globals) {
            add_global(unit, module, global, file, types);
        }
        for (const Declarations::Function& function : unit.declarations.functions) {
            for (const Written& variable : function.variables) {
                if (variable.storage == Written::Storage::kExtern)
                    add_declared(module, variable, types);
            }
            const auto code = codes.find("_" + function.name);
            if (code == codes.end()) continue;  // static, and never called
            out_.program.functions.push_back(
                {function.name, file, code->second.entry, code->second.offsets.back(),
                 function_variables(unit, function, module, code->second, types)});
        }
    }

    void add_global(const CompiledUnit& unit, const LinkedModule& module, const Written& written,
                    const std::string& file, TypeLayout& types) {
        if (written.storage == Written::Storage::kEnumerator) {
            return add_enumerator(unit, written, file, types);
        }
        const auto label = module.label("", "_" + written.name);
        if (!label) return add_declared(module, written, types);
        // Of several declarations, the first that gives its size counts.
        auto& globals = out_.program.globals;
        if (!written.value || !defined_.emplace(out_.files, written.name).second) return;

        CVariable variable{.name = written.name,
                           .type = types.type_of(written),
                           .storage = CVariable::Storage::kStatic,
                           .address = label->address,
                           .file = file,
                           .is_private = written.storage == Written::Storage::kStatic};
        const auto data =
            std::ranges::find(unit.output.data, "_" + written.name, &CompilerOutput::Data::label);
        const CType& type = types[variable.type];
        if (type.kind == CType::Kind::kUnknown || data == unit.output.data.end() ||
            data->size != label->size || type.size > label->size) {
            out_.warnings.push_back(
                fmt::format("{}: {} gets no type, since none was found that fits its {} bytes in "
                            "the debug file",
                            file, written.name, label->size));
            variable.type = types.unknown(std::min(label->size, 0x10000U));
        }
        globals.push_back(std::move(variable));
    }

    void add_enumerator(const CompiledUnit& unit, const Written& written, const std::string& file,
                        TypeLayout& types) {
        const auto value = unit.answer(written.value);
        if (!value) return;
        // A header gives the same one to many files.
        const auto [first, added] = enumerators_.emplace(written.name, *value);
        if (!added && first->second == *value) return;
        out_.program.globals.push_back({.name = written.name,
                                        .type = types.type_of(written),
                                        .storage = CVariable::Storage::kConstant,
                                        .number = *value,
                                        .file = file});
    }

    // What C declares and assembly may define.
    void add_declared(const LinkedModule& module, const Written& written, TypeLayout& types) {
        if (written.storage != Written::Storage::kExtern || declared_.contains(written.name))
            return;
        const std::string label = "_" + written.name;
        std::optional<CodeAddress> address;
        if (const auto exported = exports_.find(label); exported != exports_.end()) {
            address = address_of(*exported->second);
        } else if (const auto used = module.import_value(label); used && *used < 0x8000) {
            address = CodeAddress{*used};
        }
        if (!address) return;
        const Symbol* owner = address->in_rom() ? nullptr : symbols_.variable_at(address->pc);
        const bool owns = owner != nullptr && owner->value == address->pc;
        const CTypeId type = types.fitted(types.type_of(written), owns ? owner->size : 0);
        if (types[type].kind == CType::Kind::kUnknown || types[type].kind == CType::Kind::kOpaque)
            return;
        declared_[written.name] = {.name = written.name,
                                   .type = type,
                                   .storage = CVariable::Storage::kStatic,
                                   .address = *address};
    }

    // Empty for a number, and for ROM of no known bank.
    std::optional<CodeAddress> address_of(const DebugFile::Name& name) const {
        if (name.value > 0xFFFF) return std::nullopt;
        const Symbol* symbol = symbols_.find(name.name);
        const bool same =
            symbol != nullptr && symbol->value == static_cast<std::int32_t>(name.value);
        if (!same || symbol->kind == Symbol::Kind::kConstant) return std::nullopt;
        return symbol->address();
    }

    const DebugFile& debug_;
    std::span<const std::uint8_t> prg_;
    const Compiler& compiler_;
    Placement placement_;
    Symbols symbols_;
    std::map<std::string_view, const DebugFile::Name*> exports_;
    std::map<std::string, CVariable> declared_;
    std::map<std::string, std::int64_t> enumerators_;
    std::set<std::pair<std::size_t, std::string>> defined_;  // by file
    CDescription out_;
};

}  // namespace

CDescription describe_c(const DebugFile& debug, std::span<const std::uint8_t> prg,
                        std::size_t prg_file_offset, const Compiler& compiler) {
    return CDescriber(debug, prg, prg_file_offset, compiler).describe();
}

}  // namespace mmc3kit::inspect
