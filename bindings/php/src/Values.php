<?php

declare(strict_types=1);

namespace SpidAttrs;

/** @internal Flat JSON, and the conversions behind the getters. */
abstract class Values
{
    final protected function __construct(protected readonly Json $values)
    {
    }

    protected function textOf(string $name): ?string
    {
        return $this->values->at($name)->textOrNull();
    }

    protected function dateOf(string $name): ?\DateTimeImmutable
    {
        return $this->values->has($name) ? self::date($this->values->at($name)) : null;
    }

    private static function date(Json $value): \DateTimeImmutable
    {
        return new \DateTimeImmutable($value->text(), new \DateTimeZone('UTC'));
    }
}
