// What each kind of calibration found: its headline figures, its plots and its tables.

import { methodTitle } from "../api/catalogue.js";
import { t } from "../text/language.js";
import { fixed, percent, significant } from "../text/numbers.js";
import { failureModes, nameIn, quantities } from "../text/terms.js";
import { el } from "../ui/dom.js";
import { card, facts, modeLabel, tile } from "../ui/parts.js";
import { column, longTable, measure, numeric, table } from "../ui/table.js";

const three = (value) => fixed(value, 3);
const scatter = (of = (row) => row) => [
  numeric("n", (row) => of(row).n),
  numeric(t("Mean"), (row) => of(row).mean, three),
  numeric(t("SD"), (row) => of(row).sd, three),
  numeric(t("COV"), (row) => of(row).cov, three),
];
const tableCard = (title, columns, rows, draw = table) =>
  rows?.length > 0 && card(title, draw(title, columns, rows));
const equationCard = (equation) => card(t("Equation"), el("pre", { lang: "en" }, equation));
const measured = () => measure(t("Measured"), "test_kn");
const heldOutBy = ({ held_out_by }) =>
  held_out_by === "programme"
    ? t("Whole programmes held out")
    : t("Single specimens held out, which flatters a fit");

function coefficientsCard(title, coefficients) {
  const columns = [
    column(t("Coefficient"), ([name]) => el("code", name)),
    numeric(t("Published"), ([, each]) => significant(each.published)),
    numeric(t("Fitted"), ([, each]) => (each.fitted ? significant(each.value) : t("held"))),
    numeric(t("Standard error"), ([, each]) => significant(each.standard_error)),
  ];
  return tableCard(title, columns, Object.entries(coefficients));
}

function confusionCard(title, confusion) {
  const predicted = ([mode, name]) =>
    numeric(t("Predicted: {name}", { name }), ([, counts]) => counts[mode] ?? 0);
  const columns = [
    column(t("Observed"), ([mode]) => mode, modeLabel),
    ...Object.entries(failureModes()).map(predicted),
  ];
  return tableCard(title, columns, Object.entries(confusion));
}

function accuracy(result) {
  const figure = (title, name) => {
    const { low, high } = result.intervals[name];
    return tile(
      title,
      three(result[name]),
      null,
      facts([t("95 % interval"), `${three(low)} – ${three(high)}`]),
    );
  };
  const method = column(t("Method"), (row) => methodTitle(row.method));
  const byGroup = (title, first, groups) =>
    tableCard(title, [first, ...scatter(([, group]) => group)], Object.entries(groups), longTable);
  const modeName = ([mode]) => nameIn({ ...failureModes(), unreported: t("Not reported") }, mode);
  return {
    subject:
      result.method === "capacity" ? t("Lower of flexure and shear") : methodTitle(result.method),
    tiles: [
      figure(t("Mean of test over predicted"), "mean"),
      figure(t("COV"), "cov"),
      figure(
        t("Strength multiplier, {risk} risk", { risk: `${significant(result.risk * 100)} %` }),
        "strength_multiplier",
      ),
    ],
    plots: ["test_vs_predicted", "trends", "histogram", result.ranking?.length && "ranking"],
    cards: [
      tableCard(
        t("Ranking"),
        [
          numeric(t("Rank"), (row) => row.rank),
          method,
          column(t("Strength in"), (row) => nameIn(quantities(), row.quantity)),
          ...scatter(),
          numeric(t("Multiplier"), (row) => row.strength_multiplier, three),
          column(t("Remarks"), (row) => (row.partial ? t("Takes only some of the tests") : "")),
        ],
        result.ranking,
      ),
      tableCard(
        t("Substitutes for a circle"),
        [
          method,
          column(t("Circle taken as"), (row) => row.substitution),
          column(t("Hoop ratio rule"), (row) => row.hoop_ratio),
          ...scatter(),
        ],
        result.substitutions,
      ),
      byGroup(t("By failure mode"), column(t("Failure mode"), modeName), result.by_failure_mode),
      byGroup(
        t("By test programme"),
        column(t("Test programme"), ([name]) => name),
        result.by_programme,
      ),
    ],
    columns: [
      measured(),
      measure(t("Predicted"), "predicted_kn"),
      numeric(t("Test over predicted"), (row) => row.ratio, three),
      column(t("Remarks"), (row) => (row.outside_tested_range ? t("Outside tested range") : "")),
    ],
  };
}

function failureMode(result) {
  const { band } = result;
  return {
    tiles: [
      tile(t("Modes predicted rightly"), percent(result.accuracy)),
      tile(t("Mean recall"), percent(result.mean_recall)),
      band &&
        tile(
          t("Best flexure-shear margin"),
          fixed(band.best, 2),
          null,
          facts([t("Modes predicted rightly"), percent(band.held_out.accuracy)]),
          el("p.note", heldOutBy(band)),
        ),
    ],
    plots: [
      "confusion",
      result.specimens.some((row) => row.shear_margin && row.test_over_flexure) && "margin",
    ],
    cards: [confusionCard(t("Observed and predicted"), result.confusion)],
    columns: [
      column(t("Predicted mode"), (row) => row.predicted_mode, modeLabel),
      numeric(t("Shear margin"), (row) => row.shear_margin, three),
    ],
  };
}

function refit(result) {
  const { before, after, held_out: heldOut } = result;
  const figure = (title, { cov, mean, n }, ...more) =>
    tile(title, three(cov), null, facts([t("Mean"), three(mean)], ["n", n]), more);
  const unseen = () => [
    el("p.note", heldOutBy(heldOut)),
    facts([
      t("Published, on these"),
      `${t("COV")} ${three(heldOut.before.cov)}, ${t("Mean")} ${three(heldOut.before.mean)}`,
    ]),
  ];
  return {
    subject: methodTitle(result.method),
    tiles: [
      figure(t("COV as published"), before),
      figure(t("COV refitted"), after, el("p.note", t("On the tests that it was fitted to"))),
      heldOut && figure(t("COV held out"), heldOut.after, unseen()),
    ],
    plots: ["before_after"],
    cards: [
      equationCard(result.equation),
      coefficientsCard(t("Coefficients"), result.coefficients),
    ],
    columns: [
      measured(),
      measure(t("Published"), "before_kn"),
      measure(t("Refitted"), "after_kn"),
      measure(t("Held out"), "held_out_kn"),
    ],
  };
}

function hysteresis(result) {
  const symbols = { alpha: "α", beta: "β", gamma: "γ" };
  return {
    tiles: [
      tile(t("Unloading exponent α"), three(result.alpha)),
      tile(t("Correlation of {name}", { name: "β" }), fixed(result.beta_correlation, 2)),
      tile(t("Correlation of {name}", { name: "γ" }), fixed(result.gamma_correlation, 2)),
    ],
    plots: ["test_vs_predicted"],
    cards: [
      equationCard(result.equation),
      Object.entries(result.regressions).map(([name, { coefficients }]) =>
        coefficientsCard(
          t("Coefficients of {name}", { name: nameIn(symbols, name) }),
          coefficients,
        ),
      ),
    ],
    columns: Object.entries(symbols).flatMap(([key, name]) => [
      numeric(t("{name} measured", { name }), (row) => row.measured[key], three),
      numeric(t("{name} calculated", { name }), (row) => row.calculated[key], three),
    ]),
  };
}

function bestEstimate({ held_out: { strength, failure_mode: modes } }) {
  const [[name, first] = []] = Object.entries(strength);
  const note = () => el("p.note", t("Whole programmes held out"), " (", el("code", name), ")");
  const columns = [
    column(t("Tests"), ([subset]) => el("code", subset)),
    ...scatter(([, score]) => score),
    numeric(t("Inside the 90 % interval"), ([, score]) => percent(score.coverage)),
  ];
  return {
    tiles: [
      first && tile(t("COV held out"), three(first.cov), null, note()),
      first && tile(t("Inside the 90 % interval"), percent(first.coverage), null, note()),
      modes && tile(t("Modes predicted rightly"), percent(modes.accuracy)),
    ],
    plots: ["test_vs_predicted", "histogram"],
    cards: [
      tableCard(t("Whole programmes held out"), columns, Object.entries(strength)),
      modes && confusionCard(t("Observed and predicted"), modes.confusion),
    ],
    columns: [
      measured(),
      measure(t("Held out"), "held_out_kn"),
      measure("5 %", "p05_kn"),
      measure("95 %", "p95_kn"),
    ],
  };
}

const FINDINGS = {
  accuracy,
  failure_mode: failureMode,
  refit,
  hysteresis_regression: hysteresis,
  best_estimate: bestEstimate,
};

/** Gives {subject, tiles, plots, cards, columns}; the columns are for the table of specimens. */
export const findings = ({ kind, result }) => FINDINGS[kind](result);
