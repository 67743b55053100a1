#include "tools/nesinspect/dap/game_scopes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/dap/console_scopes.hpp"
#include "tools/nesinspect/window/model/player.hpp"

namespace mmc3kit::dap {
namespace {

using inspect::Value;
using inspect::Values;

Values values_of(const window::Player& player, bool hex = false) {
    return {player.session()->symbols(), *player.session(),
            hex ? Values::Radix::kHexadecimal : Values::Radix::kDecimal};
}

std::vector<Variable> variables_for(window::Player& player, const std::vector<Value>& values,
                                    bool local);

Variable variable_for(window::Player& player, const Value& value, bool local) {
    Variable variable{.name = value.name,
                      .value = value.text,
                      .type = value.type.empty() && value.address ? "type unknown" : value.type,
                      .expression = value.expression,
                      .size = value.size,
                      .local = local};
    if (!value.available) return variable;
    if (value.address) variable.location = location_of(*player.session(), *value.address);
    if (value.children > 0) {
        if (value.indexed) variable.elements = value.children;
        // What a pointer points to need not be local.
        variable.children = [&player, value, local = local && !value.number](const Page& page) {
            return variables_for(
                player, values_of(player, page.hex).children(value, page.first, page.count), local);
        };
    }
    if (value.number && value.address && !value.address->in_rom()) {
        variable.assign = [&player, value](std::int64_t number) {
            for (const inspect::Poke poke : values_of(player).assignment(value, number)) {
                poke_or_throw(player, {inspect::MemorySpace::kCpu, poke.address}, poke.value);
            }
        };
    }
    return variable;
}

std::vector<Variable> variables_for(window::Player& player, const std::vector<Value>& values,
                                    bool local) {
    std::vector<Variable> variables;
    variables.reserve(values.size());
    for (const Value& value : values) variables.push_back(variable_for(player, value, local));
    return variables;
}

// Those of the game, or else those of the kit's runtime and of cc65's library.
std::vector<Variable> some_globals(window::Player& player, bool hex, bool of_game) {
    const inspect::Symbols& symbols = player.session()->symbols();
    const inspect::RuntimeCode runtime(symbols);
    std::vector<Value> values = values_of(player, hex).globals();
    std::erase_if(values, [&](const Value& value) {
        const bool of_library =
            value.file.empty() && value.address && runtime.contains(*value.address);
        return of_library == of_game;
    });
    std::stable_partition(values.begin(), values.end(),
                          [](const Value& value) { return !value.file.empty(); });
    return variables_for(player, values, false);
}

struct EntityField {
    const char* name;
    bool is_signed = false;
};

// Each is an array entity_NAME of the runtime.
constexpr std::array<EntityField, 10> kEntityFields{{{"type"},
                                                     {"x"},
                                                     {"y"},
                                                     {"x_high", true},
                                                     {"y_high", true},
                                                     {"vx", true},
                                                     {"vy", true},
                                                     {"flags"},
                                                     {"group"},
                                                     {"timer"}}};

const inspect::Symbol* entity_array(const inspect::Session& game, const std::string& field) {
    return game.symbols().find("entity_" + field);
}

std::vector<Variable> entity_fields(window::Player& player, int entity, bool hex) {
    std::vector<Variable> fields;
    for (const EntityField& field : kEntityFields) {
        const inspect::Symbol* array = entity_array(*player.session(), field.name);
        if (array == nullptr) continue;
        Variable& byte = fields.emplace_back(
            byte_variable(player, field.name, {inspect::MemorySpace::kCpu, array->value + entity},
                          hex, field.is_signed));
        byte.expression = fmt::format("{}[{}]", array->name, entity);
    }
    return fields;
}

// The pool is read as it is now. Its names come from the last frame that was drawn.
std::vector<Variable> living_entities(window::Player& player, int pool_size) {
    const inspect::Session& game = *player.session();
    std::vector<Variable> entities;
    for (int entity = 0; entity < pool_size; ++entity) {
        const auto read = [&](const std::string& field) -> std::uint8_t {
            const inspect::Symbol* array = entity_array(game, field);
            return array == nullptr ? 0 : game.peek(array->value + entity);
        };
        const auto position = [&](const std::string& axis) {
            return static_cast<std::int16_t>(read(axis + "_high") << 8 | read(axis));
        };
        if (read("type") == 0) continue;
        std::string text =
            fmt::format("type {} at {}, {}", read("type"), position("x"), position("y"));
        for (const inspect::TrackedObject& object : game.objects().objects()) {
            const std::string kind = object.entity == entity ? game.objects().kind_of(object) : "";
            if (!kind.empty())
                text += (object.hidden ? ", last hidden as " : ", last drawn as ") + kind;
        }
        entities.push_back({.name = fmt::format("[{}]", entity),
                            .value = text,
                            .children = [&player, entity](const Page& page) {
                                return entity_fields(player, entity, page.hex);
                            }});
    }
    return entities;
}

std::vector<Variable> objects_in_oam(const inspect::ObjectTracker& tracker) {
    std::vector<Variable> objects;
    for (const inspect::TrackedObject& object : tracker.objects()) {
        if (object.blank || !object.on_screen()) continue;
        objects.push_back(
            {.name = tracker.name_of(object),
             .value = fmt::format("{}x{} at {}, {}, estimated from OAM", object.box.width,
                                  object.box.height, object.box.x, object.box.y)});
    }
    return objects;
}

}  // namespace

Variable::Children locals_of(window::Player& player, inspect::CallIndex call) {
    return [&player, call](const Page& page) {
        return variables_for(player, values_of(player, page.hex).locals(call), true);
    };
}

Variable::Children globals_of(window::Player& player) {
    return [&player](const Page& page) {
        std::vector<Variable> globals = some_globals(player, page.hex, true);
        const std::size_t others = some_globals(player, page.hex, false).size();
        if (others > 0) {
            globals.push_back({.name = "(runtime)",
                               .value = inspect::counted(others, "variable"),
                               .children = [&player](const Page& inner) {
                                   return some_globals(player, inner.hex, false);
                               }});
        }
        return globals;
    };
}

Variable::Children entities_of(window::Player& player) {
    return [&player](const Page&) {
        const inspect::Session& game = *player.session();
        const inspect::Symbol* pool_size = game.symbols().find("mmc3_max_entities");
        return pool_size != nullptr && entity_array(game, "type") != nullptr
                   ? living_entities(player, std::min(pool_size->value, 256))
                   : objects_in_oam(game.objects());
    };
}

Variable evaluate_variable(window::Player& player, std::string_view text, inspect::CallIndex call,
                           bool hex) {
    return variable_for(player, values_of(player, hex).evaluate(trim(text), call), false);
}

std::int64_t evaluate_number(window::Player& player, std::string_view text,
                             inspect::CallIndex call) {
    const Value value = values_of(player).evaluate(trim(text), call);
    if (!value.number) throw InputError(quote(text) + " is no number");
    return *value.number;
}

}  // namespace mmc3kit::dap
