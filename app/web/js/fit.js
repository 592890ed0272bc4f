// A measured record: its backbone, and the hysteresis model that fits its loops.

import { SVG } from "./api/client.js";
import { t } from "./text/language.js";
import { fixed, percent } from "./text/numbers.js";
import { amount } from "./text/units.js";
import { curlButton } from "./ui/curl-dialog.js";
import { announce, el } from "./ui/dom.js";
import { Earthquake } from "./ui/earthquake.js";
import { flag, number } from "./ui/fields.js";
import { dropZone, readingFields, resultDownloads } from "./ui/files.js";
import { Form } from "./ui/form.js";
import { modelDetails } from "./ui/hysteresis-model.js";
import { warnings } from "./ui/notices.js";
import { debounced, Pane } from "./ui/pane.js";
import {
  card,
  emptyState,
  facts,
  paneCard,
  picture,
  revealResults,
  tile,
  tiles,
  titleBar,
  workspace,
} from "./ui/parts.js";
import { column, measure, numeric, table } from "./ui/table.js";

const TYPING_PAUSE_MS = 500;

const pane = new Pane(() =>
  emptyState(
    t("Find a test's backbone, and fit a Takeda-slip model to its loops"),
    t(
      "Give a table of displacement and force with their units, or choose a stored loop under Specimens.",
    ),
  ),
);
const [fitted, plot, backbonePlot] = [new Pane(), new Pane(), new Pane()];
const earthquake = new Earthquake("fit-quake");
const update = debounced(analyse, TYPING_PAUSE_MS);
const groups = () => [
  { fields: [flag("symmetric", t("One skeleton for both sides"))] },
  {
    title: t("Reading the file"),
    fields: [readingFields(), number("height_mm", t("Height, for drift or moment"), { blank: "" })],
  },
];
const form = new Form("fit", groups, { onChange: changed });
/** {name, body}, where the body is a call's `file` or `json`. */
let record = null;

const stem = () => record.name.replace(/\.(csv|tsv|txt|xlsx|json)$/i, "");

function backbone({ positive, negative, warnings: notices }, call) {
  const sides = [
    positive && { title: t("Positive"), ...positive, ...positive.bilinear },
    negative && { title: t("Negative"), ...negative, ...negative.bilinear },
  ];
  const columns = [
    column(t("Side"), (row) => row.title),
    measure(t("Peak force"), "peak_force_kn"),
    measure(t("Yield force"), "yield_force_kn"),
    measure(t("Yield displacement"), "yield_displacement_mm"),
    measure(t("Ultimate displacement"), "ultimate_displacement_mm"),
    numeric(t("Ductility"), (row) => fixed(row.ductility, 2)),
  ];
  return card(
    t("Backbone and bilinear curve"),
    [warnings(notices), table(t("Backbone"), columns, sides.filter(Boolean)), backbonePlot.draw()],
    resultDownloads(call, `${stem()}-backbone`),
    curlButton(pane, t("Backbone")),
  );
}

function results({ model, error, error_without_offset, offset, half_cycles, warnings: notices }) {
  const hasOffset = offset.displacement_mm !== 0 || offset.force_kn !== 0;
  const shift = ["displacement_mm", "force_kn"]
    .map((each) => amount(each, offset[each]))
    .join(", ");
  return [
    tiles(
      tile(
        t("Loop error"),
        percent(error),
        null,
        el("p.note", t("RMS force difference over the largest force")),
      ),
      tile(t("Half-cycles"), half_cycles.length),
      tile(
        t("Zero offset"),
        hasOffset ? shift : t("None"),
        null,
        hasOffset && facts([t("Loop error without it"), percent(error_without_offset)]),
      ),
    ),
    warnings(notices),
    paneCard(t("Model over the test"), plot),
    card(t("Hysteresis model"), modelDetails(model, stem())),
    earthquake.draw(),
  ];
}

async function analyse() {
  for (const each of [fitted, plot, backbonePlot]) each.clear();
  let call, symmetric;
  const work = (ask) => {
    let query;
    ({ symmetric, ...query } = form.read());
    return ask((call = { path: "/v1/hysteresis/backbone", query, ...record.body }));
  };
  const view = (answer) => [backbone(answer, call), fitted.draw()];
  if (!(await pane.run(work, view, { form, retry: analyse }))) return;
  backbonePlot.load({ ...call, accept: SVG }, (source) => picture(source, t("Backbone")));
  fit({ ...call, path: "/v1/hysteresis/fit", query: { ...call.query, symmetric } });
}

async function fit(call) {
  const noCycles = () =>
    el("p.notice", t("This record has no cycles, so it has a backbone but no loops to fit."));
  const onProblem = ({ errors }) => errors[0].code === "no_cycles" && fitted.clear(noCycles);
  const answer = await fitted.load(call, results, { onProblem, retry: analyse });
  if (!answer) return;
  announce(`${t("Loop error")} ${percent(answer.error)}`);
  earthquake.setModel(answer.model);
  plot.load({ ...call, accept: SVG }, (source) => picture(source, t("Model over the test")));
}

function changed() {
  if (!record) return;
  pane.outdate();
  update();
}

function start(name, body) {
  pane.clear();
  record = { name, body };
  update.now().then(() => pane.element.isConnected && revealResults());
}

/** Fits a stored loop here. */
export function fitLoop(name, loop) {
  start(name, { json: loop });
  location.hash = "#fit";
}

export function fitView() {
  const name = el("span.subtitle", record?.name);
  const take = (file) => {
    name.textContent = file.name;
    start(file.name, { file });
  };
  return workspace(
    [
      dropZone(
        "fit-file",
        t("Drop a measured loop or pushover curve, or choose one"),
        t("xlsx, CSV, JSON or PEER's text"),
        take,
      ),
      form.draw(),
    ],
    [titleBar([t("Loop fit"), name], curlButton(fitted, t("Loop fit"))), pane.draw()],
  );
}
