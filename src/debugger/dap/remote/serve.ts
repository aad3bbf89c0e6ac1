// The serving side of a remote target: calls the method that a client names, and passes on the target's events.

import { TargetError } from "../../target.ts";
import { type Handlers, handler } from "../handler.ts";
import type { Session } from "../session.ts";
import { count, listOf, optional, record, type Shape, text } from "../shape.ts";
import { METHOD_NAMES, METHODS, REMOTE_EVENT, REMOTE_REQUEST, REMOTE_VERSION } from "./methods.ts";

const subscribers = new WeakSet<Session>();

function subscribe(session: Session): void {
  if (subscribers.has(session)) return;
  subscribers.add(session);
  session.onClose(session.debuggee.listen((event) => session.emit(REMOTE_EVENT, event)));
}

export const remoteRequests: Handlers = {
  [REMOTE_REQUEST]: handler(
    record({ version: count, method: text, args: optional(listOf((value) => value)) }),
    async (session, { version, method, args = [] }) => {
      if (version !== REMOTE_VERSION) {
        throw new TargetError(`the program's rsvp speaks version ${REMOTE_VERSION} of the protocol, not ${version}`);
      }
      const name = METHOD_NAMES.find((each) => each === method);
      if (name === undefined) throw new TargetError(`the program's rsvp has no method '${method}'`);
      const shapes: readonly Shape<unknown>[] = METHODS[name];
      const checked = shapes.map((shape, index) => shape(args[index], `argument ${index + 1} of ${name}`));
      subscribe(session);
      return { result: await Reflect.apply(session.target[name], session.target, checked) };
    },
    "open-ended",
  ),
};
