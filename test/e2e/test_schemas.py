"""Holds the JSON Schemas and the program's readers to each other."""
import copy
import json
import pathlib
import re
import xml.etree.ElementTree as ElementTree

import jsonschema
import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
SCHEMAS = {path.name: json.loads(path.read_text()) for path in ROOT.glob("assets/schemas/*.json")}

PANEL = {"extends": "generic-640x480", "backlight": {}, "timing": {}, "sequence_ms": {},
         "pins": {"5": "high"}}
RIG = {"inputs": {"vga": {"source": "pattern:black"}}, "sensors": {}, "cable": {}}
STEPS = [
    {"wait": "1s"}, {"send": "81 '?'"}, {"write": "81"}, {"read": ""}, {"press": "up"},
    {"key_down": "up"}, {"key_up": "up"}, {"remote": "menu"}, {"ddc": {"get": "10"}},
    {"ddc": {"set": "10", "value": 1}}, {"fault": "none"}, {"fault": {}}, {"power": "on"},
    {"inputs": {}}, {"jumpers": {}}, {"supply": 12}, {"external_supply": 12}, {"cable": {}},
    {"sensors": {}}, {"settings": {}}, {"expect": {"osd.visible": False}}, {"get": "settings"},
    {"capture": "seen.png", "region": {"width": 1, "height": 1}},
    {"golden": "black.png", "region": [0, 0, 1, 1], "tolerance": {}},
]
READERS = {
    "board": ["io/board/file.c", "io/board/commands.c", "io/board/hardware.c",
              "io/board/jumpers.c", "io/board/menu.c", "io/board/reader.[ch]",
              "io/board/settings.c"],
    "panel": ["io/panel/json.c"],
    "scenario": ["emu/rig_file/read.c", "emu/rig_file/inputs.c", "io/panel/cable.c",
                 "emu/steps/*.c", "emu/golden/camera.c"],
}


def read(path):
    """JSON with comments and trailing commas, as dvemu allows."""
    text = re.sub(r'("(?:\\.|[^"\\])*")|//[^\n]*|/\*.*?\*/', r"\1", path.read_text(), flags=re.S)
    return json.loads(re.sub(r'("(?:\\.|[^"\\])*")|,(?=\s*[]}])', r"\1", text))


def validator(file, schema=None):
    resolver = jsonschema.RefResolver(file, SCHEMAS[file], store=SCHEMAS)
    return jsonschema.Draft7Validator(SCHEMAS[file] if schema is None else schema,
                                      resolver=resolver)


def kind_of(document):
    if "steps" in document:
        return "scenario"
    if "width" in document or "timing" in document or "link" in document:
        return "panel"
    return "board" if {"title", "ports", "serial", "commands"} & set(document) else "rig"


def test_the_schemas_are_sound_and_take_every_file_that_ships(dvemu):
    for schema in SCHEMAS.values():
        jsonschema.Draft7Validator.check_schema(schema)
    documents = {path: read(path) for pattern in ("assets/boards/*.json", "scenarios/**/*.json")
                 for path in ROOT.glob(pattern)}
    documents["dvemu show"] = dvemu.json("show", "--board", "svx-4096")
    for path, document in documents.items():
        errors = validator(f"{kind_of(document)}.schema.json").iter_errors(document)
        error = jsonschema.exceptions.best_match(errors)
        assert not error, f"{path}: {list(error.absolute_path)}: {error.message[:200]}"


def alternatives(file, schema):
    """The plain schemas that stand behind $ref and anyOf."""
    if "$ref" in schema:
        name, _, definition = schema["$ref"].partition("#/definitions/")
        file = name or file
        yield from alternatives(
            file, SCHEMAS[file]["definitions"][definition] if definition else SCHEMAS[file])
    elif "anyOf" in schema:
        for choice in schema["anyOf"]:
            yield from alternatives(file, choice)
    else:
        yield file, schema


def objects_in(value, file, schema, seen, path=()):
    """The first place in a document at which each object of the schema applies, with trials."""
    if not isinstance(value, (dict, list)):
        return
    file, schema = next(choice for choice in alternatives(file, schema)
                        if validator(*choice).is_valid(value))
    if "properties" in schema and id(schema) not in seen:
        seen.add(id(schema))
        yield path, trials(value, file, schema)
    for key, member in enumerate(value) if isinstance(value, list) else value.items():
        inner = schema.get("properties", {}).get(key) or schema.get(
            "items" if isinstance(value, list) else "additionalProperties") or {}
        yield from objects_in(member, file, inner, seen, (*path, key))


def trials(present, file, schema):
    """(key, value, whether the schema allows it), at the edges of what an object may hold."""
    yield "no_such_key", 1, False
    for key, member in schema["properties"].items():
        if key not in present:
            yield key, None, True
        for _, choice in alternatives(file, member):
            if "enum" in choice:
                yield from ((key, name, True) for name in choice["enum"])
                yield key, "no-such-name", False
            if "maximum" in choice:
                yield from ((key, choice[edge], True) for edge in ("minimum", "maximum"))
                yield key, choice["minimum"] - 1, False
                yield key, choice["maximum"] + 1, False


def changed(document, path, key, value):
    document = place = copy.deepcopy(document)
    for part in path:
        place = place[part]
    place[key] = value
    return document


def samples(kind):
    if kind == "board":
        boards = [read(path) for path in sorted(ROOT.glob("assets/boards/*.json"), reverse=True)]
        return [board for board in boards if "extends" not in board]
    if kind == "scenario":
        return [{"panel": {"width": 640, "height": 480, "bits": 10}, "steps": [step]}
                for step in STEPS]
    return [{"panel": PANEL, "rig": RIG}[kind]]


def write_scenario(folder, name, kind, document):
    if kind in ("board", "panel"):
        (folder / f"{name}.json").write_text(json.dumps(document))
        document = {kind: f"../{name}.json", "inputs": {"vga": "none"} if kind == "panel" else None}
    (folder / "run" / f"{name}.json").write_text(json.dumps({"steps": [], **document}))


@pytest.mark.parametrize("kind", ["board", "panel", "rig", "scenario"])
def test_the_readers_draw_the_line_where_the_schemas_do(dvemu, tmp_path, kind):
    (tmp_path / "run").mkdir()
    file, seen, cases = f"{kind}.schema.json", set(), {}
    for sample in samples(kind):
        for path, edges in objects_in(sample, file, SCHEMAS[file], seen):
            for key, value, allowed in edges:
                write_scenario(tmp_path, len(cases), kind, changed(sample, path, key, value))
                cases[f"run/{len(cases)}.json"] = (path, key, value, allowed)
    assert len(cases) > 50
    dvemu("test", "run", "--update", "--junit", "results.xml", status=1)
    wrong = []
    for result in ElementTree.parse(tmp_path / "results.xml").iter("testcase"):
        path, key, value, allowed = cases.pop(result.get("file"))
        message = "".join(failure.get("message") for failure in result.iter("failure"))
        # A value may still clash with its neighbours, which no schema can say.
        refused = re.search(re.escape(key) + ": (unknown |this must be a (whole )?number)", message)
        if refused if allowed else not message:
            wrong.append((path, key, value, message or "accepted"))
    assert not cases
    assert not wrong, "\n".join(map(str, wrong))


@pytest.mark.parametrize("kind", READERS)
def test_every_key_and_name_in_a_reader_is_in_its_schema(kind):
    lists = re.compile(r"JSON_KEYS\([^)]*\)|_keys\[\] = \{[^}]*\}|#define \w+_KEYS(?:.*\\\n)*.*"
                       r'|json_(?:get|need)\([^")]*"\w+"|\{(?:NULL|"\w+"), "\w+", AT')
    assert all(list(ROOT.glob(pattern)) for pattern in READERS[kind])
    words = {word for pattern in READERS[kind] for path in ROOT.glob(pattern)
             if path.name != "vocabulary.c"  # It lists the state's keys, which no file has.
             for found in lists.findall(path.read_text())
             for word in re.findall(r'"([a-z][^"]*)"', found)}
    assert len(words) > 30
    names = [kind, "rig"] if kind == "scenario" else [kind]
    text = json.dumps([SCHEMAS[f"{name}.schema.json"] for name in names])
    # The facts of a condition and the scopes of a setting stand among the user's own names.
    open_ended = {"input_kind", "system", "accessory", "board", "input", "mode"}
    assert {word for word in words - open_ended if f'"{word}"' not in text} == set()
