#ifndef SPID_ATTRS_H
#define SPID_ATTRS_H

/* cbindgen writes this file: run `UPDATE_HEADER=1 cargo test` in bindings/c. */

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Answers a request, both as JSON. It may be called from many threads at once.
 *
 * The answer is UTF-8 that ends in NUL, and is never NULL: free it with `spid_attrs_free`.
 * Whatever goes wrong, it is `{"ok":false,"error":"..."}`.
 *
 * Never pass request headers to `read`: it takes aliases, which a client can send. Use `admit`,
 * and give its policy a `level`, or it admits a login made with a password alone.
 *
 * # Safety
 *
 * `request` is NULL, or points to `length` bytes that do not change during the call.
 */
char *spid_attrs_call(const uint8_t *request, size_t length);

/**
 * Frees an answer.
 *
 * # Safety
 *
 * `answer` is NULL, or came from `spid_attrs_call` and has been neither changed nor freed.
 */
void spid_attrs_free(char *answer);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SPID_ATTRS_H */
