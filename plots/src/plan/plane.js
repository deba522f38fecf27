// The map's plane. On the globe it is Mercator's, in degrees, and repeats every 360. y grows downwards.

const radian = Math.PI / 180;

function down(y) {
  if (!data.geographic) return -y;
  const latitude = Math.max(-85, Math.min(85, y));
  return -Math.log(Math.tan((45 + latitude / 2) * radian)) / radian;
}

/** From a list of x, y, x, y. */
function shapeOf(list) {
  const xs = Float64Array.from({ length: list.length / 2 }, (_, i) => list[2 * i] ?? NaN);
  const ys = xs.map((_, i) => down(list[2 * i + 1] ?? NaN));
  return { xs, ys, box: boxOf(xs, ys) };
}

function boxOf(xs, ys, box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity }) {
  xs.forEach((x, i) => {
    if (Number.isNaN(x)) return;
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, ys[i]);
    box.bottom = Math.max(box.bottom, ys[i]);
  });
  return box;
}

function ringOf(steps) {
  const list = [];
  steps.forEach((step, i) => list.push((i < 2 ? 0 : list[i - 2]) + step / 100));
  const end = list[list.length - 2];
  if (Math.abs(end - list[0]) > 180) list.push(end, -90, list[0], -90); // Antarctica closes through the pole.
  return shapeOf(list);
}

/** The shifts by whole turns under which something in `box` shows in `view`. */
function turnsInView(box, view) {
  if (box.top > view.bottom || box.bottom < view.top) return [];
  if (!data.geographic) return box.left > view.right || box.right < view.left ? [] : [0];
  const turns = [];
  for (let turn = Math.ceil((view.left - box.right) / 360); box.left + 360 * turn <= view.right; ++turn) turns.push(360 * turn);
  return turns;
}

/** The short way from one x to another. */
const across = (from, to) => (data.geographic ? to - from - 360 * Math.round((to - from) / 360) : to - from);

const points = shapeOf(data.points);
const sites = shapeOf(data.sites);
const suppliers = shapeOf(data.suppliers);
const today = data.plans.find((plan) => plan.isToday);
const land = data.land.map(ringOf);
const weights = data.weights;
/** Heavy points are drawn first, so that light ones show on top of them, and are the last to be left out. */
const heaviestFirst = Uint32Array.from(weights.keys()).sort((a, b) => weights[b] - weights[a] || a - b);

for (const plan of data.plans) {
  plan.shape = shapeOf(plan.centers.flatMap((center) => center.at));
  plan.moved = new Set(plan.moved);
  plan.usedSites = new Set(plan.centers.map((center) => center.site));
  for (const center of plan.centers) center.sets = center.sets.map(shapeOf);
}
