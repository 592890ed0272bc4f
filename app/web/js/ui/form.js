// A form made from a description: groups of fields, which may depend on what the form holds.
// A group is {title, path, fields, actions, optional}; an optional one is on while `_has.<path>` is.

import { ownError, Problem } from "../api/problem.js";
import { button, el, fill } from "./dom.js";
import { flag } from "./fields.js";
import { messageOf } from "./notices.js";

export class Form {
  #places = new Map();
  #errors = [];
  #shape = "";

  /** `describe(values)` gives the groups. Values are kept as typed, by path. */
  constructor(name, describe, { onChange, onSubmit, values = {} } = {}) {
    Object.assign(this, { name, describe, onChange, values });
    const submit = (event) => {
      event.preventDefault();
      onSubmit?.();
    };
    this.element = el("form.fields", { id: name, novalidate: true, onsubmit: submit });
  }

  draw() {
    const groups = this.#groups();
    this.#shape = JSON.stringify(groups);
    this.#places.clear();
    fill(
      this.element,
      groups.map((group) => this.#drawGroup(group)),
    );
    this.showErrors(this.#errors);
    return this.element;
  }

  /** Draws it again only if its fields or their choices differ, which would disturb typing. */
  refresh() {
    if (JSON.stringify(this.#groups()) !== this.#shape) this.draw();
  }

  /** The nested data that the fields describe. Throws a Problem that names each bad field. */
  read() {
    const [data, errors] = [{}, []];
    for (const field of this.#groups().flatMap((group) => group.fields)) {
      if (field.path.startsWith("_")) continue;
      const { value, error, path = field.path } = field.read(this.values[field.path]);
      if (error) errors.push(ownError(error, field.path));
      else if (value !== undefined) setAt(data, path, value);
    }
    if (errors.length) throw new Problem(errors);
    return data;
  }

  /** The field of that path, or else the nearest group that holds it. */
  placeOf(path) {
    if (!path) return undefined;
    return this.#places.get(path) ?? this.placeOf(path.split(".").slice(0, -1).join("."));
  }

  showErrors(errors) {
    this.#errors = errors;
    for (const place of new Set(this.#places.values())) {
      const own = errors.filter((error) => this.placeOf(error.field) === place);
      fill(
        place.message,
        own.map((error) => el("p", messageOf(error, this))),
      );
      place.control.ariaInvalid = own.length ? "true" : null;
    }
  }

  #groups() {
    const withShownFields = (group) => {
      const isOn = !group.optional || this.values[`_has.${group.path}`];
      return { ...group, fields: isOn ? group.fields.flat().filter(Boolean) : [] };
    };
    return this.describe(this.values).filter(Boolean).map(withShownFields);
  }

  #changed(path) {
    this.refresh();
    this.onChange?.(path);
  }

  #control(field) {
    const control = field.draw(this.values[field.path], (value) => {
      if (field.set) field.set(value, this.values);
      else this.values[field.path] = value;
      this.#changed(field.path);
    });
    control.id = `${this.name}-${field.path}`;
    return control;
  }

  #messageFor(control, label, paths, quantity) {
    const message = el("div.field-error", { id: `${control.id}-error` });
    control.setAttribute("aria-describedby", message.id);
    const place = { control, message, label, quantity };
    for (const path of paths) if (path) this.#places.set(path, place);
    return message;
  }

  #drawGroup(group) {
    const toggle = group.optional && this.#control(flag(`_has.${group.path}`));
    const legend =
      group.title && el("legend", toggle ? el("label", toggle, group.title) : group.title);
    const box = el("fieldset", {
      id: `${this.name}-group-${group.path ?? group.title}`,
      tabindex: -1,
    });
    const { fields } = group;
    const action = ({ id, label, change }) => {
      const run = () => {
        change(this.values);
        this.#changed();
      };
      return button(label, run, { id: `${this.name}-${id}` });
    };
    return fill(
      box,
      legend,
      group.path && this.#messageFor(toggle || box, group.title, [group.path]),
      fields.map((field) => this.#drawField(field, group)),
      fields.length > 0 && group.note && el("p.note", group.note),
      group.actions && el("div.actions", group.actions.filter(Boolean).map(action)),
    );
  }

  #drawField(field, group) {
    const control = this.#control(field);
    const fullName = group.path ? `${group.title}: ${field.label}` : field.label;
    const message = this.#messageFor(control, fullName, [field.path, field.alias], field.quantity);
    if (field.isFlag) {
      return el("div.flag", el("label", { title: field.hint }, control, field.label), message);
    }
    if (field.isTall) {
      const label = el("label", { for: control.id }, field.label);
      return el("div.stacked", label, control, el("p.note", field.note), message);
    }
    if (field.hint) control.title = field.hint;
    const unit = field.unit && el("span.unseen", ` (${field.unit})`);
    const symbol = field.symbol && el("var", field.symbol[0], el("sub", field.symbol.slice(1)));
    return el(
      field.wide ? "div.field.wide" : "div.field",
      el("label", { for: control.id }, field.label, symbol && [" ", symbol], unit),
      control,
      !field.wide && el("span.unit", { "aria-hidden": true }, field.unit),
      message,
    );
  }
}

function setAt(data, path, value) {
  const names = path.split(".");
  const last = names.pop();
  let parent = data;
  names.forEach((name, at) => {
    parent = parent[name] ??= /^\d+$/.test(names[at + 1] ?? last) ? [] : {};
  });
  parent[last] = value;
}

/** Nested data as [dotted path, value] pairs. */
export function flattened(data, prefix = "") {
  return Object.entries(data).flatMap(([name, value]) => {
    if (value === null) return [];
    return typeof value === "object"
      ? flattened(value, `${prefix}${name}.`)
      : [[prefix + name, value]];
  });
}
