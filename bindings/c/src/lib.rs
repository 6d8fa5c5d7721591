//! spid-attrs behind two C functions. docs/json-api.md lists the operations.

use std::env;
use std::ffi::{CString, c_char};

use spid_attrs::operation::json::{answer, refusal};

/// Answers a request, both as JSON. It may be called from many threads at once.
///
/// The answer is UTF-8 that ends in NUL, and is never NULL: free it with `spid_attrs_free`.
/// Whatever goes wrong, it is `{"ok":false,"error":"..."}`.
///
/// Never pass request headers to `read`: it takes aliases, which a client can send. Use `admit`,
/// and give its policy a `level`, or it admits a login made with a password alone.
///
/// # Safety
///
/// `request` is NULL, or points to `length` bytes that do not change during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spid_attrs_call(request: *const u8, length: usize) -> *mut c_char {
    let text = if request.is_null() || isize::try_from(length).is_err() {
        refusal("the request is a null pointer, or its length is impossible")
    } else {
        // SAFETY: it is not null, and the caller vouches for the bytes.
        answer(unsafe { std::slice::from_raw_parts(request, length) }, &|name| env::var_os(name))
    };
    // JSON escapes NUL, so the text has none.
    CString::new(text).unwrap_or_default().into_raw()
}

/// Frees an answer.
///
/// # Safety
///
/// `answer` is NULL, or came from `spid_attrs_call` and has been neither changed nor freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spid_attrs_free(answer: *mut c_char) {
    if !answer.is_null() {
        // SAFETY: the caller vouches that it came from `into_raw`.
        drop(unsafe { CString::from_raw(answer) });
    }
}

/// PHP and Java try the library for glibc first, and the one for musl if that fails. On ARM64,
/// musl would load either. So the library for glibc needs a function that musl does not have.
///
/// cbindgen:ignore
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod needs_glibc {
    use std::ffi::c_char;

    unsafe extern "C" {
        fn gnu_get_libc_version() -> *const c_char;
    }

    #[used]
    static FUNCTION: unsafe extern "C" fn() -> *const c_char = gnu_get_libc_version;
}
