<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A call of LoginPolicy::admit that is wrong, whatever the login. It is a fault in the service's own code. */
final class WrongCall extends \InvalidArgumentException
{
    /**
     * @param LoginFailure $failure what to tell the citizen
     * @param string $problem the same stable code that the other errors of admit have
     */
    public function __construct(
        string $message,
        public readonly LoginFailure $failure,
        public readonly string $problem,
    ) {
        parent::__construct($message);
    }

    public function loginFailure(): LoginFailure
    {
        return $this->failure;
    }
}
