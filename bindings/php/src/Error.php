<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A login or a document that cannot be used. Its message shows no value, so it is safe to log. */
abstract class Error extends \RuntimeException
{
    /** What went wrong, as one stable code such as level-too-low. Every error from admit has one. */
    public ?string $problem = null;

    /** What to tell the citizen. */
    abstract public function loginFailure(): LoginFailure;
}
