#!/usr/bin/env python3
"""Writes src/front/resolve/std_names.txt from the documentation that rustup installs. Run it in the project's root.

Each line has a module or a type, and then the stable names that Rust's own library has in it.
"""

import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

KINDS = "mod|struct|enum|union|trait|fn|type|constant|static|macro|derive|primitive"
MEMBER = re.compile(r'<section id="(?:method|tymethod|associatedconstant|variant)\.(\w+)[^>]*>')
NOT_ENTERED = {"arch", "os", "intrinsics", "simd"}


def stable_items(folder: Path) -> Iterator[tuple[str, Path]]:
    """The name and the page of each item in a module's index."""
    for entry in re.findall(r"<dt.*?</dt>", (folder / "index.html").read_text(), re.DOTALL):
        link = re.search(rf'<a class="(?:{KINDS})" href="([^"#]*)[^>]*>(.*?)</a>', entry)
        if link and "stab unstable" not in entry:
            yield link[2].replace("<wbr>", ""), folder / link[1]


def stable_members(page: Path) -> Iterator[str]:
    """Those of the type or the trait itself, and not of the traits that it implements."""
    own = re.split(r'id="(?:deref-methods-|trait-implementations"|implementors"|foreign-impls")', page.read_text())[0]
    parts = MEMBER.split(own)
    for name, text in zip(parts[1::2], parts[2::2]):
        if "stab unstable" not in text.split('<div class="docblock"')[0]:
            yield name


def collect(folder: Path, path: str, names: dict[str, set[str]], own_types: set[str]) -> None:
    for name, page in stable_items(folder):
        if not page.name.startswith("primitive."):
            names[path].add(name)
        if page.name == "index.html" and page.parent.parent == folder and name not in NOT_ENTERED:
            collect(page.parent, f"{path}::{name}", names, own_types)
        elif page.name.startswith("primitive.") or name in own_types:
            names[name].update(stable_members(page))


def main() -> None:
    sysroot = subprocess.run(["rustc", "--print", "sysroot"], capture_output=True, text=True, check=True).stdout
    library = "".join(file.read_text() for file in Path("library").rglob("*.rs"))
    names: dict[str, set[str]] = defaultdict(set)
    own_types = set(re.findall(r"\b[A-Z][a-z]\w*", library))
    collect(Path(sysroot.strip(), "share/doc/rust/html/std"), "std", names, own_types)
    lines = (f"{owner} {' '.join(sorted(inside))}\n" for owner, inside in sorted(names.items()) if inside)
    Path("src/front/resolve/std_names.txt").write_text("".join(lines))


main()
