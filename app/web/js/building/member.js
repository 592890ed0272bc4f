// One member of a building: its verdict, its curves, its cases and its detailing.

import { SVG } from "../api/client.js";
import { named, t } from "../text/language.js";
import { said } from "../text/messages.js";
import { NONE, significant } from "../text/numbers.js";
import { nameIn } from "../text/terms.js";
import { amount, shearSymbol } from "../text/units.js";
import { openDialog } from "../ui/dialog.js";
import { button, el } from "../ui/dom.js";
import { actionButton, warnings } from "../ui/notices.js";
import { Pane } from "../ui/pane.js";
import {
  card,
  facts,
  folded,
  measureTile,
  modeLabel,
  notChecked,
  picture,
  statusBadge,
  tile,
  tiles,
} from "../ui/parts.js";
import { statusColumn } from "../ui/statuses.js";
import { column, longTable, measure, numeric, table } from "../ui/table.js";
import { caseCurves } from "./curves.js";
import { caseName, limitStates, overallRatio, ratio, ratioOf } from "./terms.js";

const ANY_SPAN_MM = 1000;

/** `listed` is its result in the list. `inFull()` resolves to it with its input and every case. */
export function showMember(listed, inFull, { basis, calibration }, openSheet) {
  const pane = new Pane(() => el("p.note.nothing", t("Reading its load cases…")));
  const reasons = listed.reasons.map((each) => el("li", said(each.message)));
  openDialog(
    listed.id,
    headline(listed, openSheet),
    reasons.length > 0 &&
      el(listed.status === "fail" ? "div.notice.error" : "div.notice.warning", el("ul", reasons)),
    warnings(listed.warnings),
    pane.draw(),
  ).classList.add("widest");
  pane.run(inFull, (result) => report(result, basis, calibration));
}

function report(result, basis, calibration) {
  const governing = result.cases.find((each) => each.index === result.governing?.index);
  const curves = caseCurves(result, basis, calibration, governing);
  return [
    el("div.trio.figures", card(t("Drawing"), drawing(result.member)), curves.cards),
    curves.note,
    result.cases.length > 0 && card(t("Load cases"), casesTable(result.cases, curves.choose)),
    result.detailing.length > 0 && card(t("Detailing"), detailingTable(result.detailing)),
    result.assumptions.length > 0 &&
      folded(
        t("Assumptions"),
        result.assumptions.map((each) => el("p.note", said(each.message))),
      ),
    notChecked(result.not_checked),
  ];
}

function headline(result, openSheet) {
  const { governing, rank, failure_mode: failure } = result;
  return tiles(
    tile(
      t("Check"),
      statusBadge(result.status),
      null,
      el("div.actions", actionButton(t("Calculation sheet"), openSheet)),
    ),
    tile(
      t("Utilisation"),
      ratio(overallRatio(result)),
      null,
      governing &&
        facts([
          nameIn(limitStates(), governing.limit_state),
          caseName(governing.case, governing.location),
        ]),
    ),
    result.required_spacing_mm != null &&
      measureTile(t("Widest hoop spacing"), "spacing_mm", result.required_spacing_mm),
    rank && tile(t("Member rank"), rank),
    failure && tile(t("Failure mode"), modeLabel(failure.mode)),
  );
}

/** The drawing route takes a member as an assessment does, and draws neither load nor span. */
function drawing({ effective_length_mm, shear_margin, demand, ...section }) {
  const json = { shear_span_mm: ANY_SPAN_MM, ...section, axial_load_kn: 0 };
  const pane = new Pane();
  pane.load({ path: "/v1/members/drawing", json, accept: SVG }, (source) =>
    picture(source, t("Scale drawing of the member")),
  );
  return pane.element;
}

function casesTable(cases, choose) {
  const name = (text, row) =>
    row.flexure ? button(text, () => choose(row), { class: "link" }) : text;
  const action = (label, field) => cases.some((row) => row[field]) && measure(label, field);
  const state = ([key, title]) =>
    cases.some((row) => row[key]) && numeric(title, (row) => ratioOf(row[key]), ratio);
  const columns = [
    column(t("Load case"), (row) => caseName(row.name, row.location), name, { wraps: true }),
    statusColumn(),
    action("N", "axial_load_kn"),
    action("M", "moment_knm"),
    action(t("{symbol}, across", { symbol: "M" }), "cross_moment_knm"),
    action(shearSymbol(), "shear_kn"),
    action(t("{symbol}, across", { symbol: shearSymbol() }), "cross_shear_kn"),
    action("T", "torsion_knm"),
    ...Object.entries(limitStates()).map(state),
    cases.some((row) => row.hinge) && column(t("Remarks"), (row) => (row.hinge ? t("Hinge") : "")),
  ];
  const worstFirst = cases.toSorted(
    (a, b) => (overallRatio(b) ?? -1) - (overallRatio(a) ?? -1) || 0,
  );
  const reasons = (row) =>
    row.reasons.length > 0 && row.reasons.map((each) => el("p", said(each.message)));
  return longTable(t("Load cases"), columns, worstFirst, reasons);
}

/** `least_bar_ratio` as "Minimum bar ratio", which the catalogue knows from the sheets. */
const ruleName = (rule) =>
  named(rule.replace("least_", "Minimum ").replace("most_", "Maximum ").replaceAll("_", " "));

function detailingTable(rules) {
  const shown = (value, { unit }) => (unit ? amount(`value_${unit}`, value) : significant(value));
  const sign = ({ rule }) => (rule.startsWith("least_") ? "≥" : "≤");
  const columns = [
    column(t("Rule"), (row) => ruleName(row.rule), null, { wraps: true }),
    column(t("Clause"), (row) => row.clause || NONE, said, { wraps: true }),
    numeric(t("Provided"), (row) => row.value, shown),
    numeric(
      t("Limit"),
      (row) => row.limit,
      (limit, row) => `${sign(row)} ${shown(limit, row)}`,
    ),
    column(t("Check"), (row) => statusBadge(row.holds ? "pass" : "fail")),
  ];
  return table(t("Detailing"), columns, rules);
}
