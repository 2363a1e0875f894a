// The small-matrix kernels and GMRES, against plain loops.
#include <sys/mman.h>

#include <algorithm>
#include <array>

#include "simd_sweep.hpp"
#include "support/interpolative.hpp"
#include "support/random.hpp"
#include "support/small_matrices.hpp"
#include "systems/coupled/gmres.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using Values = std::vector<double>;

// With a spare row between the columns, and nothing after the last: a sanitizer sees any access beyond it.
struct Matrix {
    Matrix(Index height, Index width, Random &random)
        : rows(height), columns(width), values(std::max<Index>(0, (height + 1) * width - 1)) {
        for (double &value : values) value = random();
    }
    MatrixView<double> view() { return {values.data(), rows, columns, rows + 1}; }

    Index rows, columns;
    Values values;
};

void add_plain_product(double alpha, MatrixView<double> a, MatrixView<double> b, MatrixView<double> c) {
    for (Index j = 0; j < c.columns; ++j) {
        for (Index l = 0; l < a.columns; ++l) {
            for (Index i = 0; i < c.rows; ++i) c(i, j) += alpha * a(i, l) * b(l, j);
        }
    }
}

void assert_same(const Values &got, const Values &want, double limit) {
    for (Index i = 0; i < count_of(want); ++i) assert_close(got[i], want[i], limit);
}

void small_products(void ** /*state*/) {
    Random random(1);
    on_every_simd_target([&](const char * /*target*/) {
        for (Index rows = 0; rows < 42; ++rows) {
            for (const Index inner : {0, 1, 3, 8, 29}) {
                for (Index columns = 1; columns < 10; ++columns) {
                    Matrix a(rows, inner, random), b(inner, columns, random), c(rows, columns, random), want = c;
                    add_small_product(-0.7, a.view(), b.view(), c.view());
                    add_plain_product(-0.7, a.view(), b.view(), want.view());
                    assert_same(c.values, want.values, 1e-14);
                }
            }
        }
    });
}

// A product through `rank` columns, plus noise that lies below the accuracy.
void check_decomposition(Index rows, Index columns, Index rank, Random &random) {
    Matrix left(rows, rank, random), right(rank, columns, random), a(rows, columns, random);
    for (double &value : a.values) value *= 1e-14;
    add_plain_product(1, left.view(), right.view(), a.view());
    Matrix spoilt = a;
    const Interpolative found = interpolative_decomposition(spoilt.view(), 1e-10);
    assert_int_equal(found.rank, std::min({rank, rows, columns}));
    for (Index j = found.rank; j < columns; ++j) {
        for (Index i = 0; i < rows; ++i) {
            double sum = 0;
            for (Index k = 0; k < found.rank; ++k)
                sum += a.view()(i, found.order[k]) * found.weights[k + (j - found.rank) * found.rank];
            assert_close(sum, a.view()(i, found.order[j]), 1e-10);
        }
    }
}

void decompositions_find_the_rank_and_the_other_columns(void ** /*state*/) {
    Random random(5);
    on_every_simd_target([&](const char * /*target*/) {
        for (const Index rows : {1, 7, 24, 61, 300}) {
            for (const Index columns : {1, 6, 13, 40}) {
                for (const Index rank : {0, 1, 9, 40}) check_decomposition(rows, columns, rank, random);
            }
        }
    });
}

void small_solves(void ** /*state*/) {
    Random random(2);
    on_every_simd_target([&](const char * /*target*/) {
        for (Index size = 1; size < 70; size += 1 + size / 20) {
            // A dominant entry off the diagonal in each column: well conditioned, and in need of pivots.
            Matrix a(size, size, random);
            for (Index j = 0; j < size; ++j) a.view()((j + size / 2) % size, j) += real(size + 1);
            Matrix lu = a;
            std::vector<int> pivots(size);
            assert_true(lu_factor(lu.view(), pivots.data()));
            for (const Index columns : {1, 2, 3, 4, 7}) {
                Matrix want(size, columns, random), x = want;
                for (Index j = 0; j < columns; ++j) std::fill_n(&x.view()(0, j), size, 0.0);
                add_plain_product(1, a.view(), want.view(), x.view());
                small_lu_solve(lu.view(), pivots.data(), x.view());
                assert_same(x.values, want.values, 1e-14);
            }
        }
    });
}

// The matrix ends where readable memory does. It is the Fourier matrix, with column j times j + 1.
void singular_values_read_nothing_past_the_matrix(void ** /*state*/) {
    constexpr Index half = Index{1} << 20;
    auto *memory =
        static_cast<char *>(mmap(nullptr, 2 * half, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    assert_int_equal(mprotect(memory + half, half, PROT_NONE), 0);
    for (Index n = 160; n < 164; ++n) {
        const MatrixView<Complex> a = matrix(reinterpret_cast<Complex *>(memory + half) - n * n, n, n);
        for (Index k = 0; k < n * n; ++k) {
            const Index i = k % n, j = k / n;
            a(i, j) = std::polar(real(j + 1) / std::sqrt(real(n)), 2 * pi * real(i * j % n) / real(n));
        }
        const Values values = singular_values(a);
        for (Index j = 0; j < n; ++j) assert_close(values[j], real(n - j), 1e-11);
    }
    munmap(memory, 2 * half);
}

using Map = std::function<void(const Values &input, Values &output, double weight)>;

Convergence solve_all(const Map &map, std::span<Values> loads, bool is_complex, GmresLimits limits) {
    const Index size = count_of(loads[0]);
    std::vector<Buffer<double>> vectors;
    for (const Values &load : loads) std::ranges::copy(load, vectors.emplace_back(size).data());
    const LinearMap on_each = [&](std::span<const double *const> inputs, std::span<double *const> outputs,
                                  double weight) {
        for (Index i = 0; i < count_of(inputs); ++i) {
            Values output(size);
            map({inputs[i], inputs[i] + size}, output, weight);
            std::ranges::copy(output, outputs[i]);
        }
    };
    const Convergence convergence = gmres(on_each, vectors, is_complex, limits, Workers(), {});
    for (Index i = 0; i < count_of(loads); ++i) loads[i].assign(vectors[i].data(), vectors[i].data() + size);
    return convergence;
}

Convergence solve(const Map &map, Values &values, bool is_complex, GmresLimits limits) {
    return solve_all(map, {&values, 1}, is_complex, limits);
}

// Each product is wrong by as much as its weight allows.
void gmres_undoes_the_errors_of_a_rough_cycle(void ** /*state*/) {
    constexpr double tolerance = 1e-12;
    Random random(5);
    Index fine_products = 0;
    const Map map = [&](const Values &input, Values &output, double weight) {
        fine_products += weight > 1e-3 ? 1 : 0;
        for (Index i = 0; i < count_of(input); ++i)
            output[i] = (1 + real(i) / 40 + 0.1 * tolerance / weight * random()) * input[i];
    };
    Values x(40);
    for (Index i = 0; i < 40; ++i) x[i] = 1 + real(i) / 40;
    assert_true(solve(map, x, false, {tolerance, 100, 100, 1e-6}).residual <= tolerance);
    assert_same(x, Values(40, 1), 10 * tolerance);
    assert_int_equal(fine_products, 1);
}

// The loads need no step, one, and several restarts.
void gmres_lets_loads_finish_apart(void ** /*state*/) {
    const Map map = [](const Values &input, Values &output, double /*weight*/) {
        for (Index i = 0; i < count_of(input); ++i) output[i] = real(i + 2) * input[i];
    };
    std::vector<Values> loads{{0, 0, 0, 0}, {2, 3, 4, 5}, {0, 6, 0, 0}};
    assert_true(solve_all(map, loads, false, {1e-14, 2, 100}).residual <= 1e-14);
    assert_same(loads[0], {0, 0, 0, 0}, 0);
    assert_same(loads[1], {1, 1, 1, 1}, 1e-13);
    assert_same(loads[2], {0, 2, 0, 0}, 1e-15);
}

void gmres_solves_with_and_without_restarts(void ** /*state*/) {
    Random random(3);
    constexpr Index size = 60;
    Matrix a(size, size, random), want(size, 1, random);
    const Map map = [&](Values input, Values &output, double /*slack*/) {
        output = input;
        add_plain_product(0.12, a.view(), matrix(input.data(), size, 1), matrix(output.data(), size, 1));
    };
    for (const Index restart : {4, 100}) {
        Values x(size);
        map(want.values, x, 0);
        const Convergence convergence = solve(map, x, false, {1e-13, restart, 200});
        assert_true(convergence.residual <= 1e-13 && convergence.iterations < 80);
        assert_same(x, want.values, 2e-12);
    }
}

// The Krylov space of a matrix with three eigenvalues has three dimensions, if the arithmetic is complex.
void gmres_is_complex_linear(void ** /*state*/) {
    const std::array<Complex, 3> eigenvalues{{{1, 2}, {-3, 0.5}, {0, -0.5}}};
    const Map map = [&](const Values &input, Values &output, double /*slack*/) {
        for (Index i = 0; i < count_of(input); i += 2) {
            const Complex product = eigenvalues[i % 3] * Complex(input[i], input[i + 1]);
            output[i] = product.real();
            output[i + 1] = product.imag();
        }
    };
    Random random(4);
    const Matrix want(20, 1, random);
    Values x(20);
    map(want.values, x, 0);
    const Convergence convergence = solve(map, x, true, {1e-13, 30, 30});
    assert_int_equal(convergence.iterations, 3);
    assert_close(convergence.condition, 1 / 0.5, 1e-12);
    assert_same(x, want.values, 1e-14);
}

// A cyclic shift makes no progress until the last step.
void gmres_reports_stagnation(void ** /*state*/) {
    const Map shift = [](const Values &input, Values &output, double /*slack*/) {
        std::rotate_copy(input.begin(), input.end() - 1, input.end(), output.begin());
    };
    const Values first{1, 0, 0, 0, 0, 0};
    Values x = first;
    const Convergence stalled = solve(shift, x, false, {1e-10, 3, 1000});
    assert_true(stalled.residual == 1 && stalled.iterations < 1000);
    x = first;
    assert_int_equal(solve(shift, x, false, {1e-10, 6, 1000}).iterations, 6);
    assert_same(x, {0, 0, 0, 0, 0, 1}, 1e-15);
    x.assign(6, 0);
    assert_int_equal(solve(shift, x, false, {1e-10, 6, 1000}).iterations, 0);
    assert_same(x, Values(6), 0);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(small_products),
        cmocka_unit_test(small_solves),
        cmocka_unit_test(decompositions_find_the_rank_and_the_other_columns),
        cmocka_unit_test(gmres_solves_with_and_without_restarts),
        cmocka_unit_test(gmres_lets_loads_finish_apart),
        cmocka_unit_test(gmres_undoes_the_errors_of_a_rough_cycle),
        cmocka_unit_test(gmres_is_complex_linear),
        cmocka_unit_test(singular_values_read_nothing_past_the_matrix),
        cmocka_unit_test(gmres_reports_stagnation),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
