"""Kills a saving program many times. Prints how often the file was the old one, the new one, and being written."""

import os
import random
import signal
import sys
import time
from pathlib import Path

import shipgui


def main(folder, kills):
    old, rng, path = shipgui.load("example:bulk-carrier"), random.Random(1), folder / "work.ship"
    new, found = old.but(name="New"), []
    for _ in range(kills):
        start = time.perf_counter()
        shipgui.save(old, path)
        one_save = time.perf_counter() - start
        if (child := os.fork()) == 0:
            while True:
                shipgui.save(new, path)
                shipgui.save(old, path)
        time.sleep(rng.uniform(0.5, 4) * one_save)
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        found.append(shipgui.load(path))
    print(found.count(old), found.count(new), len(list(folder.glob(".*.tmp"))))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
