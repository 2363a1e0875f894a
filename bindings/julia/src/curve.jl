"""
    Curve()

A generating curve in the half plane r >= 0, as segments joined end to end. Each `add_` function adds one segment and
returns the curve. `curve[:area]` is a query.
"""
struct Curve
    handle::Handle
end

Curve() = Curve(Handle(axibie_curve_create, axibie_curve_destroy))

function extend!(curve::Curve, add, arguments...)
    with_handle(() -> check(curve.handle, add(curve.handle, arguments...)), curve.handle)
    return curve
end

"Adds the line from (r0, z0) to (r1, z1)."
add_line!(curve::Curve, r0::Real, z0::Real, r1::Real, z1::Real) = extend!(curve, axibie_curve_add_line, r0, z0, r1, z1)

"Adds r = rc + a cos t, z = zc + b sin t, for t from t0 to t1."
function add_arc!(curve::Curve, rc::Real, zc::Real, a::Real, b::Real, t0::Real, t1::Real)
    return extend!(curve, axibie_curve_add_arc, rc, zc, a, b, t0, t1)
end

"Adds the segment for which `f(t)` is (r, z, dr/dt, dz/dt)."
function add_function!(curve::Curve, f, t0::Real, t1::Real)
    handle = curve.handle
    with_handle(handle) do
        sampler = Callback(t -> reals(f(t), 4, "the curve function's result"))
        GC.@preserve sampler begin
            check(handle, axibie_curve_add_function(handle, axibie_curve_fn(), pointer_from_objref(sampler), t0, t1))
        end
    end
    return curve
end

"Adds a spline, broken where the points turn by more than `corner_angle` radians; 0 gives a polygon."
function add_points!(curve::Curve, r::AbstractVector, z::AbstractVector, corner_angle::Real)
    n = length(r)
    return extend!(curve, axibie_curve_add_points, n, reals(r, n, "r"), reals(z, n, "z"), corner_angle)
end

"Adds a spline through a text table, whose `columns` are inferred unless given."
function add_file!(curve::Curve, path::AbstractString; columns = nothing)
    return extend!(curve, axibie_curve_add_file, String(path), columns === nothing ? C_NULL : String(columns))
end

"Adds straight lines from row to row of a text table, which is read as by `add_file!`."
function add_polygon_file!(curve::Curve, path::AbstractString; columns = nothing)
    return extend!(curve, axibie_curve_add_polygon_file, String(path), columns === nothing ? C_NULL : String(columns))
end

"Joins the ends of a ring, or else adds a flat cap from each end that is off the axis."
close!(curve::Curve) = extend!(curve, axibie_curve_close)

"Rescales the curve from the unit that its table names to another, such as mm or in."
convert_unit!(curve::Curve, unit::AbstractString) = extend!(curve, axibie_curve_convert, String(unit))

function Base.getindex(curve::Curve, key::Symbol)
    return lookup(curve.handle, key, axibie_curve_get_int, axibie_curve_get_real, axibie_curve_get_string)
end

"The edges and conical tips, as vectors `r`, `z` and `angles`."
function corners(curve::Curve)
    return with_handle(curve.handle; query = true) do
        n = curve[:corners]
        r, z, angles = zeros(n), zeros(n), zeros(n)
        check(curve.handle, axibie_curve_get_corners(curve.handle, n, r, z, angles))
        return (; r, z, angles)
    end
end

"Straight lines through the points (r, z), with a segment for each."
function polyline(first, second, others...)
    points = [reals(point, 2, "a point (r, z)") for point in (first, second, others...)]
    curve = Curve()
    foreach((from, to) -> add_line!(curve, from..., to...), points, points[2:end])
    return curve
end

"A sphere about the origin."
sphere(radius::Real = 1) = spheroid(radius, radius)

"A spheroid about the origin, with the semi-axes `a` in r and `b` in z."
spheroid(a::Real, b::Real) = add_arc!(Curve(), 0, 0, a, b, -pi / 2, pi / 2)

"A torus about the origin: a circle of radius `minor` about r = `major`."
torus(major::Real, minor::Real) = add_arc!(Curve(), major, 0, minor, minor, 0, 2pi)

"A solid cylinder about the origin, whose segments are its bottom, side and top."
function cylinder(radius::Real, height::Real)
    height > 0 || refuse("the height must be positive, not $height")
    top = height / 2
    curve = add_line!(Curve(), 0, -top, radius, -top)
    add_line!(curve, radius, -top, radius, top)
    return add_line!(curve, radius, top, 0, top)
end
