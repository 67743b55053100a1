#include "emu/inspect/language/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "emu/inspect/c/local_place.hpp"
#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/c_terms.hpp"
#include "emu/inspect/language/machine_inputs.hpp"
#include "emu/inspect/language/parser.hpp"
#include "emu/inspect/language/value_text.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// All of a variable of assembly: a byte, a word, or so many bytes.
Term whole_variable(const Symbol& symbol) {
    const std::uint32_t size = std::max(symbol.size, 1U);
    return {.kind = Term::Kind::kRead,
            .number = size,
            .bytes = size <= 2 ? static_cast<int>(size) : 0,
            .operands = {Term{.number = symbol.value}}};
}

// So that [, . or -> may follow it.
std::string as_base(const std::string& expression) {
    const Term::Kind kind = parse_term(expression).kind;
    const bool binds_closely =
        kind == Term::Kind::kName || kind == Term::Kind::kElement || kind == Term::Kind::kMember;
    return binds_closely ? expression : "(" + expression + ")";
}

std::uint32_t count_children(const Term& term, const CProgram& program) {
    if (is_c_array(term)) return program.count_of(*term.type);
    if (term.pointee != nullptr) {
        const CType& target = *term.pointee;
        if (target.kind == CType::Kind::kStruct)
            return static_cast<std::uint32_t>(target.members.size());
        return target.size == 0 ? 0 : 1;
    }
    if (term.kind != Term::Kind::kRead || term.type == nullptr || term.type->members.empty()) {
        return untyped_size(term);
    }
    return static_cast<std::uint32_t>(term.type->members.size());
}

}  // namespace

Value Values::value_of(Term term, std::string name, std::string expression, CallIndex call) const {
    const MachineInputs inputs(machine_, {}, call);
    const CProgram& program = Names(symbols_).c_program();
    const bool is_memory = term.kind == Term::Kind::kRead;
    Value value{.name = std::move(name),
                .expression = std::move(expression),
                .type = type_text(term),
                .call = call};
    if (is_memory) {
        value.size = term.bytes != 0        ? term.bytes
                     : term.type != nullptr ? term.type->size
                                            : untyped_size(term);
    }
    try {
        if (is_memory) value.address = address_of_read(term, inputs);
        value.text = value_text(term, inputs, program, radix_ == Radix::kHexadecimal);
        if (!is_memory || term.bytes != 0) value.number = inspect::evaluate(term, inputs);
        if (term.pointee == nullptr || value.number != 0)
            value.children = count_children(term, program);
        value.indexed = is_c_array(term) || untyped_size(term) != 0;
    } catch (const Unreadable& reason) {
        value.available = false;
        value.text = fmt::format("<{}>", reason.what());
    }
    value.term = std::make_shared<const Term>(std::move(term));
    return value;
}

CScope Values::scope_of(CallIndex call) const {
    const CProgram* program = symbols_.c_program();
    return program == nullptr ? CScope{} : c_scope_of(*program, machine_.running_calls(), call);
}

std::string Values::function_name(CallIndex call) const {
    const CFunction* function = scope_of(call).function;
    return function == nullptr ? "" : function->name;
}

std::vector<Value> Values::locals(CallIndex call) const {
    const CScope scope = scope_of(call);
    std::vector<Value> values;
    if (scope.function == nullptr) return values;
    const CProgram& program = *symbols_.c_program();
    for (const CVariable& variable : scope.function->variables) {
        if (variable.storage == CVariable::Storage::kConstant ||
            !spans_cover(variable.scope, scope.position) ||
            find_c_name(program, scope, variable.name)->variable != &variable) {
            continue;
        }
        values.push_back(value_of(c_object({}, {&variable, scope.function}, program), variable.name,
                                  variable.name, call));
    }
    return values;
}

Value Values::global(const CVariable& variable) const {
    const CProgram& program = *symbols_.c_program();
    Value value = value_of(c_object({}, {&variable}, program), variable.name,
                           sure_c_name(program, variable), {});
    value.file = variable.file;
    return value;
}

std::vector<Value> Values::globals() const {
    const CProgram& program = Names(symbols_).c_program();
    std::vector<Value> values;
    std::set<std::pair<std::string_view, std::int32_t>> listed;
    for (const CVariable& variable : program.globals) {
        if (variable.storage != CVariable::Storage::kStatic) continue;
        values.push_back(global(variable));
        listed.emplace(variable.name, variable.address.pc);
    }
    for (const Symbol& symbol : symbols_.all()) {
        if (symbol.kind != Symbol::Kind::kVariable || symbol.local) continue;
        const std::string_view plain =
            std::string_view(symbol.name).substr(symbol.name.starts_with('_') ? 1 : 0);
        if (listed.emplace(plain, symbol.value).second) {
            values.push_back(value_of(whole_variable(symbol), symbol.name, symbol.name, {}));
        }
    }
    std::ranges::stable_sort(values, {}, &Value::name);
    return values;
}

Value Values::evaluate(std::string_view text, CallIndex call) const {
    text = trim(text);
    if (text.size() > kMaxExpressionBytes)
        throw InputError("the expression is over 256 bytes long");
    const Names names(symbols_, scope_of(call), Names::Registers::kYield);
    const Term written = parse_term(text);
    const Symbol* variable = c_object_named(written, names) ? nullptr : names.variable_called(text);
    return value_of(variable != nullptr ? whole_variable(*variable) : bind_whole(written, names),
                    std::string(text), std::string(text), call);
}

std::vector<Value> Values::children(const Value& parent, std::uint32_t first,
                                    std::uint32_t count) const {
    std::vector<Value> values;
    if (first >= parent.children) return values;
    const CProgram& program = Names(symbols_).c_program();
    const Term& term = *parent.term;
    std::string base;
    try {
        base = as_base(parent.expression);
    } catch (const InputError&) {
        base = parent.expression;  // too long to be parsed, but its parts can still be shown
    }
    const Term whole = term.pointee == nullptr ? term : c_pointee({}, term, program);
    for (std::uint32_t index = first; index < parent.children && index - first < count; ++index) {
        Term child;
        std::string name = fmt::format("[{}]", index);
        std::string expression = base + name;
        if (parent.indexed) {
            child = is_c_array(term) ? c_element({}, term, {.number = index}, program)
                                     : untyped_part({}, term, {.number = index}, 1);
        } else if (whole.type->kind == CType::Kind::kStruct) {
            const CMember& member = whole.type->members[index];
            child = c_member({}, whole, member, program);
            name = member.name;
            expression = fmt::format("{}{}{}", base, term.pointee == nullptr ? "." : "->", name);
        } else {
            child = whole;
            name = "*";
            expression = "*" + base;
        }
        values.push_back(
            value_of(std::move(child), std::move(name), std::move(expression), parent.call));
    }
    return values;
}

std::vector<Poke> Values::assignment(const Value& target, std::int64_t number) const {
    const auto refuse = [&](std::string_view why) {
        return InputError(fmt::format("{} cannot be set: {}", quote(target.expression), why));
    };
    if (!target.available) throw refuse("it is " + target.text);
    if (!target.number) throw refuse("it is no number; set its parts");
    if (target.term->kind != Term::Kind::kRead) throw refuse("it is no variable");
    if (!target.address) throw refuse("it is not in memory just now");
    const std::uint16_t first = target.address->pc;
    if (first >= 0x8000) throw refuse("it lies in ROM");
    const int bits = target.term->width_in_bits();
    const std::int64_t range = std::int64_t{1} << bits;
    if (number >= range || number < -range / 2) {
        throw refuse(fmt::format("{} does not fit in its {} bits", number, bits));
    }
    const std::int64_t mask = (range - 1) << target.term->first_bit;
    const std::int64_t placed = (number & (range - 1)) << target.term->first_bit;
    std::vector<Poke> pokes;
    for (int byte = 0; byte < target.term->bytes; ++byte) {
        const auto address = static_cast<std::uint16_t>(first + byte);
        const auto kept = machine_.peek(address) & ~(mask >> 8 * byte);
        pokes.push_back({address, static_cast<std::uint8_t>(kept | placed >> 8 * byte)});
    }
    return pokes;
}

}  // namespace mmc3kit::inspect
