// The sections about the whole run.

const isPresumed = plan => plan.basis === "approximation" || plan.basis === "fewer_servers";
const VERDICTS = [
  ["pass", "#009e73", plan => plan.verdict === "pass"],
  ["fail", "#d55e00", plan => plan.verdict === "fail" && !isPresumed(plan)],
  ["undecided", "#e69f00", plan => plan.verdict === "undecided" && plan.basis !== "not_needed"],
  ["ruled out unsimulated", "#e8b99a", isPresumed],
  ["not simulated", "#c3cbd4", plan => plan.basis === "not_needed"],
];

const choiceOf = plan => Object.entries(plan.parameters).map(([name, value]) => `${name} = ${number(value, 6)}`).join(", ");
const limitsOf = aim => (aim.at_least === null ? "" : " at least " + number(aim.at_least, 6)) + (aim.at_most === null ? "" : " at most " + number(aim.at_most, 6));

function drawFrontier(parent, decision) {
  const aim = decision.targets[state.target];
  const point = plan => {
    const result = plan.estimates[state.target];
    const tip = () => [choiceOf(plan), `cost ${number(plan.cost, 6)}: ${plan.verdict} (${plan.basis.replace("_", " ")})`, `${ranged(result)}, ${result.kind}${plan.short_run ? ", short run" : ""}`];
    return {value: [plan.cost, result.value], tip};
  };
  const groups = VERDICTS
    .map(([name, color, test]) => [name, color, decision.plans.filter(plan => test(plan) && plan.estimates[state.target].value !== null)])
    .filter(([, , plans]) => plans.length);
  const limits = [aim.at_least, aim.at_most].filter(limit => limit !== null);
  const ranges = decision.frontier.map(plan => [plan.cost, plan.estimates[state.target].lower, plan.cost, plan.estimates[state.target].upper]);
  const costs = ascending([...decision.plans, ...decision.frontier].map(plan => plan.cost));
  chart(parent, {
    legend: legend([...groups.map(([name]) => name), "frontier"]),
    xAxis: axis("cost", true),
    yAxis: axis(aim.estimate, false, state.log ? {type: "log"} : {}),
    series: [
      ...groups.map(([name, color, plans], g) => ({type: "scatter", name, color, clip: false, z: 9 - g, symbolSize: g < 3 ? 8 : 5, data: plans.map(point)})),
      {type: "line", name: "frontier", color: INK, step: "end", symbol: "none", lineStyle: {width: 1.5}, z: 7, data: decision.frontier.map(point)},
      whiskers("frontier", INK, ranges),
      ...limits.map(limit => ({type: "line", color: SOFT, symbol: "none", silent: true, lineStyle: {type: "dashed", width: 1}, data: [[costs[0], limit], [costs.at(-1), limit]]})),
      {type: "scatter", color: INK, symbol: "emptyCircle", symbolSize: 16, clip: false, z: 8, data: decision.best ? [point(decision.best)] : []},
    ],
  });
}

function drawPlan() {
  if (!page.plan) return;
  const decision = JSON.parse(page.plan);
  const {best, targets} = decision;
  const node = section("plan", "The cheapest plan", targets.length > 1 ? menu("target", "target", targets.map((aim, t) => [t, aim.estimate])) : null);
  const [left, right] = [element("div", {}), element("div", {})];
  const simulated = decision.plans.some(plan => plan.basis === "simulation");
  const warnings = (decision.unlimited_losses ?? []).map(loss => loss.message);
  node.hidden = false;
  node.append(
    element("p", {className: "lead"},
      element("strong", {}, best ? `${choiceOf(best)}, at cost ${number(best.cost, 6)}.` : "No plan is shown to pass."),
      ` The target is ${targets.map(aim => aim.estimate + limitsOf(aim)).join(", and ")}.`),
    ...warnings.map(warning => element("p", {className: "warning"}, element("strong", {}, "Warning: "), warning)),
    element("div", {className: "pair"}, left, right),
    note([...(simulated ? [`The verdicts from simulation are all right together with ${percent(decision.confidence, 4)} confidence.`] : []), ...decision.notes.slice(warnings.length)].join(" ")));
  drawFrontier(left, decision);
  if (!best) return;
  const estimate = targets[state.target].estimate;
  const change = gain => (gain.changes[state.target].value === null ? gain.message : (gain.changes[state.target].value > 0 ? "+" : "") + ranged(gain.changes[state.target], 2));
  right.append(
    table([...Object.keys(best.parameters), "cost", estimate], [best, ...decision.runners_up].map(plan =>
      [...Object.values(plan.parameters).map(value => number(value, 6)), number(plan.cost, 6), ranged(plan.estimates[state.target])])),
    element("h3", {}, "What one more server adds"),
    table(["station", "extra cost", "change in " + estimate], decision.one_more_server.map(gain => [gain.station, number(gain.cost, 6), change(gain)])));
}

function drawErrors() {
  const nameOf = spread => `${spread.metric} ${spread.at_stations ? "at stations" : "end to end"}`;
  const names = distinct(page.errors.map(nameOf));
  if (names.length && !names.includes(state.errors)) state.errors = names[0];
  const node = section("errors", "Errors against the reference", names.length > 1 ? menu("", "errors", names.map(name => [name, name])) : null);
  if (!names.length) return node.append(empty("To compare methods, run exact or simulation beside another."));
  const spreads = page.errors.filter(spread => nameOf(spread) === state.errors);
  const tip = spread => () => [counted(spread.count, "estimate"), ...[5, 25, 50, 75, 95].map((rank, i) => `${rank}th percentile: ${percent(spread.percentiles[i])}`)];
  const size = share => (share < 1e-6 ? "0%" : percent(share, 2));
  const rows = {type: "category", inverse: true, axisTick: {show: false}, axisLine: {show: false}, axisLabel: {interval: 0}};
  chart(node, {
    grid: {left: 12, right: 8, top: 14, bottom: 26, containLabel: true},
    xAxis: axis("relative error", true, {scale: false, axisLabel: {formatter: share => percent(share), hideOverlap: true}}),
    yAxis: [
      {...rows, data: spreads.map(spread => `${clipped(spread.method, 16)} vs ${clipped(spread.reference, 16)}`)},
      {...rows, data: spreads.map(spread => `median ${size(spread.median_size)}, worst ${size(spread.worst_size)}`)},
    ],
    series: [{
      type: "boxplot", boxWidth: [6, 18],
      data: spreads.map(spread => ({value: spread.percentiles, tip: tip(spread), itemStyle: {borderColor: colourOf(spread.method), color: colourOf(spread.method) + "33", borderWidth: 1.5}})),
    }],
  });
  node.append(note("Over every scenario. Boxes hold the middle half, and whiskers 90%. A simulated reference has noise of its own."));
}

function drawCounts() {
  const statuses = ["solved", "exhausted", "unstable", "refused", "invalid", "failed"].filter(status => page.counts.some(count => count.status === status));
  const cell = (method, status) => page.counts.find(count => count.method === method && count.status === status)?.count.toLocaleString("en") ?? "";
  section("counts", "All scenarios, by outcome")
    .append(table(["method", ...statuses], methods().map(method => [method, ...statuses.map(status => cell(method, status))])));
}
