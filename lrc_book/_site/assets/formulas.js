// Fits each formula to its column. MathJax 3 breaks no lines, so a wide one is broken here as a
// typesetter would: at its relations, then at its plus and minus signs, and inside brackets last.
// What is still too wide is set smaller, and scrolls only if it could not be read otherwise.
"use strict";

const lrcFitFormulas = (() => {
  const GOOD_SCALE = 0.85; // Setting a formula this much smaller is better than more breaks.
  const LEAST_SCALE = 0.6;
  // MathJax names each glyph by its code point.
  const glyphs = (text) =>
    [...text].map((x) => `.mjx-c${x.codePointAt(0).toString(16).toUpperCase()}`).join();
  const [OPENING, CLOSING] = [glyphs("([{⌊⌈⟨"), glyphs(")]}⌋⌉⟩")];
  // It marks the thick space before a relation with 4, and that before an operation with 3.
  const RELATION = "mjx-mo[space='4']:not(mjx-mo[space='4'] + *)";
  const AFTER_A_QUAD = "mjx-mstyle:has(> mjx-mspace) + *";
  const SIGN = `mjx-mo[space='3']:has(${glyphs("+−")})`;
  const AFTER_A_COMMA = `mjx-mo:has(${glyphs(",")}) + *`;
  const BREAKS = [
    { before: [RELATION, AFTER_A_QUAD], deepest: 0 },
    { before: [SIGN], deepest: 0 },
    { before: [RELATION, SIGN, AFTER_A_COMMA], deepest: Infinity },
  ];
  const fittedTo = new WeakMap(); // The width of the column that a formula was last fitted to.

  const width = (math) => math.getBoundingClientRect().width;

  function room(math) {
    const column = math.closest("div, p, li, dd, td, th");
    const { paddingLeft, paddingRight } = getComputedStyle(column);
    return column.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  }

  // Let aligned equations give up their alignment, and return the runs of symbols that can be
  // broken. A matrix stays whole: its columns are centred, or it stands between brackets.
  function runs(node) {
    const [table, ...rest] = node.querySelectorAll(":scope > :not(mjx-tstrut)");
    const aligned = table?.matches("mjx-mtable") && table.querySelector("mjx-mtd").style.textAlign === "right";
    if (!aligned || rest.length) return [node];
    table.classList.add("lrc-unaligned");
    return [...table.querySelectorAll(":scope > * > * > * > mjx-mtd")].flatMap(runs);
  }

  function allowBreaks(math, { before, deepest }) {
    math.classList.add("lrc-broken");
    const places = [];
    for (const run of runs(math)) {
      let depth = 0;
      for (const atom of run.children) {
        if (depth <= deepest && atom.matches(before.join())) places.push(atom);
        depth += atom.querySelectorAll(OPENING).length - atom.querySelectorAll(CLOSING).length;
      }
    }
    for (const atom of places) atom.before(Object.assign(document.createElement("span"), { className: "lrc-break" }));
  }

  function restore(math) {
    for (const gap of math.querySelectorAll(".lrc-break")) gap.remove();
    for (const table of math.querySelectorAll(".lrc-unaligned")) table.classList.remove("lrc-unaligned");
    math.classList.remove("lrc-broken");
    math.style.fontSize = "";
  }

  function fit(math, available) {
    fittedTo.set(math, available);
    restore(math);
    for (const breaks of BREAKS) {
      if (available / width(math) < GOOD_SCALE) allowBreaks(math, breaks);
    }
    // Rules and gaps keep their size in pixels, so one step can fall a little short.
    let percent = 100;
    while (width(math) > available + 1 && percent > 100 * LEAST_SCALE) {
      percent = Math.max(Math.floor((percent * available) / width(math)), 100 * LEAST_SCALE);
      math.style.fontSize = `${percent}%`;
    }
  }

  // All formulas are measured before any is changed, since each change costs a layout.
  return (article) => {
    const misfits = [...article.querySelectorAll("mjx-math")]
      .map((math) => [math, room(math)])
      .filter(([math, available]) =>
        available > 0 && (fittedTo.has(math) ? fittedTo.get(math) !== available : width(math) > available + 1));
    for (const [math, available] of misfits) fit(math, available);
  };
})();
