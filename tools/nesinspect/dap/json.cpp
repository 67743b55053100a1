#include "tools/nesinspect/dap/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "emu/inspect/text/json_string.hpp"
#include "support/error.hpp"

namespace mmc3kit::dap {
namespace {

constexpr int kMaxMessageDepth = 64;

[[noreturn]] void refuse_member(const char* key, const std::string& wanted) {
    throw InputError("'" + std::string(key) + "' must be " + wanted);
}

}  // namespace

Json::Json(std::string_view text) : text_(inspect::json_string(text)) {}

Json::Json(const Object& object) : text_(object.text()) {}

Object::Object(std::initializer_list<std::pair<std::string_view, Json>> members) {
    for (const auto& [key, value] : members) add(key, value);
}

Object& Object::add(std::string_view key, const Json& value) {
    members_.append(members_.empty() ? "\"" : ",\"").append(key).append("\":").append(value.text());
    return *this;
}

Fields Fields::parse(std::string_view text) {
    using nlohmann::json;
    const auto limit_depth = [](int depth, json::parse_event_t, const json&) {
        if (depth > kMaxMessageDepth) throw InputError("a message is nested too deeply");
        return true;
    };
    auto value = std::make_shared<const json>(json::parse(text, limit_depth, false));
    if (value->is_discarded()) throw InputError("a message is not valid JSON in UTF-8");
    if (!value->is_object()) throw InputError("a message is not a JSON object");
    return Fields(std::move(value));
}

const nlohmann::json* Fields::find(const char* key) const {
    if (!value_) return nullptr;
    const auto member = value_->find(key);
    return member == value_->end() || member->is_null() ? nullptr : &*member;
}

std::string Fields::text(const char* key) const {
    const nlohmann::json* member = find(key);
    if (member == nullptr || !member->is_string()) refuse_member(key, "given as a string");
    return member->get<std::string>();
}

std::string Fields::text_or(const char* key, std::string_view otherwise) const {
    return has(key) ? text(key) : std::string(otherwise);
}

std::int64_t Fields::integer(const char* key, std::int64_t least, std::int64_t most) const {
    const nlohmann::json* member = find(key);
    // As a double, no number wraps round into the range.
    if (member == nullptr || !member->is_number_integer() ||
        member->get<double>() < static_cast<double>(least) ||
        member->get<double>() > static_cast<double>(most)) {
        refuse_member(
            key, "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return member->get<std::int64_t>();
}

std::int64_t Fields::integer_or_zero(const char* key, std::int64_t least, std::int64_t most) const {
    return has(key) ? integer(key, least, most) : 0;
}

bool Fields::flag(const char* key, bool otherwise) const {
    const nlohmann::json* member = find(key);
    if (member == nullptr) return otherwise;
    if (!member->is_boolean()) refuse_member(key, "true or false");
    return member->get<bool>();
}

Fields Fields::object(const char* key) const {
    const nlohmann::json* member = find(key);
    if (member == nullptr) return {};
    if (!member->is_object()) refuse_member(key, "an object");
    return Fields({value_, member});
}

std::vector<Fields> Fields::objects(const char* key) const {
    std::vector<Fields> items;
    const nlohmann::json* member = find(key);
    if (member == nullptr) return items;
    if (!member->is_array()) refuse_member(key, "a list of objects");
    for (const nlohmann::json& item : *member) {
        if (!item.is_object()) refuse_member(key, "a list of objects");
        items.push_back(Fields({value_, &item}));
    }
    return items;
}

std::vector<std::string> Fields::texts(const char* key) const {
    const nlohmann::json* member = find(key);
    if (member == nullptr) return {};
    const auto is_string = [](const nlohmann::json& item) { return item.is_string(); };
    if (!member->is_array() || !std::all_of(member->begin(), member->end(), is_string)) {
        refuse_member(key, "a list of strings");
    }
    return member->get<std::vector<std::string>>();
}

}  // namespace mmc3kit::dap
