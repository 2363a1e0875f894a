#include "problems/options.hpp"

#include "support/error.hpp"
#include "support/machine.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

struct Integer {
    Index Options::*field;
    Index least, most;
};
struct Real {
    double Options::*field;
    double least, most;
    const char *reason = "";
};
struct Word {
    Index Options::*field;
    std::array<std::string_view, 3> words;
};

enum class Scope { all, built_in, waves, inner_waves, transmission, custom };

struct Option {
    std::string_view name;
    std::variant<Integer, Real, Word> kind;
    Undoes undoes = Undoes::setup;
    Scope scope = Scope::all;
};

constexpr Index most_count = 100'000'000;

constexpr std::array<Option, 19> table{{
    {"tolerance", Real{&Options::tolerance, 1e-15, 0.1}, Undoes::grid},
    {"panels", Integer{&Options::panels, 1, most_count}, Undoes::grid},
    {"order", Integer{&Options::order, 2, batch_size}, Undoes::grid},
    {"n_theta", Integer{&Options::n_theta, 1, most_count}, Undoes::grid},
    {"method", Word{&Options::method, {"auto", "dense", "fast"}}},
    {"formulation", Word{&Options::formulation, {"auto", "double-layer", "single-layer"}}, Undoes::setup,
     Scope::built_in},
    {"wavenumber", Real{&Options::wavenumber, 0, 1e100, why_waves_go_out}, Undoes::grid, Scope::waves},
    {"wavenumber_imag", Real{&Options::wavenumber_imag, 0, 1e100, why_waves_decay}, Undoes::grid, Scope::waves},
    {"inner_wavenumber", Real{&Options::inner_wavenumber, 0, 1e100, why_waves_go_out}, Undoes::grid,
     Scope::inner_waves},
    {"inner_wavenumber_imag", Real{&Options::inner_wavenumber_imag, 0, 1e100, why_waves_decay}, Undoes::grid,
     Scope::inner_waves},
    {"contrast", Real{&Options::contrast, 1e-12, 1e12}, Undoes::setup, Scope::transmission},
    {"diagonal", Real{&Options::diagonal, -1e100, 1e100}, Undoes::setup, Scope::custom},
    {"kernel", Word{&Options::kernel, {"singular", "smooth"}}, Undoes::grid, Scope::custom},
    {"surface_margin", Real{&Options::surface_margin, 0, 1e30}, Undoes::nothing},
    {"scout_points", Integer{&Options::scout_points, 0, most_count}, Undoes::nothing},
    {"threads", Integer{&Options::threads, 1, 4096}},
    {"memory_limit", Integer{&Options::memory_limit, 1, std::numeric_limits<Index>::max()}},
    {"mode_offset", Integer{&Options::mode_offset, 0, most_count}},
    {"mode_stride", Integer{&Options::mode_stride, 1, most_count}},
}};

bool applies(Scope scope, const Problem &problem) {
    switch (scope) {
        case Scope::built_in:
            return !problem.is_custom() && !problem.is_model();
        case Scope::waves:
            return problem.has_waves();
        case Scope::inner_waves:
            return problem.has_waves() && problem.is_transmission();
        case Scope::transmission:
            return problem.is_transmission();
        case Scope::custom:
            return problem.is_custom();
        default:
            return true;
    }
}

void assign(Options &options, std::string_view key, const Integer &kind, const Value &value) {
    // Hosts whose only number is a double may pass a whole one.
    const double *as_real = std::get_if<double>(&value);
    const bool is_whole = as_real != nullptr && *as_real == std::floor(*as_real) && std::abs(*as_real) < 9e18;
    if (!is_whole && !std::holds_alternative<Index>(value))
        fail(AXIBIE_ERROR_ARGUMENT, "the option \"", key, "\" takes a whole number");
    const Index number = is_whole ? static_cast<Index>(*as_real) : std::get<Index>(value);
    if (number < kind.least || number > kind.most)
        fail(AXIBIE_ERROR_ARGUMENT, key, " is ", number, ", but must be from ", kind.least, " to ", kind.most);
    options.*kind.field = number;
}

void assign(Options &options, std::string_view key, const Real &kind, const Value &value) {
    options.*kind.field = number_in(key, value, kind.least, kind.most, kind.reason);
}

void assign(Options &options, std::string_view key, const Word &kind, const Value &value) {
    options.*kind.field = word_in(key, value, kind.words);
}

void require_wavenumber(const char *name, Complex wavenumber) {
    if (wavenumber != 0.0) return;
    fail(AXIBIE_ERROR_STATE, "the option \"", name,
         "\" is missing or zero; set it to 2 pi over the wavelength, or use a Laplace problem");
}

}  // namespace

double number_in(std::string_view key, const Value &value, double least, double most, const char *why_not_negative) {
    if (std::holds_alternative<std::string>(value))
        fail(AXIBIE_ERROR_ARGUMENT, "the option \"", key, "\" takes a number, not a string");
    const double number = std::holds_alternative<Index>(value) ? real(std::get<Index>(value)) : std::get<double>(value);
    if (std::isnan(number)) fail(AXIBIE_ERROR_ARGUMENT, key, " is NaN, but must be a number");
    if (number < least || number > most) {
        fail(AXIBIE_ERROR_ARGUMENT, key, " is ", number, ", but must be from ", least, " to ", most,
             number < 0 ? why_not_negative : "");
    }
    return number;
}

Index word_in(std::string_view key, const Value &value, std::span<const std::string_view> choices) {
    std::vector<std::string_view> words(choices.begin(), choices.end());
    std::erase(words, "");
    if (!std::holds_alternative<std::string>(value))
        fail(AXIBIE_ERROR_ARGUMENT, "the option \"", key, "\" takes a string, such as \"", words[0], "\"");
    const auto found = std::find(words.begin(), words.end(), std::get<std::string>(value));
    if (found == words.end()) refuse_name(key, std::get<std::string>(value), words);
    return std::find(choices.begin(), choices.end(), *found) - choices.begin();
}

Undoes Options::set(const Problem &problem, std::string_view key, const Value &value) {
    const Option &option = look_up(table, "option", key);
    Options changed = *this;
    std::visit([&](const auto &kind) { assign(changed, key, kind, value); }, option.kind);
    if (changed != *this && !applies(option.scope, problem)) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the option \"", key, "\" has no meaning for the problem ", problem.name);
    }
    const auto representation = static_cast<Representation>(changed.formulation);
    if ((problem.is_transmission() && representation != Representation::automatic) ||
        (problem.kind == Problem::Kind::neumann && representation == Representation::double_layer)) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", problem.name, " has no ", std::get<std::string>(value),
             " formulation; use \"auto\"");
    }
    *this = changed;
    return option.undoes;
}

std::optional<Value> Options::get(std::string_view key) const {
    const Option *option = find_by_name(table, key);
    if (option == nullptr) return {};
    if (const auto *word = std::get_if<Word>(&option->kind)) return std::string(word->words[this->*word->field]);
    if (const auto *integer = std::get_if<Integer>(&option->kind)) return this->*integer->field;
    return this->*std::get<Real>(option->kind).field;
}

std::vector<std::string_view> Options::names() { return names_in(table); }

void Options::require_wavenumbers(const Problem &problem) const {
    if (problem.is_model()) return;  // its regions may have their own
    if (applies(Scope::waves, problem)) require_wavenumber("wavenumber", {wavenumber, wavenumber_imag});
    if (applies(Scope::inner_waves, problem))
        require_wavenumber("inner_wavenumber", {inner_wavenumber, inner_wavenumber_imag});
}

Parameters Options::parameters(const Problem &problem) const {
    return {problem.is_complex,
            {wavenumber, wavenumber_imag},
            {inner_wavenumber, inner_wavenumber_imag},
            contrast,
            diagonal,
            static_cast<Representation>(formulation)};
}

Index Options::thread_count() const { return threads > 0 ? threads : usable_cores(); }

double Options::allowed_bytes() const { return memory_limit > 0 ? real(memory_limit) : usable_bytes(); }

}  // namespace axibie
