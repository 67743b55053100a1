#include "emu/inspect/follow/c_stack.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

// In a helper's bytes: the pointer's address, and any byte.
constexpr int kStackByte = -1;
constexpr int kAnyByte = -2;
using HelperBytes = std::array<int, 7>;

// A function with a parameter or a local on the stack calls at least one of these.
constexpr std::array<HelperBytes, 5> kStackHelpers{{
    {0xA5, kStackByte, 0x38, 0xE9, kAnyByte, 0x85, kStackByte},  // pushax, decsp2 to decsp8
    {0xA4, kStackByte, 0xF0, kAnyByte, 0xC6, kStackByte, 0xA0},  // pusha
    {0xA4, kStackByte, 0xD0, 0x02, 0xC6, kAnyByte, 0xC6},        // decsp1
    {0xE6, kStackByte, 0xF0, 0x05, 0xE6, kStackByte, 0xF0},      // incsp2
    {0x48, 0x18, 0x98, 0x65, kStackByte, 0x85, kStackByte},      // addysp
}};

// pushax and pusha, as far as their store through the pointer.
constexpr std::array kWholePushWord = {0xA5,       kStackByte, 0x38, 0xE9,      0x02,     0x85,
                                       kStackByte, 0xB0,       0x02, 0xC6,      kAnyByte, 0xA0,
                                       0x01,       0x8A,       0x91, kStackByte};
constexpr std::array kWholePushByte = {0xA4,       kStackByte, 0xF0, 0x07, 0xC6,
                                       kStackByte, 0xA0,       0x00, 0x91, kStackByte};

std::optional<std::uint8_t> pointer_in_helper(std::span<const int> helper,
                                              std::span<const std::uint8_t> code) {
    std::optional<std::uint8_t> pointer;
    for (std::size_t n = 0; n < helper.size(); ++n) {
        if (helper[n] == kStackByte && !pointer) pointer = code[n];
        if (helper[n] != kAnyByte && code[n] != (helper[n] == kStackByte ? *pointer : helper[n])) {
            return std::nullopt;
        }
    }
    return pointer;
}

}  // namespace

std::optional<std::uint8_t> find_c_stack_pointer(const Symbols& symbols,
                                                 std::span<const std::uint8_t> prg) {
    if (std::ranges::none_of(symbols.files(),
                             [](const SourceFile& file) { return file.name.ends_with(".c"); })) {
        return std::nullopt;
    }
    for (const char* name : {"c_sp", "sp"}) {
        const Symbol* symbol = symbols.find(name);
        if (symbol != nullptr && symbol->name == name && symbol->value >= 0 &&
            symbol->value < 0xFF && symbol->kind == Symbol::Kind::kVariable) {
            return static_cast<std::uint8_t>(symbol->value);
        }
    }
    // cc65's library is as a rule built without names or lines, so its code must tell.
    std::optional<std::uint8_t> found;
    for (std::size_t at = 0; at + HelperBytes().size() <= prg.size(); ++at) {
        for (const HelperBytes& helper : kStackHelpers) {
            if (prg[at] != helper[0]) continue;
            const auto pointer = pointer_in_helper(helper, prg.subspan(at));
            const CodeAddress code{static_cast<std::uint16_t>(0x8000 + at % kPrgBankBytes),
                                   static_cast<std::int16_t>(at / kPrgBankBytes)};
            if (!pointer || *pointer == 0xFF || !symbols.lines_at(code).empty()) continue;
            if (found && found != pointer) return std::nullopt;
            found = pointer;
        }
    }
    return found;
}

std::optional<std::uint8_t> c_stack_pointer_in_code(std::span<const std::uint8_t> prg) {
    for (std::size_t at = 0; at + kWholePushWord.size() <= prg.size(); ++at) {
        std::optional<std::uint8_t> pointer;
        if (prg[at] == kWholePushWord[0])
            pointer = pointer_in_helper(kWholePushWord, prg.subspan(at));
        if (prg[at] == kWholePushByte[0])
            pointer = pointer_in_helper(kWholePushByte, prg.subspan(at));
        if (pointer) return pointer;
    }
    return std::nullopt;
}

std::optional<std::uint8_t> likely_c_stack_pointer(const Symbols& symbols,
                                                   std::span<const std::uint8_t> prg) {
    if (const auto certain = find_c_stack_pointer(symbols, prg)) return certain;
    if (const auto in_code = c_stack_pointer_in_code(prg)) return in_code;
    for (const char* name : {"c_sp", "sp"}) {
        const Symbol* symbol = symbols.find(name);
        if (symbol != nullptr && symbol->value >= 0 && symbol->value < 0xFF) {
            return static_cast<std::uint8_t>(symbol->value);
        }
    }
    return std::nullopt;
}

}  // namespace mmc3kit::inspect
