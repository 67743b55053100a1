#include "emu/inspect/language/scopes.hpp"

#include <algorithm>
#include <exception>
#include <set>
#include <string_view>
#include <vector>

namespace mmc3kit::inspect {
namespace {

using NameSet = std::set<std::string_view, std::less<>>;

// Each name's last part, with and without the underscore of assembly.
void collect_c_spellings(const Term& term, NameSet& names) {
    if (term.kind == Term::Kind::kName || term.kind == Term::Kind::kAddressOf) {
        std::string_view name = head_of_name(term.name);
        name.remove_prefix(name.rfind(':') + 1);
        names.insert(name);
        if (name.starts_with('_')) names.insert(name.substr(1));
    }
    for (const Term& operand : term.operands) collect_c_spellings(operand, names);
}

std::vector<CScope> scopes_that_matter(const Term& written, const CProgram& program) {
    NameSet names;
    collect_c_spellings(written, names);
    NameSet files;
    for (const CVariable& global : program.globals) {
        if (names.contains(global.name) &&
            std::ranges::count(program.globals, global.name, &CVariable::name) > 1) {
            files.insert(global.file);
        }
    }
    std::vector<CScope> scopes;
    for (const CFunction& function : program.functions) {
        for (const CVariable& variable : function.variables) {
            if (names.contains(variable.name) && !variable.scope.empty()) {
                scopes.push_back({&function, variable.scope.front().first});
            }
        }
        if (files.erase(function.file) != 0) scopes.push_back({&function, 0});
    }
    return scopes;
}

}  // namespace

bool mentions_c(const Term& written, const Symbols& symbols) {
    if (symbols.c_program() == nullptr) return false;
    NameSet names;
    collect_c_spellings(written, names);
    return depends_on_scope(written, symbols) ||
           std::ranges::any_of(symbols.c_program()->globals, [&](const CVariable& global) {
               return names.contains(global.name);
           });
}

bool depends_on_scope(const Term& written, const Symbols& symbols) {
    return symbols.c_program() != nullptr &&
           !scopes_that_matter(written, *symbols.c_program()).empty();
}

void bind_in_some_scope(const Term& written, const Symbols& symbols, Names::Registers registers,
                        const std::function<void(const Names&)>& bind) {
    std::vector<CScope> scopes;
    if (symbols.c_program() != nullptr) scopes = scopes_that_matter(written, *symbols.c_program());
    scopes.insert(scopes.begin(), CScope{});
    // The attempt that got furthest tells most.
    std::exception_ptr furthest;
    std::size_t reached = 0;
    for (const CScope scope : scopes) {
        try {
            return bind(Names(symbols, scope, registers));
        } catch (const ExpressionError& error) {
            if (furthest && error.at() < reached) continue;
            furthest = std::current_exception();
            reached = error.at();
        }
    }
    std::rethrow_exception(furthest);
}

}  // namespace mmc3kit::inspect
