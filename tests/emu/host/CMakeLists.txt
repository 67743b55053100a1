mmc3kit_add_tests(host GLOB . SOURCES ../core/program.cpp LIBRARIES mmc3kit::host)
