<?php

declare(strict_types=1);

namespace SpidAttrs;

/**
 * @internal A document or a map, as the library takes it. It keeps the contract for converters in the manual's page on
 * the JSON interface, so no value can make it fail, and nothing is dropped in silence.
 */
final class Input
{
    private const UNUSABLE = '[[]]';
    private const FLAGS = JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE;

    /** @var array<string, string> what stands in JSON for each byte that cannot stand for itself */
    private static array $escapes = [];

    /** @var array{int, int} how many values may still be written under keys that are not read, and in the entry */
    private array $valuesLeft;
    /** @var array{int, int} the same for text */
    private array $textLeft;
    /** @var array<int, true> the objects being written, so that one which holds itself is noticed */
    private array $open = [];

    /** @param array<array-key, mixed>|null $reads for a policy, has as its keys those that it may read, in lower case */
    public function __construct(private readonly Limits $limits, private readonly ?array $reads)
    {
        $this->valuesLeft = [$limits->values, $limits->values];
        $this->textLeft = [$limits->text, $limits->text];
    }

    /**
     * The member of a request that holds this input, as JSON.
     *
     * @param string|array<array-key, mixed>|object $input
     */
    public function member(#[\SensitiveParameter] string|array|object $input): string
    {
        if (!is_string($input)) {
            $json = $this->value($input);
            return '"input":' . ($json === '[]' ? '{}' : $json);
        }
        // A PHP string is bytes, and UTF-16 takes up to twice the room of its text.
        return $this->reads !== null && strlen($input) > 2 * $this->limits->document + 2
            ? '"too_large":true'
            : '"input_base64":"' . base64_encode($input) . '"';
    }

    public function value(#[\SensitiveParameter] mixed $value, int $depth = 0, bool $isRead = true): string
    {
        return match (true) {
            is_string($value) => $this->string($value, $isRead),
            // A table of data writes NaN for "no value". In a login, NaN is an unusable value.
            is_float($value) && !is_finite($value) => $this->reads === null ? 'null' : self::UNUSABLE,
            is_scalar($value), $value === null => (string) json_encode($value),
            $value instanceof \DateTimeInterface => self::text($value->format('Y-m-d\TH:i:sP')),
            $value instanceof \BackedEnum => $this->value($value->value, $depth, $isRead),
            is_array($value) => $this->container($value, $depth, $isRead),
            is_object($value) => $this->object($value, $depth, $isRead),
            default => self::UNUSABLE,
        };
    }

    private function object(#[\SensitiveParameter] object $value, int $depth, bool $isRead): string
    {
        $id = spl_object_id($value);
        // A generator can be run only once, so one that the policy does not read is left alone.
        if (isset($this->open[$id]) || ($value instanceof \Generator && !$isRead)) {
            return self::UNUSABLE;
        }
        $this->open[$id] = true;
        try {
            // SimpleXMLElement is among those that have text, and yet give nothing to iterate over.
            $mayBeEmpty = $depth === 0 || $value instanceof \stdClass || $value instanceof \ArrayAccess;
            if ($value instanceof \JsonSerializable) {
                return $this->value($value->jsonSerialize(), $depth, $isRead);
            }
            $json = $value instanceof \Traversable
                ? $this->container($value, $depth, $isRead)
                : $this->container(get_object_vars($value), $depth, $isRead, isList: false);
            return !$mayBeEmpty && in_array($json, ['[]', '{}'], true) ? self::UNUSABLE : $json;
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
    private function container(
        #[\SensitiveParameter] iterable $entries,
        int $depth,
        bool $isRead,
        bool $isList = true,
    ): string {
        [$keys, $values] = [[], []];
        try {
            /**
             * @var mixed $key
             * @var mixed $value
             */
            foreach ($entries as $key => $value) {
                $isList = $isList && is_int($key);
                $keys[] = $name = is_scalar($key) ? (string) $key : '';
                $readsKey = $isRead && ($isList || $this->reads === null || isset($this->reads[strtolower($name)]));
                if (!$this->hasRoom(count($values), $depth, $isRead, $readsKey)) {
                    return self::text($this->limits->cut);
                }
                $values[] = $this->value($value, $depth + 1, $readsKey);
            }
        } catch (\Throwable) {
            return $values === [] ? self::UNUSABLE : self::text($this->limits->cut);
        }
        $member = static fn (string $key, string $json): string => self::text($key) . ':' . $json;
        return $isList
            ? '[' . implode(',', $values) . ']'
            : '{' . implode(',', array_map($member, $keys, $values)) . '}';
    }

    /** Counts the next entry of a container, and says whether the limits have room for it. */
    private function hasRoom(int $index, int $depth, bool $readsContainer, bool $readsEntry): bool
    {
        if ($depth === 0) {
            [$this->valuesLeft[1], $this->textLeft[1]] = [$this->limits->values, $this->limits->text];
        } elseif ($readsContainer === $readsEntry && --$this->valuesLeft[$readsEntry ? 1 : 0] < 0) {
            return false;
        }
        return $index < $this->limits->entries && $depth < $this->limits->depth;
    }

    /** Writes a string, shortened if it no longer fits. A byte that is not UTF-8 takes six in JSON. */
    private function string(#[\SensitiveParameter] string $bytes, bool $isRead): string
    {
        $room = max($this->textLeft[$isRead ? 1 : 0], 6 * $this->limits->head);
        $fits = 6 * strlen($bytes) <= $room || (strlen($bytes) <= $room && preg_match('//u', $bytes) === 1);
        $json = self::bytes($fits ? $bytes : substr($bytes, 0, $this->limits->head) . $this->limits->cut);
        $this->textLeft[$isRead ? 1 : 0] = $room - strlen($json);
        return $json;
    }

    private static function bytes(#[\SensitiveParameter] string $bytes): string
    {
        if (preg_match('//u', $bytes) === 1) {
            return self::text($bytes);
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
