<?php

declare(strict_types=1);

namespace SpidAttrs;

/** @internal Flat JSON, and the conversions behind the getters. */
abstract class Values
{
    final protected function __construct(protected readonly Json $values)
    {
    }

    /**
     * @template T
     * @param callable(Json): T $convert
     * @return T|null
     */
    protected function valueOf(string $name, callable $convert): mixed
    {
        return $this->values->has($name) ? $convert($this->values->at($name)) : null;
    }

    /**
     * @template T
     * @param callable(Json): T $convert
     * @return list<T>|null
     */
    protected function listOf(string $name, callable $convert): ?array
    {
        return $this->values->has($name) ? $this->values->at($name)->map($convert) : null;
    }

    protected static function asText(Json $value): string
    {
        return $value->text();
    }

    protected static function asDate(Json $value): \DateTimeImmutable
    {
        return new \DateTimeImmutable($value->text(), new \DateTimeZone('UTC'));
    }

    protected static function asFlag(Json $value): bool
    {
        return $value->flag() === true;
    }
}
