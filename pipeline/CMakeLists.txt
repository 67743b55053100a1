# What the inspector needs too: the layout model, and PNG in memory.
mmc3kit_add_library(layout GLOB layout
    PUBLIC mmc3kit::support
    PRIVATE fmt::fmt PNG::PNG ZLIB::ZLIB nlohmann_json::nlohmann_json)

mmc3kit_add_library(pipeline
    SOURCES context.cpp notes.cpp pack.cpp
    GLOB manifest nes read slice fit colour cover background bank write report viewer music
    PUBLIC mmc3kit::layout
    PRIVATE fmt::fmt tomlplusplus::tomlplusplus GIF::GIF pugixml::pugixml ZLIB::ZLIB
        zstd::libzstd_shared)
mmc3kit_embed_text(mmc3kit_pipeline report/page_end.html kPackPageEnd)
include(viewer/viewer.cmake)
