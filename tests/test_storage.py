"""What earlier releases saved still opens."""

import pickletools
import zlib

import pytest
from sage.misc.persist import dumps, load

import sage_intervalorders as api
from sage_intervalorders import storage
from tests.saved_objects import FOLDER, examples

EXAMPLES = examples()


def test_every_public_type_has_a_file():
    types = {name for name in api.__all__ if isinstance(getattr(api, name), type)}
    assert types <= {file.stem for file in FOLDER.glob("*.sobj")} == EXAMPLES.keys()


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_saved_object_opens(name):
    opened, fresh = load(str(FOLDER / f"{name}.sobj")), EXAMPLES[name]
    assert type(opened) is type(fresh) and repr(opened) == repr(fresh) and opened == fresh
    if isinstance(fresh, api.IntervalOrder):
        assert opened.list() == fresh.list()


# Python saves a class by its module. One saved object holds that path open.
@pytest.mark.parametrize("name", sorted(EXAMPLES.keys() - {"VirtualSpecies-class"}))
def test_no_private_module_is_saved(name):
    words = [str(data) for _, data, _ in pickletools.genops(zlib.decompress(dumps(EXAMPLES[name])))]
    modules = {word.split()[0] for word in words if word.startswith("sage_intervalorders")}
    assert modules <= {"sage_intervalorders", "sage_intervalorders.storage"}


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="upgrade"):
        storage.restore(storage.FORMAT + 1, "anything")
