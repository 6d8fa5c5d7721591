<?php

declare(strict_types=1);

namespace SpidAttrs;

/** One thing to say about an attribute or a document. It holds no value, so it is safe to log. */
final class Finding implements \Stringable
{
    public function __construct(
        public readonly string $code,
        public readonly string $severity,
        public readonly ?string $attribute,
        public readonly string $message,
    ) {
    }

    /** @internal */
    public static function of(Json $finding): self
    {
        return new self(
            $finding->at('code')->text(),
            $finding->at('severity')->text(),
            $finding->at('attribute')->textOrNull(),
            $finding->at('message')->text(),
        );
    }

    public function __toString(): string
    {
        // A name that the table lacks is the sender's text, and must not forge a line in a log.
        $name = preg_replace('/[\pC\p{Zl}\p{Zp}]/u', '?', rtrim(' ' . ($this->attribute ?? ''), ' ')) ?? '';
        return "{$this->severity}[{$this->code}]{$name}: {$this->message}";
    }
}
