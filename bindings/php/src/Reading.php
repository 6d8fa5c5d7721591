<?php

declare(strict_types=1);

namespace SpidAttrs;

/** A document's usable attributes, and the findings on it. */
final class Reading
{
    /** @param list<Finding> $findings */
    public function __construct(
        public readonly string $form,
        public readonly Attributes $attributes,
        public readonly array $findings,
    ) {
    }

    /** @internal */
    public static function of(Json $answer): self
    {
        $findings = $answer->at('findings')->map(Finding::of(...));
        return new self($answer->at('form')->text(), Attributes::of($answer->at('attributes')), $findings);
    }

    /** Whether no finding is an error. */
    public function isOk(): bool
    {
        $severities = array_column($this->findings, 'severity');
        return Library::call('verdict', ['severities' => $severities])->at('ok')->flag() === true;
    }

    /** This reading with `missing`, `not-provided` and `unrequested` added. */
    public function compare(Request $request): self
    {
        $answer = $request->call('compare', ['attributes' => $this->attributes, 'from' => $this->form]);
        $more = $answer->at('findings')->map(Finding::of(...));
        return new self($this->form, $this->attributes, [...$this->findings, ...$more]);
    }
}
