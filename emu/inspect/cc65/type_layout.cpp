#include "emu/inspect/cc65/type_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/c/types_file.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::int64_t kLargestCObject = 0x10000;

// Where the next member of a struct goes.
struct MemberCursor {
    std::int64_t bit = 0;
    std::int64_t unit = 0;  // the bit at which the last run of bit-fields began

    // cc65 2.19 fills ints, and pads all but a struct's last. Later versions pad to a byte.
    void pad(bool close) {
        bit = close ? (bit + 7) / 8 * 8 : unit + (bit - unit + 15) / 16 * 16;
        unit = bit;
    }

    void make_room(std::int64_t bits, std::int64_t type_bits, bool close) {
        const std::int64_t used = close ? bit % 8 : (bit - unit) % 16;
        if (bits == 0 || used + bits > type_bits) pad(close);
    }
};

}  // namespace

CTypeId TypeLayout::type_of(const Declarations::Variable& variable) {
    const CTypeId id = finished(variable.type);
    while (!pointed_to_.empty()) {
        const TypeIndex next = pointed_to_.back();
        pointed_to_.pop_back();
        finished(next);
    }
    if (!variable.value || variable.storage == Declarations::Variable::Storage::kEnumerator)
        return id;
    const std::int64_t size = unit_.answer(variable.value).value_or(0);
    if (size == types_[id].size) return id;
    return unknown(static_cast<std::uint32_t>(std::clamp<std::int64_t>(size, 0, kLargestCObject)));
}

CTypeId TypeLayout::unknown(std::uint32_t size) { return add({.size = size}); }

CTypeId TypeLayout::fitted(CTypeId array, std::uint32_t bytes) {
    CType type = types_[array];
    if (type.kind != CType::Kind::kArray || type.size != 0) return array;
    const std::uint32_t element = types_[type.target].size;
    type.size = element == 0 ? 0 : bytes / element * element;
    return add(std::move(type));
}

CTypeId TypeLayout::add(CType type) {
    types_.push_back(std::move(type));
    return static_cast<CTypeId>(types_.size() - 1);
}

CTypeId TypeLayout::id_of(TypeIndex index) {
    const auto known = ids_.find(index);
    return known != ids_.end() ? known->second : ids_[index] = unknown(0);
}

CTypeId TypeLayout::finished(TypeIndex index) {
    const CTypeId id = id_of(index);
    // A type that contains itself is unknown to itself, and so fails its check.
    if (begun_[index]) return id;
    if (depth_ >= TypesFile::kMaxTypeDepth) return unknown(0);
    begun_[index] = true;
    ++depth_;
    CType type = lay_out(index);
    --depth_;
    const auto size = unit_.answer(written(index).size);
    if (size && *size != type.size) {
        type = {.size = static_cast<std::uint32_t>(
                    std::clamp<std::int64_t>(*size, 0, kLargestCObject))};
    }
    if (type.kind != CType::Kind::kUnknown) {
        type.name = spelling(index, "").substr(0, TypesFile::kMaxNameBytes);
    }
    types_[id] = std::move(type);
    return id;
}

CType TypeLayout::lay_out(TypeIndex index) {
    using enum Written::Kind;
    const Written& type = written(index);
    switch (type.kind) {
        case kVoid:
        case kFunction: return {.kind = CType::Kind::kOpaque};
        case kFloat: return {.size = type.bytes};
        case kInteger: {
            const auto minus_one = unit_.answer(type.minus_one);
            if (type.minus_one && !minus_one) return {.size = type.bytes};
            return {.kind = CType::Kind::kInteger,
                    .size = type.bytes,
                    .is_signed = minus_one ? *minus_one < 0 : !type.is_unsigned,
                    .is_text = minus_one.has_value()};
        }
        case kTypedef:
        case kQualified: {
            const CTypeId target = finished(type.target);
            return types_[target];
        }
        case kPointer:
            if (type.bytes == 0) return {};
            pointed_to_.push_back(type.target);
            return {
                .kind = CType::Kind::kPointer, .size = type.bytes, .target = id_of(type.target)};
        case kArray: return lay_out_array(type);
        case kEnum: return lay_out_enum(type);
        case kStruct:
        case kUnion: break;
    }
    return type.defined ? lay_out_struct(type) : CType{.kind = CType::Kind::kOpaque};
}

CType TypeLayout::lay_out_array(const Written& array) {
    const CTypeId element = finished(array.target);
    const std::int64_t each = types_[element].size;
    const auto count = unit_.answer(array.count);
    const std::int64_t size = count ? *count * each : unit_.answer(array.size).value_or(0);
    if (each == 0 || (array.count && !count) || size < 0 || size > kLargestCObject ||
        size % each != 0) {
        return {};
    }
    return {
        .kind = CType::Kind::kArray, .size = static_cast<std::uint32_t>(size), .target = element};
}

CType TypeLayout::lay_out_enum(const Written& type) const {
    CType result{.kind = CType::Kind::kEnum, .size = 2, .is_signed = true};
    std::int64_t least = 0;
    std::int64_t most = 0;
    for (const Declarations::Member& member : type.members) {
        const auto value = unit_.answer(member.value);
        if (!value && unit_.small_enums) return {};
        if (!value) continue;
        result.enumerators.push_back({member.name, *value});
        least = std::min(least, *value);
        most = std::max(most, *value);
    }
    if (!unit_.small_enums) return result;
    if (!type.defined) return {};
    result.is_signed = least < 0;
    const std::int64_t range = result.is_signed ? 2 * std::max(most, -least - 1) + 1 : most;
    result.size = range <= 0xFF ? 1 : range <= 0xFFFF ? 2 : 4;
    return result;
}

// A bit-field is unsigned unless it says otherwise, and in cc65 2.19 even then.
CTypeId TypeLayout::bit_field_type(TypeIndex index) {
    const CTypeId id = finished(index);
    CType type = types_[id];
    const bool keeps_sign =
        unit_.close_bit_fields && (type.kind == CType::Kind::kEnum || written(index).says_signed);
    if (!type.is_signed || keeps_sign) return id;
    // Versions differ on whether a typedef passes on its `signed`.
    if (unit_.close_bit_fields && unit_.declarations.bare(index).says_signed) return unknown(0);
    type.is_signed = false;
    return add(std::move(type));
}

CType TypeLayout::lay_out_struct(const Written& type) {
    const bool close = unit_.close_bit_fields;
    const bool is_union = type.kind == Written::Kind::kUnion;
    CType result{.kind = CType::Kind::kStruct};
    MemberCursor cursor;
    std::int64_t end = 0;  // in bits
    for (const Declarations::Member& member : type.members) {
        const CTypeId id = finished(member.type);
        const CType own = types_[id];
        if (is_union) cursor = {};
        if (own.size == 0 && own.kind != CType::Kind::kArray) return {};
        if (member.value) {
            const std::int64_t bits = unit_.answer(member.value).value_or(-1);
            if (bits < 0 || bits > 32 || !own.is_scalar()) return {};
            cursor.make_room(bits, 8 * own.size, close);
            const CTypeId field = bit_field_type(member.type);
            if (!member.name.empty()) {
                result.members.push_back({member.name, field,
                                          static_cast<std::uint32_t>(cursor.bit / 8),
                                          static_cast<int>(cursor.bit % 8),
                                          types_[field].is_scalar() ? static_cast<int>(bits) : 0});
            }
            cursor.bit += is_union && bits > 0 ? 8 * own.size : bits;
        } else if (!member.name.empty() || own.kind == CType::Kind::kStruct) {
            cursor.pad(close);
            const auto offset = static_cast<std::uint32_t>(cursor.bit / 8);
            if (!member.name.empty()) result.members.push_back({member.name, id, offset});
            for (CMember inner : member.name.empty() ? own.members : std::vector<CMember>()) {
                // cc65 2.19 loses the widths of an unnamed struct's bit-fields.
                if (inner.bits != 0 && !close) inner = {inner.name, unknown(0), inner.offset};
                inner.offset += offset;
                result.members.push_back(std::move(inner));
            }
            cursor.unit = cursor.bit += 8 * std::int64_t{own.size};
        }
        end = std::max(end, cursor.bit);
        if (end > 8 * kLargestCObject) return {};
    }
    result.size = static_cast<std::uint32_t>((end + 7) / 8);
    return result;
}

// As C writes a type: `inner` is what would stand round the name so far.
std::string TypeLayout::spelling(TypeIndex index, const std::string& inner) const {
    using enum Written::Kind;
    const Written& type = written(index);
    const std::string bracketed = inner.starts_with('*') ? "(" + inner + ")" : inner;
    switch (type.kind) {
        case kQualified: return type.name + " " + spelling(type.target, inner);
        case kPointer: return spelling(type.target, "*" + inner);
        case kFunction: return spelling(type.target, fmt::format("{}({})", bracketed, type.name));
        case kArray: {
            auto count = unit_.answer(type.count);
            const auto element = ids_.find(type.target);
            if (const auto size = unit_.answer(type.size);
                size && element != ids_.end() && types_[element->second].size != 0) {
                count = *size / types_[element->second].size;
            }
            return spelling(type.target,
                            fmt::format("{}[{}]", bracketed, count ? std::to_string(*count) : ""));
        }
        default:
            return inner.empty() || inner.starts_with('[') ? type.name + inner
                                                           : type.name + " " + inner;
    }
}

}  // namespace mmc3kit::inspect
