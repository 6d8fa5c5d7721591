"""What we write, judged by npm's packages."""

from conftest import node

import spid_attrs

AJV = """
const ajv = new (require("ajv/dist/2020"))({ strict: true });
require("ajv-formats")(ajv);
const { schema, documents } = JSON.parse(require("fs").readFileSync(0, "utf8"));
const valid = ajv.compile(schema);
console.log(JSON.stringify(documents.map((document) => valid(document))));
"""


def test_the_schemas_compile_in_ajvs_strict_mode():
    (person,) = spid_attrs.sample()
    forms = [("flat", person.to_dict(), "familyName"), ("oidc", person.to_oidc(), "family_name")]
    for form, sound, surname in forms:
        documents = [sound, {**sound, surname: "de Luca"}, {**sound, "gender": "X"}]
        for tolerant in (False, True):
            schema = spid_attrs.schema(form, tolerant=tolerant)
            assert node(AJV, schema=schema, documents=documents) == [True, tolerant, False]
