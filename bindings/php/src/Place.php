<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * A town as it was in one period, or a foreign country, whose province is EE.
 *
 * `$folder` holds the official files. They are read again only when one changes.
 */
final class Place
{
    private function __construct(
        public readonly string $code,
        public readonly string $name,
        public readonly ?string $otherName,
        public readonly string $province,
        public readonly ?string $country,
    ) {
    }

    /**
     * The places with this cadastral code or name, as they were on that day or last were.
     *
     * @return list<self>
     */
    public static function find(string $folder, string $codeOrName, ?\DateTimeInterface $on = null): array
    {
        return self::ask(['places' => $folder, 'query' => $codeOrName, 'on' => $on?->format('Y-m-d')]);
    }

    /** Where the person was born, by the place of birth or else by the tax code. */
    public static function ofBirth(string $folder, Attributes $person): ?self
    {
        return self::ask(['places' => $folder, 'attributes' => $person])[0] ?? null;
    }

    /** @return array<never, never> */
    public function __debugInfo(): array
    {
        return [];
    }

    /**
     * @param array<string, mixed> $keys
     * @return list<self>
     */
    private static function ask(array $keys): array
    {
        return Library::call('place', $keys)->at('output')->map(static fn (Json $place): self => new self(
            $place->at('code')->text(),
            $place->at('name')->text(),
            $place->at('other_name')->textOrNull(),
            $place->at('province')->text(),
            $place->at('country')->textOrNull(),
        ));
    }
}
