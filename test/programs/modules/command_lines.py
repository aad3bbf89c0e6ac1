import argparse
import os
import sys

os.environ["COLUMNS"] = "80"
sys.stderr = sys.stdout


def attempt(parser, line):
    try:
        print(parser.parse_args(line.split()))
    except SystemExit as request:
        print("status", request.code)


parser = argparse.ArgumentParser("tool", description="Does   things with %(prog)s. " * 4, epilog="The end.")
parser.add_argument("sources", nargs="+", help="what to read")
parser.add_argument("target", nargs="?", default="out")
parser.add_argument("-n", "--number", type=int, default="3", help="how many (default %(default)s) " + "and more " * 8)
parser.add_argument("-v", "--verbose", action="count", default=0)
parser.add_argument("--mode", choices=["fast", "safe"], help="one of %(choices)s")
parser.add_argument("--point", nargs=2, type=float, metavar=("X", "Y"))
parser.add_argument("--version", action="version", version="%(prog)s 1.0")
looks = parser.add_argument_group("looks", "How it appears.")
looks.add_argument("--colour", action=argparse.BooleanOptionalAction)
looks.add_argument("--tag", action="append", dest="tags")
volume = parser.add_mutually_exclusive_group()
volume.add_argument("-q", action="store_true", help="quiet")
volume.add_argument("-l", nargs="?", const="very", help="loud")
parser.error = lambda message: parser.exit(2, message + "\n")
for line in (
    "-h",
    "a b -vvq -n5 --tag=x --tag y --no-colour --po 1 -2.5",
    "-l --mode safe -- -a",
    *("", "a -n", "a -n x", "a --mode slow", "a -q -l", "a --ver", "a --other -v b", "a --point 1", "--version"),
):
    attempt(parser, line)

parser = argparse.ArgumentParser("notes", formatter_class=argparse.ArgumentDefaultsHelpFormatter)
parser.add_argument("--file", default="notes.txt", help="where")
commands = parser.add_subparsers(dest="command", required=True, help="what to do")
adding = commands.add_parser("add", aliases=["a"], help="add a note")
adding.add_argument("words", nargs="*")
adding.add_argument("--rank", required=True)
commands.add_parser("list").set_defaults(everything=True)
for line in ("-h", "a --rank 1 x y", "--file f list", "add", "remove", "", "list -h"):
    attempt(parser, line)
print(parser.parse_known_args(["list", "--all", "x"]))
