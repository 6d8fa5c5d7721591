<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * Reads what your SAML, OIDC or wallet library has verified: a document, or an array of its values.
 *
 * Each method throws ReadError if the document is unusable as a whole.
 */
final class Reader
{
    /**
     * @param array<string, string> $map a gateway's names, each with the table's
     * @param list<string> $at the keys that lead to the JSON object to read
     */
    public function __construct(private readonly array $map = [], private readonly array $at = [])
    {
    }

    /** @param string|array<array-key, mixed> $input */
    public function saml(#[\SensitiveParameter] string|array $input): Reading
    {
        return $this->read('saml', $input);
    }

    /** @param string|array<array-key, mixed> $input */
    public function oidc(#[\SensitiveParameter] string|array $input): Reading
    {
        return $this->read('oidc', $input);
    }

    /** @param string|array<array-key, mixed> $input */
    public function flat(#[\SensitiveParameter] string|array $input): Reading
    {
        return $this->read('flat', $input);
    }

    /** @param string|array<array-key, mixed> $input */
    public function wallet(#[\SensitiveParameter] string|array $input): Reading
    {
        return $this->read('wallet', $input);
    }

    /** @param string|array<array-key, mixed> $input */
    private function read(string $form, #[\SensitiveParameter] string|array $input): Reading
    {
        $document = is_string($input) ? ['input_base64' => base64_encode($input)] : ['input' => (object) $input];
        $options = ['from' => $form, 'map' => (object) $this->map, 'at' => $this->at];
        $answer = Library::call('read', [...$options, ...$document]);
        $findings = $answer->at('findings')->map(Finding::of(...));
        return new Reading($form, Attributes::of($answer->at('attributes')), $findings);
    }
}
