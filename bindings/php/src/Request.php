<?php

declare(strict_types=1);

namespace SpidAttrs;

/** The attributes that a service asks for, by SAML name, claim, scope or named set. */
final class Request
{
    /** Whether a word that is both a SAML name and a claim is the SAML name, as in a policy. */
    private bool $exact = false;

    /**
     * @param list<string> $required
     * @param list<string> $optional
     * @param list<string> $scopes
     * @param list<string> $sets
     * @throws \InvalidArgumentException if the table lacks a name
     */
    public function __construct(
        public readonly array $required = [],
        public readonly array $optional = [],
        public readonly array $scopes = [],
        public readonly array $sets = [],
    ) {
        $this->call('compare', ['attributes' => new \stdClass()]);
    }

    /** @internal A policy's request. */
    public static function of(Json $asked): self
    {
        $request = new self($asked->at('required')->texts(), $asked->at('optional')->texts());
        $request->exact = $asked->at('exact')->flag() === true;
        return $request;
    }

    /** Its cost class: anagrafica or extra. */
    public function category(): string
    {
        return $this->call('request')->at('output')->at('category')->text();
    }

    /**
     * The attributes that put it in the dearer class.
     *
     * @return list<string>
     */
    public function extra(): array
    {
        return $this->call('request')->at('output')->at('extra')->texts();
    }

    /** The AttributeConsumingService for your metadata. */
    public function toSaml(?int $index = null, ?string $serviceName = null): string
    {
        $keys = ['to' => 'saml', 'index' => $index, 'service_name' => $serviceName];
        return $this->call('request', $keys)->at('output')->text();
    }

    /**
     * The claims parameter of an authorisation request.
     *
     * @return array<array-key, mixed>
     */
    public function toOidc(): array
    {
        return $this->call('request', ['to' => 'oidc'])->at('output')->members();
    }

    /**
     * The DCQL query for the credential of this type, which by default is the IT-Wallet ID.
     *
     * @param bool $simple asks for the type and what is required, with no claim_sets
     * @return array<array-key, mixed>
     */
    public function toWallet(?string $credential = null, bool $simple = false): array
    {
        $keys = ['to' => 'wallet', 'credential' => $credential, 'simple' => $simple];
        return $this->call('request', $keys)->at('output')->members();
    }

    /**
     * @internal
     * @param array<string, mixed> $keys
     */
    public function call(string $op, array $keys = []): Json
    {
        $asked = ['names' => $this->optional, 'scope' => $this->scopes, 'set' => $this->sets, 'exact' => $this->exact];
        return Library::call($op, ['required' => $this->required, ...$asked, ...$keys]);
    }
}
