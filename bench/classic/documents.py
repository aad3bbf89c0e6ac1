"""Regular expressions and JSON, over generated log records."""
import json
import re

LINE = re.compile(r"(\d{4})-(\d\d)-(\d\d) (\w+) user=([a-z]+\d*) took=(\d+\.\d+)ms")
NAMES = "ada grace alan edsger barbara donald".split()


def make_log(count):
    lines = []
    for n in range(count):
        level = ("INFO", "WARN", "ERROR")[n * n % 3]
        lines.append(f"2024-{n % 12 + 1:02}-{n % 28 + 1:02} {level} user={NAMES[n % 6]}{n % 7} took={n % 977 / 7:.2f}ms")
    return lines


def main():
    lines = make_log(40000)
    records = []
    for line in lines:
        year, month, day, level, user, took = LINE.match(line).groups()
        records.append({"date": [int(year), int(month), int(day)], "level": level, "user": user, "took": float(took)})
    text = "\n".join(lines)
    print(len(re.findall(r"\b[a-z]+3\b", text)), len(re.sub(r"\d+", "#", text)))
    for _ in range(3):
        encoded = json.dumps(records)
        records = json.loads(encoded)
    print(len(encoded), round(sum(record["took"] for record in records), 2))


main()
