// Elements and controls. Text reaches the page only as text nodes, never as markup.

// Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#6b6b6b", "#9a8700"];
const INK = "#1d2733";
const SOFT = "#5b6775";
const RED = "#b3261e";
const UNSTABLE = "#c9ced6";

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(child => child !== null));
  return node;
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const note = text => element("p", {className: "note"}, text);
const empty = text => element("p", {className: "empty"}, text);
const lead = text => element("p", {className: "lead"}, text);
const fact = text => element("p", {className: "fact"}, text);
const warning = text => element("p", {className: "warning"}, text);
const subhead = text => element("h3", {}, text);
const button = (text, onclick, more = {}) => element("button", {type: "button", onclick, ...more}, text);
const distinct = items => [...new Set(items)];
const ascending = numbers => distinct(numbers).sort((a, b) => a - b);
const highest = (items, score) => items.reduce((best, item) => (best === undefined || score(item) > score(best) ? item : best), undefined);

function table(columns, rows) {
  const line = (tag, cells) => element("tr", {}, ...cells.map(cell => element(tag, {}, cell)));
  return element("div", {className: "scroll"}, element("table", {}, line("th", columns), ...rows.map(row => line("td", row))));
}

/** Returns a labelled list of choices, each a value and its text, that sets one key of the state. One choice needs none. */
function menu(label, key, choices, chosen = state[key]) {
  if (choices.length < 2) return null;
  const select = element("select", {name: key, ariaLabel: label || key, onchange: () => choose(key, choices[select.selectedIndex][0])});
  choices.forEach(([value, text]) => select.append(element("option", {selected: value === chosen}, text)));
  return element("label", {}, label, select);
}

/** Returns the reader's choice for a key if it is on offer, and otherwise the first that is. */
const among = (key, choices) => (choices.includes(state[key]) ? state[key] : choices[0]);
const plain = texts => texts.map(text => [text, text]);

function tick(label, key) {
  return element("label", {}, element("input", {type: "checkbox", name: key, checked: state[key], onchange: () => choose(key, !state[key])}), label);
}

/** Shows a section, with a heading and some controls. */
function section(id, title, ...controls) {
  const node = document.getElementById(id);
  node.hidden = false;
  node.append(element("div", {className: "head"}, element("h2", {}, title), ...controls));
  return node;
}

function clearSections() {
  document.querySelectorAll(".chart").forEach(old => echarts.dispose(old));
  document.querySelectorAll("section").forEach(node => Object.assign(node, {hidden: true}).replaceChildren());
}
