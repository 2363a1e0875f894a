// A tree of bounding boxes over items that come in no useful order.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

template <int dimensions>
class BoxTree {
  public:
    using Coordinates = std::array<double, dimensions>;

    struct Box {
        Coordinates low{}, high{};

        void include(const Box &other) {
            for (int k = 0; k < dimensions; ++k) {
                low[k] = std::min(low[k], other.low[k]);
                high[k] = std::max(high[k], other.high[k]);
            }
        }
        [[nodiscard]] bool overlaps(const Box &other) const {
            for (int k = 0; k < dimensions; ++k) {
                if (low[k] > other.high[k] || other.low[k] > high[k]) return false;
            }
            return true;
        }
        [[nodiscard]] double distance(const Coordinates &point) const {
            double sum = 0;
            for (int k = 0; k < dimensions; ++k) sum += square(std::max({0.0, low[k] - point[k], point[k] - high[k]}));
            return std::sqrt(sum);
        }
    };

    // A search sees only the items whose rank is below its limit.
    struct Item {
        Box box;
        Index id = 0, rank = 0;
    };
    static constexpr Index any_rank = std::numeric_limits<Index>::max();

    BoxTree() = default;
    explicit BoxTree(std::vector<Item> items) {
        nodes_.reserve(2 * items.size());
        if (!items.empty()) build(items.begin(), items.end());
    }

    // Calls visit(id) for each item whose box, and every box round it, passes enter(box).
    template <class Enter, class Visit>
    void search(Index limit, const Enter &enter, const Visit &visit) const {
        for (Index i = 0; i < count_of(nodes_);) {
            const Node &node = nodes_[i];
            const bool entered = node.item.rank < limit && enter(node.item.box);
            if (entered && node.after == i + 1) visit(node.item.id);
            i = entered ? i + 1 : node.after;
        }
    }

    // Calls distance_to(id) for each item that could be nearer than all before it.
    template <class Distance>
    void approach(const Coordinates &point, Index limit, const Distance &distance_to) const {
        double least = infinity;
        const auto bound = [&](Index i) {
            return nodes_[i].item.rank < limit ? nodes_[i].item.box.distance(point) : infinity;
        };
        const auto descend = [&](const auto &self, Index i) -> void {
            if (nodes_[i].after == i + 1) {
                least = std::min(least, distance_to(nodes_[i].item.id));
                return;
            }
            const Index second = nodes_[i + 1].after;
            std::array<std::pair<double, Index>, 2> children{{{bound(i + 1), i + 1}, {bound(second), second}}};
            if (children[1] < children[0]) std::swap(children[0], children[1]);
            for (const auto &[distance, child] : children) {
                if (distance < least) self(self, child);
            }
        };
        if (!nodes_.empty() && bound(0) < least) descend(descend, 0);
    }

  private:
    // A node's descendants follow it. Above the leaves, the item has their box and their least rank.
    struct Node {
        Item item;
        Index after = 0;
    };
    using Iterator = typename std::vector<Item>::iterator;

    // Splits at the median of whichever bound, low or high, varies most; so long items part from short ones.
    void build(Iterator first, Iterator last) {
        const Index index = count_of(nodes_);
        Item all = *first;
        Box lows{all.box.low, all.box.low}, highs{all.box.high, all.box.high};
        for (auto item = first; item != last; ++item) {
            all.box.include(item->box);
            all.rank = std::min(all.rank, item->rank);
            lows.include({item->box.low, item->box.low});
            highs.include({item->box.high, item->box.high});
        }
        nodes_.push_back({all, 0});
        if (last - first > 1) {
            Coordinates Box::*bound = &Box::low;
            int along = 0;
            double widest = 0;
            for (int k = 0; k < dimensions; ++k) {
                const double low_spread = lows.high[k] - lows.low[k], high_spread = highs.high[k] - highs.low[k];
                if (std::max(low_spread, high_spread) <= widest) continue;
                widest = std::max(low_spread, high_spread);
                bound = low_spread >= high_spread ? &Box::low : &Box::high;
                along = k;
            }
            const auto middle = first + (last - first) / 2;
            std::nth_element(first, middle, last, [&](const Item &a, const Item &b) {
                return std::pair((a.box.*bound)[along], a.id) < std::pair((b.box.*bound)[along], b.id);
            });
            build(first, middle);
            build(middle, last);
        }
        nodes_[index].after = count_of(nodes_);
    }

    std::vector<Node> nodes_;
};

}  // namespace axibie
