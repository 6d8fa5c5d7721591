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
     * Made-up identities for tests. The same seed gives the same ones, and admit takes each.
     *
     * @param string|null $who one of the table's test people; no value that can key an account then repeats
     * @param \DateTimeInterface|string|null $born their date of birth, with a tax code to match
     * @return list<self>
     */
    public static function sample(
        int $seed = 0,
        int $count = 1,
        ?string $who = null,
        \DateTimeInterface|string|null $born = null,
    ): array {
        $day = $born instanceof \DateTimeInterface ? $born->format('Y-m-d') : $born;
        $keys = ['seed' => $seed, 'count' => $count, 'who' => $who, 'born' => $day];
        return Library::call('sample', $keys)->at('output')->map(self::of(...));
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
     * Writes them as 'saml', 'oidc' or 'flat', with a finding for each that the format cannot hold.
     *
     * @param list<string>|null $only releases nothing else; a word that is both a name and a claim is read by $to
     */
    public function convert(string $to, ?array $only = null, string $dialect = 'table'): Conversion
    {
        $keys = ['to' => $to, 'only' => $only, 'dialect' => $dialect];
        $answer = Library::call('convert', ['attributes' => $this, ...$keys]);
        $output = $answer->at('output')->textOrNull() ?? $answer->at('output')->members();
        return new Conversion($output, $answer->at('findings')->map(Finding::of(...)));
    }

    /**
     * The claims, spelt as in AgID's 'table' or in the 'oidc-rules'.
     *
     * json_encode writes an empty array as []. To send claims as JSON, encode convert('oidc') instead.
     *
     * @param list<string>|null $only
     * @return array<array-key, mixed>
     */
    public function toOidc(string $dialect = 'table', ?array $only = null): array
    {
        return $this->ask('convert', ['to' => 'oidc', 'dialect' => $dialect, 'only' => $only])->members();
    }

    /**
     * An AttributeStatement.
     *
     * @param list<string>|null $only
     */
    public function toSaml(?array $only = null): string
    {
        return $this->ask('convert', ['to' => 'saml', 'only' => $only])->text();
    }

    /** Just these SAML names or claims. A word that is both is the SAML name. */
    public function only(string ...$names): self
    {
        return new self($this->ask('convert', ['to' => 'flat', 'only' => array_values($names)]));
    }

    /** Whether this attribute has a value that follows the table, check character included. */
    public function conforms(string $name): bool
    {
        return $this->ask('detail', ['name' => $name])->at('conforms')->flag() === true;
    }

    /** This attribute's value without a prefix such as TINIT-. */
    public function withoutPrefix(string $name): ?string
    {
        return $this->ask('detail', ['name' => $name])->at('without_prefix')->textOrNull();
    }

    /**
     * The parts of a record, such as the identity document, by name. A date is YYYY-MM-DD.
     *
     * @return array<array-key, string>
     */
    public function parts(string $name): array
    {
        $parts = $this->ask('detail', ['name' => $name])->at('parts');
        return array_combine(array_keys($parts->members()), $parts->texts());
    }

    /**
     * What can key an account, strongest first. A slip or a placeholder is never among them.
     *
     * @return list<Identifier>
     */
    public function identifiers(): array
    {
        return $this->ask('person')->at('identifiers')->map(Identifier::of(...));
    }

    /** The age on that day. A birthday on 29 February falls on 1 March in other years. */
    public function ageOn(\DateTimeInterface $day): ?int
    {
        return $this->ask('person', ['on' => $day->format('Y-m-d')])->at('age')->number();
    }

    /** Whose identity it is: person, organisation or both; null if nothing tells. */
    public function holder(): ?string
    {
        return $this->ask('person')->at('holder')->textOrNull();
    }

    /** The home address on one line, from whichever attributes came. */
    public function homeAddress(): ?string
    {
        return $this->ask('person')->at('home_address')->textOrNull();
    }

    /** Whether two names are the same apart from case, accents and apostrophes. */
    public static function sameName(#[\SensitiveParameter] string $first, #[\SensitiveParameter] string $second): bool
    {
        return Library::call('same_name', ['first' => $first, 'second' => $second])->at('output')->flag() === true;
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
