// Log messages: text with `{expression}` parts, in which `{{` and `}}` stand for the braces themselves.

import { TargetError } from "../target.ts";

export type MessagePart = string | { readonly expression: string };

function closingBrace(message: string, opening: number): number {
  let depth = 0;
  for (const { 0: token, index } of message.slice(opening).matchAll(/'[^']*'|"[^"]*"|[{}]/g)) {
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) return opening + index;
  }
  throw new TargetError("The log message has a { without its }.");
}

export function parseMessage(message: string): MessagePart[] {
  const parts: MessagePart[] = [];
  for (let at = 0; at < message.length; ) {
    const literal = /^(?:[^{]|\{\{)+/.exec(message.slice(at))?.[0];
    if (literal !== undefined) {
      parts.push(literal.replaceAll("{{", "{").replaceAll("}}", "}"));
      at += literal.length;
    } else {
      const end = closingBrace(message, at);
      parts.push({ expression: message.slice(at + 1, end) });
      at = end + 1;
    }
  }
  return parts;
}
