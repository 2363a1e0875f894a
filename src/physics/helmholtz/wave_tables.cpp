#include "physics/helmholtz/wave_tables.hpp"

#include "kernels/convolution.hpp"

namespace axibie {

void WaveTables::prepare(Complex wavenumber, Index functions) {
    if (wavenumber == wavenumber_ && functions == functions_) return;
    functions_ = 0;
    whole_.assign_radial(false, wavenumber, functions);
    split_.assign_radial(true, wavenumber, functions);
    wavenumber_ = wavenumber;
    functions_ = functions;
}

Index WaveTables::fill(const RingPairs &pairs, Complex wavenumber, Index functions, Index modes, double accuracy) {
    // As for the scalar kernel, and as much again for the differences.
    constexpr double spare_e_folds = 4;
    prepare(wavenumber, functions);
    const Waves waves{.fastest = std::abs(wavenumber),
                      .loss = wavenumber.imag(),
                      .e_folds = spare_e_folds - std::log(accuracy),
                      .media = 1,
                      .whole = count_of(whole_.list),
                      .over_r = split_.over_r,
                      .smooth = count_of(split_.list) - split_.over_r};
    routes_.choose(pairs, waves, modes + margin);
    Index sampled = 0, inverse_modes = 0;
    for (const Route &route : routes_.all()) {
        sampled = std::max(sampled, route.modes);
        inverse_modes = std::max(inverse_modes, route.inverse_modes());
    }
    const Index live = std::min(modes, sampled + margin);
    rows_ = (live + 2 * margin) | 1;  // odd, so that the tables do not fall in one set of the cache
    double *values = values_.at_least(2 * functions * rows_ * batch_size);
    std::fill_n(values, 2 * functions * rows_ * batch_size, 0.0);
    if (inverse_modes > 0)
        sampled_.take_inverse(legendre_, legendre_.fill(pairs, inverse_modes, accuracy), inverse_modes);
    for (const Route &route : routes_.all()) {
        const Strip strip{pairs,
                          route.first,
                          in_whole_vectors(route.count),
                          routes_.serves(route),
                          routes_.distant(),
                          routes_.live_modes(),
                          pairs.source_evenness};
        sampled_.add(route, strip, route.is_split() ? split_ : whole_, {&wavenumber, 1}, rows_,
                     values + margin * batch_size);
    }
    for (Index k = 0; k < 2 * functions * margin; ++k) {
        double *zero = values + (k / margin * rows_ + margin) * batch_size;
        std::copy_n(zero + (1 + k % margin) * batch_size, batch_size, zero - (1 + k % margin) * batch_size);
    }
    return live;
}

}  // namespace axibie
