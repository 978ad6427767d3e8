"""Prints names as code writes them, each with the truth that importing the package gives.

usage: import-oracle.py OBJECTS_INV [PACKAGE]

Each line is JSON: {kind, name, accepted}. `accepted` has the inventory's names for the same object.
Without a package, the inventory is taken to be the standard library's.
"""
import functools, importlib, inspect, json, os, random, re, sys, warnings, zlib

NEVER_IMPORTED = {"antigravity", "this", "idlelib", "test", "turtledemo", "turtle", "tkinter", "__main__"}
MISSING = object()


def read_roles(path):
    with open(path, "rb") as file:
        lines = zlib.decompress(file.read().split(b"\n", 4)[4]).decode().splitlines()
    return dict(found.groups() for found in (re.match(r"(\S+) py:(\w+) ", line) for line in lines) if found)


def attribute(owner, name):
    try:
        return getattr(owner, name)
    except BaseException:
        return MISSING


@functools.cache
def imported(module_name):
    try:
        return importlib.import_module(module_name)
    except BaseException:
        return MISSING


def load(name):
    first, *rest = name.split(".")
    if NEVER_IMPORTED & {first, *rest}:
        return MISSING
    found = imported(first)
    if found is MISSING:
        found = attribute(sys.modules["builtins"], first)
    for segment in rest:
        if found is MISSING:
            break
        owner, found = found, attribute(found, segment)
        if found is MISSING and inspect.ismodule(owner):
            found = imported(f"{owner.__name__}.{segment}")
    return found


def is_public(name):
    return not any(segment.startswith("_") for segment in name.split("."))


def reexports(roles, names_of):
    """What a package, or a module's `__all__`, offers under a path that the inventory lacks."""
    for module_name, module in sorted(sys.modules.items()):
        if not is_public(module_name) or not inspect.ismodule(module):
            continue
        offered = vars(module).get("__all__") or (vars(module) if "__path__" in vars(module) else [])
        for short in sorted(it for it in offered if isinstance(it, str)):
            name = f"{module_name}.{short}"
            same = names_of.get(id(attribute(module, short)), [])
            if name not in roles and is_public(name) and any(is_route(name, it) for it in same):
                yield name, same


def is_route(name, documented):
    """An alias under another last name is no route: nothing that a site publishes leads from one to the other."""
    return top(name) == top(documented) and name.rpartition(".")[2] == documented.rpartition(".")[2]


def inherited(roles, names_of, classes, members_of):
    """The members that a class has and only its bases document."""
    for name, cls in classes:
        accepted = {}
        for base in cls.__mro__[1:-1]:
            for base_name in names_of.get(id(base), []):
                for member in members_of.get(base_name, []):
                    accepted.setdefault(member, []).append(f"{base_name}.{member}")
        for member, names in accepted.items():
            is_own = any(f"{it}.{member}" in roles for it in names_of[id(cls)])
            if not is_own and is_public(member) and attribute(cls, member) is not MISSING:
                yield f"{name}.{member}", names


def invented(roles, owners, donor_roles):
    """Real names put in classes or modules that do not have them."""
    chance = random.Random(1)
    donors = [it for it, role in roles.items() if role in donor_roles and is_public(it)]
    for name, owner in owners:
        if inspect.isclass(owner) and hasattr(owner, "__getattr__"):
            continue
        # Those of a neighbour are the easiest to mistake for the owner's.
        near = [it for it in donors if it.startswith(name.rpartition(".")[0] or name)]
        for pool in (near, near, near, donors):
            made = pool and f"{name}.{chance.choice(pool).rpartition('.')[2]}"
            if made and made not in roles and load(made) is MISSING:
                yield made, []


def top(name):
    return name.partition(".")[0]


def main(inventory, package=None):
    output = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    warnings.simplefilter("ignore")
    if package == "django":
        import django.conf

        apps = "auth contenttypes sessions sites admin messages flatpages redirects".split()
        django.conf.settings.configure(SECRET_KEY="x", INSTALLED_APPS=[f"django.contrib.{it}" for it in apps])
        django.setup()
    roles = {name: role for name, role in read_roles(inventory).items() if package in (None, top(name))}
    loaded = [(name, load(name)) for name, role in roles.items() if role not in ("method", "attribute")]
    names_of, members_of = {}, {}
    for name, found in loaded:
        if inspect.isclass(found) or inspect.isroutine(found):
            names_of.setdefault(id(found), []).append(name)
    for name in roles:
        members_of.setdefault(name.rpartition(".")[0], []).append(name.rpartition(".")[2])
    classes = [(name, it) for name, it in loaded if inspect.isclass(it) and is_public(name)]
    modules = [(name, it) for name, it in loaded if inspect.ismodule(it) and is_public(name)]
    for kind, cases in (
        ("re-export", reexports(roles, names_of)),
        ("inherited", inherited(roles, names_of, classes, members_of)),
        ("wrong class", invented(roles, classes, ["method"])),
        ("wrong module", invented(roles, modules, ["function", "class"])),
    ):
        for name, accepted in dict(cases).items():
            print(json.dumps({"kind": kind, "name": name, "accepted": accepted}), file=output)
    output.flush()
    os._exit(0)


main(*sys.argv[1:])
