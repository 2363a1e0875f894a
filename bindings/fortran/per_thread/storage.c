/* One Fortran string and one pointer for each thread, for in_c.f90. */
#include <string.h>

static __thread char stored[200];
static __thread size_t stored_length;
static __thread void *newest_callback;

void axibie_store_refusal(const char *text, size_t length) {
    stored_length = length < sizeof stored ? length : sizeof stored;
    memcpy(stored, text, stored_length);
}

void axibie_load_refusal(char *text, size_t length) {
    memset(text, ' ', length);
    memcpy(text, stored, length < stored_length ? length : stored_length);
}

void *axibie_newest_callback(void) { return newest_callback; }

void axibie_set_newest_callback(void *callback) { newest_callback = callback; }
