// Decides when a client has finished setting up, and then lets the program go or says where it stands.
//
// Clients send `launch` or `attach`, and `configurationDone`, in either order. For a program that is already there,
// some send only one of the two, so after the first there is a short wait for the other.

import { describeFailure, type Session } from "./session.ts";

const GRACE_MS = 500;

export class Handshake {
  private hasJoined = false;
  private isConfigured = false;
  private stopsOnEntry = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    session.onClose(() => clearTimeout(this.timer));
  }

  joined(stopsOnEntry: boolean): Promise<void> {
    [this.hasJoined, this.stopsOnEntry] = [true, stopsOnEntry];
    return this.advance();
  }

  configured(): Promise<void> {
    this.isConfigured = true;
    return this.advance();
  }

  /** For a client that has gone on without finishing. A held program starts only if it has been configured. */
  cutShort(): Promise<void> {
    this.stopsOnEntry ||= !this.isConfigured;
    return this.begin();
  }

  private async advance(): Promise<void> {
    const { debuggee, announcer } = this.session;
    clearTimeout(this.timer);
    if (!debuggee.hasTarget) return;
    if (this.hasJoined && this.isConfigured) return this.begin();
    // A held program must not start while its breakpoints may still be on their way.
    if (debuggee.isHeld && !this.isConfigured) return;
    const report = (error: unknown) => announcer.note(`${describeFailure(error)}\n`);
    this.timer = setTimeout(() => this.begin().catch(report), GRACE_MS);
  }

  private async begin(): Promise<void> {
    const { debuggee, announcer } = this.session;
    if (announcer.isLive) return;
    const { halt, isHeld } = debuggee;
    announcer.start();
    [announcer.isLive, debuggee.isHeld] = [true, false];
    if (isHeld && halt?.state === "stopped" && !this.stopsOnEntry) {
      await announcer.move({ kind: "continue", isInclusive: true });
    } else if (halt !== null) {
      announcer.halted(halt);
    } else if ((await debuggee.target.status()).isWaitingForInput) {
      announcer.askForInput();
    }
  }
}
