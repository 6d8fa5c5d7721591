<?php

declare(strict_types=1);

namespace SpidAttrs;

/** @internal Finds and opens the shared library, and says what to do if that fails. */
final class Loader
{
    private const HEADER = 'char *spid_attrs_call(const char *request, size_t length);'
        . 'void spid_attrs_free(char *answer);';

    /** SPID_ATTRS_LIBRARY, else the package's own library, else one built in the clone, else the system's. */
    public static function path(): string
    {
        $setting = getenv('SPID_ATTRS_LIBRARY');
        if ($setting !== false && $setting !== '') {
            return $setting;
        }
        $name = match (PHP_OS_FAMILY) {
            'Windows' => 'spid_attrs_c.dll',
            'Darwin' => 'libspid_attrs_c.dylib',
            default => 'libspid_attrs_c.so',
        };
        $package = dirname(__DIR__);
        $candidates = ["{$package}/lib/" . self::platform() . "/{$name}", "{$package}/../c/target/release/{$name}"];
        return array_values(array_filter($candidates, is_file(...)))[0] ?? $name;
    }

    public static function open(string $path): \FFI
    {
        if (!extension_loaded('ffi')) {
            throw new \RuntimeException("FFI is off: install and enable PHP's ffi extension");
        }
        try {
            return \FFI::cdef(self::HEADER, $path);
            // @mago-expect analysis:avoid-catching-error
        } catch (\FFI\Exception $cause) {
            $message = str_contains($cause->getMessage(), 'ffi.enable')
                ? 'FFI is off for this script: set ffi.enable=preload, and opcache.preload to '
                    . dirname(__DIR__) . '/preload.php, with opcache.preload_user'
                : "cannot load {$path} on " . self::platform() . '. The package has libraries for Linux with glibc, '
                    . 'on x86-64 and ARM64. Elsewhere, run `cargo build --release --manifest-path '
                    . 'bindings/c/Cargo.toml` in a clone, and set SPID_ATTRS_LIBRARY to the library';
            throw new \RuntimeException($message, 0, $cause);
        }
    }

    /** As the folders in lib/ are named, such as linux-x86-64. Some hosts disable php_uname. */
    private static function platform(): string
    {
        $machine = function_exists('php_uname') ? strtolower(php_uname('m')) : 'x86_64';
        $names = ['x86_64' => 'x86-64', 'amd64' => 'x86-64', 'arm64' => 'aarch64'];
        return strtolower(PHP_OS_FAMILY) . '-' . ($names[$machine] ?? $machine);
    }
}
