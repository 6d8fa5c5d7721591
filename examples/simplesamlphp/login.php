<?php

// A page that signs in through SimpleSAMLphp, whose attributes are admitted as they come.

declare(strict_types=1);

use SimpleSAML\Auth\Simple;
use SimpleSAML\Auth\State;
use SimpleSAML\Utils\HTTP;

require '/usr/share/simplesamlphp/lib/_autoload.php';
require __DIR__ . '/vendor/autoload.php';

$policy = new SpidAttrs\LoginPolicy(required: ['name', 'familyName'], optional: ['email']);
$failed = State::loadExceptionState();
if ($failed !== null) {
    $failure = SpidAttrs\LoginFailure::fromStatusMessage($failed[State::EXCEPTION_DATA]->getMessage());
} else {
    $auth = new Simple('default-sp');
    $auth->requireAuth(['ErrorURL' => HTTP::getSelfURLNoQuery()]);
    try {
        $person = $policy->admit('saml', $auth->getAttributes());
        exit(htmlspecialchars("Ciao, {$person->attributes->name()}. Account: {$person->key}"));
    } catch (SpidAttrs\LoginRefused | SpidAttrs\ReadError $error) {
        error_log($error->getMessage());
        $failure = $error->failure;
    }
}
http_response_code(403);
echo htmlspecialchars($failure->messageIt ?? '');
