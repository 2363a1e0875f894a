// Sound at one frequency. The library's field is the pressure in Pa, and its coefficient is 1 / density.
#include "physics/study.hpp"
#include "physics/waves.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;

constexpr Complex i{0, 1};
constexpr double usual_reference = 20e-6;  // Pa, for sound in air

double density(const Part &region) { return region.entry.at("density").positive("kg/m^3"); }

double decibels(double ratio) { return 20 * std::log10(ratio); }

std::vector<double> levels(const std::vector<double> &parts, double amplitude_at_zero) {
    std::vector<double> values;
    for (const Complex p : as_complex(parts)) values.push_back(decibels(std::abs(p) / amplitude_at_zero));
    return values;
}

// In W, into the fluid: half the real part of the integral of p conj(v), where dp/dn = i omega rho v.
double power_of(const Solution &field, const std::string &surface, double omega_rho, double metres) {
    const std::vector<double> weights = field.get("weights", surface);
    const std::vector<Complex> p = as_complex(field.get("field", surface)),
                               slope = as_complex(field.get("normal-derivative", surface));
    double power = 0;
    for (std::size_t j = 0; j < weights.size(); ++j)
        power += weights[j] * std::real(p[j] * std::conj(slope[j] / (i * omega_rho))) / 2;
    return power * metres;
}

class Sound {
  public:
    explicit Sound(const Device &device)
        : device_(device),
          metres_(device.metres()),
          omega_(2 * pi * device.root.at("frequency").positive("Hz")),
          study_{{"helmholtz", device.layout}} {
        study_.problem.set("wavenumber", wavenumber(device.outer_region() != nullptr ? *device.outer_region()
                                                                                     : device.regions.front()));
        for (const Part &region : device.regions) {
            study_.problem.set(region.name + ".coefficient", 1 / density(region));
            study_.problem.set(region.name + ".wavenumber", wavenumber(region));
        }
        Load driven;
        for (const Part &surface : device.surfaces) add_surface(surface, driven);
        if (device.plane) add_surface(*device.plane, driven);
        for (const Part &source : device.sources) add_source(source);
        if (is_driven_ || device.sources.empty()) add_load(driven, 1);

        add_pressures();
        add_echoes();
        add_powers();
        const bool is_echo = headings_.size() == 1 && study_.problem.loads.size() == 1;
        study_.usual_reports = is_echo ? std::vector<Option>{{"target-strength"}}
                                       : std::vector<Option>{{"power", {"vibrating"}}, {"pressure"}};
        study_.usual_plot = "level";
        study_.vtk_units = "u in Pa, dudn in Pa/L";
    }

    Study take() { return std::move(study_); }

  private:
    [[nodiscard]] Complex wavenumber(const Part &region) const {
        const Entry &entry = region.entry;
        const double loss = entry.has("attenuation_db_per_m") ? entry.at("attenuation_db_per_m").not_negative("") : 0;
        return metres_ * Complex(omega_ / entry.at("sound_speed").positive("m/s"), loss / decibels(std::numbers::e));
    }

    void add_surface(const Part &surface, Load &load) {
        const Entry &entry = surface.entry;
        std::string condition = surface.kind == "soft"        ? "dirichlet"
                                : surface.kind == "interface" ? "interface"
                                                              : "neumann";
        if (surface.kind == "vibrating" || surface.kind == "impedance")
            omega_rho_[surface.name] = omega_ * device_.beside(surface, density);
        if (surface.kind == "vibrating") {
            const std::optional<Entry> given = entry.one_of({"normal_velocity", "velocity"});
            if (!given)
                entry.fail("a vibrating surface needs a 'normal_velocity', or the 'velocity' of a rigid motion");
            const Complex factor = i * omega_rho_[surface.name] * metres_ * lag_of(entry);
            if (given->key() == "velocity") {
                load.motions.push_back({surface.name, given->vector("m/s"), {}, {}, factor});
            } else {
                const Complex slope = factor * given->value("m/s");
                load.values.push_back({surface.name, {slope.real(), slope.imag()}});
            }
            is_driven_ = true;
        } else if (surface.kind == "impedance") {
            // p = -Z v, where a mass has Z = -i omega m.
            const Complex impedance(entry.at("resistance").not_negative("Pa s/m"),
                                    -entry.value_or_zero("reactance", "Pa s/m"));
            if (impedance == 0.0) entry.fail("a surface of no impedance has the condition 'soft'");
            study_.problem.set(surface.name + ".robin", i * omega_rho_[surface.name] * metres_ / impedance);
            condition = "robin";
        }
        study_.problem.conditions.emplace_back(surface.name, condition);
    }

    void add_load(const Load &load, Complex weight) {
        study_.problem.loads.push_back(load);
        study_.weights.push_back(weight);
    }

    // The library's sources are real, so each is a load of its own with a complex weight.
    void add_source(const Part &source) {
        const Entry &entry = source.entry;
        if (source.kind == "plane-wave") {
            headings_.emplace_back(std::ssize(study_.problem.loads), heading_of(entry));
            const double amplitude = entry.has("pressure") ? entry.at("pressure").positive("Pa") : 1;
            return add_load({{}, {{"plane-wave", numbers_of(headings_.back().second)}}}, amplitude * lag_of(entry));
        }
        // p = -i omega rho Q exp(ikR) / (4 pi R)
        add_load({{}, {{"point", numbers_of(entry.at("at").position(), 1)}}},
                 -i * omega_ * entry.at("volume_velocity").value("m^3/s") / metres_ * lag_of(entry));
    }

    void add_pressures() {
        const double metres = metres_;
        const double reference = device_.root.has("reference_pressure")
                                     ? device_.root.at("reference_pressure").positive("Pa")
                                     : usual_reference;
        const double amplitude_at_zero = std::sqrt(2.0) * reference;
        const std::vector<Component> level = scalar_in("dB re " + brief(1e6 * reference) + " uPa"),
                                     pressure{{"", "Pa"}, {"phase lag", "deg"}};
        study_.quantities = {
            {"pressure", Where::points, pressure,
             [](Solutions &solutions, const Query &query) {
                 return amplitudes_and_lags(solutions.field().at("field", query.points));
             }},
            {"pressure", Where::surface, pressure,
             [](Solutions &solutions, const Query &query) {
                 return amplitudes_and_lags(solutions.field().get("mean", query.surface));
             }},
            {"scattered-pressure", Where::points, pressure,
             [](Solutions &solutions, const Query &query) {
                 return amplitudes_and_lags(solutions.field().at("scattered", query.points));
             }},
            {"level", Where::points, level,
             [=](Solutions &solutions, const Query &query) {
                 return levels(solutions.field().at("field", query.points), amplitude_at_zero);
             }},
            {"far-level",
             Where::directions,
             level,
             [=](Solutions &solutions, const Query &query) {
                 const std::vector<Vector> directions =
                     query.points.empty() ? std::vector<Vector>{{0, 0, 1}} : query.points;
                 return levels(solutions.field().at("far-field", directions),
                               amplitude_at_zero * query.distance / metres);
             },
             {},
             device_.sources.empty()
                 ? ""
                 : "the far level is that of vibrating surfaces alone; with a source, ask for the 'level' at a point"},
        };
    }

    void add_echoes() {
        const double metres = metres_;
        const std::string refusal = headings_.size() == 1 ? "" : "this needs one source of the kind 'plane-wave'";
        const std::pair<Index, Vector> wave = headings_.empty() ? std::pair<Index, Vector>() : headings_.front();
        study_.quantities.push_back({"target-strength",
                                     Where::directions,
                                     scalar_in("dB re 1 m^2"),
                                     [=](Solutions &solutions, const Query &query) {
                                         const std::vector<Vector> directions =
                                             query.points.empty() ? std::vector{scaled(-1, wave.second)} : query.points;
                                         return levels(solutions.loads().select(wave.first).at("far-field", directions),
                                                       1 / metres);
                                     },
                                     {},
                                     refusal});
        for (const char *name : {"scattering", "extinction"}) {
            study_.quantities.push_back({std::string(name) + "-cross-section",
                                         Where::device,
                                         scalar_in("m^2"),
                                         [=](Solutions &solutions, const Query &) {
                                             return times(metres * metres,
                                                          solutions.loads().select(wave.first).get(name, ""));
                                         },
                                         {},
                                         refusal});
        }
    }

    void add_powers() {
        study_.quantities.push_back(
            {"power",
             Where::surface,
             scalar_in("W"),
             [metres = metres_, omega_rho = omega_rho_](Solutions &solutions, const Query &query) {
                 return std::vector{power_of(solutions.field(), query.surface, omega_rho.at(query.surface), metres)};
             },
             {"vibrating", "impedance"}});
    }

    const Device &device_;
    double metres_, omega_;
    Study study_;
    std::map<std::string, double> omega_rho_;         // at each surface that moves
    std::vector<std::pair<Index, Vector>> headings_;  // of each plane wave, with its load
    bool is_driven_ = false;
};

}  // namespace

Physics acoustics() {
    return {"acoustics",
            {{"frequency", "reference_pressure"},
             {"density", "sound_speed", "attenuation_db_per_m"},
             {{"rigid"},
              {"soft"},
              {"vibrating", {"normal_velocity", "velocity", "phase_lag"}},
              {"impedance", {"resistance", "reactance"}},
              {"interface"}},
             {"rigid", "soft"},
             {{"plane-wave", {"direction", "angle", "pressure", "phase_lag"}},
              {"point", {"at", "volume_velocity", "phase_lag"}}}},
            [](const Device &device) { return Sound(device).take(); }};
}

}  // namespace cli
