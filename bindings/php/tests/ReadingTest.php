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
        $reading = (new Reader())->flat(['name' => "\"Prov\xe0", 'familyName' => 'Irrealtà']);
        self::assertSame(['name' => '"Provà', 'familyName' => 'Irrealtà'], $reading->attributes->toArray());
        self::assertContains('name encoding', self::found($reading));
    }

    public function testARequestIsWrittenAndCompared(): void
    {
        $request = new Request(required: ['fiscalNumber'], optional: ['email']);
        $table = json_decode(file_get_contents(__DIR__ . '/../../../docs/table.json'), true);
        $rows = array_column($table['attribute'], null, 'flat');
        $extra = array_filter(['fiscalNumber', 'email'], fn ($name) => $rows[$name]['category'] === 'extra');
        self::assertSame(array_values($extra), $request->extra());
        self::assertSame($extra ? 'extra' : 'anagrafica', $request->category());
        self::assertArrayHasKey($rows['email']['oidc'], $request->toOidc()['userinfo']);
        self::assertSame(['path' => ['vct']], $request->toWallet(simple: true)['credentials'][0]['claims'][0]);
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

    public function testWhatRustHasAsMethodsIsAskedByName(): void
    {
        $person = (new Reader())->saml(file_get_contents(__DIR__ . '/../../../samples/response.xml'))->attributes;
        self::assertSame('2035-08-23', $person->parts('idCard')['expires']);
        self::assertSame('RRLMVN45T63F205Y', $person->withoutPrefix('fiscalNumber'));
        self::assertSame([true, false], [$person->conforms('name'), $person->conforms('mobilePhone')]);
        self::assertSame('3000000914', Reader::checkValue('mobilePhone', '300 000 0914')->attributes->mobilePhone());
        self::assertSame(['gender' => 'F'], $person->toOidc(only: ['gender']));
        $nobody = $person->only();
        self::assertSame(['{}', '{}'], [json_encode($nobody), json_encode($nobody->convert('oidc'))]);
        $this->expectExceptionMessage('did you mean familyName');
        new Request(['familyname']);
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
