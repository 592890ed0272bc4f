// Runs calibrations, and shows those that are stored.

import { canApply, catalogue, loadCalibrations, loadDatasets } from "../api/catalogue.js";
import { path, SVG } from "../api/client.js";
import { applyCalibration } from "../member/view.js";
import { language, t } from "../text/language.js";
import { said } from "../text/messages.js";
import { calibrationKinds, nameIn } from "../text/terms.js";
import { curlButton } from "../ui/curl-dialog.js";
import { announce, button, el } from "../ui/dom.js";
import { saveJson } from "../ui/files.js";
import { flattened, Form } from "../ui/form.js";
import { warnings } from "../ui/notices.js";
import { Pane } from "../ui/pane.js";
import {
  card,
  emptyState,
  facts,
  modeLabel,
  picture,
  revealResults,
  switchedCard,
  tile,
  tiles,
  titleBar,
  workspace,
} from "../ui/parts.js";
import { column, longTable } from "../ui/table.js";
import { findings } from "./findings.js";
import { calibrationGroups, calibrationRequest } from "./groups.js";

const pane = new Pane(() => [
  titleBar(t("Calibration")),
  emptyState(
    t("Measure or refit a method on your own tests"),
    t("Choose a dataset and a kind, and run it. Each result is stored, and never altered."),
  ),
]);
const [plot, history] = [new Pane(), new Pane()];
const form = new Form("calibration", calibrationGroups, { onSubmit: run });
let [shownId, shownPlot] = [null, null];

const plotTitles = () => ({
  test_vs_predicted: t("Test against predicted"),
  trends: t("Trends"),
  histogram: t("Histogram"),
  ranking: t("Ranking"),
  confusion: t("Observed and predicted"),
  margin: t("Shear margin"),
  before_after: t("Before and after"),
});
const kindName = ({ kind }) => nameIn(calibrationKinds(), kind);
const when = ({ created_at }) =>
  new Date(created_at).toLocaleString(language === "ja" ? "ja" : "en-GB", {
    dateStyle: "medium",
    timeStyle: "short",
  });

function loadPlot(name) {
  shownPlot = name;
  const call = { path: path`/v1/calibrations/${shownId}`, query: { plot: name }, accept: SVG };
  plot.load(call, (source) => picture(source, plotTitles()[name]));
}

// The form may have moved on, so a result always states its own request.
function origin(calibration) {
  const { kind, dataset, ...settings } = calibration.request;
  const given = flattened(settings).map(([name, value]) => [
    " · ",
    el("code", `${name.replace(/\.\d+$/, "")}=${value}`),
  ]);
  const line = `${dataset}, ${t("revision {revision}", { revision: calibration.dataset_revision })}`;
  return el("p.note", [line, when(calibration), calibration.id].join(" · "), given);
}

function report(calibration) {
  const { result } = calibration;
  const found = findings(calibration);
  const plots = Object.fromEntries(
    found.plots.filter(Boolean).map((name) => [name, plotTitles()[name]]),
  );
  const specimen = column(t("Specimen"), (row) => row.id);
  const columns = [
    specimen,
    column(t("Observed"), (row) => row.failure_mode, modeLabel),
    ...found.columns,
  ];
  const reasons = [specimen, column(t("Reason"), (row) => row.message, said, { wraps: true })];
  return [
    titleBar(
      [kindName(calibration), found.subject && el("span.subtitle", found.subject)],
      curlButton(pane, t("Calibration")),
      button(t("Download {format}", { format: "JSON" }), () =>
        saveJson(calibration, calibration.id),
      ),
      canApply(calibration) &&
        button(t("Apply to the member"), () => applyCalibration(calibration.id)),
    ),
    origin(calibration),
    tiles(
      tile(t("Specimens used"), result.n, null, facts([t("Left out"), result.left_out.length])),
      found.tiles,
    ),
    warnings(result.warnings),
    switchedCard(
      t("Plots"),
      plot,
      plots,
      shownPlot in plots ? shownPlot : found.plots[0],
      loadPlot,
    ),
    found.cards,
    card(t("Specimens used"), longTable(t("Specimens used"), columns, result.specimens)),
    result.left_out.length > 0 &&
      card(t("Left out"), longTable(t("Left out"), reasons, result.left_out)),
  ];
}

async function show(call, retry) {
  [shownId, shownPlot] = [null, null];
  plot.clear();
  const calibration = await pane.run((ask) => ask(call()), report, { form, retry });
  if (calibration) {
    shownId = calibration.id;
    loadPlot(findings(calibration).plots[0]);
    announce(`${kindName(calibration)}: ${t("Specimens used")} ${calibration.result.n}`);
  }
  if (pane.element.isConnected) revealResults();
  loadLists();
}

function run() {
  // Each run is stored for good, so a double click must not make two.
  if (pane.element.ariaBusy === "true") return;
  show(() => ({ path: "/v1/calibrations", json: calibrationRequest(form.read()) }), run);
}

function stored() {
  const entry = (each) => {
    const open = () => show(() => ({ path: path`/v1/calibrations/${each.id}` }), open);
    const about = [each.dataset, each.request.method, when(each)].filter(Boolean).join(" · ");
    const attributes = { id: `stored-${each.id}`, "aria-current": each.id === shownId };
    return el("li", button([kindName(each), el("span.note", about)], open, attributes));
  };
  const { calibrations } = catalogue;
  return calibrations.length
    ? el("ul.history", calibrations.map(entry))
    : el("p.note", t("None yet."));
}

async function loadLists() {
  await history.run(() => Promise.all([loadDatasets(), loadCalibrations()]), stored, {
    retry: loadLists,
  });
  form.refresh();
}

export function calibrationView() {
  loadLists();
  return workspace(
    [
      form.draw(),
      el("div.block", el("button.primary.full", { form: "calibration" }, t("Run the calibration"))),
      el("div.block", el("h2", t("Stored calibrations")), history.draw()),
    ],
    pane.draw(),
  );
}
