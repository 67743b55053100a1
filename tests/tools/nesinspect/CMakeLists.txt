mmc3kit_add_tests(nesinspect
    SOURCES run_test.cpp info_test.cpp faults_test.cpp conformance_test.cpp
    LIBRARIES mmc3kit::host
    DEPENDS nesinspect conformance)

function(add_probe_rom name)
    mmc3kit_add_test_rom(nesinspect_tests run/${name} SOURCE roms/probe.s CONFIG roms/probe.cfg
        DEFINES ${ARGN})
endfunction()
add_probe_rom(probe)
add_probe_rom(passes RESULT=0)
add_probe_rom(fails RESULT=3)
add_probe_rom(jams JAM=1)

add_subdirectory(dap)
