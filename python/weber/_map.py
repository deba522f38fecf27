"""The map page, for a notebook or a file."""
import html
import os
from pathlib import Path

from . import _core


class Map:
    """A notebook shows it. `html` is one page that works offline, and makes no request without tiles."""

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, path: str | os.PathLike[str]) -> None:
        if Path(path).suffix.lower() not in (".html", ".htm"):
            raise ValueError(f"{path}: a map is saved as .html")
        try:
            _core.write_file(Path(path), self.html)
        except (RuntimeError, ValueError) as error:
            raise OSError(str(error)) from None

    def _repr_html_(self) -> str:
        # In a <div>, since IPython warns of a bare <iframe>.
        return ('<div><iframe title="Map of the centers" sandbox="allow-scripts" '
                'style="width: 100%; height: 640px; border: 1px solid #ccc" '
                f'srcdoc="{html.escape(self.html)}"></iframe></div>')

    def __repr__(self) -> str:
        return "<weber.Map: show it in a notebook, or save() it as .html>"
