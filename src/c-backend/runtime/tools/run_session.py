"""CPython's side of `:compare`: runs a session's entries, from the JSON file named, as its prompt would."""

import ast
import json
import os
import sys
import traceback
import types


def main():
    with open(sys.argv[1], encoding="utf-8") as stream:
        entries = json.load(stream)["entries"]
    sys.path[0] = next((os.path.dirname(entry["file"]) for entry in entries if os.path.isabs(entry["file"])), "")
    sys.argv = [""]
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    for entry in entries:
        try:
            tree = ast.parse(entry["source"], entry["file"])
            tree, mode = (tree, "exec") if os.path.isabs(entry["file"]) else (ast.Interactive(tree.body), "single")
            exec(compile(tree, entry["file"], mode), vars(module))
        except Exception:
            traceback.print_exc()


main()
