// What the user says of the columns that the service could not place.

import { t } from "../text/language.js";
import { stemOf } from "../text/units.js";
import { button, el, fill } from "./dom.js";
import { problemBox } from "./notices.js";
import { card, folded } from "./parts.js";
import { column, table } from "./table.js";

const IGNORE = "-";

export class ColumnMapping {
  /** By header: a field, perhaps with its unit, or IGNORE. */
  #choices = new Map();
  #list = el("div");

  constructor(onChange) {
    this.onChange = onChange;
  }

  query() {
    const choices = [...this.#choices];
    return {
      map_columns: choices.filter(([, to]) => to !== IGNORE).map((each) => each.join("=")),
      ignore_columns: choices.filter(([, to]) => to === IGNORE).map(([header]) => header),
    };
  }

  /** The choices so far, each of which can be taken back. */
  draw() {
    const entry = ([header, to]) =>
      el(
        "li",
        el("span", header, " → ", to === IGNORE ? t("Ignore") : el("code", to)),
        button(t("Undo"), () => this.#change(() => this.#choices.delete(header)), {
          "aria-label": `${t("Undo")} ${header}`,
        }),
      );
    return fill(
      this.#list,
      this.#choices.size > 0 &&
        el(
          "div.block",
          el("h2", t("Mapped columns")),
          el("ul.templates", [...this.#choices].map(entry)),
        ),
    );
  }

  /** Asks about the columns of a problem's `unread`. */
  question(problem) {
    const { unread } = problem;
    if (!unread) return null;
    const rows = unread.columns.map((each) => ({
      ...each,
      ...controls(each, unread.fields, this.#choices.get(each.header)),
    }));
    const answer = (otherwise) => () =>
      this.#change(() => {
        for (const { header, read } of rows) {
          if (read() || otherwise) this.#choices.set(header, read() || otherwise);
        }
      });
    const columns = [
      column(t("Header"), (row) => row.header, null, { wraps: true }),
      column(t("First value"), (row) => row.example),
      column(t("Read it as"), (row) => row.field),
      column(t("Unit"), (row) => row.unit),
    ];
    const title =
      unread.table === "cases" ? t("Columns of the force table") : t("Columns of the member table");
    return card(title, [
      el(
        "p.notice.warning",
        t("These columns have no known meaning, or no unit. Say what each one is."),
      ),
      table(title, columns, rows),
      el(
        "div.actions.padded",
        button(t("Read them so"), answer(), { class: "primary" }),
        button(t("Ignore the others"), answer(IGNORE)),
      ),
      folded(t("Details"), problemBox(problem)),
    ]);
  }

  #change(change) {
    change();
    this.draw();
    this.onChange();
  }
}

// Fields are offered without their SI units, so that a bare column is never taken to be in those.
function controls({ header, suggestions }, fields, earlier) {
  const options = (names) =>
    [...new Set(names.map(stemOf))].map((name) => el("option", { value: name }, name));
  const field = el(
    "select",
    { "aria-label": header },
    el("option", { value: "" }, t("choose")),
    el("option", { value: IGNORE }, t("Ignore")),
    suggestions.length > 0 && el("optgroup", { label: t("Likely") }, options(suggestions)),
    el("optgroup", { label: t("All") }, options(fields.toSorted())),
  );
  field.value = earlier?.split(" (")[0] ?? "";
  const unit = el("input", {
    type: "text",
    placeholder: t("if the header has none"),
    "aria-label": `${header}: ${t("Unit")}`,
  });
  const read = () =>
    ["", IGNORE].includes(field.value) || !unit.value.trim()
      ? field.value
      : `${field.value} (${unit.value.trim()})`;
  return { field, unit, read };
}
