// A word is a few small blobs of one colour that stand close together on one line, are drawn in
// thin strokes, and are not all the same.
#include "pipeline/slice/captions.hpp"

#include <bit>
#include <set>
#include <tuple>

namespace mmc3kit::pipeline {
namespace {

constexpr int kShortestLetter = 4;
constexpr int kTallestLetter = 32;
constexpr std::size_t kMostWords = 256;

using Letters = std::vector<const Blob*>;

bool may_be_letter(const Blob& blob) {
    return blob.flat && blob.box.height >= kShortestLetter && blob.box.height <= kTallestLetter;
}

bool continues_word(const Blob& last, const Blob& next) {
    const auto [low, tall] = std::minmax(last.box.height, next.box.height);
    return last.colour == next.colour && last.box.bottom() == next.box.bottom() && 2 * low > tall &&
           next.box.x - last.box.right() <= 3 * tall / 2;
}

Blob joined_letters(const Letters& letters) {
    Blob word{{}, 0, 0, letters[0]->colour};
    for (const Blob* letter : letters) {
        word.box = enclose(word.box, letter->box);
        word.mass += letter->mass;
        word.strokes += letter->strokes;
    }
    return word;
}

/// One blob of touching letters is too like a splash to be believed by itself.
enum class Wording { kNone, kJoined, kSpelt };

Wording wording_of(const Letters& letters) {
    const Blob word = joined_letters(letters);
    const int height = word.box.height;
    std::set<std::pair<int, int>> shapes;
    int close_pairs = 0;
    int touching = 0;
    for (std::size_t i = 0; i < letters.size(); ++i) {
        const Blob& letter = *letters[i];
        shapes.emplace(letter.mass, letter.strokes);
        // The letters of a bold face touch.
        if (letter.strokes >= letter.box.width) touching += (letter.box.width - 1) / height;
        if (i > 0 && 5 * (letter.box.x - letters[i - 1]->box.right()) <= 2 * height + 2)
            ++close_pairs;
    }
    const bool thin = 5 * word.mass <= 3 * height * word.strokes;
    const bool dense = 4 * word.mass >= word.box.width * height;
    const bool branched = word.strokes > std::ssize(letters) * height;
    if (!thin || !dense || !branched) return Wording::kNone;
    if (shapes.size() >= 2 && close_pairs >= 2 && 2 * close_pairs >= std::ssize(letters) - 1)
        return Wording::kSpelt;
    return touching > 0 && close_pairs + touching >= 2 ? Wording::kJoined : Wording::kNone;
}

std::vector<Blob> find_words(const std::vector<Blob>& blobs) {
    Letters letters;
    for (const Blob& blob : blobs) {
        if (may_be_letter(blob)) letters.push_back(&blob);
    }
    const auto place = [](const Blob* blob) {
        return std::tuple(std::bit_cast<std::uint32_t>(blob->colour), blob->box.bottom(),
                          blob->box.x);
    };
    std::sort(letters.begin(), letters.end(),
              [&](const Blob* a, const Blob* b) { return place(a) < place(b); });
    std::vector<Blob> words;
    std::vector<Blob> joined;
    for (auto first = letters.begin(); first != letters.end();) {
        auto end = first + 1;
        while (end != letters.end() && continues_word(**(end - 1), **end)) ++end;
        const Letters run(first, end);
        const Wording wording = wording_of(run);
        if (wording != Wording::kNone)
            (wording == Wording::kSpelt ? words : joined).push_back(joined_letters(run));
        first = end;
    }
    if (words.size() + joined.size() > kMostWords) return {};
    const std::vector<Blob> spelt = words;
    for (const Blob& word : joined) {
        const auto same_face = [&](const Blob& other) {
            return other.colour == word.colour && other.box.height == word.box.height &&
                   other.box.y != word.box.y;
        };
        if (std::ranges::any_of(joined, same_face) ||
            std::ranges::count(spelt, word.colour, &Blob::colour) > 0) {
            words.push_back(word);
        }
    }
    return words;
}

/// Takes in dots, letters that hang below the line, and words too short to be known by themselves.
Rect with_strays(const Blob& word, const std::vector<Blob>& blobs) {
    const int height = word.box.height;
    Letters strays;
    for (const Blob& blob : blobs) {
        if (blob.flat && blob.colour == word.colour && blob.box.y >= word.box.y - height / 2 &&
            blob.box.bottom() <= word.box.bottom() + height / 2) {
            strays.push_back(&blob);
        }
    }
    std::stable_sort(strays.begin(), strays.end(), [&](const Blob* a, const Blob* b) {
        return gap_between(a->box, word.box) < gap_between(b->box, word.box);
    });
    Rect box = word.box;
    for (const Blob* stray : strays) {
        if (gap_between(stray->box, box) <= height) box = enclose(box, stray->box);
    }
    return box;
}

}  // namespace

std::vector<Rect> find_captions(const std::vector<Blob>& blobs) {
    int figures = 0;
    std::int64_t lead = 0;
    for (const Blob& blob : blobs) {
        figures += blob.flat ? 0 : 1;
        lead += blob.flat ? -blob.mass : 2 * blob.mass;
    }
    if (figures < 2 || lead < 0) return {};
    const std::vector<Blob> words = find_words(blobs);
    std::vector<Rect> captions;
    captions.reserve(words.size());
    for (const Blob& word : words) captions.push_back(with_strays(word, blobs));
    std::stable_sort(captions.begin(), captions.end(),
                     [](const Rect& a, const Rect& b) { return a.y < b.y; });
    return captions;
}

}  // namespace mmc3kit::pipeline
