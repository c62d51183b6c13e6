"use strict";
// Every text of the capture goes into the page as a text node, never as markup.

const byId = (id) => document.getElementById(id);
const { files, columns, mobiles, messages, bodies } = JSON.parse(byId("data").textContent);
const search = byId("search"), onlyFailures = byId("failures"), detail = byId("detail");

function el(tag, className, ...children) {
  const e = document.createElement(tag);
  if (className) e.className = className;
  e.append(...children.filter(Boolean));
  return e;
}

const plural = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// List is a listbox that holds only the rows near the view, so that its length costs nothing.
class List {
  static reach = 150; // rows drawn on each side of the view

  constructor(box, rowHeight, draw, onSelect) {
    Object.assign(this, { box, rowHeight, draw, onSelect, rows: box.querySelector(".rows"), items: [], selected: -1 });
    this.drawn = new Map();
    box.addEventListener("scroll", () => this.fill());
    new ResizeObserver(() => this.fill()).observe(box);
    box.addEventListener("click", (event) => {
      const row = event.target.closest("[role=option]");
      if (row) this.select(row.getAttribute("aria-posinset") - 1, true);
    });
    box.addEventListener("keydown", (event) => this.onKey(event));
  }

  get item() { return this.items[this.selected]; }
  get viewHeight() { return this.box.clientHeight - this.rows.offsetTop; }

  // show replaces the items, and keeps the selected one if it is among them.
  show(items) {
    const selected = items.indexOf(this.item);
    this.items = items;
    this.drawn.clear();
    this.rows.replaceChildren();
    this.rows.style.height = `${items.length * this.rowHeight}px`;
    this.box.scrollTop = selected * this.rowHeight - this.viewHeight / 2;
    this.mark(selected);
  }

  fill() {
    const top = Math.floor(this.box.scrollTop / this.rowHeight);
    const first = Math.max(0, top - List.reach);
    const end = Math.min(this.items.length, top + Math.ceil(this.viewHeight / this.rowHeight) + List.reach);
    for (const [i, row] of this.drawn) {
      if (i < first || i >= end) {
        row.remove();
        this.drawn.delete(i);
      }
    }
    for (let i = end - 1; i >= first; i--) {
      if (this.drawn.has(i)) continue;
      const row = this.draw(this.items[i]);
      row.id = `${this.box.id}-${i}`;
      row.setAttribute("role", "option");
      row.setAttribute("aria-posinset", i + 1);
      row.setAttribute("aria-setsize", this.items.length);
      row.setAttribute("aria-selected", i === this.selected);
      row.style.top = `${i * this.rowHeight}px`;
      row.style.height = `${this.rowHeight}px`;
      this.rows.insertBefore(row, this.drawn.get(i + 1) ?? null);
      this.drawn.set(i, row);
    }
  }

  mark(i) {
    this.drawn.get(this.selected)?.setAttribute("aria-selected", false);
    this.selected = i;
    this.fill();
    this.drawn.get(i)?.setAttribute("aria-selected", true);
    this.box.setAttribute("aria-activedescendant", this.drawn.get(i)?.id ?? "");
  }

  select(i, open) {
    if (this.items.length === 0) return;
    i = Math.max(0, Math.min(i, this.items.length - 1));
    const top = i * this.rowHeight;
    this.box.scrollTop = Math.min(top, Math.max(this.box.scrollTop, top + this.rowHeight - this.viewHeight));
    this.mark(i);
    this.onSelect(this.item, open);
  }

  onKey(event) {
    const page = Math.max(1, Math.floor(this.viewHeight / this.rowHeight));
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity, Enter: 0, " ": 0 }[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.select(this.selected + step, step === 0);
  }
}

// The ladder.

let lanes = new Map(); // for each column in use, how far across its line stands, from 0 to 1

const percent = (part) => `${100 * part}%`;

function chip(index) {
  const e = el("span", "chip", mobiles[index].name);
  e.style.setProperty("--hue", 50 + (160 + index * 100.3) % 260); // red is for failures
  return e;
}

function drawHeads(shown) {
  const used = new Set();
  for (const m of shown) used.add(m.from).add(m.to);
  const order = [...used].sort((a, b) => a - b);
  lanes = new Map(order.map((column, i) => [column, i / Math.max(1, order.length - 1)]));
  ladder.box.style.setProperty("--columns", order.length);
  const heads = order.map((column) => {
    const { role, name, address } = columns[column];
    const head = el("div", "head", el("div", "role", role), name && el("div", "name", name), address && el("div", "address", address));
    head.title = [role, name, address].filter(Boolean).join("\n");
    head.style.left = percent(lanes.get(column));
    return head;
  });
  const titles = [messages[0].line ? "Line" : "Frame", "Time"].map((title) => el("span", "", title));
  byId("heads").replaceChildren(el("div", "margin", ...titles), el("div", "lanes", ...heads));
}

function drawMessage(m) {
  const body = bodies[m.body], from = lanes.get(m.from), to = lanes.get(m.to);
  const under = [["inside", body.inner], ["cause", body.cause], ["remark", m.remark]].filter(([, text]) => text);
  const arrow = el("div", `arrow ${m.unsure ? "unsure" : from < to ? "right" : "left"}`,
    el("div", "label outer", el("span", "", body.name)),
    el("div", "label inner", ...under.map(([kind, text]) => el("span", kind, text))));
  arrow.style.left = percent(Math.min(from, to));
  if (from === to) arrow.classList.add("self");
  else arrow.style.width = percent(Math.abs(to - from));
  const lifelines = [...lanes.values()].map((x) => {
    const line = el("div", "lifeline");
    line.style.left = percent(x);
    return line;
  });
  const number = `${files.length > 1 ? `${(m.file ?? 0) + 1}:` : ""}${m.frame ?? m.line}`;
  const who = m.mobiles && el("span", "", chip(m.mobiles[0]), m.mobiles.length > 1 && ` +${m.mobiles.length - 1}`);
  const row = el("div", body.failed && "failed",
    el("div", "margin", el("span", "", number), el("span", "", m.elapsed), who), el("div", "lanes", ...lifelines, arrow));
  row.title = [body.name, ...under.map(([, text]) => text)].join("\n");
  row.setAttribute("aria-label", [number, route(m), body.failed && "failure", row.title].filter(Boolean).join(", "));
  return row;
}

function route(m) {
  const [from, to] = [m.from, m.to].map((i) => [columns[i].role, columns[i].name].filter(Boolean).join(" "));
  return m.unsure ? `between ${from} and ${to}` : `${from} to ${to}`;
}

const ladder = new List(byId("ladder"), 52, drawMessage, (m, open) => {
  if (open || !detail.hidden) showDetail(m);
});

// The message's tree.

const searchWords = () => search.value.toLowerCase().split(/\s+/).filter(Boolean);

// marked returns a span of text, in which the first search word that it has stands out.
function marked(className, text, words) {
  const lower = text.toLowerCase(), word = words.find((w) => lower.includes(w));
  if (!word) return el("span", className, text);
  const at = lower.indexOf(word), end = at + word.length;
  return el("span", className, text.slice(0, at), el("mark", "", text.slice(at, end)), text.slice(end));
}

function drawLine(tag, text, words) {
  if (/^(FAULT|PROBLEM)\b/.test(text)) return el(tag, "bad", text);
  const colon = text.indexOf(": ");
  if (colon < 0) return el(tag, "", marked(/^[a-z0-9-]+ [A-Z]/.test(text) ? "title" : /^([0-9a-f]{2})+$/.test(text) && "hex", text, words));
  return el(tag, "", marked("", text.slice(0, colon + 2), words), marked("value", text.slice(colon + 2), words));
}

// drawTree nests the lines of a text by their indentation.
function drawTree(text, words) {
  const lines = text.split("\n"), indent = (line) => line.search(/\S|$/);
  const top = el("div", "", el("div", "title", lines.shift()));
  const open = [{ indent: 0, kids: top }];
  lines.forEach((line, i) => {
    while (open.length > 1 && open.at(-1).indent >= indent(line)) open.pop();
    const parent = open.at(-1), own = line.slice(parent.indent + 2);
    if (indent(lines[i + 1] ?? "") !== indent(line) + 2) {
      parent.kids.append(drawLine("div", own, words));
      return;
    }
    const kids = el("div", "kids"), branch = el("details", "", drawLine("summary", own, words), kids);
    branch.open = true;
    parent.kids.append(branch);
    open.push({ indent: indent(line), kids });
  });
  return top;
}

function showDetail(m) {
  const body = bodies[m.body];
  const about = [
    ["Route", [route(m), m.remark && `(${m.remark})`].filter(Boolean).join(" ")],
    ["Where", m.where],
    [m.line ? "Line" : "Frame", `${m.frame ?? m.line} of ${files[m.file ?? 0]}`],
    ["Time", m.time],
    ...(m.mobiles ?? []).map((i) => [mobiles[i].name, mobiles[i].labels.slice(0, 4).join("\n") || "no identity"]),
    [body.failed ? "Failure" : "Cause", body.cause],
  ];
  byId("detail-title").textContent = body.name;
  byId("about").replaceChildren(...about.filter(([, text]) => text)
    .flatMap(([name, text]) => [el("dt", "", name), el("dd", name === "Failure" && "bad", text)]));
  const octets = el("details", "", el("summary", "", `${plural(body.hex.length / 2, "octet")} of ${body.type}`), el("div", "kids hex", body.hex));
  byId("tree").replaceChildren(drawTree(body.tree, searchWords()), octets);
  detail.hidden = false;
  detail.scrollTop = 0;
  detail.querySelector("mark")?.scrollIntoView({ block: "center" });
}

function closeDetail() {
  detail.hidden = true;
  ladder.box.focus();
}

// The mobiles, and the filters.

const everyone = -1;
const failureCount = messages.filter((m) => bodies[m.body].failed).length;

function drawMobile(index) {
  const u = mobiles[index] ?? { messages: messages.length, failures: failureCount };
  const counts = el("span", "counts", ` ${plural(u.messages, "message")}`, u.failures && el("span", "bad", `, ${u.failures} failed`));
  if (index === everyone) return el("div", "mobile", el("div", "", el("b", "", "All")), counts);
  const row = el("div", "mobile", el("div", "", chip(index), counts), el("div", "identity", u.labels[0] ?? "no identity"));
  row.title = u.labels.slice(0, 30).join("\n");
  return row;
}

const mobileList = new List(byId("mobiles"), 52, drawMobile, filter);

const bodyText = (b) => b.text ??= [b.type, b.name, b.inner, b.cause, b.tree, b.hex].join("\n").toLowerCase();
const mobileText = (u) => u.text ??= [u.name, ...u.labels].join("\n").toLowerCase();

// filter shows the messages that are of the chosen mobile and have every search word.
function filter() {
  const mobile = mobileList.item ?? everyone;
  let shown = mobile === everyone ? messages : messages.filter((m) => m.mobiles?.includes(mobile));
  drawHeads(shown);
  if (onlyFailures.checked) shown = shown.filter((m) => bodies[m.body].failed);
  for (const word of searchWords()) {
    const ofMobile = mobiles.map((u) => mobileText(u).includes(word));
    shown = shown.filter((m) => m.mobiles?.some((i) => ofMobile[i]) || m.where?.toLowerCase().includes(word) || bodyText(bodies[m.body]).includes(word));
  }
  ladder.show(shown);
  if (!ladder.item) detail.hidden = true;
  else if (!detail.hidden) showDetail(ladder.item);
  byId("empty").hidden = shown.length > 0;
  const part = shown.length < messages.length ? `${shown.length.toLocaleString("en")} of ` : "";
  byId("count").textContent = `${part}${plural(messages.length, "message")}, ${plural(mobiles.length, "mobile")}, ${plural(failureCount, "failure")}`;
}

function nextFailure() {
  const failed = (m) => bodies[m.body].failed;
  const next = ladder.items.findIndex((m, i) => i > ladder.selected && failed(m));
  const i = next >= 0 ? next : ladder.items.findIndex(failed);
  ladder.box.focus();
  if (i >= 0) ladder.select(i, false);
}

search.addEventListener("input", filter);
onlyFailures.addEventListener("change", filter);
byId("close").addEventListener("click", closeDetail);
search.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  ladder.box.focus();
  ladder.select(ladder.selected, false);
});
document.addEventListener("keydown", (event) => {
  if (event.target === search && (event.key !== "Escape" || search.value) || event.altKey || event.ctrlKey || event.metaKey) return;
  const action = { "/": () => search.select(), f: nextFailure, m: () => mobileList.box.focus(), Escape: closeDetail }[event.key];
  if (!action) return;
  event.preventDefault();
  if (event.key === "/") search.focus();
  action();
});

byId("title").title = files.join("\n");
if (files.length > 1) byId("title").append(` and ${plural(files.length - 1, "more file")}`);
document.querySelector("nav").hidden = mobiles.length === 0;
mobileList.show([everyone, ...mobiles.keys()]);
mobileList.select(0, false);
ladder.box.focus({ focusVisible: false });
