// A street map from the user's tile server. The map's zoom levels are not the server's, so each of our tiles shows
// those of the nearest level, scaled to fit.

const deepestLevel = 18;

/** The images that fill a view of the plane, in an element of the view's size. */
function streetsIn(view) {
  const level = Math.max(0, Math.min(Math.round(Math.log2((360 * view.scale) / 256)), deepestLevel));
  const count = 2 ** level;
  const side = 360 / count;
  const indexOf = (degrees) => Math.floor((degrees + 180) / side);
  const pixelOf = (index, start) => Math.round((index * side - 180 - start) * view.scale);
  const tile = element("div");
  tile.style.overflow = "hidden";
  for (let y = Math.max(indexOf(view.top), 0); y <= Math.min(indexOf(view.bottom), count - 1); ++y) {
    for (let x = indexOf(view.left); x <= indexOf(view.right); ++x) {
      const [left, top] = [pixelOf(x, view.left), pixelOf(y, view.top)];
      const image = Object.assign(element("img"), { alt: "", onerror: () => image.remove() });
      image.style.cssText = `position: absolute; left: ${left}px; top: ${top}px; width: ${pixelOf(x + 1, view.left) - left}px; height: ${pixelOf(y + 1, view.top) - top}px`;
      image.src = data.tiles.replaceAll("{z}", level).replaceAll("{x}", ((x % count) + count) % count).replaceAll("{y}", y);
      tile.append(image);
    }
  }
  return tile;
}
