#include "emu/inspect/c/lookup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

std::optional<CName> c_local_in_scope(CScope scope, std::string_view name) {
    if (scope.function == nullptr) return std::nullopt;
    const auto& variables = scope.function->variables;
    const auto found =
        std::find_if(variables.rbegin(), variables.rend(), [&](const CVariable& one) {
            return one.name == name && spans_cover(one.scope, scope.position);
        });
    if (found == variables.rend()) return std::nullopt;
    return CName{&*found, scope.function};
}

// With a `file`, only that file's. Else the one that code in `seen_from` would get.
std::optional<CName> c_global(const CProgram& program, std::string_view name, std::string_view file,
                              std::string_view seen_from) {
    std::vector<const CVariable*> found;
    for (const CVariable& global : program.globals) {
        if (global.name == name && (file.empty() || global.file == file)) found.push_back(&global);
    }
    const auto narrow = [&](const auto& fits) {
        if (std::ranges::any_of(found, fits))
            std::erase_if(found, [&](auto* one) { return !fits(one); });
    };
    if (!seen_from.empty()) narrow([&](const CVariable* one) { return one->file == seen_from; });
    narrow([](const CVariable* one) { return !one->is_private; });
    if (found.size() > 1) {
        throw InputError(fmt::format("several files have a {}; write {}::{} or {}::{}", quote(name),
                                     found[0]->file, name, found[1]->file, name));
    }
    return found.empty() ? std::nullopt : std::optional(CName{found[0]});
}

std::optional<CName> c_local_of(const CProgram& program, CScope scope, std::string_view function,
                                std::string_view name) {
    std::vector<CName> found;
    for (const CFunction& one : program.functions) {
        if (function != one.name && function != one.file + "::" + one.name) continue;
        if (&one == scope.function) {
            if (const auto visible = c_local_in_scope(scope, name)) return visible;
        }
        for (const CVariable& variable : one.variables) {
            if (variable.name == name) found.push_back({&variable, &one});
        }
    }
    if (found.size() < 2) return found.empty() ? std::nullopt : std::optional(found[0]);
    if (found.front().function == found.back().function) {
        throw InputError(fmt::format("{} has several variables named {}, and none is in scope",
                                     function, quote(name)));
    }
    throw InputError(fmt::format("several files have a function {}; write {}::{}::{}",
                                 quote(function), found[0].function->file, function, name));
}

}  // namespace

CScope c_scope_at(const CProgram& program, CodeAddress code) {
    const CFunction* function = program.function_at(code);
    return function == nullptr ? CScope{} : CScope{function, *function->position_of(code)};
}

CScope c_scope_of(const CProgram& program, std::span<const RunningCall> calls,
                  std::optional<std::size_t> call) {
    if (call) return *call < calls.size() ? c_scope_at(program, calls[*call].code) : CScope{};
    for (const auto& one : std::views::reverse(calls)) {
        const CScope scope = c_scope_at(program, one.code);
        if (scope.function != nullptr) return scope;
    }
    return {};
}

std::optional<CName> find_c_name(const CProgram& program, CScope scope, std::string_view name) {
    const std::string_view seen_from =
        scope.function == nullptr ? std::string_view() : scope.function->file;
    const std::size_t colons = name.rfind("::");
    if (colons == name.npos) {
        if (const auto local = c_local_in_scope(scope, name)) return local;
        const auto global = c_global(program, name, "", seen_from);
        // As assembly knows it.
        return global || !name.starts_with('_') ? global
                                                : c_global(program, name.substr(1), "", seen_from);
    }
    const std::string_view owner = name.substr(0, colons);
    name.remove_prefix(colons + 2);
    if (const auto local = c_local_of(program, scope, owner, name)) return local;
    return c_global(program, name, owner, "");
}

std::string sure_c_name(const CProgram& program, const CVariable& global) {
    const auto namesakes = std::ranges::count(program.globals, global.name, &CVariable::name);
    return (namesakes > 1 && global.is_private ? global.file : "") + "::" + global.name;
}

}  // namespace mmc3kit::inspect
