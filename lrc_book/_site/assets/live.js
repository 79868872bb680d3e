// The bar above a chapter: its buttons, its messages, and the order of a run.
"use strict";

(() => {
  const { assets, served, cells, edits, kernel, element, button } = lrcLive;
  const STOP_SECONDS = 5;
  const SETTLE_MILLISECONDS = 500; // Pictures, formulas and widgets take their size after a run.
  const LONGEST_MESSAGE = 240;
  const EDITED = "Edited. Press Run or Shift+Enter.";
  const FADED = "Faded results are out of date.";

  const buttons = {
    edit: button("Edit and run", () => run()),
    run: button("Run", () => run(), "Run the chapter from the top"),
    stop: button("Stop", stop),
    reset: button("Reset", reset, "Restore the original code and start a new kernel"),
    download: button("Download", download, "Save this chapter as a notebook, with your edits"),
  };
  for (const name of ["stop", "reset", "download"]) buttons[name].classList.add("lrc-quiet");
  const status = element("span", { className: "lrc-status", role: "status" });
  const bar = element("div", { className: "lrc-bar" }, ...Object.values(buttons), status);
  document.querySelector("article h1").after(bar);

  // The bar scrolls away with the page, so its message and Stop are repeated at the cell in use.
  const echo = element("span", { className: "lrc-echo" });
  const stopHere = button("Stop", stop);
  stopHere.classList.add("lrc-quiet");

  function workAt(cell) {
    if (!cell) [echo, stopHere].forEach((node) => node.remove());
    else if (echo.parentNode !== cell.run.parentNode) cell.run.before(echo, stopHere);
  }

  let attempt = 0; // Rises when a run is abandoned, so that its late replies are ignored.
  let stopping = false;
  const working = () => ["busy", "starting"].includes(bar.dataset.state);

  function show(state, ...message) {
    bar.dataset.state = echo.dataset.state = state;
    status.replaceChildren(...message);
    const copy = (node) => Object.assign(node.cloneNode(true), { onclick: node.onclick });
    echo.replaceChildren(...[...status.childNodes].map(copy));
    const live = cells.mounted();
    bar.classList.toggle("lrc-live", live);
    buttons.edit.hidden = live;
    buttons.run.hidden = buttons.reset.hidden = !live;
    buttons.stop.hidden = !live || !served;
    // A button that is truly disabled would lose the keyboard's focus.
    for (const start of [buttons.edit, buttons.run, ...cells.all.map((cell) => cell.run)]) {
      start?.setAttribute("aria-disabled", working());
    }
    buttons.stop.disabled = stopHere.hidden = state !== "busy";
    buttons.reset.disabled = state === "starting";
  }

  function explain(obstacle) {
    const code = (text) => element("code", {}, text);
    const guide = element("a", { href: new URL("../book/reference/live.html", assets) }, "More");
    const messages = {
      static: ["This copy has no Python. Edit here and download the notebook, or go live with ",
        code("make live"), " or ", code("lrc serve"), ". ", guide],
      token: ["This browser lacks the server's token. Open the address that ", code("lrc serve"),
        " printed, then try again."],
      stopped: ["The server has stopped. Start it again with ", code("lrc serve"),
        " and open the address that it prints."],
    };
    show(obstacle === "stopped" ? "dead" : "help", ...messages[obstacle]);
  }

  function edited(cell, kept) {
    if (cell.editor.hasFocus()) workAt(cell);
    if (working()) return;
    if (!kept) show("error", "This browser does not keep your edits. Download them before you leave.");
    else if (served) show("ready", EDITED);
    else show("help", "Edited. Download the notebook to run it: the results here are for the original code.");
  }

  function mount() {
    const hadFocus = document.activeElement === buttons.edit;
    cells.mount({ run, edited });
    show(bar.dataset.state, ...status.childNodes);
    if (hadFocus) buttons.run.focus({ preventScroll: true });
  }

  function abandon() {
    attempt += 1;
    kernel.drop();
  }

  function kernelLost(cause) {
    abandon();
    show("dead", `${cause} Your edits are kept: press Run to start a new one.`);
  }

  // Returns false, and says why, if there can be no kernel. The cells can be edited even so.
  async function startKernel() {
    show("starting", served ? "Starting Python…" : "Opening the editors…");
    try {
      const [obstacle] = await Promise.all([kernel.obstacle(), cells.prepare()]);
      if (obstacle) {
        mount();
        explain(obstacle);
        return false;
      }
      await kernel.start(cells.model(), kernelLost);
      return true;
    } catch (error) {
      abandon();
      show("dead", `Python did not start (${error.message ?? error}). Try again.`);
      return false;
    }
  }

  function showFailure(failed, { traceback = [], ename, evalue }) {
    // A range is checked beside the imports, but it is the parameters that need to change.
    const parameters = cells.all.find(({ tags }) => tags.includes("parameters"));
    const cell = (ename === "OutOfRangeError" && parameters) || failed;
    const sentence = traceback.length === 1 ? traceback[0] : (evalue ?? "The cell did not run.");
    const [, line] = sentence.match(/^Line (\d+)/) ?? [];
    const link = element("a", { href: `#${cell.box.id}` }, `Cell ${cell.number}`);
    link.onclick = (event) => {
      event.preventDefault();
      cells.reveal(cell, Number(line));
    };
    cell.box.classList.add("lrc-failed");
    const short = sentence.length > LONGEST_MESSAGE ? `${sentence.slice(0, LONGEST_MESSAGE)}…` : sentence;
    show("error", link, line ? `, l${short.slice(1)}` : `: ${short}`, ` ${FADED}`);
  }

  // Queue every cell at once, so that the kernel never waits for the page.
  function queueCells(mine) {
    let failed = false;
    return cells.all.map((cell) => {
      const source = edits.source(cell);
      const mayFail = cell.tags.includes("raises-exception");
      const future = kernel.execute(source, mayFail);
      future.registerMessageHook(({ header }) => {
        if (header.msg_type === "execute_input" && mine === attempt && !failed) cells.follow(cell, future);
        if (header.msg_type === "error" && !mayFail) failed = true;
        return true;
      });
      // The promise is rejected when the kernel is dropped.
      const reply = future.done.then(({ content }) => content, () => ({ status: "dropped" }));
      return { cell, source, mayFail, reply };
    });
  }

  // Each run forgets all names and starts at the first cell, so no result depends on an old edit.
  async function run(fromCell) {
    workAt(fromCell);
    if (working() || !(kernel.running() || (await startKernel()))) return;
    const mine = ++attempt;
    stopping = false;
    kernel.execute("%start_afresh").done.catch(() => {});
    const jobs = queueCells(mine);
    mount(); // While the kernel works.
    for (const cell of cells.all) cells.setStale(cell, true);
    let failure;
    for (const { cell, mayFail, reply } of jobs) {
      if (!stopping) show("busy", `Running cell ${cell.number} of ${jobs.length}…`);
      const outcome = await reply;
      if (mine !== attempt) return;
      if (outcome.status !== "ok" && !mayFail) failure ??= [cell, outcome];
    }
    setTimeout(() => mine === attempt && cells.releaseHeights(), SETTLE_MILLISECONDS);
    if (failure && stopping) show("ready", `Stopped. ${FADED}`);
    else if (failure) showFailure(...failure);
    else if (jobs.some(({ cell, source }) => source !== edits.source(cell))) show("ready", EDITED);
    else show("ready", "Up to date. Edit any cell and press Run.");
  }

  function stop() {
    const mine = attempt;
    stopping = true;
    show("busy", "Stopping…");
    kernel.interrupt();
    setTimeout(() => {
      if (mine !== attempt || !working()) return;
      abandon();
      show("ready", "Stopped by ending the kernel. Run starts a new one.");
    }, 1000 * STOP_SECONDS);
  }

  function reset() {
    workAt(null);
    abandon();
    cells.restoreOriginals();
    show("ready", "The original code is back.");
    if (served) run();
  }

  function download() {
    edits.download().catch((error) => show("error", `The download failed: ${error.message}.`));
  }

  function otherSets() {
    const count = edits.otherSets().length;
    if (!count) return [];
    const next = button(count > 1 ? "Show the next" : "Show it", edits.showOtherSet);
    next.classList.add("lrc-quiet");
    return [` Other tabs saved ${count > 1 ? `${count} sets` : "a set"} of edits. `, next];
  }

  function changedCells() {
    const [first] = edits.orphans(cells.all).map(cells.offer);
    if (!first) return [];
    first.id = "lrc-earlier";
    const link = element("a", { href: `#${first.id}` }, "choose which version to use");
    return [" A cell that you edited has since changed: ", link, "."];
  }

  // Restored edits wait for Run: one of them may be why the reader had to reload.
  async function restore() {
    await cells.prepare();
    mount();
    const changed = changedCells();
    if (working()) return;
    const next = served ? "Press Run" : "Download the notebook to run them";
    const back = `Your edits are back. ${next}: the results here are for the original code.`;
    show("ready", back, ...changed, ...otherSets());
  }

  addEventListener("pagehide", () => {
    if (!kernel.running()) return;
    abandon();
    show("ready", "Press Run to start a new kernel.");
  });

  show("static", ...otherSets());
  if (edits.any()) restore().catch((error) => show("error", `Your edits are kept, but ${error.message}.`));
  else if (served) cells.prepare().catch(() => {}); // Ahead of the click, which reports a failure.
})();
