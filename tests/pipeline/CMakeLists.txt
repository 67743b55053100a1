# One program for the library and for the command built on it, since both draw their art alike.
mmc3kit_add_tests(pipeline GLOB . ../tools/chrpack
    LIBRARIES mmc3kit::pipeline fmt::fmt PNG::PNG ZLIB::ZLIB zstd::libzstd_shared rapidcheck
        nlohmann_json::nlohmann_json
    DEPENDS chrpack nesinspect)
