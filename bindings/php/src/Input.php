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
    /** The library's limit on a document, in bytes of UTF-8. */
    private const LONGEST_DOCUMENT = 1 << 20;
    /** How much of a text that is too long is kept, so that the library can see what it was meant as. */
    private const HEAD = 64;
    /** Text counts as one more value for this many bytes of JSON, so that many pieces cost no more than one. */
    private const BYTES_PER_VALUE = 12;
    private const FLAGS = JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE;

    /*
     * How much of the value under one key is converted. Bytes that are not UTF-8 have a limit of their own, since each
     * takes six in JSON. What is longer is replaced by its start and `padding` letters, which is still too long. The
     * count of values also ends an endless generator, or an array that holds itself by reference.
     */

    /** A reader refuses a whole document that is too long. */
    private const FOR_A_READER = [
        'text' => self::LONGEST_DOCUMENT,
        'bytes' => self::LONGEST_DOCUMENT,
        'padding' => self::LONGEST_DOCUMENT,
        'values' => 100_000,
    ];
    /** For a key that a policy may read. It refuses a value of over 16 KiB without splitting it. */
    private const FOR_A_POLICY = [
        'text' => self::LONGEST_DOCUMENT,
        'bytes' => 16 << 10,
        'padding' => 16 << 10,
        'values' => 100_000,
    ];
    /** For any other key, which only the advice looks at. */
    private const FOR_THE_ADVICE = ['text' => 16 << 10, 'bytes' => 256, 'padding' => 1100, 'values' => 1000];

    /** @var array<string, string> what stands in JSON for each byte that cannot stand for itself */
    private static array $escapes = [];

    /** @var array{text: int, bytes: int, padding: int, values: int} */
    private array $share;
    private int $count = 0;
    /** The depth of the values that each have a share. In a list of names and values, it is 2. */
    private int $top = 1;
    /** @var array<int, true> the objects being written, so that one which holds itself is noticed */
    private array $open = [];

    /** @param array<array-key, mixed>|null $reads */
    private function __construct(private readonly ?array $reads)
    {
        $this->share = $reads === null ? self::FOR_A_READER : self::FOR_A_POLICY;
    }

    /**
     * The member of a request that holds this input, as JSON.
     *
     * @param string|array<array-key, mixed>|object $input
     * @param array<array-key, mixed>|null $reads for a policy, has as its keys those that it may read, in lower case
     */
    public static function member(#[\SensitiveParameter] string|array|object $input, ?array $reads = null): string
    {
        if (!is_string($input)) {
            $json = (new self($reads))->value($input, 0);
            return '"input":' . ($json === '[]' ? '{}' : $json);
        }
        // A PHP string is bytes, and UTF-16 takes up to twice the room of its text.
        return $reads !== null && strlen($input) > 2 * self::LONGEST_DOCUMENT + 2
            ? '"too_large":true'
            : '"input_base64":"' . base64_encode($input) . '"';
    }

    private function value(#[\SensitiveParameter] mixed $value, int $depth): string
    {
        $this->count = $depth <= $this->top ? 0 : $this->count + 1;
        return match (true) {
            is_string($value) => $this->counted($this->string($value)),
            is_float($value) && !is_finite($value) => 'null',
            is_scalar($value), $value === null => (string) json_encode($value),
            $value instanceof \DateTimeInterface => self::text($value->format('Y-m-d\TH:i:sP')),
            $value instanceof \BackedEnum => $this->value($value->value, $depth),
            $depth === self::MOST_LEVELS => self::UNUSABLE,
            is_array($value) => $this->container($value, $depth),
            is_object($value) => $this->object($value, $depth),
            default => self::UNUSABLE,
        };
    }

    private function counted(#[\SensitiveParameter] string $json): string
    {
        $this->count += intdiv(strlen($json), self::BYTES_PER_VALUE);
        return $json;
    }

    private function object(#[\SensitiveParameter] object $value, int $depth): string
    {
        $id = spl_object_id($value);
        // A generator can be run only once, so one that the policy does not read is left alone.
        if (isset($this->open[$id]) || ($value instanceof \Generator && $this->share === self::FOR_THE_ADVICE)) {
            return self::UNUSABLE;
        }
        $this->open[$id] = true;
        try {
            return match (true) {
                $value instanceof \JsonSerializable => $this->value($value->jsonSerialize(), $depth),
                $value instanceof \Traversable => $this->container($value, $depth),
                default => $this->container(get_object_vars($value), $depth, isList: false),
            };
        } catch (\Throwable) {
            return self::UNUSABLE;
        } finally {
            unset($this->open[$id]);
        }
    }

    /**
     * With keys that are all integers it is a list, even with the gaps that array_filter leaves.
     *
     * @param iterable<mixed, mixed> $entries
     */
    private function container(#[\SensitiveParameter] iterable $entries, int $depth, bool $isList = true): string
    {
        [$keys, $values] = [[], []];
        /**
         * @var mixed $key
         * @var mixed $value
         */
        foreach ($entries as $key => $value) {
            $isList = $isList && is_int($key);
            $name = is_scalar($key) ? (string) $key : '';
            if ($depth === 0) {
                $this->top = $isList ? 2 : 1;
            }
            $keys[] = $name;
            $values[] = $isList || $this->keepsTheShare($name)
                ? $this->value($value, $depth + 1)
                : $this->unread($value, $depth + 1);
            if ($depth >= $this->top && $this->count > $this->share['values']) {
                return self::UNUSABLE;
            }
        }
        $member = static fn (string $key, string $json): string => self::text($key) . ':' . $json;
        return $isList
            ? '[' . implode(',', $values) . ']'
            : '{' . implode(',', array_map($member, $keys, $values)) . '}';
    }

    private function keepsTheShare(string $key): bool
    {
        return $this->share !== self::FOR_A_POLICY || isset($this->reads[strtolower($key)]);
    }

    /** A key that is not read has a share of its own, and so takes nothing from those beside it. */
    private function unread(#[\SensitiveParameter] mixed $value, int $depth): string
    {
        $count = $this->count;
        [$this->share, $this->count] = [self::FOR_THE_ADVICE, 0];
        try {
            return $this->value($value, $depth);
        } finally {
            [$this->share, $this->count] = [self::FOR_A_POLICY, $count];
        }
    }

    private function string(#[\SensitiveParameter] string $bytes): string
    {
        if (strlen($bytes) <= $this->share['text'] && preg_match('//u', $bytes) === 1) {
            return self::text($bytes);
        }
        if (strlen($bytes) > $this->share['bytes']) {
            $head = $this->string(substr($bytes, 0, self::HEAD));
            return substr($head, 0, -1) . str_repeat('x', $this->share['padding']) . '"';
        }
        // The library decodes bytes that are not UTF-8. They reach it as the escapes \udc80 to \udcff.
        if (self::$escapes === []) {
            foreach ([...range(0, 0x1f), ord('"'), ord('\\'), ...range(0x80, 0xff)] as $byte) {
                self::$escapes[chr($byte)] = sprintf($byte < 0x80 ? '\u00%02x' : '\udc%02x', $byte);
            }
        }
        return '"' . strtr($bytes, self::$escapes) . '"';
    }

    private static function text(#[\SensitiveParameter] string $text): string
    {
        return (string) json_encode($text, self::FLAGS);
    }
}
