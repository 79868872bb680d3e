// Marks each formula, table and cell that is wider than the column, so that it shows that it scrolls.
"use strict";

{
  const WIDE = "div.math, .lrc-scroll, .cell_input .highlight pre";
  const SLACK = 4; // Pixels of overflow that hide nothing.
  const article = document.querySelector(".bd-article");

  const mark = (box) => {
    const hidden = box.scrollWidth - box.clientWidth;
    box.classList.toggle("lrc-wide", hidden > SLACK);
    box.classList.toggle("lrc-more", hidden - box.scrollLeft > SLACK);
    if (hidden > SLACK) box.tabIndex = 0; // The arrow keys then scroll it.
  };

  let waiting = false;
  const markAll = () => {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      lrcFitFormulas(article);
      article.querySelectorAll(WIDE).forEach(mark);
    });
  };

  if (article) {
    new ResizeObserver(markAll).observe(article);
    new MutationObserver(markAll).observe(article, { childList: true, subtree: true });
    article.addEventListener("scroll", ({ target }) => target.matches(WIDE) && mark(target), true);
  }
}
