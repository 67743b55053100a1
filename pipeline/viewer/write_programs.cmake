# Writes OUTPUT, which defines viewer_program() from ROMS: those for 8x8 and 8x16, or none.
set(body "    return {};")
if(ROMS)
    set(arrays)
    set(names kShort kTall)
    foreach(rom name IN ZIP_LISTS ROMS names)
        file(READ "${rom}" hex LIMIT 32784 HEX)
        string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
        string(APPEND arrays "    static constexpr std::uint8_t ${name}[] = {${bytes}};\n")
    endforeach()
    set(body "${arrays}    return sprite_height == 8 ? ByteView(kShort) : ByteView(kTall);")
endif()
file(WRITE "${OUTPUT}" "#include \"pipeline/viewer/programs.hpp\"

mmc3kit::ByteView mmc3kit::pipeline::viewer_program([[maybe_unused]] int sprite_height) {
${body}
}
")
