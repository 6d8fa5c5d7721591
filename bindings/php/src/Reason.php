<?php

declare(strict_types=1);

namespace SpidAttrs;

/** Why one attribute refuses a login. Its code is missing, invalid, conflict, checksum or nonconforming. */
final class Reason
{
    public function __construct(
        public readonly string $attribute,
        public readonly string $code,
        public readonly string $message,
    ) {
    }

    /** @internal */
    public static function of(Json $reason): self
    {
        return new self($reason->at('attribute')->text(), $reason->at('code')->text(), $reason->at('message')->text());
    }
}
