#include "emu/inspect/c/types_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "emu/core/state/crc32.hpp"
#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/text/json_writer.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

using TypesJson = nlohmann::ordered_json;

// In the order of their enums.
constexpr std::array<std::string_view, 7> kTypeKindNames{"unknown", "opaque", "integer", "enum",
                                                         "pointer", "array",  "struct"};
constexpr std::array<std::string_view, 6> kStorageNames{"unknown",  "static",   "stack",
                                                        "variadic", "register", "constant"};

// A key is left out where it would say 0, false or nothing.
template <class Field>
void put_if_set(TypesJson& object, const char* key, const Field& value) {
    if (value != Field{}) object[key] = value;
}

void put_c_address(TypesJson& object, CodeAddress address) {
    put_if_set(object, "address", address.pc);
    if (address.in_rom()) object["bank"] = address.bank;
}

void put_code_spans(TypesJson& object, const char* key, const std::vector<CodeSpan>& spans) {
    for (const CodeSpan span : spans)
        object[key].push_back(TypesJson::array({span.first, span.end}));
}

TypesJson c_type_json(const CType& type) {
    TypesJson object;
    object["kind"] = kTypeKindNames[static_cast<std::size_t>(type.kind)];
    put_if_set(object, "name", type.name);
    put_if_set(object, "size", type.size);
    put_if_set(object, "signed", type.is_signed);
    put_if_set(object, "text", type.is_text);
    put_if_set(object, "target", type.target);
    for (const CMember& member : type.members) {
        TypesJson& added = object["members"].emplace_back();
        added["name"] = member.name;
        added["type"] = member.type;
        put_if_set(added, "offset", member.offset);
        put_if_set(added, "first_bit", member.first_bit);
        put_if_set(added, "bits", member.bits);
    }
    for (const CEnumerator& enumerator : type.enumerators) {
        TypesJson& added = object["enumerators"].emplace_back();
        added["name"] = enumerator.name;
        added["value"] = enumerator.value;
    }
    return object;
}

TypesJson c_variables_json(const std::vector<CVariable>& variables) {
    TypesJson list = TypesJson::array();
    for (const CVariable& variable : variables) {
        TypesJson& object = list.emplace_back();
        object["name"] = variable.name;
        object["type"] = variable.type;
        object["storage"] = kStorageNames[static_cast<std::size_t>(variable.storage)];
        put_c_address(object, variable.address);
        put_if_set(object, "number", variable.number);
        put_if_set(object, "file", variable.file);
        put_if_set(object, "private", variable.is_private);
        put_if_set(object, "passed_in_cpu", variable.passed_in_cpu);
        put_code_spans(object, "scope", variable.scope);
        put_code_spans(object, "readable", variable.readable);
    }
    return list;
}

class TypesReader {
public:
    explicit TypesReader(std::string_view file_name) : name_(file_name) {}

    TypesFile read(std::string_view text) {
        if (text.size() > TypesFile::kMaxBytes) fail("it is over 16 MiB long");
        const TypesJson root = parse(text);
        const std::int64_t format = number(root, "format", 0, INT32_MAX);
        if (format == 0) fail("it has no format");
        if (format != TypesFile::kFormat) {
            throw InputError(fmt::format("{} has format {}, and this nesinspect reads format {}",
                                         name_, format, TypesFile::kFormat));
        }
        TypesFile file{static_cast<std::uint32_t>(number(root, "build", 0, UINT32_MAX)), {}};
        CProgram& program = file.program;
        type_count_ = static_cast<std::int64_t>(list(root, "types").size());
        for (const TypesJson& type : list(root, "types")) program.types.push_back(read_type(type));
        depths_.resize(program.types.size());
        for (CTypeId id = 0; id < program.types.size(); ++id) check_type(program, id, 0);
        program.globals = read_variables(root, "globals");
        for (const CVariable& global : program.globals) {
            if (global.storage != CVariable::Storage::kStatic &&
                global.storage != CVariable::Storage::kConstant) {
                fail(quote(global.name) + " has a storage that no global can have");
            }
        }
        for (const TypesJson& function : list(root, "functions")) {
            program.functions.push_back({text_of(function, "name"), text_of(function, "file"),
                                         address(function), bytes(function, "size"),
                                         read_variables(function, "variables")});
        }
        return file;
    }

private:
    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError(fmt::format("{} is damaged: {}; build the ROM again", name_, problem));
    }

    TypesJson parse(std::string_view text) const {
        constexpr int kMaxNesting = 16;
        const auto limit_depth = [this](int depth, TypesJson::parse_event_t, TypesJson&) {
            if (depth > kMaxNesting) fail("it is nested too deeply");
            return true;
        };
        TypesJson root = TypesJson::parse(text, limit_depth, false);
        if (root.is_discarded()) fail("it is no JSON, or is cut short");
        return root;
    }

    const TypesJson* field(const TypesJson& object, const char* key) const {
        if (!object.is_object()) fail(fmt::format("what should hold '{}' is no object", key));
        const auto found = object.find(key);
        return found == object.end() ? nullptr : &*found;
    }

    std::int64_t in_range(const TypesJson& value, const char* key, std::int64_t least,
                          std::int64_t most) const {
        if (!value.is_number_integer() || value.get<std::int64_t>() < least ||
            value.get<std::int64_t>() > most) {
            fail(fmt::format("a '{}' is no number from {} to {}", key, least, most));
        }
        return value.get<std::int64_t>();
    }

    std::int64_t number(const TypesJson& object, const char* key, std::int64_t least,
                        std::int64_t most) const {
        const TypesJson* value = field(object, key);
        return in_range(value == nullptr ? TypesJson(0) : *value, key, least, most);
    }

    std::uint32_t bytes(const TypesJson& object, const char* key) const {
        return static_cast<std::uint32_t>(number(object, key, 0, 0x10000));
    }

    CTypeId type_id(const TypesJson& object, const char* key) const {
        return static_cast<CTypeId>(number(object, key, 0, type_count_ - 1));
    }

    bool flag(const TypesJson& object, const char* key) const {
        const TypesJson* value = field(object, key);
        if (value != nullptr && !value->is_boolean()) {
            fail(fmt::format("a '{}' is neither true nor false", key));
        }
        return value != nullptr && value->get<bool>();
    }

    std::string text_of(const TypesJson& object, const char* key) const {
        const TypesJson* value = field(object, key);
        if (value == nullptr) return {};
        if (!value->is_string() ||
            value->get_ref<const std::string&>().size() > TypesFile::kMaxNameBytes) {
            fail(fmt::format("a '{}' is no text of at most {} bytes", key,
                             TypesFile::kMaxNameBytes));
        }
        std::string text = value->get<std::string>();
        if (printable(text) != text) fail(fmt::format("a '{}' holds a control character", key));
        return text;
    }

    const TypesJson& list(const TypesJson& object, const char* key) const {
        const TypesJson* value = field(object, key);
        if (value != nullptr && !value->is_array()) fail(fmt::format("a '{}' is no list", key));
        return value == nullptr ? nothing_ : *value;
    }

    template <class Enum>
    Enum choice(const TypesJson& object, const char* key,
                std::span<const std::string_view> names) const {
        const std::string name = text_of(object, key);
        const auto found = std::ranges::find(names, name);
        if (found == names.end()) fail(fmt::format("{} is no {}", quote(name), key));
        return static_cast<Enum>(found - names.begin());
    }

    CodeAddress address(const TypesJson& object) const {
        CodeAddress result{static_cast<std::uint16_t>(number(object, "address", 0, 0xFFFF))};
        if (field(object, "bank") != nullptr) {
            result.bank = static_cast<std::int16_t>(number(object, "bank", 0, 0x1FFF));
        }
        return result;
    }

    std::vector<CodeSpan> spans(const TypesJson& object, const char* key) const {
        std::vector<CodeSpan> result;
        for (const TypesJson& pair : list(object, key)) {
            if (!pair.is_array() || pair.size() != 2) fail(fmt::format("a '{}' is no pair", key));
            result.push_back({static_cast<std::uint32_t>(in_range(pair[0], key, 0, 0x10000)),
                              static_cast<std::uint32_t>(in_range(pair[1], key, 0, 0x10000))});
        }
        return result;
    }

    CType read_type(const TypesJson& object) const {
        CType type{.kind = choice<CType::Kind>(object, "kind", kTypeKindNames),
                   .name = text_of(object, "name"),
                   .size = bytes(object, "size"),
                   .is_signed = flag(object, "signed"),
                   .is_text = flag(object, "text"),
                   .target = type_id(object, "target")};
        for (const TypesJson& member : list(object, "members")) {
            type.members.push_back({text_of(member, "name"), type_id(member, "type"),
                                    bytes(member, "offset"),
                                    static_cast<int>(number(member, "first_bit", 0, 7)),
                                    static_cast<int>(number(member, "bits", 0, 32))});
        }
        for (const TypesJson& enumerator : list(object, "enumerators")) {
            type.enumerators.push_back(
                {text_of(enumerator, "name"), number(enumerator, "value", INT32_MIN, UINT32_MAX)});
        }
        if (type.is_scalar() && (type.size == 0 || type.size > 4)) {
            fail(quote(type.name) + " is not 1 to 4 bytes long");
        }
        return type;
    }

    // Gives how deeply arrays and structs nest in it.
    int check_type(const CProgram& program, CTypeId id, int outside) {
        const CType& type = program.types[id];
        int depth = depths_[id];
        if (depth == 0 && outside < TypesFile::kMaxTypeDepth) {
            if (type.kind == CType::Kind::kArray)
                depth = check_type(program, type.target, outside + 1);
            for (const CMember& member : type.members) {
                if (member.bits != 0 && !program.types[member.type].is_scalar()) {
                    fail("the bit-field " + quote(member.name) + " is no number");
                }
                depth = std::max(depth, check_type(program, member.type, outside + 1));
            }
            depths_[id] = ++depth;
        }
        if (depth == 0 || depth > TypesFile::kMaxTypeDepth) {
            fail(quote(type.name) + " contains itself, or nests too deeply");
        }
        return depth;
    }

    std::vector<CVariable> read_variables(const TypesJson& owner, const char* key) const {
        std::vector<CVariable> variables;
        for (const TypesJson& object : list(owner, key)) {
            variables.push_back(
                {.name = text_of(object, "name"),
                 .type = type_id(object, "type"),
                 .storage = choice<CVariable::Storage>(object, "storage", kStorageNames),
                 .address = address(object),
                 .number = number(object, "number", INT32_MIN, UINT32_MAX),
                 .file = text_of(object, "file"),
                 .is_private = flag(object, "private"),
                 .passed_in_cpu = flag(object, "passed_in_cpu"),
                 .scope = spans(object, "scope"),
                 .readable = spans(object, "readable")});
        }
        return variables;
    }

    std::string_view name_;
    const TypesJson nothing_ = TypesJson::array();
    std::int64_t type_count_ = 0;
    std::vector<int> depths_;  // by type; 0 until it is known
};

}  // namespace

std::uint32_t build_checksum(std::span<const std::uint8_t> prg, const DebugFile& debug) {
    std::uint32_t checksum = core::crc32(prg);
    for (const DebugFile::File& file : debug.files) {
        if (!file.name.ends_with(".c") && !file.name.ends_with(".h")) continue;
        checksum = core::crc32(as_bytes(fmt::format("{} ", file.size)), checksum);
    }
    return checksum;
}

std::string format_types_file(const TypesFile& file) {
    TypesJson root;
    root["format"] = TypesFile::kFormat;
    root["build"] = file.build;
    root["types"] = TypesJson::array();
    for (const CType& type : file.program.types) root["types"].push_back(c_type_json(type));
    root["globals"] = c_variables_json(file.program.globals);
    root["functions"] = TypesJson::array();
    for (const CFunction& function : file.program.functions) {
        TypesJson& object = root["functions"].emplace_back();
        object["name"] = function.name;
        object["file"] = function.file;
        put_c_address(object, function.entry);
        object["size"] = function.size;
        object["variables"] = c_variables_json(function.variables);
    }
    return json_text(root, JsonStyle::kRecords) + "\n";
}

TypesFile parse_types_file(std::string_view text, std::string_view file_name) {
    return TypesReader(file_name).read(text);
}

}  // namespace mmc3kit::inspect
