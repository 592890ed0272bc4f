// Warnings and errors.

import { Problem } from "../api/problem.js";
import { t, units } from "../text/language.js";
import { said } from "../text/messages.js";
import { amount, unitOf } from "../text/units.js";
import { openDialog } from "./dialog.js";
import { button, el } from "./dom.js";

const BOUND = /^Must be (at least|at most|above|below) (\S+), but is (\S+)\.(?: |$)/;

export function messageOf({ field, message, translated }, form) {
  if (translated) return message;
  // A bound and its hints are bare SI figures, which one who typed US units would misread.
  const quantity = units === "us" && form?.placeOf(field)?.quantity;
  const [, bound, ...figures] = (quantity && unitOf(quantity) && BOUND.exec(message)) || [];
  if (!bound) return said(message);
  const [limit, value] = figures.map((each) => amount(quantity, Number(each)));
  return said(`Must be ${bound} ${limit}, but is ${value}.`);
}

/** Given a `form`, a notice about one of its fields leads there. */
function noticeList(notices, form) {
  const place = ({ field }) => {
    const target = field && form?.placeOf(field);
    if (target) return button(target.label, () => target.control.focus(), { class: "link" });
    return field && el("code", field);
  };
  return el(
    "ul",
    notices.map((notice) => el("li", place(notice), " ", messageOf(notice, form))),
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
