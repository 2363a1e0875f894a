/* Laplace's double-layer kernel, n_y . (x - y) / (4 pi |x - y|^3), as an axibie_kernel_fn. */
#include <math.h>
#include <stdint.h>

int double_layer(int64_t count, const double *x, const double *difference, const double *normal_x,
                 const double *normal_y, double *values, void *user) {
    const double four_pi = 12.566370614359172;
    (void)x;
    (void)normal_x;
    (void)user;
    for (int64_t i = 0; i < count; ++i) {
        const double *d = difference + 3 * i;
        const double *n = normal_y + 3 * i;
        const double squared = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
        values[i] = (n[0] * d[0] + n[1] * d[1] + n[2] * d[2]) / (four_pi * squared * sqrt(squared));
    }
    return 0;
}
