// What the editor offers: facts and names anywhere, units after a number, terms after "is".

const PROSE = /(^|\s)#|^[\s-]*(why|source|title|name|meaning|warning|id):/;

/**
 * @param {import("./answers.js").Vocabulary} vocabulary
 * @param {import("@codemirror/autocomplete").CompletionContext} context
 * @returns {import("@codemirror/autocomplete").CompletionResult | null}
 */
export function complete({ facts, names, keys }, context) {
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from);
  if (PROSE.test(before)) return null;

  /**
   * @param {string} typed
   * @param {string[]} labels
   */
  const offer = (typed, labels) => ({
    from: context.pos - typed.length,
    options: labels.map((label, place) => ({ label, boost: -place })),
  });
  const fact = (before.toLowerCase().match(/\w+/g) ?? [])
    .map((word) => facts.find(({ label }) => label === word))
    .findLast(Boolean);

  const unit = before.match(/(?<![\w.])\d[\d.]* ([a-zµ/%]*)$/i)?.[1];
  if (unit !== undefined)
    return offer(
      unit,
      (fact ? [fact] : []).flatMap(({ units }) => units),
    );
  const term = before.match(/\bis (?:not )?(\w*)$/)?.[1];
  if (term !== undefined && fact) return offer(term, [...fact.terms, "known", "unknown"]);

  const word = context.matchBefore(/\b[a-z_]\w*/i);
  if (!word && !context.explicit) return null;
  const beginsLine = /^[\s-]*\w*$/.test(before);
  return {
    from: word?.from ?? context.pos,
    options: [
      ...facts.map((option) => ({ ...option, boost: 1 })),
      ...names,
      ...(beginsLine ? keys : []).map((key) => ({ label: `${key}:`, boost: -1 })),
    ],
    validFor: /^\w*$/,
  };
}
