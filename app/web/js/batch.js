// Many members at once, from a spreadsheet.

import { loadCalibrations } from "./api/catalogue.js";
import { calibrationField } from "./member/groups.js";
import { t } from "./text/language.js";
import { utilisation } from "./text/numbers.js";
import { memberTypes, nameIn, quantities } from "./text/terms.js";
import { ColumnMapping } from "./ui/column-mapping.js";
import { curlButton } from "./ui/curl-dialog.js";
import { announce, el } from "./ui/dom.js";
import { dropZone, readingFields, resultDownloads, stemOfFile, tableQuery } from "./ui/files.js";
import { Form } from "./ui/form.js";
import { warnings } from "./ui/notices.js";
import { debounced, Pane } from "./ui/pane.js";
import {
  emptyState,
  modeLabel,
  revealResults,
  tile,
  tiles,
  titleBar,
  workspace,
} from "./ui/parts.js";
import { spokenCounts, statusColumn, statusList, statusTiles } from "./ui/statuses.js";
import { column, measure, numeric } from "./ui/table.js";
import { templates } from "./ui/templates.js";

const TYPING_PAUSE_MS = 500;

const pane = new Pane(() =>
  emptyState(
    t("Assess many members at once"),
    t("Give one member a row, under the headers of a template. Add demand columns to get a check."),
  ),
);
const update = debounced(assess, TYPING_PAUSE_MS);
const mapping = new ColumnMapping(update.now);
const groups = () => [
  { fields: [calibrationField()] },
  { title: t("Reading the file"), fields: readingFields() },
];
const form = new Form("batch", groups, { onChange: changed });
let file = null;

const rowOf = (result, at) => ({
  ...result,
  number: at + 1,
  status: result.error ? "errors" : (result.check?.status ?? "without_demand"),
  notices: result.error?.errors ?? [...(result.check?.reasons ?? []), ...result.warnings],
});

const columns = () => [
  numeric(t("No."), (row) => row.number),
  column(t("Name"), (row) => row.id, null, { wraps: true }),
  statusColumn(),
  numeric(t("Utilisation"), (row) => row.check?.utilisation, utilisation),
  measure(t("Capacity"), "shear_kn", (row) => row.capacity?.shear_kn),
  column(t("Governed by"), (row) => nameIn(quantities(), row.capacity?.governed_by)),
  column(t("Failure mode"), (row) => row.failure_mode?.mode, modeLabel),
  measure(t("Best estimate"), "shear_kn", (row) => row.best_estimate?.shear_kn),
];

const results = ({ call, answer }) => [
  tiles(tile(t("Members"), answer.summary.members), statusTiles(answer.summary)),
  warnings(answer.warnings),
  statusList(
    columns(),
    answer.results.map(rowOf),
    resultDownloads(call, `${stemOfFile(call.file)}-results`),
  ),
];

async function assessFile(ask) {
  const call = { path: "/v1/members/assess-batch", query: tableQuery(form.read(), mapping), file };
  return { call, answer: await ask(call) };
}

async function assess() {
  const remedy = (problem) => mapping.question(problem);
  const done = await pane.run(assessFile, results, { form, remedy });
  if (done) announce(spokenCounts(done.answer.summary));
}

function changed() {
  if (!file) return;
  pane.outdate();
  update();
}

export function batchView() {
  const name = el("span.subtitle", file?.name);
  const take = (chosen) => {
    file = chosen;
    name.textContent = file.name;
    pane.clear();
    update.now().then(() => pane.element.isConnected && revealResults());
  };
  loadCalibrations().then(
    () => form.refresh(),
    () => {},
  );
  return workspace(
    [
      dropZone("batch-file", t("Drop a spreadsheet, or choose one"), t("xlsx, CSV or TSV"), take),
      form.draw(),
      mapping.draw(),
      templates(memberTypes()),
    ],
    [titleBar([t("Spreadsheet"), name], curlButton(pane, t("Spreadsheet"))), pane.draw()],
  );
}
