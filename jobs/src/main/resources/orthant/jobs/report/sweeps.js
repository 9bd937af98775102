// The sections that follow a metric as one or two parameters change.

const BINS = 12;
const HEAT = ["#fff7d6", "#c7e9b4", "#5bbfc0", "#2c7fb8", "#253494"];

const parameterMenu = (label, key, positions, chosen) => menu(label, key, plain(positions.map(nameOf)), nameOf(chosen));
const shownValue = (scenario, p) => Number((scenario.values[p] * measureOf(nameOf(p)).factor).toPrecision(12));

/** Returns the parameters across and up: those chosen, or else those with the most values. */
function axes() {
  const longest = varied().sort((a, b) => levels(b).length - levels(a).length);
  const pick = (key, positions) => positions.find(p => nameOf(p) === state[key]) ?? positions[0];
  const x = pick("x", longest);
  return [x, pick("y", longest.filter(p => p !== x))];
}

/** Returns the scenarios' figures as the rows of a file. Each entry has a scenario, an answer and its figure. */
function sweepRows(entries) {
  return [
    [...page.parameters.map(({name}) => parameterTitle(name)), "method", "status", "metric", ...FIGURE_COLUMNS],
    ...entries.filter(({answer}) => answer).map(({scenario, answer, found}) =>
      [...scenario.values.map((value, p) => value && shownValue(scenario, p)), answer.method, answer.status, keyOf(page.series[state.series]), ...figureCells(found)]),
  ];
}

function heldNote(...free) {
  const sampled = free.some(p => !page.parameters[p].grid);
  const others = varied().filter(p => !free.includes(p));
  const held = others.filter(p => page.parameters[p].grid || !sampled);
  return (held.length ? `With ${describe(current(), held)}. ` : "") + (held.length < others.length ? "The other sampled parameters vary. " : "");
}

/** Returns a series that shades each unstable scenario, out to halfway to its neighbours. */
function unstableStrips(scenarios, x) {
  const at = i => shownValue(scenarios[Math.max(0, Math.min(scenarios.length - 1, i))], x);
  const strips = scenarios.flatMap((c, i) => (isUnstable(c) ? [[(at(i - 1) + at(i)) / 2, (at(i) + at(i + 1)) / 2]] : []));
  const renderItem = ({coordSys}, api) => {
    const [left, right] = [0, 1].map(end => Math.round(api.coord([api.value(end), 1])[0]));
    return {type: "rect", shape: {x: left, y: coordSys.y, width: Math.max(1, right - left), height: coordSys.height}, style: {fill: UNSTABLE, opacity: 0.55}};
  };
  return strips.length ? [{type: "custom", name: "unstable", color: UNSTABLE, silent: true, z: 0, encode: {x: [0, 1], y: -1}, renderItem, data: strips}] : [];
}

/** Returns an axis's ends. One that is not a round number gets no label, and whole numbers get whole ticks. */
function span(values) {
  const [min, max] = [values[0], values.at(-1)];
  const round = value => value === undefined || Number(value.toPrecision(3)) === value;
  const axisLabel = {formatter: value => number(value, 6), hideOverlap: true, showMinLabel: round(min), showMaxLabel: round(max)};
  return {min, max, axisLabel, minInterval: values.every(Number.isInteger) ? 1 : 0};
}

function drawCurve() {
  const [x] = axes();
  if (x === undefined || !page.series.length) return;
  const {series, log} = state;
  const [positions, name] = [varied(), page.series[series]];
  const node = section("curve", "Against a parameter", parameterMenu("across", "x", positions, x), tick("log scale", "log"));
  const scenarios = slice(x).sort((a, b) => a.values[x] - b.values[x]);
  const joined = page.parameters[x].grid || positions.filter(p => !page.parameters[p].grid).length === 1;
  const lines = methods()
    .map(method => [method, scenarios.map(scenario => {
      const answer = scenario.answers.find(a => a.method === method);
      const read = figure(answer, series);
      const found = read && (!log || read.value > 0) ? read : null;
      const tip = () => (found ? [describe(scenario), `${method}: ${ranged(name, found)}`, found.kind + (answer.status === "solved" ? "" : ", " + answer.status)] : []);
      return {value: [shownValue(scenario, x), found?.value ?? null], found, tip, go: goTo(scenario)};
    })])
    .filter(([, points]) => points.some(point => point.found));
  const ranges = points => points
    .filter(({found}) => found && found.lower !== null)
    .map(({value, found}) => [value[0], log && found.lower <= 0 ? found.value / 100 : found.lower, value[0], found.upper]);
  const strips = unstableStrips(scenarios, x);
  const rows = () => sweepRows(scenarios.flatMap(scenario => scenario.answers.map(answer => ({scenario, answer, found: figure(answer, series)}))));
  chart(node, rows, {
    legend: legend([...lines.map(([method]) => method), ...strips.map(strip => strip.name)]),
    xAxis: axis(parameterTitle(nameOf(x)), true, span(scenarios.map(scenario => shownValue(scenario, x)))),
    yAxis: metricAxis(name, false, log ? {type: "log"} : {}),
    series: [...strips, ...lines.flatMap(([method, points]) => [
      {type: joined ? "line" : "scatter", name: method, color: colourOf(method), clip: false, symbol: "circle", symbolSize: points.length > 60 ? 3 : 6, lineStyle: {width: 1.5}, data: points},
      whiskers(method, colourOf(method), ranges(points)),
    ])],
  });
  const kinds = lines
    .map(([method, points]) => [method, distinct(points.filter(p => p.found && p.found.lower !== null).map(p => p.found.kind))])
    .filter(([, found]) => found.length)
    .map(([method, found]) => `${method} (${found.join(" or ")})`);
  node.append(note(heldNote(x) + (kinds.length ? `Whiskers: ${kinds.join(", ")}.` : lines.length ? "" : "No method gives this figure here.")));
}

/** Returns a heat map's axis: a grid parameter's own values, or equal bins of a sampled one. */
function cellsOf(p) {
  const values = levels(p);
  const {factor} = measureOf(nameOf(p));
  if (page.parameters[p].grid || values.length <= BINS) return {labels: values.map(value => number(value * factor)), at: value => values.indexOf(value)};
  const width = (values.at(-1) - values[0]) / BINS;
  return {
    labels: Array.from({length: BINS}, (_, bin) => number(factor * (values[0] + (bin + 0.5) * width), 3)),
    at: value => Math.min(BINS - 1, Math.floor((value - values[0]) / width)),
  };
}

/** A cell of several scenarios shows their median, in which an unstable one counts as the largest. */
function heatCell(scenarios) {
  const read = scenarios.map(scenario => {
    const answer = answerOf(scenario, state.series);
    const found = figure(answer, state.series);
    return {scenario, answer, found, level: found ? found.value : isUnstable(scenario) ? Infinity : null};
  });
  const known = read.filter(one => one.level !== null).sort((a, b) => a.level - b.level || 0);
  const {scenario, answer, found, level} = known[known.length >> 1] ?? read[0];
  const tip = () => [
    (scenarios.length > 1 ? `median of ${scenarios.length}: ` : "") + describe(scenario),
    found ? `${answer.method}: ${ranged(page.series[state.series], found)}, ${found.kind}` : reason(answer),
  ];
  return {level, tip, go: goTo(scenario), exact: found?.kind === KINDS[0], entry: () => ({scenario, answer, found}), method: found && answer.method, several: scenarios.length > 1};
}

function drawHeat() {
  const [x, y] = axes();
  if (y === undefined || !page.series.length) return;
  const node = section("heat", "Against two parameters", parameterMenu("across", "x", varied(), x), parameterMenu("up", "y", varied().filter(p => p !== x), y));
  const [across, up] = [cellsOf(x), cellsOf(y)];
  const {title, tick: text} = axisWords(page.series[state.series]);
  const groups = new Map();
  for (const scenario of slice(x, y)) {
    const key = `${across.at(scenario.values[x])},${up.at(scenario.values[y])}`;
    groups.set(key, [...(groups.get(key) ?? []), scenario]);
  }
  const cells = [...groups].map(([key, scenarios]) => ({spot: key.split(",").map(Number), ...heatCell(scenarios)}));
  const drawable = cell => Number.isFinite(cell.level) && (!state.log || cell.level > 0);
  const scaled = level => (state.log ? Math.log10(level) : level);
  const sorted = cells.filter(drawable).map(cell => cell.level).sort((a, b) => a - b);
  // Times soar beside the unstable region, and would leave every other cell one colour.
  const [low, high] = [sorted[0] ?? 1, sorted[Math.ceil((state.log ? 1 : 0.92) * (sorted.length - 1))] ?? 1];
  const cellText = cell => (cell.exact ? "" : "≈") + text(cell.level, 3);
  const longest = Math.max(1, ...cells.filter(drawable).map(cell => cellText(cell).length));
  const roomy = (node.clientWidth - 160) / across.labels.length >= 5.8 * longest + 3 && up.labels.length <= 12;
  // Where numbers do not fit, a mark still tells an estimate from an exact figure.
  const marked = (node.clientWidth - 160) / across.labels.length >= 9 && up.labels.length <= 20;
  const layer = (name, wanted, more) => ({
    type: "heatmap", name, progressive: 0, itemStyle: {borderColor: "#fff", borderWidth: roomy ? 1 : 0}, ...more,
    data: cells.filter(wanted).map(cell => ({...cell, value: [...cell.spot, drawable(cell) ? scaled(cell.level) : 0]})),
  });
  const label = formatter => ({label: {show: marked, fontSize: 10, formatter}});
  const flat = (seriesIndex, color) => ({show: false, seriesIndex, min: 0, max: 1, inRange: {color: [color, color]}});
  const category = (p, {labels}, flatAxis) => axis(parameterTitle(nameOf(p)), flatAxis, {type: "category", data: labels, axisLabel: {}, splitLine: {show: false}});
  chart(node, () => sweepRows(cells.map(cell => cell.entry())), {
    legend: {...legend(["unstable"]), selectedMode: false, show: cells.some(cell => cell.level === Infinity)},
    grid: {left: 12, right: 66, top: 34, bottom: 26, containLabel: true},
    xAxis: category(x, across, true),
    yAxis: category(y, up, false),
    visualMap: [
      {show: sorted.length > 0, seriesIndex: 0, min: scaled(low), max: Math.max(scaled(high), scaled(low) + 1e-12), right: 0, top: "middle", itemWidth: 12, hoverLink: false,
        text: [(high < sorted.at(-1) ? "≥ " : "") + text(high, 3), text(low, 3)], inRange: {color: HEAT}},
      flat(1, UNSTABLE),
      flat(2, "#fff"),
    ],
    series: [
      layer("figures", drawable, label(({data}) => (roomy ? cellText(data) : data.exact ? "" : "≈"))),
      layer("unstable", cell => cell.level === Infinity, {color: UNSTABLE, ...label(() => "×")}),
      layer("none", cell => cell.level !== Infinity && !drawable(cell), label(() => "–")),
    ],
  });
  const sources = distinct(cells.map(cell => cell.method).filter(Boolean));
  node.append(note(`${capital(title)}${sources.length ? ", by " + sources.join(" or ") : ""}. ${heldNote(x, y)}`
    + (cells.some(cell => drawable(cell) && !cell.exact) ? `${marked ? "≈ marks a figure that is" : "Some figures are"} not exact. ` : "")
    + (cells.some(cell => cell.several) ? "Each cell shows its median scenario." : "")));
}
