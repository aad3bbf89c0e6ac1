// Claims, by which builds that run at the same time take turns. A claim is a file that holds its process's number.
import { rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "./errors.ts";
import { readIfPresent } from "./files.ts";

/** A claim this old was left by a process that died, and whose number another now has. */
const LONGEST_CLAIM_MS = 10 * 60 * 1000;
/** A claim is empty for a moment as it is made, but not for this long. */
const LONGEST_EMPTY_MS = 1000;
const POLL_MS = 50;

function isAbandoned(claim: string): boolean {
  const age = Date.now() - (statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
  const owner = Number(readIfPresent(claim)?.toString());
  if (!(owner > 0)) return age > LONGEST_EMPTY_MS;
  try {
    process.kill(owner, 0);
  } catch (error) {
    if (errorCode(error) === "ESRCH") return true;
  }
  return age > LONGEST_CLAIM_MS;
}

/** Takes a claim unless a living process holds it, and gives the function that releases it. */
export function tryClaim(claim: string): (() => void) | null {
  try {
    writeFileSync(claim, String(process.pid), { flag: "wx" });
    return () => rmSync(claim, { force: true });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    if (isAbandoned(claim)) rmSync(claim, { force: true });
    return null;
  }
}

export const waitForClaims = (signal?: AbortSignal): Promise<void> => sleep(POLL_MS, undefined, { signal });

export async function takeClaim(claim: string, onWait: () => void, signal?: AbortSignal): Promise<() => void> {
  for (let tries = 1; ; tries++) {
    const release = tryClaim(claim);
    if (release !== null) return release;
    // The first try may only have cleared away an abandoned claim.
    if (tries === 2) onWait();
    await waitForClaims(signal);
  }
}
