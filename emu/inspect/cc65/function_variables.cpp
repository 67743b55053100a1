#include "emu/inspect/cc65/function_variables.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace mmc3kit::inspect {
namespace {

class FunctionSurvey {
public:
    FunctionSurvey(const CompiledUnit& unit, const Declarations::Function& function,
                   const LinkedModule& module, const LinkedModule::Code& code, TypeLayout& types)
        : unit_(unit),
          function_(function),
          label_("_" + function.name),
          listing_(unit.output.functions.at(label_)),
          module_(module),
          code_(code),
          types_(types) {}

    std::vector<CVariable> variables() {
        for (const Written& written : function_.variables) {
            variables_.push_back({.name = written.name, .type = types_.type_of(written)});
        }
        place_parameters();
        for (std::size_t first = 0, end = 0; first < variables_.size(); first = end) {
            while (end < variables_.size() && written(end).before == written(first).before) ++end;
            place_statics(first, end);
        }
        place_automatics();
        for (std::size_t index = 0; index < variables_.size(); ++index) find_spans(index);
        // Whoever reads an extern finds it among the globals.
        std::erase_if(variables_, [](const CVariable& variable) { return variable.name.empty(); });
        return std::move(variables_);
    }

private:
    using Written = Declarations::Variable;
    using Place = CVariable::Storage;

    const Written& written(std::size_t index) const { return function_.variables[index]; }
    std::uint32_t size_of(std::size_t index) const { return types_[variables_[index].type].size; }
    std::size_t token_of(std::size_t instruction) const {
        return listing_.code[instruction].line - 1;
    }

    const CompilerOutput::Local* noted(std::size_t index) const {
        const auto found = listing_.locals.find(written(index).name);
        return written(index).block == 0 && found != listing_.locals.end() ? &found->second
                                                                           : nullptr;
    }

    bool is_in_register(std::size_t index) const {
        return noted(index) != nullptr && noted(index)->in_register;
    }

    void place_in_register(std::size_t index) {
        const auto bank = module_.import_value("regbank");
        if (!bank) return;
        CVariable& variable = variables_[index];
        variable.storage = Place::kRegister;
        variable.number = noted(index)->offset;
        variable.address = {static_cast<std::uint16_t>(*bank + variable.number)};
    }

    // How many bytes the function's first instruction pushes from the CPU's registers.
    std::uint32_t pushed_on_entry() const {
        if (listing_.code.empty() || listing_.code[0].mnemonic != "jsr") return 0;
        const std::string& helper = listing_.code[0].operand;
        if (helper == "pusha" || helper == "enter") return 1;
        return helper == "pushax" ? 2 : helper == "pusheax" ? 4 : 0;
    }

    void place_parameters() {
        std::size_t count = 0;
        std::int64_t fixed_bytes = 0;
        for (; count < variables_.size() && written(count).storage == Written::Storage::kParameter;
             ++count) {
            fixed_bytes += size_of(count);
            // Without its size, nothing tells how far its neighbours are.
            if (size_of(count) == 0) return;
        }
        const std::uint32_t pushed = pushed_on_entry();
        const bool fastcall = pushed != 0 && !function_.variadic;
        if (function_.variadic && pushed != 1) return;
        if (fastcall && (count == 0 || size_of(count - 1) != pushed)) return;
        if (fastcall) variables_[count - 1].passed_in_cpu = true;
        base_ = -std::int64_t{pushed};
        for (std::size_t index = 0; index < count; ++index) {
            if (is_in_register(index)) {
                place_in_register(index);
            } else if (noted(index) != nullptr) {
                variables_[index].storage = function_.variadic ? Place::kVariadic : Place::kStack;
                variables_[index].number =
                    *base_ + noted(index)->offset - (function_.variadic ? fixed_bytes : 0);
            }
        }
    }

    // Those of one declaration. The data that it made tells whether its plain variables are static,
    // as -Cl and a pragma make them.
    void place_statics(std::size_t first, std::size_t end) {
        if (written(first).storage == Written::Storage::kParameter) return;
        const auto from = unit_.data_before[written(first).before];
        const auto to = unit_.data_before[written(first).after];
        if (!from || !to || *from > *to || *to > listing_.data.size()) return;
        const auto data = std::span(listing_.data).subspan(*from, *to - *from);
        for (const bool plain_is_static : {false, true}) {
            std::map<std::size_t, std::size_t> own_data;  // by variable
            std::size_t next = 0;
            for (std::size_t index = first; index < end; ++index) {
                const bool plain = written(index).storage == Written::Storage::kPlain;
                if (written(index).storage == Written::Storage::kStatic ||
                    (plain && plain_is_static && !is_in_register(index))) {
                    own_data[index] = next++;
                }
                if (plain && is_copied_from_rom(index)) ++next;
            }
            if (next != data.size()) continue;
            for (std::size_t index = first; index < end; ++index) {
                if (own_data.contains(index)) {
                    place_static(variables_[index], data[own_data[index]]);
                }
                on_stack_[index] =
                    written(index).storage == Written::Storage::kPlain && !own_data.contains(index);
            }
            return;
        }
    }

    bool is_copied_from_rom(std::size_t index) const {
        using enum Declarations::Type::Kind;
        const auto kind = unit_.declarations.bare(written(index).type).kind;
        return written(index).initialised && (kind == kArray || kind == kStruct || kind == kUnion);
    }

    void place_static(CVariable& variable, const CompilerOutput::Data& data) {
        const auto label = module_.label(label_, data.label);
        if (!label || label->size != data.size || types_[variable.type].size > data.size) return;
        variable.storage = Place::kStatic;
        variable.address = label->address;
    }

    // cc65 notes only the outermost block's. Each variable lies below the one before, and a
    // register variable's old contents take its place. That rule must give what cc65 noted.
    void place_automatics() {
        std::map<std::size_t, std::optional<std::int64_t>> depths{{0, 0}};  // by block
        for (std::size_t index = 0; index < variables_.size(); ++index) {
            const Written& one = written(index);
            CVariable& variable = variables_[index];
            if (one.storage == Written::Storage::kExtern) variable.name.clear();
            if (one.storage == Written::Storage::kEnumerator && unit_.answer(one.value)) {
                variable.storage = Place::kConstant;
                variable.number = *unit_.answer(one.value);
            }
            const auto known = on_stack_.find(index);
            if (one.storage != Written::Storage::kPlain ||
                (known != on_stack_.end() && !known->second)) {
                continue;
            }
            std::size_t outer = one.block;
            while (!depths.contains(outer)) outer = function_.blocks[outer].parent;
            auto depth = depths[outer];
            if (depth) *depth -= size_of(index);
            if (known == on_stack_.end() || size_of(index) == 0) depth.reset();
            if (is_in_register(index)) {
                place_in_register(index);
            } else if (const auto offset = noted(index) != nullptr ? noted(index)->offset : depth;
                       offset && base_) {
                variable.storage = Place::kStack;
                variable.number = *base_ + *offset;
                if (offset != depth) depth.reset();
            }
            if (one.initialised && ends_openly(variable)) depth.reset();
            depths[one.block] = depth;
        }
    }

    // A struct whose last member is an array of no length takes as much room as its initialiser.
    bool ends_openly(const CVariable& variable) const {
        const auto& members = types_[variable.type].members;
        return !members.empty() && types_[members.back().type].size == 0;
    }

    std::vector<CodeSpan> spans_where(const std::function<bool(std::size_t)>& holds) const {
        std::vector<CodeSpan> spans;
        for (std::size_t at = 0; at < listing_.code.size(); ++at) {
            if (!holds(at)) continue;
            if (spans.empty() || spans.back().end != code_.offsets[at]) {
                spans.push_back({code_.offsets[at], 0});
            }
            spans.back().end = code_.offsets[at + 1];
        }
        return spans;
    }

    // The optimiser lets two blocks that end alike share their last instructions, and then the
    // stack may hold the other's variables. Gives the first such instruction, or the end.
    std::size_t start_of_shared_tail(const Declarations::Block& block) const {
        const auto inside = [&](std::size_t at) {
            return token_of(at) > block.opening && token_of(at) <= block.closing;
        };
        std::map<std::string_view, std::size_t> labels;  // within it, but for its start
        bool started = false;
        for (std::size_t at = 0; at < listing_.code.size(); ++at) {
            if (!inside(at) || !std::exchange(started, true)) continue;
            for (const std::string& label : listing_.code[at].labels) labels[label] = at;
        }
        std::size_t start = listing_.code.size();
        for (std::size_t at = 0; at < listing_.code.size(); ++at) {
            const auto target = labels.find(listing_.code[at].operand);
            if (target != labels.end() && !inside(at)) start = std::min(start, target->second);
        }
        return start;
    }

    // From this instruction on, some of the register bank may have been given back to the caller.
    std::size_t end_of_own_registers() const {
        std::size_t labelled = 0;
        for (std::size_t at = 0; at < listing_.code.size(); ++at) {
            const auto& instruction = listing_.code[at];
            if (!instruction.labels.empty()) labelled = at;
            if (token_of(at) >= function_.blocks[0].closing &&
                instruction.mnemonic.starts_with("st") &&
                instruction.operand.starts_with("regbank")) {
                const bool in_loop = instruction.operand.find(',') != std::string::npos;
                return in_loop ? labelled : at + 1;
            }
        }
        return listing_.code.size();
    }

    void find_spans(std::size_t index) {
        const Written& one = written(index);
        const Declarations::Block& block = function_.blocks[one.block];
        CVariable& variable = variables_[index];
        const bool parameter = one.storage == Written::Storage::kParameter;
        const auto in_scope = [&](std::size_t at) {
            return parameter || (token_of(at) > one.last_token &&
                                 (one.block == 0 || token_of(at) <= block.closing));
        };
        variable.scope = spans_where(in_scope);
        std::size_t end = listing_.code.size();
        if (variable.storage == Place::kRegister) end = end_of_own_registers();
        if (one.storage == Written::Storage::kPlain && one.block != 0)
            end = start_of_shared_tail(block);
        const bool waits_for_prologue =
            parameter && (variable.storage != Place::kStack || variable.passed_in_cpu);
        variable.readable = spans_where([&](std::size_t at) {
            return in_scope(at) && at < end &&
                   (!waits_for_prologue || token_of(at) > block.opening);
        });
    }

    const CompiledUnit& unit_;
    const Declarations::Function& function_;
    std::string label_;
    const CompilerOutput::Function& listing_;
    const LinkedModule& module_;
    const LinkedModule::Code& code_;
    TypeLayout& types_;
    std::vector<CVariable> variables_;      // one for each that is written
    std::map<std::size_t, bool> on_stack_;  // of those for which it is known
    std::optional<std::int64_t> base_;      // where cc65's offsets count from
};

}  // namespace

std::vector<CVariable> function_variables(const CompiledUnit& unit,
                                          const Declarations::Function& function,
                                          const LinkedModule& module,
                                          const LinkedModule::Code& code, TypeLayout& types) {
    return FunctionSurvey(unit, function, module, code, types).variables();
}

}  // namespace mmc3kit::inspect
