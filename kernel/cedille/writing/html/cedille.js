// Tips and the search. All that they show is cloned from the page's templates, so text stays text.
"use strict";

const MOST_RESULTS = 100;
const MARGIN = 8;
const LINGER_MS = 200;

function light(elements) {
  for (const each of document.querySelectorAll(".same")) each.classList.remove("same");
  for (const each of elements) each.classList.add("same");
}

function offerTips(tips) {
  const tip = document.createElement("div");
  Object.assign(tip, { className: "tip", id: "-tip", role: "tooltip", hidden: true });
  document.body.append(tip);
  let owner = null;
  let timer = 0;
  let isTouch = false;
  let isTabbing = false;
  let pointedAt = null;

  const nameAt = (event) => event.target.closest?.("[data-t]");

  function hide() {
    clearTimeout(timer);
    owner?.removeAttribute("aria-describedby");
    owner = null;
    tip.hidden = true;
    light([]);
  }

  function show(name) {
    hide();
    owner = name;
    name.setAttribute("aria-describedby", tip.id);
    const href = name.getAttribute("href");
    tip.replaceChildren(tips[name.dataset.t].cloneNode(true));
    if (isTouch && !name.id) {
      tip.append(Object.assign(document.createElement("a"), { href, textContent: "Go to definition" }));
    }
    light(document.querySelectorAll(`.code a[href="${CSS.escape(href)}"]`));
    tip.hidden = false;
    tip.style.left = "0";
    const box = name.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const fitsBelow = box.bottom + tip.offsetHeight + MARGIN <= clientHeight;
    const left = Math.max(MARGIN, Math.min(box.left, clientWidth - tip.offsetWidth - MARGIN));
    tip.style.left = `${scrollX + left}px`;
    tip.style.top = `${scrollY + (fitsBelow ? box.bottom + 4 : box.top - tip.offsetHeight - 4)}px`;
  }

  // The wait lets the pointer cross other names, or reach the tip to scroll or copy it.
  // Not `pointerover`, which also comes when a link's jump brings a name under a resting pointer.
  document.addEventListener("pointermove", (event) => {
    if (event.pointerType === "touch" || event.target === pointedAt) return;
    pointedAt = event.target;
    isTouch = false;
    clearTimeout(timer);
    const name = nameAt(event);
    if (tip.contains(event.target) || (name && name === owner)) return;
    timer = setTimeout(() => (name ? show(name) : hide()), LINGER_MS);
  });
  document.addEventListener("pointerdown", (event) => {
    isTouch = event.pointerType === "touch";
    isTabbing = false;
  });
  // A finger cannot hover, so its first tap shows the tip, and its second follows the link.
  document.addEventListener("click", (event) => {
    const name = nameAt(event);
    if (isTouch && name && name !== owner) {
      event.preventDefault();
      show(name);
    } else if (event.target.closest("a") || !tip.contains(event.target)) hide();
  });
  document.addEventListener("keydown", (event) => {
    isTouch = false;
    isTabbing = event.key === "Tab";
    if (event.key === "Escape") hide();
  });
  document.addEventListener("focusin", (event) => {
    if (isTouch || !event.target.matches(":focus-visible")) return;
    const name = nameAt(event);
    // By the next frame it has been scrolled into view. A link gives its target the focus too,
    // and there a tip would cover the definition that the reader came for.
    requestAnimationFrame(() => (name && (isTabbing || !name.matches(":target")) ? show(name) : hide()));
  });
}

// 0 is best. As in the editor, a name need only have the letters in order.
function closeness(typed, name) {
  if (name === typed) return 0;
  [typed, name] = [typed.toLowerCase(), name.toLowerCase()];
  if (name.includes(typed)) return name === typed ? 1 : name.startsWith(typed) ? 2 : 3;
  let at = 0;
  return [...typed].every((letter) => (at = name.indexOf(letter, at) + 1) > 0) ? 4 : null;
}

function offerSearch(input, entries) {
  const results = document.querySelector(".results");
  const names = [...entries].map((entry) => ({ entry, name: entry.firstChild.textContent }));

  function search() {
    const typed = input.value.trim();
    results.hidden = !typed;
    document.querySelector(".overview").hidden = Boolean(typed);
    const found = (typed ? names : [])
      .map((each) => ({ ...each, rank: closeness(typed, each.name) }))
      .filter((each) => each.rank !== null)
      .sort((a, b) => a.rank - b.rank || a.name.length - b.name.length);
    const shown = found.slice(0, MOST_RESULTS).map((each) => each.entry.cloneNode(true));
    results.querySelector("ul").replaceChildren(...shown);
    results.querySelector("p").textContent =
      found.length > shown.length
        ? `The closest ${shown.length} of ${found.length} names`
        : `${found.length || "No"} ${found.length === 1 ? "name" : "names"} found`;
  }

  input.addEventListener("input", () => {
    search();
    scrollTo(0, 0);
    // So that Back returns to the results.
    history.replaceState(null, "", `?q=${encodeURIComponent(input.value)}`);
  });
  input.form.addEventListener("submit", (event) => {
    event.preventDefault();
    results.querySelector("a")?.click();
  });
  input.value = new URLSearchParams(location.search).get("q") ?? "";
  if (input.value) input.focus();
  search();
}

function traceImports(picture) {
  picture.scrollLeft = (picture.scrollWidth - picture.clientWidth) / 2;
  for (const type of ["pointerover", "focusin"]) {
    picture.addEventListener(type, (event) => {
      const node = event.target.closest("[data-node]")?.dataset.node;
      light(node ? picture.querySelectorAll(`[data-ends~="${node}"]`) : []);
    });
  }
}

{
  const input = document.querySelector("header input");
  const template = (name) => document.querySelector(`template.${name}`)?.content.children;
  if (template("tips")) offerTips(template("tips"));
  if (template("names")) {
    offerSearch(input, template("names"));
    traceImports(document.querySelector(".picture"));
  }
  if (matchMedia("(max-width: 60rem)").matches) {
    for (const each of document.querySelectorAll("nav details")) each.open = false;
  }
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== input) {
      event.preventDefault();
      input.focus();
    }
  });
}
