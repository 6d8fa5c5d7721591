<?php

declare(strict_types=1);

namespace SpidAttrs\Tests;

use PHPUnit\Framework\TestCase;
use SpidAttrs\LoginPolicy;
use SpidAttrs\LoginRefused;
use SpidAttrs\Reader;
use SpidAttrs\ReadError;

final class PolicyTest extends TestCase
{
    private const CODE = 'TINIT-RRLMVN45T63F205Y';

    public static function cases(): iterable
    {
        foreach (file(__DIR__ . '/../../tests/cases.jsonl') as $line) {
            $case = json_decode($line, true);
            yield $case['name'] => [$case];
        }
    }

    private static function runCase(string $op, array $request, int $padding): array
    {
        ['from' => $from, 'input' => $input] = $request;
        $input = $padding > 0 ? $input . str_repeat(' ', $padding) : $input;
        // A PHP string is bytes, so text is encoded as it declares.
        $input = is_string($input) && str_contains($input, 'ISO-8859-1') ? iconv('UTF-8', 'L1', $input) : $input;
        $settings = array_diff_key($request, array_flip(['from', 'input', 'to', 'only', 'dialect', 'acr', 'id_token']));
        [$result, $findings] = [['ok' => false], []];
        try {
            if ($op === 'admit') {
                $policy = LoginPolicy::fromJson((new LoginPolicy(...$settings))->toJson());
                $outcome = $policy->admit($from, $input, $request['acr'] ?? null, $request['id_token'] ?? null);
                $result += ['key' => $outcome->key, 'level' => $outcome->level, 'holder' => $outcome->holder];
            } else {
                $outcome = (new Reader(...$settings))->{$from}($input);
                $result['identifiers'] = array_map(fn ($known) => $known->key(), $outcome->attributes->identifiers());
            }
            [$result['attributes'], $findings] = [$outcome->attributes->toArray(), $outcome->findings];
            if ($op === 'convert') {
                $options = array_intersect_key($request, array_flip(['to', 'only', 'dialect']));
                $conversion = $outcome->attributes->convert(...$options);
                [$result['output'], $findings] = [$conversion->output, [...$findings, ...$conversion->findings]];
            }
            $result['ok'] = $op === 'admit' || $outcome->isOk();
        } catch (\SpidAttrs\Error $error) {
            [$result['error'], $result['problem']] = [$error->getMessage(), $error->problem];
            $result['error_kind'] = $error->kind ?? 'login-refused';
            $result['reasons'] = array_column($error->reasons ?? [], 'code', 'attribute');
            $result['failure'] = trim("{$error->failure?->cause} {$error->failure?->code}");
        } catch (\SpidAttrs\WrongCall $error) {
            $result += ['wrong_call' => true, 'problem' => $error->problem, 'failure' => $error->failure->cause];
        } catch (\InvalidArgumentException) {
            $result['wrong_call'] = true;
        }
        $result['findings'] = array_map(fn ($finding) => ($finding->attribute ?? '*') . " {$finding->code}", $findings);
        sort($result['findings']);
        return $result;
    }

    /** @dataProvider cases */
    public function testTheSharedCasesHold(array $case): void
    {
        $result = self::runCase($case['op'], $case['request'], $case['padding'] ?? 0);
        $result['says'] = $case['expect']['says'] ?? '';
        self::assertStringContainsString($result['says'], $result['error'] ?? '');
        self::assertEquals($case['expect'], array_intersect_key($result, $case['expect']));
    }

    public function testItTakesWhatPhpHandsOver(): void
    {
        $policy = new LoginPolicy(optional: ['name', 'dateOfBirth']);
        $sent = ['fiscalNumber' => [2 => self::CODE], 'name' => "No\xe8", 'dateOfBirth' => new \DateTime('1945-12-23')];
        $expected = ['name' => 'Noè', 'dateOfBirth' => '1945-12-23', 'fiscalNumber' => self::CODE];
        $pairs = [3 => ['fiscalNumber', self::CODE], ['name', 'Noè'], ['dateOfBirth', '1945-12-23']];
        foreach ([$sent, (object) $sent, new \ArrayObject($sent), $pairs] as $input) {
            self::assertSame($expected, $policy->admit('saml', $input)->attributes->toArray());
            self::assertSame($expected, (new Reader())->saml($input)->attributes->toArray());
        }
    }

    public function testAKeyThatWasNotAskedForCannotMakeItFail(): void
    {
        [$object, $array] = [new \stdClass(), []];
        $object->self = $object;
        $array['a'] = &$array;
        $array['b'] = &$array;
        $odd = [STDIN, NAN, fn () => 1, 'object' => $object, 'array' => $array, "\xff" => "\xff\xc3\xa8", "\0a" => 1];
        $sent = [...$odd, 'fiscalNumber' => self::CODE];
        $person = (new LoginPolicy())->admit('environment', [...$sent, 'large' => str_repeat('x', 2 << 20)]);
        self::assertSame(['fiscal-number:' . self::CODE, []], [$person->key, $person->findings]);
        self::assertSame(self::CODE, (new Reader())->flat($sent)->attributes->fiscalNumber());
    }

    public function testTheLevelAndTheHolderOfAnEarlierReleaseLoadWhole(): void
    {
        $old = unserialize(base64_decode(file_get_contents(__DIR__ . '/../../../tests/stored/php-c9fb30f.base64')));
        $now = $old['policy']->admit('saml', $old['person']->attributes->toArray(), 'https://www.spid.gov.it/SpidL3');
        self::assertSame([$now->key, 3, 'both'], [$old['person']->key, $old['person']->level, $old['person']->holder]);
        self::assertSame(['holders' => ['person', 'both'], 'level' => 2], json_decode($old['policy']->toJson(), true));
    }

    public function testThePolicyAndThePersonOfAnEarlierReleaseLoadWhole(): void
    {
        $old = unserialize(base64_decode(file_get_contents(__DIR__ . '/../../../tests/stored/php-f36eba8.base64')));
        $sent = ['REDIRECT_cf' => self::CODE, 'REDIRECT_familyName' => 'Irrealtà'];
        $person = $old['policy']->admit('environment', $sent);
        self::assertEquals([$person->key, $person->attributes], [$old['person']->key, $old['person']->attributes]);
        self::assertSame(['repaired', 'invalid'], array_column($old['person']->findings, 'code'));
        self::assertSame(['familyName'], array_column($old['refusal']->reasons, 'attribute'));
        self::assertSame(['provider', 'citizen'], [$old['refusal']->failure->cause, $old['error']->failure->cause]);
        self::assertSame($old['policy']->request->toSaml(), $old['request']->toSaml());
    }

    public function testResultsSurviveASessionAndShowNoValue(): void
    {
        $policy = unserialize(serialize(new LoginPolicy(optional: 'email', map: ['cf' => 'fiscalNumber'])));
        self::assertSame([['fiscalNumber'], ['email']], [$policy->request->required, $policy->request->optional]);
        $person = $policy->admit('oidc', ['cf' => strtolower(self::CODE)]);
        $reading = (new Reader())->flat(['gender' => 'f']);
        $attributes = $person->attributes;
        foreach ([$person, $reading, $attributes->identifiers(), $attributes->convert('oidc')] as $result) {
            self::assertEquals($result, unserialize(serialize($result)));
            self::assertStringNotContainsString('RRL', print_r($result, true));
        }
    }
}
