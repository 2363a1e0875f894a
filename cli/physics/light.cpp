// Light and radar at one frequency. The library's E is in V/m, and its H is that in A/m times the vacuum's impedance.
#include "base/vacuum.hpp"
#include "physics/study.hpp"
#include "physics/waves.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;
using ComplexVector = std::array<Complex, 3>;

// [real, imaginary], or a real number.
Complex complex_of(const Entry &entry) {
    if (!entry.is(Node::Kind::list)) return entry.value("");
    const std::vector<Entry> parts = entry.items(2, "[real part, imaginary part]");
    if (parts[1].value("") < 0) parts[1].fail("a loss is a positive imaginary part, and a gain cannot be solved");
    return {parts[0].value(""), parts[1].value("")};
}

Complex relative_of(const Entry &entry) {
    // Anyone who gives a material's in F/m or H/m gives less than this.
    constexpr double least_relative = 1e-5;
    const Complex value = complex_of(entry);
    if (std::abs(value) < least_relative) entry.fail("this is relative to the vacuum's, which is 1");
    return value;
}

// Linear between rows of [wavelength, n, k].
Complex interpolated(const Entry &table, double wavelength) {
    // A sweep may miss an end of the table by rounding.
    constexpr double slack = 1e-12;
    std::vector<std::pair<double, Complex>> rows;
    for (const Entry &row : table.items()) {
        const std::vector<Entry> cells = row.items(3, "[wavelength, n, k]");
        if (!rows.empty() && cells[0].positive_length() <= rows.back().first) row.fail("the wavelengths must rise");
        rows.emplace_back(cells[0].positive_length(), Complex(cells[1].not_negative(""), cells[2].not_negative("")));
    }
    if (rows.size() < 2) table.fail("a table of indices needs two rows");
    if (wavelength < (1 - slack) * rows.front().first || wavelength > (1 + slack) * rows.back().first)
        table.fail("the wavelength " + brief(wavelength) + " lies outside this table");
    std::size_t above = 1;
    while (above + 1 < rows.size() && rows[above].first < wavelength) ++above;
    const auto &[low, first] = rows[above - 1];
    const auto &[high, second] = rows[above];
    return first + (second - first) * std::clamp((wavelength - low) / (high - low), 0.0, 1.0);
}

Complex index_of(const Entry &entry, double wavelength) {
    const bool is_table =
        entry.is(Node::Kind::list) && !entry.items().empty() && entry.items().front().is(Node::Kind::list);
    const Complex index = is_table ? interpolated(entry, wavelength) : complex_of(entry);
    if (index.real() < 0) entry.fail("give a negative index as a 'permittivity' and a 'permeability'");
    return index;
}

// Of each complex vector.
std::vector<double> sizes_of(const std::vector<double> &parts, double factor) {
    std::vector<double> sizes;
    for (std::size_t j = 0; j + 5 < parts.size(); j += 6) {
        const double real = std::hypot(parts[j], parts[j + 2], parts[j + 4]);
        sizes.push_back(factor * std::hypot(real, std::hypot(parts[j + 1], parts[j + 3], parts[j + 5])));
    }
    return sizes;
}

class Light {
  public:
    explicit Light(const Device &device) : metres_(device.metres()), study_{{"maxwell", device.layout}} {
        const std::optional<Entry> given = device.root.one_of({"wavelength", "frequency"});
        if (!given) device.root.fail("light needs a 'wavelength' in a vacuum, or a 'frequency'");
        wavelength_ =
            given->key() == "wavelength" ? given->positive_length() : speed_of_light / given->positive("Hz") / metres_;
        study_.problem.set("wavenumber", 2 * pi / wavelength_);
        for (const Part &region : device.regions) add_region(region);
        for (const Part &surface : device.surfaces) study_.problem.conditions.emplace_back(surface.name, surface.kind);
        if (device.sources.empty()) device.root.fail("light needs a [[source]]");
        for (const Part &source : device.sources) add_source(source);

        add_fields();
        add_cross_sections();
        if (is_one_beam_)
            study_.usual_reports = {
                {"extinction-cross-section"}, {"scattering-cross-section"}, {"radar-cross-section"}};
        study_.usual_plot = "field";
        study_.vtk_units = "E in V/m, H and the current in A/m times 376.73 ohm";
    }

    Study take() { return std::move(study_); }

  private:
    void add_region(const Part &region) {
        const Entry &entry = region.entry;
        const std::optional<Entry> given = entry.one_of({"permittivity", "refractive_index"});
        Complex permittivity = 1;
        if (given && given->key() == "permittivity") permittivity = relative_of(*given);
        if (given && given->key() == "refractive_index") {
            if (entry.has("permeability")) entry.at("permeability").fail("this goes with a 'permittivity'");
            const Complex index = index_of(*given, wavelength_);
            permittivity = index * index;
        }
        // i sigma / (omega eps0)
        if (entry.has("conductivity"))
            permittivity += Complex(
                0, entry.at("conductivity").not_negative("S/m") * vacuum_impedance * wavelength_ * metres_ / (2 * pi));
        study_.problem.set(region.name + ".permittivity", permittivity);
        if (entry.has("permeability"))
            study_.problem.set(region.name + ".permeability", relative_of(entry.at("permeability")));
    }

    // The library's sources are real, so each is a load of its own with a complex weight.
    void add_source(const Part &source) {
        const Entry &entry = source.entry;
        if (source.kind == "dipole") {
            const Vector moment =
                scaled(1 / (vacuum_permittivity * std::pow(metres_, 3)), entry.at("moment").vector("C m"));
            study_.problem.loads.push_back({{}, {{"dipole", numbers_of(entry.at("at").position(), moment)}}});
            is_one_beam_ = false;
        } else {
            const Vector heading = heading_of(entry), field = entry.at("field").vector("V/m");
            // What a direction that is typed with all its digits leaves.
            constexpr double rounding = 1e-12;
            if (norm(field) == 0 || std::abs(dot(heading, field)) > rounding * norm(field))
                entry.at("field").fail("the field of a plane wave must lie across its direction");
            if (study_.problem.loads.empty()) heading_ = heading;
            is_one_beam_ = is_one_beam_ && norm(sum(heading, scaled(-1, heading_))) < rounding;
            study_.problem.loads.push_back(
                {{}, {{"plane-wave", numbers_of(is_one_beam_ ? heading_ : heading, field)}}});
            for (std::size_t k = 0; k < 3; ++k) beam_[k] += field[k] * lag_of(entry);
        }
        study_.weights.push_back(lag_of(entry));
    }

    void add_fields() {
        const auto add_size = [&](const char *name, const char *unit, const char *quantity, double factor) {
            study_.quantities.push_back(
                {name, Where::points, scalar_in(unit), [=](Solutions &solutions, const Query &query) {
                     return sizes_of(solutions.field().at(quantity, query.points), factor);
                 }});
        };
        add_size("field", "V/m", "electric", 1);
        add_size("scattered-field", "V/m", "scattered", 1);
        add_size("magnetic-field", "A/m", "magnetic", 1 / vacuum_impedance);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            study_.quantities.push_back({std::string("field-") + "xyz" [axis],
                                         Where::points,
                                         {
                                             {"", "V/m"}, { "phase lag", "deg" }
                                         },
                                         [=](Solutions &solutions, const Query &query) {
                                             const std::vector<double> all =
                                                 solutions.field().at("electric", query.points);
                                             std::vector<double> own;
                                             for (std::size_t j = 2 * axis; j < all.size(); j += 6)
                                                 own.insert(own.end(), {all[j], all[j + 1]});
                                             return amplitudes_and_lags(own);
                                         }});
        }
    }

    void add_cross_sections() {
        const std::string refusal =
            is_one_beam_ ? "" : "this needs plane waves from one direction, and no other source";
        const double area = metres_ * metres_;
        const auto add_total = [&](const std::string &name, double extinction, double scattering) {
            const auto compute = [=](Solutions &solutions, const Query &) {
                const auto share = [&](double weight, const char *quantity) {
                    return weight == 0 ? 0 : weight * solutions.field().get(quantity, "").front();
                };
                return std::vector{area * (share(extinction, "extinction") + share(scattering, "scattering"))};
            };
            study_.quantities.push_back(
                {name + "-cross-section", Where::device, scalar_in("m^2"), compute, {}, refusal});
        };
        add_total("extinction", 1, 0);
        add_total("scattering", 0, 1);
        add_total("absorption", 1, -1);

        const double power = std::norm(beam_[0]) + std::norm(beam_[1]) + std::norm(beam_[2]);
        const auto echo = [=, back = scaled(-1, heading_)](Solutions &solutions, const Query &query) {
            std::vector<double> values =
                sizes_of(solutions.field().at("far-field", query.points.empty() ? std::vector{back} : query.points), 1);
            for (double &value : values) value *= 4 * pi * area * value / power;
            return values;
        };
        study_.quantities.push_back({"radar-cross-section", Where::directions, scalar_in("m^2"), echo, {}, refusal});
    }

    double metres_, wavelength_ = 0;
    Study study_;
    bool is_one_beam_ = true;  // all sources are plane waves along `heading_`, whose fields add up to `beam_`
    Vector heading_{};
    ComplexVector beam_{};
};

}  // namespace

Physics light() {
    return {"light",
            {{"wavelength", "frequency"},
             {"permittivity", "permeability", "refractive_index", "conductivity"},
             {{"conductor"}, {"interface"}},
             {},
             {{"plane-wave", {"direction", "angle", "field", "phase_lag"}}, {"dipole", {"at", "moment", "phase_lag"}}}},
            [](const Device &device) { return Light(device).take(); }};
}

}  // namespace cli
