#include "emu/inspect/language/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "emu/inspect/language/expression.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

struct Infix {
    std::string_view text;
    int strength;
    Term::Kind kind;
};
// Longer spellings first. Unlike in C, `flags & 1 == 1` means what it seems to.
constexpr std::array<Infix, 19> kInfixes{{
    {"||", 1, Term::Kind::kOr},        {"&&", 2, Term::Kind::kAnd},
    {"==", 3, Term::Kind::kEqual},     {"!=", 3, Term::Kind::kUnequal},
    {"<=", 3, Term::Kind::kAtMost},    {">=", 3, Term::Kind::kAtLeast},
    {"<<", 7, Term::Kind::kShiftLeft}, {">>", 7, Term::Kind::kShiftRight},
    {"<", 3, Term::Kind::kLess},       {">", 3, Term::Kind::kGreater},
    {"=", 3, Term::Kind::kEqual},      {"|", 4, Term::Kind::kBitOr},
    {"^", 5, Term::Kind::kBitXor},     {"&", 6, Term::Kind::kBitAnd},
    {"+", 8, Term::Kind::kAdd},        {"-", 8, Term::Kind::kSubtract},
    {"*", 9, Term::Kind::kMultiply},   {"/", 9, Term::Kind::kDivide},
    {"%", 9, Term::Kind::kRemainder},
}};

std::optional<std::uint64_t> parse_literal(std::string_view text) {
    if (!text.starts_with('%')) return parse_number(text);
    if (text.size() == 1 || text.find_first_not_of("01", 1) != text.npos) return std::nullopt;
    std::uint64_t value = 0;
    for (const char digit : text.substr(1)) value = value << 1 | (digit == '1' ? 1 : 0);
    return value;
}

class TermParser {
public:
    explicit TermParser(std::string_view text) : text_(text) {}

    Term parse() {
        Term term = binary(0, 0);
        if (!rest().empty()) fail("an operator is missing before " + quote(rest()));
        return term;
    }

private:
    // Whatever walks the tree recurses, and 1+1+1... is as deep as it is long.
    static constexpr int kMaxOperands = 256;

    [[noreturn]] void fail(const std::string& problem) const {
        throw ExpressionError(at_, problem);
    }

    // Passes over spaces.
    std::string_view rest() {
        at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
        return text_.substr(at_);
    }

    bool take(std::string_view token) {
        if (!rest().starts_with(token)) return false;
        taken_to_ = at_ += token.size();
        return true;
    }

    static Term around(Term::Kind kind, Term first) {
        Term term{.kind = kind, .begin = first.begin};
        term.operands.push_back(std::move(first));
        return term;
    }

    Term binary(int weaker, int depth) {
        Term term = operand(depth);
        for (;;) {
            const auto infix = std::ranges::find_if(
                kInfixes, [&](const Infix& one) { return rest().starts_with(one.text); });
            if (infix == kInfixes.end() || infix->strength <= weaker) return term;
            take(infix->text);
            term = around(infix->kind, std::move(term));
            term.operands.push_back(binary(infix->strength, depth + 1));
            term.end = taken_to_;
        }
    }

    Term operand(int depth) {
        const std::size_t begin = text_.size() - rest().size();
        if (depth > kMaxExpressionDepth) fail("the expression is nested too deeply");
        if (++operands_ > kMaxOperands) fail("the expression has too many parts");
        Term term = unplaced_operand(depth);
        term.begin = begin;
        term.end = taken_to_;
        return term;
    }

    Term unplaced_operand(int depth) {
        using enum Term::Kind;
        if (take("-")) return around(kNegate, operand(depth + 1));
        if (take("!")) return around(kNot, operand(depth + 1));
        if (take("~")) return around(kInvert, operand(depth + 1));
        if (take("*")) {
            Term term = around(kPointee, operand(depth + 1));
            if (!term.operands[0].in_brackets)
                term.bytes = std::exchange(term.operands[0].bytes, 0);
            return term;
        }
        if (const std::size_t begin = at_; take("(")) {
            Term term = enclosed(")", depth);
            term.in_brackets = true;
            term.begin = begin;
            term.end = taken_to_;
            if (!is_at_part()) return term;
            return with_width(with_parts(std::move(term), depth));
        }
        if (take("{")) {
            Term term = around(kRead, enclosed("}", depth));
            term.bytes = 2;
            return term;
        }
        if (take("&") || take("#")) {
            Term term =
                rest().starts_with('(') ? operand(depth + 1) : with_parts(name_or_number(), depth);
            if (term.kind == kNumber) return term;
            if (term.kind != kName) return around(kAddressOf, std::move(term));
            term.kind = kAddressOf;
            return term;
        }
        return with_width(take("[") ? around(kRead, enclosed("]", depth))
                                    : with_parts(name_or_number(), depth));
    }

    bool is_at_part() {
        return rest().starts_with('[') || rest().starts_with('.') || rest().starts_with("->");
    }

    // Elements and members.
    Term with_parts(Term term, int depth) {
        using enum Term::Kind;
        while (is_at_part()) {
            if (++operands_ > kMaxOperands) fail("the expression has too many parts");
            if (take("[")) {
                term = around(kElement, std::move(term));
                term.operands.push_back(enclosed("]", depth));
            } else {
                if (!take(".") && take("->")) term = around(kPointee, std::move(term));
                term = around(kMember, std::move(term));
                term.name = next_word();
                if (term.name.empty()) fail("a member's name is missing");
                take(term.name);
            }
            term.end = taken_to_;
        }
        return term;
    }

    Term with_width(Term term) {
        if (take(":")) term.bytes = width();
        return term;
    }

    Term enclosed(std::string_view closer, int depth) {
        Term term = binary(0, depth + 1);
        if (!take(closer)) fail(fmt::format("a closing {} is missing", closer));
        return term;
    }

    // One colon starts a width, and two are part of a scoped name.
    std::string_view next_word() {
        const std::string_view text = rest();
        std::size_t length = text.starts_with('%') ? 1 : 0;
        while (length < text.size()) {
            if (text.substr(length).starts_with("::")) {
                length += 2;
            } else if (is_name_letter(text[length])) {
                ++length;
            } else {
                break;
            }
        }
        return text.substr(0, length);
    }

    Term name_or_number() {
        const std::string_view word = next_word();
        if (word.empty()) {
            fail("a name or number is missing " +
                 (rest().empty() ? "at the end" : "before " + quote(rest())));
        }
        Term term{.kind = Term::Kind::kName, .begin = at_, .end = at_ + word.size()};
        if (std::string_view("$%0123456789").find(word[0]) == std::string_view::npos) {
            term.name = word;
        } else if (const auto value = parse_literal(word)) {
            term.kind = Term::Kind::kNumber;
            term.number = static_cast<std::int64_t>(*value);
        } else {
            fail(quote(word) + " is no number; write 12, $0C or %1100");
        }
        take(word);
        return term;
    }

    int width() {
        const std::string_view word = next_word();
        const std::uint64_t bits = parse_number(word).value_or(0);
        if (bits == 0 || bits > 32 || bits % 8 != 0) fail("a width is :8, :16, :24 or :32");
        take(word);
        return static_cast<int>(bits / 8);
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t taken_to_ = 0;  // the end of the last token
    int operands_ = 0;
};

}  // namespace

Term parse_term(std::string_view text) { return TermParser(text).parse(); }

bool is_name_letter(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("_@$.").find(letter) != std::string_view::npos;
}

}  // namespace mmc3kit::inspect
