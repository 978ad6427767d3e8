"""Imports a package and prints, as JSON, what `inspect` says of its public names.

    python3 python-oracle.py names TOP_LEVEL...
    python3 python-oracle.py imports FOLDER TOP_LEVEL...
    python3 python-oracle.py missing NAME...
    python3 python-oracle.py borrowed NAME...

`names` lists each public name with its docstring, and a number that all names of one object share.
`imports` lists the names that the programs in FOLDER import from the packages, where the import works.
`missing` lists those of the names that do not exist, and that no class sets on its instances.
`borrowed` lists those whose module is really another package's.
"""

import ast
import contextlib
import importlib
import inspect
import json
import pathlib
import pkgutil
import sys
import warnings


def load(name):
    try:
        return importlib.import_module(name)
    except BaseException:
        return None


def public_modules(name):
    module = load(name)
    if module is None:
        return
    yield name, module
    for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not child.name.startswith("_") and child.name not in ("tests", "conftest", "setup"):
            yield from public_modules(f"{name}.{child.name}")


def own_doc(value):
    """The docstring of a module, class, function or property. An instance has only its type's."""
    has_own = inspect.ismodule(value) or inspect.isclass(value) or inspect.isroutine(value)
    doc = getattr(value, "__doc__", None) if has_own or isinstance(value, property) else None
    return inspect.cleandoc(doc) if isinstance(doc, str) else None


def names(top_levels):
    def is_own(module_name):
        return isinstance(module_name, str) and module_name.split(".")[0].lstrip("_") in top_levels

    def has_identity(value):
        return inspect.isclass(value) or inspect.isfunction(value)

    found, kept = {}, []

    def add(name, value, key, is_own_doc):
        kept.append(value)
        found.setdefault(name, {"name": name, "object": str(key), "doc": own_doc(value) if is_own_doc else None})

    for module_name, module in [it for top in top_levels for it in public_modules(top)]:
        add(module_name, module, id(module), True)
        listed = getattr(module, "__all__", None)
        for name, value in list(vars(module).items()):
            home = getattr(value, "__module__", None) if has_identity(value) else None
            is_offered = home == module_name or (hasattr(module, "__path__") and is_own(home))
            if name.startswith("_") or not (is_offered if listed is None else name in listed):
                continue
            path = f"{module_name}.{name}"
            add(path, value, id(value) if home else path, is_own(home))
            if not (inspect.isclass(value) and is_own(home)):
                continue
            for base in inspect.getmro(value):
                for member, raw in vars(base).items() if is_own(base.__module__) else []:
                    if not member.startswith("_") and inspect.getattr_static(value, member, None) is raw:
                        inner = raw.__func__ if isinstance(raw, (classmethod, staticmethod)) else raw
                        is_written = inspect.isfunction(inner) or isinstance(inner, property)
                        add(f"{path}.{member}", inner, f"{id(base)} {member}", is_written)
    return list(found.values())


def imports(folder, top_levels):
    found = set()
    for path in sorted(pathlib.Path(folder).rglob("*.py")):
        user = path.relative_to(folder).parts[0].lstrip("_").removesuffix(".py")
        text = path.read_text(errors="replace")
        wanted = [top for top in top_levels if top != user and f"from {top}" in text]
        try:
            nodes = ast.walk(ast.parse(text)) if wanted else []
        except (SyntaxError, ValueError):
            continue
        for node in nodes:
            if isinstance(node, ast.ImportFrom) and not node.level and node.module.split(".")[0] in wanted:
                found.update((node.module, alias.name) for alias in node.names if alias.name != "*")
    return sorted(
        f"{module}.{name}" for module, name in found if load(f"{module}.{name}") or hasattr(load(module), name)
    )


def exists(name):
    owner_name, _, leaf = name.rpartition(".")
    owner = pkgutil.resolve_name(owner_name) if load(owner_name) is None else load(owner_name)
    # A package's attribute may hide its submodule of the same name.
    package, _, attribute = owner_name.rpartition(".")
    if hasattr(owner, leaf) or load(name) or hasattr(getattr(load(package), attribute, None), leaf):
        return True
    for base in inspect.getmro(owner) if inspect.isclass(owner) else []:
        with contextlib.suppress(OSError, TypeError):
            if leaf in vars(base).get("__annotations__", {}) or f"self.{leaf}" in inspect.getsource(base):
                return True
    return False


def missing(candidates):
    found = []
    for name in candidates:
        with contextlib.suppress(Exception):
            if not exists(name):
                found.append(name)
    return found


def borrowed(names):
    return [name for name in names if load(name.rpartition(".")[0]).__name__.split(".")[0] != name.split(".")[0]]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    command, *arguments = sys.argv[1:]
    with contextlib.redirect_stdout(sys.stderr):
        commands = {"names": names, "missing": missing, "borrowed": borrowed}
        answer = commands.get(command, lambda it: imports(it[0], it[1:]))(arguments)
    json.dump(answer, sys.stdout)
