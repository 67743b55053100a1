#include "emu/inspect/language/value_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "emu/inspect/language/c_terms.hpp"

namespace mmc3kit::inspect {
namespace {

class ValueWriter {
public:
    ValueWriter(const TermInputs& inputs, const CProgram& program, bool hexadecimal)
        : inputs_(inputs), program_(program), hexadecimal_(hexadecimal) {}

    std::string text_of(const Term& term) {
        write(term);
        return std::move(text_);
    }

private:
    static constexpr std::size_t kRoom = 96;
    static constexpr std::uint32_t kMostLetters = 48;

    std::uint8_t byte_of(const Term& memory, std::uint32_t offset) const {
        return static_cast<std::uint8_t>(
            evaluate(untyped_part({}, memory, {.number = offset}, 1), inputs_));
    }

    void write(const Term& term) {
        const auto kind = term.type == nullptr ? CType::Kind::kInteger : term.type->kind;
        if (kind == CType::Kind::kArray) {
            write_array(term);
        } else if (kind == CType::Kind::kStruct) {
            const auto& members = term.type->members;
            write_list(members.size(), [&](std::size_t index) {
                text_ += members[index].name + " = ";
                write(c_member({}, term, members[index], program_));
            });
        } else if (term.kind == Term::Kind::kRead && term.bytes == 0) {
            write_bytes(term);
        } else if (term.pointee != nullptr) {
            write_pointer(term);
        } else {
            write_number(term);
        }
    }

    template <class WriteOne>
    void write_list(std::size_t count, const WriteOne& write_one) {
        text_ += '{';
        for (std::size_t index = 0; index < count; ++index) {
            if (index > 0) text_ += ", ";
            if (text_.size() > kRoom) {
                text_ += "...";
                break;
            }
            write_one(index);
        }
        text_ += '}';
    }

    void write_bytes(const Term& memory) {
        const std::uint32_t size = untyped_size(memory);
        if (size == 0) text_ += "<its type is not known>";
        for (std::uint32_t offset = 0; offset < size; ++offset) {
            if (offset > 0) text_ += ' ';
            if (text_.size() > kRoom) {
                text_ += "...";
                break;
            }
            text_ += fmt::format("{:02X}", byte_of(memory, offset));
        }
    }

    void write_array(const Term& array) {
        const std::uint32_t count = program_.count_of(*array.type);
        if (count == 0) {
            text_ += "{<its length is not known>}";
        } else if (const auto string = string_at(array, program_.target_of(*array.type), count)) {
            text_ += *string;
        } else {
            write_list(count, [&](std::size_t index) {
                write(c_element({}, array, {.number = static_cast<std::int64_t>(index)}, program_));
            });
        }
    }

    // Games keep numbers and tiles in chars too, so only what reads as text is shown as text. An
    // array must hold nothing more.
    std::optional<std::string> string_at(const Term& memory, const CType& letter_type,
                                         std::optional<std::uint32_t> count) const {
        if (letter_type.kind != CType::Kind::kInteger || letter_type.size != 1 ||
            (count && !letter_type.is_text)) {
            return std::nullopt;
        }
        std::string string = "\"";
        std::uint32_t length = 0;
        for (; length < count.value_or(kMostLetters + 1); ++length) {
            const char letter = static_cast<char>(byte_of(memory, length));
            if (letter == 0) break;
            if (letter != '\n' && (letter < ' ' || letter > '~')) return std::nullopt;
            if (length >= kMostLetters) continue;
            if (letter == '\n' || letter == '"' || letter == '\\') string += '\\';
            string += letter == '\n' ? 'n' : letter;
        }
        if (count ? length == 0 || length == *count : length < 3 && !letter_type.is_text)
            return std::nullopt;
        return string + (length > kMostLetters ? "\"..." : "\"");
    }

    void write_pointer(const Term& pointer) {
        const auto address = static_cast<std::uint16_t>(evaluate(pointer, inputs_));
        text_ += fmt::format("${:04X}", address);
        if (address == 0 || pointer.pointee->size != 1) return;
        const Term letters = c_pointee({}, pointer, program_);
        if (const auto string = string_at(letters, *pointer.pointee, std::nullopt))
            text_ += " " + *string;
    }

    void write_number(const Term& term) {
        const std::int64_t number = evaluate(term, inputs_);
        const int bits = term.kind == Term::Kind::kRead ? term.width_in_bits() : 0;
        const std::int64_t mask = bits == 0 ? -1 : (std::int64_t{1} << bits) - 1;
        const std::string figures =
            hexadecimal_ && (number & mask) >= 0
                ? fmt::format("${:0{}X}", number & mask, std::max((bits + 3) / 4, 2))
                : std::to_string(number);
        if (term.type != nullptr) {
            // The same bits of the whole type: cc65 2.19 lets an int's enumerator be $8000.
            const std::int64_t whole = (std::int64_t{1} << 8 * std::min(term.type->size, 4U)) - 1;
            for (const CEnumerator& enumerator : term.type->enumerators) {
                if (((enumerator.value ^ number) & whole) != 0) continue;
                text_ += fmt::format("{} ({})", enumerator.name, figures);
                return;
            }
        }
        text_ += figures;
        if (term.type != nullptr && term.type->is_text && number >= ' ' && number <= '~') {
            text_ += fmt::format(" '{}'", static_cast<char>(number));
        }
    }

    const TermInputs& inputs_;
    const CProgram& program_;
    bool hexadecimal_;
    std::string text_;
};

}  // namespace

std::string value_text(const Term& term, const TermInputs& inputs, const CProgram& program,
                       bool hexadecimal) {
    return ValueWriter(inputs, program, hexadecimal).text_of(term);
}

std::string type_text(const Term& term) {
    if (term.type != nullptr) return term.type->name;
    if (term.pointee == nullptr || term.pointee->name.empty()) return {};
    std::string name = term.pointee->name;
    if (term.pointee->kind == CType::Kind::kArray && name.find('[') != name.npos) {
        return name.insert(name.find('['), " (*)");
    }
    return name + (name.ends_with('*') ? "*" : " *");
}

std::uint32_t untyped_size(const Term& term) {
    if (term.kind != Term::Kind::kRead || term.bytes != 0) return 0;
    if (term.type == nullptr) return static_cast<std::uint32_t>(term.number);
    return term.type->kind == CType::Kind::kUnknown ? term.type->size : 0;
}

}  // namespace mmc3kit::inspect
