import fnmatch
import glob
import os
import shutil
import tempfile
from pathlib import Path, PurePath

for text in ("/usr/lib/x.tar.gz", "a/./b//.hidden", "", "/", "../name."):
    path = PurePath(text)
    print(repr(path), path.parts, path.name, path.stem, path.suffixes, path.parent, [*map(str, path.parents)], path.root)
path = Path("docs") / "guide" / Path("intro.txt")
print(repr(path), path.with_suffix(".md"), path.with_stem("end"), "/top" / path, path / "/reset", path.relative_to("docs"))
print(path.match("guide/*.txt"), path.match("/*.txt"), path == Path("docs/guide/intro.txt"), isinstance(path, os.PathLike))
for action in (lambda: path.relative_to("src"), lambda: path.with_suffix("md"), lambda: path / 1, path.read_text):
    try:
        action()
    except (ValueError, TypeError, OSError) as error:
        print(type(error).__name__, error)
print([fnmatch.filter(["a.py", "b.txt", "[x", "ab"], pattern) for pattern in ("*.py", "[!a]*", "[x", "?b", "[a-b].*")])
print([fnmatch.filter("ax-]^", pattern) for pattern in ("[z-a]", "[!z-a]", "[z-ax]", "[a-c-e]", "[]a]", "[!]]", "[^a-]")])

with tempfile.TemporaryDirectory() as name:
    top = Path(name)
    (top / path).parent.mkdir(parents=True)
    print((top / path).write_text("héllo\n"), (top / path).read_bytes(), (top / path).stat().st_size)
    (top / ".secret.txt").touch()
    shutil.copytree(top / "docs", top / "backup")
    shutil.move(shutil.copy(top / path, top), top / "backup")
    (top / "backup/intro.txt").rename(top / "backup/old.md")
    for pattern in ("*", "**/*.txt", "*/g*/*", "**"):
        print(sorted(str(found.relative_to(top)) for found in top.glob(pattern)))
        print(sorted(glob.glob(pattern, root_dir=top, recursive=True)))
    (top / "backup/link").symlink_to(top / "docs")
    shutil.rmtree(top / "backup")
    (top / "absent").unlink(missing_ok=True)
    print(sorted(each.name for each in top.iterdir()), (top / path).is_file(), top.is_dir())
print(top.exists())
with tempfile.NamedTemporaryFile("w+", suffix=".txt") as file:
    file.write("one\ntwo\n")
    file.seek(0)
    print(list(file), file.name.endswith(".txt"), Path(file.name).read_text())
print(os.path.exists(file.name))
