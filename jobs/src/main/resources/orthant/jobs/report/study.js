// The data, and the reader's choices within it. The choices are kept in the address, so that a view can be bookmarked.

let page;
let state;

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function figure(answer, series) {
  const found = answer?.figures.find(row => row[0] === series);
  return found ? {kind: KINDS[found[1]], value: found[2], lower: found[3] ?? null, upper: found[4] ?? null} : null;
}

const methods = () => distinct(page.counts.map(count => count.method));
const colourOf = method => COLOURS[methods().indexOf(method) % COLOURS.length];
const current = () => page.cases[state.scenario];
const unit = () => page.models[current().model].unit;
const isUnstable = scenario => scenario.answers.some(answer => answer.status === "unstable");
const reason = answer => (answer ? `${answer.method}: ${answer.status}${answer.message ? ", " + answer.message : ""}` : "no outcome");
const placeOf = ({station, customer_class, served}) =>
  (station === null ? "end to end" : "at " + station) + (customer_class === null ? "" : ", class " + customer_class) + (served ? ", those served" : "");
const metricOf = ({metric, point}) => metric + (point === null ? "" : `(${number(point, 6)})`);

const targetOf = name =>
  metricOf(name) + (name.station === null ? "" : " at " + name.station) + (name.customer_class === null ? "" : " of " + name.customer_class) + (name.served ? " for fate=served" : "");

function seriesOf(metric, station) {
  return page.series.findIndex(s => s.metric === metric && s.station === station && s.customer_class === null && !s.served);
}

/** Returns the chosen method's answer, or else the one whose figure for a series is of the strongest kind. */
function answerOf(scenario, series) {
  if (state.method !== "") return scenario.answers.find(answer => answer.method === state.method);
  const rank = answer => (answer.status === "solved" ? 0 : 10) + (answer.figures.find(row => row[0] === series)?.[1] ?? 20);
  return [...scenario.answers].sort((a, b) => rank(a) - rank(b))[0];
}

function titleOf(series) {
  const name = page.series[series];
  const isTime = /^mean_(wait|sojourn)$|_quantile$/.test(name.metric);
  return `${metricOf(name)} ${placeOf(name)}${isTime && unit() ? `, ${unit()}s` : ""}`;
}

/** Returns the positions of the parameters that take several values in the current model. */
function varied() {
  return page.parameters.map((_, p) => p).filter(p => levels(p).length > 1);
}

function levels(p) {
  return ascending(page.cases.filter(c => c.model === current().model && c.values[p] !== null).map(c => c.values[p]));
}

/** Returns the scenarios that match the current one in every grid parameter but the free ones. */
function slice(...free) {
  const here = current();
  const sampled = free.some(p => !page.parameters[p].grid);
  const held = page.parameters.map((_, p) => p).filter(p => !free.includes(p) && (page.parameters[p].grid || !sampled));
  return page.cases.filter(c => c.model === here.model && held.every(p => c.values[p] === here.values[p]) && free.every(p => c.values[p] !== null));
}

function describe(scenario, positions = varied()) {
  return positions.map(p => `${page.parameters[p].name} = ${number(scenario.values[p], 6)}`).join(", ");
}

/** Returns the position of the scenario nearest to some values, of those that pass a test. */
function nearest(values, test) {
  const spans = page.parameters.map((_, p) => {
    const all = page.cases.map(c => c.values[p] ?? 0);
    return Math.max(...all) - Math.min(...all) || 1;
  });
  const distance = c => values.reduce((sum, value, p) => sum + Math.abs((c.values[p] ?? 0) - (value ?? 0)) / spans[p], 0);
  return page.cases.map((c, i) => [test(c) ? distance(c) : Infinity, i]).reduce((a, b) => (b[0] < a[0] ? b : a))[1];
}

function firstState() {
  const plan = page.plan && JSON.parse(page.plan);
  const target = page.series.findIndex(s => plan && plan.targets[0].estimate === targetOf(s));
  const scenario = nearest(page.parameters.map(p => p.start), c => c.answers.some(answer => answer.figures.length > 0));
  state = {scenario};
  const [x = -1, y = -1] = varied().sort((a, b) => levels(b).length - levels(a).length);
  const series = [target, seriesOf("mean_sojourn", null), 0].find(s => s >= 0);
  const usual = {scenario, method: "", series, x, y, log: false, place: "end to end", errors: "mean_sojourn end to end", target: 0};
  const limits = {scenario: page.cases.length, series: page.series.length, x: page.parameters.length, y: page.parameters.length, target: plan?.targets.length};
  for (const [key, text] of new URLSearchParams(location.hash.slice(1))) {
    if (typeof usual[key] === "number" && /^\d+$/.test(text) && Number(text) < limits[key]) usual[key] = Number(text);
    if (typeof usual[key] === "boolean") usual[key] = text === "true";
    if (typeof usual[key] === "string" && (key !== "method" || methods().includes(text))) usual[key] = text;
  }
  return usual;
}

function choose(key, value) {
  const focused = document.activeElement?.name;
  const top = scrollY;
  state[key] = value;
  history.replaceState(null, "", "#" + new URLSearchParams(state));
  draw();
  scrollTo(scrollX, top);
  if (focused) document.getElementsByName(focused)[0]?.focus({preventScroll: true});
}
