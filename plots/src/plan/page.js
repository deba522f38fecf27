// The map and its controls. Leaflet's coordinates are pixels at zoom 0, where the whole plan just fits.

let plan = data.plans[0];

const whole = { ...points.box };
for (const one of data.plans) boxOf(one.shape.xs, one.shape.ys, whole);
const extent = Math.max(whole.right - whole.left, whole.bottom - whole.top) || 1;
// A site or a supplier far away must not shrink all else.
for (const { xs, ys } of [sites, suppliers]) {
  xs.forEach((x, place) => {
    if (Math.hypot(x - (points.box.left + points.box.right) / 2, ys[place] - (points.box.top + points.box.bottom) / 2) < 1.5 * extent)
      boxOf([x], [ys[place]], whole);
  });
}

function scaleToFit(box) {
  const { clientWidth, clientHeight } = byId("map");
  const [width, height] = [box.right - box.left, box.bottom - box.top].map((side) => Math.max(side, 1e-3 * extent));
  return Math.min(Math.max(clientWidth - 56, 200) / width, Math.max(clientHeight - 56, 200) / height);
}

fillLegend(plan); // It takes room from the map.
const hasExtent = whole.right > whole.left || whole.bottom > whole.top;
const baseScale = hasExtent ? scaleToFit(whole) : 100;
const map = L.map("map", {
  crs: L.CRS.Simple,
  attributionControl: false,
  fadeAnimation: false,
  minZoom: data.geographic ? Math.min(Math.ceil(Math.log2(1 / baseScale)), 0) : -3,
  maxZoom: 20,
});
const toLeaflet = (x, y) => L.latLng(-y * baseScale, x * baseScale);
const currentScale = () => baseScale * 2 ** map.getZoom();

function showBox(box) {
  const zoom = box === whole && !hasExtent ? 0 : Math.floor(Math.log2(scaleToFit(box) / baseScale) + 0.05);
  map.setView(toLeaflet((box.left + box.right) / 2, (box.top + box.bottom) / 2), Math.min(zoom, 8));
}

/** `draw` makes the element for a tile's view. */
function layerOf(draw, options) {
  const size = 512;
  const Layer = L.GridLayer.extend({
    createTile({ x, y, z: zoom }) {
      const scale = baseScale * 2 ** zoom;
      const side = size / scale;
      return draw({ left: x * side, right: (x + 1) * side, top: y * side, bottom: (y + 1) * side, size, scale, zoom });
    },
  });
  return new Layer({ tileSize: size, minZoom: -30, maxZoom: 30, updateWhenZooming: false, keepBuffer: 1, ...options });
}

const layer = layerOf((view) => {
  const pixels = Math.round(view.size * Math.min(window.devicePixelRatio, 2));
  const tile = Object.assign(element("canvas"), { width: pixels, height: pixels });
  const pen = tile.getContext("2d");
  pen.scale(pixels / view.size, pixels / view.size);
  new Painter(pen, view, plan).paint();
  return tile;
}, { zIndex: 2 });

/** The lines of the tip for what is at a place: a center before a supplier, then a site, then a point. */
function describeAt({ lat, lng }, reach) {
  const nearest = (shape, radiusOf, counts = () => true) => {
    const [x, y, scale] = [lng / baseScale, -lat / baseScale, currentScale()];
    let best = { index: -1, pixels: Infinity };
    shape.xs.forEach((own, index) => {
      if (Math.abs(shape.ys[index] - y) * scale > margin) return;
      const pixels = Math.hypot(across(x, own), shape.ys[index] - y) * scale;
      if (pixels < best.pixels && pixels <= Math.max(radiusOf(index), reach) && counts(index)) best = { index, pixels };
    });
    return best.index;
  };
  const center = plan.centers[nearest(plan.shape, () => 9)];
  if (center) {
    const load = `Load ${number(center.load, 4)}${center.capacity > 0 ? ` of ${number(center.capacity, 4)}` : ""}`;
    const name = `${center.fixed ? "Fixed center" : "Center"} ${centerName(center, plan.centers.indexOf(center))}`;
    return [name, `${number(center.count)} ${center.count === 1 ? "point" : "points"}`, ...(data.hasLoads ? [load] : [])];
  }
  const supplier = nearest(suppliers, () => 9);
  if (supplier >= 0) return [data.supplierNames[supplier] || `Supplier ${supplier + 1}`, "Supplier"];
  const site = nearest(sites, () => 7, (index) => !plan.usedSites.has(index));
  if (site >= 0) return [data.siteNames[site] || `Site ${site + 1}`, "Unused site"];
  const i = nearest(points, (index) => dotRadius(index, map.getZoom()));
  if (i < 0) return [];
  const servedIn = ({ labels, distances, centers }) =>
    labels[i] === null ? "Unserved" : `${distanceText(distances[i])} from center ${centerName(centers[labels[i]], labels[i])}`;
  return [
    data.pointNames[i] || `Point ${i + 1}`,
    ...(hasWeights ? [`${data.weightName || "Weight"}: ${number(weights[i], 6)}`] : []),
    servedIn(plan),
    ...(plan.moved.has(i) ? [`Today: ${servedIn(today)}`] : []),
  ];
}

function showTip(event, reach) {
  const tip = byId("tip");
  const [name, ...lines] = describeAt(event.latlng, reach);
  tip.hidden = name === undefined;
  if (tip.hidden) return;
  tip.replaceChildren(element("b", name), ...lines.map((line) => element("span", line)));
  tip.style.left = "0";
  const { x, y } = event.containerPoint;
  tip.style.left = `${Math.max(Math.min(x + 12, map.getSize().x - tip.offsetWidth - 4), 4)}px`;
  tip.style.top = `${y > tip.offsetHeight + 16 ? y - tip.offsetHeight - 12 : y + 16}px`;
}

function showScale() {
  const stretch = data.geographic ? Math.cosh((map.getCenter().lat / baseScale) * radian) : 1;
  const perPixel = data.lengthUnit / currentScale() / stretch;
  const length = roundStep(130 * perPixel);
  byId("scale").textContent = `${number(length)} ${data.mapUnit}`.trim();
  byId("scale").style.width = `${length / perPixel}px`;
}

function showPlan(index) {
  plan = data.plans[index];
  fillPanel(plan, (center) => {
    showBox(center.box);
    byId("view").scrollIntoView({ block: "nearest" });
  });
  layer.redraw();
}

map.on("mousemove", (event) => showTip(event, 5));
map.on("click", (event) => showTip(event, 16)); // A finger is blunter.
map.on("mouseout movestart", () => (byId("tip").hidden = true));
map.on("moveend", showScale);
byId("map").classList.toggle("globe", data.geographic);
byId("land-credit").hidden = land.length === 0;
Object.assign(byId("tiles-credit"), { textContent: data.tilesCredit, hidden: !data.tilesCredit });
document.body.classList.toggle("no-map", !data.hasMap);
byId("whole").onclick = () => showBox(whole);
byId("switch").hidden = data.plans.length < 2;
byId("plan").append(...data.plans.map((one) => element("option", one.choice || `${one.centers.length}, at a cost of ${number(one.cost, 6)}`)));
if (plan.choice) byId("switch-label").textContent = "Plan";
byId("plan").onchange = (event) => showPlan(event.target.selectedIndex);
showPlan(0);
showBox(whole);
if (data.tiles) layerOf(streetsIn, { zIndex: 1, opacity: 0.7 }).addTo(map);
if (data.hasMap) layer.addTo(map);
