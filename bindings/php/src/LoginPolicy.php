<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * Decides whether a verified login may open an account, and which one.
 *
 * It checks no signature and no assurance level: pass only what your SAML, OIDC or wallet library has verified.
 */
final class LoginPolicy
{
    /** What to ask the provider for, the key's attributes included. */
    public readonly Request $request;
    /** @var array<string, mixed> */
    private readonly array $settings;

    /**
     * @param array<string>|string $required attributes without which a login is refused, by name or by getter
     * @param array<string>|string $optional attributes that are read if they are usable
     * @param array<string>|string|null $key kinds of identifier, of which the first that was sent is used
     * @param array<string, string> $map a gateway's names, each with the table's; a mapped attribute has no other name
     * @param string $prefix what stands before every name in 'environment' and 'headers'
     * @throws \InvalidArgumentException if a setting is wrong
     */
    public function __construct(
        array|string $required = [],
        array|string $optional = [],
        array|string|null $key = null,
        array $map = [],
        string $prefix = '',
    ) {
        $this->settings = [
            'required' => array_values((array) $required),
            'optional' => array_values((array) $optional),
            'key' => $key === null ? null : array_values((array) $key),
            'map' => (object) $map,
            'prefix' => $prefix,
        ];
        $asked = Library::call('policy', $this->settings)->at('output');
        $this->request = new Request($asked->at('required')->texts(), $asked->at('optional')->texts());
    }

    /**
     * The person, if the login meets the policy. Both exceptions have a failure to show the citizen.
     *
     * 'headers' is safe only if the gateway stops clients from sending each name that is read.
     *
     * @param 'saml'|'oidc'|'wallet'|'environment'|'headers' $source
     * @param string|array<array-key, mixed>|object $input
     * @throws LoginRefused if the login does not meet the policy
     * @throws ReadError if it cannot be read, or is the provider's own refusal
     */
    public function admit(string $source, #[\SensitiveParameter] string|array|object $input): Person
    {
        $answer = Library::callOn('admit', [...$this->settings, 'from' => $source], $input);
        $findings = $answer->at('findings')->map(Finding::of(...));
        return new Person($answer->at('key')->text(), Attributes::of($answer->at('attributes')), $findings);
    }
}
