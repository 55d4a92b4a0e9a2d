"""An example of host software: it works the HSP-1920v2 behind a shop's sign.

Usage: signage.py PORT open|close|status

It knows nothing of dvemu, and is the same program that runs on a real serial port.
"""
from __future__ import annotations

import sys

import serial

INPUTS = {"vga": b"A1", "dvi": b"F1", "hdmi1": b"H1", "hdmi2": b"H2"}
BACKLIGHT, INPUT, POWER, INPUT_STATUS = b"\xe0", b"\x98", b"\xc8", b"\xc9"


class SignError(Exception):
    pass


class Sign:
    def __init__(self, port: str, timeout: float = 5, tries: int = 3) -> None:
        self.line = serial.serial_for_url(port, 9600, timeout=timeout)
        self.tries = tries

    def __enter__(self) -> Sign:
        return self

    def __exit__(self, *exception: object) -> None:
        self.line.close()

    def ask(self, command: bytes, answer_length: int) -> bytes:
        """The board echoes a command, and then gives the value in force."""
        for _ in range(self.tries):
            try:
                if not self.line.is_open:
                    self.line.open()
                self.line.write(command)
                reply: bytes = self.line.read(len(command) + answer_length)
                if reply.startswith(command) and len(reply) == len(command) + answer_length:
                    return reply[len(command):]
                self.line.reset_input_buffer()
            except serial.SerialException:
                self.line.close()  # A USB adapter that comes back is a new device.
        raise SignError("the sign does not answer")

    def dim(self, percent: int) -> None:
        self.ask(BACKLIGHT + b"%02X" % percent, 2)

    def show(self, port: str) -> None:
        self.ask(INPUT + INPUTS[port], 2)

    def open(self) -> None:
        self.ask(POWER + b"1", 1)
        self.dim(100)

    def close(self) -> None:
        self.ask(POWER + b"0", 1)

    def source(self) -> str | None:
        """The input whose picture is on the screen."""
        code = self.ask(INPUT_STATUS, 4)[:2]
        return next((port for port in INPUTS if INPUTS[port] == code), None)


def main(port: str, action: str) -> None:
    with Sign(port) as sign:
        if action == "open":
            sign.open()
        elif action == "close":
            sign.close()
        else:
            print(sign.source() or "no signal")


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[2] not in ("open", "close", "status"):
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
