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
     * @param int|null $level the login's, which is the policy's or higher; a policy with no level gives none
     * @param string|null $holder person, organisation or both; a policy with no holders gives none
     */
    public function __construct(
        #[\SensitiveParameter] public readonly string $key,
        public readonly Attributes $attributes,
        public readonly array $findings,
        public readonly ?int $level = null,
        public readonly ?string $holder = null,
    ) {
    }

    /**
     * An earlier release stored no level and no holder.
     *
     * @param array{key: string, attributes: Attributes, findings: list<Finding>, level?: ?int, holder?: ?string} $data
     */
    public function __unserialize(#[\SensitiveParameter] array $data): void
    {
        $this->__construct(...$data);
    }

    /** @return array{attributes: Attributes, findings: list<Finding>} */
    public function __debugInfo(): array
    {
        return ['attributes' => $this->attributes, 'findings' => $this->findings];
    }
}
