// Charts, and saving them as pictures and as CSV.

function download(blob, name) {
  const link = element("a", {href: URL.createObjectURL(blob), download: `${page.study}-${name}`.replace(/[^\p{L}\p{N}._-]+/gu, "_")});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** A text that a spreadsheet would run as a formula gets an apostrophe before it. */
function csvCell(cell) {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? "'" + cell : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function saveRows(rows, name) {
  // The byte-order mark tells Excel that the file is UTF-8.
  download(new Blob(["\ufeff", ...rows.map(row => row.map(csvCell).join(",") + "\r\n")], {type: "text/csv"}), name + ".csv");
}

async function savePicture(drawing, title, name) {
  const [width, height] = ["width", "height"].map(side => Number(drawing.getAttribute(side)));
  const [zoom, top] = [2, 34];
  const text = new XMLSerializer().serializeToString(drawing).replace(/[\0-\x08\v\f\x0e-\x1f]/g, " ");
  const image = element("img", {src: "data:image/svg+xml," + encodeURIComponent(text)});
  await image.decode();
  const canvas = element("canvas", {width: zoom * width, height: zoom * (height + top)});
  const pen = Object.assign(canvas.getContext("2d"), {fillStyle: "#fff", font: "600 15px " + getComputedStyle(document.body).fontFamily});
  pen.scale(zoom, zoom);
  pen.fillRect(0, 0, width, height + top);
  pen.fillStyle = INK;
  pen.fillText(title, 12, 22, width - 24);
  pen.drawImage(image, 0, top, width, height);
  canvas.toBlob(blob => download(blob, name + ".png"));
}

/** Adds to a section's heading the buttons that save its drawing. `rows` returns its data, headings first. */
function offerSaving(holder, rows) {
  const node = holder.closest("section");
  const title = `${page.study}: ${node.querySelector("h2").textContent}`;
  node.querySelector(".head").append(element("span", {className: "save"},
    button("PNG", () => savePicture(holder.querySelector("svg"), title, node.id), {name: node.id + "-png", title: "Save as a picture"}),
    button("CSV", () => saveRows(rows(), node.id), {name: node.id + "-csv", title: "Save the data"})));
}

const FIGURE_COLUMNS = ["value", "lower", "upper", "kind"];
const figureCells = found => FIGURE_COLUMNS.map(key => found?.[key] ?? null);

/**
 * Draws a chart. ECharts copies its data, so a datum carries functions and not objects: `tip` returns the lines of its
 * tooltip, and `go` follows a click.
 */
function chart(parent, rows, {height = 290, ...options}) {
  const node = parent.appendChild(element("div", {className: "chart", style: `height: ${height}px`}));
  const font = {fontFamily: getComputedStyle(document.body).fontFamily.replaceAll('"', "'")};
  // ECharts makes room for an axis by its labels' own font, and not by the one that they inherit.
  const theme = {textStyle: font, categoryAxis: {axisLabel: font}, valueAxis: {axisLabel: font}, logAxis: {axisLabel: font}};
  const drawn = echarts.init(node, theme, {renderer: "svg"});
  drawn.setOption({
    animation: false,
    grid: {left: 12, right: 24, top: 58, bottom: 26, containLabel: true},
    tooltip: {confine: true, formatter: ({data}) => element("div", {}, ...(data?.tip?.() ?? []).map(line => element("div", {}, line))), className: "tip"},
    ...options,
  });
  // Drawing again disposes of this chart, which must first finish with the click.
  drawn.on("click", ({data}) => data?.go && setTimeout(data.go));
  // With a view box, paper of any size scales the chart as a whole.
  node.querySelector("svg").setAttribute("viewBox", `0 0 ${drawn.getWidth()} ${drawn.getHeight()}`);
  offerSaving(node, rows);
}

const legend = names => ({type: "scroll", top: 4, right: 0, itemWidth: 14, itemHeight: 10, data: names});

function axis(name, across, {tick = value => number(Number(value), 6), ...options} = {}) {
  const placed = across ? {nameLocation: "middle", nameGap: 26} : {nameGap: 10, nameTextStyle: {align: "left"}};
  return {
    type: "value", scale: true, name: clipped(name, innerWidth < 600 ? 44 : 76), ...placed,
    axisLine: {onZero: false, lineStyle: {color: SOFT}},
    axisLabel: {formatter: value => tick(value), hideOverlap: true},
    splitLine: {lineStyle: {color: "#eceff3"}},
    ...options,
  };
}

/** An axis of shares that come near 1 ends there, and starts where its five ticks will land on 1 too. */
const SHARE_AXIS = {
  max: ({max}) => (max > 0.95 ? 1 : null),
  min: ({min, max}) => (max > 0.95 ? [0.999, 0.9975, 0.995, 0.99, 0.975, 0.95, 0.9, 0.75, 0.5, 0].find(start => start <= min) : null),
};

function metricAxis(name, across, options = {}) {
  const {title, tick} = axisWords(name);
  return axis(title, across, {tick, ...(meaningOf(name).is === "share" && options.type !== "log" ? SHARE_AXIS : {}), ...options});
}

/** Returns the upright axis of a chart of bars, and the height that suits them. */
function rowsOf(names) {
  const yAxis = {type: "category", inverse: true, data: names.map(name => clipped(name, innerWidth < 600 ? 14 : 24)), axisTick: {show: false}, axisLabel: {interval: 0}};
  return {yAxis, height: Math.max(170, 80 + 30 * names.length), grid: {left: 12, right: 24, top: 30, bottom: 26, containLabel: true}};
}

/** Returns a series of ranges with caps, each [x1, y1, x2, y2]. It shares its name, and so its legend, with a line. */
function whiskers(name, colour, ranges, more = {}) {
  const renderItem = (_, api) => {
    const ends = [api.coord([api.value(0), api.value(1)]), api.coord([api.value(2), api.value(3)])];
    const [dx, dy] = api.value(0) === api.value(2) ? [3, 0] : [0, 3];
    const line = ([x1, y1], [x2, y2]) => ({type: "line", shape: {x1, y1, x2, y2}, style: {stroke: colour, opacity: 0.7}});
    return {type: "group", children: [line(...ends), ...ends.map(([x, y]) => line([x - dx, y - dy], [x + dx, y + dy]))]};
  };
  return {type: "custom", name, color: colour, silent: true, clip: true, encode: {x: [0, 2], y: [1, 3]}, renderItem, data: ranges, ...more};
}

/** Returns a dashed line at one level, from one place across to another. */
function level(name, value, from, to, more = {}) {
  return {type: "line", name, color: SOFT, symbol: "none", silent: true, itemStyle: {opacity: 0}, lineStyle: {type: "dashed", width: 1}, data: [[from, value], [to, value]], ...more};
}
