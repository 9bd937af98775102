// The network, in columns by distance from the entrance.

/** The look of each kind of link. Those with a label of their own carry no known flow. */
const WAYS = {
  ROUTE: {stroke: "#8793a1"},
  TASK: {stroke: COLOURS[2], dash: "7 3", note: "Green arrows are the tasks of a fork."},
  GIVES_UP: {stroke: COLOURS[5], dash: "3 3", label: "gives up"},
  FULL: {stroke: COLOURS[5], dash: "3 3", label: "if full"},
  NEEDS: {stroke: COLOURS[3], dash: "6 2", label: "also needs"},
  OR: {stroke: COLOURS[0], dash: "6 2", label: "or"},
};

const BOX = {width: 108, height: 58, across: 176, down: 112, margin: 52};

/** Returns each station's column and row. A closed network starts at its first station. */
function arrange(count, links) {
  const depth = Array(count).fill(-1);
  const order = [];
  const reach = (j, level) => {
    if (depth[j] < 0) {
      depth[j] = level;
      order.push(j);
    }
  };
  links.filter(link => link.from < 0).forEach(link => reach(link.to, 0));
  for (let next = 0; next < count; next++) {
    if (next === order.length) reach(depth.indexOf(-1), 0);
    const from = order[next];
    links.filter(link => link.from === from && link.to >= 0).forEach(link => reach(link.to, depth[from] + 1));
  }
  const columns = Array.from({length: Math.max(...depth) + 1}, (_, level) => order.filter(j => depth[j] === level));
  const rows = Math.max(...columns.map(column => column.length));
  const spots = depth.map((level, j) => ({
    x: BOX.margin + BOX.width / 2 + level * BOX.across,
    y: BOX.margin + BOX.height / 2 + (columns[level].indexOf(j) + (rows - columns[level].length) / 2) * BOX.down,
  }));
  return {spots, width: 2 * BOX.margin + BOX.width + (columns.length - 1) * BOX.across, height: 2 * BOX.margin + BOX.height + (rows - 1) * BOX.down};
}

/** Returns the four points of a link's cubic curve. Links back go over the top, and exits leave from below. */
function route(link, spots) {
  const [w, h] = [BOX.width / 2, BOX.height / 2];
  const [a, b] = [spots[link.from], spots[link.to]];
  const straight = (p, q) => [p, p, q, q];
  if (!a) return straight([b.x - w - 46, b.y], [b.x - w, b.y]);
  if (!b) return straight([a.x + w - 22, a.y + h], [a.x + w - 22, a.y + h + 26]);
  if (a === b) return [[a.x + 14, a.y - h], [a.x + 26, a.y - h - 32], [a.x - 26, a.y - h - 32], [a.x - 14, a.y - h]];
  if (b.x > a.x) return [[a.x + w, a.y], [a.x + w + 26, a.y], [b.x - w - 26, b.y], [b.x - w, b.y]];
  if (b.x === a.x) {
    const down = Math.sign(b.y - a.y);
    if (Math.abs(b.y - a.y) < 1.5 * BOX.down) return straight([a.x - 20 - 22 * down, a.y + h * down], [b.x - 20 - 22 * down, b.y - h * down]);
    return [[a.x + w, a.y + 14 * down], [a.x + w + 40, a.y + 14 * down], [b.x + w + 40, b.y - 14 * down], [b.x + w, b.y - 14 * down]];
  }
  const top = Math.min(a.y, b.y) - h - (a.x - b.x > 1.5 * BOX.across ? 50 : 34);
  return [[a.x - 30, a.y - h], [a.x - 40, top], [b.x + 30, top], [b.x + 24, b.y - h]];
}

function arrow(link, spots, widest) {
  const way = WAYS[link.way];
  const text = way.label ?? (link.known ? number(link.flow, 3) : "");
  // Links of two kinds between the same stations lie side by side.
  const points = route(link, spots).map(([x, y]) => [x + 9 * link.lane, y + (link.from === link.to ? 0 : 9 * link.lane)]);
  const middle = i => (points[0][i] + 3 * points[1][i] + 3 * points[2][i] + points[3][i]) / 8;
  const upright = points[0][0] === points[3][0];
  const path = shape("path", {
    d: `M${points[0]} C${points[1]} ${points[2]} ${points[3]}`,
    fill: "none", stroke: way.stroke, "stroke-dasharray": way.dash ?? "none", "stroke-width": 1.3 + (2.2 * link.flow) / widest, "marker-end": "url(#head)",
  }, shape("title", {}, text));
  const label = shape("text", {
    x: middle(0) + (upright ? 7 : 0), y: middle(1) + (upright ? 3 : -6), "text-anchor": upright ? "start" : "middle",
    "font-size": 10.5, fill: SOFT, stroke: "#fff", "stroke-width": 3, "paint-order": "stroke",
  }, text);
  return {path, label, x: middle(0) + (upright ? 22 : 0), y: middle(1)};
}

/** Returns the arrows' labels, the thickest first, without those that would cover another or a station. */
function labels(arrows, spots) {
  const kept = [];
  const near = (a, b, dx, dy) => Math.abs(a.x - b.x) < dx && Math.abs(a.y - b.y) < dy;
  for (const one of arrows) {
    if (!kept.some(other => near(one, other, 33, 12)) && !spots.some(spot => near(one, spot, BOX.width / 2 + 16, BOX.height / 2 + 6))) kept.push(one);
  }
  return kept.map(one => one.label);
}

/** Draws a station. Its colour follows its peak, where the load changes through the day. */
function box(name, {x, y}, {servers, load, peak = load, traits = ""}) {
  const colour = peak >= 1 ? RED : peak >= 0.85 ? "#d98200" : COLOURS[0];
  const [left, top, bar] = [x - BOX.width / 2, y - BOX.height / 2, BOX.width - 16];
  const text = (dy, size, more, words) => shape("text", {x, y: y + dy, "text-anchor": "middle", "font-size": size, ...more}, words);
  const staff = servers === null ? "pure delay" : `${number(servers, 2)} server${servers === 1 ? "" : "s"}`;
  const loaded = servers !== null && load !== null;
  const peaks = loaded && loadText(peak) !== loadText(load);
  const filled = (share, more) => shape("rect", {x: left + 8, y: y + 18, width: bar * Math.min(1, share), height: 5, rx: 2.5, fill: colour, ...more});
  return shape("g", {},
    shape("title", {}, name),
    shape("rect", {x: left, y: top, width: BOX.width, height: BOX.height, rx: 7, fill: "#fff", stroke: colour, "stroke-width": 1.5}),
    text(peaks ? -13 : -8, 12.5, {"font-weight": 600, fill: INK}, clipped(name, 14)),
    text(peaks ? 0 : 8, 11, {fill: SOFT}, staff + (loaded ? " · " + loadText(load) : "")),
    ...(peaks ? [text(13, 11, {fill: colour, "font-weight": 600}, "peak " + loadText(peak))] : []),
    text(BOX.height / 2 + 12, 10.5, {x: left, "text-anchor": "start", fill: INK, "font-style": "italic"}, traits),
    filled(1, {fill: "#e6eaef"}),
    ...(loaded ? [filled(peak, {opacity: 0.35}), filled(load)] : []));
}

const loadText = load => percent(load, load < 0.995 ? 2 : Math.abs(load - 1) < 0.005 ? 4 : 3);

function drawNetwork() {
  const traffic = current().loads;
  if (!traffic) return;
  const node = section("network", "The network and its loads");
  const {stations} = model();
  const present = model().links.map((link, i) => ({...link, flow: traffic.flows[i] ?? null})).filter(link => link.flow > 0 || (link.flow !== null && link.way !== "TASK" && (link.way !== "ROUTE" || link.to >= 0)));
  // How customers divide among the stations that may serve them depends on the queues.
  const shared = present.filter(link => link.way === "OR").flatMap(link => [link.from, link.to]);
  const links = present.map((link, i) => ({...link, known: link.flow > 0 && !shared.includes(link.from), lane: present.slice(0, i).filter(other => other.from === link.from && other.to === link.to).length}));
  const {spots, width, height} = arrange(stations.length, links);
  node.classList.toggle("wide", width > 900);
  const isMeasured = j => traffic.closed || traffic.loads[j] === null;
  const loads = stations.map((name, j) => (isMeasured(j) ? bestFigure(current(), seriesOf("utilization", name))?.value ?? null : traffic.loads[j]));
  const peaks = stations.map((_, j) => (isMeasured(j) ? undefined : traffic.peaks[j]));
  const measured = stations.filter((_, j) => isMeasured(j) && traffic.servers[j] !== null);
  const widest = Math.max(...links.map(link => link.flow)) || 1;
  const arrows = [...links].sort((a, b) => b.flow - a.flow).map(link => arrow(link, spots, widest));
  const zoom = Math.max(0.6, Math.min(1.25, (node.clientWidth - 34) / width, Math.max(0.9, 320 / height)));
  const head = shape("marker", {id: "head", viewBox: "0 0 10 10", refX: 8, refY: 5, markerWidth: 10, markerHeight: 10, markerUnits: "userSpaceOnUse", orient: "auto"},
    shape("path", {d: "M0,0 L10,5 L0,10 z", fill: "#8793a1"}));
  const drawing = shape("svg", {viewBox: `0 0 ${width} ${height}`, width: zoom * width, height: zoom * height, "font-family": getComputedStyle(node).fontFamily, role: "img", "aria-label": "The network"},
    head,
    ...arrows.map(one => one.path),
    ...labels(arrows, spots),
    ...stations.map((name, j) => box(name, spots[j], {servers: traffic.servers[j], load: loads[j], peak: peaks[j], traits: traffic.traits[j]})));
  node.append(
    element("div", {className: "network scroll"}, drawing),
    note([
      traffic.closed
        ? "Bars show utilization. Arrows show visits by one customer of each class, in a cycle or a stay."
        : `Bars show the offered load, and arrows the ${customers()} per ${unit() ?? "unit of time"}, if nobody is lost.`,
      ...(!traffic.closed && measured.length ? [`At ${measured.length > 5 ? counted(measured.length, "station") : listed(measured)} the load depends on the queues, so the bar shows utilization.`] : []),
      ...distinct(links.map(link => WAYS[link.way].note).filter(Boolean)),
    ].join(" ")));
  offerSaving(drawing.parentNode, () => [
    ["station", "servers", "measure", "value", "peak"],
    ...stations.map((name, j) => [name, traffic.servers[j], isMeasured(j) ? "utilization" : "offered load", loads[j], peaks[j]]),
  ]);
}
