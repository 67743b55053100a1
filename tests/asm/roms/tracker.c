#include <mmc3.h>

#include "music.h"

void main(void) {
    music_play(song_little_march);
    effect_play(effect_hum);
    for (;;) frame_end();
}
