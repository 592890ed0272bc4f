// The design basis: the form for its settings, and what it checks.

import { catalogue } from "../api/catalogue.js";
import { calibrationField } from "../member/groups.js";
import { named, t } from "../text/language.js";
import { said } from "../text/messages.js";
import { nameIn, provenances } from "../text/terms.js";
import { figure } from "../text/units.js";
import { openDialog } from "../ui/dialog.js";
import { flag, number, select } from "../ui/fields.js";
import { notChecked } from "../ui/parts.js";
import { column, table } from "../ui/table.js";

export const basisNamed = (name) => catalogue.bases.find((each) => each.name === name);

const settingLabels = () => ({
  second_order_included: t("The forces include second-order effects"),
  gamma_c: t("Concrete, γc"),
  gamma_s: t("Reinforcement, γs"),
  alpha_cc: t("Long-term factor, αcc"),
  mechanism: t("The forces are those at the collapse mechanism"),
  bar_overstrength: t("Main bars count at 1.1 fy"),
  shear_equation: t("Shear equation"),
  most_hoop_fy_mpa: t("Hoops count up to"),
  shear_margin: t("Shear margin of all members"),
  column_shear_margin: t("Shear margin of columns"),
  beam_shear_margin: t("Shear margin of beams"),
  flexure_factor: t("Factor on flexure"),
  shear_factor: t("Factor on shear"),
  accept_outside_tested_range: t("Accept members outside the tested range"),
});

function settingField(basis, { name, description, type, choices, required, default: usual }) {
  // Held by basis, so that one's settings never go to another.
  const [path, label] = [`settings.${basis}.${name}`, nameIn(settingLabels(), name)];
  const more = { alias: `basis.${name}`, hint: named(description) };
  if (type === "boolean") return { ...flag(path, label, usual), ...more };
  if (choices) {
    const titles = { mean: t("Mean (0.068)"), min: t("Lower bound (0.053)") };
    const ordered = [...new Set([usual, ...choices])];
    return select(
      path,
      label,
      ordered.map((each) => [each, nameIn(titles, each)]),
      more,
    );
  }
  const blank = usual == null ? t("optional") : figure(name, usual);
  return number(path, label, { ...more, ...(!required && { blank }) });
}

export function basisGroups(values) {
  const basis = basisNamed(values.basis);
  const titles = catalogue.bases.map(({ name, title }) => [name, named(title)]);
  return [
    {
      fields: [
        select("basis", t("Design basis"), [["", t("choose")], ...titles]),
        basis?.settings.map((each) => settingField(basis.name, each)),
        basis?.name === "factored" && calibrationField(),
      ],
    },
  ];
}

/** What the form holds, as the query of a check. */
export const basisQuery = ({ settings, ...rest }) => ({ ...rest, ...settings?.[rest.basis] });

export function showClauses({ title, clauses, not_checked }) {
  const columns = [
    column(t("Clause"), (row) => row.clause, said, { wraps: true }),
    column(t("Subject"), (row) => row.subject, said, { wraps: true }),
    column(t("Provenance"), (row) => nameIn(provenances(), row.provenance)),
  ];
  const dialog = openDialog(
    named(title),
    table(t("Clause"), columns, clauses),
    notChecked(not_checked),
  );
  dialog.classList.add("wide");
}
