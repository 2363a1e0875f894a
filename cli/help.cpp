#include "help.hpp"

namespace cli {
namespace {

const char *const overview = R"(usage: axibie COMMAND [OPTION...] FILE...

Answers questions about bodies of revolution. A FILE is a table of a profile or
a DXF drawing. It may be a pipe, or - for the standard input.

commands:
  solve CASE.toml       a whole device, with results in pF, kV/mm, N, Pa or dB
  check FILE            what was read from a table, a drawing or a case file
  capacitance FILE...   the capacitance of a conductor, or the matrix of several
  added-mass FILE       the added mass and inertia in an unbounded ideal fluid
  drag FILE             the resistance matrix in slow viscous flow
  scatter FILE          the target strength, over angles or wavenumbers
  rcs FILE              the radar cross section, over angles or frequencies

'axibie COMMAND --help' gives a command's units, conventions and further options.
)";

const char *const check_help = R"(usage: axibie check [OPTION...] FILE

Says how a table, a drawing (.dxf) or a case (.toml) was read, and what shapes
it makes. A profile that is a loop, or has both ends on the axis, is a closed
solid. Any other is an open sheet, whose area is that of one face. Angles are
in degrees, inside the solid. --vtk writes the bare surface of a table.

options of check:
  --plot FILE.svg       draw the section, with its regions, corners and gaps
  --set NAME=VALUE      for a case: give a parameter another value
)";

const char *const solve_help = R"(usage: axibie solve [OPTION...] CASE.toml

Solves the device in a case file, and prints what that asks for, with units.
A sweep is printed as CSV. The manual's page cases.md has every key, and
examples/cases has files to start from. This one is whole:

  physics = "electrostatics"  # or currents, heat, potential-flow, acoustics,
  units = "mm"                #    stokes-flow or light

  [surface.ball]
  sphere = { radius = 100 }
  condition = "electrode"
  potential = "50 kV"

  [region.air]
  unbounded = true

  [[report]]
  quantity = "capacitance"

options:
  --plot FILE.svg       draw the field, and curves for the sweep and the probes
  --csv PATH            write all results as one table; - prints it instead
  --json                print JSON, with every digit
  --vtk PATH            write the surfaces and their fields as legacy VTK
  --save PATH           keep the solutions
  --load PATH           take them from such a file, for other reports or plots
  --set NAME=VALUE      give a parameter another value; for the swept one,
                        solve just that step. It may be repeated.
  --tolerance T         relative accuracy, 1e-15 to 0.1, in place of the case's
  --threads N           by default, the cores that the process may use
)";

const char *const capacitance_help = R"(usage: axibie capacitance [OPTION...] FILE...

Prints C / (4 pi eps0), in the table's unit of length: a sphere gives its radius.
With --units it prints picofarads in vacuum.

Each table or layer is one conductor, solid or sheet, on one axis and origin.
For several, entry (i, j) of the matrix is the charge on conductor i when j is
at potential 1, and the others and infinity are at 0. A closed conductor that
holds another is a thin shell. Tables that name different units are converted
to that of the first.
--vtk writes u and dudn outside the conductors, with the first at potential 1.
)";

const char *const added_mass_help = R"(usage: axibie added-mass [OPTION...] FILE

Prints the added masses of a solid in an unbounded ideal fluid, over the fluid's
density. With z along the axis, and L the table's unit of length:
  axial        for motion along z, in L^3
  transverse   for motion along x, in L^3
  rotational   for turning about y through the centroid of the volume, in L^5
  coupling     between the last two, in L^4; turning takes +z towards +x
The coefficients are the first two over the volume: 0.5 for a sphere.
--vtk writes the velocity potential for unit speed along z.

options of added-mass:
  --fluid-density D     in kg/m^3, with --units: the results are then in kg
)";

const char *const drag_help = R"(usage: axibie drag [OPTION...] FILE

Prints the resistances of a rigid solid or sheet in unbounded Stokes flow: the
outside force or torque that keeps up a unit velocity or spin. With z along the
axis, mu the viscosity's unit and L the table's unit of length:
  axial        for motion along z, in mu L; a sphere has 6 pi viscosity radius
  transverse   for motion across the axis, in mu L
  spinning     for turning about the axis, in mu L^3
  tumbling     for turning end over end about the centre, in mu L^3
A force at the centre of resistance moves the body and does not turn it. The
Stokes radius is that of the sphere which settles or diffuses as fast as the
body does on average over all orientations.

The matrix takes (Ux, Uy, Uz, Wx, Wy, Wz) to (Fx, Fy, Fz, Tx, Ty, Tz). Its
velocity U, spin W and torque T are about the table's origin, r = z = 0.
--vtk writes the velocity, traction and pressure for unit speed along z.

options of drag:
  --viscosity V         the fluid's dynamic viscosity; by default 1.
                        With --units it is needed, and is in Pa s.
)";

const char *const scatter_help = R"(usage: axibie scatter [OPTION...] FILE

Prints, as CSV, the echo of the plane wave exp(ik d.x), with time as exp(-iwt).
The scattered wave is F exp(ikR) / R far away. F is given in the direction -d,
in the table's unit of length L. The target strength is 20 log10 |F / L| in dB,
so a table in metres gives the usual dB re 1 m^2. So does any with --units,
which makes L the metre in all options and results.
--vtk writes the scattered wave for the first wavenumber and angle.

options of scatter:
  --wavenumber LIST     k, in 1 / L
  --frequency LIST      in Hz, in place of --wavenumber
  --sound-speed C       in L per second, with --frequency
  --angle LIST          degrees from the +z axis to d; by default 90, broadside
  --boundary KIND       rigid (the default), soft (pressure release) or fluid
  --density-ratio G     for a fluid body: its density over the medium's
  --speed-ratio H       for a fluid body: its sound speed over the medium's
  --plot FILE.svg       draw the target strength
A LIST is numbers and ranges FIRST:LAST:STEP between commas, as in 0:180:5.
)";

const char *const rcs_help = R"(usage: axibie rcs [OPTION...] FILE

Prints, as CSV, the radar cross section of a body in a vacuum, seen from where
the wave comes. It is in L^2, where L is the table's unit of length, or the
metre with --units. With the axis upright, VV has E in the plane of the axis and
the wave, and HH has E across it. The body is a perfect conductor, solid or
sheet, unless it is given a permittivity or a permeability.
--vtk writes E, H and the current for the first row's VV wave.

options of rcs:
  --wavenumber LIST     k in a vacuum, in 1 / L
  --frequency LIST      in Hz, with --units, in place of --wavenumber
  --angle LIST          degrees from the +z axis to the wave's direction;
                        by default 90, broadside
  --permittivity RE,IM  relative; IM is positive for a loss, and may be left out
  --permeability RE,IM  likewise
  --plot FILE.svg       draw the cross sections
A LIST is numbers and ranges FIRST:LAST:STEP between commas, as in 0:180:5.
)";

const char *const common = R"(
options:
  --units UNIT          the unit of length of a file that names none, such as
                        mm or in. Other options and results are then in SI.
  --columns NAMES       what the columns hold, as in z,r or z,-,-,r or z,d:
                        z along the axis, r a radius, d a diameter, - unused.
                        By default they are inferred, or the table is refused.
  --polygon             join the rows by straight lines, not by a spline
  --close               make a solid of a sheet: join the ends of a ring, or
                        else add a flat cap at each end that is off the axis
  --tolerance T         relative accuracy, 1e-15 to 0.1; by default 1e-6
  --json                print JSON, with every digit
  --vtk PATH            also write the surface and its fields as legacy VTK;
                        it replaces no file but a VTK file
  --threads N           by default, the cores that the process may use
  -h, --help            print this text
  --version             print the version

options for a drawing:
  --axis x|y            which of its axes is the axis of revolution; needed
  --layer NAME          use this layer, and not all that are visible; repeatable
  --origin X,Y          its point that becomes r = z = 0; by default 0,0
  --side SIDE           keep the positive or the negative side of the axis alone
  --drawing-units UNIT  its unit, where its header gives a wrong one
  --join D              join ends this close; by default 1e-5 of its size
  --smallest-gap D      take a smaller gap for a mistake; by default 2e-3 of it

options of single commands, which their own help explains:
  --plot for check, solve, scatter and rcs; --fluid-density for added-mass;
  --csv, --save, --load and --set for solve;
  --permittivity and --permeability for rcs
)";

const char *const exit_status = R"(
exit status: 0 success, 1 failure, 2 a wrong command line,
             3 results were printed, but with a warning on the standard error
)";

}  // namespace

std::string help(const std::string &command) {
    if (command == "solve") return std::string(solve_help) + exit_status;
    std::string text = overview;
    if (command == "check") text = check_help;
    if (command == "capacitance") text = capacitance_help;
    if (command == "added-mass") text = added_mass_help;
    if (command == "drag") text = drag_help;
    if (command == "scatter") text = scatter_help;
    if (command == "rcs") text = rcs_help;
    return text + common + exit_status;
}

}  // namespace cli
