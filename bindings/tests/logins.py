"""Seeded, made-up logins, with large and odd values beside the important ones."""

import json
import random

CODE, COMPANY = "TINIT-RRLMVN45T63F205Y", "TINIT-12345670587"
LEVEL = "https://www.spid.gov.it/SpidL"
EVERYONE = ["person", "organisation", "both"]
# As text, this is an unusable value. In a map, each language puts an odd object in its place.
ODD = [[]]

POLICIES = [
    {},
    {"holders": EVERYONE},
    {"holders": EVERYONE, "optional": ["email", "companyName"], "level": 2},
    {"holders": ["person", "both"], "required": ["name"]},
    {"holders": EVERYONE, "map": {"profile.codiceFiscale": "fiscalNumber"}},
    {"holders": EVERYONE, "map": {"orgId": "companyFiscalNumber"}},
    {"key": ["eidas", "fiscal-number", "spid-code"], "optional": ["name"]},
]
IMPORTANT = [
    *[("fiscalNumber", CODE), ("companyFiscalNumber", COMPANY)] * 5,
    ("fiscalNumber", COMPANY),
    ("fiscalNumber", ""),
    ("fiscalNumber", " " * 20_000 + CODE),
    ("codiceFiscale", CODE),
    ("orgId", COMPANY),
    ("orgid", COMPANY),
    ("ivaCode", "VATIT-12345670587"),
    ("spidCode", "DE/IT/0a1B2c"),
    ("spidCode", "TEST123456789A"),
    ("name", "Mevia"),
    ("familyName", "Irrealtà"),
    ("cognome", "Irrealtà"),
    ("dateOfBirth", "1945-12-23"),
    ("companyName", "Esempio S.r.l."),
    ("NAME", "host1"),
]


def nested(value, depth):
    return value if depth == 0 else {"a": nested(value, depth - 1)}


def beside(pick):
    values = ["x" * 14_000, 'è"' * 40_000, ["x"] * 3000, nested(1, 40), nested(1, 70)]
    return pick.choice([*values, ODD, ODD, None, 5, True, {}, [], [{"name": "staff"}], "it-IT"])


def login(pick):
    sent = {}
    for name, text in pick.choices(IMPORTANT, k=pick.randint(1, 4)):
        sent[name] = pick.choice([text] * 6 + [[text]] * 4 + [beside(pick), [text, ODD]])
    for name in pick.choices(["photo", "groups", "email", "locale"], k=pick.randint(0, 2)):
        sent[name] = beside(pick)
    if pick.random() < 0.3:
        name, text = pick.choice([*IMPORTANT[10:], *[("codiceFiscale", CODE)] * 6])
        profile = {"photo": beside(pick), name: text}
        in_text = json.dumps(profile)
        sent["profile"] = pick.choice([profile, profile, [profile], in_text, nested(profile, 50)])
    sent |= dict.fromkeys(["acr", "Shib-AuthnContext-Class"], LEVEL + pick.choice("1223"))
    return dict(pick.sample(list(sent.items()), len(sent)))


def calls(seed, count):
    """Each has a policy's settings, a source, and a login as text."""
    pick = random.Random(seed)
    for _ in range(count):
        source, sent = (
            pick.choice(["saml", "oidc", "environment", "headers", "wallet"]),
            login(pick),
        )
        if source == "wallet":
            sent |= {"vct": "urn:it-wallet:eid:1", "tax_id_code": sent.pop("fiscalNumber", None)}
        text = json.dumps(sent, ensure_ascii=False)
        yield {"policy": json.dumps(pick.choice(POLICIES)), "source": source, "text": text}
