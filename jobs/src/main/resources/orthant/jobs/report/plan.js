// A plan's decision: what was asked, and the answer in words.

const MOST_CHEAPER = 6;
const MOST_CHOICES_SAID = 8;

/** Returns the name of a target's estimate, which a decision holds as text. A name that the page knows settles any doubt. */
function parseEstimate(text) {
  const [, metric, point, place, detail] = /^(\w+)(?:\(([^)]*)\))?(.*?)(?: for (\w+=.*))?$/s.exec(text);
  const bare = {metric, point: point === undefined ? null : Number(point.replaceAll(",", "")), detail: detail ?? null};
  const known = page.series.find(name => keyOf({...name, metric: "", point: null, detail: null}) === place);
  const [, station = null, customer_class = null] = /^(?: at (.*?))?(?: of (.*))?$/s.exec(place) ?? [];
  return {...(known ?? {station, customer_class}), ...bare};
}

/** Reads a decision. Its objective becomes one more aim, without limits, whose figure follows those of the targets. */
function readDecision(text) {
  const read = JSON.parse(text);
  const plans = [read.best, ...read.runners_up, ...read.frontier, ...read.plans].filter(Boolean);
  // A run stores the model of one roster, the best, which is its first scenario.
  if (plans.some(plan => plan.roster)) page.cases.length = Math.min(page.cases.length, read.best ? 1 : 0);
  if (read.objective) plans.forEach(plan => plan.estimates.push(plan.objective_estimate ?? {value: null, lower: null, upper: null, kind: null}));
  read.aims = [...read.targets, ...(read.objective ? [{...read.objective, at_least: null, at_most: null}] : [])].map((aim, t) => {
    const name = parseEstimate(aim.estimate);
    const series = page.series.findIndex(s => keyOf({...s, point: null}) === keyOf({...name, point: null}) && Math.abs(s.point - name.point) <= 1e-5 * Math.abs(name.point));
    return {...aim, t, name, series, limits: [aim.at_least, aim.at_most].filter(limit => limit !== null)};
  }).sort((a, b) => a.limits.length > 0 === b.limits.length > 0 ? 0 : a.limits.length ? 1 : -1);
  return read;
}

/** Returns the objective and the targets, each with its name, its limits, its series or -1, and its place `t` among a plan's figures. */
const aims = () => decision?.aims ?? [];
const targets = () => aims().filter(aim => aim.limits.length);
const isPresumed = plan => plan.basis === "approximation" || plan.basis === "fewer_servers";
const rosterOf = plan => Object.entries(plan.roster ?? {}).map(([station, staffing]) => `${counted(shiftsIn(staffing), "shift")} at ${station}`);
const isSame = (a, b) => a.cost === b.cost && JSON.stringify([a.parameters, a.roster]) === JSON.stringify([b.parameters, b.roster]);

/** Returns a plan's choices in words, or only those that pass a test. */
function choiceOf(plan, test = () => true) {
  const entries = Object.entries(plan.parameters).filter(test);
  return listed([...(entries.length > MOST_CHOICES_SAID ? [`${entries.length} choices as listed`] : entries.map(entry => setting(...entry))), ...rosterOf(plan)]);
}

/** Returns a plan's scenario, if the page draws it. Parameters do not tell one roster from another. */
const caseOf = plan => (plan.roster && !(decision.best && isSame(plan, decision.best)) ? undefined : caseAt(page.parameters.map(({name}) => plan.parameters[name])));
const breaks = (aim, value) => value !== null && ((aim.at_least !== null && value < aim.at_least) || (aim.at_most !== null && value > aim.at_most));
const missed = plan => (plan.verdict === "fail" ? targets().filter(aim => plan.estimates[aim.t].verdict === "fail" || breaks(aim, plan.estimates[aim.t].value)) : []);
const isGuess = result => result.kind === "approximation" || result.kind === "calibrated";
const resultOf = (plan, aim) => (isGuess(plan.estimates[aim.t]) ? "about " : "") + amountOf(aim.name, plan.estimates[aim.t].value, aim.limits);

const claim = (plan, aim) => statement(aim.name, resultOf(plan, aim)) + (aim.every_period ? " in the tightest period" : "");

function limitsOf(aim) {
  return [["at least", aim.at_least], ["at most", aim.at_most]].filter(([, limit]) => limit !== null).map(([side, limit]) => `${side} ${amountOf(aim.name, limit, [], 6)}`).join(" and ");
}

function verdictOf(plan) {
  if (plan.verdict === "pass") return "passes";
  if (plan.basis === "not_needed") return "not simulated";
  if (plan.verdict === "undecided") return "undecided" + (plan.message ? ": " + plan.message : "");
  if (plan.basis === "unstable") return "cannot keep up: " + plan.message;
  const names = listed(missed(plan).map(aim => "the " + labelOf(aim.name)));
  const basis = {approximation: ", by an approximation alone", fewer_servers: ", since a plan with more servers fails"}[plan.basis] ?? "";
  return (names ? "fails on " + names : "fails" + (plan.message ? ": " + plan.message : "")) + basis;
}

/** Returns the cheaper plans that a reader would ask about: the frontier's last, the dearest, each with less of one thing, and the undecided. */
function cheaperPlans() {
  const {best} = decision;
  const cheaper = plans => plans.filter(plan => !best || plan.cost < best.cost);
  const differing = plan => Object.keys(plan.parameters).filter(name => plan.parameters[name] !== best.parameters[name]);
  const neighbours = Object.keys(best?.parameters ?? {})
    .map(name => highest(cheaper(decision.plans).filter(plan => differing(plan).join() === name), plan => plan.cost));
  const seen = cheaper(decision.plans).filter(plan => plan.basis !== "not_needed" && !isPresumed(plan));
  const undecided = seen.filter(plan => plan.verdict === "undecided").slice(0, 3);
  const all = [...cheaper(decision.frontier).slice(best ? -1 : -MOST_CHEAPER), best && highest(seen, plan => plan.cost), ...neighbours, ...undecided].filter(Boolean);
  return all.filter((plan, i) => all.findIndex(other => isSame(other, plan)) === i);
}

/** Says what the best of the cheaper plans gives, naming only what differs in it. */
function nextCheaper(plan) {
  const changes = choiceOf(plan, ([name, value]) => value !== decision.best.parameters[name]);
  const shown = (missed(plan).length ? missed(plan) : aims()).filter(aim => plan.estimates[aim.t].value !== null);
  const figures = aims().length === 1 ? shown.map(aim => "it is " + resultOf(plan, aim)) : shown.map(aim => claim(plan, aim));
  const verdict = !shown.length ? "the plan " + verdictOf(plan) : {pass: "", fail: ", which misses the target", undecided: ", which is not shown to pass"}[plan.verdict];
  return `With ${changes}, at cost ${exactly(plan.cost)}, ${listed(figures)}${verdict}.`;
}

/** Says what is known of the plans that might beat the best. */
function optimality() {
  const better = decision.objective ? "better" : "cheaper";
  const bound = decision.lower_bound ? `, but none that costs less than ${exactly(decision.lower_bound)}` : "";
  return {
    proven: `No allowed plan is ${better} and passes.`,
    local: `No change of one step in one choice is ${better} and passes.`,
    best_found: `A ${better} plan may exist${bound}.`,
  }[decision.optimality];
}

function asked() {
  const {objective, budget = null} = decision;
  const limits = listed(targets().map(aim => statement(aim.name, limitsOf(aim)) + (aim.every_period ? " in every period" : "")));
  return [
    objective && `The aim is the ${objective.maximize ? "greatest" : "least"} ${labelOf(aims()[0].name)}.`,
    budget !== null && `The budget is ${exactly(budget)}.`,
    limits && `The target is that ${limits}.`,
    decision.best && optimality(),
  ].filter(Boolean).join(" ");
}

function drawDecision() {
  const {best} = decision;
  const node = section("decision", decision.interrupted ? "The best plan when the search was interrupted" : "The answer");
  const warnings = (decision.unlimited_losses ?? []).map(loss => loss.message);
  const outcome = plan => listed(aims().filter(aim => plan.estimates[aim.t].value !== null).map(aim => claim(plan, aim)));
  const [rival, closest] = [(decision.objective ? decision.runners_up : cheaperPlans())[0], decision.frontier.at(-1)];
  if (best) {
    node.append(lead(`${capital(outcome(best))} with ${choiceOf(best)}, at cost ${exactly(best.cost)}.`));
    if (rival) node.append(fact(nextCheaper(rival)));
  } else {
    node.append(lead("No plan is shown to meet the target."));
    if (closest && outcome(closest)) node.append(fact(`At best, ${outcome(closest)}, with ${choiceOf(closest)}, at cost ${exactly(closest.cost)}.`));
  }
  node.append(fact(asked()));
  if (best && decision.draws) node.append(fact(howSure(decision.draws)));
  const chosen = best && caseOf(best);
  if (chosen) node.append(...aims().map(aim => worstPeriod(chosen, aim.series, aim.maximize ?? aim.at_least !== null, aim.limits)).filter(Boolean).map(fact));
  const simulated = decision.plans.some(plan => plan.basis === "simulation");
  node.append(
    ...warnings.map(warning),
    note([...(simulated ? [`The verdicts from simulation are all right together with ${percent(decision.confidence, 4)} confidence.`] : []), ...decision.notes.slice(warnings.length)].join(" ")));
}
