#include "api/boundary.hpp"

#include <array>
#include <string_view>

#include "physics/physics.hpp"
#include "support/crew.hpp"

namespace axibie {
namespace {

// A fixed array needs no allocation, and no destructor that would outlive an unloaded library.
thread_local std::array<char, 2048> last_message;

int finish(axibie_status status, std::string_view message, std::string_view rest = {}) {
    const std::size_t room = last_message.size() - 1, length = message.copy(last_message.data(), room);
    last_message[length + rest.copy(last_message.data() + length, room - length)] = '\0';
    return status;
}

constexpr const char *out_of_memory =
    "out of memory; use a smaller grid, fewer right-hand sides at once, or a looser tolerance";

}  // namespace

int guarded_call(Warning (*call)(void *), void *context) noexcept {
    const LibraryArithmetic arithmetic;
    Crew crew;  // NOLINT(misc-const-correctness): loops find it through the thread
    try {
        const Warning warning = call(context);
        return finish(warning.status, warning.message);
    } catch (const Error &error) {
        return finish(error.status(), error.what());
    } catch (const std::bad_alloc &) {
        return finish(AXIBIE_ERROR_MEMORY, out_of_memory);
    } catch (const std::length_error &) {
        return finish(AXIBIE_ERROR_MEMORY, out_of_memory);
    } catch (const KernelIsNotEven &) {
        return finish(AXIBIE_ERROR_ARGUMENT,
                      "the kernel was even in the angle during set-up and is not now; it must stay the same function");
    } catch (const std::exception &error) {
        return finish(AXIBIE_ERROR_INTERNAL, "an unexpected exception, from the library or a callback: ", error.what());
    } catch (...) {
        return finish(AXIBIE_ERROR_INTERNAL, "an exception of unknown type, perhaps from a callback");
    }
}

}  // namespace axibie

const char *axibie_last_message(void) { return axibie::last_message.data(); }

const char *axibie_version(void) { return AXIBIE_VERSION; }
