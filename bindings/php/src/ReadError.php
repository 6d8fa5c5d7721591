<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A document that cannot be read at all, or that is the provider's own refusal. Its message shows no value. */
final class ReadError extends Error
{
    /** @param string $kind malformed, encoding, limit, encrypted, login-failed or unsupported */
    public function __construct(
        string $message,
        public readonly string $kind,
        public readonly ?LoginFailure $failure = null,
    ) {
        parent::__construct($message);
    }

    public function loginFailure(): LoginFailure
    {
        return $this->failure ?? LoginFailure::fromStatusMessage('');
    }
}
