// Numbers, times, metrics and parameters as a planner would say them.

const SECONDS = {millisecond: 0.001, second: 1, minute: 60, hour: 3600, day: 86400, week: 604800};
const KINDS = ["exact", "guaranteed bounds", "95% confidence", "calibrated to 90%", "approximation"];

const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const percent = (share, digits = 3) => number(100 * share, digits) + "%";
const exactly = value => number(value, 12);
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);
const listed = items => (items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join(""));
const clipped = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);

/** Rounds to so many digits, but never before the point. */
function number(value, digits = 4) {
  if (value === null || value === undefined) return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(digits)).toExponential();
  return (value + 0).toLocaleString("en", {maximumSignificantDigits: Math.min(21, Math.max(digits, Math.floor(Math.log10(size || 1)) + 1))});
}

/** Returns the largest unit in which a time is a whole number, or else at least 2, with the factor that leads to it. */
function unitFor(time) {
  if (!unit()) return {name: null, factor: 1};
  const units = Object.entries(SECONDS).map(([name, seconds]) => ({name, factor: SECONDS[unit()] / seconds}));
  const suits = ({factor}) => Math.abs(time) * factor >= 2 || Math.abs(Math.abs(time) * factor - 1) < 1e-9;
  const isWhole = ({factor}) => Math.abs(time * factor - Math.round(time * factor)) < 1e-9;
  const own = units.find(({name}) => name === unit());
  if (Math.abs(time) >= 1 && Math.abs(time) < 100 && !(isWhole(own) && Math.abs(time) >= 24)) return own;
  return units.findLast(one => suits(one) && isWhole(one) && Math.abs(time) * one.factor < 1000) ?? units.findLast(suits) ?? own;
}

const inUnit = (text, name) => `${text} ${name ?? "time unit"}${text === "1" ? "" : "s"}`;

function duration(time, digits = 6) {
  const {name, factor} = unitFor(time);
  return inUnit(number(time * factor, digits), name);
}

const ordinal = text => text + (/(^|[^1.])[123]$/.test(text) && !text.includes(".") ? ["st", "nd", "rd"][text.at(-1) - 1] : "th");

/** Each metric's dimension, and either what a share of customers does or the name of the figure. */
const METRICS = {
  sojourn_cdf: {is: "share", does: time => `leave within ${duration(time)}`},
  wait_cdf: {is: "share", does: time => `wait at most ${duration(time)}`},
  service_level: {is: "share", does: time => `start service within ${duration(time)}`},
  wait_probability: {is: "share", does: () => "have to wait"},
  abandon_probability: {is: "share", does: () => "give up"},
  loss_probability: {is: "share", does: () => "are turned away"},
  mean_wait: {is: "time", noun: () => "mean wait"},
  mean_sojourn: {is: "time", noun: () => "mean stay"},
  wait_quantile: {is: "time", noun: share => `${ordinal(number(100 * share, 6))} percentile of the wait`},
  sojourn_quantile: {is: "time", noun: share => `${ordinal(number(100 * share, 6))} percentile of the stay`},
  utilization: {is: "share", noun: () => "utilization"},
  time_share: {is: "share", noun: () => "share of server time"},
  number_tail: {is: "share", noun: level => `chance of more than ${exactly(level)} present`},
  mean_number: {noun: () => "mean number present"},
  mean_queue: {noun: () => "mean number waiting"},
  throughput: {is: "rate", noun: () => "throughput"},
};

const meaningOf = ({metric}) => METRICS[metric] ?? {noun: point => metric.replaceAll("_", " ") + (point === null ? "" : ` at ${exactly(point)}`)};
const atStation = ({station}) => (station === null ? "" : " at " + station);

function detailOf({detail}) {
  if (!detail) return "";
  return detail.replace("fate=served", "those served").replace(/^state=/, "").replace(/period=(\d+)/, "period $1").replaceAll(",", ", ");
}

const placeOf = name => [name.station === null ? "end to end" : "at " + name.station, name.customer_class === null ? "" : "class " + name.customer_class, detailOf(name)].filter(Boolean).join(", ");
const ofClass = name => (name.customer_class === null ? "" : " of class " + name.customer_class);
const aside = name => (name.detail ? ` (${detailOf(name)})` : "");

/** Returns a metric's name without its place, such as "share who leave within 4 hours". */
function metricOf(name) {
  const {does, noun} = meaningOf(name);
  return does ? `share who ${does(name.point)}` : noun(name.point);
}

const labelOf = name => metricOf(name) + atStation(name) + ofClass(name) + aside(name);

/** Returns a clause such as "95% of patients leave within 4 hours", or "the mean wait is 3 minutes". */
function statement(name, amount) {
  const {does} = meaningOf(name);
  return does ? `${amount} of ${customers()}${ofClass(name)}${atStation(name)} ${does(name.point)}${aside(name)}` : `the ${labelOf(name)} is ${amount}`;
}

/** Returns the factor from a metric's values to what is shown, and a function that adds the unit to a number's text. */
function scaleOf(name, typical) {
  const {is} = meaningOf(name);
  if (is === "share") return {factor: 100, suffixed: text => text + "%", bare: text => text + "%"};
  const bare = text => text;
  if (is === "rate") return {factor: 1, bare, suffixed: text => `${text} per ${unit() ?? "time unit"}`};
  if (is !== "time" || !unit()) return {factor: 1, bare, suffixed: bare};
  const shown = unitFor(typical);
  return {factor: shown.factor, bare, suffixed: text => inUnit(text, shown.name)};
}

/** Returns a value with its unit. It takes more digits where fewer would round it onto a limit, or a share onto 100%. */
function amountOf(name, value, limits = [], fewest = 3) {
  const {factor, suffixed} = scaleOf(name, value);
  const marks = [...limits, ...(meaningOf(name).is === "share" ? [1] : [])].filter(mark => mark !== value);
  let digits = fewest;
  while (digits < 8 && marks.some(mark => number(mark * factor, digits) === number(value * factor, digits))) digits++;
  return suffixed(number(value * factor, digits));
}

/** Returns the digits that tell the ends of a range apart. */
const digitsFor = ({value, lower, upper}, fewest) => Math.max(fewest, Math.min(6, Math.floor(1.5 + Math.log10(Math.abs(value) / (upper - lower)))));
const hasRange = ({lower, upper}) => lower !== null && upper !== null && lower < upper;

function rangeOf(name, found, fewest = 3) {
  const {factor, bare} = scaleOf(name, found.value);
  return [found.lower, found.upper].map(end => bare(number(end * factor, digitsFor(found, fewest)))).join(" to ");
}

/** Returns a figure with its unit and any range. */
function ranged(name, found, limits = [], fewest = 3) {
  return hasRange(found) ? `${amountOf(name, found.value, limits, digitsFor(found, fewest))} (${rangeOf(name, found, fewest)})` : amountOf(name, found.value, limits, fewest + 1);
}

/** Returns the name of an axis that shows a metric in the model's own units, and the text of its ticks. */
function axisWords(name) {
  const {is} = meaningOf(name);
  const measure = !unit() ? "" : is === "time" ? `, ${unit()}s` : is === "rate" ? `, per ${unit()}` : "";
  return {title: labelOf(name) + measure, tick: (value, digits = 6) => (is === "share" ? percent(value, digits) : number(value, digits))};
}

const measureOf = parameter => (Object.hasOwn(model().measures, parameter) ? model().measures[parameter] : {unit: "", factor: 1});
const valueText = (parameter, value, digits = 6) => number(value * measureOf(parameter).factor, digits) + measureOf(parameter).unit;
const parameterTitle = parameter => parameter + measureOf(parameter).unit.replace("/", ", per ").replace(/^ /, ", ");

/** Returns "8 doctors" for a count with a plural name, and otherwise "demand = 12/h". */
function setting(parameter, value) {
  const isCount = Number.isInteger(value) && !measureOf(parameter).unit && /[a-z][^isu_]s$/.test(parameter);
  if (!isCount || (value === 1 && /(ie|[sxzh]e)s$/.test(parameter))) return `${parameter} = ${valueText(parameter, value)}`;
  return `${number(value)} ${(value === 1 ? parameter.slice(0, -1) : parameter).replaceAll("_", " ")}`;
}

const settings = entries => listed(entries.filter(([, value]) => value !== null).map(([parameter, value]) => setting(parameter, value)));
