<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A login that does not meet the policy. Its message shows no value. */
final class LoginRefused extends Error
{
    /**
     * @param list<Reason> $reasons one for each attribute at fault, for the log
     * @param LoginFailure $failure what to tell the citizen
     * @param list<Finding> $findings
     */
    public function __construct(
        string $message,
        public readonly array $reasons,
        public readonly LoginFailure $failure,
        public readonly array $findings,
    ) {
        parent::__construct($message);
    }

    public function loginFailure(): LoginFailure
    {
        return $this->failure;
    }

    /** @internal */
    public static function of(Json $answer): self
    {
        return new self(
            $answer->at('error')->text(),
            $answer->at('reasons')->map(Reason::of(...)),
            LoginFailure::of($answer->at('failure')),
            $answer->at('findings')->map(Finding::of(...)),
        );
    }
}
