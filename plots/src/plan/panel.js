// What stands beside the map: the facts, the table of centers and the legend.

const mostRows = 2000;
const hasWeights = data.weightName !== "" || heaviest !== weights[heaviestFirst[weights.length - 1]];

function symbol(draw) {
  const canvas = Object.assign(element("canvas"), { width: 40, height: 40 });
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  draw(pen);
  return canvas;
}

function drawDot(pen, colour, radius) {
  pen.fillStyle = colour;
  pen.arc(10, 10, radius, 0, 2 * Math.PI);
  pen.fill();
}

/** Gives each center the count, weight and distances of its points, and the box around them. */
function sumUp(plan) {
  plan.centers.forEach((center, l) => {
    Object.assign(center, { count: 0, weight: 0, cost: 0, box: boxOf([plan.shape.xs[l]], [plan.shape.ys[l]]) });
  });
  plan.labels.forEach((l, i) => {
    if (l === null) return;
    const center = plan.centers[l];
    center.count += 1;
    center.weight += weights[i];
    center.cost += weights[i] * plan.distances[i];
    boxOf([plan.shape.xs[l] + across(plan.shape.xs[l], points.xs[i])], [points.ys[i]], center.box);
  });
}

const useText = (center) => (center.capacity > 0 ? `${number((100 * center.load) / center.capacity)}%` : "");

function fillTable(plan, onPick) {
  const columns = [["Points", (center) => number(center.count)]];
  if (data.hasLoads) columns.push(["Load", (center) => number(center.load, 4)]);
  else if (hasWeights) columns.push(["Weight", (center) => number(center.weight, 4)]);
  if (plan.centers.some((center) => "capacity" in center)) columns.push(["Used", useText]);
  columns.push([`Mean ${data.unit || "distance"}`, (center) => (center.weight > 0 ? number(center.cost / center.weight) : "")]);

  const rows = plan.centers.slice(0, mostRows).map((center, l) => {
    const mark = plan.centers.length <= 300 ? symbol((pen) => drawCenter(pen, 10, 10, center, 7)) : "";
    const name = Object.assign(element("td", mark, centerName(center, l)), { title: center.name });
    const row = element("tr", name, ...columns.map(([, text]) => element("td", text(center))));
    return Object.assign(row, { tabIndex: 0, onclick: () => onPick(center), onkeydown: (event) => event.key === "Enter" && onPick(center) });
  });
  const head = element("tr", ...["Center", ...columns.map(([name]) => name)].map((name) => element("th", name)));
  const rest = plan.centers.length - rows.length;
  byId("centers").replaceChildren(
    ...(rest > 0 ? [element("caption", `The map shows ${number(rest)} more.`)] : []),
    element("thead", head),
    element("tbody", ...rows),
  );
}

/** The rows between the header and the sum are those of the centers. */
function fillCosts(plan) {
  byId("money").hidden = plan.costs.length === 0;
  if (plan.costs.length === 0) return;
  const [head, ...all] = plan.costs;
  // Shorter numbers let all columns fit a phone.
  const valueOf = (cell) => Number(cell.replaceAll(",", ""));
  const [unit, word] = [[1e6, "millions"], [1e3, "thousands"]].find(([size]) => valueOf(all.at(-1).at(-1)) >= 1000 * size) ?? [];
  const shown = (cell) => (unit && cell ? number(Math.round(valueOf(cell) / unit)) : cell);
  byId("costs-title").textContent = `Costs by center${unit ? `, in ${word}` : ""}`;
  const rows = [...all.slice(0, -1).slice(0, mostRows), all.at(-1)].map(([label, ...cells], l) => {
    const title = label === "All" ? "" : plan.centers[l].name;
    return Object.assign(element("tr", ...[label, ...cells.map(shown)].map((cell) => element("td", cell))), { title });
  });
  byId("costs").replaceChildren(element("thead", element("tr", ...["", ...head.slice(1)].map((name) => element("th", name)))), element("tbody", ...rows));
}

function fillLegend(plan) {
  const entries = [[(pen) => drawDot(pen, "#777", 5), hasWeights ? `point, sized by ${data.weightName || "weight"}` : "point"]];
  for (const fixed of [false, true]) {
    const word = fixed ? "fixed center" : !plan.isToday && plan.centers.some((center) => center.fixed) ? (today ? "chosen center" : "new center") : "center";
    if (plan.centers.some((center) => center.fixed === fixed)) entries.push([(pen) => drawCenter(pen, 10, 10, { fixed, colour: "#bbb" }, 7), word]);
  }
  if (sites.xs.some((_, site) => !plan.usedSites.has(site))) entries.push([(pen) => drawSite(pen, 10, 11, 7), "unused site"]);
  if (suppliers.xs.length > 0) entries.push([(pen) => drawSupplier(pen, 10, 10.5, 8), "supplier"]);
  if (plan.labels.includes(null)) entries.push([(pen) => drawCross(pen, 10, 10, 4), "unserved"]);
  if (plan.moved.size > 0) entries.push([(pen) => drawRing(pen, 10, 10, 5), "changes its center"]);
  byId("legend").replaceChildren(...entries.map(([draw, word]) => element("span", symbol(draw), word)), data.note);
}

function fillPanel(plan, onPick) {
  sumUp(plan);
  for (const list of ["facts", "details"])
    byId(list).replaceChildren(...plan[list].flatMap(([label, text]) => [element("dt", label), Object.assign(element("dd", text), { className: today && label === "Saving" ? "saving" : "" })]));
  byId("curve-title").textContent = hasWeights ? "Weight served within a distance" : "Points served within a distance";
  fillTable(plan, onPick);
  fillCosts(plan);
  fillLegend(plan);
  drawCurve(plan);
}
