// Each pair takes the cheapest of three ways:
//  - direct: an FFT of the kernel, long enough for k and for the rings' distance;
//  - split: Laplace's kernel from the Legendre recurrence, and an FFT of the rest in which 1 / R is replaced by its
//    Fourier series, also from the recurrence, which is the convolution of Young, Hao and Martinsson (2012);
//  - graded: Gauss panels in the angle, for close rings where Im k would make the split cancel.
#include "physics/helmholtz/kernel.hpp"

#include <map>
#include <optional>

#include "physics/helmholtz/samples.hpp"
#include "physics/scalar/hypersingular.hpp"
#include "physics/scalar/inverse_powers.hpp"
#include "quadrature/graded_angles.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

struct Route {
    enum class Way { none, direct, split, graded };
    Way way = Way::none;
    Index length = 0;  // of the FFT, or the levels of the graded rule
    Index modes = 0;
    bool distant = false;  // d^2 > 8 r r'
};

Index transform_length(double least) { return 4 * fast_length(static_cast<Index>(least / 4) + 1, 5); }

class HelmholtzKernel final : public ModalKernel {
  public:
    HelmholtzKernel(std::shared_ptr<const Layers> layers, double accuracy)
        : ModalKernel(layers->traits(accuracy)), layers_(std::move(layers)), e_folds_(2 - std::log(accuracy)) {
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
        Index live = 0, table_modes = has_static_terms_ ? modes : 0;
        for (Index i = 0; i < pairs.count; ++i) {
            routes_[i] = choose_route(pairs, i, modes);
            live = std::max(live, routes_[i].modes);
            if (routes_[i].way == Route::Way::split) table_modes = std::max(table_modes, routes_[i].length);
        }

        const Index in_table = table_modes > 0 ? table_.fill(pairs, table_modes, traits().accuracy) : 0;
        const Index closed = std::min(in_table, modes);
        live = std::max(live, closed);
        for (Index plane = 0; plane < 2 * outputs(); ++plane) {
            double *to = values + plane * modes * batch_size;
            if (closed > 0) write_closed_form(pairs, plane, closed, to);
            std::fill(to + closed * batch_size, to + live * batch_size, 0.0);
        }
        if (table_modes > modes) {
            InversePowers inverse;
            inverse.inverse.fill(4 * pi);
            double *to = inverse_modes_.at_least(table_modes * batch_size);
            table_.combine(inverse, in_table, to);
            std::fill(to + in_table * batch_size, to + table_modes * batch_size, 0.0);
        }
        for (Index i = 0; i < pairs.count; ++i) {
            if (routes_[i].way != Route::Way::none) add_sampled(pairs, i, modes, values + i);
        }
        if (live > 0) layers_->add_constants(pairs, modes, values);
        return live;
    }

  private:
    [[nodiscard]] Index outputs() const { return count_of(directions_); }

    // Of the media that the two bodies share.
    void find_terms(const RingPairs &pairs) {
        if (bodies_ == std::pair(pairs.target_body, pairs.source_body)) return;
        bodies_.reset();
        std::vector<Index> media;
        wavenumbers_.clear();
        fastest_ = loss_ = 0;
        has_static_terms_ = false;
        for (Index medium = 0; medium < layers_->media(); ++medium) {
            if (!layers_->couples(pairs.target_body, pairs.source_body, medium)) continue;
            const Complex k = wavenumbers_.emplace_back(layers_->wavenumbers[medium]);
            media.push_back(medium);
            fastest_ = std::max(fastest_, std::abs(k));
            loss_ = std::max(loss_, k.imag());
            has_static_terms_ |= k == 0.0;
        }
        terms_.clear();
        for (Index output = 0; output < outputs(); ++output) {
            for (const Index medium : media) {
                terms_.push_back(layers_->terms(pairs, output / layers_->columns, output % layers_->columns, medium));
                has_static_terms_ |= layers_->is_hypersingular && terms_.back().hypersingular != 0.0;
            }
        }
        bodies_ = {pairs.target_body, pairs.source_body};
    }

    Route choose_route(const RingPairs &pairs, Index i, Index modes) {
        if (fastest_ == 0) return {};
        const double product = pairs.r[i] * pairs.source_r[i], distance2 = square(pairs.dr[i]) + square(pairs.dz[i]);
        const double nearest = std::sqrt(distance2), farthest = std::sqrt(distance2 + 4 * product);
        // R swings by this much either way, and alpha = log((farthest + nearest) / (farthest - nearest)).
        const double swing = 2 * product / (nearest + farthest), phase = fastest_ * swing;
        const double alpha = std::log1p(nearest / swing), waves = bessel_bandwidth(phase, e_folds_);
        const double content =
            std::min(1e9, std::max(waves + 0.4 * e_folds_ / alpha, phase + e_folds_ / alpha + 2) + 1);
        const double wanted = std::min(content, real(modes)), direct = (content + wanted) / 2 + 1;
        const bool distant = distance2 > 8 * product;

        const bool lossy = loss_ * farthest > 2.5;
        const double other = lossy ? 6 * (real(modes) + waves) + 100 : 1.5 * (real(modes) + waves) + 24;
        if (distant || direct <= other)
            return {Route::Way::direct, transform_length(direct), static_cast<Index>(wanted), distant};
        if (!lossy) return {Route::Way::split, transform_length(real(modes) + waves + 2), modes};

        // Sixteen Gauss points take 16 radians.
        const auto panels = static_cast<Index>(pi * (real(modes) + phase) / 15) + 2;
        if (!graded_ || graded_->panels() < panels || graded_->modes() < modes)
            graded_.emplace(panels + panels / 4, modes, false);
        return {Route::Way::graded, 0, modes};
    }

    // All of a medium with k = 0, the steep terms of the others at split pairs, and Laplace's hypersingular term.
    void write_closed_form(const RingPairs &pairs, Index plane, Index modes, double *to) {
        const auto part = [plane](Complex x) { return plane % 2 == 0 ? x.real() : x.imag(); };
        const Direction direction = directions_[plane / 2];
        InversePowers powers;
        double hypersingular = 0;
        for (Index medium = 0; medium < count_of(wavenumbers_); ++medium) {
            const Terms &terms = terms_[plane / 2 * count_of(wavenumbers_) + medium];
            const Complex k = wavenumbers_[medium];
            hypersingular += part(terms.hypersingular);
            const double steep = part(-0.5 * k * k * terms.hypersingular);
            for (Index i = 0; i < pairs.count; ++i) {
                if (k != 0.0 && routes_[i].way != Route::Way::split) continue;
                if (direction == Direction::azimuthal) {
                    powers.inverse[i] += k == 0.0 ? part(terms.adjoint) / pairs.r[i] : 0;
                    continue;
                }
                add_laplace_terms(pairs, i, direction,
                                  k == 0.0 ? part(terms.single) * layers_->single_factor(pairs, i) : 0,
                                  part(terms.dipole), part(terms.adjoint), powers);
                // x y / R^3, using 2 r r' c^2 / R^3 = c / R - d^2 c / R^3
                const double x = pairs.target_dot[i], y = pairs.source_dot[i],
                             distance2 = square(pairs.dr[i]) + square(pairs.dz[i]);
                powers.cubed[i] += steep * x * y;
                powers.versine[i] +=
                    steep * (y * pairs.target_nr[i] * pairs.source_r[i] - x * pairs.source_nr[i] * pairs.r[i] +
                             pairs.target_nr[i] * pairs.source_nr[i] * distance2 / 2);
            }
        }
        write_modes(table_, powers, direction, pairs.count, modes, to);
        if (layers_->is_hypersingular && hypersingular != 0)
            add_hypersingular(table_, pairs, hypersingular, modes, scratch_, to);
    }

    void add_sampled(const RingPairs &pairs, Index i, Index modes, double *values) {
        const Route &route = routes_[i];
        RingSampling ring{pairs, i, wavenumbers_, terms_, directions_, {}};
        ring.single_factor = layers_->single_factor(pairs, i);
        EvenTransform *transform = nullptr;
        Index levels = 0;
        if (route.way == Route::Way::graded) {
            levels = graded_->levels(decay_rate(std::hypot(pairs.dr[i], pairs.dz[i]), pairs.r[i], pairs.source_r[i]));
            ring.versines = graded_versines(levels);
        } else {
            transform = &transforms_.try_emplace(route.length, route.length).first->second;
            ring.versines = {transform->versines(), static_cast<std::size_t>(route.length)};
        }
        const Index length = count_of(ring.versines), stride = chunks(length, 8) * 8;
        if (route.way == Route::Way::split) {
            transform->sample(inverse_modes_.data() + i, batch_size, inverse_.at_least(stride));
            ring.band_limited_inverse = inverse_.data();
        }
        Complex *samples = samples_.at_least(outputs() * stride);
        sample_helmholtz(ring, samples, stride);

        double *integrals = integrals_.at_least(2 * modes + 2);
        for (Index output = 0; output < outputs(); ++output, samples += stride) {
            if (transform != nullptr) {
                transform->integrate(samples, route.modes + 1, integrals, integrals + 1, 2);
            } else {
                graded_->integrate(levels, false, matrix(reinterpret_cast<const double *>(samples), 2, length),
                                   matrix(integrals, 2, modes));
            }
            for (const Index part : {0, 1}) {
                double *to = values + (2 * output + part) * modes * batch_size;
                const double *from = integrals + part;
                if (directions_[output] != Direction::azimuthal) {
                    for (Index n = 0; n < route.modes; ++n) to[n * batch_size] += from[2 * n];
                    continue;
                }
                // Near the axis S_n / r would magnify rounding, but it is also a difference of the modes of G'.
                for (Index n = 1; n < route.modes; ++n) {
                    to[n * batch_size] += route.distant ? pairs.source_r[i] * (from[2 * n + 2] - from[2 * n - 2]) / 2
                                                        : real(n) * from[2 * n] / pairs.r[i];
                }
            }
        }
    }

    std::span<const double> graded_versines(Index levels) {
        std::vector<double> &versines = versines_[{graded_->panels(), levels}];
        graded_->angles(levels, angles_);
        if (versines.empty()) {
            for (const double theta : angles_) versines.push_back(2 * square(std::sin(theta / 2)));
        }
        return versines;
    }

    std::shared_ptr<const Layers> layers_;
    std::vector<Direction> directions_;  // of each output, a row and a column
    double e_folds_;

    // For the last pair of bodies.
    std::optional<std::pair<Index, Index>> bodies_;
    std::vector<Complex> wavenumbers_;
    std::vector<Terms> terms_;
    double fastest_ = 0, loss_ = 0;
    bool has_static_terms_ = false;
    std::array<Route, batch_size> routes_;
    LegendreTable table_;
    std::map<Index, EvenTransform> transforms_;
    std::optional<GradedAngles> graded_;
    std::map<std::pair<Index, Index>, std::vector<double>> versines_;
    std::vector<double> angles_;
    Buffer<double> inverse_modes_, inverse_, integrals_, scratch_;
    Buffer<Complex> samples_;
};

}  // namespace

std::unique_ptr<ModalKernel> helmholtz_kernel(std::shared_ptr<const Layers> layers, double accuracy) {
    return std::make_unique<HelmholtzKernel>(std::move(layers), accuracy);
}

}  // namespace axibie
