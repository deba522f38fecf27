// Draws a plan, one tile at a time. A tile's view is a box of the plane with a scale in pixels.

const margin = 24; // In pixels: what lies this far outside a tile may still reach into it.
const mostLines = 3000;
const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
const heaviest = weights[heaviestFirst[0]];

/** A dot's area is in step with its weight. Dots grow a little as one zooms in on many. */
function dotRadius(i, zoom) {
  const usual = Math.min(Math.max((55 * 1.5 ** Math.max(zoom, 0)) / Math.sqrt(weights.length), 1.1), 5);
  const largest = Math.min(usual * Math.sqrt((heaviest * weights.length) / totalWeight), 18);
  return Math.max(largest * Math.sqrt(weights[i] / heaviest), Math.min(usual, 2));
}

function polygon(pen, x, y, corners) {
  pen.beginPath();
  for (const [dx, dy] of corners) pen.lineTo(x + dx, y + dy);
  pen.closePath();
}

function drawCenter(pen, x, y, center, size) {
  const side = 0.78 * size;
  const square = [[-side, -side], [side, -side], [side, side], [-side, side]];
  polygon(pen, x, y, center.fixed ? square : [[0, -size], [size, 0], [0, size], [-size, 0]]);
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: size / 2.2, fillStyle: center.fixed ? "#000" : center.colour });
  pen.stroke();
  pen.fill();
  Object.assign(pen, { strokeStyle: "#000", lineWidth: size / 4.5 });
  pen.stroke();
}

function drawSite(pen, x, y, size) {
  polygon(pen, x, y, [[0, -size], [0.9 * size, 0.6 * size], [-0.9 * size, 0.6 * size]]);
  Object.assign(pen, { strokeStyle: "#333", lineWidth: 1.2 });
  pen.stroke();
}

function drawSupplier(pen, x, y, size) {
  polygon(pen, x, y, [0, 1, 2, 3, 4].map((corner) => [size * Math.sin(0.4 * Math.PI * corner), -size * Math.cos(0.4 * Math.PI * corner)]));
  Object.assign(pen, { fillStyle: "#7A4A1E", strokeStyle: "#fff", lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
}

function drawCross(pen, x, y, size) {
  pen.beginPath();
  for (const slope of [1, -1]) {
    pen.moveTo(x - size, y - slope * size);
    pen.lineTo(x + size, y + slope * size);
  }
  Object.assign(pen, { strokeStyle: "#444", lineWidth: 1.3 });
  pen.stroke();
}

function drawRing(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { strokeStyle: "#000", lineWidth: 0.9 });
  pen.stroke();
}

class Painter {
  constructor(pen, view, plan) {
    Object.assign(this, { pen, view, plan });
    const reach = margin / view.scale;
    this.around = { left: view.left - reach, right: view.right + reach, top: view.top - reach, bottom: view.bottom + reach };
  }

  paint() {
    this.paintLand();
    this.paintSets();
    this.paintLines();
    this.paintPoints();
    this.paintCenters();
  }

  x(value) {
    return (value - this.view.left) * this.view.scale;
  }

  y(value) {
    return (value - this.view.top) * this.view.scale;
  }

  /** Calls draw(index, x, y) for each place of a shape that is in view. */
  forEachInView(shape, order, draw) {
    const { left, right, top, bottom } = this.around;
    for (const turn of turnsInView(shape.box, this.around)) {
      for (const i of order ?? shape.xs.keys()) {
        const x = shape.xs[i] + turn;
        if (x >= left && x <= right && shape.ys[i] >= top && shape.ys[i] <= bottom) draw(i, this.x(x), this.y(shape.ys[i]));
      }
    }
  }

  outline(shape, fills) {
    for (const turn of turnsInView(shape.box, this.around)) {
      this.pen.beginPath();
      shape.xs.forEach((x, i) => this.pen[Number.isNaN(shape.xs[i - 1]) ? "moveTo" : "lineTo"](this.x(x + turn), this.y(shape.ys[i])));
      if (fills) this.pen.fill();
      this.pen.stroke();
    }
  }

  paintLand() {
    Object.assign(this.pen, { fillStyle: "#fbfaf7", strokeStyle: "#b4b4b4", lineWidth: 0.8, lineJoin: "round" });
    for (const ring of land) this.outline(ring, true);
  }

  paintSets() {
    for (const center of this.plan.centers) {
      Object.assign(this.pen, { fillStyle: `${center.colour}14`, strokeStyle: center.colour, lineWidth: 1.5 });
      for (const set of center.sets) this.outline(set, !data.geographic);
    }
  }

  /** Of many points, an even sample gets lines. It is the same in each tile, and grows as one zooms in. */
  paintLines() {
    const { pen, plan, around } = this;
    const count = weights.length;
    const stride = Math.ceil(count / (mostLines * 2 ** Math.max(this.view.zoom, 0)));
    const paths = new Map();
    const turns = data.geographic ? turnsInView({ ...around, left: points.box.left - 180, right: points.box.right + 180 }, around) : [0];
    for (let i = 0; i < count; i += stride) {
      const label = plan.labels[i];
      if (label === null) continue;
      const [y, toY] = [points.ys[i], plan.shape.ys[label]];
      if (Math.max(y, toY) < around.top || Math.min(y, toY) > around.bottom) continue;
      for (const turn of turns) {
        const x = points.xs[i] + turn;
        const toX = x + across(points.xs[i], plan.shape.xs[label]);
        if (Math.max(x, toX) < around.left || Math.min(x, toX) > around.right) continue;
        const colour = plan.centers[label].colour;
        if (!paths.has(colour)) paths.set(colour, new Path2D());
        paths.get(colour).moveTo(this.x(x), this.y(y));
        paths.get(colour).lineTo(this.x(toX), this.y(toY));
      }
    }
    for (const [colour, path] of paths) {
      Object.assign(pen, { strokeStyle: colour + (count > 500 ? "38" : "70"), lineWidth: count > 500 ? 0.7 : 1 });
      pen.stroke(path);
    }
  }

  /** A point on the same pixel as a heavier one is left out. */
  paintPoints() {
    const { pen, plan, view } = this;
    const side = view.size + 2 * margin + 2;
    const covered = new Uint8Array(side * side);
    pen.globalAlpha = 0.8;
    this.forEachInView(points, heaviestFirst, (i, x, y) => {
      if (covered[Math.floor(x + margin + 1) * side + Math.floor(y + margin + 1)]) return;
      covered[Math.floor(x + margin + 1) * side + Math.floor(y + margin + 1)] = 1;
      const radius = dotRadius(i, view.zoom);
      if (plan.labels[i] === null) return drawCross(pen, x, y, Math.max(0.8 * radius, 2));
      pen.fillStyle = plan.centers[plan.labels[i]].colour;
      if (radius < 1.5) return pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      if (plan.moved.has(i)) drawRing(pen, x, y, radius);
    });
    pen.globalAlpha = 1;
  }

  paintCenters() {
    const { pen, plan } = this;
    const crowd = (shape) => shape.xs.length / 4 ** Math.max(this.view.zoom, 0);
    this.forEachInView(sites, null, (site, x, y) => plan.usedSites.has(site) || drawSite(pen, x, y, crowd(sites) > 300 ? 3 : 6));
    this.forEachInView(suppliers, null, (_, x, y) => drawSupplier(pen, x, y, 9));
    const size = crowd(plan.shape) > 300 ? 3.5 : crowd(plan.shape) > 60 ? 5.5 : 8;
    this.forEachInView(plan.shape, null, (l, x, y) => drawCenter(pen, x, y, plan.centers[l], size));
    if (crowd(plan.shape) > 60) return;
    Object.assign(pen, { font: "bold 12px system-ui, sans-serif", textAlign: "center", fillStyle: "#000", strokeStyle: "#fff", lineWidth: 3 });
    this.forEachInView(plan.shape, null, (l, x, y) => {
      pen.strokeText(l + 1, x, y - 12);
      pen.fillText(l + 1, x, y - 12);
    });
  }
}
