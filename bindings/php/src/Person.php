<?php

declare(strict_types=1);

namespace SpidAttrs;

/** Someone who may sign in. It can be kept in a session, and var_dump shows no value. */
final class Person
{
    /**
     * @param string $key which account is theirs; compare it exactly, since its case matters
     * @param Attributes $attributes those that the policy asked for, and no others
     * @param list<Finding> $findings what was repaired, tolerated or left out among them
     */
    public function __construct(
        #[\SensitiveParameter] public readonly string $key,
        public readonly Attributes $attributes,
        public readonly array $findings,
    ) {
    }

    /** @return array{attributes: Attributes, findings: list<Finding>} */
    public function __debugInfo(): array
    {
        return ['attributes' => $this->attributes, 'findings' => $this->findings];
    }
}
