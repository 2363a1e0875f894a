#include "physics/maxwell/kernel.hpp"

#include <map>
#include <optional>

#include "physics/maxwell/operators.hpp"

namespace axibie {
namespace {

using Kind = VectorOperator::Kind;

FieldPart ring_part(Index index, bool is_magnetic) {
    return {is_magnetic, static_cast<Bearing>(index % electromagnetic_dimension)};
}

FieldPart row_part(const Layers &layers, Index row, bool is_derivative) {
    return layers.row_components.empty() ? ring_part(row, is_derivative)
                                         : trace_part(layers.row_components[row], is_derivative);
}

FieldPart column_part(const Layers &layers, Index column, bool is_double) {
    return layers.column_components.empty() ? ring_part(column, !is_double)
                                            : source_part(layers.column_components[column], is_double);
}

KernelTraits traits_of(const Layers &layers, double accuracy) {
    KernelTraits traits = layers.traits(accuracy);
    const Index media = layers.media();
    for (const BodyLayers &body : layers.bodies) {
        for (Index k = 0; k < count_of(body.traces); ++k) {
            const bool is_known = !layers.row_components.empty() || body.traces[k] != Trace{};
            if (is_known && row_part(layers, k / media, body.traces[k].derivative != 0.0).is_odd())
                traits.odd_rows |= std::uint64_t{1} << (k / media);
        }
        for (Index k = 0; k < count_of(body.layers); ++k) {
            const bool is_known = !layers.column_components.empty() || body.layers[k] != Layer{};
            const bool is_double = layers.column_components.empty() ? body.layers[k].dipole != 0.0 : true;
            if (is_known && column_part(layers, k / media, is_double).is_odd())
                traits.odd_columns |= std::uint64_t{1} << (k / media);
        }
    }
    return traits;
}

// The kernel between two bodies, as multiples of operators.
class Plan {
  public:
    struct Key {
        VectorOperator which;
        Index output = 0;                            // row * columns + column
        bool is_tapered = false, is_turned = false;  // the latter is times n / r
        auto operator<=>(const Key &) const = default;
    };
    struct Factor {
        Complex sum;
        double size = 0;  // of the terms
    };
    using Uses = std::map<Key, Factor>;
    struct Waves {
        Index functions = 0;  // of its tables
        Uses uses;
    };

    Plan(const Layers &layers, Index target_body, Index source_body) {
        for (Index medium = 0; medium < layers.media(); ++medium) {
            if (!layers.couples(target_body, source_body, medium)) continue;
            for (Index output = 0; output < layers.rows() * layers.columns; ++output)
                add_output(layers, {target_body, source_body}, medium, output);
        }
        // What the media's static parts leave of each other is rounding, which the steepest operators would magnify.
        std::erase_if(statics,
                      [](const auto &use) { return std::abs(use.second.sum) <= 16 * epsilon * use.second.size; });
        for (const auto &[key, factor] : statics)
            power = std::max<Index>(power, key.which.kind == Kind::hessian ? 5 : 3);
    }

    std::map<Index, Waves> waves;  // by medium
    Uses statics;
    Index power = 0;  // of 1 / R, the highest among those

  private:
    void add_output(const Layers &layers, std::array<Index, 2> bodies, Index medium, Index output) {
        const Index row = output / layers.columns, column = output % layers.columns;
        const Trace &trace = layers.bodies[bodies[0]].traces[row * layers.media() + medium];
        const Layer &layer = layers.bodies[bodies[1]].layers[column * layers.media() + medium];
        for (const bool is_derivative : {false, true}) {
            for (const bool is_double : {false, true}) {
                const FieldPart seen = row_part(layers, row, is_derivative),
                                source = column_part(layers, column, is_double);
                // An odd kernel takes a sine in the source to a negative cosine.
                const double sign = source.sign * (!seen.is_odd() && source.is_odd() ? -1 : 1);
                const Complex factor =
                    sign * (is_derivative ? trace.derivative : trace.value) * (is_double ? layer.dipole : layer.single);
                if (factor == 0.0) continue;
                const bool is_along =
                    !layers.row_components.empty() && layers.row_components[row] == LocalComponent::along;
                const bool is_tapered = is_derivative && layers.is_hypersingular && (is_along || trace.value != 0.0);
                const auto add = [&](FieldPart part, Complex multiple, bool is_turned) {
                    add_field({{Kind::green, part.bearing, source.bearing}, output, is_tapered, is_turned},
                              {part, source}, part.sign * multiple * factor, medium, layers.wavenumbers[medium],
                              implies_charge(layers, bodies[1], medium, source.is_magnetic));
                };
                add(seen, 1, false);
                // The derivative takes that sine to a cosine, and an odd source then makes no negative one.
                if (const Complex turning = layers.bodies[bodies[0]].turning;
                    is_along && is_derivative && turning != 0.0)
                    add(trace_part(LocalComponent::across_odd, true), source.is_odd() ? -turning : turning, true);
            }
        }
    }

    // The formulas of components.hpp.
    void add_field(Key key, std::array<FieldPart, 2> parts, Complex factor, Index medium, Complex k,
                   bool implies_charges) {
        const auto add = [&](Kind kind, Complex multiple) {
            key.which.kind = kind;
            add_operator(key, multiple * factor, medium, k);
        };
        const Complex ik = Complex(0, 1) * k;
        const bool sees_vector = parts[0].bearing != Bearing::scalar, is_current = parts[1].bearing != Bearing::scalar;
        if (parts[0].is_magnetic != parts[1].is_magnetic) {
            if (sees_vector && is_current) add(Kind::slope, parts[0].is_magnetic ? 1 : -1);
        } else if (!is_current) {
            sees_vector ? add(Kind::slope, -1) : add(Kind::green, -ik);
        } else if (sees_vector) {
            add(Kind::green, ik);
            if (implies_charges) add(Kind::hessian, -1.0 / ik);
        } else if (!implies_charges) {
            add(Kind::slope, 1);
        }
    }

    void add_operator(Key key, Complex factor, Index medium, Complex k) {
        const auto add_to = [&](Uses &uses, Complex term) {
            uses[key].sum += term;
            uses[key].size += std::abs(term);
        };
        Waves &own = waves[medium];
        own.functions = std::max(own.functions, static_cast<Index>(key.which.kind) + 1);
        add_to(own.uses, factor);
        if (key.which.kind != Kind::green) add_to(statics, factor);
        if (key.which.kind != Kind::hessian) return;
        key.which.kind = Kind::steep;
        add_to(statics, factor * k * k / 2.0);
    }
};

class MaxwellKernel final : public ModalKernel {
  public:
    MaxwellKernel(std::shared_ptr<const Layers> layers, const KernelTraits &kernel_traits)
        : ModalKernel(kernel_traits), layers_(std::move(layers)) {}

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return std::make_unique<MaxwellKernel>(layers_, traits());
    }

    [[nodiscard]] bool couples(Index target_body, Index source_body) const override {
        return layers_->couples(target_body, source_body);
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        const Plan &plan = plan_for(pairs.target_body, pairs.source_body);
        Batch batch{pairs, modes, values};
        for (Index i = 0; i < pairs.count && traits().hypersingular; ++i) {
            batch.tapers[i] = norm(Point{pairs.target_nr[i], pairs.target_nz[i]});
            batch.turnings[i] = batch.tapers[i] / pairs.r[i];
        }
        double *first = scratch_.at_least(2 * modes * batch_size), *second = first + modes * batch_size;
        widen(batch, 1);
        if (plan.power > 0) {
            const Index live = powers_.fill(pairs, modes, plan.power, traits().accuracy);
            add_uses(batch, plan.statics, live, {first, nullptr},
                     [&](const VectorOperator &which) { write_static_part(which, pairs, powers_, live, first); });
        }
        for (const auto &[medium, waves] : plan.waves) {
            WaveTables &tables = tables_[medium];
            const Index live =
                tables.fill(pairs, layers_->wavenumbers[medium], waves.functions, modes, traits().accuracy);
            add_uses(batch, waves.uses, live, {first, second}, [&](const VectorOperator &which) {
                write_wave_part(which, pairs, tables, live, {first, second});
            });
        }
        layers_->add_constants(pairs, modes, values);
        return batch.live;
    }

  private:
    struct Batch {
        const RingPairs &pairs;
        Index modes;
        double *values;
        Index live = 0;              // the modes that have been written
        Lanes tapers{}, turnings{};  // the latter over r

        [[nodiscard]] double *plane(Index index) const { return values + index * modes * batch_size; }
    };

    const Plan &plan_for(Index target_body, Index source_body) {
        constexpr Index most_plans = 256;  // a sweep stays among few bodies at a time
        if (count_of(plans_) > most_plans) plans_.clear();
        return plans_.try_emplace({target_body, source_body}, *layers_, target_body, source_body).first->second;
    }

    void widen(Batch &batch, Index live) const {
        for (Index plane = 0; plane < traits().planes() && live > batch.live; ++plane)
            std::fill(batch.plane(plane) + batch.live * batch_size, batch.plane(plane) + live * batch_size, 0.0);
        batch.live = std::max(batch.live, live);
    }

    // `write` puts an operator's modes in `modes`.
    template <class Write>
    void add_uses(Batch &batch, const Plan::Uses &uses, Index live, std::array<const double *, 2> modes,
                  Write write) const {
        widen(batch, live);
        std::optional<VectorOperator> written;
        for (const auto &[key, factor] : uses) {
            if (written != key.which) write(*(written = key.which));
            const Lanes *scales = key.is_turned ? &batch.turnings : key.is_tapered ? &batch.tapers : nullptr;
            add_modes({factor.sum, scales, key.is_turned}, modes, batch.pairs.count, live,
                      {batch.plane(2 * key.output), batch.plane(2 * key.output + 1)});
        }
    }

    std::shared_ptr<const Layers> layers_;
    std::map<std::pair<Index, Index>, Plan> plans_;
    std::map<Index, WaveTables> tables_;  // by medium
    RingPowers powers_;
    Buffer<double> scratch_;
};

}  // namespace

std::unique_ptr<ModalKernel> maxwell_kernel(std::shared_ptr<const Layers> layers, double accuracy) {
    const KernelTraits traits = traits_of(*layers, accuracy);
    return std::make_unique<MaxwellKernel>(std::move(layers), traits);
}

}  // namespace axibie
