"""Runs AgID's validator against the service at a URL, and prints each test's result.

It uses the class and not the command, whose checks of metadata can call a public registry.
"""

import json
import sys

import requests
from lxml import etree
from spid_sp_test.response import SpidSpResponseCheck

GOOD_LOGINS, LEVEL = "1 110", "88 89 90 92 93 94 95 96 97"
ATTRIBUTES, FAILED_LOGINS = "98 99 103 109", "104 105 106 107 108 111"

check = SpidSpResponseCheck(
    metadata_etree=etree.Element("EntityDescriptor"),
    authn_request_url=f"{sys.argv[1]}/saml2/login/?idp=https://localhost:8443",
    test_names=" ".join([GOOD_LOGINS, LEVEL, ATTRIBUTES, FAILED_LOGINS]).split(),
    requests_session=requests.Session(),
    request_method="GET",
)
check.test_profile_spid_sp()
print(json.dumps({it["test_id"]: it["result"] for it in check.results if it.get("test_id")}))
