// What the commonest library functions and methods are expected to give, for guessing types.

import { Guess, NUMBERS, type Place } from "./guess.ts";

/** Adds what a container holds to a place: the field at an index, or any item if that is null. */
export function readItem(container: Place, index: number | null, out: Place): Place {
  const { kinds } = container;
  out.add((kinds & (Guess.Str | Guess.Unknown)) | (kinds & (Guess.Bytes | Guess.ByteArray) ? Guess.Int : 0));
  out.receive(container.part("item"));
  for (const field of index === null ? container.fields : [container.part(index)]) out.receive(field);
  return out;
}

/** A method's receiver is its first argument. */
type Rule = (args: readonly Place[], out: Place) => void;

const gives =
  (kinds: number): Rule =>
  (_, out) =>
    out.add(kinds);
const givesItems =
  (kinds: number, items: number): Rule =>
  (_, out) =>
    out.add(kinds).part("item").add(items);

const collects =
  (kinds: number): Rule =>
  ([first], out) => {
    const items = out.add(kinds).part("item");
    if (first !== undefined) readItem(first, null, items);
  };

const copies: Rule = ([first], out) => out.receive(first);
const takesItem: Rule = ([first], out) => readItem(first, null, out);
const storesLast: Rule = (args) => args[0].part("item").receive(args[args.length - 1]);

const chooses: Rule = (args, out) => {
  if (args.length === 1) readItem(args[0], null, out);
  else for (const arg of args) out.receive(arg);
};

const looksUp: Rule = ([mapping, , otherwise], out) => {
  out.receive(mapping.part("value"));
  if (otherwise !== undefined) out.receive(otherwise);
};

const pairs =
  (fill: (args: readonly Place[], pair: Place) => void): Rule =>
  (args, out) =>
    fill(args, out.add(Guess.Other).part("item").add(Guess.Tuple));

// biome-ignore format: a table reads best with one row to an entry
const RULES: readonly (readonly [string, Rule])[] = [
  ["len int ord hash id floor ceil isqrt gcd randint randrange index find rfind count bit_length", gives(Guess.Int)],
  ["float sqrt sin cos tan atan atan2 asin acos exp log log2 log10 hypot fabs random uniform gauss time perf_counter", gives(Guess.Float)],
  ["isinstance bool any all startswith endswith isdigit isalpha", gives(Guess.Bool)],
  ["str repr chr format join lower upper strip lstrip rstrip replace", gives(Guess.Str)],
  ["bytes encode", gives(Guess.Bytes)],
  ["bytearray", gives(Guess.ByteArray)],
  ["complex", gives(Guess.Complex)],
  ["Fraction Decimal", gives(Guess.Other)],
  ["range", givesItems(Guess.Other, Guess.Int)],
  ["split splitlines", givesItems(Guess.List, Guess.Str)],
  ["list sorted", collects(Guess.List)],
  ["tuple", collects(Guess.Tuple)],
  ["set frozenset", collects(Guess.Set)],
  ["reversed iter deque keys", collects(Guess.Other)],
  ["copy", copies],
  ["abs", ([{ kinds }], out) => out.add(kinds & Guess.Complex ? (kinds & ~Guess.Complex) | Guess.Float : kinds)],
  ["next popleft heappop choice sum", takesItem],
  ["append appendleft add insert heappush", storesLast],
  ["min max", chooses],
  ["get", looksUp],
  ["round", ([first, digits], out) => out.add(digits === undefined ? Guess.Int : first.kinds)],
  ["divmod", ([a, b = a], out) => out.add(Guess.Tuple).part("item").add((a.kinds | b.kinds) & (NUMBERS | Guess.Unknown))],
  ["pop", (args, out) => (args[0].kinds & Guess.Dict ? looksUp : takesItem)(args, out)],
  ["extend", ([list, items = list]) => readItem(items, null, list.part("item"))],
  ["values", ([mapping], out) => out.add(Guess.Other).part("item").receive(mapping.part("value"))],
  ["items", pairs(([mapping], pair) => { pair.part(0).receive(mapping.part("item")); pair.part(1).receive(mapping.part("value")); })],
  ["enumerate", pairs(([items], pair) => { pair.part(0).add(Guess.Int); readItem(items, null, pair.part(1)); })],
  ["zip", pairs((args, pair) => { for (const [index, items] of args.entries()) readItem(items, null, pair.part(index)); })],
];

const rules = new Map(RULES.flatMap(([names, rule]) => names.split(" ").map((name) => [name, rule] as const)));

/** Adds to `out` what a call is expected to give. False if nothing is known of that name. */
export function guessLibraryCall(
  name: string | undefined,
  receiver: Place | undefined,
  args: readonly Place[],
  out: Place,
): boolean {
  const rule = name === undefined ? undefined : rules.get(name);
  // A receiver of which nothing is known yet may turn out to be a module.
  if (receiver?.kinds === 0) return rule !== undefined;
  const all = receiver === undefined || receiver.kinds === Guess.Namespace ? args : [receiver, ...args];
  rule?.(all.length > 0 ? all : [out], out);
  return rule !== undefined;
}
