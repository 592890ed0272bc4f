// Tables. A column is {title, value(row), show(value, row), numeric, wraps}.

import { t } from "../text/language.js";
import { NONE } from "../text/numbers.js";
import { figure, heading } from "../text/units.js";
import { button, el, fill } from "./dom.js";

const PAGE_ROWS = 50;
const collator = new Intl.Collator(undefined, { numeric: true });
let made = 0;

export const column = (title, value, show, more) => ({ title, value, show, ...more });
export const numeric = (title, value, show) => ({ title, value, show, numeric: true });
/** A figure in the chosen units: by default the row's own `field`. */
export const measure = (label, field, value = (row) => row[field]) =>
  numeric(heading(label, field), value, (each) => figure(field, each));

const classOf = (each) => (each.numeric ? "number" : each.wraps ? "wraps" : null);

function drawRow(columns, row) {
  return el(
    "tr",
    columns.map((each) => {
      const value = each.value(row);
      return el(
        "td",
        { class: classOf(each) },
        each.show ? each.show(value, row) : (value ?? NONE),
      );
    }),
  );
}

// Focusable, so that a keyboard can scroll a table that is wider than the window.
const frame = (name, heads, rows) =>
  el(
    "div.table",
    { role: "group", tabindex: 0, "aria-label": name },
    el("table", el("thead", el("tr", heads)), el("tbody", rows)),
  );

export function table(name, given, rows) {
  const columns = given.filter(Boolean);
  const heads = columns.map((each) => el("th", { scope: "col", class: classOf(each) }, each.title));
  return frame(
    name,
    heads,
    rows.map((row) => drawRow(columns, row)),
  );
}

/** For many rows: paged, and sorted by a click on a heading. `noteOf(row)` goes below its row. */
export function longTable(name, given, rows, noteOf = () => null) {
  const [columns, id, root] = [given.filter(Boolean), `table-${++made}`, el("div")];
  let [start, sortedBy, sign, ordered] = [0, null, 1, rows];

  const sort = (by) => {
    // Figures start with the largest.
    sign = by === sortedBy ? -sign : by.numeric ? -1 : 1;
    [start, sortedBy] = [0, by];
    ordered = [...rows].sort((first, second) => {
      const [a, b] = [by.value(first), by.value(second)];
      if (a == null || b == null) return (a == null) - (b == null);
      return sign * (by.numeric ? a - b : collator.compare(a, b));
    });
    draw();
  };
  const head = (each, at) => {
    const order = each !== sortedBy ? null : sign > 0 ? "ascending" : "descending";
    const attributes = { scope: "col", class: classOf(each), "aria-sort": order };
    return el(
      "th",
      attributes,
      button(each.title, () => sort(each), { id: `${id}-${at}` }),
    );
  };
  const turn = (label, step) => {
    const isPast = start + step < 0 || start + step >= rows.length;
    const go = () => {
      if (!isPast) start += step;
      draw();
    };
    return button(label, go, { id: `${id}-by${step}`, "aria-disabled": isPast });
  };
  const withNote = (row) => {
    const note = noteOf(row);
    return [
      drawRow(columns, row),
      note && el("tr.remark", el("td"), el("td", { colspan: columns.length - 1 }, note)),
    ];
  };
  const draw = () => {
    const page = ordered.slice(start, start + PAGE_ROWS);
    const range = { first: start + 1, last: start + page.length, count: rows.length };
    return fill(
      root,
      rows.length > PAGE_ROWS &&
        el(
          "div.pager",
          el("span.note", t("{first} to {last} of {count}", range)),
          turn(t("Previous"), -PAGE_ROWS),
          turn(t("Next"), PAGE_ROWS),
        ),
      frame(name, columns.map(head), page.map(withNote)),
      !rows.length && el("p.note.padded", t("Nothing matches.")),
    );
  };
  return draw();
}
