// Makes docs/screen.svg, the README's picture, from the real screen of a real session.

import { writeFileSync } from "node:fs";
import { terminalToSvg } from "./terminal-svg.ts";
import { TmuxWindow } from "./tmux.ts";

const SIZE = { columns: 140, rows: 36 };

const PROGRAM = `class Account:
    def __init__(self, owner, balance):
        self.owner = owner
        self.balance = balance

    def withdraw(self, amount, fee=1):
        cost = amount + fee
        if cost > self.balance:
            raise ValueError("not enough money")
        self.balance -= cost
        return self.balance


account = Account("Ada", 100)
for amount in [20, 45, 30]:
    print(account.withdraw(amount))
`;

/** Each entry, and what shows that it is done. */
const SESSION = [
  ["rsvp debug bank.py", "bank.py:1"],
  [":break 10", "Breakpoint 1"],
  [":display account.balance", "display 1"],
  [":continue", "bank.py:10 in"],
  [":continue", "account.balance = 79"],
  [":next", "bank.py:11 in"],
  [":back", /:back\n.*bank\.py:10/],
] as const;

const window = new TmuxWindow({ ...SIZE, files: { "bank.py": PROGRAM } });
try {
  for (const [entry, outcome] of SESSION) {
    window.type(`${entry}\n`);
    await window.waitFor(outcome, /^>>>$/m);
  }
  const picture = terminalToSvg(window.screen("-e", "-N"), SIZE, "RSVP stopped in bank.py, after a step back");
  writeFileSync(process.argv[2] ?? new URL("../docs/screen.svg", import.meta.url), picture);
} finally {
  window.close();
}
