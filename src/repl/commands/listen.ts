// The command that lets other debuggers attach to this session's program.

import { type Command, CommandFailure, WrongArguments } from "../command.ts";

/** A server that clients can attach to. */
export interface Listening {
  readonly url: string;
  readonly warning: string | null;
  close(): Promise<void>;
}

function parse(argument: string): { address: string; origins: string[] } {
  const option = /--allow-origin(?:=|\s+)(\S+)/g;
  const address = argument.replace(option, "").trim() || "0";
  if (!/^[^-\s]\S*$/.test(address)) throw new WrongArguments();
  return { address, origins: [...argument.matchAll(option)].map(([, origin]) => origin) };
}

export const listenCommand: Command = {
  name: "listen",
  arguments: "[[HOST:]PORT | off] [--allow-origin ORIGIN]",
  summary: "let an editor or rsvp attach connect to this session",
  details: ["Whoever has the address that this prints can run code here. Without a port, a free one is chosen."],
  completes: ["off", "--allow-origin"],
  async run(session, argument) {
    const { listen } = session.options;
    if (listen === undefined) throw new CommandFailure("This session cannot listen.");
    if (argument === "off") {
      await session.listening?.close();
      session.listening = null;
      return session.say("Not listening.");
    }
    if (session.listening !== null && argument !== "") {
      throw new CommandFailure(`Already listening at ${session.listening.url}; use :listen off first.`);
    }
    const { address, origins } = parse(argument);
    session.listening ??= await listen(address, origins);
    session.say(`Listening at ${session.listening.url}`);
    if (session.listening.warning !== null) session.say(`Warning: ${session.listening.warning}.`);
  },
};
