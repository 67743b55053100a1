#include "emu/inspect/language/c_terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/language/evaluation.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

Term standing_as(const Term& written, Term term) {
    term.begin = written.begin;
    term.end = written.end;
    term.in_brackets = written.in_brackets;
    term.name.clear();
    return term;
}

Term with_c_type(Term memory, const CType& type, const CProgram& program) {
    memory.type = &type;
    memory.bytes = type.is_scalar() ? static_cast<int>(type.size) : 0;
    memory.is_signed = type.is_signed;
    memory.pointee = type.kind == CType::Kind::kPointer ? &program.target_of(type) : nullptr;
    memory.first_bit = memory.bits = 0;
    return memory;
}

Term moved_on(Term memory, Term bytes) {
    memory.operands[0] =
        combined(Term::Kind::kAdd, std::move(memory.operands[0]), std::move(bytes));
    return memory;
}

[[noreturn]] void refuse_c_type(const Term& term, std::string_view wanted) {
    const bool known = term.type != nullptr && term.type->kind != CType::Kind::kUnknown;
    throw ExpressionError(
        term.begin,
        known ? fmt::format("this is of type {}, and no {}", quote(term.type->name), wanted)
              : fmt::format("this is no {}, or its type is not known", wanted));
}

}  // namespace

Term combined(Term::Kind kind, Term left, Term right) {
    if (left.kind == Term::Kind::kNumber && right.kind == Term::Kind::kNumber) {
        return {.number = apply_operator(kind, left.number, right.number)};
    }
    Term term{.kind = kind};
    term.operands.push_back(std::move(left));
    term.operands.push_back(std::move(right));
    return term;
}

Term c_object(const Term& written, CName name, const CProgram& program) {
    const CVariable& variable = *name.variable;
    if (variable.storage == CVariable::Storage::kConstant) {
        return standing_as(written,
                           {.number = variable.number, .type = &program.type_of(variable)});
    }
    Term memory{.kind = Term::Kind::kRead, .operands = {Term{}}};
    if (variable.storage == CVariable::Storage::kStatic && variable.readable == variable.scope) {
        memory.operands[0].number = variable.address.pc;
        memory.label = variable.address;
    } else {
        memory.local = name;
    }
    memory =
        standing_as(written, with_c_type(std::move(memory), program.type_of(variable), program));
    memory.name = variable.name;
    return memory;
}

Term c_member(const Term& written, Term object, const CMember& member, const CProgram& program) {
    Term memory = with_c_type(moved_on(std::move(object), {.number = member.offset}),
                              program.types[member.type], program);
    if (member.bits != 0) {
        memory.first_bit = member.first_bit;
        memory.bits = member.bits;
        memory.bytes = (member.first_bit + member.bits + 7) / 8;
    }
    return standing_as(written, std::move(memory));
}

Term c_member_named(const Term& written, Term object, std::string_view name,
                    const CProgram& program) {
    if (object.pointee != nullptr && object.pointee->kind == CType::Kind::kStruct) {
        throw ExpressionError(object.begin, fmt::format("this is a pointer; write ->{}", name));
    }
    if (object.kind != Term::Kind::kRead || object.type == nullptr ||
        object.type->kind != CType::Kind::kStruct) {
        refuse_c_type(object, "struct");
    }
    std::vector<std::string> names;
    for (const CMember& member : object.type->members) {
        if (member.name == name) return c_member(written, std::move(object), member, program);
        names.push_back(member.name);
    }
    throw ExpressionError(written.end - std::min(name.size(), written.end),
                          fmt::format("{} has no member {}{}", quote(object.type->name),
                                      quote(name), spelling_hint(name, names)));
}

Term c_element(const Term& written, Term base, Term index, const CProgram& program) {
    const CType* element = base.pointee;
    if (is_c_array(base)) {
        element = &program.target_of(*base.type);
        // Bytes may be counted on past an array's end, as in assembly.
        const std::uint32_t count = program.count_of(*base.type);
        if (index.kind == Term::Kind::kNumber && count != 0 && element->size > 1 &&
            (index.number < 0 || index.number >= count)) {
            throw ExpressionError(index.begin,
                                  fmt::format("this array has the elements 0 to {}", count - 1));
        }
    } else {
        base = c_pointee(written, std::move(base), program);
    }
    Term offset = combined(Term::Kind::kMultiply, std::move(index), {.number = element->size});
    return standing_as(
        written, with_c_type(moved_on(std::move(base), std::move(offset)), *element, program));
}

Term c_pointee(const Term& written, Term pointer, const CProgram& program) {
    if (is_c_array(pointer)) return c_element(written, std::move(pointer), {}, program);
    const CType* target = pointer.pointee;
    if (target == nullptr) refuse_c_type(pointer, "pointer");
    if (target->size == 0) {
        throw ExpressionError(pointer.begin,
                              "what this points to has no known type; [pointer] is the byte there");
    }
    // A pointer in memory leads into whichever bank is mapped, wherever it is kept itself.
    Term memory{.kind = Term::Kind::kRead};
    if (pointer.kind != Term::Kind::kRead) memory.label = pointer.label;
    memory.operands.push_back(std::move(pointer));
    return standing_as(written, with_c_type(std::move(memory), *target, program));
}

Term untyped_part(const Term& written, Term memory, Term offset, int bytes) {
    memory = moved_on(std::move(memory), std::move(offset));
    memory.type = memory.pointee = nullptr;
    memory.bytes = bytes;
    memory.is_signed = false;
    memory.first_bit = memory.bits = 0;
    return standing_as(written, std::move(memory));
}

Term address_of_memory(Term memory, const CProgram& program) {
    if (memory.kind != Term::Kind::kRead || memory.bits != 0) {
        throw ExpressionError(memory.begin, "this has no address");
    }
    const CType* pointee = is_c_array(memory) ? &program.target_of(*memory.type) : memory.type;
    Term start;
    if (memory.local.variable != nullptr)
        start = {.kind = Term::Kind::kLocalAddress, .local = memory.local};
    Term address = combined(Term::Kind::kAdd, std::move(start), std::move(memory.operands[0]));
    if (pointee != nullptr && pointee->kind != CType::Kind::kUnknown) address.pointee = pointee;
    address.label = memory.label;
    return standing_as(memory, std::move(address));
}

bool is_c_array(const Term& term) {
    return term.kind == Term::Kind::kRead && term.type != nullptr &&
           term.type->kind == CType::Kind::kArray;
}

Term c_value(Term object, bool wants_pointer, const CProgram& program) {
    if (object.kind != Term::Kind::kRead || object.type == nullptr || object.type->is_scalar())
        return object;
    const CType& type = *object.type;
    const bool whole_variable = !object.name.empty() && object.local.variable == nullptr;
    const bool addressed = is_c_array(object) || whole_variable;
    if (addressed && (object.label.in_rom() ||
                      (wants_pointer && (type.size > 2 || type.kind != CType::Kind::kUnknown)))) {
        return address_of_memory(std::move(object), program);
    }
    const Term written{.begin = object.begin, .end = object.end, .in_brackets = object.in_brackets};
    if (is_c_array(object) && program.target_of(type).is_scalar() &&
        (!whole_variable || type.size != 2)) {
        return c_element(written, std::move(object), {}, program);
    }
    if (whole_variable) return untyped_part(written, std::move(object), {}, type.size == 2 ? 2 : 1);
    throw ExpressionError(object.begin,
                          type.kind == CType::Kind::kUnknown
                              ? "its type is not known; give it a width, as in :8 or :16"
                              : fmt::format("this is of type {}, and no number; name a part of it",
                                            quote(type.name)));
}

}  // namespace mmc3kit::inspect
