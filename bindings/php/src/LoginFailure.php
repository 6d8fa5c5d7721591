<?php

declare(strict_types=1);

namespace SpidAttrs;

/** Why a login failed: AgID's code, the cause (citizen, service, provider or unknown), and its messages. */
final class LoginFailure
{
    private function __construct(
        public readonly ?int $code,
        public readonly string $cause,
        public readonly string $messageIt,
        public readonly string $messageEn,
    ) {
    }

    /** Finds `ErrorCode nrNN` in a StatusMessage, or in the text of a SAML library's error. */
    public static function fromStatusMessage(#[\SensitiveParameter] string $message): self
    {
        return self::of(Library::call('failure', ['status_message' => $message])->at('output'));
    }

    /** @internal */
    public static function of(Json $failure): self
    {
        return new self(
            $failure->at('code')->number(),
            $failure->at('cause')->text(),
            $failure->at('message')->at('it')->text(),
            $failure->at('message')->at('en')->text(),
        );
    }
}
