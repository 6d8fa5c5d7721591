<?php

// A page behind Shibboleth. The gateway has verified the login, and has set a variable for each attribute.

declare(strict_types=1);

require __DIR__ . '/vendor/autoload.php';

$policy = new SpidAttrs\LoginPolicy(required: ['name', 'familyName'], optional: ['email']);
try {
    // Under `ShibUseHeaders On`, with our attribute map: admit('headers', getallheaders()).
    $person = $policy->admit('environment', $_SERVER);
    echo htmlspecialchars("Ciao, {$person->attributes->name()}. Account: {$person->key}");
} catch (SpidAttrs\LoginRefused | SpidAttrs\ReadError $error) {
    error_log($error->getMessage());
    http_response_code(403);
    echo htmlspecialchars($error->failure->messageIt ?? '');
}
