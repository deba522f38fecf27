"""The packages that only some functions need."""
import importlib
from typing import Any

_NAMES_FOR_PIP = {"sklearn": "scikit-learn"}


def require(module: str, user: str) -> Any:
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if error.name != module:
            raise
        package = _NAMES_FOR_PIP.get(module, module)
        raise ModuleNotFoundError(f"{user} needs {package}, which is not installed: pip install {package}",
                                  name=module) from None
