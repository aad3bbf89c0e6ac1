// The pass that turns `isinstance` into CheckSelf. That has no fallback, so it needs proof where others need only
// an expectation. Any other call of `isinstance` is a lookup too, made once the callee is seen to be the built-in.

import type { Body, Unit } from "../../isa/code.ts";
import { type PreparedFrame, preparedFrames } from "../../isa/flow.ts";
import type { Facts } from "../result.ts";
import { Editor } from "./editor.ts";

/** Whether some class may give its instances a `__class__` that is not their own, which `isinstance` believes. */
export function mayDisguiseInstances({ codes }: Unit): boolean {
  const isDisguise = (name: unknown) => name === "__class__" || name === "__getattribute__";
  return codes.some(
    ({ body }) =>
      body.constants.some((constant) => constant.kind === "str" && isDisguise(constant.value)) ||
      body.instructions.some((each) => each.op === "StoreAttrIndex" && isDisguise(each.name)),
  );
}

function isPlainTest({ isReachable, operands }: Facts): boolean {
  if (!isReachable || operands.length !== 3 || operands.some((types) => types.length === 0)) return false;
  const [callees, objects, classes] = operands;
  return (
    callees.every(({ kind, name }) => kind === "library" && name === "isinstance") &&
    objects.every(({ kind }) => kind !== "unknown") &&
    classes.every(({ kind, scope }) => kind === "class" && scope?.isOpen === false)
  );
}

/** The call at `pc` lies between LoadCallable and DropFrame, and LoadResult follows. */
function rewriteCall(
  editor: Editor,
  frames: readonly (PreparedFrame | null)[],
  frame: PreparedFrame,
  pc: number,
): void {
  const { instructions } = editor.body;
  const needless = [frame.start, pc - 1, pc + 1];
  if (!needless.every((position) => editor.canRemove(position))) return;
  const slots = [editor.addTemporary(), editor.addTemporary()];
  for (let position = frame.start; position < pc; position++) {
    const store = instructions[position];
    if (store.op !== "StoreFrame" || frames[position] !== frame) continue;
    editor.replace(position, { op: "StoreTemp", slot: slots[store.position], from: store.from, span: store.span });
  }
  const { span } = instructions[pc];
  editor.replace(pc, { op: "CheckSelf", object: slots[0], class: slots[1], span });
  editor.replace(pc + 2, { op: "LoadStatus", negate: false, span });
  for (const position of needless) editor.remove(position);
}

/** `factsAt` takes the positions of this body. */
export function testInstancesDirectly(body: Body, factsAt: (pc: number) => Facts): Body {
  if (!body.instructions.some((each) => each.op === "LoadAddress" && each.name === "isinstance")) return body;
  const editor = new Editor(body);
  const frames = preparedFrames(body);
  body.instructions.forEach(({ op }, pc) => {
    const frame = frames[pc];
    if (op !== "JumpWithFrame" || frame === null || frame.hasContext || frame.keywords.length > 0) return;
    if (isPlainTest(factsAt(pc))) rewriteCall(editor, frames, frame, pc);
  });
  return editor.finish();
}
