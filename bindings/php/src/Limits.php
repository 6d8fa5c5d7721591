<?php

declare(strict_types=1);

namespace SpidAttrs;

/** @internal The library's limits on converting a map. The manual's page on the JSON interface explains each. */
final class Limits
{
    public readonly int $document;
    public readonly int $values;
    public readonly int $text;
    public readonly int $head;
    public readonly int $depth;
    public readonly int $entries;
    public readonly string $cut;

    public function __construct(Json $limits)
    {
        $this->document = (int) $limits->at('document')->number();
        $this->values = (int) $limits->at('values')->number();
        $this->text = (int) $limits->at('text')->number();
        $this->head = (int) $limits->at('head')->number();
        $this->depth = (int) $limits->at('depth')->number();
        $this->entries = (int) $limits->at('entries')->number();
        $this->cut = $limits->at('cut')->text();
    }
}
