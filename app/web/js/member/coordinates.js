// A polygon's outline, holes and bars as lines of text, which can be pasted from a spreadsheet.

import { t } from "../text/language.js";
import { halfWidth } from "../text/numbers.js";
import { unitOf } from "../text/units.js";
import { el } from "../ui/dom.js";
import { measureOf, readBar, readMeasure, retyped, typed, withUnits } from "../ui/fields.js";

const CORNER = ["x_mm", "y_mm"];
const BAR = [...CORNER, "diameter_mm", "fy_mpa", "area_mm2"];
const BAR_ROWS = 8;

// Beside spaces, a comma parts cells only before one: "1,200 80" is then refused, not misread.
function cellsOf(typedLine) {
  const line = halfWidth(typedLine);
  return line ? line.split(/\s/.test(line) ? /\s*,\s+|\s+/ : ",") : [];
}

function readLine(cells, names, least, system) {
  if (cells.length < least || cells.length > names.length) {
    return { error: t("It has {count} values.", { count: cells.length }) };
  }
  const read = cells.map((cell, at) =>
    names[at] === "diameter_mm"
      ? readBar(cell, system)
      : { name: names[at], ...readMeasure(names[at], cell, system) },
  );
  const row = Object.fromEntries(read.map(({ name, value }) => [name, value]));
  return read.find((each) => each.error) ?? { row };
}

/** `gather` makes the value from the blocks of rows that blank lines part. */
function lines(field, names, least, gather) {
  const draw = (held, set) => {
    const { text, units: system } = measureOf(held);
    const converted = (line) =>
      cellsOf(line)
        .map((cell, at) => retyped(names[at] ?? "", cell, system))
        .join("  ");
    const attributes = {
      rows: field.rows ?? 5,
      placeholder: field.blank,
      spellcheck: "false",
      "aria-required": field.blank === undefined,
      oninput: ({ target }) => withUnits(set)(target.value),
    };
    return el("textarea", attributes, text.split("\n").map(converted).join("\n"));
  };
  const read = (text, system) => {
    const blocks = [[]];
    for (const [at, cells] of text.split("\n").map(cellsOf).entries()) {
      const { row, error } = cells.length ? readLine(cells, names, least, system) : {};
      if (error) return { error: `${t("Line {n}:", { n: at + 1 })} ${error}` };
      if (row) blocks.at(-1).push(row);
      else blocks.push([]);
    }
    return { value: gather(blocks.filter((block) => block.length)) };
  };
  return { ...field, isTall: true, draw, read: typed(field, read) };
}

const ring = (rows) => rows.map((row) => [row.x_mm, row.y_mm]);

export function polygonFields() {
  const [length, stress] = [unitOf("x_mm"), unitOf("fy_mpa")];
  const outline = {
    path: "outline_mm",
    label: t("Outline"),
    note: t("One corner a line: x and y ({length}), with y upwards.", { length }),
  };
  const holes = {
    path: "holes_mm",
    label: t("Holes"),
    blank: t("optional"),
    note: t("As the outline. A blank line starts the next hole."),
  };
  const bars = {
    path: "bars",
    label: t("Main bars"),
    blank: t("optional"),
    rows: BAR_ROWS,
    note: t("One bar a line: x, y, size or diameter, fy ({stress}), and optionally its area.", {
      stress,
    }),
  };
  return [
    lines(outline, CORNER, CORNER.length, (blocks) => ring(blocks.flat())),
    lines(holes, CORNER, CORNER.length, (blocks) => blocks.map(ring)),
    lines(bars, BAR, BAR.length - 1, (blocks) => blocks.flat()),
  ];
}

/** What those fields hold for a polygon. */
export function polygonValues({ outline_mm, holes_mm, bars }) {
  const asText = (rows) => rows.map((cells) => cells.join(" ").trim()).join("\n");
  const cells = (bar) => [
    bar.x_mm,
    bar.y_mm,
    bar.size ?? bar.diameter_mm,
    bar.fy_mpa,
    bar.area_mm2,
  ];
  return {
    outline_mm: asText(outline_mm),
    holes_mm: (holes_mm ?? []).map(asText).join("\n\n"),
    bars: asText((bars ?? []).map(cells)),
  };
}
