<?php

declare(strict_types=1);

namespace SpidAttrs\Tests;

use PHPUnit\Framework\TestCase;
use SpidAttrs\Attributes;
use SpidAttrs\Error;
use SpidAttrs\LoginPolicy;
use SpidAttrs\Reader;

/** The level, holders, test people, and values that a host program may hand over. */
final class DecisionTest extends TestCase
{
    private const CODE = 'TINIT-RRLMVN45T63F205Y';

    public function testEveryQuestionHasAnAnswerWhenAnAttributeIsAbsent(): void
    {
        foreach (file(__DIR__ . '/../../tests/questions.jsonl') as $line) {
            $case = json_decode($line, true);
            [$person, $name] = [Attributes::fromArray($case['attributes']), $case['attribute']];
            self::assertSame($case['expect'], [
                'conforms' => $person->conforms($name),
                'without_prefix' => $person->withoutPrefix($name),
                'parts' => $person->parts($name),
                'age' => $person->ageOn(new \DateTime('2026-01-01')),
                'holder' => $person->holder(),
                'home_address' => $person->homeAddress(),
                'identifiers' => array_map(fn ($known) => $known->key(), $person->identifiers()),
                'only' => $person->only($name)->toArray(),
                'clean' => Reader::cleanValue($name, $case['typed']),
            ]);
        }
    }

    public function testThePolicyAndThePersonKeepTheLevelAndTheHolderWhenStored(): void
    {
        $policy = unserialize(serialize(new LoginPolicy(level: 2, holders: ['person', 'both'])));
        [$sent] = Attributes::sample(who: 'professional', born: new \DateTime('1990-05-01'));
        $person = unserialize(serialize($policy->admit('oidc', $sent, acr: $policy->acrToRequest)));
        self::assertSame([2, 'both'], [$person->level, $person->holder]);
        self::assertStringContainsString('90E', $person->key);
    }

    public function testAPolicysRequestKeepsItsMeaning(): void
    {
        $this->expectExceptionMessage('address has no OIDC claim');
        unserialize(serialize((new LoginPolicy(['address']))->request))->toOidc();
    }

    public function testOneCatchServesEveryFailedLogin(): void
    {
        $calls = [
            fn () => (new LoginPolicy())->admit('oidc', ['error' => 'access_denied']),
            fn () => (new LoginPolicy())->admit('oidc', []),
            fn () => (new LoginPolicy())->admit('saml', str_repeat('<', 10 << 20)),
            fn () => (new Reader())->saml('<'),
        ];
        foreach ($calls as $call) {
            try {
                $call();
            } catch (Error $error) {
                $causes[] = $error->loginFailure()->cause;
            }
        }
        self::assertSame(['citizen', 'provider', 'unknown', 'unknown'], $causes);
    }

    public function testALargeValueCostsOnlyItself(): void
    {
        $policy = new LoginPolicy(optional: ['familyName']);
        $photo = str_repeat("\xff", 10 << 20);
        $inPieces = [str_split($photo, 1 << 20), str_split($photo, 16 << 10)];
        foreach ([$photo, $inPieces[0][0], ...$inPieces, array_fill(0, 200_000, 'x')] as $value) {
            foreach (['jpegPhoto', 'familyName'] as $name) {
                memory_reset_peak_usage();
                $before = memory_get_usage();
                $person = $policy->admit('saml', ['fiscalNumber' => self::CODE, $name => $value]);
                self::assertNull($person->attributes->familyName());
                self::assertLessThan(20e6, memory_get_peak_usage() - $before);
            }
        }
    }

    public function testBytesUnderManyOtherNamesCostLittle(): void
    {
        $names = array_map(fn ($number) => "photo{$number}", range(1, 640));
        $sent = ['fiscalNumber' => self::CODE, ...array_fill_keys($names, str_repeat("\xff", 16 << 10))];
        memory_reset_peak_usage();
        $before = memory_get_usage();
        self::assertStringEndsWith(self::CODE, (new LoginPolicy())->admit('saml', $sent)->key);
        self::assertLessThan(20e6, memory_get_peak_usage() - $before);
    }

    public function testNoCountOfOtherNamesOrValuesFailsALogin(): void
    {
        $many = array_fill_keys(array_map(fn ($number) => "group{$number}", range(1, 150_000)), 'x');
        $pairs = [['fiscalNumber', self::CODE], ['groups', array_fill(0, 150_000, 'x')]];
        foreach ([['fiscalNumber' => self::CODE, ...$many], $pairs] as $sent) {
            self::assertStringEndsWith(self::CODE, (new LoginPolicy())->admit('saml', $sent)->key);
        }
    }

    public function testNorDoesOneBesideAMemberThatIsRead(): void
    {
        $many = array_fill_keys(array_map(fn ($number) => "group{$number}", range(1, 150_000)), 'x');
        $photos = array_fill(0, 4, str_repeat("\xff", 1 << 20));
        $data = ['photos' => $photos, 'groups' => array_values($many), ...$many, 'person' => ['cf' => self::CODE]];
        $policy = new LoginPolicy(map: ['data.person.cf' => 'fiscalNumber']);
        self::assertStringEndsWith(self::CODE, $policy->admit('oidc', ['data' => $data])->key);
    }

    public function testLongBytesAreReadWholeOrNotAtAll(): void
    {
        $policy = new LoginPolicy(optional: ['companyName']);
        $names = [
            str_repeat("\xe0", 500) => str_repeat('à', 500),
            str_repeat(' ', 20_000) . 'Città' => 'Città',
            'Prova' . str_repeat(' ', 20_000) . "\xe0" => null,
        ];
        foreach ($names as $sent => $kept) {
            $person = $policy->admit('saml', ['fiscalNumber' => self::CODE, 'companyName' => $sent]);
            self::assertSame($kept, $person->attributes->companyName());
        }
    }

    public function testItTakesAnyTraversable(): void
    {
        $twice = function () {
            yield 'fiscalNumber' => new \ArrayIterator([self::CODE]);
            yield 'name' => 'Tizia';
            yield 'name' => 'Caia';
        };
        $person = (new LoginPolicy(optional: ['name']))->admit('saml', $twice());
        self::assertSame(['fiscalNumber' => self::CODE], $person->attributes->toArray());
        self::assertSame('conflict', $person->findings[0]->code);
    }

    public function testADeclaredEncodingCountsAsForBytesInAnyLanguage(): void
    {
        $xml = '<?xml version="1.0" encoding="ISO-8859-1"?><Attribute Name="name" '
            . 'xmlns="urn:oasis:names:tc:SAML:2.0:assertion"><AttributeValue>Noè</AttributeValue></Attribute>';
        $reading = (new Reader())->saml($xml);
        self::assertSame(['Noè', 'encoding'], [$reading->attributes->name(), $reading->findings[0]->code]);
    }

    public function testSwappedArgumentsShowNoDocumentInTheErrorOrItsTrace(): void
    {
        ini_set('zend.exception_ignore_args', '0');
        try {
            (new LoginPolicy())->admit('{"name": "Segreta"}', 'saml');
        } catch (\InvalidArgumentException $error) {
            $shown = $error->getMessage() . print_r(array_slice($error->getTrace(), 0, 3), true);
        }
        self::assertStringNotContainsString('Segreta', $shown);
    }
}
