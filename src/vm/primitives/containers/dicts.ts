// Primitives on dicts.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { ABSENT, Dict, ENTRY_CELLS } from "../../values/dict.ts";
import type { Int, Outcome, Value } from "../../values/index.ts";
import { DECLINED, MISSING, None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { isSame } from "../../values/tests.ts";
import type { Implemented } from "./declared.ts";
import { foldedHash, loadHash } from "./hashing.ts";
import { makeView } from "./instances.ts";
import { entryHash, findEntryOf, findKey, UNDECIDED } from "./probing.ts";

/** The most entries that V8's Map holds. */
const MAX_ENTRIES = 2 ** 24 - 1;

function getOr(machine: Machine, dict: Dict, key: Value, fallback: Value): Value {
  const position = findKey(machine, dict, key);
  return position >= 0 ? dict.valueAt(position) : position === ABSENT ? fallback : DECLINED;
}

function popOr(machine: Machine, dict: Dict, key: Value, fallback: Value): Value {
  const position = findKey(machine, dict, key);
  if (position < 0) return position === ABSENT ? fallback : DECLINED;
  const value = dict.valueAt(position);
  dict.removeAt(position);
  return value;
}

/** Adds the key that was just searched for in vain, and gives `result`. */
function addSought(machine: Machine, dict: Dict, key: Value, value: Value, result: Value): Outcome {
  if (dict.size >= MAX_ENTRIES) return machine.failWith("MemoryError", []);
  dict.append(key, value, dict.hashed ? foldedHash() : 0);
  return result;
}

function copyOf(dict: Dict): Dict {
  const copy = new Dict();
  copy.assign(dict);
  return copy;
}

function merge(machine: Machine, dict: Dict, source: Dict): boolean {
  if (dict.size === 0) {
    dict.assign(source);
    return true;
  }
  exert(source.size);
  for (let position = source.first; position < source.cells.length; position += ENTRY_CELLS) {
    const key = source.cells[position];
    if (key === undefined) continue;
    const found = findEntryOf(machine, dict, source, position, 0);
    if (found === UNDECIDED) return false;
    if (found !== ABSENT) dict.cells[found + 1] = source.valueAt(position);
    else dict.append(key, source.valueAt(position), dict.hashed ? entryHash(source, position) : 0);
  }
  return true;
}

function candidates(dict: Dict, keyHash: Int): number[] {
  loadHash(keyHash);
  return dict.positionsOf(foldedHash());
}

function findIdentical(dict: Dict, key: Value, keyHash: Int): number {
  for (const position of candidates(dict, keyHash)) if (isSame(dict.cells[position] as Value, key)) return position;
  return ABSENT;
}

export const dictImplementations = {
  dict_new: () => new Dict(),
  plain_dict: (_, value) => (value instanceof Dict ? copyOf(value) : DECLINED),
  dict_item: (machine, dict, key) => getOr(machine, dict, key, DECLINED),
  dict_get: (machine, dict, key) => getOr(machine, dict, key, None),
  dict_get_or: getOr,
  dict_contains(machine, dict, key) {
    const position = findKey(machine, dict, key);
    return position === UNDECIDED ? DECLINED : position !== ABSENT;
  },
  dict_store(machine, dict, key, value) {
    const position = findKey(machine, dict, key);
    if (position < 0) return position === ABSENT ? addSought(machine, dict, key, value, None) : DECLINED;
    dict.cells[position + 1] = value;
    return None;
  },
  dict_set_default(machine, dict, key, value) {
    const position = findKey(machine, dict, key);
    if (position >= 0) return dict.valueAt(position);
    return position === ABSENT ? addSought(machine, dict, key, value, value) : DECLINED;
  },
  dict_pop_or: popOr,
  dict_pop: (machine, dict, key) => popOr(machine, dict, key, DECLINED),
  dict_pop_last(machine, dict) {
    if (dict.size === 0) return machine.fail("KeyError", "popitem(): dictionary is empty");
    const position = dict.cells.length - ENTRY_CELLS;
    const entry = new Tuple([dict.cells[position] as Value, dict.valueAt(position)]);
    dict.removeAt(position);
    return entry;
  },
  dict_copy: (_, dict) => copyOf(dict),
  dict_clear(_, dict) {
    dict.assign(new Dict());
    return None;
  },
  dict_merge: merge,
  dict_candidates: (_, dict, keyHash) =>
    new List(candidates(dict, keyHash).map((position) => dict.cells[position] as Value)),
  dict_get_hashed(_, dict, key, keyHash) {
    const position = findIdentical(dict, key, keyHash);
    return position === ABSENT ? MISSING : dict.valueAt(position);
  },
  dict_store_hashed(machine, dict, key, keyHash, value) {
    const position = findIdentical(dict, key, keyHash);
    if (position === ABSENT) return value === MISSING ? None : addSought(machine, dict, key, value, None);
    if (value === MISSING) dict.removeAt(position);
    else dict.cells[position + 1] = value;
    return None;
  },
  dict_keys: (machine, dict) => makeView(machine, "dict_keys", dict),
  dict_values: (machine, dict) => makeView(machine, "dict_values", dict),
  dict_items: (machine, dict) => makeView(machine, "dict_items", dict),
} satisfies Implemented;
