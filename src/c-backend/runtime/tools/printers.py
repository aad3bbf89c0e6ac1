"""Makes gdb show the values in an RSVP executable as Python would. It only reads memory, so it works on a core dump."""

import struct

import gdb

MOST_ITEMS = 50
MOST_CHARACTERS = 500
DEEPEST = 4
WORD = (1 << 64) - 1
FLOAT_BIAS = 5 << 59
SINGLETONS = {0x00: "<unbound>", 0x04: "False", 0x0C: "True", 0x14: "None", 0x1C: "NotImplemented", 0x24: "Ellipsis"}


def as_struct(address, name):
    return gdb.Value(int(address)).cast(gdb.lookup_type(name).pointer()).dereference()


def text_of(address):
    text = as_struct(address, "Str")
    unit = gdb.lookup_type(f"uint{8 * int(text['width'])}_t")
    points = text["data"].cast(unit.pointer())
    length = int(text["length"])
    shown = "".join(chr(int(points[index])) for index in range(min(length, MOST_CHARACTERS)))
    return shown + ("..." if length > MOST_CHARACTERS else "")


def bytes_of(holder):
    return bytes(int(holder["data"][index]) for index in range(min(int(holder["length"]), MOST_CHARACTERS)))


def joined(parts):
    shown = []
    for part in parts:
        if len(shown) == MOST_ITEMS:
            return ", ".join([*shown, "..."])
        shown.append(part)
    return ", ".join(shown)


def items_of(sequence, depth):
    return joined(describe(sequence["items"][index], depth) for index in range(int(sequence["length"])))


def entries_of(address):
    table = as_struct(address, "Dict")
    entries = (table["entries"][index] for index in range(int(table["end"])))
    return ((entry["key"], entry["value"]) for entry in entries if int(entry["key"]))


def describe_big(address):
    number = as_struct(address, "BigInt")
    size = sum(int(number["limbs"][index]) << (32 * index) for index in range(int(number["length"])))
    value = -size if number["negative"] else size
    return repr(value) if size.bit_length() < 10000 else hex(value)


def describe_set(address, name, depth):
    table = as_struct(address, "Set")
    if not int(table["size"]):
        return f"{name}()"
    members = (table["buckets"][index]["member"] for index in range(int(table["mask"]) + 1))
    shown = "{" + joined(describe(member, depth) for member in members if int(member)) + "}"
    return shown if name == "set" else f"{name}({shown})"


def attributes_of(instance, layout):
    if layout["in_dict"]:
        return [(text_of(key), value) for key, value in entries_of(instance["overflow"])]
    capacity = int(layout["capacity"])
    overflow = instance["overflow"].cast(gdb.lookup_type("Value").pointer())
    attributes = []
    while int(layout["name"]):
        slot = int(layout["slot"])
        value = instance["slots"][slot] if slot < capacity else overflow[slot - capacity]
        attributes.append((text_of(layout["name"]), value))
        layout = layout["parent"].dereference()
    return attributes[::-1]


def describe_instance(address, layout, name, depth):
    instance = as_struct(address, "Instance")
    has_first_slot = layout["wraps"] or layout["cls"]["is_exception"]
    first = [describe(instance["slots"][0], depth)] if has_first_slot else []
    named = [f"{key}={describe(value, depth)}" for key, value in attributes_of(instance, layout)]
    return f"{name}({joined(first + named)})"


def describe_container(address, kind, layout, name, depth):
    if kind == "LIST":
        return f"[{items_of(as_struct(address, 'List'), depth)}]"
    if kind == "TUPLE":
        items = as_struct(address, "Tuple")
        return f"({items_of(items, depth)}{',' if int(items['length']) == 1 else ''})"
    if kind == "DICT":
        pairs = (f"{describe(key, depth)}: {describe(item, depth)}" for key, item in entries_of(address))
        return "{" + joined(pairs) + "}"
    if kind == "SET":
        return describe_set(address, name, depth)
    if kind in ("RANGE", "SLICE"):
        bounds = as_struct(address, kind.title())
        return f"{name}({joined(describe(bounds[part], depth) for part in ('start', 'stop', 'step'))})"
    if kind == "INSTANCE":
        return describe_instance(address, layout, name, depth)
    return f"<{name} object>"


def describe_object(address, depth):
    layout = as_struct(address, "Object")["layout"].dereference()
    kind = str(layout["kind"].cast(gdb.lookup_type("Kind"))).rpartition("RS_KIND_")[2]
    if kind == "FLOAT":
        return repr(float(as_struct(address, "BoxedFloat")["number"]))
    if kind == "BIG":
        return describe_big(address)
    if kind == "STR":
        return repr(text_of(address))
    if kind == "BYTES":
        return repr(bytes_of(as_struct(address, "Bytes")))
    if kind == "BYTEARRAY":
        return repr(bytearray(bytes_of(as_struct(address, "ByteArray"))))
    if kind == "CLASS":
        return f"<class '{text_of(as_struct(address, 'Class')['qualified_name'])}'>"
    if kind == "FUNCTION":
        return f"<function {as_struct(address, 'Function')['code']['qualified_name'].string('utf-8')}>"
    if kind == "CELL":
        return describe(as_struct(address, "Cell")["value"], depth)
    if depth == DEEPEST:
        return "..."
    return describe_container(address, kind, layout, text_of(layout["cls"]["name"]), depth + 1)


def describe(value, depth=0):
    """Follows the tags that value.h explains."""
    bits = int(value) & WORD
    if bits & 1:
        return repr((bits - (bits >> 63 << 64)) >> 1)
    if bits & 2:
        untagged = (((bits >> 4) | (bits << 60)) - FLOAT_BIAS) & WORD
        return repr(struct.unpack("<d", struct.pack("<Q", untagged))[0])
    if bits & 4 or bits == 0:
        return SINGLETONS.get(bits, "<marker>")
    return describe_object(bits, depth)


class ValuePrinter:
    def __init__(self, value):
        self.value = value

    def to_string(self):
        try:
            return describe(self.value)
        except (gdb.error, ValueError):
            # A variable holds anything until its function has started.
            return f"<not a value: {int(self.value):#x}>"


def printer_for(value):
    return ValuePrinter(value) if value.type.unqualified().name == "Value" else None


(gdb.current_objfile() or gdb).pretty_printers.append(printer_for)
