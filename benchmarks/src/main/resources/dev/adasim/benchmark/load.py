"""Prints the seconds that native SQLite takes to load and index rows that are already in memory."""
import os
import random
import sqlite3
import sys
import time

path, count = sys.argv[1], int(sys.argv[2])


def text(length):
    return "%0*X" % (length, random.getrandbits(4 * length))


cities, teams, states = [text(12) for _ in range(50_000)], [text(6) for _ in range(500)], ["%02d" % n for n in range(50)]
rows = [
    (n, "%010X" % (n * 0x9E3779B97F4A7C15 % 16**10), random.choice(cities), random.choice(teams), random.choice(states),
     text(20), text(35), n % 1_000_000)
    for n in range(1, count + 1)
]
start = time.perf_counter()
database = sqlite3.connect(path)
for pragma in ("locking_mode=EXCLUSIVE", "journal_mode=WAL", "synchronous=FULL", "cache_size=-500000"):
    database.execute("PRAGMA " + pragma)
database.execute("CREATE TABLE people (id INTEGER PRIMARY KEY, code, city, team, state, name, street, amount)")
database.executemany("INSERT INTO people VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)
database.execute("CREATE UNIQUE INDEX by_code ON people (code)")
for column in ("city", "team", "state"):
    database.execute(f"CREATE INDEX by_{column} ON people ({column})")
database.commit()
database.close()
print(time.perf_counter() - start)
os.remove(path)
