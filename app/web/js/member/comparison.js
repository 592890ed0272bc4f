// Every method's strength, side by side.

import { methodById, methodTitle } from "../api/catalogue.js";
import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { fixed, significant } from "../text/numbers.js";
import { nameIn, provenances, quantities } from "../text/terms.js";
import { shearSymbol } from "../text/units.js";
import { openDialog } from "../ui/dialog.js";
import { button, el } from "../ui/dom.js";
import { warnings } from "../ui/notices.js";
import { facts, folded } from "../ui/parts.js";
import { column, measure, numeric, table } from "../ui/table.js";

function showMethod(strength) {
  const method = methodById(strength.method);
  const accuracy = [
    column(t("Tests"), (row) => row.tests, said, { wraps: true }),
    numeric("n", (row) => row.n),
    numeric(t("Mean"), (row) => fixed(row.mean, 3)),
    numeric(t("COV"), (row) => fixed(row.cov, 3)),
  ];
  const term = ([name, value]) => [
    el("code", name),
    typeof value === "number" ? significant(value) : value,
  ];
  openDialog(
    methodTitle(method.id),
    el("p", said(method.source)),
    el("p.note", nameIn(provenances(), method.provenance)),
    method.notes && el("p", said(method.notes)),
    warnings(strength.warnings),
    el("h3", t("Published equation")),
    el("pre", { lang: "en" }, method.equation),
    el("h3", t("Terms for this member, in SI units")),
    el("div.columns", facts(...Object.entries(strength.terms).map(term))),
    method.accuracy.length > 0 && [
      el("h3", t("Test over predicted")),
      table(t("Tests"), accuracy, method.accuracy),
    ],
  ).classList.add("wide");
}

function remarks(strength, isUsed) {
  const isOutside = strength.warnings.some((each) => each.code === "outside_tested_range");
  return [
    isUsed && el("span.badge", { "data-status": "used" }, t("Used")),
    strength.warnings.length > 0 &&
      el(
        "span.badge",
        { "data-status": "not_verified" },
        isOutside ? t("Outside tested range") : t("Warnings"),
      ),
  ];
}

export function comparison({ methods, skipped, flexure, shear, best_estimate: estimate }) {
  const quantity = (row) => methodById(row.method)?.quantity;
  const isUsed = (row) => row.method === flexure?.method || row.method === shear.method;
  const rows = Object.values(methods);
  const most = Math.max(estimate?.p95_kn ?? 0, ...rows.map((row) => row.shear_kn));
  const share = (value) => `${(100 * value) / most}%`;
  const band = () =>
    estimate &&
    el("span.band", {
      style: { left: share(estimate.p05_kn), width: share(estimate.p95_kn - estimate.p05_kn) },
    });
  const barOf = (value, row) =>
    el(
      "div.bar",
      { "data-mode": quantity(row), "data-used": isUsed(row) },
      band(),
      el("span.length", { style: { width: share(value) } }),
    );
  const name = (id, row) => button(methodTitle(id), () => showMethod(row), { class: "link" });
  const columns = [
    column(t("Method"), (row) => row.method, name, { wraps: true }),
    column(t("Strength in"), (row) => nameIn(quantities(), quantity(row))),
    measure(shearSymbol(), "shear_kn"),
    column(
      estimate ? t("Against the 90 % interval") : t("Comparison"),
      (row) => row.shear_kn,
      barOf,
    ),
    measure("M", "moment_knm"),
    column(t("Remarks"), (row) => remarks(row, isUsed(row))),
  ];
  const leftOut = Object.entries(skipped).filter(([id]) => methodById(id));
  return [
    table(t("Methods"), columns, rows),
    leftOut.length > 0 &&
      folded(
        t("Methods that do not apply ({count})", { count: leftOut.length }),
        el(
          "ul",
          leftOut.map(([id, { message }]) =>
            el("li", el("b", methodTitle(id)), ": ", said(message)),
          ),
        ),
      ),
  ];
}
