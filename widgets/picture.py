"""What the kernel needs to know about anything that draws."""

from abc import ABC, abstractmethod
from typing import Any, TypeAlias

Bundle: TypeAlias = tuple[dict[str, Any], dict[str, Any]]  # Jupyter's data and metadata


class Picture(ABC):
    @property
    @abstractmethod
    def alt_text(self) -> str:
        """One line that says what is shown. It is also the plain text."""

    @abstractmethod
    def _repr_mimebundle_(self, **_: object) -> Bundle:
        """Jupyter's data and metadata."""

    def __str__(self) -> str:
        return f"<{self.alt_text}>"
