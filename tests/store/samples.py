"""Made-up specimens."""

from types import SimpleNamespace

from app.members import examples
from app.specimens import content
from app.specimens.filters import Where
from app.specimens.model import SPECIMEN
from tests.builders import changed


def column(id, **changes):
    return changed(examples.CIRCULAR, id=id, **changes)


def columns(count, prefix="c"):
    return [column(f"{prefix}{n}", test={"peak_shear_kn": 300 + n % 99}) for n in range(count)]


def contents_of(store, name):
    with store.specimens.scan(name, Where()) as (revision, found):
        return SimpleNamespace(revision=revision, specimens=[each.specimen for each in found])


def put(store, name, *specimens):
    contents = {each["id"]: content.dump(SPECIMEN.parse(each)) for each in specimens}
    return store.specimens.put_all(name, contents)
