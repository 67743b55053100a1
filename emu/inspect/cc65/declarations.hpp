// The declarations of one C file, as they are written.
//
// Nothing is computed here. Each length, width, enumerator and size is a Question, which the
// compiler is asked at the place where the declaration ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace mmc3kit::inspect {

struct Declarations {
    using TypeIndex = std::size_t;
    using QuestionIndex = std::size_t;

    struct Question {
        std::string expression;  // a constant one
        std::size_t before_token = 0;
    };

    struct Member {
        std::string name;  // empty for padding, and for a struct whose members are the outer one's
        TypeIndex type = 0;
        std::optional<QuestionIndex> value;  // a bit-field's width, or an enumerator
    };

    struct Type {
        enum class Kind : std::uint8_t {
            kVoid,
            kFloat,
            kInteger,
            kTypedef,
            kQualified,
            kPointer,
            kArray,
            kFunction,
            kStruct,
            kUnion,
            kEnum,
        };

        Kind kind = Kind::kVoid;
        // "unsigned char", "Foe", "const", "struct foe"; of a function, its parameters.
        std::string name;
        TypeIndex target = 0;
        std::uint32_t bytes = 0;  // of an integer or a pointer
        bool is_unsigned = false;
        bool says_signed = false;
        bool defined = false;  // of a struct, a union or an enum
        std::vector<Member> members;
        std::optional<QuestionIndex> count;      // of an array
        std::optional<QuestionIndex> size;       // sizeof
        std::optional<QuestionIndex> minus_one;  // of plain char, as it holds that
    };

    struct Variable {
        enum class Storage : std::uint8_t {
            kPlain,
            kStatic,
            kExtern,
            kParameter,
            kEnumerator,
        };

        std::string name;
        TypeIndex type = 0;
        Storage storage = Storage::kPlain;
        bool initialised = false;
        std::optional<QuestionIndex> value;  // its size; of an enumerator, its value

        // In a function.
        std::size_t block = 0;
        std::size_t last_token = 0;  // the comma or semicolon after it
        // Questions that are asked just before and just after its declaration.
        QuestionIndex before = 0;
        QuestionIndex after = 0;
    };

    struct Block {
        std::size_t opening = 0;  // tokens
        std::size_t closing = 0;
        std::size_t parent = 0;
    };

    struct Function {
        std::string name;
        bool variadic = false;
        std::vector<Block> blocks;  // the first is its body
        std::vector<Variable> variables;
    };

    std::vector<Question> questions;
    std::vector<Type> types;
    std::vector<Variable> globals;
    std::vector<Function> functions;

    // Without typedefs and qualifiers.
    const Type& bare(TypeIndex type) const;
};

// Throws InputError for what it cannot follow.
Declarations parse_declarations(std::span<const std::string> tokens);

}  // namespace mmc3kit::inspect
