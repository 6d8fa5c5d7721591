<?php

declare(strict_types=1);

namespace SpidAttrs;

/** Attributes in another format. json_encode gives the output, and writes an empty one as {}. */
final class Conversion implements \JsonSerializable
{
    /**
     * @param string|array<array-key, mixed> $output SAML as a string, or JSON as an array
     * @param list<Finding> $findings what the writer had to say
     */
    public function __construct(
        #[\SensitiveParameter] public readonly string|array $output,
        public readonly array $findings,
    ) {
    }

    public function jsonSerialize(): string|object
    {
        return is_string($this->output) ? $this->output : (object) $this->output;
    }

    /** @return array{findings: list<Finding>} */
    public function __debugInfo(): array
    {
        return ['findings' => $this->findings];
    }
}
