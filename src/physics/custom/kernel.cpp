#include "physics/custom/kernel.hpp"

#include <map>
#include <optional>

#include "physics/physics.hpp"
#include "quadrature/gauss.hpp"
#include "quadrature/graded_angles.hpp"
#include "support/error.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

constexpr Index most_bandwidth = 8192;

KernelTraits traits_of(const CustomKernel &kernel, double accuracy) {
    const Index size = kernel.even ? 1 : 2;
    return {size, size, kernel.is_complex ? 2 : 1, accuracy, 0, kernel.singular, false};
}

struct Angle {
    double versine, sine;
    explicit Angle(double theta) : versine(2 * square(std::sin(theta / 2))), sine(std::sin(theta)) {}
};

class SampledKernel final : public ModalKernel {
  public:
    SampledKernel(const CustomKernel &kernel, double accuracy)
        : ModalKernel(traits_of(kernel, accuracy)), kernel_(kernel), resolution_(std::max(30 * accuracy, 2e-14)) {}

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return custom_kernel(kernel_, traits().accuracy);
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        while (!try_to_evaluate(pairs, modes, values)) {
            if (std::max(bandwidth_, 4 * extra_panels_) <= most_bandwidth) continue;
            fail(AXIBIE_ERROR_ARGUMENT, "the kernel is not resolved to the tolerance by ", most_bandwidth,
                 " modes in the angle; ",
                 kernel_.singular ? "it must be smooth, and accurate to the tolerance, wherever x differs from y"
                                  : "if it is singular where x meets y, set kernel to \"singular\"");
        }
        return modes;
    }

  private:
    struct Ring {
        RingTransform transform;
        std::vector<Angle> angles;
        explicit Ring(Index length) : transform(length) {
            for (Index j = 0; j < length; ++j)
                angles.emplace_back(2 * pi * real(2 * j > length ? j - length : j) / real(length));
        }
    };

    struct Route {
        Ring *ring = nullptr;  // or the graded rule
        Index levels = 0, first = 0;
    };

    // False, with more angles chosen for next time, if the samples show that there were too few.
    bool try_to_evaluate(const RingPairs &pairs, Index modes, double *values) {
        const Index panels = std::max<Index>(4, static_cast<Index>(pi * real(modes) / 8) + 1) + extra_panels_;
        if (kernel_.singular && (!graded_ || graded_->panels() != panels || graded_->modes() != modes)) {
            graded_.emplace(panels, modes, true);
            graded_angles_.clear();
        }
        for (std::vector<double> &list : arguments_) list.clear();
        std::array<Route, batch_size> routes;
        for (Index i = 0; i < pairs.count; ++i) routes[i] = add_samples(pairs, i, modes);
        call_kernel();

        integrals_.resize(2 * traits().parts * modes);
        for (Index i = 0; i < pairs.count; ++i) {
            if (routes[i].ring != nullptr ? !transform(routes[i], modes) : !integrate(routes[i], modes)) return false;
            write_pair(modes, values + i);
        }
        return true;
    }

    Route add_samples(const RingPairs &pairs, Index i, Index modes) {
        const double alpha = decay_rate(std::hypot(pairs.dr[i], pairs.dz[i]), pairs.r[i], pairs.source_r[i]);
        const double content = real(bandwidth_) + (kernel_.singular ? -std::log(resolution_) / alpha : 0);
        Route route{nullptr, kernel_.singular ? graded_->levels(alpha) : 0, count_of(arguments_[0]) / 3};
        if (!kernel_.singular || content < 1.5 * real(graded_->size(route.levels))) {
            const Index length =
                8 * fast_length(std::max(static_cast<Index>(content), kernel_.singular ? 0 : modes) / 4 + 1, 3);
            route.ring = &rings_.try_emplace(length, length).first->second;
        }
        const Frame &frame = kernel_.frame;
        const Vector x = frame.place({pairs.r[i], pairs.z[i]}, 1),
                     normal = frame.direction({pairs.target_nr[i], pairs.target_nz[i]}, 1);
        const double r = pairs.source_r[i], nr = pairs.source_nr[i];
        const std::vector<Angle> &angles = route.ring != nullptr ? route.ring->angles : graded_angles(route.levels);
        for (std::vector<double> &list : arguments_) list.resize(list.size() + 3 * angles.size());
        Index at = 3 * route.first;
        for (const Angle &angle : angles) {
            x.store(&arguments_[0][at]);
            frame.to_world({pairs.dr[i] + r * angle.versine, -r * angle.sine, pairs.dz[i]}).store(&arguments_[1][at]);
            normal.store(&arguments_[2][at]);
            frame.to_world({nr - nr * angle.versine, nr * angle.sine, pairs.source_nz[i]}).store(&arguments_[3][at]);
            at += 3;
        }
        return route;
    }

    // The rule's angles, and then their negatives.
    const std::vector<Angle> &graded_angles(Index levels) {
        std::vector<Angle> &angles = graded_angles_[levels];
        if (!angles.empty()) return angles;
        std::vector<double> theta;
        graded_->angles(levels, theta);
        for (const double sign : {1, -1}) {
            for (const double t : theta) angles.emplace_back(sign * t);
        }
        return angles;
    }

    void call_kernel() {
        const Index count = count_of(arguments_[0]) / 3;
        samples_.assign(count * traits().parts, std::nan(""));
        kernel_.function(count, arguments_[0].data(), arguments_[1].data(), arguments_[2].data(), arguments_[3].data(),
                         samples_.data());
        for (Index j = 0; j < count_of(samples_); ++j) {
            if (std::isfinite(samples_[j])) continue;
            const Index at = j / traits().parts * 3;
            fail(AXIBIE_ERROR_ARGUMENT, "the kernel callback gave ", samples_[j],
                 " at x = ", Vector::from(&arguments_[0][at]), " and x - y = ", Vector::from(&arguments_[1][at]),
                 kernel_.singular ? "" : "; if it is singular where x meets y, set kernel to \"singular\"");
        }
    }

    [[nodiscard]] double largest_sample(Index first, Index count) const {
        double largest = kernel_.negligible;
        for (Index j = first * traits().parts; j < (first + count) * traits().parts; ++j)
            largest = std::max(largest, std::abs(samples_[j]));
        return largest;
    }

    // Both fill integrals_[(sine * modes + n) * parts + part].
    bool transform(const Route &route, Index modes) {
        const Index parts = traits().parts, length = count_of(route.ring->angles), held = length / 2 + 1;
        const double allowed = resolution_ * largest_sample(route.first, length);
        scratch_.resize(2 * held);
        std::fill(integrals_.begin(), integrals_.end(), 0.0);
        for (Index part = 0; part < parts; ++part) {
            route.ring->transform.analyse(&samples_[route.first * parts + part], parts, held, scratch_.data(),
                                          &scratch_[1], 2);
            if (std::any_of(scratch_.end() - 6, scratch_.end(),
                            [allowed](double c) { return std::abs(c) > allowed; })) {
                bandwidth_ += bandwidth_ / 2 + 4;
                return false;
            }
            for (Index n = 0; n < std::min(modes, held); ++n) {
                integrals_[n * parts + part] = (n == 0 ? 2 : 1) * pi * scratch_[2 * n];
                integrals_[(modes + n) * parts + part] = pi * scratch_[2 * n + 1];
            }
        }
        odd_allowed_ = allowed;
        return true;
    }

    bool integrate(const Route &route, Index modes) {
        constexpr Index order = GradedAngles::order;
        const Index parts = traits().parts, size = graded_->size(route.levels), half = size * parts;
        const double *samples = &samples_[route.first * parts];
        scratch_.resize(2 * half);
        for (Index j = 0; j < half; ++j) {
            scratch_[j] = (samples[j] + samples[half + j]) / 2;
            scratch_[half + j] = (samples[j] - samples[half + j]) / 2;
        }
        // Gauss quadrature doubles the degree, of which the modes take a part. The first two panels feel the
        // singularity.
        const double scale = largest_sample(route.first, graded_->panels() * order),
                     allowed = std::pow(resolution_, 0.6) * scale;
        for (Index start = 0; start < 2 * half; start += half) {
            for (Index at = 2 * order * parts; at < graded_->panels() * order * parts; at += order * parts) {
                if (last_coefficients(&scratch_[start + at]) <= allowed) continue;
                extra_panels_ += graded_->panels() / 2;
                return false;
            }
        }
        for (const Index sine : {0, 1}) {
            graded_->integrate(route.levels, sine == 1, matrix(&scratch_[sine * half], parts, size),
                               matrix(&integrals_[sine * modes * parts], parts, modes));
        }
        odd_allowed_ = resolution_ * scale;
        return true;
    }

    [[nodiscard]] double last_coefficients(const double *samples) const {
        const GaussRule &rule = gauss_rule(GradedAngles::order);
        double largest = 0;
        for (Index k = 0; k < 2 * traits().parts; ++k) {
            const double *weights = rule.coefficient(rule.order() - 1 - k % 2);
            double sum = 0;
            for (Index j = 0; j < rule.order(); ++j) sum += weights[j] * samples[j * traits().parts + k / 2];
            largest = std::max(largest, std::abs(sum));
        }
        return largest;
    }

    // The coefficients (a, b) of cos and sin go to (C a + S b, C b - S a).
    void write_pair(Index modes, double *values) const {
        const Index parts = traits().parts, plane = modes * batch_size;
        for (Index n = 0; n < modes; ++n) {
            for (Index part = 0; part < parts; ++part) {
                const double cosine = integrals_[n * parts + part], sine = integrals_[(modes + n) * parts + part];
                double *to = values + part * plane + n * batch_size;
                to[0] = cosine;
                if (kernel_.even) {
                    if (std::abs(sine) > odd_allowed_) throw KernelIsNotEven();
                    continue;
                }
                to[parts * plane] = sine;
                to[2 * parts * plane] = -sine;
                to[3 * parts * plane] = cosine;
            }
        }
    }

    CustomKernel kernel_;
    double resolution_, odd_allowed_ = 0;
    Index bandwidth_ = 12, extra_panels_ = 0;
    std::map<Index, Ring> rings_;
    std::optional<GradedAngles> graded_;
    std::map<Index, std::vector<Angle>> graded_angles_;
    std::array<std::vector<double>, 4> arguments_;
    std::vector<double> samples_, scratch_, integrals_;
};

}  // namespace

std::unique_ptr<ModalKernel> custom_kernel(const CustomKernel &kernel, double accuracy) {
    return std::make_unique<SampledKernel>(kernel, accuracy);
}

}  // namespace axibie
