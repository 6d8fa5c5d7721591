<?php

declare(strict_types=1);

namespace SpidAttrs;

/** The shared library. The package finds its own; SPID_ATTRS_LIBRARY or load() can name another. */
final class Library
{
    private static ?\FFI $ffi = null;
    private static ?Limits $limits = null;

    /** Loads it from a path, in place of the package's own. */
    public static function load(string $path): void
    {
        [self::$ffi, self::$limits] = [self::open([$path]), null];
    }

    /**
     * Runs an operation of the JSON interface.
     *
     * @param array<string, mixed> $keys
     * @throws LoginRefused if a policy refuses a login
     * @throws ReadError if a document cannot be read
     * @throws \InvalidArgumentException if the call is wrong
     */
    public static function call(string $op, #[\SensitiveParameter] array $keys = []): Json
    {
        return self::send(self::encode(['op' => $op, ...$keys]));
    }

    /**
     * @internal The same, with a document or a map as the input.
     * @param array<string, mixed> $keys
     * @param string|array<array-key, mixed>|object $input
     * @param array<array-key, mixed>|null $reads as for Input
     * @param string|array<array-key, mixed>|object|null $idToken
     */
    public static function callOn(
        string $op,
        #[\SensitiveParameter] array $keys,
        #[\SensitiveParameter] string|array|object $input,
        ?array $reads = null,
        #[\SensitiveParameter] string|array|object|null $idToken = null,
    ): Json {
        $limits = self::$limits ??= new Limits(self::call('version')->at('output')->at('limits'));
        $token = $idToken === null ? '' : '"id_token":' . (new Input($limits, $reads))->value($idToken) . ',';
        $others = substr(self::encode(['op' => $op, ...$keys]), 1);
        return self::send('{' . $token . (new Input($limits, $reads))->member($input) . ',' . $others);
    }

    /** @param array<string, mixed> $keys */
    private static function encode(#[\SensitiveParameter] array $keys): string
    {
        return json_encode($keys, JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE | JSON_UNESCAPED_UNICODE);
    }

    private static function send(#[\SensitiveParameter] string $request): Json
    {
        $answer = self::answer(self::$ffi ??= self::open(Loader::paths()), $request);
        if (!$answer->has('error')) {
            return $answer;
        }
        [$message, $problem] = [$answer->at('error')->text(), $answer->at('problem')->textOrNull()];
        $failure = $answer->has('failure') ? LoginFailure::of($answer->at('failure')) : null;
        if (!$answer->has('error_kind')) {
            throw $failure === null || $problem === null
                ? new \InvalidArgumentException($message)
                : new WrongCall($message, $failure, $problem);
        }
        $error = $answer->has('reasons')
            ? LoginRefused::of($answer)
            : new ReadError($message, $answer->at('error_kind')->text(), $failure);
        $error->problem = $problem;
        throw $error;
    }

    private static function answer(\FFI $ffi, #[\SensitiveParameter] string $request): Json
    {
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

    /** @param iterable<string> $paths */
    private static function open(iterable $paths): \FFI
    {
        [$ffi, $path] = Loader::open($paths);
        $build = self::answer($ffi, '{"op":"version"}')->at('output');
        if ($build->at('getters')->text() !== Fields::FINGERPRINT) {
            throw new \RuntimeException(
                "{$path} was built from another table than this package's getters: {$build->at('table')->text()}. "
                . 'Run `cargo xtask docs` and build the library with the same SPID_ATTRS_TABLE',
            );
        }
        return $ffi;
    }
}
