// Fits a hysteresis model to a measured loop.

import { SVG } from "./api/client.js";
import { t } from "./text/language.js";
import { percent } from "./text/numbers.js";
import { amount } from "./text/units.js";
import { curlButton } from "./ui/curl-dialog.js";
import { announce, el } from "./ui/dom.js";
import { flag } from "./ui/fields.js";
import { dropZone, readingFields } from "./ui/files.js";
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

const TYPING_PAUSE_MS = 500;

const pane = new Pane(() =>
  emptyState(
    t("Fit a Takeda-slip model to a test"),
    t(
      "Give a table with the columns displacement_mm and force_kn, or choose a stored loop under Specimens.",
    ),
  ),
);
const plot = new Pane();
const update = debounced(fit, TYPING_PAUSE_MS);
const groups = () => [
  { fields: [flag("symmetric", t("One skeleton for both sides"))] },
  { title: t("Reading the file"), fields: readingFields() },
];
const form = new Form("fit", groups, { onChange: changed });
/** {name, body}, where the body is a call's `file` or `json`. */
let record = null;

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
    card(
      t("Hysteresis model"),
      modelDetails(model, record.name.replace(/\.(csv|tsv|txt|xlsx|json)$/i, "")),
    ),
  ];
}

async function fit() {
  plot.clear();
  const call = () => ({ path: "/v1/hysteresis/fit", query: form.read(), ...record.body });
  const fitted = await pane.run((ask) => ask(call()), results, { form, retry: fit });
  if (!fitted) return;
  announce(`${t("Loop error")} ${percent(fitted.error)}`);
  plot.load({ ...pane.call, accept: SVG }, (source) => picture(source, t("Model over the test")));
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
    [titleBar([t("Loop fit"), name], curlButton(pane, t("Loop fit"))), pane.draw()],
  );
}
