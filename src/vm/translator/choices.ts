// Conditional expressions, with the conditions that are already known folded away.

/** An expression that may be used if its condition holds. */
export interface Choice {
  readonly condition: string;
  readonly expression: string;
}

export function all(conditions: readonly string[]): string {
  if (conditions.includes("false")) return "false";
  return conditions.filter((condition) => condition !== "true").join(" && ") || "true";
}

/** The first choice whose condition holds. `otherwise` is asked for only if it can be reached. */
export function choose(choices: readonly Choice[], otherwise: () => string): string {
  let text = "";
  for (const { condition, expression } of choices) {
    if (condition === "true") return `(${text}${expression})`;
    if (condition !== "false") text += `${condition} ? ${expression} : `;
  }
  return `(${text}${otherwise()})`;
}
