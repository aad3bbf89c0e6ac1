// Modules, whose attributes each have an address that instructions are linked to.

import { Assumption } from "../assumption.ts";
import type { Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";

/** The address of a module attribute. It outlives deletion, and exists as soon as code mentions the name. */
export class Address {
  value: Value | undefined = undefined;
  /** When it last became bound, which orders the module's attributes. */
  boundAt = 0;
  /** That the value stays as it is; null once it has been seen to change. */
  steady: Assumption | null = new Assumption();
}

export class Module {
  declare readonly kind: Kind.Module;
  id = 0;
  bindings = 0;
  readonly addresses = new Map<string, Address>();

  addressOf(name: string): Address {
    let address = this.addresses.get(name);
    if (address === undefined) {
      address = new Address();
      this.addresses.set(name, address);
    }
    return address;
  }

  get(name: string): Value | undefined {
    return this.addresses.get(name)?.value;
  }

  /** Binds or unbinds. While translated code may be running, ask `Machine.mayBreak` about `address.steady` first. */
  store(address: Address, value: Value | undefined): void {
    if (address.value === undefined) address.boundAt = ++this.bindings;
    if (address.steady !== null && (address.value !== undefined || address.steady.isWatched)) {
      address.steady.break();
      address.steady = address.value === undefined ? new Assumption() : null;
    }
    address.value = value;
  }

  set(name: string, value: Value | undefined): void {
    this.store(this.addressOf(name), value);
  }

  names(): string[] {
    const bound = [...this.addresses].filter(([, address]) => address.value !== undefined);
    return bound.sort((a, b) => a[1].boundAt - b[1].boundAt).map(([name]) => name);
  }
}
setKind(Module, Kind.Module);
