"""What a board reports: its serial traffic and its findings."""
from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Literal, Mapping

Direction = Literal["to_board", "to_host", "dropped", "note", "warning"]
Severity = Literal["damage", "error", "warning", "note"]

_SIGNS = {"to_board": ">", "to_host": "<", "dropped": "x", "warning": "!"}


def parse_bytes(notation: str) -> bytes:
    """Reads bytes as dvemu prints them: hex pairs, and ASCII in single quotes."""
    return b"".join(text.encode("ascii") or bytes.fromhex(pair)
                    for text, pair in re.findall(r"'([^']+)'|([0-9A-F]{2})", notation))


@dataclass(frozen=True)
class Message:
    """One line of the traffic log."""

    time_ms: float
    direction: Direction
    notation: str
    meaning: str
    port: str | None = None
    """On a board with several serial ports."""

    @classmethod
    def from_json(cls, entry: Mapping[str, Any]) -> Message:
        return cls(entry["time_ms"], entry["direction"], entry["bytes"], entry["meaning"],
                   entry.get("port"))

    @property
    def data(self) -> bytes:
        return parse_bytes(self.notation)

    def __str__(self) -> str:
        sign = _SIGNS.get(self.direction, " ")
        return f"{self.time_ms / 1000:9.3f} {sign} {self.notation:18} {self.meaning}"


@dataclass(frozen=True)
class Finding:
    """Something that `dvemu check` would say of the rig."""

    severity: Severity
    code: str
    message: str
    fix: Mapping[str, str] = field(default_factory=dict)
    """The jumper positions that cure it."""

    @classmethod
    def from_json(cls, entry: Mapping[str, Any]) -> Finding:
        return cls(entry["severity"], entry["code"], entry["message"], entry.get("fix", {}))

    def __str__(self) -> str:
        return f"{self.severity}: {self.message} [{self.code}]"
