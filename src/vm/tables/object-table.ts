// The object table: (layout, attribute) to a place, and (layout, class) to whether one descends from the other.
// Entries are made on first use, and one whose class has changed since counts as absent.

import type { Place } from "../objects/places.ts";
import type { Class, ClassFacts } from "../values/class.ts";
import type { Layout } from "../values/instance.ts";
import { Columns, DisplacementList } from "./displacement.ts";

export class Descent {
  constructor(
    readonly facts: ClassFacts,
    readonly descends: boolean,
  ) {}
}

/** Classes made in a loop would widen the rows without end, so later ones are tested without the table. */
const MAXIMUM_CLASS_COLUMNS = 2048;

export class ObjectTable {
  readonly list = new DisplacementList<Place | Descent>();
  readonly columns = new Columns();
  private classColumns = 0;

  place(layout: Layout, attrcode: number): Place | undefined {
    const place = this.list.get(layout.row, attrcode) as Place | undefined;
    return place?.facts.holds ? place : undefined;
  }

  descends(cls: Class, ancestor: Class): boolean {
    if (cls === ancestor) return true;
    if (ancestor.attrcode < 0) {
      if (this.classColumns === MAXIMUM_CLASS_COLUMNS) return cls.order.includes(ancestor);
      this.classColumns++;
      ancestor.attrcode = this.columns.add(`#${ancestor.name}`);
    }
    const { row } = cls.layouts[0];
    let entry = this.list.get(row, ancestor.attrcode) as Descent | undefined;
    if (entry === undefined || !entry.facts.holds) {
      entry = new Descent(cls.facts, cls.order.includes(ancestor));
      this.list.set(row, ancestor.attrcode, entry);
    }
    return entry.descends;
  }
}
