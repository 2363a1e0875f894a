// One pass of some loads through the tree: up from the leaves, along the links, and down again.
#include "nystrom/coupling/spheres/sphere_sums.hpp"

namespace axibie {

// Each load has a lane, or one for each of its potentials, and a batch takes as many spheres as fill its lanes.
class SphereSums::Pass {
  public:
    Pass(const SphereSums &sums, const Operators &operators, const FieldRequest &request, const Spectrum::Shape &shape,
         Index first_load, const Workers &workers)
        : sums_(sums),
          operators_(operators),
          request_(request),
          potentials_(sums.potentials_),
          first_load_(first_load),
          loads_(shape.loads * (potentials_ != nullptr ? potentials_->count() : 1)),
          parts_(shape.parts),
          per_batch_(ExpansionBatch::most_lanes / loads_),
          workers_(workers),
          scratch_(workers.threads()) {
        Index size = 0;
        for (Index sphere = 0; sphere < count_of(sums.spheres_); ++sphere) {
            starts_.push_back(size);
            size += loads_ * size_of(sphere);
        }
        outgoing_ = Buffer<double>(size);
        incoming_ = Buffer<double>(size);
    }

    void run(std::span<const Spectrum> charges, std::span<Spectrum> fields) {
        const Index leaf_batches = chunks(count_of(sums_.leaves_), per_batch_);
        for_each(leaf_batches, [&](Index batch, Scratch &own) { gather(batch * per_batch_, charges, own); });
        for (const std::vector<Index> &parents : sums_.generations_)
            for_each(count_of(parents), [&](Index task, Scratch &own) { pass_on(parents[task], true, own); });
        for_each(count_of(sums_.shares_), [&](Index share, Scratch &own) { translate(sums_.shares_[share], own); });
        for (Index height = count_of(sums_.generations_) - 1; height >= 0; --height) {
            const std::vector<Index> &parents = sums_.generations_[height];
            for_each(count_of(parents), [&](Index task, Scratch &own) { pass_on(parents[task], false, own); });
        }
        for_each(leaf_batches, [&](Index batch, Scratch &own) { spread(batch * per_batch_, fields, own); });
    }

  private:
    struct Scratch {
        ExpansionBatch from, to;
        std::vector<Turn> turns;
        std::vector<double> places, values;
    };

    template <class Work>
    void for_each(Index tasks, Work &&work) {
        workers_.for_each(tasks, {}, [&](Index task, Index worker) { work(task, scratch_[worker]); });
    }

    [[nodiscard]] Index degree(Index sphere) const { return sums_.degree(sphere, request_.level); }
    [[nodiscard]] Index size_of(Index sphere) const { return parts_ * (degree(sphere) + 1) * (degree(sphere) + 2); }
    [[nodiscard]] const SphereTree::Sphere &sphere(Index index) const { return sums_.spheres_[index]; }

    void take(const Buffer<double> &all, Index index, Index place, ExpansionBatch &batch) const {
        for (Index load = 0; load < loads_; ++load)
            batch.take(place * loads_ + load, {all.data() + starts_[index] + load * size_of(index), degree(index)});
    }

    // What came from the sphere `from`.
    void add(ExpansionBatch &batch, Index place, Index from, Index index, Buffer<double> &all) const {
        const auto add_lane = [&](Index lane, Index load, double factor) {
            batch.add_to(place * loads_ + lane, {all.data() + starts_[index] + load * size_of(index), degree(index)},
                         factor);
        };
        for (Index load = 0; load < loads_; ++load) add_lane(load, load, 1);
        if (potentials_ == nullptr || from == index) return;
        for (const Potentials::Shift &shift : potentials_->shifts(sphere(index).centre - sphere(from).centre)) {
            for (Index first = 0; first < loads_ && shift.factor != 0; first += potentials_->count())
                add_lane(first + shift.from, first + shift.to, shift.factor);
        }
    }

    [[nodiscard]] Potentials::Site site_of(Index leaf) const {
        const Member &member = sums_.members_[sphere(leaf).band.member];
        const NodeRun run(*member.grid, sphere(leaf).band.box);
        return {member.frame,
                std::span(member.grid->nodes()).subspan(run.first, run.count),
                run.first,
                sphere(leaf).height,
                first_load_,
                loads_ / potentials_->count(),
                sums_.members_.wavenumber(request_.medium)};
    }

    void gather_leaf(const LeafTransfer &transfer, Index leaf, Index lane, const Spectrum &charges,
                     ExpansionBatch &batch) const {
        if (potentials_ == nullptr) return transfer.gather(charges, degree(leaf), lane, batch);
        const Index modes = std::min(transfer.modes(), degree(leaf) + 1);
        transfer.gather(potentials_->sources(charges, site_of(leaf), modes), degree(leaf), lane, batch);
    }

    void spread_leaf(const LeafTransfer &transfer, Index leaf, Index lane, ExpansionBatch &batch,
                     Spectrum &fields) const {
        if (potentials_ == nullptr) return transfer.spread(batch, lane, degree(leaf), request_.with_derivative, fields);
        const Potentials::Site site = site_of(leaf);
        Spectrum values(
            {std::min(transfer.modes(), degree(leaf) + 1), count_of(site.nodes), loads_, Potentials::traces, parts_});
        transfer.spread(batch, lane, degree(leaf), true, values);
        potentials_->add_values(values, site, fields);
    }

    // Clears a batch for the leaves from the first given, and returns them.
    std::span<const Index> start_leaves(Index first, Scratch &own) const {
        const std::span leaves =
            std::span(sums_.leaves_).subspan(first, std::min(per_batch_, count_of(sums_.leaves_) - first));
        Index highest = 0;
        own.turns.clear();
        for (const Index leaf : leaves) {
            highest = std::max(highest, degree(leaf));
            own.turns.insert(own.turns.end(), loads_, Turn(sums_.members_[sphere(leaf).band.member].frame));
        }
        own.from.reset(highest, parts_, count_of(own.turns));
        return leaves;
    }

    void gather(Index first, std::span<const Spectrum> charges, Scratch &own) {
        const std::span<const Index> leaves = start_leaves(first, own);
        for (Index i = 0; i < count_of(leaves); ++i) {
            gather_leaf(operators_.leaves[sums_.shape_of_leaf_[first + i]], leaves[i], i * loads_,
                        charges[sphere(leaves[i]).band.member], own.from);
        }
        own.from.turn_from(own.turns, sums_.quarter_);
        for (Index i = 0; i < count_of(leaves); ++i) add(own.from, i, leaves[i], leaves[i], outgoing_);
    }

    void spread(Index first, std::span<Spectrum> fields, Scratch &own) {
        const std::span<const Index> leaves = start_leaves(first, own);
        for (Index i = 0; i < count_of(leaves); ++i) take(incoming_, leaves[i], i, own.from);
        own.from.turn_to(own.turns, sums_.quarter_);
        for (Index i = 0; i < count_of(leaves); ++i) {
            spread_leaf(operators_.leaves[sums_.shape_of_leaf_[first + i]], leaves[i], i * loads_, own.from,
                        fields[sphere(leaves[i]).band.member]);
        }
    }

    // Outgoing expansions go up from the children, and incoming ones down to them.
    void pass_on(Index parent, bool is_up, Scratch &own) {
        Buffer<double> &all = is_up ? outgoing_ : incoming_;
        for (std::span<const Index> rest = sphere(parent).children; !rest.empty();) {
            const std::span<const Index> children = rest.first(std::min(per_batch_, count_of(rest)));
            rest = rest.subspan(children.size());
            Index shared = 0;
            own.turns.clear();
            for (const Index child : children) {
                shared = std::max(shared, sums_.shared_degree(parent, child, request_.level));
                own.turns.insert(own.turns.end(), loads_, Turn(sphere(child).centre - sphere(parent).centre));
            }
            own.from.reset(is_up ? shared : degree(parent), parts_, count_of(own.turns));
            own.to.reset(is_up ? degree(parent) : shared, parts_, count_of(own.turns));
            for (Index i = 0; i < count_of(children); ++i) take(all, is_up ? children[i] : parent, i, own.from);
            own.from.turn_to(own.turns, sums_.quarter_);
            for (Index lane = 0; lane < count_of(own.turns); ++lane)
                shift(operators_.from_parent[children[lane / loads_]], lane, is_up, own.from, own.to);
            own.to.turn_from(own.turns, sums_.quarter_);
            for (Index i = 0; i < count_of(children); ++i)
                add(own.to, i, is_up ? children[i] : parent, is_up ? parent : children[i], all);
        }
    }

    // Each child has a matrix of its own, so this goes lane by lane.
    void shift(const ModeMatrices &matrices, Index lane, bool is_transposed, ExpansionBatch &from,
               ExpansionBatch &to) const {
        const Index sine = from.width() + lane;
        for (Index m = 0; m < std::min({count_of(matrices), from.degree() + 1, to.degree() + 1}); ++m) {
            for_each_product(matrices[m].parts, parts_, [&](double sign, Index a, Index b, Index part) {
                const MatrixView<const double> own = matrices[m][a];
                const MatrixView<double> x = from.mode(b, m), y = to.mode(part, m);
                const Index inputs = std::min(x.columns, is_transposed ? own.rows : own.columns);
                const Index outputs = std::min(y.columns, is_transposed ? own.columns : own.rows);
                const Index step = is_transposed ? 1 : own.stride;
                for (Index i = 0; i < outputs; ++i) {
                    const double *entries = is_transposed ? &own(0, i) : &own(i, 0);
                    double of_cosine = 0, of_sine = 0;
                    for (Index j = 0; j < inputs; ++j) {
                        of_cosine += entries[j * step] * x(lane, j);
                        of_sine += entries[j * step] * x(sine, j);
                    }
                    y(lane, i) += sign * of_cosine;
                    y(sine, i) += sign * of_sine;
                }
            });
        }
    }

    void translate(std::span<const Transit> rest, Scratch &own) {
        while (!rest.empty()) {
            const DistanceRange &range = sums_.ranges_[rest[0].range];
            const Translation &translation = operators_.translations[rest[0].range];
            Index count = 1;
            while (count < std::min(per_batch_, count_of(rest)) && rest[count].range == rest[0].range) ++count;
            const std::span<const Transit> transits = rest.first(count);
            rest = rest.subspan(count);
            if (translation.source_degree(request_.level) < 0) continue;

            own.from.reset(translation.source_degree(request_.level), parts_, count * loads_);
            own.to.reset(translation.target_degree(request_.level), parts_, count * loads_);
            own.turns.clear();
            own.places.clear();
            for (Index i = 0; i < count; ++i) {
                const Vector step = sphere(transits[i].target).centre - sphere(transits[i].source).centre;
                own.turns.insert(own.turns.end(), loads_, Turn(step));
                own.places.insert(own.places.end(), loads_,
                                  range.terms > 1 ? (norm(step) - range.middle) / range.half_width : 0);
                take(outgoing_, transits[i].source, i, own.from);
            }
            own.from.turn_to(own.turns, sums_.quarter_);
            translation.apply(request_.level, parts_, own.places, own.from, own.to, own.values);
            own.to.turn_from(own.turns, sums_.quarter_);
            for (Index i = 0; i < count; ++i) add(own.to, i, transits[i].source, transits[i].target, incoming_);
        }
    }

    const SphereSums &sums_;
    const Operators &operators_;
    FieldRequest request_;
    const Potentials *potentials_;
    Index first_load_, loads_, parts_, per_batch_;  // the loads are those of the scalar fields
    Workers workers_;
    std::vector<Scratch> scratch_;
    std::vector<Index> starts_;  // by sphere
    Buffer<double> outgoing_, incoming_;
};

void SphereSums::add_fields(std::span<const Spectrum> charges, const FieldRequest &request, std::span<Spectrum> fields,
                            const Workers &workers) const {
    if (leaves_.empty()) return;
    const std::vector<Complex> &known = members_.wavenumbers();
    const Operators &operators =
        operators_[std::ranges::find(known, members_.wavenumber(request.medium)) - known.begin()];
    Spectrum::Shape shape = charges[0].shape();
    const Index loads = shape.loads, lanes = potentials_ != nullptr ? potentials_->count() : 1;
    for (Index first = 0; first < loads; first += shape.loads) {
        shape.loads = std::min(ExpansionBatch::most_lanes / lanes, loads - first);
        Pass(*this, operators, request, shape, first, workers.for_work(work_ * real(lanes))).run(charges, fields);
    }
}

}  // namespace axibie
