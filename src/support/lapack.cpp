#include "support/lapack.hpp"

#include <algorithm>
#include <complex>

#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>
// Some distributions keep OpenBLAS's headers in a folder that no pkg-config file names.
#if __has_include(<cblas.h>)
#include <cblas.h>
#else
#include <openblas/cblas.h>
#endif
#if __has_include(<lapacke.h>)
#include <lapacke.h>
#else
#include <openblas/lapacke.h>
#endif

#include "support/buffer.hpp"
#include "support/error.hpp"
#include "support/serial_blas.hpp"

namespace axibie {
namespace {

int narrow(Index n) {
    if (n > std::numeric_limits<int>::max())
        fail(AXIBIE_ERROR_MEMORY, "a dimension of ", n, " is too large for LAPACK");
    return static_cast<int>(n);
}

template <class T>
int leading(const MatrixView<T> &a) {
    return narrow(std::max<Index>(a.stride, 1));
}

}  // namespace

template <class T>
void multiply(double alpha, Operand<T> a, Operand<T> b, double beta, MatrixView<T> c, Transpose transpose) {
    if (c.rows == 0 || c.columns == 0) return;
    const auto left = transpose == Transpose::left ? CblasTrans : CblasNoTrans;
    const auto right = transpose == Transpose::right ? CblasTrans : CblasNoTrans;
    const int m = narrow(c.rows), n = narrow(c.columns), k = narrow(left == CblasTrans ? a.rows : a.columns);
    const BlasCall call;
    if constexpr (std::is_same_v<T, double>) {
        cblas_dgemm(CblasColMajor, left, right, m, n, k, alpha, a.data, leading(a), b.data, leading(b), beta, c.data,
                    leading(c));
    } else {
        const Complex complex_alpha = alpha, complex_beta = beta;
        cblas_zgemm(CblasColMajor, left, right, m, n, k, &complex_alpha, a.data, leading(a), b.data, leading(b),
                    &complex_beta, c.data, leading(c));
    }
}

template <class T>
bool lu_factor(MatrixView<T> a, int *pivots) {
    const int m = narrow(a.rows), n = narrow(a.columns);
    const BlasCall call;
    if constexpr (std::is_same_v<T, double>) {
        return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, m, n, a.data, leading(a), pivots) == 0;
    } else {
        return LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, m, n, a.data, leading(a), pivots) == 0;
    }
}

template <class T>
void solve_unit_lower(Operand<T> lu, MatrixView<T> b) {
    const int m = narrow(b.rows), n = narrow(b.columns);
    const T one = 1;
    const BlasCall call;
    if constexpr (std::is_same_v<T, double>) {
        cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, m, n, one, lu.data, leading(lu),
                    b.data, leading(b));
    } else {
        cblas_ztrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, m, n, &one, lu.data, leading(lu),
                    b.data, leading(b));
    }
}

template <class T>
void lu_solve(Operand<T> lu, const int *pivots, MatrixView<T> b) {
    const int n = narrow(lu.rows), columns = narrow(b.columns);
    if (n == 0 || columns == 0) return;
    const BlasCall call;
    if constexpr (std::is_same_v<T, double>) {
        LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', n, columns, lu.data, leading(lu), pivots, b.data, leading(b));
    } else {
        LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'N', n, columns, lu.data, leading(lu), pivots, b.data, leading(b));
    }
}

template <class T>
std::vector<double> singular_values(MatrixView<T> original) {
    // The zgemv of OpenBLAS 0.3.21 reads one stride past its vector, which here is a row. So spare columns follow.
    Buffer<T> copy(original.rows * (original.columns + 2));
    const MatrixView<T> a = matrix(copy.data(), original.rows, original.columns);
    for (Index j = 0; j < a.columns; ++j) std::copy_n(&original(0, j), a.rows, &a(0, j));

    const int n = narrow(a.rows), room = narrow(130 * a.rows);
    std::vector<double> values(n), real_work(5 * a.rows);
    Buffer<T> work(room + 2 * n);
    int status = 0;
    const BlasCall call;
    if constexpr (std::is_same_v<T, double>) {
        status = LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'N', 'N', n, n, a.data, leading(a), values.data(), nullptr, 1,
                                     nullptr, 1, work.data(), room);
    } else {
        status = LAPACKE_zgesvd_work(LAPACK_COL_MAJOR, 'N', 'N', n, n, a.data, leading(a), values.data(), nullptr, 1,
                                     nullptr, 1, work.data(), room, real_work.data());
    }
    if (status != 0) fail(AXIBIE_ERROR_INTERNAL, "LAPACK's singular value decomposition did not converge");
    return values;
}

MatrixView<double> triangularise(MatrixView<double> a) {
    const int n = narrow(a.columns), block = std::min(n, 16);
    std::vector<double> reflectors(block * a.columns), work(block * a.columns);
    const BlasCall call;
    LAPACKE_dgeqrt_work(LAPACK_COL_MAJOR, narrow(a.rows), n, block, a.data, leading(a), reflectors.data(), block,
                        work.data());
    for (Index j = 0; j < n; ++j) std::fill(&a(j, j) + 1, &a(0, j) + n, 0.0);
    return a.row_range(0, n);
}

void solve_upper(MatrixView<const double> triangle, MatrixView<double> b) {
    const BlasCall call;
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, narrow(b.rows), narrow(b.columns), 1,
                triangle.data, leading(triangle), b.data, leading(b));
}

template void multiply<double>(double, Operand<double>, Operand<double>, double, MatrixView<double>, Transpose);
template void multiply<Complex>(double, Operand<Complex>, Operand<Complex>, double, MatrixView<Complex>, Transpose);
template bool lu_factor(MatrixView<double>, int *);
template bool lu_factor(MatrixView<Complex>, int *);
template void solve_unit_lower<double>(Operand<double>, MatrixView<double>);
template void solve_unit_lower<Complex>(Operand<Complex>, MatrixView<Complex>);
template void lu_solve<double>(Operand<double>, const int *, MatrixView<double>);
template void lu_solve<Complex>(Operand<Complex>, const int *, MatrixView<Complex>);
template std::vector<double> singular_values(MatrixView<double>);
template std::vector<double> singular_values(MatrixView<Complex>);

}  // namespace axibie
