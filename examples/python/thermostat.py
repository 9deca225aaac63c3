#!/usr/bin/env python3
"""From a log to a live thermostat, on a simulated room.

It records the room while the heater is switched at random, learns the model of
examples/logs/thermostat.yaml from that log, and then holds the room at 21 degrees.

Usage: python examples/python/thermostat.py [LOG]    (LOG keeps the simulated log)
"""

import random
import sys
import tempfile
from collections import deque
from pathlib import Path

import dualhedge

MODEL = Path(__file__).resolve().parent.parent / "logs" / "thermostat.yaml"


class Room:
    """The plant, whose figures the controller does not know."""

    GAIN = 0.5

    def __init__(self) -> None:
        self.random = random.Random(1)
        self.load = -0.1
        self.cool_down()

    def cool_down(self) -> None:
        self.temperature = 15.0
        self.on_the_way = deque([0.0] * 3)

    def read(self) -> float:
        return round(self.temperature + self.random.gauss(0, 0.2), 2)

    def heat(self, power: float) -> None:
        self.on_the_way.append(power)
        warming = self.GAIN * self.on_the_way.popleft() + self.load + self.random.gauss(0, 0.05)
        self.temperature += 0.05 * (10 - self.temperature) + warming
        self.load += self.random.gauss(0, 0.005)


def record(room: Room, log: Path) -> None:
    rows, power = ["t,thermometer,power"], 2
    for t in range(300):
        power = 2 - power if room.random.random() < 0.15 else power
        rows.append(f"{t},{'' if t % 97 == 50 else room.read()},{power}")
        room.heat(power)
    log.write_text("\n".join(rows) + "\n")


def main() -> None:
    room = Room()
    with tempfile.TemporaryDirectory() as folder:
        log = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(folder, "log.csv")
        record(room, log)
        learnt = dualhedge.learn(dualhedge.read(MODEL), log, fit_noise=True)
    print(learnt.fit)
    print(f"The true gain is {room.GAIN}, and the load is now {room.load:.3f}.\n")

    room.cool_down()
    thermostat = dualhedge.Controller(learnt, receding=True)
    errors = []
    for t in range(100):
        (power,) = thermostat.step(room.read())
        if t % 10 == 0:
            print(f"t={t:<3} room={room.temperature:5.2f}  power={power:4.2f}")
        errors.append(abs(room.temperature - 21))
        room.heat(power)
    print(f"From t=20 on, the mean error is {sum(errors[20:]) / len(errors[20:]):.2f} degrees.")


if __name__ == "__main__":
    main()
