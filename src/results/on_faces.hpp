// Results at the points of the grid, face by face.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// One face of one body, and the direction that counts as its normal.
struct FaceView {
    Index body = 0;
    Face face;
    double sense = 1;  // times the body's normal
};

// Every face, each with its normal into its field.
std::vector<FaceView> faces_of(const Basis &basis, std::span<const Index> bodies);
// The first face of each body, with the body's own normal. Their points are the grid's.
std::vector<FaceView> grid_faces_of(const Basis &basis, std::span<const Index> bodies);
Index points_on(const Basis &basis, std::span<const FaceView> faces);

// Any array may be null.
void write_face_points(const Basis &basis, std::span<const FaceView> faces, double *xyz, double *normals,
                       double *weights);
// The caller's number of the segment that each point lies on.
std::vector<double> segments_on(const Basis &basis, std::span<const FaceView> faces);

struct FaceQuantity {
    // With the normal: of a vector or a tensor, or the normal times a vector.
    enum class Product { none, dot, cross };

    Index field = value_field;
    Product product = Product::none;

    [[nodiscard]] Index components(const Basis &basis) const {
        return basis.physics().fields()[field].components / (product == Product::dot ? 3 : 1);
    }
};

// Both give values(parts, components, points, loads).
std::vector<double> values_on(const Solution &solution, std::span<const FaceView> faces, FaceQuantity quantity,
                              const Workers &workers, Stage stage);
std::vector<double> densities_on(const Solution &solution, std::span<const Index> bodies);

Warning caveats_on(const Solution &solution, std::span<const FaceView> faces, bool for_gradients);

}  // namespace axibie
