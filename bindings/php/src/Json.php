<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A part of the library's answer, with typed access. */
final class Json
{
    public function __construct(#[\SensitiveParameter] private readonly mixed $value)
    {
    }

    public function at(string $key): self
    {
        return new self($this->members()[$key] ?? null);
    }

    public function has(string $key): bool
    {
        return isset($this->members()[$key]);
    }

    /** @return array<array-key, mixed> */
    public function members(): array
    {
        return is_array($this->value) ? $this->value : [];
    }

    /**
     * @template T
     * @param callable(self): T $convert
     * @return list<T>
     */
    public function map(callable $convert): array
    {
        return array_map(static fn (mixed $item): mixed => $convert(new self($item)), array_values($this->members()));
    }

    /** @return list<string> */
    public function texts(): array
    {
        return $this->map(static fn (self $item): string => $item->text());
    }

    public function text(): string
    {
        return $this->textOrNull() ?? '';
    }

    public function textOrNull(): ?string
    {
        return is_string($this->value) ? $this->value : null;
    }

    public function number(): ?int
    {
        return is_int($this->value) ? $this->value : null;
    }

    public function flag(): ?bool
    {
        return is_bool($this->value) ? $this->value : null;
    }

    /** @return array<never, never> */
    public function __debugInfo(): array
    {
        return [];
    }
}
