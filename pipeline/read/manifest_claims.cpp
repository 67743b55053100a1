#include "pipeline/read/manifest_claims.hpp"

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/formats/format.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {

ManifestClaims claims_on(std::string_view path, const Manifest& manifest) {
    ManifestClaims claims;
    const std::string_view stem = without_extension(path);
    const std::string extension = to_lower(path.substr(stem.size()));
    const auto matches = [&](const std::vector<std::string>& patterns) {
        bool any = false;
        for (const std::string& pattern : patterns) {
            if (!matches_pattern(pattern, path)) continue;
            any = claims.matched = true;
            claims.by_format = claims.by_format || has_extension(pattern, extension);
        }
        return any;
    };
    const Words words = parse_file_name(path).words;
    const std::string own_name = words.empty() ? "sprite" : join(words, "_");
    // Each cell of a sheet of different things is an actor NAME_N.
    const auto is_own_name = [&](std::string_view name) {
        return name.substr(0, name.find_last_not_of("0123456789_*") + 1) == own_name;
    };

    for (const ActorEntry& actor : manifest.actors) {
        const bool named = actor.sources.empty() && is_own_name(actor.name);
        const bool its_file = matches(actor.sources) || named;
        claims.actor_named = claims.actor_named || named;
        for (const AnimationEntry& animation : actor.animations) {
            const bool takes = animation.sources.empty() ? its_file : matches(animation.sources);
            const bool counts = !animation.frames.empty() || animation.row || animation.column;
            claims.counted = claims.counted || (takes && counts);
        }
    }
    for (const SceneEntry& scene : manifest.scenes) {
        claims.actor_named = claims.actor_named || std::ranges::any_of(scene.actors, is_own_name);
    }
    for (const BackgroundEntry& entry : manifest.backgrounds) {
        const bool its_file = entry.source.empty() ? identifier(name_part(stem)) == entry.name
                                                   : matches({entry.source});
        claims.background = claims.background || its_file;
    }
    return claims;
}

}  // namespace mmc3kit::pipeline
