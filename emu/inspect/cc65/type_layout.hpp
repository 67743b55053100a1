// Turns types as they are written into types with sizes and offsets.
//
// Wherever cc65 has given a type's size, ours must equal it, or the type becomes unknown.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/cc65/compiled_unit.hpp"

namespace mmc3kit::inspect {

class TypeLayout {
public:
    // Adds to `types` those that are asked for, and those that they lead to.
    TypeLayout(const CompiledUnit& unit, std::vector<CType>& types) : unit_(unit), types_(types) {}

    CTypeId type_of(const Declarations::Variable& variable);
    CTypeId unknown(std::uint32_t size);
    // An array of no length, cut to `bytes`. Any other type stays as it is.
    CTypeId fitted(CTypeId array, std::uint32_t bytes);
    const CType& operator[](CTypeId id) const { return types_[id]; }

private:
    using TypeIndex = Declarations::TypeIndex;
    using Written = Declarations::Type;

    const Written& written(TypeIndex index) const { return unit_.declarations.types[index]; }
    CTypeId add(CType type);
    CTypeId id_of(TypeIndex index);
    CTypeId finished(TypeIndex index);
    CType lay_out(TypeIndex index);
    CType lay_out_array(const Written& array);
    CType lay_out_enum(const Written& type) const;
    CType lay_out_struct(const Written& type);
    CTypeId bit_field_type(TypeIndex index);
    std::string spelling(TypeIndex index, const std::string& inner) const;

    const CompiledUnit& unit_;
    std::vector<CType>& types_;
    std::map<TypeIndex, CTypeId> ids_;
    std::map<TypeIndex, bool> begun_;
    std::vector<TypeIndex> pointed_to_;  // and not yet laid out
    int depth_ = 0;
};

}  // namespace mmc3kit::inspect
