// Mie's series for a sphere of layers, in long double (Bohren and Huffman 1983). It shares no code with the library.
#pragma once

#include <array>
#include <complex>
#include <vector>

namespace mie {

using Complex = std::complex<double>;

// Its radius times the wavenumber outside, and its properties over those outside. A permittivity of 0 is a conductor's.
struct Layer {
    double size = 1;
    Complex permittivity = 0, permeability = 1;
};

class Series {
  public:
    // From the core outwards.
    explicit Series(const std::vector<Layer> &layers);

    // Bohren and Huffman's a and b, whose opposites are the electric and the magnetic entries of the T-matrix.
    [[nodiscard]] std::array<Complex, 2> coefficients(int degree) const;
    // Both times the square of the wavenumber.
    [[nodiscard]] double extinction() const;
    [[nodiscard]] double scattering() const;
    // S1 and S2, across and in the plane of scattering. The pattern of E is i / k times them.
    [[nodiscard]] std::array<Complex, 2> amplitudes(double cosine) const;

  private:
    std::vector<std::array<std::complex<long double>, 2>> terms_;  // from degree 1
    bool has_loss_ = false;
};

}  // namespace mie
