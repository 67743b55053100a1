// What a debugger must know of a game's C: its types, and where each variable is.
//
// `nesinspect types` makes one when the game is built, and types_file.hpp stores it. Every id in it
// is in range, and no type contains itself.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

using CTypeId = std::uint32_t;

struct CMember {
    std::string name;
    CTypeId type = 0;
    std::uint32_t offset = 0;  // in bytes
    int first_bit = 0;
    int bits = 0;  // 0 unless it is a bit-field

    bool operator==(const CMember&) const = default;
};

struct CEnumerator {
    std::string name;
    std::int64_t value = 0;

    bool operator==(const CEnumerator&) const = default;
};

struct CType {
    enum class Kind : std::uint8_t {
        kUnknown,  // so many bytes
        kOpaque,   // void, a function, or a struct that is only declared
        kInteger,
        kEnum,
        kPointer,
        kArray,
        kStruct,  // or a union, whose members overlap
    };

    Kind kind = Kind::kUnknown;
    std::string name;        // as the author wrote it: "const Foe *"
    std::uint32_t size = 0;  // 0 if it is not known
    bool is_signed = false;
    bool is_text = false;  // plain char
    CTypeId target = 0;    // of a pointer or an array
    std::vector<CMember> members;
    std::vector<CEnumerator> enumerators;

    bool is_scalar() const { return kind >= Kind::kInteger && kind <= Kind::kPointer; }
    bool operator==(const CType&) const = default;
};

// Bytes of a function's code, counted from its entry.
struct CodeSpan {
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    bool operator==(const CodeSpan&) const = default;
};
bool spans_cover(const std::vector<CodeSpan>& spans, std::uint32_t position);

struct CVariable {
    enum class Storage : std::uint8_t {
        kUnknown,
        kStatic,    // at `address`
        kStack,     // `number` bytes above where cc65's stack stood when the function was entered
        kVariadic,  // the same, and further up by the size of the call's arguments
        kRegister,  // at `address`, which is `number` bytes into cc65's register bank
        kConstant,  // an enumerator, of the value `number`
    };

    std::string name;
    CTypeId type = 0;
    Storage storage = Storage::kUnknown;
    CodeAddress address;
    std::int64_t number = 0;

    // Outside functions.
    std::string file;         // empty if C only declares it
    bool is_private = false;  // to that file

    // In a function.
    bool passed_in_cpu = false;      // the last parameter of a fastcall function
    std::vector<CodeSpan> scope;     // where its name means it
    std::vector<CodeSpan> readable;  // where its storage holds it

    bool operator==(const CVariable&) const = default;
};

struct CFunction {
    std::string name;
    std::string file;
    CodeAddress entry;
    std::uint32_t size = 0;
    std::vector<CVariable> variables;  // as they are declared, so that the last in scope wins

    // How far into it the code lies, if it does.
    std::optional<std::uint32_t> position_of(CodeAddress code) const;
    bool operator==(const CFunction&) const = default;
};

struct CProgram {
    std::vector<CType> types;
    std::vector<CVariable> globals;
    std::vector<CFunction> functions;

    const CType& type_of(const CVariable& variable) const { return types[variable.type]; }
    const CType& target_of(const CType& type) const { return types[type.target]; }
    // 0 if the array's length is not known.
    std::uint32_t count_of(const CType& array) const;
    const CFunction* function_at(CodeAddress code) const;

    bool operator==(const CProgram&) const = default;
};

}  // namespace mmc3kit::inspect
