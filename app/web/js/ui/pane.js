// A place for one answer. It drops answers that were overtaken, fades its content from the moment
// that the input changes, and shows an error in place of the result, never beside it.

import { asSent, send, SVG } from "../api/client.js";
import { Problem } from "../api/problem.js";
import { wording } from "../text/language.js";
import { announce, el, fill } from "./dom.js";
import { problemBox } from "./notices.js";

export class Pane {
  element = el("div.pane");
  /** The call behind what it shows, for curl. */
  call = null;
  #view;
  #running = null;
  /** For a plot, which the service words: {wording, reload}. */
  #plot = null;

  /** A view is a function that gives content. It is called again when the wording changes. */
  constructor(view = () => null) {
    this.#view = view;
  }

  draw() {
    if (this.#plot && this.#plot.wording !== JSON.stringify(wording())) this.#plot.reload();
    return fill(this.element, this.#view());
  }

  show(view = () => null) {
    this.#settle(false);
    this.#view = view;
    this.draw();
  }

  clear(view) {
    this.call = this.#plot = null;
    this.show(view);
  }

  /** What it shows no longer belongs to the input. */
  outdate() {
    this.call = this.#plot = null;
    this.#settle(true);
  }

  /** Shows `view(answer)`. Resolves to the answer, or to undefined if it failed or was overtaken. */
  load(call, view, options) {
    const answer = this.run((ask) => ask(call), view, options);
    const reload = () => this.load(call, view, options);
    if (call.accept === SVG) this.#plot = { wording: JSON.stringify(wording()), reload };
    return answer;
  }

  /** As `load`, for `work(ask)` that reads a form or makes several calls. `remedy(problem)` may
   * give a question to show in place of the error. */
  async run(work, view, options = {}) {
    const { form, onProblem, remedy, patienceMs } = options;
    this.outdate();
    const { signal } = (this.#running = new AbortController());
    try {
      const answer = await work((call) => send((this.call = asSent(call)), signal));
      if (signal.aborted) return undefined;
      form?.showErrors([]);
      this.show(() => view(answer));
      return answer;
    } catch (error) {
      // A number is often wrong only because it is half typed.
      if (patienceMs) await new Promise((resolve) => setTimeout(resolve, patienceMs));
      if (signal.aborted) return undefined;
      if (!(error instanceof Problem)) throw error;
      const retry = options.retry ?? (() => this.run(work, view, options));
      form?.showErrors(error.errors);
      this.show(() => remedy?.(error) ?? problemBox(error, { form, retry }));
      announce(error.message);
      onProblem?.(error);
      return undefined;
    }
  }

  #settle(isBusy) {
    this.#running?.abort();
    this.#running = null;
    this.element.ariaBusy = String(isBusy);
    // Its buttons would act on the old answer.
    this.element.inert = isBusy;
  }
}

/** Runs `work` once the calls pause for `delay` ms. `.now()` runs it at once. */
export function debounced(work, delay) {
  let timer;
  const cancel = () => clearTimeout(timer);
  const later = () => {
    cancel();
    timer = setTimeout(work, delay);
  };
  const now = () => {
    cancel();
    return work();
  };
  return Object.assign(later, { now });
}
