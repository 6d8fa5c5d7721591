<?php

declare(strict_types=1);

namespace SpidAttrs;

/** What can key an account. Store its key, which is stable and parses back. */
final class Identifier
{
    private function __construct(public readonly string $kind, public readonly string $value)
    {
    }

    /** @throws \InvalidArgumentException if it is not the key of a sound identifier */
    public static function parse(#[\SensitiveParameter] string $key): self
    {
        return self::of(Library::call('identifier', ['text' => $key])->at('output'));
    }

    /** @internal */
    public static function of(Json $identifier): self
    {
        return new self($identifier->at('kind')->text(), $identifier->at('value')->text());
    }

    /** The text `kind:value`. It is personal data. */
    public function key(): string
    {
        return "{$this->kind}:{$this->value}";
    }

    /** @return array{kind: string} */
    public function __debugInfo(): array
    {
        return ['kind' => $this->kind];
    }
}
