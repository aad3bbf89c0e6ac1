// The pages of `rsvp report`, read as text and driven in a browser.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { rsvp, scratchFolder } from "../support/command.ts";

const SHOP = `from stock import Pot

HOSTILE = "</code></div><script>document.title = 'taken'</script><img src=x onerror=alert(1)> &amp; <!--"
TEXT = """</pre></svg></style>
😀 goes on"""  # <b>not bold</b>


def total(pots, extra=0):
    for pot in pots:
        extra += pot.litres
    return extra


def unused():
    return Pot(1, 2)


print("😀", total([Pot(2), Pot(3.5)]))
total()`;
const STOCK = "class Pot:\n    def __init__(self, litres):\n        self.litres = litres\n";

const cwd = scratchFolder({ "shop.py": `${SHOP}\n`, "stock.py": STOCK, "index.py": "", "broken.py": "def f(:\n" });
const folder = join(cwd, "out");

beforeAll(async () => {
  const result = await rsvp(["report", "stock.py", "shop.py", "index.py", "-o", "out"], { cwd });
  expect(result).toEqual({ stdout: "Wrote out/index.html\n", stderr: "", status: 0 });
});

test("there is an index and one page for each module, and every link leads somewhere", () => {
  const names = readdirSync(folder).sort();
  expect(names).toEqual(["index-2.html", "index.html", "shop.html", "stock.html"]);
  const textOf = (name: string) => readFileSync(join(folder, name), "utf8");
  for (const name of names) {
    for (const [, page, id] of textOf(name).matchAll(/ href="([^"#]*)#?([^"]*)"/g)) {
      expect(textOf(page || name)).toContain(id === "" ? "<main>" : `id="${id}"`);
    }
  }
});

test.each([
  [["missing.py"], /can't open file/],
  [["broken.py"], /SyntaxError/],
  [["shop.py", "-o", "stock.py"], /cannot write the report to stock\.py/],
])("report %j says what is wrong", async (args, message) => {
  const { stderr, status } = await rsvp(["report", ...args], { cwd });
  expect(stderr).toMatch(message);
  expect(status).not.toBe(0);
  expect(existsSync(join(cwd, "report"))).toBe(false);
});

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((entry) => join(entry, "chromium"))
  .find((file) => existsSync(file));

describe.skipIf(executablePath === undefined)("in Chromium (skipped if `chromium` is not on PATH)", () => {
  let browser: Browser;
  let page: Page;
  const requested: string[] = [];
  const open = (name: string) => page.goto(pathToFileURL(join(folder, name)).href);
  const token = (line: number, text: string) => page.locator(`#L${line} .known > :first-child`, { hasText: text });
  const popUps = () => page.getByRole("tooltip").allInnerTexts();

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    page = await browser.newPage({ offline: true });
    page.on("request", (request) => requested.push(request.url()));
  }, 120_000);
  afterAll(() => browser?.close());

  test("source stays text, and nothing is fetched", async () => {
    await open("shop.html");
    expect((await page.locator(".line > code").allInnerTexts()).join("\n")).toBe(SHOP);
    expect(await page.locator("script, img").count()).toBe(0);
    expect(requested.filter((address) => !address.endsWith(".html"))).toEqual([]);
  });

  test("a name shows its types under the pointer, and a call its targets on focus", async () => {
    await open("shop.html");
    expect(await popUps()).toEqual([]);
    await token(10, "litres").hover();
    expect(await popUps()).toEqual([expect.stringMatching(/type\s+float \| int\s+bound at\s+stock:3/)]);
    await page.mouse.move(0, 0);
    await token(18, "total").focus();
    expect(await popUps()).toEqual([expect.stringMatching(/calls\s+total\s+gives\s+float \| int/)]);
  });

  test("a name leads to its definition in another module", async () => {
    await open("shop.html");
    await token(10, "litres").click();
    expect(await page.locator(".line:target").innerText()).toContain("self.litres = litres");
  });

  test("unreachable lines and warnings are marked", async () => {
    await open("shop.html");
    expect(await page.locator(".unreachable").allInnerTexts()).toEqual(["    return Pot(1, 2)"]);
    expect(await page.locator("#L19 + .warning").innerText()).toContain("pots");
  });

  test("a function has its instructions, its C and its flow graph", async () => {
    await open("shop.html");
    const section = page.locator("#code-1");
    for (const summary of await section.locator("summary").all()) await summary.click();
    expect(await section.innerText()).toMatch(/LoadAttr +pot litres 0.*loadattr\(.*Value f_\w*total/s);
    expect(await section.locator("svg .block").count()).toBe(4);
    expect(await section.locator("svg .edge.loop").isVisible()).toBe(true);
  });

  test("the index has the tables, and follows the reader's choice of light or dark", async () => {
    await open("index.html");
    expect(await page.locator("pre").first().innerText()).toMatch(/Pot.*litres/s);
    const backgrounds = new Set<unknown>();
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      backgrounds.add(await page.evaluate("getComputedStyle(document.body).backgroundColor"));
    }
    expect(backgrounds.size).toBe(2);
  });
});
