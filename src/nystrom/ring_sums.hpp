// The integrals of a kernel against many densities, on one target ring at a time.
#pragma once

#include "nystrom/contraction.hpp"
#include "nystrom/source_tree.hpp"
#include "spectra/fourier_series.hpp"

namespace axibie {

class RingSums {
  public:
    // One row of the kernel, applied to one load of the density. Its components are the kernel's columns.
    struct Request {
        Index row, load;
    };

    RingSums(const SourceTree &tree, std::unique_ptr<ModalKernel> kernel, const Spectrum &density,
             const std::vector<Request> &requests, Index threads);

    // series[request * parts + part], which lasts until this worker's next call
    std::vector<FourierSeries> &at(const Target &target, Index worker);

  private:
    struct Scratch {
        Integrator integrator;
        RingPairs pairs;
        std::vector<double> sums;
        std::vector<FourierSeries> series;
    };

    const SourceTree &tree_;
    std::unique_ptr<ModalKernel> kernel_;
    Index modes_, columns_, series_count_;
    Buffer<double> charges_;
    std::vector<Product> products_;
    std::vector<std::unique_ptr<Scratch>> scratch_;
};

}  // namespace axibie
