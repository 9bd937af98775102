// Elements, numbers and chart parts. Text reaches the page only as text nodes, never as markup.

const KINDS = ["exact", "guaranteed bounds", "95% confidence", "calibrated to 90%", "approximation"];
// Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#6b6b6b", "#9a8700"];
const INK = "#1d2733";
const SOFT = "#5b6775";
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
const distinct = items => [...new Set(items)];
const ascending = numbers => distinct(numbers).sort((a, b) => a - b);
const clipped = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const percent = (share, digits = 3) => number(100 * share, digits) + "%";

function number(value, digits = 4) {
  if (value === null || value === undefined) return "";
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** Returns a figure with its range, to as many digits as tell the ends apart. */
function ranged({value, lower, upper}, fewest = 4) {
  if (lower === null || upper === null || lower >= upper) return number(value, 6);
  const digits = Math.max(fewest, Math.min(6, Math.floor(2 + Math.log10(Math.abs(value) / (upper - lower)))));
  return `${number(value, digits)} (${number(lower, digits)} to ${number(upper, digits)})`;
}

function table(columns, rows) {
  const line = (tag, cells) => element("tr", {}, ...cells.map(cell => element(tag, {}, cell)));
  return element("div", {className: "scroll"}, element("table", {}, line("th", columns), ...rows.map(row => line("td", row))));
}

/** Returns a labelled list of choices, each a value and its text, that sets one key of the state. */
function menu(label, key, choices) {
  const select = element("select", {name: key, onchange: () => choose(key, choices[select.selectedIndex][0])});
  choices.forEach(([value, text]) => select.append(element("option", {selected: value === state[key]}, text)));
  return element("label", {}, label, select);
}

function tick(label, key) {
  return element("label", {}, element("input", {type: "checkbox", name: key, checked: state[key], onchange: () => choose(key, !state[key])}), label);
}

/** Empties a section, and gives it a heading with some controls. */
function section(id, title, ...controls) {
  const node = document.getElementById(id);
  node.querySelectorAll(".chart").forEach(old => echarts.dispose(old));
  node.replaceChildren(element("div", {className: "head"}, element("h2", {}, title), ...controls));
  return node;
}

/** Draws a chart. A datum's `tip` is a function that returns the lines of its tooltip. */
function chart(parent, options) {
  const node = parent.appendChild(element("div", {className: "chart"}));
  const font = {fontFamily: getComputedStyle(document.body).fontFamily};
  // ECharts makes room for an axis by its labels' own font, and not by the one that they inherit.
  const theme = {textStyle: font, categoryAxis: {axisLabel: font}, valueAxis: {axisLabel: font}, logAxis: {axisLabel: font}};
  const drawn = echarts.init(node, theme, {renderer: "svg"});
  drawn.setOption({
    animation: false,
    grid: {left: 12, right: 20, top: 54, bottom: 26, containLabel: true},
    tooltip: {confine: true, formatter: ({data}) => element("div", {}, ...(data?.tip?.() ?? []).map(line => element("div", {}, clipped(line, 90))))},
    ...options,
  });
  return drawn;
}

const legend = names => ({type: "scroll", top: 4, right: 0, itemWidth: 14, itemHeight: 10, data: names});

function axis(name, across, options = {}) {
  const placed = across ? {nameLocation: "middle", nameGap: 26} : {nameGap: 10, nameTextStyle: {align: "left"}};
  return {
    type: "value", scale: true, name: clipped(name, 70), ...placed,
    axisLine: {onZero: false, lineStyle: {color: SOFT}},
    axisLabel: {formatter: value => number(Number(value), 6), hideOverlap: true},
    splitLine: {lineStyle: {color: "#eceff3"}},
    ...options,
  };
}

/** Returns a series of ranges with caps, each [x1, y1, x2, y2]. It shares its name, and so its legend, with a line. */
function whiskers(name, colour, ranges) {
  const renderItem = (_, api) => {
    const ends = [api.coord([api.value(0), api.value(1)]), api.coord([api.value(2), api.value(3)])];
    const [dx, dy] = api.value(0) === api.value(2) ? [3, 0] : [0, 3];
    const line = ([x1, y1], [x2, y2]) => ({type: "line", shape: {x1, y1, x2, y2}, style: {stroke: colour, opacity: 0.7}});
    return {type: "group", children: [line(...ends), ...ends.map(([x, y]) => line([x - dx, y - dy], [x + dx, y + dy]))]};
  };
  return {type: "custom", name, color: colour, silent: true, clip: true, encode: {x: [0, 2], y: [1, 3]}, renderItem, data: ranges};
}
