// Many members by their status: the counts, and a list that can be narrowed.

import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { checkStatuses, nameIn } from "../text/terms.js";
import { el, fill } from "./dom.js";
import { statusBadge, switcher, tile } from "./parts.js";
import { column, longTable } from "./table.js";

/** By their names in a summary. */
const statuses = () => ({
  ...checkStatuses(),
  errors: t("Bad input"),
  without_demand: t("No demand"),
});
const counted = (summary) =>
  Object.entries(statuses()).filter(([status]) => summary[status] || status !== "without_demand");

export const statusTiles = (summary) =>
  counted(summary).map(([status, title]) => tile(statusBadge(status, title), summary[status]));

export const spokenCounts = (summary) =>
  counted(summary)
    .map(([status, title]) => `${title} ${summary[status]}`)
    .join(", ");

export const statusColumn = () =>
  column(
    t("Check"),
    (row) => row.status,
    (status) => statusBadge(status, nameIn(statuses(), status)),
  );

/** The first message on a line, which opens to the others. */
function messages(row) {
  const [first, ...rest] = row.notices.map(({ field, message }) => [
    row.error && field && [el("code", field), " "],
    said(message),
  ]);
  if (!first) return null;
  return el(
    "details.messages",
    { open: Boolean(row.error) },
    el("summary", rest.length > 0 && el("span.badge", `+${rest.length}`), first),
    rest.map((line) => el("p", line)),
  );
}

/** Each row has an `id`, a `status` and `notices`. */
export function statusList(columns, rows, ...actions) {
  const list = el("div");
  const wanted = { status: "", name: "" };
  const folded = (text) => (text ?? "").normalize("NFKC").toLowerCase().trim();
  const narrow = (change) => {
    const { status, name } = Object.assign(wanted, change);
    const isShown = (row) => (!status || row.status === status) && folded(row.id).includes(name);
    return fill(list, longTable(t("Results"), columns, rows.filter(isShown), messages));
  };
  const present = Object.entries(statuses()).filter(([status]) =>
    rows.some((row) => row.status === status),
  );
  const choices = { "": t("All"), ...Object.fromEntries(present) };
  const search = el("input.search", {
    type: "search",
    placeholder: t("Find a member"),
    "aria-label": t("Find a member"),
    oninput: ({ target }) => narrow({ name: folded(target.value) }),
  });
  return el(
    "section.card",
    el(
      "header",
      switcher(t("Show"), choices, "", (status) => narrow({ status })),
      el("div.actions", search, actions),
    ),
    narrow(),
  );
}
