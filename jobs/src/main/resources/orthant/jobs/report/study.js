// The data, and the scenario that the reader has chosen in it.

let page;
let decision;
let state;

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const asFigure = ([, kind, value, lower = null, upper = null]) => ({kind: KINDS[kind], value, lower, upper});

function figure(answer, series) {
  const found = answer?.figures.find(row => row[0] === series);
  return found ? asFigure(found) : null;
}

const methods = () => distinct(page.counts.map(count => count.method));
const colourOf = method => COLOURS[methods().indexOf(method) % COLOURS.length];
const current = () => page.cases[state.scenario];
const model = () => page.models[current()?.model ?? 0];
const unit = () => model()?.unit;
const customers = () => model()?.customers ?? "customers";
const isUnstable = scenario => scenario.answers.some(answer => answer.status === "unstable");
const reason = answer => (answer ? `${answer.method}: ${answer.status}${answer.message ? ", " + answer.message : ""}` : "no outcome");

/** Returns a series' name as a plan's targets write it. */
const keyOf = ({metric, point, station, customer_class, detail}) =>
  metric + (point === null ? "" : `(${point})`) + (station === null ? "" : " at " + station) + (customer_class === null ? "" : " of " + customer_class) + (detail === null ? "" : " for " + detail);

const seriesOf = (metric, station) => page.series.findIndex(s => s.metric === metric && s.station === station && s.customer_class === null && s.detail === null);

/** Returns the chosen method's answer, or else the one whose figure for a series is of the strongest kind. */
function answerOf(scenario, series) {
  if (state.method !== "") return scenario.answers.find(answer => answer.method === state.method);
  const rank = answer => {
    const kind = answer.figures.find(row => row[0] === series)?.[1];
    return (answer.status === "solved" ? 0 : 10) + (kind ?? 20) - (answer.method === "exact" ? 0.5 : 0);
  };
  return highest(scenario.answers, answer => -rank(answer));
}

const bestFigure = (scenario, series) => figure(answerOf(scenario, series), series);
const allParameters = () => page.parameters.map((_, p) => p);
const nameOf = p => page.parameters[p].name;

/** Returns the positions of the parameters that take several values in the current model. */
const varied = () => allParameters().filter(p => levels(p).length > 1);

function levels(p) {
  return ascending(page.cases.filter(c => c.model === current().model && c.values[p] !== null).map(c => c.values[p]));
}

/** Returns the scenarios that match the current one in every grid parameter but the free ones. */
function slice(...free) {
  const here = current();
  const sampled = free.some(p => !page.parameters[p].grid);
  const held = allParameters().filter(p => !free.includes(p) && (page.parameters[p].grid || !sampled));
  return page.cases.filter(c => c.model === here.model && held.every(p => c.values[p] === here.values[p]) && free.every(p => c.values[p] !== null));
}

const describe = (scenario, positions = allParameters()) => settings(positions.map(p => [nameOf(p), scenario.values[p]]));

/** Returns the position of the scenario nearest to some values, of those that pass a test, or else 0. */
function nearest(values, test) {
  const spans = allParameters().map(p => {
    const all = page.cases.map(c => c.values[p] ?? 0);
    return Math.max(...all) - Math.min(...all) || 1;
  });
  const distance = c => values.reduce((sum, value, p) => sum + Math.abs((c.values[p] ?? 0) - (value ?? 0)) / spans[p], 0);
  return Math.max(0, page.cases.indexOf(highest(page.cases.filter(test), c => -distance(c))));
}

/** Returns the drawn scenario that has exactly these values, if there is one. */
const caseAt = (values, test = () => true) => page.cases.find(c => test(c) && values.every((value, p) => value === c.values[p]));
const goTo = scenario => () => choose("scenario", page.cases.indexOf(scenario));
