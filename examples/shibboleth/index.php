<?php

// A page behind Shibboleth. The gateway has verified the login, and has set a variable for each attribute.
// Protect it with the lines in apache.conf, which ask for the level. Only the policy checks the answer,
// so every protected page must admit the login, or rely on a session that this page has opened.

declare(strict_types=1);

require __DIR__ . '/vendor/autoload.php';

$policy = new SpidAttrs\LoginPolicy(level: 2, optional: ['name', 'familyName', 'email']);
try {
    // Under `ShibUseHeaders On`, with our attribute map: admit('headers', getallheaders()).
    $person = $policy->admit('environment', $_SERVER);
    echo htmlspecialchars("Ciao, {$person->attributes->name()}. Account: {$person->key}");
} catch (SpidAttrs\Error $error) {
    error_log($error->getMessage());
    http_response_code(403);
    echo htmlspecialchars($error->loginFailure()->messageIt);
}
