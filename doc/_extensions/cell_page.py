"""Write the page of linked SageMathCell demos beside the manual."""

import tomllib
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from cell_bundle import loading_cell

_GUARD = """\
if "IntervalOrders" not in globals():
    raise RuntimeError("Evaluate the first cell first: it loads the package.")
"""

_PAGE = Template("""\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,">
<title>Interval orders in Sage cells</title>
<style>
body { font-family: sans-serif; line-height: 1.5; max-width: 52em; margin: 2em auto; }
body { padding: 0 1em; }
#cell-0 .CodeMirror-scroll, #cell-0 textarea { max-height: 7em; }
</style>
<script src="$script"></script>
</head>
<body>
<h1>Interval orders in Sage cells</h1>
<p>These cells follow Anders Claesson, <cite>The species of interval orders</cite>.
They share one Sage session, and you can edit each.
If the session runs out of time, reload the page.</p>
<p id="offline" hidden><strong>The SageMathCell service could not be reached.</strong></p>
$cells
<script>
if (window.sagecell) {
  sagecell.makeSagecell({inputLocation: "div.compute", linked: true, hide: ["permalink"]});
} else {
  document.getElementById("offline").hidden = false;
}
</script>
</body>
</html>
""")

_CELL = Template("""\
<h2>$title</h2>
<p>$text</p>
<div class="compute" id="cell-$number"><script type="text/x-sage">
$code</script></div>
""")


def _write_page(app: Any, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    demos = tomllib.loads((Path(app.srcdir) / "demos.toml").read_text(encoding="utf-8"))
    cells = [
        {**demos["loader"], "code": loading_cell()},
        *({**cell, "code": _GUARD + cell["code"]} for cell in demos["cell"]),
    ]
    # A browser does not unescape the content of a script element, so code goes in as it is.
    sections = (
        _CELL.substitute(cell, number=k, title=escape(cell["title"]), text=escape(cell["text"]))
        for k, cell in enumerate(cells)
    )
    page = _PAGE.substitute(script=escape(app.config.sagecell_script), cells="".join(sections))
    (Path(app.outdir) / "cells.html").write_text(page, encoding="utf-8")


def setup(app: Any) -> None:
    service = "https://sagecell.sagemath.org/static/embedded_sagecell.js"
    app.add_config_value("sagecell_script", service, "html")
    app.connect("build-finished", _write_page)
