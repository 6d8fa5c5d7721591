<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A person's usable attributes. Each getter gives null for no value, and var_dump shows none. */
final class Attributes extends Fields implements \JsonSerializable
{
    /**
     * Loads what toArray gave, repairing nothing.
     *
     * @param array<array-key, mixed> $stored
     */
    public static function fromArray(#[\SensitiveParameter] array $stored): self
    {
        return new self(Library::call('convert', ['attributes' => (object) $stored, 'to' => 'flat'])->at('output'));
    }

    /**
     * Made-up, conforming identities for tests. The same seed gives the same ones.
     *
     * @return list<self>
     */
    public static function sample(int $seed = 0, int $count = 1): array
    {
        return Library::call('sample', ['seed' => $seed, 'count' => $count])->at('output')->map(self::of(...));
    }

    /** @internal */
    public static function of(Json $values): self
    {
        return new self($values);
    }

    /**
     * Flat JSON, keyed by SAML name. It is the form to store.
     *
     * @return array<array-key, mixed>
     */
    public function toArray(): array
    {
        return $this->values->members();
    }

    /**
     * The claims, spelt as in AgID's 'table' or in the 'oidc-rules'.
     *
     * @return array<array-key, mixed>
     */
    public function toOidc(string $dialect = 'table'): array
    {
        return $this->ask('convert', ['to' => 'oidc', 'dialect' => $dialect])->members();
    }

    /** An AttributeStatement. */
    public function toSaml(): string
    {
        return $this->ask('convert', ['to' => 'saml'])->text();
    }

    /** Just these SAML names or claims, so that nothing more is released. */
    public function only(string ...$names): self
    {
        return new self($this->ask('convert', ['to' => 'flat', 'only' => array_values($names)]));
    }

    public function jsonSerialize(): object
    {
        return (object) $this->toArray();
    }

    /** @return array{present: list<array-key>} */
    public function __debugInfo(): array
    {
        return ['present' => array_keys($this->toArray())];
    }

    /** @param array<string, mixed> $keys */
    private function ask(string $op, array $keys = []): Json
    {
        return Library::call($op, ['attributes' => $this, ...$keys])->at('output');
    }
}
