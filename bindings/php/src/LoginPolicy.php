<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * Decides whether a verified login may open an account, and which one.
 *
 * It checks no signature: pass only what your SAML, OIDC or wallet library has verified. Without a level, it checks
 * no level either.
 */
final class LoginPolicy
{
    /** What to ask the provider for, the key's attributes included. */
    public readonly Request $request;
    /** The level to ask for, as the AuthnRequest spells it. A policy with no level has none. */
    public readonly ?string $acrToRequest;
    /** @var array<string, mixed> */
    private readonly array $settings;
    /** @var array<array-key, mixed> has as its keys those that the policy may read */
    private readonly array $reads;

    /**
     * @param array<string>|string $required attributes without which a login is refused, by name or by getter
     * @param array<string>|string $optional attributes that are read if they are usable
     * @param array<string>|string|null $key kinds of identifier, of which the first that was sent is used
     * @param array<string, string> $map a gateway's names, each with the table's, or with 'acr' for the level
     * @param string $prefix what stands before every name in 'environment' and 'headers'
     * @param int|null $level the lowest that is admitted: 1 is a password alone, and 2 adds a second factor
     * @param array<string>|string|null $holders whose identities may sign in: person, organisation or both
     * @param array<array-key, int> $levels a gateway's own spellings of the levels, each with its number
     * @throws \InvalidArgumentException if a setting is wrong
     */
    public function __construct(
        array|string $required = [],
        array|string $optional = [],
        array|string|null $key = null,
        array $map = [],
        string $prefix = '',
        ?int $level = null,
        array|string|null $holders = null,
        array $levels = [],
    ) {
        $this->settings = [
            'required' => array_values((array) $required),
            'optional' => array_values((array) $optional),
            'key' => $key === null ? null : array_values((array) $key),
            'map' => (object) $map,
            'prefix' => $prefix,
            'level' => $level,
            'holders' => $holders === null ? null : array_values((array) $holders),
            'levels' => (object) $levels,
        ];
        $answer = Library::call('policy', $this->settings);
        $this->reads = array_flip($answer->at('reads')->texts());
        $this->request = Request::of($answer->at('output'));
        $this->acrToRequest = $answer->at('acr_to_request')->textOrNull();
    }

    /**
     * The policy in a policy file, given as the file's content.
     *
     * @throws \InvalidArgumentException if the file has a mistake
     */
    public static function fromJson(string $text): self
    {
        $settings = Library::callOn('policy_file', [], $text)->at('output')->at('settings');
        /** @var array<string, string> $map */
        $map = $settings->at('map')->members();
        /** @var array<array-key, int> $levels */
        $levels = $settings->at('levels')->members();
        return new self(
            $settings->at('required')->texts(),
            $settings->at('optional')->texts(),
            $settings->has('key') ? $settings->at('key')->texts() : null,
            $map,
            $settings->at('prefix')->text(),
            $settings->at('level')->number(),
            $settings->has('holders') ? $settings->at('holders')->texts() : null,
            $levels,
        );
    }

    /** Its settings as a policy file, which fromJson, the command and the page read. */
    public function toJson(): string
    {
        return Library::call('policy_file', $this->settings)->at('output')->at('text')->text();
    }

    /**
     * The person, if the login meets the policy. Catch Error, and show the citizen its loginFailure().
     *
     * 'headers' is safe only if the gateway stops clients from sending each name that is read.
     *
     * @param 'saml'|'oidc'|'wallet'|'environment'|'headers' $source
     * @param string|array<array-key, mixed>|object $input
     * @param string|null $acr the level that the provider answered with, for a source that does not state it
     * @param string|array<array-key, mixed>|object|null $idToken the ID token's verified claims, for a userinfo
     * @throws LoginRefused if the login does not meet the policy
     * @throws ReadError if it cannot be read, or is the provider's own refusal
     * @throws WrongCall if the source or an argument is wrong
     */
    public function admit(
        #[\SensitiveParameter] string $source,
        #[\SensitiveParameter] string|array|object $input,
        ?string $acr = null,
        #[\SensitiveParameter] string|array|object|null $idToken = null,
    ): Person {
        $keys = [...$this->settings, 'from' => $source, 'acr' => $acr];
        $answer = Library::callOn('admit', $keys, $input, $this->reads, $idToken);
        return new Person(
            $answer->at('key')->text(),
            Attributes::of($answer->at('attributes')),
            $answer->at('findings')->map(Finding::of(...)),
            $answer->at('level')->number(),
            $answer->at('holder')->textOrNull(),
        );
    }

    /** @return array{settings: array<string, mixed>} */
    public function __serialize(): array
    {
        return ['settings' => $this->settings];
    }

    /**
     * @param array<string, array{
     *     required: list<string>, optional: list<string>, key: ?list<string>, map: \stdClass, prefix: string,
     *     level?: ?int, holders?: ?list<string>, levels?: \stdClass
     * }> $data
     */
    public function __unserialize(array $data): void
    {
        // An earlier release stored the private property under PHP's own name for it.
        $stored = $data['settings'] ?? $data["\0" . self::class . "\0settings"];
        /** @var array<string, string> $map */
        $map = (array) $stored['map'];
        /** @var array<array-key, int> $levels */
        $levels = (array) ($stored['levels'] ?? []);
        $this->__construct(
            $stored['required'],
            $stored['optional'],
            $stored['key'],
            $map,
            $stored['prefix'],
            $stored['level'] ?? null,
            $stored['holders'] ?? null,
            $levels,
        );
    }
}
