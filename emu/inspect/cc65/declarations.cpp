#include "emu/inspect/cc65/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <map>
#include <ranges>
#include <string_view>
#include <utility>

#include "emu/inspect/cc65/tokens.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

class DeclarationParser {
public:
    explicit DeclarationParser(std::span<const std::string> tokens) : tokens_(tokens) {
        skip_pragmas();
    }

    Declarations parse() {
        while (at_ < tokens_.size()) {
            if (!take(";")) declaration();
        }
        return std::move(out_);
    }

private:
    using Type = Declarations::Type;
    using Kind = Type::Kind;
    using TypeIndex = Declarations::TypeIndex;
    using QuestionIndex = Declarations::QuestionIndex;
    using Variable = Declarations::Variable;
    using Storage = Variable::Storage;

    static constexpr int kMaxNesting = 100;
    static constexpr std::size_t kMaxNameBytes = 200;

    struct Scope {
        std::map<std::string, std::optional<TypeIndex>, std::less<>> names;  // a typedef has a type
        std::map<std::string, TypeIndex, std::less<>> tags;
    };
    struct Specifiers {
        TypeIndex type = 0;
        Storage storage = Storage::kPlain;
        bool is_typedef = false;
    };
    struct Signature {
        std::vector<Variable> parameters;
        bool variadic = false;
    };
    struct Declarator {
        std::string name;
        std::vector<Type> derivations;       // from the name outwards
        std::optional<Signature> signature;  // if the first of them is a function
    };

    // Counts one level of recursion while it lives.
    class Level {
    public:
        explicit Level(DeclarationParser& parser) : depth_(parser.depth_) {
            if (depth_ == kMaxNesting) parser.fail("it is nested too deeply");
            ++depth_;
        }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --depth_; }

    private:
        int& depth_;
    };

    [[noreturn]] void fail(std::string_view problem) const {
        const std::size_t first = at_ - std::min<std::size_t>(at_, 6);
        throw InputError(fmt::format(
            "{}, near {}", problem, quote(text_between(first, std::min(at_ + 3, tokens_.size())))));
    }

    std::string text_between(std::size_t first, std::size_t end) const {
        return join({tokens_.begin() + first, tokens_.begin() + end}, " ");
    }

    std::string_view peek(std::size_t ahead = 0) const {
        return at_ + ahead < tokens_.size() ? std::string_view(tokens_[at_ + ahead]) : "";
    }

    bool is_at(std::initializer_list<std::string_view> tokens) const {
        return std::ranges::find(tokens, peek()) != tokens.end();
    }

    void skip_pragmas() {
        while (is_c_pragma(peek())) ++at_;
    }

    const std::string& next() {
        if (at_ == tokens_.size()) fail("it ends too soon");
        taken_ = at_++;
        skip_pragmas();
        return tokens_[taken_];
    }

    bool take(std::string_view token) {
        if (peek() != token) return false;
        next();
        return true;
    }

    void expect(std::string_view token) {
        if (!take(token)) fail(fmt::format("a {} was due", token));
    }

    std::string identifier() {
        if (!is_c_word(peek()) || peek().size() > kMaxNameBytes) fail("a name was due");
        return next();
    }

    // Passes over tokens up to one of these that is in no bracket, and gives them.
    std::string skip_to(std::initializer_list<std::string_view> ends, bool keep = true) {
        const std::size_t first = at_;
        for (int open = 0; open > 0 || !is_at(ends); next()) {
            if (is_at({"(", "[", "{"})) ++open;
            if (is_at({")", "]", "}"}) && --open < 0) fail("a bracket closes nothing");
        }
        return keep ? text_between(first, at_) : std::string();
    }

    // What changes nothing of a type's layout.
    void skip_attributes() {
        while (is_at({"__attribute__", "__fastcall__", "fastcall", "__cdecl__", "cdecl", "__near__",
                      "near", "inline", "__inline__", "_Noreturn", "restrict"})) {
            // In standard C, some of these are ordinary names.
            if (!peek().starts_with('_') &&
                std::string_view(";,=)[:").find(peek(1)) != std::string_view::npos) {
                return;
            }
            if (next() != "__attribute__") continue;
            expect("(");
            skip_to({")"}, false);
            next();
        }
    }

    QuestionIndex ask(std::string expression) {
        out_.questions.push_back({std::move(expression)});
        return out_.questions.size() - 1;
    }

    void place_questions(std::size_t before_token) {
        for (; placed_ < out_.questions.size(); ++placed_) {
            out_.questions[placed_].before_token = before_token;
        }
    }

    TypeIndex add(Type type) {
        const bool derived = type.kind >= Kind::kTypedef && type.kind <= Kind::kFunction;
        lengths_.push_back(derived ? lengths_[type.target] + 1 : 0);
        if (lengths_.back() > kMaxNesting) fail("a type is nested too deeply");
        out_.types.push_back(std::move(type));
        return out_.types.size() - 1;
    }

    std::optional<TypeIndex> typedef_named(std::string_view name) const {
        for (const auto& scope : std::views::reverse(scopes_)) {
            const auto found = scope.names.find(name);
            if (found != scope.names.end()) return found->second;
        }
        return std::nullopt;
    }

    bool is_at_basic_type() const {
        return is_at(
            {"void", "char", "short", "int", "long", "float", "double", "signed", "unsigned"});
    }

    bool is_at_declaration() const {
        return is_at_basic_type() ||
               is_at({"struct", "union", "enum", "const", "volatile", "typedef", "extern", "static",
                      "auto", "register", "_Static_assert"}) ||
               (typedef_named(peek()) && peek(1) != ":");
    }

    bool has_size(TypeIndex index) const {
        const Type& type = out_.bare(index);
        if (type.kind == Kind::kArray) return (type.count || type.size) && has_size(type.target);
        if (type.kind == Kind::kStruct || type.kind == Kind::kUnion) return type.defined;
        return type.kind != Kind::kVoid && type.kind != Kind::kFunction;
    }

    TypeIndex basic_type(const std::vector<std::string>& words) {
        const auto says = [&](std::string_view word) {
            return std::ranges::find(words, word) != words.end();
        };
        Type type{.kind = Kind::kInteger, .name = words.empty() ? "int" : join(words, " ")};
        if (says("void")) type.kind = Kind::kVoid;
        if (says("float") || says("double")) type.kind = Kind::kFloat;
        type.bytes = says("char") ? 1 : says("long") || type.kind == Kind::kFloat ? 4 : 2;
        type.is_unsigned = says("unsigned");
        type.says_signed = says("signed");
        if (type.name == "char") type.minus_one = ask("(char)-1");
        return add(std::move(type));
    }

    Specifiers specifiers() {
        Specifiers result;
        std::optional<TypeIndex> named;
        std::vector<std::string> words;
        std::vector<std::string> qualifiers;
        for (skip_attributes();; skip_attributes()) {
            if (is_at({"const", "volatile"})) {
                qualifiers.push_back(next());
            } else if (take("typedef")) {
                result.is_typedef = true;
            } else if (is_at({"static", "extern"})) {
                result.storage = next() == "static" ? Storage::kStatic : Storage::kExtern;
            } else if (is_at({"auto", "register"})) {
                next();  // the compiler's listing tells which it became
            } else if (is_at_basic_type()) {
                words.push_back(next());
            } else if (is_at({"struct", "union", "enum"})) {
                named = tagged_type();
            } else if (!named && words.empty() && typedef_named(peek())) {
                named = typedef_named(next());
            } else {
                break;
            }
        }
        result.type = named ? *named : basic_type(words);
        if (!qualifiers.empty()) {
            result.type = add(
                {.kind = Kind::kQualified, .name = join(qualifiers, " "), .target = result.type});
        }
        return result;
    }

    TypeIndex tagged_type() {
        const Level level(*this);
        const std::string& keyword = next();
        const Kind kind = keyword == "enum"    ? Kind::kEnum
                          : keyword == "union" ? Kind::kUnion
                                               : Kind::kStruct;
        const std::string tag = peek() == "{" ? "" : identifier();
        const bool defines = peek() == "{";
        std::optional<TypeIndex> index;
        for (auto scope = scopes_.rbegin(); scope != scopes_.rend() && !tag.empty(); ++scope) {
            const auto found = scope->tags.find(tag);
            if (found != scope->tags.end()) index = found->second;
            if (index || defines) break;
        }
        if (!index || out_.types[*index].kind != kind || (defines && out_.types[*index].defined)) {
            index = add({.kind = kind, .name = keyword + " " + (tag.empty() ? "{...}" : tag)});
            if (!tag.empty()) scopes_.back().tags[tag] = *index;
        }
        if (!take("{")) return *index;

        auto members = kind == Kind::kEnum ? enumerators(*index) : struct_members();
        Type& type = out_.types[*index];
        type.members = std::move(members);
        type.defined = true;
        // cc65 2.19 forgets the tags that a struct declares within itself.
        if (!tag.empty() && open_structs_ == 0) type.size = ask("sizeof(" + type.name + ")");
        return *index;
    }

    std::vector<Declarations::Member> enumerators(TypeIndex type) {
        std::vector<Declarations::Member> members;
        while (!take("}")) {
            const std::string name = identifier();
            skip_to({",", "}"}, false);
            take(",");
            members.push_back({name, type, ask(name)});
            declare({.name = name,
                     .type = type,
                     .storage = Storage::kEnumerator,
                     .value = members.back().value,
                     .last_token = taken_});
        }
        return members;
    }

    std::vector<Declarations::Member> struct_members() {
        std::vector<Declarations::Member> members;
        ++open_structs_;
        while (!take("}")) {
            if (take(";") || skip_static_assert()) continue;
            const TypeIndex base = specifiers().type;
            do {
                const Declarator member = declarator();
                members.push_back({member.name, derive(base, member)});
                if (take(":")) members.back().value = ask(skip_to({",", ";"}));
            } while (take(","));
            expect(";");
        }
        --open_structs_;
        return members;
    }

    bool skip_static_assert() {
        if (!take("_Static_assert")) return false;
        skip_to({";"}, false);
        next();
        return true;
    }

    Declarator declarator() {
        const Level level(*this);
        skip_attributes();
        const bool far = (is_at({"__far__", "far"}) && (peek(1) == "*" || is_c_word(peek(1))));
        if (far) next();
        if (take("*")) {
            for (skip_attributes(); is_at({"const", "volatile"}); skip_attributes()) next();
            Declarator inner = declarator();
            inner.derivations.push_back({.kind = Kind::kPointer, .bytes = far ? 0U : 2U});
            return inner;
        }
        Declarator result;
        if (peek() == "(" && !opens_parameters()) {
            next();
            result = declarator();
            expect(")");
        } else if (is_c_word(peek())) {
            result.name = identifier();
        }
        for (skip_attributes(); is_at({"[", "("}); skip_attributes()) {
            Type suffix{.kind = next() == "[" ? Kind::kArray : Kind::kFunction};
            if (suffix.kind == Kind::kArray) {
                if (peek() != "]") suffix.count = ask(skip_to({"]"}));
                next();
            } else {
                Signature signature = parameters(suffix);
                if (result.derivations.empty()) result.signature = std::move(signature);
            }
            result.derivations.push_back(std::move(suffix));
        }
        return result;
    }

    bool opens_parameters() {
        ++at_;
        const bool opens = is_at({")", "..."}) || is_at_declaration();
        --at_;
        return opens;
    }

    Signature parameters(Type& function) {
        Signature signature;
        function.name = peek() == ")" || (peek() == "void" && peek(1) == ")") ? "void" : "...";
        if (function.name == "void") take("void");
        while (!take(")")) {
            if (take("...")) {
                signature.variadic = true;
                continue;
            }
            const std::size_t first = at_;
            const TypeIndex base = specifiers().type;
            const Declarator one = declarator();
            if (at_ == first) fail("a parameter was due");
            signature.parameters.push_back({.name = one.name,
                                            .type = as_passed(derive(base, one)),
                                            .storage = Storage::kParameter});
            if (peek() != ")") expect(",");
        }
        return signature;
    }

    TypeIndex as_passed(TypeIndex index) {
        const Type& type = out_.bare(index);
        if (type.kind != Kind::kArray && type.kind != Kind::kFunction) return index;
        const TypeIndex target = type.kind == Kind::kArray ? type.target : index;
        return add({.kind = Kind::kPointer, .target = target, .bytes = 2});
    }

    TypeIndex derive(TypeIndex type, const Declarator& from) {
        for (Type derived : std::views::reverse(from.derivations)) {
            derived.target = type;
            type = add(std::move(derived));
        }
        return type;
    }

    std::vector<Variable>& variables() {
        return in_function_ ? out_.functions.back().variables : out_.globals;
    }

    void declare(Variable variable) {
        scopes_.back().names[variable.name] = std::nullopt;
        variable.block = block_;
        variables().push_back(std::move(variable));
    }

    void declaration() {
        if (skip_static_assert()) return;
        const std::size_t first_variable = variables().size();
        const QuestionIndex before = in_function_ ? ask("0") : 0;
        place_questions(at_);
        const Specifiers base = specifiers();
        for (bool more = peek() != ";"; more; more = take(",")) {
            Declarator one = declarator();
            if (one.name.empty()) fail("a name was due");
            const TypeIndex type = derive(base.type, one);
            if (one.signature && !in_function_ && !is_at({",", ";"})) {
                return definition(one.name, std::move(*one.signature));
            }
            if (base.is_typedef) {
                Type alias{.kind = Kind::kTypedef, .name = one.name, .target = type};
                if (has_size(type)) alias.size = ask("sizeof(" + one.name + ")");
                scopes_.back().names[one.name] = add(std::move(alias));
            } else if (out_.bare(type).kind == Kind::kFunction) {
                scopes_.back().names[one.name] = std::nullopt;
            } else {
                object({.name = one.name, .type = type, .storage = base.storage});
            }
        }
        expect(";");
        const QuestionIndex after = in_function_ ? ask("0") : 0;
        place_questions(taken_ + 1);
        for (Variable& variable : std::span(variables()).subspan(first_variable)) {
            variable.before = before;
            variable.after = after;
        }
    }

    void object(Variable variable) {
        variable.initialised = take("=");
        if (variable.initialised) skip_to({",", ";"}, false);
        variable.last_token = at_;
        Type bare = out_.bare(variable.type);
        const bool sized_by_contents =
            variable.initialised && bare.kind == Kind::kArray && !bare.count;
        if (sized_by_contents || has_size(variable.type)) {
            variable.value = ask("sizeof(" + variable.name + ")");
        }
        if (sized_by_contents) {
            bare.size = variable.value;
            variable.type = add(std::move(bare));
        }
        declare(std::move(variable));
    }

    // f(a, b) int a; char b; { ... }
    void old_style_parameters(std::vector<Variable>& parameters) {
        while (peek() != "{") {
            const TypeIndex base = specifiers().type;
            do {
                const Declarator one = declarator();
                const auto named = std::ranges::find(parameters, one.name, &Variable::name);
                if (named == parameters.end()) fail("a parameter was due");
                named->type = as_passed(derive(base, one));
            } while (take(","));
            expect(";");
        }
    }

    void definition(const std::string& name, Signature signature) {
        old_style_parameters(signature.parameters);
        scopes_.back().names[name] = std::nullopt;
        out_.functions.push_back({name, signature.variadic, {}, {}});
        in_function_ = true;
        block(std::move(signature.parameters));
        in_function_ = false;
    }

    // Statements matter only for the blocks that they open.
    void block(std::vector<Variable> parameters) {
        const Level level(*this);
        const std::size_t outer = std::exchange(block_, out_.functions.back().blocks.size());
        out_.functions.back().blocks.push_back({.opening = at_, .parent = outer});
        scopes_.emplace_back();
        for (Variable& parameter : parameters) {
            if (!parameter.name.empty()) parameter.value = ask("sizeof(" + parameter.name + ")");
            declare(std::move(parameter));
        }
        place_questions(at_ + 1);
        expect("{");
        while (!take("}")) {
            if (peek() == "{") {
                block({});
            } else if (is_at_declaration()) {
                declaration();
            } else {
                const bool is_for = peek() == "for" && peek(1) == "(";
                at_ += is_for ? 2 : 0;
                if (is_for && is_at_declaration()) fail("a for loop declares a variable");
                at_ -= is_for ? 2 : 0;
                skip_to({";", "{", "}"}, false);
                take(";");
            }
        }
        scopes_.pop_back();
        out_.functions.back().blocks[block_].closing = taken_;
        block_ = outer;
    }

    std::span<const std::string> tokens_;
    std::size_t at_ = 0;
    std::size_t taken_ = 0;  // the last token that was passed
    Declarations out_;
    std::vector<int> lengths_;  // by type: how many derivations and typedefs lead to it
    std::vector<Scope> scopes_ = std::vector<Scope>(1);
    std::size_t placed_ = 0;  // questions
    std::size_t block_ = 0;
    bool in_function_ = false;
    int open_structs_ = 0;
    int depth_ = 0;
};

}  // namespace

const Declarations::Type& Declarations::bare(TypeIndex type) const {
    while (types[type].kind == Type::Kind::kTypedef || types[type].kind == Type::Kind::kQualified) {
        type = types[type].target;
    }
    return types[type];
}

Declarations parse_declarations(std::span<const std::string> tokens) {
    return DeclarationParser(tokens).parse();
}

}  // namespace mmc3kit::inspect
