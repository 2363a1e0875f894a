// A field that densities on the bodies of one axis make, ring by ring. It is prepared once, and never changes after.
#pragma once

#include <list>
#include <mutex>

#include "nystrom/contraction.hpp"
#include "nystrom/source_runs.hpp"
#include "nystrom/target.hpp"
#include "physics/physics.hpp"

namespace axibie {

class RingField {
    struct Scratch {
        Integrator integrator;
        RingPairs pairs{};
        std::vector<const SourceTree::Block *> waiting{};  // whose nodes are the pairs
        std::vector<double> sums{};
        Index live = 0;  // the modes of the sums that are not zero
        std::vector<FourierSeries> integrals{}, field{};
    };

  public:
    // The tree must outlive it.
    RingField(const SourceTree &tree, FieldRecipe recipe);

    [[nodiscard]] const KernelTraits &traits() const { return kernel_->traits(); }
    [[nodiscard]] const Grid &grid() const { return tree_.grid(); }
    // Those that have sources.
    [[nodiscard]] std::vector<SourceRun> runs() const;
    // Roughly, in nanoseconds, for the field of some runs at one ring.
    [[nodiscard]] double work_at(Point ring, const RunList &runs) const;
    // With one thread's scratch space.
    [[nodiscard]] double bytes() const;

    // Borrows scratch space for some threads, and gives it back for the next reader.
    class Reader {
      public:
        Reader(const RingField &field, Index threads) : field_(field), scratch_(threads) {}
        ~Reader();
        Reader(const Reader &) = delete;
        Reader &operator=(const Reader &) = delete;

        // series[(load * components + component) * parts + part], until this worker's next call. Some bodies of the
        // grid may be left out.
        std::vector<FourierSeries> &at(const Target &target, Index worker, const std::vector<bool> &left_out = {});
        // The same for the sources on some runs alone.
        std::vector<FourierSeries> &part_at(const Target &target, Index worker, const RunList &runs);

      private:
        Scratch &start(Index worker);

        const RingField &field_;
        std::vector<std::list<Scratch>> scratch_;  // each holds one or none, and splices without allocating
        int exceptions_ = std::uncaught_exceptions();
    };

  private:
    void borrow(std::list<Scratch> &into) const;
    [[nodiscard]] bool is_silent(Index body) const { return !is_silent_.empty() && is_silent_[body]; }
    void add_block(const Target &target, const SourceTree::Block &block, bool is_near, Scratch &own) const;
    void add_waiting(Scratch &own) const;
    void add_charges(const KernelValues &kernel, const SourceTree::Block &block, Scratch &own) const;
    std::vector<FourierSeries> &finish(Scratch &own) const;

    const SourceTree &tree_;
    std::unique_ptr<ModalKernel> kernel_;
    FieldRecipe::Finish finish_;
    std::vector<bool> is_silent_;
    Index modes_, columns_, series_count_;
    bool shares_batches_;
    Buffer<double> charges_;
    std::vector<Product> products_;

    mutable std::mutex mutex_;
    mutable std::list<Scratch> idle_;
};

}  // namespace axibie
