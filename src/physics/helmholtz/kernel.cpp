// A medium with k = 0 comes from the Legendre table. The others are sampled round the ring, along one of the routes,
// and where that is a split the table gives their steep terms too.
#include "physics/helmholtz/kernel.hpp"

#include <optional>
#include <utility>

#include "kernels/convolution.hpp"
#include "physics/helmholtz/sampled_modes.hpp"

namespace axibie {
namespace {

// What the table gives to one plane.
struct ClosedForm {
    RealTerms everywhere, if_split;
    double steep = 0;  // of x y / R^3, at split pairs
};

class HelmholtzKernel final : public ModalKernel {
  public:
    HelmholtzKernel(std::shared_ptr<const Layers> layers, double accuracy)
        : ModalKernel(layers->traits(accuracy)), layers_(std::move(layers)) {
        for (const Direction direction : layers_->directions)
            directions_.insert(directions_.end(), layers_->columns, direction);
    }

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return helmholtz_kernel(layers_, traits().accuracy);
    }

    [[nodiscard]] bool couples(Index target_body, Index source_body) const override {
        return layers_->couples(target_body, source_body);
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        find_terms(pairs);
        routes_.choose(pairs, waves_, modes);
        Index live = 0, inverse_modes = 0;
        is_split_.fill(0);
        for (const Route &route : routes_.all()) {
            live = std::max(live, route.modes);
            inverse_modes = std::max(inverse_modes, route.inverse_modes());
            if (route.is_split())
                std::copy_n(&routes_.serves(route)[route.first], route.count, &is_split_[route.first]);
        }

        const Index table_modes = std::max(waves_.has_table ? modes : 0, inverse_modes);
        const Index in_table = table_modes > 0 ? table_.fill(pairs, table_modes, traits().accuracy) : 0;
        const Index closed = std::min(in_table, modes);
        live = std::max(live, closed);
        const Lanes &factors = single_factors(*layers_, pairs);
        for (Index plane = 0; plane < count_of(closed_forms_); ++plane) {
            double *to = values + plane * modes * batch_size;
            const Index written = write_closed_form(pairs, plane, inverse_modes > 0, closed, to);
            std::fill(to + written * batch_size, to + live * batch_size, 0.0);
        }
        if (inverse_modes > 0) sampled_.take_inverse(table_, std::min(in_table, inverse_modes), inverse_modes);
        for (const Route &route : routes_.all()) {
            const Strip strip{pairs,
                              route.first,
                              in_whole_vectors(route.count),
                              routes_.serves(route),
                              routes_.distant(),
                              routes_.live_modes(),
                              factors};
            sampled_.add(route, strip, route.is_split() ? split_ : whole_, wavenumbers_, modes, values);
        }
        if (live > 0) layers_->add_constants(pairs, modes, values);
        return live;
    }

  private:
    // Of the media that the two bodies share. Many pairs of bodies have the same.
    void find_terms(const RingPairs &pairs) {
        if (bodies_ == std::pair(pairs.target_body, pairs.source_body)) return;
        const bool had_terms = std::exchange(bodies_, std::nullopt).has_value();
        std::swap(wavenumbers_, earlier_wavenumbers_);
        std::swap(terms_, earlier_terms_);
        media_.clear();
        wavenumbers_.clear();
        terms_.clear();
        for (Index medium = 0; medium < layers_->media(); ++medium) {
            if (!layers_->couples(pairs.target_body, pairs.source_body, medium)) continue;
            media_.push_back(medium);
            wavenumbers_.push_back(layers_->wavenumbers[medium]);
        }
        for (Index output = 0; output < count_of(directions_); ++output) {
            for (const Index medium : media_)
                terms_.push_back(layers_->terms(pairs, output / layers_->columns, output % layers_->columns, medium));
        }
        if (!had_terms || wavenumbers_ != earlier_wavenumbers_ || terms_ != earlier_terms_) sort_terms();
        bodies_ = {pairs.target_body, pairs.source_body};
    }

    void sort_terms() {
        whole_.assign(false, wavenumbers_, terms_, directions_);
        split_.assign(true, wavenumbers_, terms_, directions_);
        waves_ = {.e_folds = traits().e_folds() + 2,
                  .whole = count_of(whole_.list),
                  .over_r = split_.over_r,
                  .smooth = count_of(split_.list) - split_.over_r,
                  .has_azimuthal = std::count(directions_.begin(), directions_.end(), Direction::azimuthal) > 0};
        for (const Complex k : wavenumbers_) {
            waves_.fastest = std::max(waves_.fastest, std::abs(k));
            waves_.loss = std::max(waves_.loss, k.imag());
            waves_.media += k != 0.0 ? 1 : 0;
        }
        closed_forms_.assign(2 * count_of(directions_), {});
        for (Index plane = 0; plane < count_of(closed_forms_); ++plane) {
            ClosedForm &form = closed_forms_[plane];
            for (Index medium = 0; medium < count_of(wavenumbers_); ++medium) {
                const Complex k = wavenumbers_[medium];
                const Terms &terms = terms_[plane / 2 * count_of(wavenumbers_) + medium];
                const RealTerms own = part_of(terms, 1, plane % 2);
                if (layers_->is_hypersingular) form.everywhere.hypersingular += own.hypersingular;
                if (k == 0.0) {
                    form.everywhere.add({own.single, own.dipole, own.adjoint});
                } else if (directions_[plane / 2] != Direction::azimuthal) {
                    form.if_split.add({0, own.dipole, own.adjoint});
                    form.steep += part_of(terms, -0.5 * k * k, plane % 2).hypersingular;
                }
            }
            waves_.has_table |= form.everywhere != RealTerms{};
        }
    }

    // Returns the modes written.
    Index write_closed_form(const RingPairs &pairs, Index plane, bool has_split, Index modes, double *to) {
        const ClosedForm &form = closed_forms_[plane];
        const bool has_steep_terms = has_split && (form.if_split != RealTerms{} || form.steep != 0);
        if (form.everywhere == RealTerms{} && !has_steep_terms) return 0;
        const SplitTerms split{is_split_, form.if_split, form.steep};
        write_laplace_modes(table_, pairs, directions_[plane / 2], form.everywhere, single_factors(*layers_, pairs),
                            has_steep_terms ? &split : nullptr, modes, scratch_, to);
        return modes;
    }

    std::shared_ptr<const Layers> layers_;
    std::vector<Direction> directions_;  // of each output, a row and a column

    // For the last pair of bodies.
    std::optional<std::pair<Index, Index>> bodies_;
    std::vector<Index> media_;
    std::vector<Complex> wavenumbers_, earlier_wavenumbers_;
    std::vector<Terms> terms_, earlier_terms_;  // [output][medium]
    Integrands whole_, split_;
    std::vector<ClosedForm> closed_forms_;
    Waves waves_;

    Routes routes_;
    Lanes is_split_{};
    LegendreTable table_;
    SampledModes sampled_;
    Buffer<double> scratch_;
};

}  // namespace

std::unique_ptr<ModalKernel> helmholtz_kernel(std::shared_ptr<const Layers> layers, double accuracy) {
    return std::make_unique<HelmholtzKernel>(std::move(layers), accuracy);
}

}  // namespace axibie
