<?php

// A page behind Shibboleth. The gateway has verified the login, and has set a variable for each attribute.
// Ask for the level with `ShibRequestSetting authnContextClassRef https://www.spid.gov.it/SpidL2`.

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
