"""The two ways to fail: the emulator's, and a step's."""


class DvemuError(Exception):
    """The emulator could not start, has ended, or does not answer."""


class StepError(AssertionError):
    """A step was refused, or what it expected did not hold. The board goes on running."""
