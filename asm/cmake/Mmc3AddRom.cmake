# mmc3_add_rom(NAME SOURCES file.s|file.c ... [SPRITES folder] ...)
#
# Packs the art, builds the runtime with this ROM's settings, and links NAME.nes. NAME.dbg,
# NAME.layout.json, NAME.input and, for C, NAME.types.json are put beside it, where nesinspect finds
# them. The target NAME is part of `all`; NAME_check and NAME_play run nesinspect. docs/runtime.md
# lists the arguments.
include_guard(GLOBAL)
cmake_policy(VERSION 3.25)

# Sets `result` to the runtime's -D settings for the arg_ variables of mmc3_add_rom().
function(_mmc3_settings result name)
    set(boards TLROM TSROM TKROM TLSROM TKSROM)
    set(mappers 4 4 4 118 118)
    set(rams 0 1 1 0 1)
    set(batteries 0 0 1 0 1)
    list(FIND boards "${arg_BOARD}" board)
    if(board LESS 0)
        list(JOIN boards ", " known)
        message(FATAL_ERROR "mmc3_add_rom(${name}): BOARD is '${arg_BOARD}'; use one of ${known}")
    endif()
    if(NOT arg_SPRITE_SIZE MATCHES "^8x(8|16)$")
        message(FATAL_ERROR "mmc3_add_rom(${name}): SPRITE_SIZE is '${arg_SPRITE_SIZE}'; use 8x8 or 8x16")
    endif()
    set(settings MMC3_SPRITE_HEIGHT=${CMAKE_MATCH_1})
    if(arg_PALETTES STREQUAL "own")
        list(APPEND settings MMC3_OWN_PALETTES=1)
    elseif(DEFINED arg_PALETTES AND NOT arg_PALETTES STREQUAL "shared")
        message(FATAL_ERROR "mmc3_add_rom(${name}): PALETTES is '${arg_PALETTES}'; use shared or own")
    endif()
    list(GET mappers ${board} mapper)
    list(GET rams ${board} ram)
    list(GET batteries ${board} battery)
    list(APPEND settings MMC3_MAPPER=${mapper} MMC3_PRG_RAM=${ram} MMC3_BATTERY=${battery})
    foreach(key PRG_KB CHR_KB MAX_ENTITIES PINNED_ENTITIES CACHED_SPRITES MAX_SPLITS)
        if(NOT DEFINED arg_${key})
            continue()
        elseif(NOT arg_${key} MATCHES "^[0-9]+$")
            message(FATAL_ERROR "mmc3_add_rom(${name}): ${key} is '${arg_${key}}', not a number")
        endif()
        list(APPEND settings MMC3_${key}=${arg_${key}})
    endforeach()
    if(arg_SOURCES MATCHES "\\.c(;|$)")
        list(APPEND settings MMC3_C=1)
    endif()
    if(arg_MUSIC OR arg_EFFECTS)
        list(APPEND settings MMC3_MUSIC=1)
    elseif(DEFINED arg_MUSIC_BANKS OR DEFINED arg_EFFECTS_BANK)
        message(FATAL_ERROR "mmc3_add_rom(${name}): MUSIC_BANKS and EFFECTS_BANK need MUSIC or EFFECTS, "
            "a tracker's text export")
    endif()
    set(prg_kb 32)
    if(DEFINED arg_PRG_KB)
        set(prg_kb ${arg_PRG_KB})
    endif()
    math(EXPR last_bank "${prg_kb} / 8 - 3")     # the two after it are the fixed ones
    foreach(key MUSIC_BANKS EFFECTS_BANK)
        foreach(bank IN LISTS arg_${key})
            if(bank GREATER last_bank AND last_bank GREATER 0)
                message(WARNING "mmc3_add_rom(${name}): ${key} names bank ${bank}, but with PRG_KB ${prg_kb} "
                    "the last switched bank is ${last_bank}; raise PRG_KB")
            endif()
        endforeach()
    endforeach()
    # Left alone, a bare name would be 1 for cc65 and 0 for ca65.
    list(TRANSFORM arg_DEFINES APPEND =1 REGEX "^[^=]+$")
    set(${result} ${settings} ${arg_DEFINES} PARENT_SCOPE)
endfunction()

# Runs chrpack on `folder` into `work`/`stem`.*, with the flags that follow.
function(_mmc3_pack stem folder)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    set(out "${work}/${stem}")
    add_custom_command(OUTPUT "${out}.chr" "${out}.s" "${out}.inc" "${out}.h" "${out}.layout.json"
        COMMAND mmc3kit::chrpack "${folder}" -o "${out}.chr" --quiet --depfile "${out}.d"
            --sprite-size ${arg_SPRITE_SIZE} ${board_flags} ${ARGN}
        DEPENDS mmc3kit::chrpack
        DEPFILE "${out}.d"
        COMMENT "Packing ${folder}"
        VERBATIM)
endfunction()

# Converts the files of MUSIC and EFFECTS into `work`/music.*.
function(_mmc3_convert_music)
    set(files)
    set(arguments)
    foreach(kind MUSIC EFFECTS)
        foreach(file IN LISTS arg_${kind})
            cmake_path(ABSOLUTE_PATH file NORMALIZE)
            list(APPEND files "${file}")
            if(kind STREQUAL "EFFECTS")
                list(APPEND arguments --effects)
            endif()
            list(APPEND arguments "${file}")
        endforeach()
    endforeach()
    if(DEFINED arg_MUSIC_BANKS)
        list(JOIN arg_MUSIC_BANKS "," banks)
        list(APPEND arguments --banks "${banks}")
    endif()
    if(DEFINED arg_EFFECTS_BANK)
        list(APPEND arguments --effects-bank "${arg_EFFECTS_BANK}")
    endif()
    file(CONFIGURE OUTPUT "${work}/music-arguments.txt" CONTENT "@arguments@\n" @ONLY)
    add_custom_command(OUTPUT "${work}/music.s" "${work}/music.inc" "${work}/music.h"
        COMMAND mmc3kit::chrpack music ${arguments} -o "${work}/music.s" --quiet
        DEPENDS mmc3kit::chrpack ${files} "${work}/music-arguments.txt"
        COMMENT "Converting the music of ${name}"
        VERBATIM)
endfunction()

# Assembles `source` into `object`. Further arguments are files that must be made first.
function(_mmc3_assemble source object)
    cmake_path(GET source FILENAME shown)
    add_custom_command(OUTPUT "${object}"
        COMMAND "${MMC3KIT_CA65}" -g ${defines} ${includes} ${binary_includes}
            --create-dep "${object}.d" -o "${object}" "${source}"
        DEPENDS "${source}" ${ARGN}
        DEPFILE "${object}.d"
        COMMENT "Assembling ${shown} for ${name}"
        VERBATIM)
endfunction()

function(_mmc3_compile source assembly)
    cmake_path(GET source FILENAME shown)
    add_custom_command(OUTPUT "${assembly}"
        COMMAND "${MMC3KIT_CC65}" ${c_options} --create-dep "${assembly}.d" -o "${assembly}" "${source}"
        DEPENDS "${source}" ${ARGN}
        DEPFILE "${assembly}.d"
        COMMENT "Compiling ${shown} for ${name}"
        VERBATIM)
endfunction()

# The runtime is an archive, so that ld65 takes only the modules in use. It assembles in a moment,
# and one rule for all of it keeps build logs short.
function(_mmc3_build_runtime library)
    file(GLOB modules CONFIGURE_DEPENDS "${runtime_pattern}/src/*.s")
    file(GLOB_RECURSE headers CONFIGURE_DEPENDS "${runtime_pattern}/*.inc")
    set(commands)
    set(objects)
    foreach(module IN LISTS modules)
        cmake_path(GET module STEM stem)
        list(APPEND objects "runtime/${stem}.o65")
        list(APPEND commands COMMAND "${MMC3KIT_CA65}" -g ${defines} -I "${runtime}/include"
            -o "runtime/${stem}.o65" "${module}")
    endforeach()
    add_custom_command(OUTPUT "${library}"
        ${commands}
        COMMAND "${CMAKE_COMMAND}" -E rm -f "${library}"
        COMMAND "${MMC3KIT_AR65}" r "${library}" ${objects}
        DEPENDS ${modules} ${headers} "${work}/settings.txt"
        WORKING_DIRECTORY "${work}"
        COMMENT "Assembling the runtime for ${name}"
        VERBATIM)
endfunction()

function(_mmc3_copy source destination)
    cmake_path(GET destination FILENAME shown)
    add_custom_command(OUTPUT "${destination}"
        COMMAND "${CMAKE_COMMAND}" -E copy "${source}" "${destination}"
        DEPENDS "${source}"
        COMMENT "Copying ${shown}"
        VERBATIM)
    set(outputs ${outputs} "${destination}" PARENT_SCOPE)
endfunction()

function(mmc3_add_rom name)
    cmake_parse_arguments(PARSE_ARGV 1 arg ""
        "SPRITES;INPUT;BOARD;PRG_KB;CHR_KB;SPRITE_SIZE;PALETTES;MAX_ENTITIES;PINNED_ENTITIES;CACHED_SPRITES;MAX_SPLITS;EFFECTS_BANK;LINKER_CONFIG;OUTPUT_DIRECTORY"
        "SOURCES;PACKS;MUSIC;EFFECTS;MUSIC_BANKS;CHRPACK_OPTIONS;DEFINES;INCLUDE_DIRS;C_OPTIONS")
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "mmc3_add_rom(${name}): unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    elseif(NOT arg_SOURCES)
        message(FATAL_ERROR "mmc3_add_rom(${name}): SOURCES must list the game's .s or .c files")
    endif()
    foreach(program ca65 cc65 ld65 ar65)
        string(TOUPPER ${program} upper)
        find_program(MMC3KIT_${upper} ${program})
        if(NOT MMC3KIT_${upper})
            message(FATAL_ERROR "mmc3_add_rom(${name}): ${program} was not found; install cc65")
        endif()
    endforeach()

    cmake_path(GET CMAKE_CURRENT_FUNCTION_LIST_DIR PARENT_PATH runtime)
    string(REGEX REPLACE "([][*?])" "[\\1]" runtime_pattern "${runtime}")
    set(keys BOARD SPRITE_SIZE LINKER_CONFIG OUTPUT_DIRECTORY)
    set(defaults TLROM 8x8 "${runtime}/cfg/mmc3.cfg" "${CMAKE_CURRENT_BINARY_DIR}")
    if(MMC3_ROM_OUTPUT_DIRECTORY)
        list(POP_BACK defaults)
        list(APPEND defaults "${MMC3_ROM_OUTPUT_DIRECTORY}")
    endif()
    foreach(key default IN ZIP_LISTS keys defaults)
        if(NOT DEFINED arg_${key})
            set(arg_${key} "${default}")
        endif()
    endforeach()
    cmake_path(ABSOLUTE_PATH arg_LINKER_CONFIG)
    cmake_path(ABSOLUTE_PATH arg_OUTPUT_DIRECTORY BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
    set(rom "${arg_OUTPUT_DIRECTORY}/${name}")
    set(work "${CMAKE_CURRENT_BINARY_DIR}/${name}.parts")
    file(MAKE_DIRECTORY "${work}/runtime" "${arg_OUTPUT_DIRECTORY}")

    if(arg_CHRPACK_OPTIONS MATCHES "(^|;)--palettes[;=]own(;|$)" AND NOT DEFINED arg_PALETTES)
        set(arg_PALETTES own)
    elseif(DEFINED arg_PALETTES AND NOT arg_CHRPACK_OPTIONS MATCHES "(^|;)--palettes[;=]")
        list(APPEND arg_CHRPACK_OPTIONS --palettes ${arg_PALETTES})
    endif()

    # Make does not notice a changed command, so the settings are also a file to depend on.
    _mmc3_settings(defines ${name})
    file(CONFIGURE OUTPUT "${work}/settings.txt" CONTENT "@defines@\n" @ONLY)
    list(TRANSFORM defines PREPEND -D)
    set(includes)
    set(binary_includes)
    foreach(folder IN LISTS arg_INCLUDE_DIRS ITEMS "${work}" "${runtime}/include")
        cmake_path(ABSOLUTE_PATH folder)
        list(APPEND includes -I "${folder}")
        list(APPEND binary_includes --bin-include-dir "${folder}")
    endforeach()

    set(board_flags)
    if(arg_BOARD MATCHES "^T[LK]SROM$" AND arg_CHR_KB GREATER 128)
        set(board_flags --board txsrom-256)
    elseif(arg_BOARD MATCHES "^T[LK]SROM$")
        set(board_flags --board txsrom)
    endif()

    set(outputs "${rom}.nes")
    set(made_first "${work}/settings.txt")
    set(stems)
    set(chr_source ".include \"mmc3/chr.inc\"\n")
    set(layout_flags)
    if(DEFINED arg_SPRITES)
        _mmc3_pack(banks "${arg_SPRITES}" ${arg_CHRPACK_OPTIONS})
        _mmc3_copy("${work}/banks.layout.json" "${rom}.layout.json")
        list(APPEND stems banks)
        list(APPEND layout_flags --layout "${rom}.layout.json")
        string(APPEND chr_source ".include \"banks.inc\"\nCHR_PACK \"banks.chr\"\n")
    endif()
    while(arg_PACKS)
        list(POP_FRONT arg_PACKS prefix folder first_bank)
        if(NOT prefix MATCHES "^[a-z][a-z0-9_]*$" OR NOT first_bank MATCHES "^[0-9]+$")
            message(FATAL_ERROR "mmc3_add_rom(${name}): PACKS takes a lower-case prefix, a folder "
                "and a first bank for each pack, as in `PACKS boss art/boss 16`")
        endif()
        _mmc3_pack(${prefix} "${folder}" --prefix ${prefix} --first-bank ${first_bank} ${arg_CHRPACK_OPTIONS})
        _mmc3_copy("${work}/${prefix}.layout.json" "${rom}.${prefix}.layout.json")
        list(APPEND stems ${prefix})
        list(APPEND layout_flags --layout "${rom}.${prefix}.layout.json")
        string(TOUPPER ${prefix} upper)
        string(APPEND chr_source ".include \"${prefix}.inc\"\nCHR_PACK \"${prefix}.chr\", \"${upper}_\"\n")
    endwhile()

    set(sources ${arg_SOURCES})
    foreach(stem IN LISTS stems)
        list(APPEND made_first "${work}/${stem}.inc")
        list(APPEND sources "${work}/${stem}.s")
    endforeach()
    if(stems)
        file(CONFIGURE OUTPUT "${work}/chr-rom.s" CONTENT "@chr_source@" @ONLY)
        list(APPEND sources "${work}/chr-rom.s")
    endif()

    if(arg_MUSIC OR arg_EFFECTS)
        _mmc3_convert_music()
        list(APPEND made_first "${work}/music.inc")
        list(APPEND sources "${work}/music.s")
    endif()

    set(c_options -g -t none -Oirs ${defines} ${includes} ${arg_C_OPTIONS})
    set(objects)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        cmake_path(GET source STEM stem)
        list(LENGTH objects number)             # keeps files of the same name apart
        set(object "${work}/${number}-${stem}")
        if(source MATCHES "\\.c$")
            _mmc3_compile("${source}" "${object}.s" ${made_first})
            set(source "${object}.s")
        endif()
        _mmc3_assemble("${source}" "${object}.o65" ${made_first})
        list(APPEND objects "${object}.o65")
    endforeach()

    _mmc3_build_runtime("${work}/mmc3.lib")
    set(c_library)
    if("-DMMC3_C=1" IN_LIST defines)
        set(c_library none.lib "${work}/mmc3.lib")   # again, for what the C library asks of it
    endif()
    add_custom_command(OUTPUT "${rom}.nes" "${rom}.dbg"
        COMMAND "${MMC3KIT_LD65}" -C "${arg_LINKER_CONFIG}" -o "${rom}.nes" --dbgfile "${rom}.dbg"
            -m "${work}/${name}.map" ${objects} "${work}/mmc3.lib" ${c_library}
        DEPENDS ${objects} "${work}/mmc3.lib" "${arg_LINKER_CONFIG}"
        COMMENT "Linking ${name}.nes"
        VERBATIM)

    if(c_library AND TARGET mmc3kit::nesinspect)
        add_custom_command(OUTPUT "${rom}.types.json"
            COMMAND mmc3kit::nesinspect types "${rom}.nes" --quiet --cc65 "${MMC3KIT_CC65}" -- ${c_options}
            DEPENDS mmc3kit::nesinspect "${rom}.nes" "${rom}.dbg"
            COMMENT "Finding the C types of ${name}"
            VERBATIM)
        list(APPEND outputs "${rom}.types.json")
    endif()

    set(input_flags)
    if(DEFINED arg_INPUT)
        cmake_path(ABSOLUTE_PATH arg_INPUT NORMALIZE)
        set(input_flags --input "${arg_INPUT}")
        if(NOT arg_INPUT STREQUAL "${rom}.input")
            _mmc3_copy("${arg_INPUT}" "${rom}.input")
        endif()
    endif()
    add_custom_target(${name} ALL DEPENDS ${outputs})
    set_target_properties(${name} PROPERTIES MMC3_ROM "${rom}.nes")

    add_custom_target(${name}_check
        COMMAND mmc3kit::nesinspect check "${rom}.nes" --strict ${layout_flags} ${input_flags}
            --html "${rom}.html"
        VERBATIM)
    add_custom_target(${name}_play
        COMMAND mmc3kit::nesinspect "${rom}.nes" ${layout_flags}
        USES_TERMINAL VERBATIM)
    add_dependencies(${name}_check ${name})
    add_dependencies(${name}_play ${name})
endfunction()
