"""Sphinx configuration."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "_extensions"))

from sage_intervalorders import __version__

project = "sage_intervalorders"
release = __version__
extensions = ["sphinx.ext.autodoc", "api_reference", "cell_page", "pictures"]
exclude_patterns = ["_build"]
default_role = "math"
html_show_copyright = False
html_theme_options = {"page_width": "auto", "body_max_width": "56em", "sidebar_width": "240px"}

autodoc_default_options = {"members": True, "inherited-members": True}
autodoc_typehints = "none"
