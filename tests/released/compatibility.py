"""What a program written against one OpenAPI contract would miss in another."""

import math

_LEAST = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_MOST = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")


def breaks(old, new):
    return sorted(set(_Comparison(old, new).of_paths()))


class _Comparison:
    def __init__(self, old, new):
        self._old, self._new, self._compared = old, new, {}

    def of_paths(self):
        for path, operations in self._old["paths"].items():
            for method, old in operations.items():
                new = self._new["paths"].get(path, {}).get(method)
                found = self._of_operation(old, new) if new else ["is gone"]
                yield from (f"{method} {path} {each}" for each in found)

    def _of_operation(self, old, new):
        if old["operationId"] != new["operationId"]:
            yield "has another operation id"
        was, now = ({(p["in"], p["name"]): p for p in o.get("parameters", [])} for o in (old, new))
        for key in was.keys() - now.keys():
            yield f"{key[1]} is gone"
        for key, parameter in now.items():
            if parameter.get("required") and not was.get(key, {}).get("required"):
                yield f"{key[1]} is newly required"
            if key in was:
                found = self._of_schema(was[key]["schema"], parameter["schema"], is_input=True)
                yield from (key[1] + each for each in found)
        sent, taken = old.get("requestBody", {}), new.get("requestBody", {})
        if taken.get("required") and not sent.get("required"):
            yield "body is newly required"
        yield from self._of_content("body", sent, taken, is_input=True)
        for status, answer in old["responses"].items():
            if status not in new["responses"]:
                yield f"{status} is gone"
            yield from self._of_content(status, answer, new["responses"].get(status, {}), False)

    def _of_content(self, name, old, new, is_input):
        for media_type, media in old.get("content", {}).items():
            now = new.get("content", {}).get(media_type)
            found = (
                self._of_schema(media["schema"], now["schema"], is_input) if now else [" is gone"]
            )
            yield from (f"{name} {media_type}{each}" for each in found)

    def _of_schema(self, old, new, is_input):
        """Each old alternative must live on in a new one. Answers may gain types, but not null."""
        olds, news = _alternatives(old, self._old), _alternatives(new, self._new)
        found = []
        if is_input and not _keeps_default(old.get("default"), new.get("default")):
            found.append(" has another default")
        for was in olds:
            alike = [now for now in news if _is_alike(was, now, is_input)]
            tried = [self._of_alternative(was, now, is_input) for now in alike]
            found += min(tried, key=len, default=[f" is no longer {was.get('type')}"])
        types = [{each.get("type") for each in side} for side in (olds, news)]
        if not is_input and "null" in types[1] and not types[0] & {"null", None}:
            found.append(" may now be null")
        return found

    def _of_alternative(self, old, new, is_input):
        key = id(old), id(new), is_input
        if key not in self._compared:
            self._compared[key] = []
            self._compared[key] = [*self._of_parts(old, new, is_input)]
        return self._compared[key]

    def _of_parts(self, old, new, is_input):
        if _values(new) is not None:
            if _values(old) is None and is_input:
                yield " now takes only some values"
            yield from (
                f" lost {each!r}" for each in _values(old) or () if each not in _values(new)
            )
        was, now = set(old.get("required", ())), set(new.get("required", ()))
        if is_input:
            yield from (f".{name} is newly required" for name in now - was)
            yield from _narrowed(old, new)
        else:
            yield from (f".{name} may now be left out" for name in was - now)
        for name, schema in old.get("properties", {}).items():
            kept = new.get("properties", {}).get(name)
            found = [" is gone"] if kept is None else self._of_schema(schema, kept, is_input)
            yield from (f".{name}{each}" for each in found)
        for part in ("items", "additionalProperties", "propertyNames"):
            if isinstance(new.get(part), dict) and isinstance(old.get(part), dict):
                yield from (f"[]{e}" for e in self._of_schema(old[part], new[part], is_input))


def _alternatives(schema, contract):
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return _alternatives(contract["components"]["schemas"][name], contract)
    choices = schema.get("anyOf") or schema.get("oneOf")
    return [a for each in choices for a in _alternatives(each, contract)] if choices else [schema]


def _is_alike(old, new, is_input):
    types = old.get("type"), new.get("type")
    return types[0] == types[1] or (is_input and (types == ("integer", "number") or not types[1]))


def _keeps_default(old, new):
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_keeps_default(value, new.get(name)) for name, value in old.items())
    return old in (None, new)


def _values(schema):
    return [schema["const"]] if "const" in schema else schema.get("enum")


def _narrowed(old, new):
    for names, sign in ((_LEAST, 1), (_MOST, -1)):
        if _bound(new, names, sign) > _bound(old, names, sign):
            yield " has a narrower bound"
    if new.get("pattern") not in (None, old.get("pattern")):
        yield " has another pattern"
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield " now refuses unknown fields"


def _bound(schema, names, sign):
    """The tighter, the greater."""
    given = ((sign * schema[name], "exclusive" in name) for name in names if name in schema)
    return max(given, default=(-math.inf, False))
