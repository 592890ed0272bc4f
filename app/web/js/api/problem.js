// An error to show the user: the service's problem document, or one of our own in its shape.

export class Problem extends Error {
  /** `errors` are `{code, field, message}`; `status` is 0 where the service gave no answer.
   * `unread` lists a table's columns that the service could not place. */
  constructor(errors, status = 0, unread = null) {
    super(errors.map((each) => each.message).join(" "));
    this.errors = errors;
    this.status = status;
    this.unread = unread;
  }
}

/** `translated` tells our messages from the service's, which come in English. */
export const ownError = (message, field = null) => ({ field, message, translated: true });
