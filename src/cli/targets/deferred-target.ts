// The local target, with its code loaded by the first request that needs it, so that the first prompt does not wait.

import type { Requests, Status, Target, TargetEvent } from "../../debugger/target.ts";
import type { createTarget } from "./target.ts";

const UNUSED: Status = {
  halt: { state: "idle", failed: false, notes: [] },
  clock: 0,
  earliest: 0,
  latest: 0,
  isWaitingForInput: false,
};

export const deferredTarget: typeof createTarget = (options) => {
  const listeners = new Set<(event: TargetEvent) => void>();
  let loading: Promise<Target> | null = null;

  async function load(): Promise<Target> {
    const target = (await import("./target.ts")).createTarget(options);
    target.listen((event) => {
      for (const listener of listeners) listener(event);
    });
    return target;
  }

  const forwarded =
    (name: keyof Requests) =>
    async (...args: unknown[]) => {
      loading ??= load();
      const target = await loading;
      return Reflect.apply(target[name], target, args);
    };

  const answeredHere: Partial<Target> & { then: undefined } = {
    capabilities: async () => ({ kind: "machine", history: true, machine: true, classic: options.classic }),
    status: async () => (loading === null ? UNUSED : (await loading).status()),
    close: async () => (await loading)?.close(),
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    // biome-ignore lint/suspicious/noThenProperty: were it forwarded, the proxy would pass for a promise
    then: undefined,
  };
  return new Proxy(answeredHere, {
    get: (own, name) => (name in own ? Reflect.get(own, name) : forwarded(name as keyof Requests)),
  }) as Target;
};
