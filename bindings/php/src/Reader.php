<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * Reads what your SAML, OIDC or wallet library has verified: a document, or an array of its values.
 *
 * Readers are for looking into a document. Never pass them request headers or $_SERVER: they take aliases, which a
 * client can send. To decide a login, use LoginPolicy.
 *
 * Each method throws ReadError if the document is unusable as a whole.
 */
final class Reader
{
    /**
     * @param array<string, string> $map a gateway's names, each with the table's
     * @param list<string> $at the keys that lead to the JSON object to read
     * @throws \InvalidArgumentException if the table lacks a name in the map
     */
    public function __construct(private readonly array $map = [], private readonly array $at = [])
    {
        if ($map !== []) {
            Library::call('read', ['map' => (object) $map, 'input' => '{}']);
        }
    }

    /** The value that someone typed, repaired, if it would count in a login. Otherwise null. */
    public static function cleanValue(string $name, #[\SensitiveParameter] ?string $text): ?string
    {
        return Library::call('clean_value', ['name' => $name, 'text' => $text])->at('output')->textOrNull();
    }

    /** The findings on a typed value. Its isOk() is no verdict: for that, use cleanValue. */
    public static function checkValue(string $name, #[\SensitiveParameter] string $text): Reading
    {
        return Reading::of(Library::call('value', ['name' => $name, 'text' => $text]));
    }

    /** @param string|array<array-key, mixed>|object $input */
    public function saml(#[\SensitiveParameter] string|array|object $input): Reading
    {
        return $this->read('saml', $input);
    }

    /** @param string|array<array-key, mixed>|object $input */
    public function oidc(#[\SensitiveParameter] string|array|object $input): Reading
    {
        return $this->read('oidc', $input);
    }

    /** @param string|array<array-key, mixed>|object $input */
    public function flat(#[\SensitiveParameter] string|array|object $input): Reading
    {
        return $this->read('flat', $input);
    }

    /** @param string|array<array-key, mixed>|object $input */
    public function wallet(#[\SensitiveParameter] string|array|object $input): Reading
    {
        return $this->read('wallet', $input);
    }

    /** @param string|array<array-key, mixed>|object $input */
    private function read(string $form, #[\SensitiveParameter] string|array|object $input): Reading
    {
        $options = ['from' => $form, 'map' => (object) $this->map, 'at' => $this->at];
        return Reading::of(Library::callOn('read', $options, $input));
    }
}
