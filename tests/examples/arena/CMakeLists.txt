mmc3kit_add_library(arena_garden INTERNAL SOURCES garden.cpp PUBLIC mmc3kit::survivor_player)

add_executable(arena_record record_script.cpp)
target_link_libraries(arena_record PRIVATE mmc3kit::arena_garden fmt::fmt)

mmc3kit_add_tests(arena
    SOURCES play_test.cpp rules_test.cpp walls.cpp
    LIBRARIES mmc3kit::arena_garden pugixml::pugixml
    DEPENDS arena-c nesinspect)
