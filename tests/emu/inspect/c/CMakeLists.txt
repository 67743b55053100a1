mmc3kit_add_tests(c_types GLOB . LIBRARIES mmc3kit::inspect mmc3kit::host DEPENDS nesinspect)
