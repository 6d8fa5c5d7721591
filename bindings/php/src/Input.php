<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * @internal A document or a map, as the library takes it. No value can make this fail: one that has no JSON form is
 * written as a value that no attribute accepts.
 */
final class Input
{
    private const UNUSABLE = '[[]]';
    private const MOST_LEVELS = 32;
    /** For each top-level key. It ends an array that holds itself by reference. */
    private const MOST_VALUES = 100_000;
    private const FLAGS = JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE;

    private int $count = 0;
    /** @var array<int, true> the objects being written, so that one which holds itself is noticed */
    private array $open = [];

    /**
     * The member of a request that holds this input, as JSON.
     *
     * @param string|array<array-key, mixed>|object $input
     */
    public static function member(#[\SensitiveParameter] string|array|object $input): string
    {
        if (!is_string($input)) {
            $json = (new self())->value($input, 0);
            return '"input":' . ($json === '[]' ? '{}' : $json);
        }
        // A PHP string does not say whether it is text. UTF-16 may pass for UTF-8, but it has NULs.
        return self::isUtf8($input) && !str_contains($input, "\0")
            ? '"input":' . self::text($input)
            : '"input_base64":"' . base64_encode($input) . '"';
    }

    private function value(#[\SensitiveParameter] mixed $value, int $depth): string
    {
        $this->count = $depth === 1 ? 0 : $this->count + 1;
        return match (true) {
            is_string($value) => self::isUtf8($value) ? self::text($value) : self::bytes($value),
            is_float($value) && !is_finite($value) => 'null',
            is_scalar($value), $value === null => (string) json_encode($value),
            $value instanceof \DateTimeInterface => self::text($value->format('Y-m-d\TH:i:sP')),
            $value instanceof \BackedEnum => $this->value($value->value, $depth),
            $depth === self::MOST_LEVELS, $this->count > self::MOST_VALUES => self::UNUSABLE,
            is_array($value) => $this->container($value, $depth),
            is_object($value) => $this->object($value, $depth),
            default => self::UNUSABLE,
        };
    }

    private function object(#[\SensitiveParameter] object $value, int $depth): string
    {
        $id = spl_object_id($value);
        if (isset($this->open[$id])) {
            return self::UNUSABLE;
        }
        $this->open[$id] = true;
        try {
            return match (true) {
                $value instanceof \JsonSerializable => $this->value($value->jsonSerialize(), $depth),
                $value instanceof \ArrayObject => $this->container($value->getArrayCopy(), $depth),
                default => $this->members(get_object_vars($value), $depth),
            };
        } catch (\Throwable) {
            return self::UNUSABLE;
        } finally {
            unset($this->open[$id]);
        }
    }

    /**
     * An array whose keys are all integers is a list, even with the gaps that array_filter leaves.
     *
     * @param array<array-key, mixed> $array
     */
    private function container(#[\SensitiveParameter] array $array, int $depth): string
    {
        if (array_filter(array_keys($array), is_string(...)) !== []) {
            return $this->members($array, $depth);
        }
        $items = array_map(fn (mixed $item): string => $this->value($item, $depth + 1), $array);
        return $this->bounded('[' . implode(',', $items) . ']', $depth);
    }

    /** @param array<array-key, mixed> $members */
    private function members(#[\SensitiveParameter] array $members, int $depth): string
    {
        $write = fn (int|string $key, mixed $value): string
            => self::text((string) $key) . ':' . $this->value($value, $depth + 1);
        return $this->bounded('{' . implode(',', array_map($write, array_keys($members), $members)) . '}', $depth);
    }

    private function bounded(#[\SensitiveParameter] string $json, int $depth): string
    {
        return $depth > 0 && $this->count > self::MOST_VALUES ? self::UNUSABLE : $json;
    }

    private static function isUtf8(#[\SensitiveParameter] string $bytes): bool
    {
        return preg_match('//u', $bytes) === 1;
    }

    private static function text(#[\SensitiveParameter] string $text): string
    {
        return (string) json_encode($text, self::FLAGS);
    }

    /** The library decodes bytes that are not UTF-8. They reach it as the escapes \udc80 to \udcff. */
    private static function bytes(#[\SensitiveParameter] string $bytes): string
    {
        $escape = static fn (string $byte): string => (ord($byte) < 0x80 ? '\u00' : '\udc') . bin2hex($byte);
        return '"' . implode('', array_map($escape, str_split($bytes))) . '"';
    }
}
