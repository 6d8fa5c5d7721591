<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A login or a document that cannot be used. Its message shows no value, so it is safe to log. */
abstract class Error extends \RuntimeException
{
    /** What to tell the citizen. */
    abstract public function loginFailure(): LoginFailure;
}
