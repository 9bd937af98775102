// The sections about the whole run.

/** Lists each method's largest errors, with a way to each scenario that the page draws. */
function worstTable(spreads) {
  const rows = spreads.flatMap(spread => spread.worst.filter(miss => Math.abs(miss.error) >= 1e-6).map(miss => {
    const name = {metric: spread.metric, station: miss.station, point: miss.point, customer_class: null, detail: null};
    const drawn = caseAt(miss.values, c => page.models[c.model].name === miss.model);
    const where = [...(page.models.length > 1 ? [miss.model] : []), describe(miss)].filter(Boolean).join(", ") || "the one scenario";
    const show = () => {
      Object.assign(state, {series: Math.max(0, page.series.map(keyOf).indexOf(keyOf(name))), method: ""});
      goTo(drawn)();
      document.getElementById("scenario").scrollIntoView({block: "center"});
    };
    return [
      `${spread.method} vs ${spread.reference}`,
      element("div", {}, where, ...(miss.station === null && miss.point === null ? [] : [note(labelOf(name))])),
      amountOf(name, miss.value, [miss.reference]), amountOf(name, miss.reference, [miss.value]), (miss.error > 0 ? "+" : "") + percent(miss.error, 2),
      drawn ? button("show", show, {name: "show"}) : "",
    ];
  }));
  return rows.length ? table(["method", "scenario", "estimate", "reference", "error", ""], rows) : note("No method differs from its reference.");
}

function drawErrors() {
  if (!page.errors.length) return;
  const keyOfSpread = spread => `${spread.metric} ${spread.at_stations ? "at stations" : "end to end"}`;
  const names = distinct(page.errors.map(keyOfSpread));
  const chosen = among("errors", [...names.filter(name => name === "mean_sojourn end to end"), ...names]);
  const card = section("errors", "Errors against the reference", menu("", "errors", names.map(name => [name, name.replaceAll("_", " ")]), chosen));
  const spreads = page.errors.filter(spread => keyOfSpread(spread) === chosen);
  const node = element("div", {});
  card.append(element("div", {className: "pair"}, node, element("div", {}, subhead("Where each is worst"), worstTable(spreads))));
  const data = () => [
    ["metric", "method", "reference", "estimates", "median size", "worst size", "5%", "25%", "50%", "75%", "95%"],
    ...spreads.map(spread => [chosen, spread.method, spread.reference, spread.count, spread.median_size, spread.worst_size, ...spread.percentiles]),
  ];
  const tip = spread => () => [counted(spread.count, "estimate"), ...[5, 25, 50, 75, 95].map((rank, i) => `${rank}th percentile: ${percent(spread.percentiles[i])}`)];
  const size = share => (share < 1e-6 ? "0%" : percent(share, 2));
  const rows = {type: "category", inverse: true, axisTick: {show: false}, axisLine: {show: false}, axisLabel: {interval: 0, lineHeight: 14}};
  chart(node, data, {
    grid: {left: 12, right: 8, top: 14, bottom: 26, containLabel: true},
    xAxis: axis("relative error", true, {scale: false, splitNumber: 3, tick: percent}),
    yAxis: [
      {...rows, data: spreads.map(spread => `${clipped(spread.method, 16)}\nvs ${clipped(spread.reference, 16)}`)},
      {...rows, data: spreads.map(spread => `median ${size(spread.median_size)}\nworst ${size(spread.worst_size)}`)},
    ],
    series: [{
      type: "boxplot", boxWidth: [6, 18],
      data: spreads.map(spread => ({value: spread.percentiles, tip: tip(spread), itemStyle: {borderColor: colourOf(spread.method), color: colourOf(spread.method) + "33", borderWidth: 1.5}})),
    }],
  });
  node.append(note("Over every scenario that the method solved. Boxes hold the middle half, and whiskers 90%. A simulated reference has noise of its own."));
}

function drawCounts() {
  if (page.scenarios < 2) return;
  const statuses = ["solved", "exhausted", "unstable", "refused", "invalid", "failed"].filter(status => page.counts.some(count => count.status === status));
  const cell = (method, status) => page.counts.find(count => count.method === method && count.status === status)?.count.toLocaleString("en") ?? "";
  section("counts", "All scenarios, by outcome")
    .append(table(["method", ...statuses], methods().map(method => [method, ...statuses.map(status => cell(method, status))])));
}
