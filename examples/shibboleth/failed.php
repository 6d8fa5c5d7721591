<?php

// Shibboleth sends a failed login here, if shibboleth2.xml has <Errors redirectErrors="/failed.php"/>.

declare(strict_types=1);

require __DIR__ . '/vendor/autoload.php';

$status = $_GET['statusMessage'] ?? '';
http_response_code(403);
echo htmlspecialchars(SpidAttrs\LoginFailure::fromStatusMessage(is_string($status) ? $status : '')->messageIt);
