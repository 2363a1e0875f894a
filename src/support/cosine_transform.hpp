// The modes of many even functions at once, from their samples at theta_j = pi (j + 1/2) / length.
// Each function is a row of a matrix, and the rows are even in number. Each thread needs its own object.
#pragma once

#include "support/fft.hpp"
#include "support/lapack.hpp"

namespace axibie {

class CosineTransform {
  public:
    // The shortest length that is offered, from `least` up. It is even.
    static Index length_for(double least);
    // In processor cycles for each row.
    static double cost(double length, double modes);

    // 1 - cos(theta_j)
    const double *versines(Index length);
    // integrals(i, n) is that of row i times cos(n theta) over the circle, for n < length. Spoils the samples.
    void integrate(MatrixView<double> samples, MatrixView<double> integrals);
    // The samples of the functions that have these integrals, and no later ones.
    void sample(MatrixView<const double> integrals, MatrixView<double> samples);

  private:
    struct Table;
    struct Long {
        EvenTransform transform;
        std::vector<double> versines;
    };
    static const Table &shared_table(Index length);
    Long &long_transform(Index length);
    void integrate_by_fft(MatrixView<const double> samples, MatrixView<double> integrals);

    std::map<Index, Long> long_transforms_;
    Buffer<Complex> gathered_;
};

}  // namespace axibie
