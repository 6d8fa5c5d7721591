<?php

// A page that signs in through SimpleSAMLphp 2.x or 1.19.

declare(strict_types=1);

use SimpleSAML\Auth\Simple;
use SimpleSAML\Auth\State;
use SimpleSAML\Session;
use SimpleSAML\Utils\HTTP;

$home = '/usr/share/simplesamlphp';
require is_file("{$home}/src/_autoload.php") ? "{$home}/src/_autoload.php" : "{$home}/lib/_autoload.php";
require __DIR__ . '/vendor/autoload.php';

$policy = new SpidAttrs\LoginPolicy(level: 2, optional: ['name', 'familyName', 'email']);
$failed = State::loadExceptionState();
if ($failed !== null) {
    $failure = SpidAttrs\LoginFailure::fromStatusMessage($failed[State::EXCEPTION_DATA]->getMessage());
} else {
    $auth = new Simple('default-sp');
    $auth->requireAuth([
        'ErrorURL' => (new HTTP())->getSelfURLNoQuery(),
        'saml:AuthnContextClassRef' => $policy->acrToRequest,
        'saml:AuthnContextComparison' => 'minimum',
        'ForceAuthn' => true, // SPID needs this above level 1, and CIE always does.
    ]);
    try {
        $person = $policy->admit('saml', $auth->getAttributes(), acr: $auth->getAuthData('saml:sp:AuthnContext'));
        exit(htmlspecialchars("Ciao, {$person->attributes->name()}. Account: {$person->key}"));
    } catch (SpidAttrs\Error $error) {
        error_log($error->getMessage());
        $failure = $error->loginFailure();
        // Otherwise the refused login would stay, and the citizen could not try again.
        Session::getSessionFromRequest()->doLogout('default-sp');
    }
}
http_response_code(403);
echo htmlspecialchars($failure->messageIt);
