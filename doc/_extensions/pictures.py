"""The directive ``picture``, which shows the plot that ends the example before it."""

import os
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

_IMPORTS = "from sage_intervalorders.sage_globals import *; from sage_intervalorders import *"


class Picture(SphinxDirective):
    """Its argument describes the picture in words. The example must stand on its own."""

    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        scope: dict[str, Any] = {}
        exec(_IMPORTS, scope)
        lines = self.state.parent[-1].astext().splitlines()
        *steps, plot = [line[6:] for line in lines if line.startswith(("sage: ", "....: "))]
        exec(scope["preparse"]("\n".join(steps)), scope)
        file = Path(self.env.doctreedir) / f"{self.env.docname}-{self.env.new_serialno()}.png"
        file.parent.mkdir(parents=True, exist_ok=True)
        eval(scope["preparse"](plot), scope).save(str(file))
        uri = "/" + os.path.relpath(file, self.env.srcdir)
        return [nodes.image(uri=uri, alt=self.arguments[0])]


def setup(app: Any) -> None:
    app.add_directive("picture", Picture)
