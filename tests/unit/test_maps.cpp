// Maps of the single layer of density 1 on the unit sphere, which is sin(k min(R, 1)) exp(ik max(R, 1)) / (k R).
#include "geometry/discretization.hpp"
#include "nystrom/map/ring_map.hpp"
#include "physics/known.hpp"
#include "unit_sphere.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

// Claims to have no waves, so that the first orders of the patches are far too low.
class Understated final : public ModalKernel {
  public:
    explicit Understated(std::unique_ptr<ModalKernel> kernel)
        : ModalKernel({1, 1, 2, kernel->traits().accuracy}), kernel_(std::move(kernel)) {}

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return std::make_unique<Understated>(kernel_->clone());
    }
    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        return kernel_->evaluate(pairs, modes, values);
    }

  private:
    std::unique_ptr<ModalKernel> kernel_;
};

MapCounts checked_map(const std::vector<Point> &rings, double k, double accuracy, bool is_understated = false) {
    const Definition definition = on_unit_sphere("laplace-dirichlet-exterior", 1e-10);
    const Discretization surface(definition.scene, 16, {even_mesh(definition.scene.profile(0), 12)}, {1});
    const std::shared_ptr<const Grid> grid = surface.groups()[0].grid;
    std::unique_ptr<ModalKernel> kernel =
        helmholtz()->kernel({{k}, {Direction::normal}, 1, true, {{{{1, 0}}, {{1, 0}}}}}, accuracy);
    const SourceTree tree(grid, kernel->traits());
    if (is_understated) kernel = std::make_unique<Understated>(std::move(kernel));
    Spectrum density({1, grid->size(), 1, 1, 2});
    std::fill_n(density.at(0), grid->size(), 1.0);
    const RingField field(tree, FieldRecipe::plain(std::move(kernel), std::move(density)));

    std::vector<Complex> values(rings.size());
    const MapRequest request{count_of(rings), [&](Index i) { return target_at(*grid, rings[i]); },
                             [&](Index i, const std::vector<FourierSeries> &series, Index) {
                                 values[i] += Complex(series[0][0].real(), series[1][0].real());
                             },
                             [] { return std::vector{1.0}; }};
    const MapCounts counts = map_field(field, request, Workers(2), {});
    for (Index i = 0; i < count_of(rings); ++i) {
        const double radius = norm(rings[i]);
        const Complex want =
            std::sin(k * std::min(radius, 1.0)) * std::polar(1.0, k * std::max(radius, 1.0)) / (k * radius);
        assert_close(std::abs(values[i] - want), 0, std::max(10 * accuracy, 5e-15));
    }
    return counts;
}

std::vector<Point> lattice(Point low, Point size, Index columns, Index rows) {
    std::vector<Point> rings;
    for (Index i = 0; i < columns * rows; ++i) {
        const Index row = i / columns;
        rings.push_back(low + Point{size.r * real(i % columns) / real(columns), size.z * real(row) / real(rows)});
    }
    return rings;
}

void boxes_cross_the_surface_and_touch_the_axis(void ** /*state*/) {
    const std::vector<Point> rings = lattice({0, -2.01}, {4, 6}, 100, 150);
    const MapCounts counts = checked_map(rings, 3, 1e-8);
    assert_true(counts.patches > 3 && counts.refused == 0 && counts.direct < count_of(rings) / 3);
}

void every_digit_is_kept(void ** /*state*/) {
    for (const auto &rings : {lattice({2, 0}, {1, 1}, 60, 60), lattice({0, 1.5}, {0, 3}, 1, 1000),
                              lattice({0, 3}, {3, 0}, 1000, 1), lattice({0.6, 0.81}, {1e-9, 1e-9}, 20, 20)}) {
        const MapCounts counts = checked_map(rings, 2, 2e-17);
        assert_true(counts.patches > 0 && counts.refused == 0 && counts.direct == 0);
    }
}

void a_patch_with_too_few_terms_is_refused(void ** /*state*/) {
    assert_true(checked_map(lattice({5, 0}, {3, 3}, 40, 40), 8, 1e-9, true).refused > 0);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(boxes_cross_the_surface_and_touch_the_axis),
        cmocka_unit_test(every_digit_is_kept),
        cmocka_unit_test(a_patch_with_too_few_terms_is_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
