#include "geometry/curve.hpp"

#include "support/error.hpp"

namespace axibie {

void Curve::add(const std::vector<SegmentPtr> &parts) {
    const std::size_t total = pieces_.size() + parts.size();
    if (total > most_pieces)
        fail(AXIBIE_ERROR_GEOMETRY, "a curve holds at most ", most_pieces, " segments and corners");
    if (total > pieces_.capacity()) pieces_.reserve(2 * total);
    for (const SegmentPtr &part : parts) pieces_.push_back({part, segments_});
    ++segments_;
    profile_.reset();
}

void Curve::close() {
    Chain chain = link(pieces_);
    if (chain.solid()) return;
    Index label = segments_;
    const Joint &head = chain.joints.front(), &tail = chain.joints.back();
    if (!head.on_axis())
        chain.pieces.insert(chain.pieces.begin(), {line_segment({0, head.place.z}, head.place), label++});
    if (!tail.on_axis()) chain.pieces.push_back({line_segment(tail.place, {0, tail.place.z}), label++});
    try {
        profile_ = std::make_shared<const Profile>(chain.pieces);
    } catch (const Error &error) {
        fail(error.status(), "flat caps cannot close this curve: ", error.what());
    }
    pieces_ = std::move(chain.pieces);
    segments_ = label;
}

std::shared_ptr<const Profile> Curve::profile() const {
    const std::lock_guard lock(mutex_);
    if (!profile_) profile_ = std::make_shared<const Profile>(pieces_);
    return profile_;
}

}  // namespace axibie
