<?php

// PHP's part of the benchmark that run.py describes.

declare(strict_types=1);

require __DIR__ . '/../php/vendor/autoload.php';

$case = json_decode($argv[1]);
$policy = new SpidAttrs\LoginPolicy(optional: ['email']);
$unit = $case->shape === 'text' ? 'a;b;' : "\xff\xd8\x00;";
$sent = ['fiscalNumber' => 'TINIT-RRLMVN45T63F205Y', $case->name => $unit];
$policy->admit('headers', $sent);
$large = str_repeat($unit, 10 << 18);
$sent[$case->name] = $case->shape === 'pieces' ? array_fill(0, 640, substr($large, 0, 16 << 10)) : $large;

$start = hrtime(true);
$result = match ($case->work) {
    'login' => $policy->admit('headers', $sent),
    'copy' => substr($large, 1),
    '' => null,
};
echo (hrtime(true) - $start) / 1e6;
