// Looks through a stretch of the past on the bare console, which is several times as fast as
// inspecting it. See Timeline::scout().
#pragma once

#include <cstddef>
#include <cstdint>

#include "emu/core/observer.hpp"
#include "emu/inspect/debugger/bookmark.hpp"
#include "emu/inspect/debugger/memory_space.hpp"

namespace mmc3kit::inspect {

class Scout : public core::Observer {
public:
    // All that is reported until the next call belongs to the frame that begins there.
    virtual void on_frame_begin(Bookmark start) = 0;
    // Before a change that the user made takes effect again.
    virtual void on_edit(MemorySpace space, std::size_t address, std::uint8_t value) = 0;
};

}  // namespace mmc3kit::inspect
