"""No module reads another's underscored names. The direction of imports is import-linter's to check."""

import ast
import re

import pytest
from support import ROOT

FOLDERS = ("src/punctum", "corpora", "benchmarks", "examples", "scripts")
# Public in all but spelling: the methods of named tuples, and `os._exit`.
STANDARD = {"_asdict", "_exit", "_fields", "_make", "_replace"}


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in STANDARD


def is_own(owner):
    return ast.unparse(owner) in ("self", "cls", "super()")


def defined_names(tree):
    for node in ast.walk(tree):
        match node:
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
                yield name
            case ast.Name(name, ast.Store()):
                yield name
            case ast.Attribute(owner, name, ast.Store()) if is_own(owner):
                yield name


def foreign_names(source):
    """Yield the line and the name of each private thing that `source` uses and does not define."""
    tree = ast.parse(source)
    own = set(defined_names(tree))
    for node in ast.walk(tree):
        match node:
            case ast.ImportFrom(_, aliases):
                names = [alias.name for alias in aliases]
            case ast.Attribute(owner, name) if not is_own(owner) and name not in own:
                names = [name]
            case ast.Call(ast.Name("getattr" | "hasattr"), [_, ast.Constant(name), *_]) if name not in own:
                names = [name]
            case _:
                continue
        yield from ((node.lineno, name) for name in names if is_private(name))


def test_no_module_reads_the_private_names_of_another():
    paths = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")]
    sources = {path: path.read_text(encoding="utf-8") for path in paths}
    # Other libraries' names are not our concern.
    ours = {name for source in sources.values() for name in defined_names(ast.parse(source))}
    assert len(paths) > 100
    found = [
        f"{path.relative_to(ROOT)}:{line}: {name}"
        for path, source in sources.items()
        for line, name in foreign_names(source)
        if name in ours
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("from punctum import _segmenter", ["_segmenter"]),
        ("segmenter._pipeline().run()", ["_pipeline"]),
        ("getattr(method, '_method', None)", ["_method"]),
        ("class A:\n def _key(self): return self._base, other._key(), row._replace(), x.__class__", []),
    ],
)
def test_a_private_name_is_caught(source, names):
    assert [name for _, name in foreign_names(source)] == names


def test_the_kernel_imports_only_checks_and_the_types_of_its_results():
    """import-linter does not read Cython."""
    imports = re.compile(r"^\s*(?:from|c?import) (punctum(?!\.kernel\b)\S*)", re.MULTILINE)
    cython = [
        path for path in (ROOT / "src/punctum/kernel").rglob("*") if path.suffix in (".pyx", ".pxd", ".pxi")
    ]
    assert cython
    found = {name for path in cython for name in imports.findall(path.read_text(encoding="utf-8"))}
    assert found <= {f"punctum.{name}" for name in ("checks", "chunks", "document", "filters.rendering")}
