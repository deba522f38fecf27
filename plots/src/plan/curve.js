// The share of the weight that is served within each distance.

function drawCurve(plan) {
  const [left, right, top, bottom] = [42, 382, 10, 170];
  const svg = byId("curve");
  const add = (tag, attributes, text = "") => {
    const node = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.textContent = text;
  };
  // One scale for all plans lets them be compared.
  const longest = (one) => one.distances.reduce((most, distance) => Math.max(most, distance), 0);
  const end = 1.04 * Math.max(...data.plans.map(longest), data.maxDistance < 3 * longest(plan) ? data.maxDistance : 0) || 1;
  const x = (distance) => left + ((right - left) * distance) / end;
  const y = (share) => bottom - (bottom - top) * share;

  svg.replaceChildren();
  for (const percent of [0, 25, 50, 75, 100]) {
    add("path", { d: `M${left} ${y(percent / 100)}H${right}`, stroke: percent ? "#e3e3e3" : "#777" });
    add("text", { x: left - 6, y: y(percent / 100) + 4, "text-anchor": "end" }, `${percent}%`);
  }
  for (let step = roundStep(end / 3), tick = 0; tick * step <= end; ++tick) {
    add("path", { d: `M${x(tick * step)} ${bottom}v4`, stroke: "#777" });
    add("text", { x: x(tick * step), y: bottom + 17, "text-anchor": "middle" }, number(tick * step));
  }
  add("text", { x: (left + right) / 2, y: bottom + 35, "text-anchor": "middle" }, `distance to the center${data.unit && `, in ${data.unit}`}`);
  if (data.maxDistance <= end) {
    add("path", { d: `M${x(data.maxDistance)} ${top}V${bottom}`, stroke: "#555", "stroke-dasharray": "4 3" });
    add("text", { x: x(data.maxDistance) - 4, y: bottom - 6, "text-anchor": "end" }, "limit");
  }

  const columns = new Float64Array(2 * (right - left) + 1);
  plan.distances.forEach((distance, i) => (columns[Math.ceil(2 * (x(distance) - left))] += plan.labels[i] === null ? 0 : weights[i]));
  let served = 0;
  let steps = `M${left} ${bottom}`;
  columns.forEach((weight, column) => {
    if (weight > 0) steps += `H${left + column / 2}V${y((served += weight) / totalWeight).toFixed(1)}`;
  });
  add("path", { id: "served", d: `${steps}H${right}`, fill: "none", stroke: "#0072B2", "stroke-width": 2 });
}
