<?php

// Name this file in opcache.preload, and set opcache.preload_user. With PHP's default ffi.enable=preload, these
// classes may then use FFI, and no other script may. If you already have a preload script, require this one from it.

declare(strict_types=1);

array_map(opcache_compile_file(...), glob(__DIR__ . '/src/*.php') ?: []);
