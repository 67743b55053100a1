#include "emu/inspect/follow/compiled_c.hpp"

#include <algorithm>
#include <initializer_list>
#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "emu/inspect/follow/stored_code.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts,
                               [&](std::string_view start) { return text.starts_with(start); });
}

// Follows straight code, and keeps for each register, temporary and pushed word the variable whose
// address has gone into it. Whatever it does not understand makes it forget.
class AddressOrigins {
public:
    explicit AddressOrigins(const Symbols& symbols) : symbols_(symbols) {}

    void arrive_at(std::uint16_t pc) {
        if (joins_.contains(pc)) held_ = {};
    }

    void follow(const DecodedInstruction& instruction) {
        using core::op;
        const Symbol*& a = held_.a;
        switch (instruction.operation) {
            case op("lda"): a = origin_of_operand(instruction); break;
            case op("ldx"): held_.x = origin_of_operand(instruction); break;
            case op("ldy"): held_.y = origin_of_operand(instruction); break;
            case op("adc"): a = a != nullptr ? a : origin_of_operand(instruction); break;
            case op("sta"): store(instruction, a); break;
            case op("stx"): store(instruction, held_.x); break;
            case op("sty"): store(instruction, held_.y); break;
            case op("tax"): held_.x = a; break;
            case op("tay"): held_.y = a; break;
            case op("txa"): a = held_.x; break;
            case op("tya"): a = held_.y; break;
            case op("clc"):
            case op("sec"):
            case op("inc"):
            case op("inx"):
            case op("iny"):
            case op("dey"):
            case op("pha"): break;
            case op("jsr"): call(instruction); break;
            case op("jmp"): joins_.insert(instruction.operand); [[fallthrough]];
            case op("rts"): held_ = {}; break;
            default:
                if (instruction.mode != core::AddressMode::kRelative) {
                    a = nullptr;
                } else if (instruction.operand > kLongestCarrySkip) {
                    joins_.insert(instruction.address);
                }
        }
    }

    const Symbol* in_temporary(int address) const {
        const auto found = held_.temporaries.find(address);
        return found == held_.temporaries.end() ? nullptr : found->second;
    }
    const Symbol* pushed_last() const { return held_.stack.empty() ? nullptr : held_.stack.back(); }

private:
    // A branch that only carries into the high byte joins nothing that matters.
    static constexpr int kLongestCarrySkip = 3;

    struct Held {
        const Symbol* a = nullptr;
        const Symbol* x = nullptr;
        const Symbol* y = nullptr;
        std::map<int, const Symbol*> temporaries;
        std::vector<const Symbol*> stack;
    };

    const Symbol* origin_of_operand(const DecodedInstruction& instruction) const {
        if (instruction.direct()) return in_temporary(instruction.operand);
        if (instruction.mode != core::AddressMode::kImmediate) return nullptr;
        const auto uses = symbols_.listing()->references_at(instruction.code);
        if (uses.size() != 1) return nullptr;
        const Symbol& label = symbols_.all()[uses.front().symbol];
        return label.kind == Symbol::Kind::kVariable ? &label : nullptr;
    }

    // The game's own pointers may be set elsewhere too, but the compiler's die with a statement.
    void store(const DecodedInstruction& instruction, const Symbol* origin) {
        if (!instruction.direct()) return;
        const std::string_view name = library_name_in(symbols_, instruction);
        if (name == "ptr1" || name == "ptr2" || name == "sreg") {
            held_.temporaries[instruction.operand] = origin;
        }
    }

    void call(const DecodedInstruction& jsr) {
        const std::string_view name = library_name_in(symbols_, jsr);
        if (starts_with_any(name, {"incax", "decax"})) return;
        Held after{.stack = held_.stack};
        if (name.starts_with("push")) {
            after.stack.push_back(name == "pushax" ? held_.x : nullptr);
        } else if (name.starts_with("tos") && (name.ends_with("ax") || name.ends_with("a0"))) {
            if (name.starts_with("tosadd")) after.x = held_.x != nullptr ? held_.x : pushed_last();
            if (!after.stack.empty()) after.stack.pop_back();
        } else if (!starts_with_any(name, {"lda", "asl", "asr", "shl", "shr", "mulax", "neg"})) {
            after.stack.clear();
        }
        held_ = after;
    }

    const Symbols& symbols_;
    Held held_;
    std::set<std::uint16_t> joins_;
};

}  // namespace

bool is_c_library(const Symbols& symbols, CodeAddress code) {
    // The library is assembled from its own folder, whoever has built it.
    const std::vector<SourceLine> lines = symbols.lines_at(code);
    if (lines.empty()) return symbols.listing() != nullptr;
    const SourceFile& file = symbols.files()[lines.front().file];
    return file.path.empty() && starts_with_any(file.name, {"runtime/", "common/"});
}

bool is_compiled_c(const Symbols& symbols, CodeAddress code) {
    const std::vector<SourceLine> lines = symbols.lines_at(code);
    return !lines.empty() && lines.front().kind == SourceLine::Kind::kC;
}

CodeAddress outside_c_library(const Symbols& symbols, const CallStack& calls, CodeAddress code) {
    if (!is_c_library(symbols, code)) return code;
    const std::span<const Call> stack = calls.calls();
    for (auto call = stack.rbegin(); call->kind == Call::Kind::kJsr; ++call) {
        if (!is_c_library(symbols, call->caller)) return call->caller;
    }
    return code;
}

std::string_view library_name_in(const Symbols& symbols, const DecodedInstruction& instruction) {
    if (symbols.listing() == nullptr) return {};
    const Symbol* label = label_in_operand(symbols, instruction);
    if (label == nullptr) return symbols.listing()->import_at(instruction.code);
    return is_c_library(symbols, label->address()) ? std::string_view(label->name) : "";
}

const Symbol* array_of_c_store(const Symbols& symbols, std::span<const std::uint8_t> prg,
                               const DecodedInstruction& store) {
    constexpr int kLongestStatement = 120;  // bytes
    const Listing* listing = symbols.listing();
    if (listing == nullptr || !store.code.in_rom()) return nullptr;
    const std::size_t end = store.code.prg_offset();
    CodeAddress code = stored_after(store.code, -kLongestStatement);
    AddressOrigins origins(symbols);
    while (code.prg_offset() < end) {
        if (listing->byte_at(code) != Listing::Byte::kOpcode) {
            code = stored_after(code, 1);
            continue;
        }
        const DecodedInstruction instruction = decode_stored(prg, code);
        origins.follow(instruction);
        code = stored_after(code, instruction.length);
        origins.arrive_at(code.pc);
    }
    return store.writes ? origins.in_temporary(store.operand + 1) : origins.pushed_last();
}

}  // namespace mmc3kit::inspect
