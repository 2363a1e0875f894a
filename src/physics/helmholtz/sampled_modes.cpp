#include "physics/helmholtz/sampled_modes.hpp"

#include "kernels/convolution.hpp"

namespace axibie {
namespace {

// With room for a further column.
MatrixView<double> matrix_in(Buffer<double> &buffer, Index rows, Index columns) {
    return matrix(buffer.at_least(rows * (columns + 1)), rows, columns);
}

}  // namespace

void SampledModes::take_inverse(const LegendreTable &table, Index live, Index modes) {
    double *to = inverse_.at_least(modes * batch_size);
    table.write_inverse(live, to);
    std::fill(to + live * batch_size, to + modes * batch_size, 0.0);
}

std::span<const double> SampledModes::graded_versines(const Route &route, Index &levels) {
    if (!graded_ || graded_->panels() < route.length || graded_->modes() < route.modes) {
        graded_versines_.clear();
        graded_.emplace(route.length + route.length / 4, route.modes, false);
    }
    levels = graded_->levels(route.alpha);
    std::vector<double> &versines = graded_versines_[levels];
    if (versines.empty()) {
        graded_->angles(levels, angles_);
        for (double &theta : angles_) theta = 2 * square(std::sin(theta / 2));
        versines = angles_;
    }
    return versines;
}

// Multiplies by the Fourier series of 1 / R, cut short where the samples' own modes end.
void SampledModes::divide_samples(const Strip &strip, MatrixView<double> over_r) {
    const MatrixView<double> inverse = matrix_in(smooth_, strip.width, over_r.columns);
    transform_.sample(inverse_of(strip, over_r.columns), inverse);
    for (Index j = 0; j < over_r.columns; ++j) {
        for (Index row = 0; row < over_r.rows; row += strip.width) {
            for (Index i = 0; i < strip.width; ++i) over_r(row + i, j) *= inverse(i, j);
        }
    }
}

void SampledModes::add(const Route &route, const Strip &strip, const Integrands &integrands,
                       std::span<const Complex> wavenumbers, Index modes, double *values) {
    Index levels = 0;
    const std::span<const double> versines = route.way == Way::graded
                                                 ? graded_versines(route, levels)
                                                 : std::span(transform_.versines(route.length), route.length);
    const Index count = count_of(integrands.list), rows = count * strip.width, over_r = integrands.over_r * strip.width;
    const MatrixView<double> samples = matrix_in(samples_, rows, count_of(versines)),
                             found = matrix_in(modes_, rows, route.modes);
    sample_integrands(strip, integrands, wavenumbers, versines.data(), samples, scratch_);

    Index smooth_modes = route.modes;
    if (route.way == Way::direct) {
        const auto is_azimuthal = [](const Integrand &one) { return one.direction == Direction::azimuthal; };
        const bool needs_next = std::any_of(integrands.list.begin(), integrands.list.end(), is_azimuthal);
        transform_.integrate(samples, found.column_range(0, route.modes + (needs_next ? 1 : 0)));
    } else if (route.way == Way::split) {
        smooth_modes = std::min(route.modes, route.length);
        const MatrixView<double> smooth = matrix_in(smooth_, over_r, route.length);
        transform_.integrate(samples.row_range(0, over_r), smooth);
        convolve(smooth, inverse_of(strip, route.inverse_modes()), found.row_range(0, over_r), scratch_);
        transform_.integrate(samples.row_range(over_r, rows - over_r),
                             found.block(over_r, 0, rows - over_r, smooth_modes));
    } else if (route.way == Way::long_split) {
        divide_samples(strip, samples.row_range(0, over_r));
        transform_.integrate(samples, found);
    } else {
        graded_->integrate(levels, false, samples, found);
    }

    for (Index k = 0; k < count; ++k) {
        const Integrand &integrand = integrands.list[k];
        add_to_plane(strip, integrand.direction,
                     found.block(k * strip.width, 0, strip.width, k < integrands.over_r ? route.modes : smooth_modes),
                     values + integrand.plane * modes * batch_size);
    }
}

}  // namespace axibie
