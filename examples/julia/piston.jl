# A piston of radius 1 in a rigid baffle. On its axis, |p| / (rho c v) = 2 |sin(k (sqrt(1 + z^2) - z) / 2)|.
using Axibie

k = 5
model = Model("helmholtz"; wavenumber = k)
add_plane!(model, "baffle"; condition = :neumann)
add_surface!(model, "piston", polyline((0, 0), (1, 0)); condition = :neumann)
add_region!(model, "air")
pressure = solve!(model, "piston" => im * k)  # dp/dn = i k rho c v

for z in (1, 2, 4)
    println("z = ", z, ": ", abs(field(pressure, (0, 0, z))))
end
