// Warnings and errors.

import { Problem } from "../api/problem.js";
import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { openDialog } from "./dialog.js";
import { button, el } from "./dom.js";

export const messageOf = (notice) => (notice.translated ? notice.message : said(notice.message));

/** Given a `form`, a notice about one of its fields leads there. */
function noticeList(notices, form) {
  const place = ({ field }) => {
    const target = field && form?.placeOf(field);
    if (target) return button(target.label, () => target.control.focus(), { class: "link" });
    return field && el("code", field);
  };
  return el(
    "ul",
    notices.map((notice) => el("li", place(notice), " ", messageOf(notice))),
  );
}

export function warnings(notices, form) {
  const distinct = [...new Map(notices.map((each) => [each.field + each.message, each])).values()];
  if (!distinct.length) return null;
  return el("div.notice.warning", el("strong", t("Warnings")), noticeList(distinct, form));
}

export function problemBox(problem, { form, retry } = {}) {
  const isInput = problem.status === 422 || problem.errors.some((each) => each.field);
  return el(
    "div.notice.error",
    el("strong", isInput ? t("Check the input") : t("That did not work")),
    noticeList(problem.errors, form),
    !isInput && retry && button(t("Try again"), retry),
  );
}

/** Runs work that has no pane of its own, and shows any problem in a dialog. */
export async function reporting(title, work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    openDialog(title, problemBox(error));
  }
}

/** A button for such work, which runs once at a time. */
export function actionButton(label, work, attributes) {
  const run = async () => {
    if (control.ariaBusy === "true") return;
    control.ariaBusy = "true";
    await reporting(label, work).finally(() => (control.ariaBusy = "false"));
  };
  const control = button(label, run, attributes);
  return control;
}
