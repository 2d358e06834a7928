"""Fit autodoc to classes that derive from Sage's."""

from inspect import Parameter, signature
from typing import Any


def _skip_what_sage_documents(
    app: Any, what: str, name: str, member: Any, skip: bool, options: Any
) -> bool:
    is_ours = str(getattr(member, "__module__", "")).startswith("sage_intervalorders")
    return skip or not is_ours or isinstance(member, type)


def _public_signature(app: Any, what: str, name: str, documented: Any, *_: Any) -> Any:
    """Return the arguments that users give, which ``__init__`` never sees."""
    if what != "class":
        return None
    constructor = getattr(documented, "__classcall_private__", documented.__init__)
    _, *parameters = signature(constructor).parameters.values()
    bare = [parameter.replace(annotation=Parameter.empty) for parameter in parameters]
    return str(signature(lambda: None).replace(parameters=bare)), None


def _drop_tests(app: Any, what: str, name: str, member: Any, options: Any, lines: Any) -> None:
    if "TESTS::" in lines:
        del lines[lines.index("TESTS::") :]


def setup(app: Any) -> None:
    app.connect("autodoc-skip-member", _skip_what_sage_documents)
    app.connect("autodoc-process-docstring", _drop_tests)
    app.connect("autodoc-process-signature", _public_signature)
