<?php

declare(strict_types=1);

namespace SpidAttrs;

/** @internal Finds and opens the shared library, and says what to do if that fails. */
final class Loader
{
    private const HEADER = 'char *spid_attrs_call(const char *request, size_t length);'
        . 'void spid_attrs_free(char *answer);';

    /**
     * SPID_ATTRS_LIBRARY, else the package's own library, else one built in the clone, else the system's.
     *
     * Each is looked for only if those before it do not load, since open_basedir may forbid the looking.
     *
     * @return iterable<string>
     */
    public static function paths(): iterable
    {
        $setting = getenv('SPID_ATTRS_LIBRARY');
        if ($setting !== false && $setting !== '') {
            yield $setting;
            return;
        }
        $name = match (PHP_OS_FAMILY) {
            'Windows' => 'spid_attrs_c.dll',
            'Darwin' => 'libspid_attrs_c.dylib',
            default => 'libspid_attrs_c.so',
        };
        $own = 'lib/' . self::platform();
        foreach ([$own, "{$own}-musl", '../c/target/release'] as $folder) {
            $path = dirname(__DIR__) . "/{$folder}/{$name}";
            if (is_file($path)) {
                yield $path;
            }
        }
        yield $name;
    }

    /**
     * The first that loads, with its path.
     *
     * @param iterable<string> $paths
     * @return array{\FFI, string}
     */
    public static function open(iterable $paths): array
    {
        if (!extension_loaded('ffi')) {
            throw new \RuntimeException("FFI is off: install and enable PHP's ffi extension");
        }
        $first = null;
        foreach ($paths as $path) {
            try {
                return [\FFI::cdef(self::HEADER, $path), $path];
                // @mago-expect analysis:avoid-catching-error
            } catch (\FFI\Exception $cause) {
                if (str_contains($cause->getMessage(), 'ffi.enable')) {
                    $message = 'FFI is off for this script: set ffi.enable=preload, and opcache.preload to '
                        . dirname(__DIR__) . '/preload.php, with opcache.preload_user';
                    throw new \RuntimeException($message, 0, $cause);
                }
                $message = "cannot load {$path} on " . self::platform() . '. If the package has no library for this '
                    . 'system, clone the spid-attrs repository, build its C library with `cargo build`, and set '
                    . 'SPID_ATTRS_LIBRARY to that library';
                $first ??= new \RuntimeException($message, 0, $cause);
            }
        }
        throw $first ?? new \RuntimeException('there is no library to load');
    }

    /** As the folders in lib/ are named, which is as JNA names them, such as linux-x86-64. Some hosts disable php_uname. */
    private static function platform(): string
    {
        $machine = function_exists('php_uname') ? strtolower(php_uname('m')) : 'x86_64';
        $names = ['x86_64' => 'x86-64', 'amd64' => 'x86-64', 'arm64' => 'aarch64'];
        $system = PHP_OS_FAMILY === 'Windows' ? 'win32' : strtolower(PHP_OS_FAMILY);
        return $system . '-' . ($names[$machine] ?? $machine);
    }
}
