/* One Fortran string and one pointer for each thread, and one lock for all, for in_c.f90. */
#include <pthread.h>
#include <string.h>

static __thread char stored[2048];
static __thread size_t stored_length;
static __thread void *newest_callback;
static pthread_mutex_t journals = PTHREAD_MUTEX_INITIALIZER;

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

void axibie_lock_journals(void) { pthread_mutex_lock(&journals); }

void axibie_unlock_journals(void) { pthread_mutex_unlock(&journals); }
