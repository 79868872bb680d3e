// The words of an answer. A view holds the reader's `question`, the nearest `tabulated` one, the
// `cell` that answers it, the `others` that are as short, and the measured `code`.
"use strict";

lrcLookup.answer = (() => {
  const { table } = lrcLookup;
  const { count } = lrcLookup.code;
  const { element } = lrcLive;
  const part = (id) => document.getElementById(`lookup-${id}`);
  const storage = (n, k) => `${(n / k).toFixed(2)}×`;
  const typed = (text) => element("code", {}, text);
  const address = (question, edition = table.newest()) => `?${new URLSearchParams({ ...question, edition })}`;
  const link = (question, text, edition) =>
    element("a", { href: address(question, edition), className: "lookup-ask" }, text);
  const place = ({ n, d, r }) => ({ n, d, r });

  // The command that asks the same question, with no limit from the table.
  function command(question, edition) {
    const { n, d, r, k, failures, reads } = question;
    const start = n ? `lrc code ${n} ${d} ${r}` : `lrc choose --data ${k} --failures ${failures} --reads ${reads}`;
    return typed(edition ? `${start} --edition ${edition}` : start);
  }

  // Whether the table's question is harder than the reader's. No repair needs more than k reads.
  function looksFurther({ question, tabulated }) {
    if ("n" in question) return question.d < tabulated.d || question.r > tabulated.r;
    return question.failures < tabulated.failures || Math.min(question.reads, question.k) > tabulated.reads;
  }

  function byDataDisks(view) {
    const { tabulated: { failures, reads }, cell: { n, k, edition }, others } = view;
    const fewest = table.fewestPossible(k, failures + 1, reads);
    const open = fewest === n - 1 ? fewest : `${fewest} to ${n - 1}`;
    let verdict = ["No binary linear code does it with fewer."];
    if (looksFurther(view)) {
      verdict = [`This is the table's answer, for ${failures} failures and ${reads} reads. Fewer disks may do; `,
        "to look further, run ", command(view.question), "."];
    } else if (table.fewestKnown(k, failures + 1, reads) < n) {
      verdict = [];
    } else if (fewest < n) {
      verdict = [`This is the shortest known code. Fewer than ${fewest} disks is proved impossible; `,
        `whether ${open} will do is unknown.`];
    }
    const instead = others.flatMap(({ d, r }) => [` The same ${n} disks can instead `,
      link({ k, failures: d - 1, reads: r }, `survive ${d - 1} failures with ${count(r, "read")}`, edition), "."]);
    return [`You need ${n} disks: ${k} for data and ${n - k} for parity.`, ...verdict, ...instead];
  }

  function byLength(view) {
    const { n, d, r, k, upper, copies, edition } = view.cell;
    const best = table.cell(n, d, r).k;
    let verdict = [`The largest k is exactly ${upper}: no binary linear code holds more.`];
    if (looksFurther(view)) {
      verdict = [`This is the table's answer, for d = ${d} and r = ${r}. A larger k may exist; `,
        "to look further, run ", command(view.question), "."];
    } else if (best < upper) {
      verdict = [k === best ? "This is the best known code. " : "", `The largest k is from ${best} to ${upper}.`];
    }
    const shorter = copies ? [" ", link({ n: n - copies, d, r }, `${n - copies} disks hold as much`, edition), "."] : [];
    return [`You get ${count(k, "data disk")} out of ${n}.`, ...verdict, ...shorter];
  }

  // What a link to an older code must say.
  function history({ tabulated, cell, code, firstRelease }) {
    if (cell.edition === table.newest()) return [];
    const [now] = table.choices(tabulated);
    const betterRepair = now.d > code.d[1] || (now.d === code.d[1] && now.r < code.r[0]);
    const beaten = "n" in tabulated ? now.k > cell.k : now.n < cell.n || (now.n === cell.n && betterRepair);
    const merits = `${count(now.k, "data disk")} on ${now.n}, with any ${now.d - 1} failures and ${count(now.r, "read")}`;
    return [
      `This link means edition ${cell.edition} of the atlas, and the page shows that code. `,
      ...(beaten
        ? ["It has been beaten: there is ", link(tabulated, `a code for ${merits}`), ". To write the old one, run "]
        : ["It has not been beaten. To write it, run "]),
      command(place(cell), cell.edition), ".",
      ...(firstRelease
        ? [" The first release made links of the same form, and there this one meant ",
          link(tabulated, "another code", 1), ": ", command(tabulated, 1), "."]
        : []),
    ];
  }

  const stated = (name, [low, high]) =>
    (low === high ? `${name} = ${low}` : `${low} ≤ ${name} ≤ ${high}`).replaceAll(" ", "\u00a0");

  function facts({ n, k, d, r }) {
    const fact = (figure, meaning) => element("div", {}, element("b", {}, figure), meaning);
    return [
      fact(storage(n, k), `storage, or ${Math.round((100 * (n - k)) / k)}% overhead`),
      fact(`any ${d[0] - 1}`, `disks may fail at once (${stated("d", d)})`),
      fact(count(r[1], "read"), `at most, to rebuild one disk (${stated("r", r)})`),
    ];
  }

  function identity({ cell, code }) {
    return ["Fingerprint ", typed(code.fingerprint), `, from edition ${cell.edition} of the atlas. `,
      "In any later release, ", command(place(cell), cell.edition), " writes this very code."];
  }

  // A question about k is settled by the longest length that cannot hold k.
  function limit({ tabulated, cell }) {
    const { k, failures, reads } = tabulated;
    const deciding = k && table.cell(table.fewestPossible(k, failures + 1, reads) - 1, failures + 1, reads);
    const { n, d, r, upper, reason, proof, source } = deciding || cell;
    const from = source
      ? [", applied to ", link({ n: source[0], d: source[1], r: source[2] }, `(n, d, r) = (${source.join(", ")})`)]
      : [];
    return [`With n = ${n}, d = ${d} and r = ${r}, every binary linear code has k ≤ ${upper}. The proof is `,
      element("a", { href: proof }, reason), ...from, "."];
  }

  // What to say when the table has no code: the command, and the nearest questions that it answers.
  function outside(question, tabulated, edition) {
    const old = edition < table.newest() ? edition : undefined;
    const start = [`This is outside the table${old ? ` of edition ${old}` : ""}. Run `, command(question, old), "."];
    const { k, failures, reads, n, d, r } = tabulated;
    const nearest = [];
    const offer = (name, from, text) => {
      let value = Math.min(from, table.longest(table.limits().d[0], 1));
      while (value > 0 && !table.choices({ ...tabulated, [name]: value }, edition).length) value--;
      if (value > 0 && value < from) nearest.push(link({ ...tabulated, [name]: value }, text(value), edition));
    };
    if (n) {
      offer("n", n, (value) => `n = ${value} at d = ${d} and r = ${r}`);
      offer("d", d, (value) => `d = ${value} at n = ${n} and r = ${r}`);
    } else {
      offer("k", k, (value) => `${count(value, "data disk")} with ${failures} failures and ${count(reads, "read")}`);
      offer("failures", failures, (value) => `${value} failures with ${count(k, "data disk")}`);
    }
    const offers = nearest.flatMap((node, i) => [i ? ", or " : " The table goes as far as ", node]);
    return [...start, ...offers, offers.length ? "." : ""];
  }

  function show(view) {
    const [lead, ...verdict] = "n" in view.question ? byLength(view) : byDataDisks(view);
    const notice = history(view);
    const old = notice.length ? [element("p", { id: "lookup-history" }, ...notice)] : [];
    part("answer").replaceChildren(element("strong", {}, lead), " ", ...verdict, ...old);
    part("facts").replaceChildren(...facts(view.code));
    part("lower").textContent = `The ${view.code.description}.`;
    part("upper").replaceChildren(...limit(view));
    part("identity").replaceChildren(...identity(view));
    part("link").href = address(view.unnumbered ? place(view.cell) : view.question, view.cell.edition);
  }

  return { storage, address, link, outside, show };
})();
