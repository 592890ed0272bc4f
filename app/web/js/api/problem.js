// An error to show the user: the service's problem document, or one of our own in its shape.

export class Problem extends Error {
  /** `errors` are `{code, field, message}`; `status` is 0 where the service gave no answer. */
  constructor(errors, status = 0) {
    super(errors.map((each) => each.message).join(" "));
    this.errors = errors;
    this.status = status;
  }
}

/** `translated` tells our messages from the service's, which come in English. */
export const ownError = (message, field = null) => ({ field, message, translated: true });
