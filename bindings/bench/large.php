<?php

// PHP's part of the benchmark that run.py describes.

declare(strict_types=1);

require __DIR__ . '/../php/vendor/autoload.php';

$case = json_decode($argv[1]);
$policy = new SpidAttrs\LoginPolicy(optional: ['email']);
$unit = $case->isText ? 'a;b;' : "\xff\xd8\x00;";
$sent = ['fiscalNumber' => 'TINIT-RRLMVN45T63F205Y', $case->name => $unit];
$policy->admit('headers', $sent);
$sent[$case->name] = str_repeat($unit, 10 << 18);

$start = hrtime(true);
$result = match ($case->work) {
    'login' => $policy->admit('headers', $sent),
    'copy' => substr($sent[$case->name], 1),
    '' => null,
};
echo (hrtime(true) - $start) / 1e6;
