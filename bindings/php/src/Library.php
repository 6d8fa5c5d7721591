<?php

declare(strict_types=1);

namespace SpidAttrs;

/** The shared library. Set SPID_ATTRS_LIBRARY to its path, unless the system's loader finds it. */
final class Library
{
    private const HEADER = 'char *spid_attrs_call(const char *request, size_t length);'
        . 'void spid_attrs_free(char *answer);';

    private static ?\FFI $ffi = null;

    /** Loads it from a path, in place of the setting. */
    public static function load(string $path): void
    {
        self::$ffi = self::open($path);
    }

    /**
     * Runs an operation of the JSON interface.
     *
     * @param array<string, mixed> $keys
     * @throws ReadError if a document cannot be read
     * @throws \InvalidArgumentException if the call is wrong
     */
    public static function call(string $op, #[\SensitiveParameter] array $keys = []): Json
    {
        // Bytes that are not UTF-8 become U+FFFD, which earns their value a finding.
        $flags = JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE | JSON_UNESCAPED_UNICODE;
        $answer = self::answer(json_encode(['op' => $op, ...$keys], $flags));
        if ($answer->has('error_kind')) {
            $failure = $answer->has('failure') ? LoginFailure::of($answer->at('failure')) : null;
            throw new ReadError($answer->at('error')->text(), $answer->at('error_kind')->text(), $failure);
        }
        if ($answer->has('error')) {
            throw new \InvalidArgumentException($answer->at('error')->text());
        }
        return $answer;
    }

    private static function answer(#[\SensitiveParameter] string $request): Json
    {
        $path = getenv('SPID_ATTRS_LIBRARY');
        $ffi = self::$ffi ??= self::open($path === false || $path === '' ? 'libspid_attrs_c.so' : $path);
        /** @var callable(string, int): \FFI\CData $call */
        $call = [$ffi, 'spid_attrs_call'];
        /** @var callable(\FFI\CData): void $free */
        $free = [$ffi, 'spid_attrs_free'];
        $answer = $call($request, strlen($request));
        try {
            return new Json(json_decode(\FFI::string($answer), true, flags: JSON_THROW_ON_ERROR));
        } finally {
            $free($answer);
        }
    }

    private static function open(string $path): \FFI
    {
        try {
            return \FFI::cdef(self::HEADER, $path);
            // @mago-expect analysis:avoid-catching-error
        } catch (\FFI\Exception $cause) {
            $advice = 'build bindings/c, set SPID_ATTRS_LIBRARY to the library, and enable FFI';
            throw new \RuntimeException("cannot load {$path}: {$advice}", 0, $cause);
        }
    }
}
