// The licence notices of the packages that are bundled into dist/, which their licences ask to travel with them.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** A package without a licence file has its notice at the head of its sources. */
function licenceText(folder: string, bundled: readonly string[]): string {
  const file = readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));
  if (file !== undefined) return readFileSync(join(folder, file), "utf8").trim();
  const comments = bundled.flatMap((path) => /\/\*.*?\*\//s.exec(readFileSync(path, "utf8")) ?? []);
  const notice = comments.find((comment) => /copyright/i.test(comment));
  if (notice === undefined) throw new Error(`${folder} is bundled, but has no licence notice`);
  return notice;
}

/** `inputs` are the absolute paths of the files that went into the bundles. */
export function licenceNotices(inputs: readonly string[]): string {
  const folderOf = (path: string) => PACKAGE_FOLDER.exec(path)?.[0];
  const notices = [...new Set(inputs.flatMap((path) => folderOf(path) ?? []))].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const bundled = inputs.filter((path) => folderOf(path) === folder);
    return `${"-".repeat(80)}\n${name} ${version} (${license})\n\n${licenceText(folder, bundled)}\n`;
  });
  return ["These packages are bundled with RSVP, each under its own licence.\n", ...notices.sort()].join("\n");
}
