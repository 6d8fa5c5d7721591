"""A login gets the same decision as text and as each language's own map."""

import collections
import decimal
import itertools
import json
import xml.etree.ElementTree as ET

import pytest
from conftest import BINDINGS, JARS, run
from logins import CODE, ODD, calls

import spid_attrs

CALLS = list(calls(seed=1, count=1500))

# Each program reads a call from each line, and prints the key or the problem.
JAVASCRIPT = r"""
const { LoginPolicy } = require("./js/dist/node.cjs");
const odd = [Promise.resolve(1), Symbol(), () => 1, new WeakMap(), new Date(NaN), NaN];
let count = 0;
const host = (_, value) => {
  if (value?.length === 1 && value[0]?.length === 0 && Array.isArray(value[0]))
    return odd[count++ % odd.length];
  if (Array.isArray(value)) return value;
  return value && typeof value === "object" && count++ % 2 ? new Map(Object.entries(value)) : value;
};
for (const line of require("fs").readFileSync(0, "utf8").split("\n")) {
  const { policy, source, text } = JSON.parse(line);
  try {
    console.log(LoginPolicy.fromJSON(policy).admit(source, JSON.parse(text, host)).key);
  } catch (error) {
    console.log(error.problem);
  }
}
"""
PHP = r"""
require 'php/vendor/autoload.php';
function host($value) {
    static $count = 0;
    $odd = [simplexml_load_string('<a>x</a>'), new DOMElement('a', 'x'), STDERR, fn () => 1, NAN];
    if ($value === [[]]) return $odd[$count++ % count($odd)];
    if (is_array($value)) return array_map('host', $value);
    if (!is_object($value)) return $value;
    $members = array_map('host', (array) $value);
    return $members === [] ? $value : ($count++ % 2 ? new ArrayObject($members) : $members);
}
while ($line = fgets(STDIN)) {
    $call = json_decode($line);
    try {
        $policy = SpidAttrs\LoginPolicy::fromJson($call->policy);
        echo $policy->admit($call->source, host(json_decode($call->text)))->key, "\n";
    } catch (SpidAttrs\Error $error) {
        echo $error->problem, "\n";
    }
}
"""
JAVA = r"""
import java.util.*;
import spidattrs.*;

class Decide {
  static final Iterable<Object> NODE = Collections::emptyIterator;
  static final Object[] ODD = {new Object(), NODE, Double.NaN, java.nio.file.Path.of("a")};
  static int count;

  static Object host(Object value) {
    if (List.of(List.of()).equals(value)) return ODD[count++ % ODD.length];
    if (value instanceof List<?> items) return items.stream().map(Decide::host).toArray();
    if (!(value instanceof Map<?, ?> members)) return value;
    var map = new LinkedHashMap<Object, Object>();
    members.forEach((key, member) -> map.put(key, host(member)));
    return map;
  }

  public static void main(String[] arguments) throws Exception {
    var gson = new com.google.gson.Gson();
    for (var line : new String(System.in.readAllBytes(), "UTF-8").split("\n")) {
      Map<String, String> call = gson.fromJson(line, Map.class);
      var sent = (Map<?, ?>) host(gson.fromJson(call.get("text"), Map.class));
      var source = Source.valueOf(call.get("source").toUpperCase(Locale.ROOT));
      try {
        System.out.println(LoginPolicy.fromJson(call.get("policy")).admit(source, sent).key());
      } catch (SpidAttrsException error) {
        System.out.println(error.problem());
      }
    }
  }
}
"""


def decide(call, sent):
    try:
        return spid_attrs.LoginPolicy.from_json(call["policy"]).admit(call["source"], sent).key
    except spid_attrs.Error as error:
        return error.problem


def in_python():
    odd = itertools.cycle([decimal.Decimal(1), ET.XML(f"<a>{CODE}</a>"), object(), float("inf")])
    mappings = itertools.cycle([dict, collections.UserDict, collections.OrderedDict])

    def host(value):
        if isinstance(value, list):
            return next(odd) if value == ODD else [host(item) for item in value]
        if isinstance(value, dict):
            return next(mappings)({key: host(member) for key, member in value.items()})
        return value

    return [decide(call, host(json.loads(call["text"]))) for call in CALLS]


@pytest.fixture(scope="module")
def as_text():
    decisions = [decide(call, call["text"]) for call in CALLS]
    counts = collections.Counter(decision.split(":")[0] for decision in decisions)
    usual = ["fiscal-number", "company", "person-for-company", "holder-in-doubt"]
    assert all(counts[decision] > 20 for decision in usual), counts
    return decisions


@pytest.mark.parametrize("language", ["python", "javascript", "php", "java"])
def test_a_map_gets_the_decision_that_its_text_gets(language, as_text, tmp_path):
    (tmp_path / "Decide.java").write_text(JAVA)
    jars = ":".join([JARS, str(BINDINGS / "java/target/classes")])
    commands = {
        "javascript": [
            "node",
            "-e",
            JAVASCRIPT,
        ],
        "php": ["php", "-r", PHP],
        "java": ["java", "-cp", jars, tmp_path / "Decide.java"],
    }
    if language == "python":
        decisions = in_python()
    else:
        lines = "\n".join(map(json.dumps, CALLS))
        decisions = run(*commands[language], input=lines, cwd=BINDINGS).splitlines()
    rows = zip(CALLS, as_text, decisions, strict=True)
    assert [(text, got, str(call)[:400]) for call, text, got in rows if text != got][:3] == []
