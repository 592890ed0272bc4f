// Blank tables to fill in.

import { TABLE_TYPES } from "../api/client.js";
import { t } from "../text/language.js";
import { el } from "./dom.js";
import { download } from "./files.js";
import { actionButton } from "./notices.js";

/** `titles` are by the templates' names. */
export function templates(titles) {
  const link =
    (name, title) =>
    ([format, accept]) => {
      const call = {
        path: `/v1/templates/${name}`,
        query: { format },
        accept,
        saveAs: `${name}.${format}`,
      };
      return actionButton(format, () => download(call), { "aria-label": `${title} ${format}` });
    };
  const row = ([name, title]) =>
    el("li", el("span", title), Object.entries(TABLE_TYPES).map(link(name, title)));
  return el(
    "div.block",
    el("h2", t("Blank templates")),
    el("ul.templates", Object.entries(titles).map(row)),
  );
}
