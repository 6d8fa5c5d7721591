"""Towns and countries, from the official files."""

import datetime
import os
from dataclasses import dataclass

from ._attributes import Attributes
from ._call import call, day


@dataclass(frozen=True, slots=True, repr=False)
class Place:
    """A town as it was in one period, or a foreign country, whose province is "EE"."""

    code: str
    name: str
    other_name: str | None
    province: str
    country: str | None

    def __repr__(self) -> str:
        return "<Place>"


class Places:
    """The official place files in a folder. They are read again only when one changes."""

    folder: str

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        """A missing or damaged file is an Error that says what to do."""
        self.folder = os.path.abspath(folder)
        self.birthplace(Attributes())

    def find(self, code_or_name: str, on: datetime.date | None = None) -> list[Place]:
        """The places with this cadastral code or name, as they were on that day or last were."""
        return self._ask(query=code_or_name, on=on and day(on))

    def birthplace(self, person: Attributes) -> Place | None:
        """Where the person was born, by the place of birth or else by the tax code."""
        return next(iter(self._ask(attributes=person.to_dict())), None)

    def _ask(self, **keys: object) -> list[Place]:
        return [Place(**place) for place in call("place", places=self.folder, **keys)["output"]]
