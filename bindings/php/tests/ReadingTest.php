<?php

declare(strict_types=1);

namespace SpidAttrs\Tests;

use PHPUnit\Framework\TestCase;
use SpidAttrs\Attributes;
use SpidAttrs\Identifier;
use SpidAttrs\LoginFailure;
use SpidAttrs\Place;
use SpidAttrs\Reader;
use SpidAttrs\ReadError;
use SpidAttrs\Reading;
use SpidAttrs\Request;

final class ReadingTest extends TestCase
{
    private static function found(Reading $reading): array
    {
        return array_map(fn ($finding) => ($finding->attribute ?? '*') . " {$finding->code}", $reading->findings);
    }

    public static function cases(): iterable
    {
        foreach (file(__DIR__ . '/../../tests/cases.jsonl') as $line) {
            $case = json_decode($line, true);
            yield $case['name'] => [$case];
        }
    }

    /** @dataProvider cases */
    public function testTheSharedCasesHold(array $case): void
    {
        $request = $case['request'];
        try {
            $reader = new Reader($request['map'] ?? [], $request['at'] ?? []);
            $reading = $reader->{$request['from']}($request['input']);
            self::assertEquals($case['attributes'], $reading->attributes->toArray());
            self::assertSame($case['findings'], self::found($reading));
            $keys = array_map(fn ($identifier) => $identifier->key(), $reading->attributes->identifiers());
            self::assertSame($case['identifiers'] ?? [], $keys);
        } catch (ReadError $error) {
            self::assertSame($case['error_kind'], $error->kind);
            self::assertSame($case['failure'] ?? null, $error->failure?->code);
        }
    }

    public function testValuesAreTypedAndConvert(): void
    {
        $person = (new Reader())->saml(file_get_contents(__DIR__ . '/../../../samples/response.xml'))->attributes;
        self::assertSame('1945-12-23 00:00', $person->dateOfBirth()->format('Y-m-d H:i'));
        self::assertSame(['Irrealtà', null], [$person->familyName(), $person->domicileNation()]);
        self::assertSame(['gender' => 'female'], $person->only('gender')->toOidc('oidc-rules'));
        self::assertEquals($person, (new Reader())->saml($person->toSaml())->attributes);
        self::assertEquals($person, Attributes::fromArray($person->toArray()));
        self::assertEquals($person, unserialize(serialize($person)));
        self::assertCount(3, Attributes::sample(count: 3));
    }

    public function testBooleansAndListsAreTyped(): void
    {
        $person = Attributes::fromArray(['email_verified' => false, 'nationalities' => ['IT', 'FR']]);
        self::assertSame([false, null], [$person->emailVerified(), $person->phoneNumberVerified()]);
        self::assertSame(['IT', 'FR'], $person->nationalities());
    }

    public function testBytesThatAreNotUtf8CostNoLogin(): void
    {
        self::assertSame('Provà', (new Reader())->flat("{\"name\": \"Prov\xe0\"}")->attributes->name());
        self::assertSame(['name encoding'], self::found((new Reader())->flat(['name' => "Prov\xe0"])));
    }

    public function testARequestIsWrittenAndCompared(): void
    {
        $request = new Request(required: ['fiscalNumber'], optional: ['email']);
        self::assertSame('extra', $request->category());
        self::assertArrayHasKey('email', $request->toOidc()['userinfo']);
        self::assertSame([['path' => ['tax_id_code']]], $request->toWallet()['credentials'][0]['claims']);
        self::assertSame('pid', $request->toWallet('urn:eudi:pid:it:1')['credentials'][0]['id']);
        self::assertStringContainsString('index="3"', $request->toSaml(3, 'Prova'));
        $compared = (new Reader())->flat(['email' => 'a@example.org'])->compare($request);
        self::assertSame([['fiscalNumber missing'], false], [self::found($compared), $compared->isOk()]);
    }

    public function testTheQuestionsAfterALoginAreAnswered(): void
    {
        $samples = __DIR__ . '/../../../samples';
        $person = (new Reader())->flat(file_get_contents("{$samples}/flat.json"))->attributes;
        self::assertSame([55, 'both'], [$person->ageOn(new \DateTime('2000-12-23')), $person->holder()]);
        self::assertStringStartsWith('Piazza Inventata 28, ', $person->homeAddress());
        self::assertEquals($person->identifiers()[0], Identifier::parse($person->identifiers()[0]->key()));
        self::assertTrue(Attributes::sameName($person->familyName(), "IRREALTA'"));
        self::assertSame('service', LoginFailure::fromStatusMessage('ErrorCode nr08')->cause);
        self::assertSame('MILANO', Place::ofBirth("{$samples}/places", $person)->name);
        self::assertCount(2, Place::find("{$samples}/places", "Sant'Esempio"));
    }

    public function testNothingShowsAValue(): void
    {
        $reading = (new Reader())->flat(['name' => 'Segreto', 'gender' => 'Segreto', "a\nb" => 'Segreto']);
        self::assertStringNotContainsString('Segreto', print_r($reading, true));
        self::assertSame('note[unknown] a?b: not in the table', (string) $reading->findings[1]);
        ini_set('zend.exception_ignore_args', '0');
        ini_set('zend.exception_string_param_max_len', '100');
        try {
            (new Reader())->oidc('Segreto');
            self::fail();
        } catch (ReadError $error) {
            self::assertStringNotContainsString('Segreto', (string) $error);
        }
    }
}
