"""Emulated Digital View LCD controller boards, for the tests of host software.

    with Board(board="hsp-1920") as board, serial.Serial(board.port, board.baud) as port:
        port.write(b"\\x81" b"4B")
        board.expect({"settings.brightness": 75})

Under pytest, the `dvemu` fixture starts boards and stops them. Its type is `Launcher`.
"""
from .board import Board, Launcher
from .errors import DvemuError, StepError
from .records import Finding, Message

__all__ = ["Board", "DvemuError", "Finding", "Launcher", "Message", "StepError"]
